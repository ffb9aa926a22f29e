"""The quadrature rules."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, Self, TypeAlias, TypedDict, Unpack, cast, overload

from . import _core
from ._arguments import Many, default, nested
from ._ball import upper_bound
from ._callables import Guard
from ._errors import InputError, warn_of
from ._exact import Exact
from ._problem import Batch, Formula, Problem, ProblemKeywords, has_callables
from ._stored import Stored

Name: TypeAlias = Literal["auto", "cmfp", "cmfe", "fcc", "cfcc", "filon"]


class _Parameters(TypedDict, total=False):
    tol: Exact | None
    form: Literal["smooth", "singular"] | None
    n: int | None
    m: int | None
    s: int | None
    gauss_points: int | None
    mu: Exact | None
    stationary_order: int | None
    gamma: Exact | None
    epsilon: Exact | None
    nodes: Literal["lobatto", "equispaced"] | None
    grading: Exact | None
    first_panel: Literal["zero", "linear"] | None
    plain_below: Exact | None
    end: Literal["from", "to"] | None


class _Rest(ProblemKeywords, _Parameters, total=False):
    pass


class _Keywords(_Rest, total=False):
    precision: Literal["double", "quad"] | int
    check: bool
    time_limit: float
    threads: int | None


def _with_values(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in fields.items() if value is not None}


@dataclass(frozen=True)
class ErrorBounds(Stored):
    """Proved upper bounds on the errors of a rule's value. One that could not be proved is infinite.

    Attributes:
        total: From the value to the integral. The automatic rule has only this one.
        truncation: From the rule's exact output to the integral.
        rounding: From the value to the rule's exact output.
    """

    total: Decimal
    truncation: Decimal
    rounding: Decimal

    @classmethod
    def _read(cls, reply: dict[str, str]) -> Self:
        return cls(**{name: upper_bound(text) for name, text in reply.items()})


@dataclass(frozen=True)
class APrioriBound(Stored):
    """What the paper's theorems, with explicit constants, promise for the truncation.

    Attributes:
        relative: A proved upper bound, relative to |I|. It is infinite if there is none.
        absolute: The same bound, undivided.
        source: The claims that it is the sum of.
        reason: Why there is none, such as a hypothesis that fails; empty if there is one.
    """

    relative: Decimal
    absolute: Decimal
    source: str
    reason: str

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        bounds = {name: upper_bound(reply[name] or "inf") for name in ("relative", "absolute")}
        return cls._of(reply, source=reply["source"] or "", **bounds)


@dataclass(frozen=True)
class RulePiece(Stored):
    """A part of the range that meets the paper's hypotheses, and the parameters used on it."""

    from_: str
    to: str
    graded_end: str
    evaluations: int
    parameters: dict[str, Any]

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        used = {name: value for name, value in _with_values(reply).items() if name not in cls.__annotations__}
        return cls._of(reply, parameters=used)


@dataclass(frozen=True, repr=False)
class RuleResult(Stored):
    """A rule's approximation. Only `error`, `absolute_error` and `a_priori` are proved.

    Attributes:
        real: The real part, with enough digits to recover the number that the arithmetic produced.
        imag: The imaginary part, likewise.
        evaluations: Of the amplitude.
        seconds: The time that the rule took, without the proof.
        parameters: The rule, the precision, and each parameter on which all pieces agree.
        pieces: How one of the paper's rules cut the range.
        reason: Why the result falls short; empty if it does not.
        error: Proved bounds relative to |I|. None for a callable, or with check=False.
        absolute_error: The same bounds, undivided.
        status: Of the automatic rule: "converged", "precision_limit" or "evaluation_limit".
        error_estimate: The automatic rule's estimate, relative to |I|. It is not proved.
        absolute_error_estimate: The same estimate, undivided.
        a_priori: For "cmfp" and "cmfe", beside `error`.
    """

    real: Decimal
    imag: Decimal
    evaluations: int
    seconds: float = field(compare=False)
    parameters: dict[str, Any]
    pieces: tuple[RulePiece, ...]
    reason: str = ""
    error: ErrorBounds | None = None
    absolute_error: ErrorBounds | None = None
    status: Literal["converged", "precision_limit", "evaluation_limit"] | None = None
    error_estimate: Decimal | None = None
    absolute_error_estimate: Decimal | None = None
    a_priori: APrioriBound | None = field(default=None, compare=False)

    @property
    def value(self) -> complex:
        """The value in double, as is `complex(r)`. At a higher precision, `error` does not cover this rounding."""
        return complex(float(self.real), float(self.imag))

    def __complex__(self) -> complex:
        return self.value

    def __float__(self) -> float:
        if self.imag != 0:
            raise TypeError("the value is not real; use complex(r) or float(r.real)")
        return float(self.real)

    def __str__(self) -> str:
        return f"{self.real:g} {'-' if self.imag.is_signed() else '+'} {self.imag.copy_abs():g}*i"

    def __repr__(self) -> str:
        if self.error is not None and self.error.total.is_finite():
            accuracy = f"proved relative error <= {self.error.total:g}"
        elif self.error_estimate is not None:
            accuracy = f"estimated relative error {self.error_estimate:g} (not proved)"
        else:
            accuracy = "no proved relative error"
        return f"<RuleResult {self.parameters['rule']}: {self}, {accuracy}, {self.evaluations} evaluations>"


