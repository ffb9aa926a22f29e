"""integrate and rounded, against closed forms from mpmath."""

import math
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import oscquad


@pytest.fixture(autouse=True)
def _precise():
    with mpmath.workdps(120):
        yield


def power_wave(power, kappa):
    """The integral of x^power exp(i kappa x) over [0, 1]."""
    return mpmath.hyp1f1(power + 1, power + 2, 1j * mpmath.mpf(kappa)) / (power + 1)


def test_the_first_example():
    r = oscquad.integrate("x^(-1/2)", "x^2", kappa="1e7", digits=50)
    truth = power_wave(mpmath.mpf(-3) / 4, 10**7) / 2
    assert r.status == "certified"
    assert complex(r) == complex(truth)
    for ball, part in (r.real, truth.real), (r.imag, truth.imag):
        assert abs(mpmath.mpf(str(ball.mid)) - part) <= mpmath.mpf(str(ball.rad)) <= abs(truth) / 10**50
        assert part in ball
    assert truth in r
    assert truth + mpmath.mpc(0, "1e-45") not in r
    assert repr(r).startswith("<Enclosure certified: [0.029782882761256546438398")


def test_a_problem_stands_for_its_arguments_and_others_replace_its_fields():
    problem = oscquad.Problem("x^a", kappa=5, kernel="cos", params={"b": 1, "a": "2*b"})
    assert oscquad.integrate(problem) == oscquad.integrate("x^2", "x", 5, kernel="cos")
    assert power_wave(2, 7).imag in oscquad.integrate(problem, kappa=7, kernel="sin")


def test_only_a_real_integral_is_a_float():
    assert float(oscquad.integrate("exp(-x^2)", from_=-math.inf, to=np.inf)) == float(mpmath.sqrt(mpmath.pi))
    with pytest.raises(TypeError, match="complex"):
        float(oscquad.integrate(1, kappa=1))


@pytest.mark.parametrize("threads", [1, 3])
def test_a_list_keeps_its_order_and_each_exact_value(threads):
    results = oscquad.integrate("x", kappa=[10**30 + 1, "0.1", 0.1, Fraction(1, 3)], threads=threads)
    kappas = [10**30 + 1, mpmath.mpf("0.1"), 0.1, mpmath.mpf(1) / 3]
    assert [[power_wave(1, kappa) in r for kappa in kappas] for r in results] == np.eye(4, dtype=bool).tolist()


def test_a_list_has_the_shape_of_kappa():
    results = oscquad.integrate(1, kappa=np.arange(6).reshape(2, 3))
    assert [len(row) for row in results] == [3, 3]
    assert power_wave(0, 5) in results[1][2]
    assert oscquad.integrate(1, kappa=[]) == []
    assert len(oscquad.integrate(1, kappa=(k for k in (1, 2)))) == 2
    assert isinstance(oscquad.integrate(1, kappa=np.array(2.0)), oscquad.Enclosure)


def test_a_refusal_raises():
    with pytest.raises(oscquad.Diverges, match="diverges"):
        oscquad.integrate("1/x")
    with pytest.raises(oscquad.Refused, match="time limit") as caught:
        oscquad.integrate("sin(1/(x+1e-3))*gamma(x+1)", digits=5000, time_limit=1e-9)
    assert not isinstance(caught.value, oscquad.Diverges)
    assert isinstance(caught.value, oscquad.Error)


def test_a_refusal_in_a_list_keeps_the_others_and_has_no_value():
    with pytest.warns(oscquad.AccuracyWarning, match="1 of 2 .* index 0") as caught:
        refused, good = oscquad.integrate("1/x", kappa=[0, 1], from_=1, to="inf")
    assert caught[0].filename == __file__
    assert mpmath.e1(-1j) in good
    assert (refused.status, refused.diverges) == ("refused", True)
    for read in complex, float, lambda r: r.real, lambda r: 0 in r, oscquad.Enclosure.to_flint:
        with pytest.raises(oscquad.Diverges):
            read(refused)


