"""Random exact constants, of the kinds that people type."""

from fractions import Fraction
from random import Random


def positive(random: Random) -> Fraction:
    """Returns a simple fraction from 1/10 to 9."""
    return Fraction(random.randint(1, 9), random.choice((1, 1, 2, 3, 4, 5, 7, 10)))


def nonzero(random: Random) -> Fraction:
    """Returns a simple fraction of either sign."""
    return random.choice((1, -1)) * positive(random)


def scale(random: Random, least: int, most: int) -> Fraction:
    """Returns one digit times a power of ten, whose exponent is from `least` to `most`."""
    return random.choice((1, 1, 1, 2, 3, 5, 7)) * Fraction(10) ** random.randint(least, most)


def tiny(random: Random) -> Fraction:
    """Returns a positive number from 1e-100 to 0.07."""
    return scale(random, -random.choice((6, 15, 40, 100)), -2)


def frequency(random: Random) -> Fraction:
    """Returns a kappa of either sign, from 1 to 7e30 in size."""
    return random.choice((1, 1, -1)) * scale(random, 0, random.choice((2, 6, 6, 12, 30)))


def between(random: Random, low: Fraction, high: Fraction) -> Fraction:
    """Returns a point strictly inside a range."""
    parts = random.choice((2, 3, 4, 7, 10, 100))
    return low + (high - low) * Fraction(random.randint(1, parts - 1), parts)


def short_range(random: Random) -> tuple[Fraction, Fraction]:
    """Returns a range near the origin, at most 9 long."""
    start = random.choice((Fraction(0), Fraction(0), Fraction(1), Fraction(-1), nonzero(random)))
    return start, start + random.choice((Fraction(1), Fraction(2), positive(random)))


def wide_range(random: Random) -> tuple[Fraction, Fraction]:
    """Returns a range from 10 to some millions long."""
    end = scale(random, 1, random.choice((2, 6)))
    return random.choice((Fraction(0), Fraction(1), -end / 2, -scale(random, 0, 3))), end
