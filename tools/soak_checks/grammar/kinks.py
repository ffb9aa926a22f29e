"""Integrands with kinks and jumps."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import PI, Formula, X
from ..integral import INFINITY, Integral, Wave, change, integral, of_derivative
from .compositions import Composer
from .numbers import between, frequency, positive, short_range


def crossing(composer: Composer) -> Formula:
    """Returns a function that mostly changes sign in the range, often at points with no closed form."""
    random = composer.random
    u = composer.draw(random.choice((0, 1, 1, 2))).formula
    level = float(u.at(between(random, composer.start, composer.end)))
    return u - Fraction(f"{level:.2g}" if abs(level) > 1e-9 else 0)


def folded(random: Random) -> Integral:
    """The derivative of a function made with abs, min or max."""
    start, end = short_range(random)
    composer = Composer(random, start, end)
    u, v = crossing(composer), crossing(composer)
    shapes = (fn.absolute(u), fn.minimum(u, v), fn.maximum(u, v), fn.maximum(u, 0) ** 2, fn.atan(fn.absolute(u)))
    return of_derivative(random.choice(shapes) * random.choice((1, composer.simple())), start, end)


def clipped(random: Random) -> Integral:
    """A kinked function of u, times u'."""
    start, end = short_range(random)
    u, c = crossing(Composer(random, start, end)), positive(random) / 10
    integrand, antiderivative = random.choice(
        (
            (fn.absolute(X), X * fn.absolute(X) / 2),
            (fn.maximum(X, c), fn.maximum(X, c) ** 2 / 2 + c * fn.minimum(X, c)),
            (fn.minimum(X, c), fn.minimum(X, c) ** 2 / 2 + c * fn.maximum(X, c)),
            (fn.exp(-fn.absolute(X)), fn.sign(X) * (1 - fn.exp(-fn.absolute(X)))),
            (fn.absolute(fn.absolute(X) - c), sum_of_ramps(c)),
        )
    )
    return integral(integrand.at(u) * u.derivative(), start, end, change(antiderivative.at(u), start, end))


def sum_of_ramps(c: Fraction) -> Formula:
    """Returns an antiderivative of ||x| - c|, which is |x - c| + |x + c| - |x| - c."""
    ramp = X * fn.absolute(X) / 2
    return ramp.at(X - c) + ramp.at(X + c) - ramp - c * X


def switched(random: Random) -> Integral:
    """A smooth or oscillating integrand whose sign flips at one point."""
    start, end = short_range(random)
    point = between(random, start, end)
    wave = Wave(X, frequency(random), random.choice(("exp", "cos")))
    antiderivative = Composer(random, start, end).simple() * random.choice((1, wave.whole()))
    value = change(antiderivative, point, end) - change(antiderivative, start, point)
    return integral(fn.sign(X - point) * antiderivative.derivative(), start, end, value)


def rectified(random: Random) -> Integral:
    """A sine with many kinks, or with infinitely many under an exponential."""
    k, c, arches = positive(random), positive(random), random.randint(1, 60)
    if random.random() < 0.5:
        return integral(X * fn.absolute(fn.sin(k * X)), 0, arches / k * PI, (arches / k) ** 2 * PI)
    value = k / (c**2 + k**2) / fn.tanh(PI * c / (2 * k))
    return integral(fn.absolute(fn.sin(k * X)) * fn.exp(-c * X), 0, INFINITY, value)


RECIPES = (folded, folded, folded, clipped, clipped, switched, switched, rectified)
