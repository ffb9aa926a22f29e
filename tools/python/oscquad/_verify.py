"""Checks the claims of Ma & Xu's paper, or the caller's."""

import codecs
import os
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal, Self, TypeAlias

from . import _core
from ._arguments import Many, Params, Writer, default, is_function
from ._ball import Bracket, upper_bound
from ._errors import InputError
from ._exact import Exact
from ._own_rule import Adapter, OwnRule
from ._problem import Problem, own_fields
from ._stored import Stored

Verdict: TypeAlias = Literal["proved", "refuted", "undecided", "consistent", "inconsistent", "outside-hypotheses"]
Grid: TypeAlias = Exact | Many | None
OwnClaims: TypeAlias = str | os.PathLike[str]


@dataclass(frozen=True)
class ClaimSummary(Stored):
    """A claim, of the paper or of your own.

    Attributes:
        expected: The verdict on the built-in problems. A result for other problems or grids has none.
        sampled: Whether the bound has an unnamed constant c, so that it can only be found consistent.
    """

    id: str
    title: str
    statement: str
    expected: Verdict | None
    sampled: bool

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        return cls._of(reply, id=reply["claim"])


@dataclass(frozen=True)
class ClaimPoint(Stored):
    """One point of a grid: the left-hand side, the right-hand side with c = 1, and their quotient.

    Attributes:
        position: The value of the variable that the series varies.
        verdict: None where a sampled claim was measured, since one point says nothing about it.
    """

    parameters: str
    position: float
    measured: Bracket
    bound: Bracket
    ratio: Bracket
    verdict: Verdict | None
    reason: str

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        brackets = {name: Bracket._read(reply[name]) for name in ("measured", "bound", "ratio")}
        verdict = None if reply["verdict"] == "measured" else reply["verdict"]
        return cls._of(reply, position=float(reply["position"]), verdict=verdict, **brackets)


@dataclass(frozen=True)
class Rates(Stored):
    """Slopes on log-log axes or, if `per_step`, factors for each unit step. They are fitted, and prove nothing."""

    observed: float
    stated: float
    per_step: bool


@dataclass(frozen=True)
class ClaimSeries(Stored):
    """Points that differ in one variable. `constant` is a proved upper bound on their ratios."""

    problem: str
    variable: str
    points: tuple[ClaimPoint, ...]
    verdict: Verdict
    reason: str
    constant: Decimal
    rates: Rates | None

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        points = tuple(map(ClaimPoint._read, reply["points"]))
        rates = reply["rate"] and Rates._of(reply["rate"], per_step=reply["rate"]["kind"] == "factor")
        return cls._of(reply, points=points, constant=upper_bound(reply["constant"] or "inf"), rates=rates)


@dataclass(frozen=True, repr=False)
class ClaimResult(Stored):
    """The verdict on a claim. It is true if it `passed`.

    Attributes:
        verdict: "proved" and "refuted" are conclusions of ball arithmetic about the points of the grid. "consistent"
            and "inconsistent" describe a trend, and prove nothing.
        passed: Whether the expected verdict came out or, if none is expected, nothing is undecided or speaks against
            the claim.
        constant: A proved upper bound on the ratios of all series.
    """

    claim: ClaimSummary
    verdict: Verdict
    passed: bool
    reason: str
    constant: Decimal
    series: tuple[ClaimSeries, ...]

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        claim, series = ClaimSummary._read(reply["claim"]), tuple(map(ClaimSeries._read, reply["series"]))
        return cls._of(reply, claim=claim, constant=upper_bound(reply["constant"] or "inf"), series=series)

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        expected = "" if self.claim.expected is None else f", expected {self.claim.expected}"
        return f"<ClaimResult {self.claim.id}: {self.verdict}{expected}>"


def _text_of(own_claims: OwnClaims | None) -> str | None:
    if own_claims is None:
        return None
    if isinstance(own_claims, str):
        if own_claims.strip() and not any(mark in own_claims for mark in ("\n", ": ")):
            raise InputError(f"own_claims is the text of the claims; for a file, give Path({own_claims!r})")
        return own_claims
    data = Path(own_claims).read_bytes()
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if is_wide else "utf-8", errors="replace")


def list_claims(own_claims: OwnClaims | None = None) -> list[ClaimSummary]:
    """Name and state the claims that `verify` checks: the paper's, or those in a text or a file of your own."""
    return [ClaimSummary._read(reply) for reply in _core.list_claims(_text_of(own_claims))]


def _fields_of(problem: Problem) -> dict[str, Any]:
    if problem.kernel != "exp" or problem.points:
        raise InputError("the claims are about the kernel exp only, and take no points")
    return own_fields(problem)


def verify(
    claims: str | Iterable[str] | None = None,
    amplitude: Problem | Exact | None = None,
    phase: Exact | None = None,
    kappa: Grid = None,
    *,
    from_: Exact | None = None,
    to: Exact | None = None,
    params: Params | None = None,
    n: Grid = None,
    m: Grid = None,
    s: Grid = None,
    mu: Grid = None,
    gamma: Grid = None,
    epsilon: Grid = None,
    nodes: Literal["lobatto", "equispaced"] | None = None,
    large: bool = False,
    own_claims: OwnClaims | None = None,
    rule: OwnRule | None = None,
    precision: Literal["double", "quad"] | int | None = None,
    time_limit: float = default("problem", "time_limit"),
    threads: int | None = None,
) -> list[ClaimResult]:
    """Check claims of Ma & Xu's paper, or your own. Whatever is not given is the claim's own.

    Args:
        claims: One id from `list_claims`, or several; by default, all.
        amplitude: Your own f, or a Problem, in the place of the built-in problems.
        phase: Your own g.
        kappa: A grid: one value or several. So are n, m, s, mu, gamma and epsilon, the paper's parameters.
        from_: The lower limit, and the singular end.
        to: The upper limit.
        params: Named constants, as for Problem.
        nodes: The interpolation nodes. The paper's are equispaced.
        large: Whether to use longer and finer built-in grids.
        own_claims: Your own claims, in the place of the paper's: their text, or the Path of a file.
        rule: Your own rule, as for `study`, in the place of those that the claims name. It gets the variables of each
            point that it names.
        precision: That of your own rule; by default "double".
        time_limit: In seconds, for each point.
        threads: How many points are checked at once; by default, one for each core.

    Raises:
        InputError: A claim is unknown, an option is malformed, or no claim reads one of the grids.
    """
    grids = {"kappa": kappa, "n": n, "m": m, "s": s, "mu": mu, "gamma": gamma, "epsilon": epsilon}
    given: dict[str, Any] = {"phase": phase, "from_": from_, "to": to, "params": params, **grids}
    fields: dict[str, Any] = _fields_of(amplitude) if isinstance(amplitude, Problem) else {"amplitude": amplitude}
    fields |= {name: value for name, value in given.items() if value is not None}
    writer = Writer(fields.pop("params", ()))
    if functions := [name for name, value in fields.items() if is_function(value)]:
        raise TypeError(f"verify proves its results, so {functions[0]} must be a formula, not a Python callable")
    request = writer.options("verify", **fields, nodes=nodes, large=large, time_limit=time_limit, threads=threads)
    request["params"] = tuple(writer.params.items())
    ids = [claims] if isinstance(claims, str) else list(claims or ())
    if rule is None and precision is not None:
        raise InputError("precision belongs to a rule of your own; ours are checked without rounding")
    adapter = None if rule is None else Adapter(rule, precision or "double")
    return [ClaimResult._read(reply) for reply in _core.verify(request, ids, _text_of(own_claims), adapter)]
