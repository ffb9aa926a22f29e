"""rule and sweep, for formulas and callables."""

import cmath
import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import oscquad

SQUARE = {"phase": lambda x: x * x, "phase_derivative": lambda x: 2 * x}


def power_wave(power, kappa):
    """The integral of x^power exp(i kappa x) over [0, 1]."""
    with mpmath.workdps(80):
        a = mpmath.mpf(power) + 1
        return mpmath.hyp1f1(a, a + 1, 1j * mpmath.mpf(kappa)) / a


def log_wave(kappa):
    """The integral of log(x) exp(i kappa x) over [0, 1]."""
    return complex(-mpmath.hyp2f2(1, 1, 2, 2, 1j * kappa))


def close(truth, tolerance=1e-11):
    return pytest.approx(truth if isinstance(truth, np.ndarray) else complex(truth), rel=tolerance, abs=0)


@pytest.mark.parametrize("precision", ["double", "quad", 40])
@pytest.mark.parametrize("name", ["auto", "cmfp", "cmfe", "cfcc"])
def test_the_proved_error_is_the_true_one(name, precision):
    r = oscquad.rule(name, "x^(-1/2)", "x^2", kappa=1000, precision=precision)
    with mpmath.workdps(80):
        truth = power_wave(-0.75, 1000) / 2
        error = abs(mpmath.mpc(str(r.real), str(r.imag)) / truth - 1)
        assert error <= mpmath.mpf(str(r.error.total)) <= 1.2 * error + (1e-16 if precision == "double" else 1e-34)
    assert error < 1e-3
    assert (r.parameters["rule"], r.parameters["precision"]) == (name, precision)
    assert (r.status == "converged") == (name == "auto")


def test_parameters_are_used_and_reported():
    r = oscquad.rule("cmfp", "exp(x)", kappa=100, n=5, m=4, nodes="equispaced", check=False)
    assert r.parameters == dict(rule="cmfp", precision="double", nodes="equispaced", form="smooth", n=5, m=4)  # noqa: C408
    assert (r.evaluations, r.error, r.pieces[0].graded_end) == (5 * 4 + 1, None, "0")
    singular = oscquad.rule("cmfe", "x^(-1/3)", kappa=100, gamma=Fraction(1, 4))
    assert (singular.parameters["mu"], singular.parameters["gamma"]) == (-1 / 3, 0.25)
    assert not isinstance(r, oscquad.Enclosure)


def test_a_list_of_kappa_gives_a_list():
    for amplitude in "sqrt(x)", math.sqrt:
        results = oscquad.rule("auto", amplitude, kappa=[10, -1e4], threads=2)
        assert [r.value for r in results] == [close(power_wave(0.5, 10)), close(power_wave(0.5, -1e4))]


def test_a_missed_tolerance_warns():
    with pytest.warns(oscquad.AccuracyWarning, match="rounding"):
        r = oscquad.rule("auto", math.exp, kappa=10, tol="1e-30")
    assert r.status == "precision_limit"
    with pytest.warns(oscquad.AccuracyWarning, match="may be zero"):
        r = oscquad.rule("cmfe", 1, kappa="2*pi")
    assert r.error.total == math.inf
    assert abs(r.value) <= r.absolute_error.total < 1e-14


CALLABLES = [
    ({"amplitude": lambda x: 1 / math.sqrt(x)}, lambda k: power_wave(-0.5, k)),
    ({"amplitude": lambda x: x**-0.5, **SQUARE}, lambda k: power_wave(-0.75, k) / 2),
    ({"amplitude": lambda x: x**-0.5, "phase": "x^2"}, lambda k: power_wave(-0.75, k) / 2),
    ({"amplitude": "x^(-1/2)", **SQUARE}, lambda k: power_wave(-0.75, k) / 2),
    ({"amplitude": math.log}, log_wave),
    ({"amplitude": cmath.log}, log_wave),
    ({"amplitude": lambda x: cmath.exp(3j * x)}, lambda k: power_wave(0, k + 3)),
    ({"amplitude": np.square, "kernel": "sin"}, lambda k: power_wave(2, k).imag),
    ({"amplitude": lambda x: 1, "from_": 1, "to": 0}, lambda k: -power_wave(0, k)),
    (
        {"amplitude": 1, "phase": math.sqrt, "phase_derivative": lambda x: 0.5 / math.sqrt(x)},
        lambda k: 2 * power_wave(1, k),
    ),
    (
        {"amplitude": lambda x: math.sqrt(abs(x)), "from_": -1, "points": [0]},
        lambda k: 2 * power_wave(0.5, k).real,
    ),
]


@pytest.mark.parametrize(("problem", "truth"), CALLABLES)
def test_the_automatic_rule_takes_callables(problem, truth):
    r = oscquad.rule("auto", kappa=300, tol=1e-10, **problem)
    assert complex(r) == close(truth(300), 1e-10)
    assert (r.status, r.error) == ("converged", None)
    assert r.error_estimate <= 1e-10


@pytest.mark.parametrize(("problem", "truth"), CALLABLES)
def test_a_sweep_takes_callables(problem, truth):
    kappas = np.array([-50.0, 1.0, 300.0])
    assert oscquad.sweep(kappa=kappas, tol="1e-9", **problem).value == close(
        np.array([complex(truth(k)) for k in kappas]), 1e-9
    )


