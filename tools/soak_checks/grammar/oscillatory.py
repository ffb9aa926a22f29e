"""Fast oscillation on a finite range."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, Formula, X
from ..integral import Integral, Wave, change, integral, of_derivative
from .compositions import Composer
from .numbers import between, frequency, nonzero, positive, short_range
from .waves import any_kernel, wave_moment


def draw_phase(composer: Composer) -> Formula:
    """Returns a phase, which often has stationary points in the range."""
    random = composer.random
    t = X - random.choice((composer.start, between(random, composer.start, composer.end)))
    cubic = X**3 / 3 - positive(random) * X
    return random.choice((X, t**2, t ** random.randint(3, 5), cubic, fn.cos(X), fn.cosh(t), composer.simple()))


def modulated(random: Random) -> Integral:
    """The derivative of an amplitude times exp(i kappa g)."""
    start, end = short_range(random)
    composer = Composer(random, start, end)
    amplitude, wave = composer.simple(), Wave(draw_phase(composer), frequency(random))
    slope = amplitude.derivative() + IMAGINARY * wave.kappa * wave.phase.derivative() * amplitude
    return integral(slope, start, end, change(amplitude * wave.whole(), start, end), wave)


def product_of_waves(random: Random) -> Integral:
    """The derivative of an amplitude times one or two real waves."""
    start, end = short_range(random)
    composer = Composer(random, start, end)
    product = composer.simple()
    for _ in range(random.randint(1, 2)):
        wave = Wave(draw_phase(composer), frequency(random), random.choice(("cos", "sin")))
        product *= wave.whole() ** random.choice((1, 1, 1, 2))
    return of_derivative(product, start, end)


def fresnel(random: Random) -> Integral:
    """A phase u^2, so that each zero of u is a stationary point that contributes to the value."""
    start, end = short_range(random)
    inner = Composer(random, start, end).draw(random.randint(0, 1)).within(-50, 50).formula
    u, kappa = inner - Fraction(round(10 * float(inner.at(between(random, start, end)))), 10), frequency(random)
    root = fn.sqrt(-kappa * IMAGINARY)
    antiderivative = fn.gamma(Fraction(1, 2)) * fn.erf(root * u) / (2 * root)
    value, wave = any_kernel(random, u**2, kappa, change(antiderivative, start, end))
    return integral(u.derivative(), start, end, value, wave)


def flat_phase(random: Random) -> Integral:
    """A power of x against the phase x^m, on a range that has its stationary point inside or at the start."""
    order, power, kappa = random.randint(2, 6), random.randint(0, 4), frequency(random)
    centre, left, right = random.choice((0, nonzero(random))), random.choice((0, positive(random))), positive(random)
    s = Fraction(power + 1, order)
    total = wave_moment(s, kappa, None, right**order)
    if left:
        total += (-1) ** power * wave_moment(s, (-1) ** order * kappa, None, left**order)
    value, wave = any_kernel(random, (X - centre) ** order, kappa, total / order)
    return integral((X - centre) ** power, centre - left, centre + right, value, wave)


def power_of_phase(random: Random) -> Integral:
    """The amplitude g^p g' for a positive phase g, whose antiderivative is an incomplete gamma function."""
    start, end = short_range(random)
    g, power, kappa = Composer(random, start, end).above_zero(), nonzero(random), frequency(random)
    value, wave = any_kernel(random, g, kappa, wave_moment(power + 1, kappa, g.at(start), g.at(end)))
    return integral(g**power * g.derivative(), start, end, value, wave)


RECIPES = (modulated, modulated, product_of_waves, fresnel, flat_phase, power_of_phase)
