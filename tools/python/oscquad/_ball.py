"""Proved real numbers. Proof of the conversions: docs/proofs.md, `python-balls`."""

import decimal
import importlib
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Self

from . import _core
from ._arguments import Writer
from ._exact import NOT_FINITE, Exact
from ._stored import Stored

# The library's exponents have no limit, but Decimal's do.
_MOST_EXPONENT = decimal.MAX_EMAX // 10
_TINY = Decimal(f"1e-{_MOST_EXPONENT}")
_HUGE = Decimal(f"1e{_MOST_EXPONENT}")
_INFINITY = Decimal("inf")


def _overflow(text: str) -> int:
    """Return 1 for scientific notation that is above _HUGE in size, -1 below _TINY, and otherwise 0."""
    exponent = Decimal(text.partition("e")[2] or 0)
    return (exponent > _MOST_EXPONENT) - (exponent < -_MOST_EXPONENT)


def upper_bound(text: str) -> Decimal:
    """Read a number that is not negative, rounding up if Decimal cannot hold it."""
    overflow = _overflow(text)
    return Decimal(text) if overflow == 0 else _INFINITY if overflow > 0 else _TINY


def lower_bound(text: str) -> Decimal:
    """Read a number that is not negative, rounding down if Decimal cannot hold it."""
    overflow = _overflow(text)
    return Decimal(text) if overflow == 0 else _HUGE if overflow > 0 else Decimal(0)


def optional_module(name: str, package: str) -> Any:
    """Import what only a conversion needs."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise ImportError(f"this conversion needs {package}: pip install {package}") from error


def rectangle_contains(parts: tuple[str, str, str, str], value: Exact) -> bool:
    """Decide exactly whether a number lies within the midpoint and radius of each part."""
    text = Writer().constant("the value", value)
    if text in NOT_FINITE:
        return False
    return _core.contains(parts, text)


@dataclass(frozen=True)
class Bracket(Stored):
    """Proved bounds, low <= the value <= high, on a value that is not negative. A missing bound is 0 or infinite."""

    low: Decimal
    high: Decimal

    @classmethod
    def _read(cls, reply: dict[str, str | None]) -> Self:
        return cls(lower_bound(reply["low"] or "0"), upper_bound(reply["high"] or "inf"))


@dataclass(frozen=True, repr=False)
class Ball(Stored):
    """The real interval mid ± rad, which is proved to contain a value.

    `x in ball` is decided exactly. `float(ball)` is the double nearest to the midpoint, and proves nothing.
    """

    _mid: str
    _rad: str

    @property
    def mid(self) -> Decimal:
        """The midpoint, exactly, whatever the decimal context. It is 0 if it is past the range of Decimal."""
        return Decimal(0 if _overflow(self._mid) else self._mid)

    @property
    def rad(self) -> Decimal:
        """The radius about `mid`."""
        overflow = _overflow(self._mid)
        if overflow == 0:
            return upper_bound(self._rad)
        upward = decimal.Context(3, decimal.ROUND_CEILING, decimal.MIN_EMIN, decimal.MAX_EMAX, clamp=0, traps=[])
        return _INFINITY if overflow > 0 else upward.add(upper_bound(self._rad), _TINY)

    def __contains__(self, value: Exact) -> bool:
        return rectangle_contains((self._mid, self._rad, "0", "0"), value)

    def __float__(self) -> float:
        return float(self._mid)

    def __str__(self) -> str:
        if self._rad == "0":
            return self._mid
        return f"[+/- {self._rad}]" if self._mid == "0" else f"[{self._mid} +/- {self._rad}]"

    def __repr__(self) -> str:
        return f"<Ball {self}>"

    def _in_binary(self) -> tuple[tuple[int, int], tuple[int, int]]:
        mid, mid_exponent, rad, rad_exponent = (int(word, 16) for word in _core.in_binary(self._mid, self._rad).split())
        return (mid, mid_exponent), (rad, rad_exponent)

    def to_mpmath(self) -> Any:
        """Return an `mpmath.iv.mpf` that contains the ball and is hardly wider, whatever `iv.prec` is."""
        mpmath = optional_module("mpmath", "mpmath")
        if self._rad == "inf":
            return mpmath.iv.mpf(["-inf", "inf"])
        raw = mpmath.libmp
        mid, rad = (raw.from_man_exp(*number) for number in self._in_binary())
        bits = 4 * len(self._mid + self._rad) + 64
        ends = raw.mpf_sub(mid, rad, bits, raw.round_floor), raw.mpf_add(mid, rad, bits, raw.round_ceiling)
        return mpmath.iv.make_mpf(ends)

    def to_flint(self) -> Any:
        """Return a `flint.arb` that contains the ball and is hardly wider, whatever `ctx.prec` is."""
        flint = optional_module("flint", "python-flint")
        return flint.arb(0, "inf") if self._rad == "inf" else flint.arb(*self._in_binary())