def test_the_papers_rules_take_callables():
    for name in "cmfe", "fcc":
        assert oscquad.rule(name, math.exp, kappa=100).value == close((cmath.exp(1 + 100j) - 1) / (1 + 100j))
    r = oscquad.rule("cmfe", lambda x: x**-0.5, kappa=1e4, mu="-1/2", stationary_order=1, **SQUARE)
    assert r.value == close(power_wave(-0.75, 1e4) / 2)
    assert r.parameters["form"] == "singular"
    mirrored = oscquad.rule("cmfe", lambda x: (-x) ** -0.5, kappa=-100, from_=-1, to=0, mu=-0.5, end="to")
    assert mirrored.value == close(power_wave(-0.5, 100))


RUNS = [
    lambda f: oscquad.rule("auto", f, kappa=10),
    lambda f: oscquad.rule("cmfe", f, kappa=10),
    lambda f: oscquad.rule("auto", 1, f, 10, phase_derivative=f),
    lambda f: oscquad.sweep(f, kappa=[10.0]),
]


@pytest.mark.parametrize("run", RUNS)
@pytest.mark.parametrize("kind", [KeyError, ValueError, KeyboardInterrupt])
def test_an_exception_in_a_callable_propagates(run, kind):
    error = kind("mine")

    def broken(x):
        raise error

    with pytest.raises(kind) as caught:
        run(broken)
    assert caught.value is error


@pytest.mark.parametrize("run", RUNS)
def test_a_callable_that_fails_on_a_whole_stretch_is_blamed(run):
    with pytest.raises(ValueError, match="oscquad called the"):
        run(lambda x: math.sqrt(0.5 - x))
    with pytest.raises(ZeroDivisionError):
        run(lambda x: x / 0)
    with pytest.raises(TypeError, match="must return a number, not NoneType"):
        run(lambda x: None)


@pytest.mark.parametrize(
    ("name", "arguments", "kind", "message"),
    [
        ("simpson", {}, oscquad.InputError, "cmfp, cmfe"),
        ("auto", {"n": 3}, oscquad.InputError, "own parameters"),
        ("cmfe", {"tol": 1e-3}, oscquad.InputError, "tolerance"),
        ("cmfe", {"m": 3}, oscquad.InputError, "belong to cmfp"),
        ("cmfe", {"n": 2**40}, oscquad.InputError, "n must be"),
        ("cmfe", {"precision": "half"}, oscquad.InputError, "precision"),
        ("auto", {"to": math.inf}, oscquad.InputError, "finite range"),
        ("auto", {"end": "to"}, oscquad.InputError, "end belongs"),
        ("auto", {"time_limit": 1e-9}, oscquad.InputError, "time limit"),
        ("auto", {"phase": math.exp}, TypeError, "phase_derivative"),
        ("auto", {"phase_derivative": math.exp}, TypeError, "callable phase"),
        ("auto", {"phase": lambda x: 1j, "phase_derivative": math.exp}, oscquad.InputError, "real phase"),
        ("auto", {"phase": math.exp, "phase_derivative": math.exp, "precision": 30}, oscquad.InputError, "in double"),
        ("auto", {"tolerance": 1e-3}, TypeError, "'tolerance'"),
    ],
)
@pytest.mark.parametrize("amplitude", ["exp(x)", math.exp])
def test_bad_input_to_a_rule(amplitude, name, arguments, kind, message):
    with pytest.raises(kind, match=message):
        oscquad.rule(name, amplitude, kappa=10, **arguments)


@pytest.mark.parametrize("amplitude", ["exp(x)", math.exp])
def test_a_sweep_keeps_any_shape_and_layout(amplitude):
    kappas = np.geomspace(1, 1e6, 24).reshape(2, 3, 4).transpose(2, 0, 1)[::-1]
    result = oscquad.sweep(amplitude, kappa=kappas)
    truth = (math.e * np.exp(1j * kappas) - 1) / (1 + 1j * kappas)
    assert np.asarray(result) == close(truth, 1e-13)
    assert result.converged.all()
    assert result.converged.shape == result.absolute_error_estimate.shape == kappas.shape
    assert oscquad.sweep(amplitude, kappa=np.empty((0, 3))).value.shape == (0, 3)
    assert oscquad.sweep(amplitude, kappa=2).value.shape == ()


def test_a_sweep_rounds_exact_values_of_kappa_and_replaces_a_problems_own():
    result = oscquad.sweep(oscquad.Problem("x", kappa=99), kappa=["pi", Fraction(1, 3), 7])
    assert result.kappa.tolist() == [math.pi, 1 / 3, 7]
    assert result.value[2] == close(power_wave(1, 7))


def test_a_sweep_warns_of_values_that_miss():
    with pytest.warns(oscquad.AccuracyWarning, match="1 of 2 values"):
        result = oscquad.sweep(1, kappa=[1, 2 * math.pi])
    assert result.converged.tolist() == [True, False]


@pytest.mark.parametrize("arguments", [{"kappa": [math.nan]}, {"kappa": np.array([1j])}, {"kappa": [1], "tol": 2}])
def test_bad_input_to_a_sweep(arguments):
    with pytest.raises(oscquad.InputError, match="must be"):
        oscquad.sweep(math.exp, **arguments)