def _read_result(reply: dict[str, Any], precision: object) -> RuleResult:
    parameters: dict[str, Any] = _with_values(reply["parameters"]) | {"precision": precision}
    pieces = tuple(map(RulePiece._read, parameters.pop("pieces", ())))
    if "tol" in parameters:
        parameters["tol"] = Decimal(parameters["tol"])
    estimates = {name: Decimal(reply[name]) for name in ("error_estimate", "absolute_error_estimate") if name in reply}
    bounds = {name: ErrorBounds._read(reply[name]) for name in ("error", "absolute_error") if name in reply}
    real, imag = (Decimal(reply[part]) or Decimal(0) for part in ("re", "im"))
    a_priori = APrioriBound._read(reply["a_priori"]) if "a_priori" in reply else None
    return RuleResult._of(
        reply, real=real, imag=imag, parameters=parameters, pieces=pieces, a_priori=a_priori, **estimates, **bounds
    )


@overload
def rule(  # type: ignore[overload-overlap]
    name: Name,
    amplitude: Problem | Formula,
    phase: Formula | None = None,
    *,
    kappa: Many,
    **keywords: Unpack[_Keywords],
) -> list[RuleResult]: ...
@overload
def rule(  # type: ignore[overload-overlap]
    name: Name, amplitude: Problem | Formula, phase: Formula | None, kappa: Many, **keywords: Unpack[_Keywords]
) -> list[RuleResult]: ...
@overload
def rule(
    name: Name,
    amplitude: Problem | Formula,
    phase: Formula | None = None,
    kappa: Exact | None = None,
    **keywords: Unpack[_Keywords],
) -> RuleResult: ...
def rule(
    name: Name,
    amplitude: Problem | Formula,
    phase: Formula | None = None,
    kappa: Exact | Many | None = None,
    *,
    precision: Literal["double", "quad"] | int = default("rule", "precision"),
    check: bool = True,
    time_limit: float = default("problem", "time_limit"),
    threads: int | None = None,
    **keywords: Unpack[_Rest],
) -> RuleResult | list[RuleResult]:
    """Approximate the integral with a quadrature rule, and prove its error if the problem is made of formulas.

    Args:
        name: "auto", which adapts itself to `tol`; Ma & Xu's "cmfp" or "cmfe"; Filon-Clenshaw-Curtis, "fcc" or
            "cfcc"; or "filon", on n equal panels.
        amplitude: f, as a formula or a callable on floats, or a Problem.
        phase: g, as a formula, or as a callable together with `phase_derivative`.
        kappa: One value, or a sequence or array, which gives a list.
        precision: "double", "quad" or a number of decimal digits. A callable needs "double".
        check: Whether to prove the error, which usually costs far more than the rule.
        time_limit: In seconds, for each result.
        threads: How many results of a list are computed at once, for formulas; by default, one for each core.
        **keywords: from_, to, kernel, points, params and phase_derivative, as for Problem. For "auto", the relative
            tolerance tol. For the others, the paper's parameters: form, n, m, s, gauss_points, mu, stationary_order,
            gamma, epsilon, nodes, grading, first_panel and plain_below. With a callable these rules take the range
            as one piece, so state mu and stationary_order, and end="to" if they apply to the upper limit.

    Returns:
        A RuleResult, with an AccuracyWarning if it has a `reason`.

    Raises:
        InputError: The input is malformed, breaks a hypothesis of the rule, or passes a limit of size or time.
    """
    problem = {key: value for key, value in keywords.items() if key not in _Parameters.__annotations__}
    batch = Batch(amplitude, phase, kappa, cast(ProblemKeywords, problem))
    own = {key: value for key, value in keywords.items() if key not in problem}
    request = batch.request(
        "rule", name=str(name), precision=precision, no_check=not check, time_limit=time_limit, threads=threads, **own
    )
    if "end" in request and (name == "auto" or not has_callables(batch.problem)):
        raise InputError("end belongs to the paper's rules on a callable; elsewhere the singular ends are found")
    shown = precision if isinstance(precision, str) else int(precision)
    results = [_read_result(reply, shown) for reply in Guard(batch.problem).run(_core.rule, request)]
    warn_of([result.reason for result in results])
    return nested(results, batch.shape)
