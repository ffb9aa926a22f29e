"""Proved values of integrals."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal, Self, Unpack, overload

from . import _core
from ._arguments import Many, default, nested
from ._ball import Ball, optional_module, rectangle_contains, upper_bound
from ._errors import refusal, warn_of
from ._exact import Exact
from ._problem import Batch, Problem, ProblemKeywords
from ._stored import Stored


class _Keywords(ProblemKeywords, total=False):
    digits: int
    abs_tol: Exact
    time_limit: float
    explain: bool
    threads: int | None


@dataclass(frozen=True)
class Step(Stored):
    """One stretch of the path of integration, and what it added to the radius. It describes, and proves nothing."""

    method: str
    from_: str
    to: str
    evaluations: int
    truncation: Decimal
    rounding: Decimal

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        return cls._of(reply, truncation=upper_bound(reply["truncation"]), rounding=upper_bound(reply["rounding"]))


@dataclass(frozen=True)
class Explanation(Stored):
    """The attempt that gave a result, which was the last of `passes`."""

    steps: tuple[Step, ...]
    working_bits: int
    passes: int

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        return cls._of(reply, steps=tuple(map(Step._read, reply["steps"])))


@dataclass(frozen=True, repr=False)
class Enclosure(Stored):
    """A proved result: the balls `real` and `imag` contain the parts of the integral.

    `complex(r)` and `float(r)` round the midpoint, and `z in r` is decided exactly. Asking a refused result for its
    value in any way raises Refused.

    Attributes:
        status: "certified" if the goal is met, "partial" for a true enclosure that is wider, or "refused".
        reason: Why the result is partial or refused.
        diverges: Whether it is refused because the integral is proved to diverge.
        evaluations: Of the integrand, at points and on boxes.
        seconds: The time that it took.
        explanation: The path of integration, if `explain` was set.
    """

    status: Literal["certified", "partial", "refused"]
    _parts: tuple[str, str, str, str]
    reason: str
    diverges: bool
    evaluations: int
    seconds: float = field(compare=False)
    explanation: Explanation | None

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        explanation = Explanation._read(reply["explanation"]) if "explanation" in reply else None
        parts = tuple(
            text for part in ("re", "im") for text in (reply[part]["mid"] or "0", reply[part]["rad"] or "inf")
        )
        return cls._of(reply, _parts=parts, diverges=bool(reply["diverges"]), explanation=explanation)

    def _enclosed(self) -> tuple[str, str, str, str]:
        if self.status == "refused":
            raise refusal(self.reason, diverges=self.diverges)
        return self._parts

    @property
    def real(self) -> Ball:
        """The real part."""
        return Ball(*self._enclosed()[:2])

    @property
    def imag(self) -> Ball:
        """The imaginary part."""
        return Ball(*self._enclosed()[2:])

    def _is_real(self) -> bool:
        return self._enclosed()[2:] == ("0", "0")

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __float__(self) -> float:
        if not self._is_real():
            raise TypeError("the integral is not proved to be real; use complex(r) or float(r.real)")
        return float(self.real)

    def __contains__(self, value: Exact) -> bool:
        return rectangle_contains(self._enclosed(), value)

    def __str__(self) -> str:
        if self.status == "refused":
            return f"refused: {self.reason}"
        return str(self.real) if self._is_real() else f"{self.real} + {self.imag}*i"

    def __repr__(self) -> str:
        return f"<Enclosure {self}>" if self.status == "refused" else f"<Enclosure {self.status}: {self}>"

    def to_mpmath(self) -> Any:
        """Return an `mpmath.iv.mpc` that contains both balls, whatever `iv.prec` is."""
        return optional_module("mpmath", "mpmath").iv.make_mpc(
            (self.real.to_mpmath()._mpi_, self.imag.to_mpmath()._mpi_)
        )

    def to_flint(self) -> Any:
        """Return a `flint.acb` that contains both balls, whatever `ctx.prec` is."""
        return optional_module("flint", "python-flint").acb(self.real.to_flint(), self.imag.to_flint())


@overload
def integrate(  # type: ignore[overload-overlap]
    amplitude: Problem | Exact, phase: Exact | None = None, *, kappa: Many, **keywords: Unpack[_Keywords]
) -> list[Enclosure]: ...
@overload
def integrate(  # type: ignore[overload-overlap]
    amplitude: Problem | Exact, phase: Exact | None, kappa: Many, **keywords: Unpack[_Keywords]
) -> list[Enclosure]: ...
@overload
def integrate(
    amplitude: Problem | Exact, phase: Exact | None = None, kappa: Exact | None = None, **keywords: Unpack[_Keywords]
) -> Enclosure: ...
def integrate(
    amplitude: Problem | Exact,
    phase: Exact | None = None,
    kappa: Exact | Many | None = None,
    *,
    digits: int = default("integrate", "digits"),
    abs_tol: Exact = default("integrate", "abs_tol"),
    time_limit: float = default("problem", "time_limit"),
    explain: bool = False,
    threads: int | None = None,
    **problem: Unpack[ProblemKeywords],
) -> Enclosure | list[Enclosure]:
    """Enclose the integral of amplitude(x) · kernel(kappa · phase(x)), with a proof.

    Args:
        amplitude: f, or a Problem.
        phase: g.
        kappa: One value, or a sequence or array, which gives a list.
        digits: The goal: both radii at most 10^-digits · |I|.
        abs_tol: Radii of at most this also meet the goal. An integral that is zero needs it.
        time_limit: In seconds, for each result.
        explain: Whether to fill the result's `explanation`.
        threads: How many results of a list are computed at once; by default, one for each core.
        **problem: from_, to, kernel, points and params, as for Problem.

    Returns:
        An Enclosure. A partial one comes with an AccuracyWarning, and so do the refused members of a list.

    Raises:
        InputError: The input is malformed.
        Refused: A single integral could not be enclosed. Diverges is the subclass for a proved divergence.
    """
    batch = Batch(amplitude, phase, kappa, problem)
    batch.require_formulas("integrate")
    request = batch.request(
        "integrate", digits=digits, abs_tol=abs_tol, time_limit=time_limit, explain=explain, threads=threads
    )
    results = [Enclosure._read(reply) for reply in _core.integrate(request)]
    if not batch.shape and results[0].status == "refused":
        raise refusal(results[0].reason, diverges=results[0].diverges)
    warn_of(["" if result.status == "certified" else f"{result.status}: {result.reason}" for result in results])
    return nested(results, batch.shape)
