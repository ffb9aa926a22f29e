"""check and verify."""

import math
from decimal import Decimal

import numpy as np
import pytest

import oscquad

KAPPAS = np.array([10.0, 100.0, 1000.0])
VALUES = (math.e * np.exp(1j * KAPPAS) - 1) / (1 + 1j * KAPPAS)


def test_one_value():
    assert oscquad.check(VALUES[0], "exp(x)", kappa=10)
    judgement = oscquad.check(VALUES[0] * (1 + 1.1e-6), "exp(x)", kappa=10, error=1e-12)
    assert not judgement
    assert (judgement.verdict, judgement.cause, judgement.honest) == ("fail", "method", False)
    assert judgement.correct_digits == 5.9
    assert 1e-6 <= judgement.relative_error.low <= Decimal("1.1e-6") <= judgement.relative_error.high < 1.3e-6
    assert "(exp(1 + 10*i) - 1)/(1 + 10*i)" in judgement.reference
    assert "5.9 correct digits" in repr(judgement)


def test_values_are_exact():
    assert oscquad.check("1/3", "x^2", tol=1e-40)
    assert not oscquad.check(1 / 3, "x^2", tol=1e-40)
    assert oscquad.check("-NaN", "x^2").cause == "not_finite"
    assert oscquad.check(Decimal("0.3333"), "x^2").cause == "printing"
    assert oscquad.check(oscquad.rule("auto", "x^2", precision="quad"), "x^2", tol=1e-30)


def test_an_array_has_a_verdict_for_each_row():
    values = [VALUES[0], VALUES[1].conjugate(), complex(1, math.nan)]
    judgements = oscquad.check(values, "exp(x)", kappa=KAPPAS, error=[1e-12, 1, math.inf], threads=2)
    assert not judgements
    assert judgements.verdict.tolist() == ["pass", "fail", "fail"]
    assert judgements.honest.tolist() == [True, True, None]
    assert [row.cause for row in judgements] == ["none", "conjugate", "not_finite"]
    assert judgements.correct_digits[0] > 14
    assert judgements[judgements.passed]
    assert judgements[-1].cause == "not_finite"
    headline, second, _ = str(judgements).splitlines()
    assert headline.startswith("1 pass, 2 fail, 0 undecided")
    assert second.startswith("  [1]: fail")


def test_values_broadcast_with_kappa():
    judgements = oscquad.check(VALUES[:, None], "exp(x)", kappa=KAPPAS)
    assert (judgements.passed == np.eye(3)).all()
    assert oscquad.check(oscquad.sweep(math.exp, kappa=KAPPAS), "exp(x)", kappa=KAPPAS, tol=1e-13)


def test_a_zero_integral_needs_an_absolute_tolerance():
    assert "abs_tol" in oscquad.check(1e-17, "sin(x)", to="2*pi").reason
    assert oscquad.check(1e-17, "sin(x)", to="2*pi", abs_tol=1e-16)


def test_a_divergent_integral_has_no_verdict():
    assert oscquad.check(1.0, "1/x").verdict == "undecided"
    assert "diverges" in oscquad.check(1.0, "1/x").reason


@pytest.mark.parametrize(
    ("values", "arguments", "message"),
    [
        ([], {}, "no values"),
        ([1, 2], {"kappa": [1, 2, 3]}, r"values \(2,\).*kappa \(3,\)"),
        (1, {"tol": -1}, "tolerance"),
        (1, {"error": -1}, "claimed error"),
        ("x", {}, "constant"),
    ],
)
def test_bad_input_to_check(values, arguments, message):
    with pytest.raises(oscquad.InputError, match=message):
        oscquad.check(values, "x", **arguments)


def test_nothing_is_proved_about_a_callable():
    with pytest.raises(TypeError, match="callable"):
        oscquad.check(1, math.exp)
    with pytest.raises(TypeError, match="callable"):
        oscquad.verify("single-panel", math.exp)


def test_a_claim_gets_its_expected_verdict():
    listed = {claim.id: claim for claim in oscquad.list_claims()}
    assert (listed["theorem-3.5"].sampled, listed["single-panel"].expected) == (True, "proved")
    [result] = oscquad.verify("single-panel", threads=2)
    assert result
    assert (result.claim, result.verdict) == (listed["single-panel"], "proved")
    points = [point for series in result.series for point in series.points if point.verdict == "proved"]
    assert points
    assert all(point.ratio.high <= result.constant < 1 for point in points)


def test_a_claim_on_ones_own_problem():
    grids = {"kappa": [100, "1e4"], "n": 6, "m": np.array([3, 5])}
    [result] = oscquad.verify(["proposition-3.1"], "1/(1+x^2)", "exp(x)", **grids)
    assert (result.verdict, result.claim.expected) == ("proved", None)
    assert sum(len(series.points) for series in result.series) == 4
    assert oscquad.verify("proposition-3.1", oscquad.Problem("1/(1+x^2)", "exp(x)", 1), **grids) == [result]
    with pytest.raises(oscquad.InputError, match="list_claims"):
        oscquad.verify("fermat")
