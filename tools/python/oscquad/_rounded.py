"""Correctly rounded values of integrals."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, Self, Unpack, overload

from . import _core
from ._arguments import Many, default, nested
from ._errors import refusal, warn_of
from ._exact import Exact
from ._problem import Batch, Problem, ProblemKeywords
from ._stored import Stored


class _Keywords(ProblemKeywords, total=False):
    precision: Literal["double", "quad"]
    time_limit: float
    threads: int | None


@dataclass(frozen=True)
class Rounded(Stored):
    """An integral that is proved to be correctly rounded: to nearest, ties to even.

    `complex(r)` and `float(r)` raise Refused if a part that they need is missing. Of a quad, they round twice.

    Attributes:
        real: A decimal that reads back as the rounded real part, or None if that could not be proved.
        imag: The same for the imaginary part.
        reason: Why a part is missing.
        diverges: Whether the integral is proved to diverge.
    """

    real: Decimal | None
    imag: Decimal | None
    reason: str
    diverges: bool

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        return cls._of(reply, **{part: Decimal(reply[part]) if reply[part] else None for part in ("real", "imag")})

    def __complex__(self) -> complex:
        if self.real is None or self.imag is None:
            raise refusal(self.reason, diverges=self.diverges)
        return complex(float(self.real), float(self.imag))

    def __float__(self) -> float:
        value = complex(self)
        if self.imag != 0:
            raise TypeError("the integral is not real; use complex(r) or float(r.real)")
        return value.real


@overload
def rounded(  # type: ignore[overload-overlap]
    amplitude: Problem | Exact, phase: Exact | None = None, *, kappa: Many, **keywords: Unpack[_Keywords]
) -> list[Rounded]: ...
@overload
def rounded(  # type: ignore[overload-overlap]
    amplitude: Problem | Exact, phase: Exact | None, kappa: Many, **keywords: Unpack[_Keywords]
) -> list[Rounded]: ...
@overload
def rounded(
    amplitude: Problem | Exact, phase: Exact | None = None, kappa: Exact | None = None, **keywords: Unpack[_Keywords]
) -> Rounded: ...
def rounded(
    amplitude: Problem | Exact,
    phase: Exact | None = None,
    kappa: Exact | Many | None = None,
    *,
    precision: Literal["double", "quad"] = "double",
    time_limit: float = default("problem", "time_limit"),
    threads: int | None = None,
    **problem: Unpack[ProblemKeywords],
) -> Rounded | list[Rounded]:
    """Round the integral correctly, with a proof.

    Args:
        amplitude: f, or a Problem.
        phase: g.
        kappa: One value, or a sequence or array, which gives a list.
        precision: The format of IEEE 754 to round to.
        time_limit: In seconds, for each result.
        threads: How many results of a list are computed at once; by default, one for each core.
        **problem: from_, to, kernel, points and params, as for Problem.

    Raises:
        InputError: The input is malformed.
        Refused: Neither part of a single integral could be proved. Any other missing part gives an AccuracyWarning.
    """
    batch = Batch(amplitude, phase, kappa, problem)
    batch.require_formulas("rounded")
    request = batch.request("rule", precision=precision, time_limit=time_limit, threads=threads)
    results = [Rounded._read(reply) for reply in _core.rounded(request)]
    if not batch.shape and results[0].real is None and results[0].imag is None:
        raise refusal(results[0].reason, diverges=results[0].diverges)
    warn_of([result.reason for result in results])
    return nested(results, batch.shape)
