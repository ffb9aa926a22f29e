"""Integrands that are analytic on the whole range."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, PI, E, X, log
from ..integral import Integral, change, integral, of_derivative
from .compositions import Composer
from .numbers import nonzero, short_range, wide_range


def composition(random: Random) -> Integral:
    """Nested functions on a short range."""
    start, end = short_range(random)
    return of_derivative(Composer(random, start, end).draw(random.choice((1, 2, 2, 3))).formula, start, end)


def wide(random: Random) -> Integral:
    """Nested functions on a long range."""
    start, end = wide_range(random)
    return of_derivative(Composer(random, start, end).draw(random.randint(1, 2)).formula, start, end)


def steep(random: Random) -> Integral:
    """A narrow step or peak, times a gentle function."""
    start, end = short_range(random)
    composer = Composer(random, start, end)
    return of_derivative(composer.steep().formula * composer.simple() + random.randint(0, 1) * X, start, end)


def complex_valued(random: Random) -> Integral:
    """An entire function of a complex argument, between irrational limits."""
    composer = Composer(random, Fraction(-2), Fraction(4))
    u, v = (composer.draw(random.randint(0, 1)).within(-4, 4).formula for _ in range(2))
    outer = random.choice((fn.exp, fn.sin, fn.cos, fn.sinh, fn.cosh, fn.erf, fn.erfc))
    start, end = random.choice((-PI / 2, -fn.sqrt(2), log(2))), random.choice((PI, E, fn.sqrt(3)))
    return of_derivative(outer(u + nonzero(random) / 3 * IMAGINARY * v), start, end)


def special(random: Random) -> Integral:
    """Functions whose antiderivatives come from the tables."""
    start, end = short_range(random)
    inner = Composer(random, start, end).draw(random.randint(0, 1))
    ai, ai_prime, log_gamma = fn.airy_ai(X), fn.airy_ai_prime(X), log(fn.gamma(X))
    # Alexeiewsky's theorem, DLMF 5.17.4.
    raabe = X * (1 - X + log(2 * PI)) / 2 + X * log_gamma - fn.log_barnes_g(1 + X)
    integrand, antiderivative, low, high = random.choice(
        (
            (X * ai, ai_prime, -30, 30),
            (ai**2, X * ai**2 - ai_prime**2, -30, 30),
            (fn.sinc(X), fn.si(X), -1e3, 1e3),
            (log_gamma, raabe, 0.1, 50),
            (fn.gamma(X) * fn.gamma(1 - X), log(fn.tan(PI * X / 2)), 0.02, 0.98),
        )
    )
    u = inner.within(low, high).formula
    return integral(integrand.at(u) * u.derivative(), start, end, change(antiderivative.at(u), start, end))


RECIPES = (composition, composition, composition, wide, wide, steep, complex_valued, special)
