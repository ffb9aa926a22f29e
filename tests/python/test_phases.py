"""The rules take each kind of g that meets their hypotheses, and refuse the others. The truth is mpmath's."""

import functools
import math

import mpmath as mp
import pytest

import oscquad

KAPPA = 20

# The formula, the same function for mpmath, and the limits with any kinks between them.
PHASES = {
    # No record has a formula for these derivatives.
    "gamma(x+2)": (lambda x: mp.gamma(x + 2), [0, 1]),
    "log(gamma(x))": (mp.loggamma, [1, 3]),
    "gamma(x)": (mp.gamma, [-0.75, -0.25]),
    "airy_ai(-x)": (lambda x: mp.airyai(-x), [0, 1]),
    "airy_ai(x)": (mp.airyai, [-3, 1]),
    "(gamma(x)-3)^2": (lambda x: (mp.gamma(x) - 3) ** 2, [3.25, 3.5]),
    # Smooth as they stand.
    "x^x": (lambda x: x**x, [0.125, 1]),
    "x+(cos(x)-x)^4": (lambda x: x + (mp.cos(x) - x) ** 4, [0.5, 1]),
    "x^3/x": (lambda x: x * x, [0, 1]),
    "sinc(x)": (mp.sinc, [-1, 2]),
    "bessel_j(0,x)": (lambda x: mp.besselj(0, x), [0, 3]),
    "bessel_j(1,x)": (lambda x: mp.besselj(1, x), [-1, 1]),
    "bessel_j(-3,x)": (lambda x: mp.besselj(-3, x), [0, 2]),
    # Removable singularities.
    "sin(x)/x": (mp.sinc, [-1, 0, 2]),
    "x/(exp(x)-1)": (lambda x: x / mp.expm1(x), [0, 1]),
    "log(x)/(x-1)": (lambda x: mp.log(x) / (x - 1) if x != 1 else 1, [0.5, 1]),
    "sin(pi*x)/(x*(1-x))": (lambda x: mp.pi * (mp.sincpi(x) + mp.sincpi(1 - x)), [0, 1]),
    "100*log(1+x)/x": (lambda x: 100 * mp.log1p(x) / x, [0, 0.125]),
    "1/gamma(x)": (mp.rgamma, [-1, 0.5]),
    "cos(sqrt(x))": (lambda x: mp.cos(mp.sqrt(x)), [-1, 1]),
    "bessel_j(1/2,x)^2": (lambda x: mp.besselj(0.5, x) ** 2, [0, 1]),
    "bessel_j(1/3,x)/x^(1/3)": (lambda x: mp.besselj(mp.mpf(1) / 3, x) / mp.cbrt(x), [0, 1]),
    "atan(1/x)": (lambda x: mp.pi / 2 - mp.atan(x), [0, 1]),
    # Kinks, and lines in disguise.
    "abs(x-1/4)": (lambda x: abs(x - 0.25), [0, 0.25, 1]),
    "min(x,3/4-x^2)": (lambda x: min(x, 0.75 - x * x), [0, 0.5, 1]),
    "max(x,x^2)": (lambda x: max(x, x * x), [0, 1, 2]),
    "sqrt(x^2)": (abs, [-1, 0, 2]),
    "asin(sin(x))": (lambda x: x, [0, 1]),
    # Real, with complex constants.
    "abs(i*x)": (abs, [-1, 0, 2]),
    "abs(exp(i*x)+2)": (lambda x: abs(mp.expj(x) + 2), [0, 3]),
    "(exp(i*x)+exp(-i*x))/2": (mp.cos, [0, 4]),
    "-i*erf(i*x)": (mp.erfi, [-1, 1]),
    "log(x+i)+log(x-i)-x/2": (lambda x: mp.log(x * x + 1) - x / 2, [0, 2]),
    "-i*log(exp(i*pi*x))/3": (lambda x: mp.arg(mp.expjpi(x)) / 3, [0, 1, 1.5]),
    "i*acos(x)": (lambda x: 1j * mp.acos(x), [2, 3]),
    "asinh(i*x)+i*pi/2": (lambda x: -mp.acosh(-x), [-3, -2]),
}


@functools.cache
def truth(phase, kappa=KAPPA):
    """The integral of exp(x + i kappa g(x)). Gauss nodes keep off the ends, where g may be 0/0."""
    g, points = PHASES[phase]
    with mp.workdps(50):
        value, error = mp.quad(lambda x: mp.exp(x) * mp.expj(kappa * g(x)), points, method="gauss-legendre", error=True)
        assert error < 1e-45
        return value


def limits(phase):
    points = PHASES[phase][1]
    return {"from_": points[0], "to": points[-1]}


def assert_proved(result, phase, tolerance):
    with mp.workdps(50):
        error = abs(mp.mpc(str(result.real), str(result.imag)) / truth(phase) - 1)
        assert error <= mp.mpf(str(result.error.total)) < tolerance


