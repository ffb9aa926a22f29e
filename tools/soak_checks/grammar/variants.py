"""Other ways to state an integral, which keep its value or its divergence."""

import math
from dataclasses import replace
from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import ZERO, Formula, X, log
from ..integral import INFINITY, MINUS_INFINITY, Infinity, Integral, Limit
from .numbers import between, nonzero


def substituted(original: Integral, old_variable: Formula, start: Limit, end: Limit) -> Integral:
    """Writes the old variable as a monotone function of the new one, which runs from `start` to `end`."""
    amplitude = original.amplitude.at(old_variable) * old_variable.derivative()
    wave = original.wave and replace(original.wave, phase=original.wave.phase.at(old_variable))
    return replace(original, amplitude=amplitude, start=start, end=end, wave=wave)


def change_variable(random: Random, original: Integral) -> Integral:
    """Substitutes a linear function; or, on a range with no negative part, a square, a reciprocal or an exponential."""
    limits = (original.start, original.end)
    kind = random.choice(("linear", "square", "reciprocal", "exponential")) if float(original.start) >= 0 else "linear"
    if kind == "square":
        return substituted(original, X**2, *(t if isinstance(t, Infinity) or t == ZERO else fn.sqrt(t) for t in limits))
    if kind == "reciprocal":
        ends = (ZERO if isinstance(t, Infinity) else INFINITY if t == ZERO else 1 / t for t in limits)
        return substituted(original, 1 / X, *ends)
    if kind == "exponential":
        ends = (t if isinstance(t, Infinity) else MINUS_INFINITY if t == ZERO else log(t) for t in limits)
        return substituted(original, fn.exp(X), *ends)
    slope, shift = nonzero(random), random.choice((0, nonzero(random)))
    turn = 1 if slope > 0 else -1
    ends = (Infinity(turn * t.direction) if isinstance(t, Infinity) else (t - shift) / slope for t in limits)
    return substituted(original, slope * X + shift, *ends)


def cut(random: Random, original: Integral) -> Integral:
    """Adds up to three points inside the range."""
    low, high = sorted((float(original.start), float(original.end)))
    low = low if math.isfinite(low) else min(high, 0) - 10
    high = high if math.isfinite(high) else max(low, 0) + 10
    points = {
        between(random, Fraction(low), Fraction(high)).limit_denominator(1000) for _ in range(random.randint(1, 3))
    }
    margin = (high - low) / 1000
    return replace(original, points=tuple(point for point in sorted(points) if low + margin < point < high - margin))


def restate(random: Random, integral: Integral) -> Integral:
    """Applies each variant with some probability."""
    if random.random() < 0.15:
        integral = change_variable(random, integral)
    if integral.wave and random.random() < 0.4:
        integral = replace(integral, amplitude=integral.amplitude * integral.wave.whole(), wave=None)
    if random.random() < 0.1:
        integral = cut(random, integral)
    if random.random() < 0.1:
        value = None if integral.value is None else -integral.value
        integral = replace(integral, start=integral.end, end=integral.start, value=value)
    return integral
