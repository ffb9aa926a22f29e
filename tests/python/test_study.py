"""Studies of rules whose orders are known."""

import math
import pickle
import signal
import threading
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import mpmath
import numpy as np
import pytest

import oscquad
from oscquad import Composite, GaussPiece, InputError, LevelPanel, Plan, study


def trapezoid(problem, n):
    y = problem.integrand(np.array([problem.from_ + (problem.to - problem.from_) * j / n for j in range(n + 1)]))
    return (y.sum() - (y[0] + y[-1]) / 2) * (problem.to - problem.from_) / n


def gauss(problem, n):
    x, w = np.polynomial.legendre.leggauss(n)
    half = (problem.to - problem.from_) / 2
    return half * w @ problem.integrand(problem.from_ + half * (x + 1))


def first_term(problem):
    def term(x):
        return problem.integrand(x) / (1j * problem.kappa * problem.phase_derivative(x))

    return term(problem.to) - term(problem.from_)


@pytest.mark.parametrize("kernel", ["exp", "cos", "sin"])
@pytest.mark.parametrize("precision", ["double", 30])
def test_the_trapezoid_rule_has_order_two(kernel, precision):
    result = study(trapezoid, "exp(x)*(1+i*x)", "x^2", 3, kernel=kernel, n=[16, 32, 64, 128], precision=precision)
    assert result.law.exponent == pytest.approx(-2, abs=0.01)
    assert [point.evaluations for point in result.points] == [17, 33, 65, 129]


def test_a_bound_holds_and_is_sharp():
    for point in study(trapezoid, "x^2", n=[1, 2, 4, 8]).points:
        assert 1 <= Fraction(point.absolute_error.total) * 6 * int(point.value) ** 2 < 1.1


def test_gauss_converges_as_the_ellipse_through_the_poles_says():
    result = study(gauss, "1/(1+25*x^2)", kappa=1, from_=-1, n=range(10, 150, 10))
    assert result.law.base == pytest.approx((0.2 + math.hypot(1, 0.2)) ** -2, rel=0.01)
    assert result.points[-1].use == "rounding_floor"
    assert study(gauss, "exp(x)", kappa=10, n=range(2, 30)).law.kind == "superexponential"


def test_the_rounding_of_the_phase_is_a_floor_that_rises_with_kappa():
    result = study(first_term, "exp(x)", "x+sin(x)", np.logspace(1, 12, 23))
    assert result.law.exponent == pytest.approx(-2, abs=0.05)
    assert result.points[-1].use == "rounding_floor"
    precise = study(first_term, "exp(x)", "x+sin(x)", np.logspace(1, 12, 23), precision=50)
    assert {point.use for point in precise.points} == {"fitted"}
    assert mpmath.mp.prec == 53


@pytest.mark.parametrize("precision", ["double", "quad"])
@pytest.mark.parametrize(
    "mesh",
    [
        lambda p, n: Plan(far=[Composite(p.from_, p.to, n, 1)]),
        lambda p, n: Plan(far=[(p.to, p.from_, n, 1)], end="to", nodes="equispaced"),
        lambda p, n: Plan(near=[GaussPiece(j / n, (j + 1) / n, 1) for j in range(n)]),
        lambda p, n: Plan(levels=[LevelPanel(Fraction(j, n), Fraction(j + 1, n), 1) for j in range(n)]),
    ],
)
def test_a_mesh_has_truncation_and_rounding(mesh, precision):
    result = study(mesh, "exp(x)", kappa=3, n=[10, 20, 40], precision=precision)
    assert (result.law.of, result.law.exponent) == ("truncation", pytest.approx(-2, abs=0.01))
    assert result.points[0].error.rounding < (1e-14 if precision == "double" else 1e-31)