def test_a_partial_result_warns_in_the_words_of_python():
    with pytest.warns(oscquad.AccuracyWarning, match=r"partial.*\(abs_tol\)"):
        r = oscquad.integrate("sin(x)", to="2*pi", digits=5)
    assert r.status == "partial"
    assert 0 in r
    assert oscquad.integrate("sin(x)", to="2*pi", abs_tol=Decimal("1e-40")).real.rad <= Decimal("1e-40")


def test_explain_shows_the_path():
    assert oscquad.integrate("exp(x)", "x^2", 1000).explanation is None
    explanation = oscquad.integrate("1/(1+x)", "x^2", 1000, explain=True).explanation
    assert explanation.working_bits > 100
    assert 0 < sum(step.truncation + step.rounding for step in explanation.steps) < 1e-30


def test_rounded_is_the_nearest_double_or_quad():
    truth = power_wave(mpmath.mpf(1) / 2, 1000)
    assert complex(oscquad.rounded("sqrt(x)", kappa=1000)) == complex(truth)
    assert float(oscquad.rounded("x^2")) == 1 / 3
    [quad] = oscquad.rounded("sqrt(x)", kappa=[1000], precision="quad")
    with mpmath.workprec(113):
        assert mpmath.mpc(str(quad.real), str(quad.imag)) == +truth


def test_rounded_refuses_as_integrate_does():
    with pytest.raises(oscquad.Diverges):
        oscquad.rounded("1/x")
    with pytest.warns(oscquad.AccuracyWarning):
        refused, good = oscquad.rounded("1/x", kappa=[0, 1], from_=1, to="inf")
    assert complex(good) == complex(mpmath.e1(-1j))
    with pytest.raises(oscquad.Diverges):
        complex(refused)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"amplitude": "exp(-2x)"}, r"amplitude: .*2\*x"),
        ({"amplitude": "a*x"}, "define it in params"),
        ({"amplitude": "x" + "+x" * 40_000}, "64 KiB"),
        ({"amplitude": math.nan}, "finite"),
        ({"phase": "x"}, "needs kappa"),
        ({"kernel": "cos"}, "needs kappa"),
        ({"amplitude": oscquad.Problem(1), "phase": "x^2"}, "needs kappa"),
        ({"kappa": 1, "kernel": "tan"}, "exp, cos, sin, not 'tan'"),
        ({"kappa": 1j}, "real"),
        ({"kappa": [1, math.inf]}, "finite"),
        ({"kappa": np.ma.masked_array([1, 2], [0, 1])}, "masked"),
        ({"to": "x"}, "constant"),
        ({"to": 1 << 2_000_000}, "to: .*limit"),
        ({"points": [2]}, "point"),
        ({"params": {"pi": 3}}, "built-in"),
        ({"params": [("a", 1), ("a", 2)]}, "twice"),
        ({"digits": 0}, "digits"),
        ({"digits": 10**30}, "digits"),
        ({"abs_tol": -1}, "tolerance"),
        ({"time_limit": math.nan}, "time_limit"),
        ({"threads": 0}, "threads"),
    ],
)
def test_bad_input_names_its_cause(arguments, message):
    with pytest.raises(oscquad.InputError, match=message) as caught:
        oscquad.integrate(**{"amplitude": "x"} | arguments)
    assert isinstance(caught.value, ValueError)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"amplitude": math.exp}, "formula.*callable"),
        ({"amplitude": None}, "amplitude must be"),
        ({"amplitude": b"x"}, "bytes"),
        ({"kappa": True}, "bool"),
        ({"kappa": {1, 2}}, "set"),
        ({"kappa": mpmath.iv.mpf([1, 2])}, "kappa must be"),
        ({"kappa": mpmath.euler}, "kappa must be"),
        ({"digits": 30.5}, "integer"),
        ({"digit": 30}, "'digit'"),
        ({"params": "a=1"}, "params must map"),
        ({"time_limit": "60"}, "seconds"),
    ],
)
def test_a_wrong_type_is_a_type_error(arguments, message):
    with pytest.raises(TypeError, match=message):
        oscquad.integrate(**{"amplitude": "x"} | arguments)
