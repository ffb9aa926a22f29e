"""Random real functions that are analytic on a range, by construction.

Each carries bounds on its values. Before it becomes an argument, it is moved into the outer function's domain.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from random import Random
from typing import Literal

from flint import ctx

from .. import functions as fn
from ..formula import Formula, X, formula, log
from .numbers import between, nonzero, positive, scale

# Bounds are doubles. Each step moves them outwards by this share, which is far more than it can lose to rounding.
SLACK = 1e-12


@dataclass(frozen=True)
class Bounded:
    """A real function, and bounds on its values over the range."""

    formula: Formula
    low: float
    high: float

    @staticmethod
    def spanning(function: Formula, *extremes: float) -> Bounded:
        """Bounds a function by its extreme values."""
        low, high = min(extremes), max(extremes)
        return Bounded(function, low - SLACK * abs(low), high + SLACK * abs(high))

    def affine(self, factor: Fraction, shift: Fraction = Fraction(0)) -> Bounded:
        """Returns factor * self + shift."""
        ends = (float(factor * Fraction(end) + shift) for end in (self.low, self.high))
        return Bounded.spanning(factor * self.formula + shift, *ends)

    def within(self, low: float, high: float) -> Bounded:
        """Shrinks and shifts this function by round numbers, as far as is needed to keep it from `low` to `high`."""
        if low <= self.low and self.high <= high:
            return self
        room, width = high - low, self.high - self.low
        factor = Fraction(1) if width <= 0.8 * room else round_down(0.8 * room / width)
        shrunk = self.affine(factor)
        if low <= shrunk.low and shrunk.high <= high:
            return shrunk
        step = min(round_down(room / 20), Fraction(1, 2))
        if shrunk.low < low:
            return self.affine(factor, step * math.ceil((Fraction(low) - Fraction(shrunk.low)) / step))
        return self.affine(factor, step * math.floor((Fraction(high) - Fraction(shrunk.high)) / step))


def round_down(value: float) -> Fraction:
    """Keeps the first digit of a positive number."""
    unit = Fraction(10) ** math.floor(math.log10(value))
    return max(1, math.floor(value / unit)) * unit


@dataclass(frozen=True)
class Outer:
    """A function of x that is analytic a little beyond its domain.

    It is monotone there, or monotone in |x|, or a wave of size at most one.
    """

    formula: Formula
    low: float
    high: float
    shape: Literal["monotone", "even", "wave"] = "monotone"

    def of(self, inner: Bounded) -> Bounded:
        """Applies the function, after moving the argument into its domain."""
        u = inner.within(self.low, self.high)
        result = self.formula.at(u.formula)
        if self.shape == "wave":
            return Bounded(result, -1, 1)
        places = [u.low, u.high, 0] if self.shape == "even" and u.low < 0 < u.high else [u.low, u.high]
        return Bounded.spanning(result, *(float(self.formula.at(Fraction(place))) for place in places))


# Functions that change quickly near zero once their argument is steep.
STEPS_AND_PEAKS = (
    Outer(fn.tanh(X), -1e4, 1e4),
    Outer(fn.atan(X), -1e9, 1e9),
    Outer(fn.asinh(X), -1e9, 1e9),
    Outer(fn.erf(X), -1e3, 1e3),
    Outer(fn.erfc(X), -1e3, 1e3),
    Outer(1 / (1 + fn.exp(-X)), -1e3, 1e3),
    Outer(fn.sech(X), -1e4, 1e4, "even"),
    Outer(1 / fn.cosh(X), -1e4, 1e4, "even"),
    Outer(fn.exp(-(X**2)), -1e3, 1e3, "even"),
    Outer(1 / (1 + X**2), -1e9, 1e9, "even"),
    Outer(fn.sqrt(1 + X**2), -1e6, 1e6, "even"),
    Outer(log(1 + X**2), -1e9, 1e9, "even"),
)
OUTERS = (
    *STEPS_AND_PEAKS,
    *2 * (Outer(fn.sin(X), -60, 60, "wave"), Outer(fn.cos(X), -60, 60, "wave"), Outer(fn.exp(X), -200, 12)),
    Outer(fn.sinc(X), -60, 60, "wave"),
    Outer(fn.bessel_j(0, X), -40, 40, "wave"),
    Outer(fn.bessel_j(3, X), -40, 40, "wave"),
    Outer(fn.bessel_j(Fraction(4, 3), X), 0.1, 40, "wave"),
    Outer(fn.airy_ai(X), -15, 8, "wave"),
    Outer(fn.dawson(X), -8, 8, "wave"),
    Outer(fn.lambert_w(X), -0.35, 1e6),
    Outer(fn.log1p(X), -0.99, 1e9),
    Outer(fn.sinh(X), -12, 12),
    Outer(fn.cosh(X), -12, 12, "even"),
    Outer(fn.tan(X), -1.55, 1.55),
    Outer(fn.asin(X), -0.99, 0.99),
    Outer(fn.acos(X), -0.99, 0.99),
    Outer(fn.atanh(X), -0.99, 0.99),
    Outer(fn.acosh(X), 1.01, 1e9),
    Outer(log(X), 0.01, 1e9),
    Outer(fn.sqrt(X), 0.01, 1e9),
    Outer(1 / X, 0.01, 1e9),
    Outer(X ** Fraction(-2, 3), 0.01, 1e9),
    Outer(X**X, 0.5, 8),
    Outer(formula(2) ** X, -200, 20),
    Outer(X**2, -1e4, 1e4, "even"),
    Outer(X**3, -1e3, 1e3),
)


@dataclass(frozen=True)
class Composer:
    """Draws functions on one range."""

    random: Random
    start: Fraction
    end: Fraction

    def variable(self) -> Bounded:
        """Returns x."""
        return Bounded.spanning(X, float(self.start), float(self.end))

    def draw(self, depth: int) -> Bounded:
        """Returns a function that is nested `depth` deep."""
        if depth == 0:
            shift = self.random.choice((Fraction(0), nonzero(self.random)))
            return self.variable().affine(self.random.choice((Fraction(1), nonzero(self.random))), shift)
        first = self.random.choice(OUTERS).of(self.draw(depth - 1))
        joins: tuple[Callable[[Bounded, Bounded], Bounded], ...] = (self.sum, self.product, self.quotient)
        if self.random.random() < 0.5:
            return first
        return self.random.choice(joins)(first, self.draw(self.random.randrange(depth)))

    def simple(self) -> Formula:
        """Returns a function with at most one level of calls."""
        return self.draw(self.random.choice((0, 1, 1))).formula

    def above_zero(self) -> Formula:
        """Returns a simple function that is at least 1/2."""
        return self.draw(self.random.randint(0, 1)).within(0.5, 1e6).formula

    def steep(self) -> Bounded:
        """Returns a step or a peak inside the range."""
        slope = scale(self.random, 1, 3) * positive(self.random)
        inner = self.variable().affine(slope, -slope * between(self.random, self.start, self.end))
        outer = self.random.choice(STEPS_AND_PEAKS)
        # Shrinking about the origin keeps the feature where it is, which a shift would not.
        excess = max(-inner.low, inner.high) / outer.high
        return outer.of(inner.affine(round_down(0.8 / excess)) if excess > 0.8 else inner)

    def sum(self, u: Bounded, v: Bounded) -> Bounded:
        """Returns u + v; or u if they may cancel everywhere, which would make the derivative of sinc 0/0."""
        total = u.formula + v.formula
        with ctx.workprec(128):
            if total.at(self.start + (self.end - self.start) * Fraction(377, 997)).ball().contains(0):
                return u
        return Bounded.spanning(total, u.low + v.low, u.high + v.high)

    def product(self, u: Bounded, v: Bounded) -> Bounded:
        """Returns u * v."""
        return Bounded.spanning(u.formula * v.formula, *(p * q for p in (u.low, u.high) for q in (v.low, v.high)))

    def quotient(self, u: Bounded, v: Bounded) -> Bounded:
        """Returns u / v, after moving v above zero."""
        v = v.within(0.1, 1e9)
        return Bounded.spanning(u.formula / v.formula, *(p / q for p in (u.low, u.high) for q in (v.low, v.high)))
