"""Pickles are a stored format."""

import math
import pickle
from decimal import Decimal
from pathlib import Path

import pytest

import oscquad

PROBLEM = oscquad.Problem("a*exp(x)", "x", 0.5, to="1/2", points=["1/4"], params={"a": 2})
TRUTH = "2*(exp((1 + i/2)/2) - 1)/(1 + i/2)"


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize(
    "make",
    [
        lambda: PROBLEM,
        lambda: oscquad.Problem(math.exp, math.sin, 3, phase_derivative=math.cos),
        lambda: oscquad.integrate(PROBLEM, explain=True),
        lambda: oscquad.rounded(PROBLEM),
        lambda: oscquad.rule("cmfe", "log(x)", kappa=10),
        lambda: oscquad.check([1, 2], PROBLEM),
        lambda: oscquad.verify("single-panel", "exp(x)", kappa=100, m=3),
    ],
)
def test_a_value_comes_back_equal_and_names_no_private_module(make):
    value = make()
    assert copied(value) == value
    assert b"oscquad._" not in pickle.dumps(value, protocol=0)


def test_a_sweep_comes_back():
    result = oscquad.sweep("x", kappa=[1, 2])
    assert (copied(result).value == result.value).all()


@pytest.mark.parametrize(("amplitude", "kind"), [("1/x", oscquad.Diverges), ("1/", oscquad.InputError)])
def test_an_exception_comes_back(amplitude, kind):
    with pytest.raises(kind) as caught:
        oscquad.integrate(amplitude)
    copy = copied(caught.value)
    assert (type(copy), str(copy)) == (kind, str(caught.value))


def test_pickles_of_version_1_are_read():
    # Never write this file again: it stands for what users have saved.
    saved = (Path(__file__).parent / "version_1.pickle").read_bytes()
    problem, enclosure, rounded, rule, judgements, error = pickle.loads(saved)
    assert problem == PROBLEM
    assert TRUTH in enclosure
    assert 0 < enclosure.real.rad < Decimal("1e-30")
    assert complex(rounded) == complex(enclosure) == pytest.approx(rule.value, rel=1e-12)
    assert rule.error.total < 1e-12
    assert judgements.verdict.tolist() == ["pass", "fail"]
    assert isinstance(error, oscquad.Diverges)


def test_a_newer_format_is_refused():
    saved = pickle.dumps(PROBLEM, protocol=0)
    with pytest.raises(pickle.UnpicklingError, match="newer"):
        pickle.loads(saved.replace(b"(I1\n", b"(I2\n", 1))
