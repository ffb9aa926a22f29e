"""What a newcomer is likely to try must work, or must say what to write."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy

import oscquad


@pytest.mark.parametrize("limits", [(0, 5), (0.0, np.pi), ((0, 1),), ((sympy.Symbol("x"), 0, 1),)])
def test_limits_in_the_place_of_the_phase_are_rejected(limits):
    with pytest.raises(oscquad.InputError, match="from_= and to="):
        oscquad.integrate("exp(-x)", *limits)
    with pytest.raises(oscquad.InputError, match="from_= and to="):
        oscquad.rule("auto", math.exp, *limits)


def test_a_keyword_from_another_library_gets_ours():
    with pytest.raises(TypeError, match="did you mean kappa"):
        oscquad.integrate("x", omega=3)
    with pytest.raises(oscquad.InputError, match="list or an array"):
        oscquad.integrate("x", kappa="logspace(1,2,3)")


@pytest.mark.parametrize("keyword", ["time_limit", "digits", "abs_tol"])
def test_none_is_not_taken_for_a_default_number(keyword):
    with pytest.raises(TypeError, match=f"{keyword} must be"):
        oscquad.integrate("x", **{keyword: None})


def test_a_sweep_is_checked_at_its_own_kappa():
    report = oscquad.check(oscquad.sweep("x", kappa=[1, 2]), "x")
    assert list(report.verdict) == ["pass", "pass"]
    assert not report[:0]


def test_a_masked_value_is_not_zero():
    with pytest.raises(oscquad.InputError, match="finite"):
        oscquad.rule("auto", lambda x: np.ma.sqrt(x - 0.5), kappa=10)


def test_a_dummy_is_a_symbol_of_its_own():
    with pytest.raises(oscquad.InputError, match="both free symbols"):
        oscquad.integrate(sympy.Dummy("x") * sympy.Symbol("x"))


def test_text_that_doubles_is_stopped():
    formula = sympy.Symbol("x")
    for _ in range(18):
        formula = sympy.atan2(formula, formula, evaluate=False)
    with pytest.raises(oscquad.InputError, match="64 KiB"):
        oscquad.Problem(formula)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_long_integer_is_exact(sign):
    result = oscquad.integrate("a - b*3^20000", params={"a": sign * 3**20000 + 7, "b": sign})
    assert Fraction(7) in result
    assert result.real.rad < 1e-29
