"""Judges values that another program computed."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, Self, Unpack, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import Many, Writer, as_array, default
from ._ball import Bracket
from ._errors import InputError
from ._exact import NOT_FINITE, Exact
from ._integrate import Enclosure
from ._problem import Batch, Problem, ProblemKeywords
from ._rule import RuleResult
from ._stored import Stored
from ._sweep import SweepResult

_DECIMAL = re.compile(r"\s*[-+]?\d*\.(\d+)(?:[eE]([-+]?\d{1,9}))?\s*")
_NOT_FINITE = re.compile(r"\s*[-+]?(nan|inf|infinity)\s*", re.IGNORECASE)
_FAILURES_SHOWN = 10


class _Keywords(ProblemKeywords, total=False):
    tol: Exact
    abs_tol: Exact
    time_limit: float
    threads: int | None


@dataclass(frozen=True)
class Condition(Stored):
    """Estimates of the factor by which a relative change of kappa or of a limit grows. None where none was found.

    Attributes:
        attainable_digits: The digits that survive when all three, and the result, are rounded to doubles.
    """

    kappa: float | None
    from_: float | None
    to: float | None
    attainable_digits: float | None


@dataclass(frozen=True, repr=False)
class Judgement(Stored):
    """The judgement on one value. It is true if the value passed, so it suits `assert`.

    Attributes:
        verdict: "pass" and "fail" are proved; "undecided" is neither.
        absolute_error: Proved bounds on |value - I|.
        relative_error: Proved bounds on that, divided by |I|.
        correct_digits: A proved lower bound on -log10 of the relative error, in tenths.
        honest: Whether the claimed error covers the true one. None if none was claimed, or it is undecided.
        condition: How many digits the problem allows in double. It is not proved.
        cause: The likely reason for a failure. It is a diagnosis, not a proof.
        reason: Why the value did not pass.
        reference: The enclosure of the integral that decided.
        summary: All this in one line.
    """

    verdict: Literal["pass", "fail", "undecided"]
    absolute_error: Bracket
    relative_error: Bracket
    correct_digits: float
    honest: bool | None
    condition: Condition
    cause: Literal["none", "not_finite", "conjugate", "one_part", "printing", "conditioning", "method"]
    reason: str
    reference: Enclosure
    summary: str

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        errors = {name: Bracket._read(reply[name]) for name in ("absolute_error", "relative_error")}
        return cls._of(
            reply,
            correct_digits=reply["correct_digits"] or 0.0,
            condition=Condition(**reply["condition"], attainable_digits=reply["attainable_digits"]),
            cause=reply["cause"] or "none",
            reference=Enclosure._read(reply["reference"]),
            **errors,
        )

    def __bool__(self) -> bool:
        return self.verdict == "pass"

    def __str__(self) -> str:
        return self.summary

    def __repr__(self) -> str:
        return f"<Judgement {self}>"


@dataclass(frozen=True, repr=False)
class Judgements(Stored):
    """The judgements on an array of values. It is true if there are some and all passed, and prints as a summary.

    Indexing works as on an array of this `shape`. `len` and iteration take every Judgement, in the order of `rows`.
    """

    rows: tuple[Judgement, ...]
    shape: tuple[int, ...]

    def _column(self, name: str, kind: type) -> NDArray[Any]:
        return np.array([getattr(row, name) for row in self.rows], dtype=kind).reshape(self.shape)

    @property
    def verdict(self) -> NDArray[np.str_]:
        """The verdict on each value."""
        return self._column("verdict", str)

    @property
    def passed(self) -> NDArray[np.bool_]:
        """Whether each value passed."""
        return np.asarray(self.verdict == "pass")

    @property
    def correct_digits(self) -> NDArray[np.float64]:
        """The proved digits of each value."""
        return self._column("correct_digits", float)

    @property
    def honest(self) -> NDArray[np.object_]:
        """True, False or None for each claimed error."""
        return self._column("honest", object)

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[Judgement]:
        return iter(self.rows)

    def __getitem__(self, index: Any) -> Any:
        places = np.arange(len(self.rows)).reshape(self.shape)[index]
        if places.ndim == 0:
            return self.rows[places]
        return Judgements(tuple(self.rows[place] for place in places.flat), places.shape)

    def __bool__(self) -> bool:
        return bool(self.rows) and all(self.rows)

    def _headline(self) -> str:
        counts = Counter(row.verdict for row in self.rows)
        line = f"{counts['pass']} pass, {counts['fail']} fail, {counts['undecided']} undecided"
        if self.rows:
            line += f"; {self.correct_digits.min():.1f} to {self.correct_digits.max():.1f} correct digits"
        if dishonest := sum(row.honest is False for row in self.rows):
            line += f"; {dishonest} with more error than was claimed"
        return line

    def __str__(self) -> str:
        faults = [(at, row) for at, row in zip(np.ndindex(self.shape), self.rows, strict=True) if not row]
        lines = [self._headline(), *(f"  {list(at)}: {row}" for at, row in faults[:_FAILURES_SHOWN])]
        if len(faults) > _FAILURES_SHOWN:
            lines.append(f"  and {len(faults) - _FAILURES_SHOWN} more")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Judgements {self._headline()}>"


def _row(value: object, error: object, writer: Writer) -> tuple[str | None, str | None, str | None]:
    """Write a value, its last printed place, and its claimed error."""
    if isinstance(value, RuleResult):
        is_double = value.parameters["precision"] == "double"
        value = value.value if is_double else f"{value.real} + ({value.imag})*i"
    if isinstance(value, str) and _NOT_FINITE.fullmatch(value):
        value = "nan"
    text = writer.constant("values", value)
    printed = _DECIMAL.fullmatch(text) if isinstance(value, str | Decimal) else None
    last_place = f"1e{int(printed[2] or 0) - len(printed[1])}" if printed else None
    claimed = None if error is None else writer.constant("error", error)
    # A program that gives NaN or infinity as its error claims nothing.
    return None if text in NOT_FINITE else text, last_place, None if claimed in ("inf", "nan") else claimed


@overload
def check(  # type: ignore[overload-overlap]
    values: Many | SweepResult,
    amplitude: Problem | Exact,
    phase: Exact | None = None,
    kappa: Exact | Many | None = None,
    *,
    error: Exact | Many | None = None,
    **keywords: Unpack[_Keywords],
) -> Judgements: ...
@overload
def check(
    values: Exact,
    amplitude: Problem | Exact,
    phase: Exact | None = None,
    kappa: Exact | None = None,
    *,
    error: Exact | None = None,
    **keywords: Unpack[_Keywords],
) -> Judgement: ...
@overload
def check(
    values: Exact,
    amplitude: Problem | Exact,
    phase: Exact | None = None,
    kappa: Exact | Many | None = None,
    *,
    error: Exact | Many | None = None,
    **keywords: Unpack[_Keywords],
) -> Judgements: ...
def check(
    values: Exact | Many | SweepResult,
    amplitude: Problem | Exact,
    phase: Exact | None = None,
    kappa: Exact | Many | None = None,
    *,
    error: Exact | Many | None = None,
    tol: Exact = default("check", "tol"),
    abs_tol: Exact = default("check", "abs_tol"),
    time_limit: float = default("problem", "time_limit"),
    threads: int | None = None,
    **problem: Unpack[ProblemKeywords],
) -> Judgement | Judgements:
    """Judge computed values against proved enclosures of the integral.

    Args:
        values: One value, an array, or a SweepResult, which brings its kappa. They are taken exactly, and a NaN or an
            infinity fails.
        amplitude: f, or a Problem.
        phase: g.
        kappa: One value or an array. It is broadcast with `values` and `error`.
        error: The absolute errors that the other program claimed. They decide `honest`, not the verdict.
        tol: A value passes if its error is at most tol · |I|...
        abs_tol: ...or at most this.
        time_limit: In seconds, for each value.
        threads: How many values are judged at once; by default, one for each core.
        **problem: from_, to, kernel, points and params, as for Problem.

    Returns:
        A Judgement if nothing is an array, and otherwise Judgements. Either is true only if every value passed.

    Raises:
        InputError: The input is malformed, the shapes do not match, or there is no value to judge.
    """
    if kappa is None and isinstance(values, SweepResult):
        kappa = values.kappa
    batch = Batch(amplitude, phase, kappa, problem)
    batch.require_formulas("check")
    columns = as_array(values), as_array(error), as_array(batch.kappas).reshape(batch.shape)
    try:
        computed, claimed, kappas = np.broadcast_arrays(*columns)
    except ValueError:
        shapes = "values {}, error {} and kappa {}".format(*(column.shape for column in columns))
        raise InputError(f"the shapes do not match: {shapes}") from None
    if computed.size == 0:
        raise InputError("there are no values to check")
    request = batch.request("check", tol=tol, abs_tol=abs_tol, time_limit=time_limit, threads=threads)
    rows = [_row(value, claim, batch.writer) for value, claim in zip(computed.flat, claimed.flat, strict=True)]
    judgements = tuple(map(Judgement._read, _core.check(request | {"kappa": list(kappas.flat)}, rows)))
    return Judgements(judgements, computed.shape) if computed.shape else judgements[0]