@pytest.mark.parametrize("phase", PHASES)
@pytest.mark.parametrize(("name", "tolerance"), [("auto", 1e-11), ("cmfe", 1e-9), ("cmfp", 1e-3), ("cfcc", 1e-5)])
def test_a_rule_takes_the_phase(name, tolerance, phase):
    assert_proved(oscquad.rule(name, "exp(x)", phase, KAPPA, **limits(phase)), phase, tolerance)


@pytest.mark.parametrize("phase", ["gamma(x+2)", "x/(exp(x)-1)", "log(x)/(x-1)", "abs(i*x)"])
@pytest.mark.parametrize("name", ["filon", "fcc"])
def test_a_rule_of_one_panel_takes_the_phase(name, phase):
    assert_proved(oscquad.rule(name, "exp(x)", phase, KAPPA, m=20, **limits(phase)), phase, 1e-6)


@pytest.mark.parametrize("phase", ["airy_ai(-x)", "log(gamma(x))", "x/(exp(x)-1)"])
@pytest.mark.parametrize("precision", ["quad", 36])
@pytest.mark.parametrize("name", ["auto", "cmfe"])
def test_the_derivative_has_the_working_precision(name, precision, phase):
    assert_proved(oscquad.rule(name, "exp(x)", phase, KAPPA, precision=precision, **limits(phase)), phase, 1e-22)


@pytest.mark.parametrize("phase", ["gamma(x+2)", "airy_ai(-x)", "log(gamma(x))", "sin(x)/x"])
def test_a_sweep_takes_the_phase(phase):
    kappas = [3, KAPPA]
    values = oscquad.sweep("exp(x)", phase, kappas, **limits(phase)).value
    assert list(values) == pytest.approx([complex(truth(phase, kappa)) for kappa in kappas], rel=1e-10)


@pytest.mark.parametrize("phase", ["gamma(x+2)", "log(x)/(x-1)", "i*acos(x)", "asinh(i*x)+i*pi/2"])
@pytest.mark.parametrize("name", ["auto", "cmfe"])
def test_a_callable_amplitude_goes_with_a_formula_for_the_phase(name, phase):
    value = oscquad.rule(name, math.exp, phase, KAPPA, **limits(phase)).value
    assert value == pytest.approx(complex(truth(phase)), rel=1e-8)


@pytest.mark.parametrize(("from_", "to"), [(1, 2), (2, 1), (0, 1), (-2, -1)])
@pytest.mark.parametrize("phase", ["abs(i*x)", "x*sign(i*x)/i", "abs((3+4*i)*x)/5"])
def test_a_kink_with_a_complex_argument_has_the_right_slope(phase, from_, to):
    exponent = 1 + 100j * math.copysign(1, from_ + to)
    exact = (mp.exp(exponent * to) - mp.exp(exponent * from_)) / exponent
    assert oscquad.rule("cmfp", math.exp, phase, 100, from_=from_, to=to).value == pytest.approx(complex(exact))


def test_the_slope_is_that_of_each_side_of_a_kink():
    value = oscquad.rule("auto", math.exp, "abs(i*x)", KAPPA, points=[0], **limits("abs(i*x)")).value
    assert value == pytest.approx(complex(truth("abs(i*x)")), rel=1e-10)


@pytest.mark.parametrize(
    ("phase", "cause"),
    [
        ("x^x", "singular at x = 0"),
        ("bessel_j(1/2,x)", "singular at x = 0"),
        ("x+x^(9/2)", "singular at x = 0"),
        ("x+x^3*log(x)", "singular at x = 0"),
        ("gamma(x)", "singular at x = 0"),
        ("x+x^3*sin(1/x)", "hypotheses"),
        ("exp(-1/x)", "not like a power"),
        ("max(x,1/2)", "not constant"),
        ("gamma(1+i*x)", "real phase"),
    ],
)
def test_a_phase_outside_the_hypotheses_is_refused(phase, cause):
    with pytest.raises(oscquad.InputError, match=cause):
        oscquad.rule("cmfe", "1", phase, KAPPA)


def test_a_stationary_point_just_outside_the_range_is_kept_at_a_distance():
    pieces = oscquad.rule("cmfe", "1", "x^2", 1000, from_=1, to=33, check=False).pieces
    assert len(pieces) == 5  # They end at 3, 5, 9, 17 and 33.
    assert len(oscquad.rule("cmfe", "1", "x^2", 1000, from_=1, to=33, n=3, check=False).pieces) == 1


def test_a_theorem_needs_a_proof_that_the_phase_is_smooth():
    def verdict(phase):
        return oscquad.verify("theorem-2.1", amplitude="1", phase=phase, kappa=100)[0].verdict

    assert [verdict(g) for g in ("gamma(x+2)", "airy_ai(-x)", "log(1+x)/x")] == [
        "proved",
        "proved",
        "outside-hypotheses",
    ]
