"""Claims and rules of the user's own in verify, and the a-priori bound."""

import pickle
from decimal import Decimal
from pathlib import Path

import mpmath
import pytest

import oscquad

CLAIM = "claim: a\nproblem: f = x^2\ngrid: kappa = 1e2, 1e20\nlet: p = 2\nbound: error ≤ {}/kappa^p\n"


def one_term(problem, p):
    """For x^2 on [0, 1] it leaves out 2/kappa^2, and at most 4/kappa^3 more."""
    assert p == 2
    return (problem.integrand(problem.to) - problem.integrand(problem.from_)) / (1j * problem.kappa)


def verdicts(constant, **keywords):
    [result] = oscquad.verify(own_claims=CLAIM.format(constant), rule=one_term, **keywords)
    return [point.verdict for point in result.series[0].points]


def test_a_callable_is_judged_in_its_precision():
    assert verdicts("2.1", precision=50) == ["proved", "proved"]
    assert verdicts("1.9", precision=50) == ["refuted", "refuted"]
    # At 1e20 the rounding of double is far above the truncation.
    assert verdicts("2.1") == ["proved", "refuted"]
    assert mpmath.mp.dps == 15


def test_a_mesh_is_held_against_the_papers_bound():
    def panels(problem, n, m):
        return oscquad.Plan(far=[(problem.from_, problem.to, n, m)])

    [result] = oscquad.verify("theorem-2.1", "exp(x)", kappa=1e9, n=16, m=8, rule=panels)
    [own] = oscquad.verify("theorem-2.1", "exp(x)", kappa=1e9, n=16, m=8, nodes="lobatto")
    assert result.verdict == "proved"
    assert result.constant == own.constant


def test_an_exception_of_the_rule_comes_back():
    with pytest.raises(ZeroDivisionError):
        oscquad.verify(own_claims=CLAIM.format(1), rule=lambda problem: 1 / 0)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_claims_come_from_a_file(tmp_path, encoding):
    path = tmp_path / "a.claims"
    path.write_text(CLAIM.format(3), encoding=encoding, newline="\r\n")
    [claim] = oscquad.list_claims(path)
    assert claim.statement == "error <= 3/kappa^p, where p = 2"


def test_mistakes_are_named():
    with pytest.raises(oscquad.InputError, match="line 5: unknown name 'q'"):
        oscquad.verify(own_claims=CLAIM.format("q"), rule=one_term)
    with pytest.raises(oscquad.InputError, match="give Path"):
        oscquad.verify(own_claims="a.claims")
    with pytest.raises(FileNotFoundError):
        oscquad.verify(own_claims=Path("absent.claims"))
    with pytest.raises(oscquad.InputError, match="precision belongs"):
        oscquad.verify("theorem-2.1", precision=50)


def test_a_rule_has_its_a_priori_bound_or_the_reason():
    inside, outside = oscquad.rule("cmfe", "exp(x)", kappa=[5, 6], n=4)
    bound = (6 + 6 / mpmath.sqrt(2 * mpmath.pi)) / mpmath.sqrt(2) / 5**5 * mpmath.e
    assert bound <= float(inside.a_priori.absolute) <= 1.15 * bound
    assert pickle.loads(pickle.dumps(inside)).a_priori == inside.a_priori
    assert outside.a_priori.absolute == Decimal("inf")
    assert "does not apply" in outside.a_priori.reason
    assert oscquad.rule("fcc", "exp(x)", kappa=5).a_priori is None


@pytest.mark.parametrize("precision", ["double", 30])
@pytest.mark.parametrize(
    ("phase", "slope"), [("abs(i*x)", 1), ("x+abs(x+i)", 1 + 1.5 / 3.25**0.5), ("3*x+abs(x-7/4)", 2)]
)
def test_an_own_rule_is_lent_the_true_slope(phase, slope, precision):
    lent = []

    def panels(problem, n):
        lent.append(float(problem.phase_derivative(1.5)))
        return oscquad.Plan(far=[(1, 2, n, 8)])

    [point] = oscquad.study(panels, "exp(x)", phase, kappa=10, n=[8], from_=1, to=2, precision=precision).points
    assert lent == [pytest.approx(slope, rel=1e-14)]
    # The run in balls has the same slopes, also at the node on the last phase's kink.
    assert point.error.rounding < 1e-12
    assert "7/4" in phase or point.error.truncation < 1e-10
