"""Integrable singularities on a finite range."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, Formula, X, formula, log
from ..integral import Integral, change, integral
from .compositions import Composer
from .numbers import between, frequency, nonzero, positive, scale, short_range
from .waves import any_kernel, wave_moment


def exponent(random: Random) -> Formula:
    """Returns an exponent with a positive real part: rational, small, irrational or complex."""
    p = formula(positive(random) / random.choice((1, 2, 3)))
    return random.choice((p, p, p, formula(scale(random, -4, -1)), p / fn.sqrt(2), p + nonzero(random) * IMAGINARY))


def vanishing(random: Random, t: Formula, length: Fraction) -> Formula:
    """Returns a function that is zero at t = 0 and positive from there up to t = length."""
    angle = t / length if length > 1 else t
    shapes = (fn.sin(angle), fn.tan(angle), 1 - fn.cos(angle), fn.exp(t) - 1, log(1 + t), fn.tanh(t), t * (t + 2))
    return t if random.random() < 0.6 else random.choice(shapes)


def one_end(random: Random) -> tuple[Composer, Formula]:
    """Returns a range, and the distance from one of its ends."""
    start, end = short_range(random)
    return Composer(random, start, end), random.choice((X - start, X - start, end - X))


def from_zero(antiderivative: Formula, composer: Composer, distance: Formula) -> Integral:
    """Returns the integral of F', for an F that tends to zero with the distance from one end."""
    start, end = composer.start, composer.end
    value = antiderivative.at(end) if float(distance.at(start)) == 0 else -antiderivative.at(start)
    return integral(antiderivative.derivative(), start, end, value)


def power_and_log(random: Random) -> Integral:
    """A power of something that vanishes at one end, often times a power of its logarithm."""
    composer, t = one_end(random)
    u = vanishing(random, t, composer.end - composer.start)
    logarithm = log(random.choice((1, positive(random))) * u) ** random.choice((0, 0, 1, 1, 2, 3))
    return from_zero(u ** exponent(random) * logarithm * composer.simple(), composer, t)


def beyond_powers(random: Random) -> Integral:
    """Ends that are slower, flatter or wilder than any power."""
    composer, t = one_end(random)
    shapes = (
        (-log(t / (2 * (composer.end - composer.start)))) ** -random.choice((1, 2, Fraction(1, 2))),
        fn.exp(-positive(random) / t),
        t ** positive(random) * fn.sin(positive(random) / t),
        t**t - 1,
        fn.atan(fn.sqrt(t)),
        fn.acosh(1 + t),
        fn.acos(1 - t / (composer.end - composer.start)),
        fn.bessel_j(Fraction(random.randint(1, 5), 3), t),
    )
    return from_zero(random.choice(shapes) * random.choice((1, composer.simple())), composer, t)


def beta(random: Random) -> Integral:
    """Powers at both ends."""
    (start, end), p, q = short_range(random), exponent(random), exponent(random)
    value = formula(end - start) ** (p + q - 1) * fn.gamma(p) * fn.gamma(q) / fn.gamma(p + q)
    return integral((X - start) ** (p - 1) * (end - X) ** (q - 1), start, end, value)


def inside(random: Random) -> Integral:
    """A power or a logarithm of the distance from a point inside the range."""
    start, end = short_range(random)
    t, p = X - between(random, start, end), exponent(random)
    integrand, antiderivative = random.choice(
        (
            (fn.absolute(t) ** (p - 1), fn.sign(t) * fn.absolute(t) ** p / p),
            (t ** (p - 1), t**p / p),
            (log(fn.absolute(t)), t * log(fn.absolute(t)) - t),
        )
    )
    # The antiderivative is zero at the point, so by parts this is the integral of (antiderivative * weight)'.
    weight = random.choice((formula(1), Composer(random, start, end).simple()))
    amplitude = integrand * weight + antiderivative * weight.derivative()
    return integral(amplitude, start, end, change(antiderivative * weight, start, end))


def under_a_wave(random: Random) -> Integral:
    """A singular power at the start, against a power as the phase."""
    start, end = short_range(random)
    s, order = positive(random) / 4, random.choice((Fraction(1), Fraction(1), Fraction(2), Fraction(1, 2)))
    kappa, t = frequency(random), X - start
    total = wave_moment(s / order, kappa, None, formula(end - start) ** order) / order
    value, wave = any_kernel(random, t**order, kappa, total)
    return integral(t ** (s - 1), start, end, value, wave)


RECIPES = (power_and_log, power_and_log, power_and_log, beyond_powers, beta, inside, under_a_wave)