@pytest.mark.parametrize("value", ["0.1", Decimal("0.1"), Fraction(1, 10), 0.1, np.float32(0.1), mpmath.mpf(0.1)])
def test_a_value_is_read_exactly(value):
    [point] = study(lambda problem, **_: value, "1/10", n=[1]).points
    error = abs(Fraction(float(value) if isinstance(value, np.float32 | mpmath.mpf) else value) - Fraction(1, 10))
    assert error <= point.absolute_error.total < error * Fraction(11, 10) + Fraction(1, 10**25)


def test_a_rule_gets_the_parameters_that_it_names_on_the_calling_thread():
    calls = []

    def rule(problem, a, h, n=7):
        calls.append((problem.amplitude(1), a, h, n, threading.get_ident()))
        return 1

    study(rule, "a*b*x", params={"a": [2, 3], "b": 5}, h="1/4", threads=2)
    assert calls == [(5.0 * a, a, 0.25, 7, threading.get_ident()) for a in (2, 3)]


def test_built_in_rules_tie_lists_and_count_misses():
    tied = study("cmfp", "log(x)", kappa=1e4, n=[5, 10], s=[5, 10], m=4, gauss_points=4)
    assert (tied.varied, [point.evaluations for point in tied.points]) == ("n,s", [37, 77])  # The paper's Table 3.
    with pytest.warns(oscquad.AccuracyWarning, match="exceeds the tolerance"):
        result = study("auto", "log(x)", kappa=1e5, tol=[1e-4, 1e-20])
    assert [point.missed for point in result.points] == [False, True]


def test_a_study_is_plotted_after_pickling(tmp_path):
    result = study("cmfe", "exp(x)", kappa=100, n=np.linspace(4, 10, 4), precision=60)
    saved = pickle.dumps(result, protocol=0)
    assert b"oscquad._" not in saved
    assert pickle.loads(saved) == result
    pickle.loads(saved).plot(tmp_path / "a.svg", others=[study(gauss, "exp(x)", kappa=1, n=[2, 20, 30])])
    words = [text.text for text in ElementTree.parse(tmp_path / "a.svg").iter()]
    assert {"15", "cmfe: stated bound on truncation, c fitted", "rounding floor or plateau: not fitted"} <= set(words)
    with pytest.raises(InputError, match="SVG"):
        result.plot(tmp_path / "a.png")
    assert not (tmp_path / "a.png").exists()


@pytest.mark.parametrize(
    ("rule", "keywords", "kind", "message"),
    [
        (trapezoid, {"n": [2]}, InputError, "kappa = 1, n = 2: .*f at x = 0"),
        (lambda p, n: 1 / 0, {"n": [2]}, ZeroDivisionError, "at kappa = 1.0, n = 2"),
        (lambda p, n: None, {"n": [2]}, TypeError, "must be a number"),
        (lambda p, n: Plan(far=[(0.5, 2, n, 1)]), {"n": [2]}, InputError, r"n = 2: the plan's far\[0\] leaves"),
        (lambda p, n: Plan(far=[(0.5, 1, n, 1)]), {"n": [2.5]}, TypeError, "must be an integer"),
        (lambda p, n: p.amplitude(1j), {"n": [2]}, InputError, "real points"),
        (lambda p, n: signal.raise_signal(signal.SIGINT), {"n": [2]}, KeyboardInterrupt, None),
        (lambda p, n: [p.amplitude(1) for _ in iter(int, 1)], {"n": [2], "time_limit": 0.01}, InputError, "time limit"),
        (trapezoid, {"m": [2]}, TypeError, "no parameter 'm'"),
        (trapezoid, {"n": 2}, InputError, "nothing varies"),
        ("cmfp", {"n": [2, 3], "s": [2]}, InputError, "same length"),
        ("filon", {"n": [2, 3]}, InputError, "needs a smooth f"),
    ],
)
def test_a_failure_names_its_cause(rule, keywords, kind, message):
    with pytest.raises(kind, match=message):
        study(rule, "x^(-1/2)", kappa=1, **keywords)
