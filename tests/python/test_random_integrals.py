"""A quick slice of the random-integral check, and tests that its judge can fail."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from soak_checks.cases import Case, generate
from soak_checks.formula import IMAGINARY, X
from soak_checks.functions import exp
from soak_checks.grammar import FAMILIES
from soak_checks.integral import integral, of_derivative
from soak_checks.judge import Outcome, judge, run
from soak_checks.random_integrals import main

BINARY = str(Path(__file__).parents[2] / "build/oscquad")

THIRD = Case("", "", of_derivative(X**3 / 3, 0, 1), 10)
DIVERGENT = Case("", "", integral(1 / X, 0, 1, None), 10)
DIVERGES = json.dumps({"status": "refused", "diverges": True, "reason": "the integral diverges"})


def ball(mid, rad, status="certified"):
    return json.dumps({"status": status, "re": {"mid": mid, "rad": rad}, "im": {"mid": "0", "rad": "0"}})


def test_no_answer_in_a_slice_is_wrong():
    # A slow machine settles fewer cases within the short limit, and may overrun it. Neither fails this test.
    verdicts = [run(BINARY, generate(1, number), time_limit=0.1) for number in range(300)]
    wrong = [str(verdict) for verdict in verdicts if verdict.outcome.failed and verdict.outcome is not Outcome.OVERRUN]
    assert not wrong, "\n".join(wrong)


@pytest.mark.parametrize("family", [family.name for family in FAMILIES])
def test_each_family_has_cases_that_are_settled(family):
    cases = (case for number in range(100) if (case := generate(3, number)).family == family)
    assert any(run(BINARY, case, time_limit=60).outcome in (Outcome.CERTIFIED, Outcome.DIVERGES) for case in cases)


@pytest.mark.parametrize(
    ("case", "status", "output", "outcome"),
    [
        (THIRD, 0, ball("0.333333333333", "3.34e-13"), Outcome.CERTIFIED),
        (THIRD, 0, ball("0.333333333333", "3.33e-13"), Outcome.WRONG_BALL),
        (THIRD, 0, ball("0.333333333333", "0"), Outcome.WRONG_BALL),
        (THIRD, 1, ball("0.3", "0.1", "partial"), Outcome.UNSETTLED),
        (THIRD, 1, ball("0.5", "0.1", "partial"), Outcome.WRONG_BALL),
        (THIRD, 3, DIVERGES, Outcome.FALSE_DIVERGENCE),
        (THIRD, 3, json.dumps({"status": "refused"}), Outcome.UNSETTLED),
        (THIRD, 2, "", Outcome.CRASH),
        (THIRD, -11, ball("0.333333333333", "1e-12"), Outcome.CRASH),
        (DIVERGENT, 3, DIVERGES, Outcome.DIVERGES),
        (DIVERGENT, 1, ball("0", "1e100", "partial"), Outcome.WRONG_BALL),
    ],
)
def test_the_judge(case, status, output, outcome):
    assert judge(case, status, output)[0] is outcome


@pytest.mark.parametrize("shift", [Fraction(1, 10**25), IMAGINARY / 10**25])
def test_a_real_answer_misses_a_shifted_value(shift):
    shifted = integral(exp(X), 0, 1, exp(1) - 1 + shift)
    assert run(BINARY, Case("", "", shifted, 30), time_limit=60).outcome is Outcome.WRONG_BALL


def test_a_case_depends_only_on_its_seed_and_number():
    forwards = [generate(7, number).arguments() for number in range(30)]
    assert forwards == [generate(7, number).arguments() for number in reversed(range(30))][::-1]
    assert forwards != [generate(8, number).arguments() for number in range(30)]


def test_failures_are_reported_with_their_commands(tmp_path, capsys):
    listing = tmp_path / "failures.txt"
    assert main(["false", "--count", "3", "--jobs", "2", "--failures", str(listing)]) == 1
    assert capsys.readouterr().out.endswith("0 passed, 3 failed\n")
    assert listing.read_text().count("\n  false integrate ") == 3
