"""Numbers and SymPy expressions arrive exactly."""

import dataclasses
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy as sp
from sympy.codegen import cfunctions as c

import oscquad

t, a = sp.symbols("t a")

with mpmath.workprec(300):
    LONG = 1 + mpmath.ldexp(1, -250)


@pytest.mark.parametrize(
    ("number", "exact"),
    [
        (0.1, "3602879701896397/36028797018963968"),
        (-5e-324, "-2^-1074"),
        (np.float32(0.1), "13421773/134217728"),
        (np.longdouble(1) + np.finfo(np.longdouble).eps, f"1 + 2^-{np.finfo(np.longdouble).nmant}"),
        (np.uint64(2**64 - 1), "2^64 - 1"),
        (-0.5 - 0.1j, "-1/2 - 3602879701896397/2^55*i"),
        (np.complex64(0.1j), "13421773/2^27*i"),
        (Fraction(-1, 3), "-1/3"),
        (flint.fmpq(2, 7), "2/7"),
        (Decimal("-0.1E+3"), "-100"),
        (Decimal("1." + "0" * 60 + "1"), "1 + 1e-61"),
        (7**6000, "7^6000"),
        (LONG, "1 + 2^-250"),
        (mpmath.mpf(-96), "-96"),
        (mpmath.mpc(0.5, -0.25), "1/2 - i/4"),
        (mpmath.pi, "pi"),
        (sp.Float(0.1), "3602879701896397/2^55"),
        (sp.Float(LONG, precision=300), "1 + 2^-250"),
        (sp.Rational(-2, 7) + sp.I * sp.pi / sp.E, "-2/7 + i*pi/e"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_number_means_its_exact_value(number, exact):
    r = oscquad.integrate(number, digits=200)
    assert exact in r
    assert f"({exact})*(1 + 1e-190)" not in r


THIRD = sp.Rational(1, 3)
FORMULAS = [
    *(f(t) for f in (sp.exp, sp.log, sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh, sp.tanh, sp.sech, sp.sqrt)),
    *(f(t) for f in (sp.asin, sp.acos, sp.atan, sp.asinh, sp.atanh, sp.sinc, sp.erf, sp.erfc, sp.gamma, sp.airyai)),
    *(f(t) for f in (sp.cot, sp.sec, sp.csc, sp.coth, sp.csch, sp.erfi)),
    *(f(t) for f in (sp.airybi, sp.airyaiprime, sp.airybiprime, sp.Si, sp.Ci, sp.Ei, sp.fresnels, sp.fresnelc)),
    *(f(t) for f in (sp.loggamma, sp.digamma, sp.zeta, sp.LambertW)),
    *(f(THIRD, t) for f in (sp.bessely, sp.besseli, sp.besselk, sp.hankel1, sp.hankel2, sp.expint, sp.polylog)),
    *(f(THIRD, t) for f in (sp.uppergamma, sp.lowergamma, sp.legendre, sp.chebyshevt, sp.hermite)),
    sp.laguerre(3, t, evaluate=False),
    *(sp.hyper(upper, [THIRD], t) for upper in ([], [2], [2, sp.S.Half])),
    # On the cuts.
    *(f(-1 - t) for f in (sp.Ci, sp.Ei, sp.LambertW, sp.loggamma)),
    *(f(THIRD, -t) for f in (sp.bessely, sp.besselk, sp.hankel2, sp.expint, sp.uppergamma)),
    sp.polylog(2, 1 + t) + sp.hyper([2, sp.S.Half], [THIRD], 1 + t),
    sp.floor(2 * t) + sp.ceiling(2 * t) * t + sp.Heaviside(t - sp.S.Half) + sp.atan2(t - sp.S.Half, -t),
    sp.re(1 / (t + sp.I), evaluate=False) + sp.im(t**sp.I, evaluate=False) + sp.conjugate(sp.sqrt(t + sp.I)),
    sp.acosh(t + 1),
    sp.asin(t + 1),
    sp.atanh(t + 1),
    sp.besselj(sp.Rational(1, 3), t),
    sp.Abs(t - sp.S.Half) + sp.sign(t - sp.S.Half) * t,
    sp.Min(t, 1 - t, 2 * t) + sp.Max(t, sp.S.Half),
    (-2) ** t - t ** (-t) / (1 - t) ** 2,
    (t ** sp.Rational(3, 2)) ** t / sp.sec(t + 1) ** 2,
    sp.log(t, 3, evaluate=False),
]


# SymPy's lambdify does not translate these to mpmath.
UNTRANSLATED = {
    "airyaiprime": lambda z: mpmath.airyai(z, derivative=1),
    "airybiprime": lambda z: mpmath.airybi(z, derivative=1),
    "laguerre": lambda n, z: mpmath.laguerre(n, 0, z),
}


@pytest.mark.parametrize("formula", FORMULAS, ids=str)
def test_sympy_means_what_sympy_evaluates(formula):
    r = oscquad.integrate(formula, from_=sp.Rational(1, 4), to=0.75, digits=25)
    with mpmath.workdps(25):
        function = sp.lambdify(t, formula, [UNTRANSLATED, "mpmath"])
        truth = mpmath.quad(function, [0.25, 0.5, 0.75], method="gauss-legendre")
    assert complex(r) == pytest.approx(complex(truth), rel=1e-15, abs=0)


def test_sympys_spherical_bessel_functions_and_c_functions():
    plain = sp.expand_func(sp.jn(2, t) + 2 * sp.yn(3, t)) + sp.exp(t) - 1 + sp.log(1 + t) + sp.log(t, 2) + sp.log(t, 10)
    named = sp.jn(2, t) + 2 * sp.yn(3, t) + c.expm1(t) + c.log1p(t) + c.log2(t) + c.log10(t) + c.hypot(t, 1)
    ours, truth = (complex(oscquad.integrate(f, from_=1, to=2)) for f in (named, plain + sp.sqrt(t**2 + 1)))
    assert ours == pytest.approx(truth, rel=1e-15)


@pytest.mark.parametrize(
    "formula", [sp.LambertW(t, -1), sp.polygamma(1, t), sp.zeta(t, THIRD), sp.Heaviside(t, 1)], ids=str
)
def test_a_sympy_function_with_other_fixed_arguments_is_not_taken_for_ours(formula):
    with pytest.raises(oscquad.InputError, match="no counterpart"):
        oscquad.integrate(formula)


def test_sympy_with_params_and_infinity():
    r = oscquad.integrate(sp.exp(-a * t), t, a**2, to=sp.oo, params={a: 3})
    assert "1/(3 - 9*i)" in r


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"amplitude": sp.elliptic_k(t)}, "amplitude: SymPy's elliptic_k"),
        ({"amplitude": sp.Function("sin")(t)}, "SymPy's sin"),
        ({"amplitude": sp.Piecewise((t, t > 0), (1, True))}, "Piecewise"),
        ({"amplitude": a * t}, "a and t"),
        ({"amplitude": a, "phase": t, "kappa": 1}, "a and t"),
        ({"amplitude": t, "kappa": a}, "kappa: the symbol a"),
    ],
)
def test_what_sympy_cannot_say_here_is_named(arguments, message):
    with pytest.raises(oscquad.InputError, match=message):
        oscquad.Problem(**arguments)


def test_a_problem_is_a_frozen_value():
    problem = oscquad.Problem("a*x", "x^2", 0, to=Fraction(1, 3), points=[0.25], params={"a": 2})
    assert eval(repr(problem), {"Problem": oscquad.Problem}) == problem
    assert len({problem, dataclasses.replace(problem), dataclasses.replace(problem, kappa=2)}) == 2
    with pytest.raises(dataclasses.FrozenInstanceError):
        problem.kappa = 1
