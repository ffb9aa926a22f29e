"""Poles and cuts that lie close to the range, and that sampling would overlook."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, PI, Formula, X, formula, log
from ..integral import Integral, change, integral, of_derivative
from .compositions import Composer
from .numbers import between, nonzero, positive, scale, short_range, tiny


def gap(random: Random) -> Fraction:
    """Returns a distance from the range, from 1e-30 to 0.7."""
    return scale(random, -random.choice((3, 8, 30)), -1)


def hidden(composer: Composer, feature: Formula) -> Integral:
    """Returns the integral of the derivative of a gentle function plus a small multiple of the feature."""
    weight = composer.random.choice((1, tiny(composer.random), tiny(composer.random)))
    return of_derivative(composer.simple() + weight * feature, composer.start, composer.end)


def beside(random: Random) -> Integral:
    """A pole or a branch point just above or below the range. Its cut runs parallel to the range, or away from it."""
    start, end = short_range(random)
    t, d = X - between(random, start, end), gap(random)
    w = t + random.choice((d, -d)) * IMAGINARY
    shapes = (log(w), 1 / w, w ** nonzero(random), fn.sqrt(w), fn.atan(t / d), log(t**2 + d**2), fn.sqrt(t**2 + d**2))
    return hidden(Composer(random, start, end), random.choice(shapes))


def past_the_end(random: Random) -> Integral:
    """A pole or a branch point on the axis, just outside the range."""
    start, end = short_range(random)
    t = random.choice((X - start, end - X)) + gap(random)
    return hidden(Composer(random, start, end), random.choice((log(t), 1 / t, fn.sqrt(t), t * log(t), fn.acosh(1 + t))))


def along_a_cut(random: Random) -> Integral:
    """An argument that runs along a cut, on it or just to one side, and keeps clear of the branch points."""
    start, end = short_range(random)
    composer = Composer(random, start, end)
    u = composer.draw(random.choice((0, 0, 1))).within(1.1, 50).formula
    w = u + random.choice((0, gap(random), -gap(random))) * IMAGINARY
    either = random.choice((w, -w))
    shapes = (
        *(log(-w), fn.sqrt(-w), (-w) ** (nonzero(random) / 2), fn.bessel_j(Fraction(1, 3), -w), fn.acosh(-w)),
        *(fn.asin(either), fn.acos(either), fn.atanh(either), fn.acosh(1 / either)),
        *(fn.atan(IMAGINARY * either), fn.asinh(IMAGINARY * either)),
    )
    return of_derivative(random.choice(shapes) * composer.simple(), start, end)


def across_a_cut(random: Random) -> Integral:
    """An argument that crosses the negative axis upwards. The jump of F there is no part of the integral."""
    start, end = short_range(random)
    point, r, p = between(random, start, end), random.choice((positive(random), gap(random))), nonzero(random) / 2
    w = IMAGINARY * (X - point) - r
    shape, jump = random.choice(
        ((log(w), 2 * PI * IMAGINARY), (w**p, 2 * IMAGINARY * formula(r) ** p * fn.sin(PI * p)))
    )
    weight = Composer(random, start, end).simple()
    value = change(shape * weight, start, end) - jump * weight.at(point)
    return integral((shape * weight).derivative(), start, end, value)


RECIPES = (beside, beside, beside, past_the_end, along_a_cut, along_a_cut, across_a_cut)
