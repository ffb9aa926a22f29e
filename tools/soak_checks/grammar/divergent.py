"""Integrals that diverge by construction: one term that is not integrable, often faint, beside one that is."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, Formula, X, formula, log
from ..integral import INFINITY, Integral, Wave, integral
from .compositions import Composer
from .numbers import between, frequency, nonzero, positive, scale, short_range, tiny
from .singular import one_end, vanishing


def masked(random: Random, culprit: Formula, integrable: Formula) -> Formula:
    """Returns the term that diverges: alone, or beside an integrable one, at full strength or faintly."""
    return random.choice((culprit, integrable + culprit, integrable + tiny(random) * culprit))


def pole(random: Random) -> Integral:
    """A pole inside the range. The factors beside it never vanish."""
    start, end = short_range(random)
    composer, t = Composer(random, start, end), X - between(random, start, end)
    zero = random.choice((t, t, fn.sin(t), fn.exp(t) - 1, fn.absolute(t), fn.atan(t)))
    culprit = composer.above_zero() / zero ** random.choice((1, 1, 2, 3))
    wave = random.choice((None, Wave(X, frequency(random))))
    return integral(masked(random, culprit, composer.simple()), start, end, None, wave)


def unnamed_pole(random: Random) -> Integral:
    """A pole at an irrational point between 0 and 2, where a denominator changes sign."""
    c = between(random, Fraction(1), Fraction(2))
    culprit = random.choice(
        (fn.tan(c * X), 1 / (X**2 - c), 1 / (fn.cos(X) - c * X), 1 / (fn.exp(X) - c), 1 / (X**3 + X - c))
    )
    return integral(masked(random, culprit, Composer(random, Fraction(0), Fraction(2)).simple()), 0, 2, None)


def strong_end(random: Random) -> Integral:
    """An end that is at least as singular as 1/(t log t)."""
    composer, t = one_end(random)
    length = composer.end - composer.start
    u, excess = vanishing(random, t, length), random.choice((0, positive(random), scale(random, -6, -1)))
    shapes = (u ** (-1 - excess), u ** (-1 - excess), log(t) / t, 1 / (t * log(t / (2 * length))), fn.exp(1 / t))
    culprit = random.choice((*shapes, t ** (nonzero(random) * IMAGINARY - 1))) * composer.above_zero()
    return integral(masked(random, culprit, composer.simple() / fn.sqrt(t)), composer.start, composer.end, None)


def integrable_tail(random: Random) -> Formula:
    """Returns a function whose integral from 1 to infinity converges."""
    return random.choice((fn.exp(-X), 1 / (1 + X**2), fn.sin(positive(random) * X) / X, fn.cos(X**2)))


def heavy_tail(random: Random) -> Integral:
    """A tail whose mean decays no faster than 1/(x log x)."""
    c, p = positive(random), random.choice((1, 1 - scale(random, -6, -1), -positive(random)))
    shapes = (X**-p, 1 / (X + c), X / (c + X**2), 1 / (X * log(X + 1)), fn.sin(c * X) ** 2 / X, fn.atan(c / X))
    return integral(masked(random, random.choice(shapes), integrable_tail(random)), 1, INFINITY, None)


def lasting_wave(random: Random) -> Integral:
    """A wave whose half periods do not shrink in area."""
    phase = random.choice((X, X, X**2, fn.sqrt(X), log(X)))
    size = random.choice((formula(1), X ** positive(random), log(X + 1), X / (X + 1), fn.atan(X)))
    wave = Wave(phase, frequency(random), random.choice(("exp", "cos", "sin")))
    if random.random() < 0.5:
        return integral(size * phase.derivative(), 1, INFINITY, None, wave)
    culprit = tiny(random) * size * phase.derivative() * wave.whole()
    return integral(integrable_tail(random) + culprit, 1, INFINITY, None)


RECIPES = (pole, pole, unnamed_pole, strong_end, strong_end, heavy_tail, heavy_tail, lasting_wave, lasting_wave)
