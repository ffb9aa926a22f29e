"""Convergent integrals over infinite ranges."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, PI, Formula, X, formula, log
from ..integral import INFINITY, MINUS_INFINITY, Integral, Wave, change, integral
from .compositions import Composer
from .numbers import frequency, nonzero, positive, scale
from .waves import any_kernel, wave_moment


def to_zero(antiderivative: Formula, start: Fraction) -> Integral:
    """Returns the integral of F' from `start` to infinity, where F tends to zero."""
    return integral(antiderivative.derivative(), start, INFINITY, -antiderivative.at(start))


def tame(random: Random) -> Formula:
    """Returns a function that is analytic for x >= 0, with a finite limit at infinity."""
    c = positive(random)
    return random.choice((formula(1), formula(c), fn.atan(X + c), fn.tanh(c * X + 1), (X + 1) / (X + c), fn.erf(X + c)))


def exponential(random: Random) -> Integral:
    """Decay at least as fast as exp(-c sqrt(x))."""
    c = positive(random)
    decays = (fn.exp(-c * X), fn.exp(-c * X**2), fn.exp(-c * fn.sqrt(X + 1)), fn.sech(c * X), fn.erfc(c * X))
    decay = random.choice((*decays, 1 / (1 + fn.exp(c * X)), fn.exp(-c * fn.cosh(X))))
    factors = (tame(random), (X + 1) ** nonzero(random), log(X + 2), fn.cos(frequency(random) * X), fn.bessel_j(0, X))
    return to_zero(decay * random.choice(factors), random.choice((Fraction(0), positive(random) / 3)))


def algebraic(random: Random) -> Integral:
    """Decay like a power, which may be barely integrable, or like 1/(x log(x)^p)."""
    p = random.choice((positive(random), positive(random), scale(random, -4, -1)))
    base = random.choice((X, X + positive(random), X**2 + positive(random), X**3 + X + 1))
    decay = random.choice((base**-p, base**-p, base**-p * log(X) ** random.randint(1, 2), log(X + 1) ** -p))
    return to_zero(decay * tame(random), random.choice((Fraction(1), positive(random), scale(random, 1, 6))))


def compressed(random: Random) -> Integral:
    """A random function of something that runs from 1 to 0 on the half line, or from -1 to 1 on the whole line."""
    c = positive(random)
    outer = Composer(random, Fraction(-1), Fraction(1)).draw(random.randint(1, 2)).formula
    if random.random() < 0.5:
        inner = random.choice((fn.exp(-c * X), 1 / (1 + c * X), 1 / (1 + X**2), 1 / fn.sqrt(1 + X)))
        return integral(outer.at(inner).derivative(), 0, INFINITY, change(outer, 1, 0))
    inner = random.choice((fn.tanh(c * X), fn.erf(c * X), X / fn.sqrt(c + X**2), 2 / PI * fn.atan(X - c)))
    return integral(outer.at(inner).derivative(), MINUS_INFINITY, INFINITY, change(outer, -1, 1))


def oscillating(random: Random) -> Integral:
    """The derivative of a wave that dies slowly."""
    phase = random.choice((X, X, X**2, fn.sqrt(X), X + 1 / X, X * log(X), fn.sqrt(1 + X**2), X**3 + X))
    wave = Wave(phase, frequency(random), random.choice(("exp", "cos", "sin")))
    decay = random.choice((X ** -positive(random), 1 / (positive(random) + X**2), 1 / log(X + 1)))
    return to_zero(decay * tame(random) * wave.whole(), positive(random))


def power_of_x(random: Random) -> Integral:
    """A power of x against a power as the phase, which converges only by oscillating."""
    s, order = between_zero_and_one(random), random.choice((1, 1, 2, 3))
    start, kappa = random.choice((Fraction(0), positive(random))), frequency(random)
    value, wave = any_kernel(random, X**order, kappa, wave_moment(s, kappa, start**order or None, None) / order)
    return integral(X ** (s * order - 1), start, INFINITY, value, wave)


def between_zero_and_one(random: Random) -> Fraction:
    """Returns a fraction strictly between zero and one."""
    return 1 / (1 + positive(random))


def transform(random: Random) -> Integral:
    """A Fourier transform from the tables, shifted."""
    c, shift, kappa = positive(random), random.choice((0, nonzero(random))), scale(random, -1, 1)
    amplitude, spectrum = random.choice(
        (
            (1 / (c**2 + X**2), PI / c * fn.exp(-c * kappa)),
            (X / (c**2 + X**2), IMAGINARY * PI * fn.exp(-c * kappa)),
            (fn.exp(-c * X**2), fn.sqrt(PI / c) * fn.exp(-(kappa**2) / (4 * c))),
            (1 / fn.cosh(c * X), PI / c * fn.sech(PI * kappa / (2 * c))),
            (fn.exp(-c * fn.absolute(X)), formula(2 * c / (c**2 + kappa**2))),
        )
    )
    value, wave = any_kernel(random, X, kappa, spectrum * fn.exp(IMAGINARY * kappa * shift))
    return integral(amplitude.at(X - shift), MINUS_INFINITY, INFINITY, value, wave)


RECIPES = (exponential, algebraic, compressed, oscillating, power_of_x, transform)
