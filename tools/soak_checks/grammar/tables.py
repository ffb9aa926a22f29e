"""Integrals of special functions whose values come from the tables."""

from collections.abc import Callable
from fractions import Fraction
from functools import wraps
from random import Random

from flint import arb, ctx

from .. import functions as fn
from ..formula import IMAGINARY, PI, ZERO, Formula, Function, Operand, X, formula, log
from ..integral import INFINITY, MINUS_INFINITY, Integral, Wave, integral
from .numbers import between, nonzero, positive, scale
from .tails import between_zero_and_one
from .waves import any_kernel

HALF = Fraction(1, 2)
CYLINDERS = (fn.bessel_j, fn.bessel_j, fn.bessel_y, fn.hankel_1, fn.hankel_2)


def sizeable(recipe: Callable[[Random], Integral]) -> Callable[[Random], Integral]:
    """Makes a recipe draw again while its value is below 1e-60, as it often is with a high order or a Gaussian."""

    @wraps(recipe)
    def redrawn(random: Random) -> Integral:
        while True:
            drawn = recipe(random)
            with ctx.workprec(384):
                if drawn.value is None or not drawn.value.ball().abs_upper() < arb(10) ** -60:
                    return drawn

    return redrawn


def rate(random: Random) -> Fraction:
    """Returns a frequency from 1e-3 to 7e12."""
    return scale(random, *random.choice(((-3, 0), (0, 1), (0, 3), (2, 6), (6, 12))))


def real_order(random: Random) -> Fraction:
    """Returns an integer, a half or a third, from 0 to 100 and mostly small."""
    parts = random.choice((1, 1, 2, 3))
    return Fraction(random.randint(0, parts * random.choice((1, 2, 2, 5, 5, 20, 100))), parts)


def twisted(random: Random, nu: Fraction) -> Formula:
    """Returns an order, now and then with an imaginary part added."""
    return nu + (nonzero(random) / 2 * IMAGINARY if random.random() < 0.08 else ZERO)


def from_j_and_y(kind: Function, of_j: Formula, of_y: Formula) -> Formula:
    """Returns a linear transform of a cylinder function, given those of J and Y."""
    hankels = {fn.hankel_1: of_j + IMAGINARY * of_y, fn.hankel_2: of_j - IMAGINARY * of_y}
    return {fn.bessel_j: of_j, fn.bessel_y: of_y, **hankels}[kind]


def laplace(random: Random) -> Integral:
    """A Laplace or Fourier transform of a Bessel function. The wave is often nearly at the function's own frequency."""
    k, c = rate(random), random.choice((Fraction(0), positive(random), positive(random)))
    kappa = random.choice((1, -1)) * random.choice((rate(random), k * (1 + scale(random, -12, -1))))
    if c:
        kappa = random.choice((kappa, k, Fraction(0), Fraction(0)))
    elif abs(kappa) == k:
        kappa *= 2
    # As a product of two roots, r keeps its branch up to the imaginary axis.
    p, r = c - kappa * IMAGINARY, fn.sqrt(c + (k - kappa) * IMAGINARY) * fn.sqrt(c - (k + kappa) * IMAGINARY)
    t, size, kind = k / (p + r), real_order(random), random.choice(CYLINDERS)
    nu, mu, n = twisted(random, size), random.choice((Fraction(0), between_zero_and_one(random))), random.randint(0, 9)
    of_y = (fn.cos(mu * PI) * t**mu - t**-mu) / fn.sin(mu * PI) if mu else 2 / PI * log(t)
    root, s = fn.sqrt(p) * fn.sqrt(p + 2 * k), size + positive(random)
    # Gradshteyn and Ryzhik 6.621.3.
    of_k = fn.sqrt(PI) * (2 * k / (p + k)) ** nu / (p + k) ** s * fn.gamma(s + nu) * fn.gamma(s - nu)
    of_k *= fn.hyp2f1(s + nu, nu + HALF, s + HALF, (p - k) / (p + k)) / fn.gamma(s + HALF)
    pairs = [
        *2 * [(fn.bessel_j(nu, k * X), t**nu / r)],
        *2 * [(kind(mu, k * X), from_j_and_y(kind, t**mu, of_y) / r)],
        (fn.struve_h(0, k * X), 2 / PI * log((k + r) / p) / r),
        (fn.exp(-k * X) * fn.bessel_i(nu, k * X), (k / (p + k + root)) ** nu / root),
        (X ** (s - 1) * fn.bessel_k(nu, k * X), of_k),
    ]
    if c:
        pairs.append((X ** (n + 1) * fn.spherical_j(n, k * X), (2 * k) ** n * fn.gamma(n + 1) / r ** (2 * n + 2)))
    shape, value = random.choice(pairs)
    return integral(shape * fn.exp(-c * X) if c else shape, 0, INFINITY, value, Wave(X, kappa) if kappa else None)


def dilated(random: Random, s: Operand, shape: Formula, transform: Formula) -> Integral:
    """Takes the integral of x^(s-1) f(x) over the half line, and returns that of x^(s-1) f(kx)."""
    k = rate(random)
    return integral(X ** (s - 1) * shape.at(k * X), 0, INFINITY, transform / formula(k) ** s)


def mellin_of_j(s: Fraction, nu: Operand) -> Formula:
    """Returns the Mellin transform of J, for -Re nu < s < 3/2. DLMF 10.22.43."""
    return formula(2) ** (s - 1) * fn.gamma((nu + s) / 2) * fn.reciprocal_gamma((nu - s) / 2 + 1)


def mellin_of_k(s: Fraction, nu: Operand) -> Formula:
    """Returns the Mellin transform of K, for s > |Re nu|. DLMF 10.43.19."""
    return formula(2) ** (s - 2) * fn.gamma((s + nu) / 2) * fn.gamma((s - nu) / 2)


def mellin_of_y(s: Fraction, nu: Operand) -> Formula:
    """Returns the Mellin transform of Y, for |Re nu| < s < 3/2. DLMF 10.22.44."""
    return -2 / PI * fn.cos(PI * ((s - nu) / 2)) * mellin_of_k(s, nu)


def bessel_mellin(random: Random) -> Integral:
    """A power of x against a Bessel or Struve function, over the half line."""
    size, low, top = real_order(random), Fraction(random.choice((0, 0, 2, 3, 4, 6, 8)), 6), 3 * HALF
    nu, mu, kind, n = twisted(random, size), twisted(random, low), random.choice(CYLINDERS), int(size)
    s, t, u = between(random, -min(size, Fraction(2)), top), between(random, low, top), size + positive(random)
    v, w = between(random, HALF, top), random.choice((1, -1)) * between_zero_and_one(random)
    entry = random.choice(
        (
            *2 * ((s, fn.bessel_j(nu, X), mellin_of_j(s, nu)),),
            *2 * ((t, kind(mu, X), from_j_and_y(kind, mellin_of_j(t, mu), mellin_of_y(t, mu))),),
            (u, fn.bessel_k(nu, X), mellin_of_k(u, nu)),
            (t + HALF, fn.spherical_j(n, X), fn.sqrt(PI / 2) * mellin_of_j(t, n + HALF)),
            (v + HALF, fn.spherical_y(0, X), fn.sqrt(PI / 2) * mellin_of_y(v, HALF)),
            (w - size, fn.struve_h(size, X), fn.tan(PI * w / 2) * mellin_of_j(w - size, size)),
        )
    )
    return dilated(random, *entry)


def mellin(random: Random) -> Integral:
    """A power of x against another special function, over the half line."""
    s, n, gamma = between_zero_and_one(random), random.choice((1, 2, 3, 1 + positive(random))), fn.gamma
    a, b, c = s + positive(random), s + positive(random), positive(random)
    d = random.choice((Fraction(1), 1 + s - positive(random)))
    sine, cosine, half = fn.sin(PI * s / 2), fn.cos(PI * s / 2), (s + 1) / 2
    airy = gamma(s) / (formula(3) ** ((s + 2) / 3) * gamma((s + 2) / 3))
    fresnel = (2 / PI) ** half * gamma(half) / (2 * s)
    barnes = gamma(s) * gamma(a - s) / gamma(a)
    kummer = barnes * gamma(c) * fn.reciprocal_gamma(c - s)
    entry = random.choice(
        (
            (s, fn.airy_ai(X), airy),
            (s, fn.airy_ai(-X), 2 * fn.cos(PI * (s - 1) / 3) * airy),
            (s, fn.airy_bi(-X), 2 * fn.sin(PI * (1 - s) / 3) * airy),
            (s + 1, fn.airy_ai_prime(X), -s * airy),
            (s, PI / 2 - fn.si(X), gamma(s) * sine / s),
            (s, fn.ci(X), -gamma(s) * cosine / s),
            (s, fn.ei(-X), -gamma(s) / s),
            (s, HALF - fn.fresnel_s(X), fresnel * fn.sin(PI * half / 2)),
            (s, HALF - fn.fresnel_c(X), fresnel * fn.cos(PI * half / 2)),
            (s, fn.erfc(X) * fn.exp(X**2), gamma(s / 2) / (2 * cosine)),
            (s, fn.dawson(X), fn.sqrt(PI) / 4 * gamma(s / 2) * sine / cosine),
            (s, fn.expint(n, X), gamma(s) / (s + n - 1)),
            (s, fn.expint(n, IMAGINARY * X), gamma(s) / (s + n - 1) / IMAGINARY**s),
            (s, fn.gamma_upper(c - s, X), gamma(c) / s),
            (-s, fn.gamma_lower(a, X), gamma(a - s) / s),
            (s, fn.hyp1f1(a, c, -X), kummer),
            (s, fn.hyp2f1(a, b, c, -X), kummer * gamma(b - s) / gamma(b)),
            (s, fn.hyperu(a, d, X), barnes * gamma(s - d + 1) / gamma(a - d + 1)),
            (-s, fn.polylog(n, -X), -PI / (formula(s) ** n * fn.sin(PI * s))),
            (-s, fn.lambert_w(X), formula(s) ** (s - 2) * gamma(1 - s)),
            (c + 1, 1 / fn.expm1(X), gamma(c + 1) * fn.zeta(c + 1)),
            (c + 1, fn.csch(X), (2 - formula(2) ** -c) * gamma(c + 1) * fn.zeta(c + 1)),
        )
    )
    return dilated(random, *entry)


def hankel(random: Random) -> Integral:
    """A Hankel transform, over the half line or the unit interval. DLMF 10.22.51, 10.22.46, 10.43.27 and 10.22.19."""
    k, c, size, mu = rate(random), positive(random), real_order(random), positive(random) - 1
    nu, m, two = twisted(random, size), size / 2 + mu + Fraction(1, 4), formula(2)
    kernel = X ** (nu + 1) * fn.bessel_j(nu, k * X)
    if random.random() < 0.4:
        value = two**mu * fn.gamma(mu + 1) * fn.bessel_j(nu + mu + 1, k) / formula(k) ** (mu + 1)
        return integral((1 - X**2) ** mu * kernel, 0, 1, value)
    algebraic = formula(c) ** (nu - m) * (k / two) ** m * fn.bessel_k(nu - m, c * k) / fn.gamma(m + 1)
    j, squares = random.choice((0, mu + 1)), formula(c**2 + k**2)
    macdonald = (2 * c / squares) ** j * (2 * k / squares) ** nu * fn.gamma(j + nu + 1) / squares
    shape, value = random.choice(
        (
            (fn.exp(-c * X**2), (k / (two * c)) ** nu * fn.exp(-(k**2) / (4 * c)) / (2 * c)),
            ((X**2 + c**2) ** (-m - 1), algebraic),
            (X**j * fn.bessel_k(j, c * X), macdonald),
        )
    )
    return integral(shape * kernel, 0, INFINITY, value)


def two_rates(random: Random) -> tuple[Fraction, Fraction]:
    """Returns two frequencies in rising order: equal, nearly equal or apart."""
    a = rate(random)
    return a, a * (1 + random.choice((0, scale(random, -12, -2), positive(random), rate(random))))


def lommel(random: Random) -> Integral:
    """Two cylinder functions of one order, on a finite range. DLMF 10.22.4 and 10.22.5."""
    (a, b), nu = two_rates(random), twisted(random, real_order(random))
    first, second = random.choice(CYLINDERS), random.choice(CYLINDERS)
    c, d = ({j: kind(nu + j, k * X) for j in (-1, 0, 1)} for kind, k in ((first, a), (second, b)))
    if a == b:
        antiderivative = X**2 / 4 * (2 * c[0] * d[0] - c[-1] * d[1] - c[1] * d[-1])
    else:
        antiderivative = X * (a * c[1] * d[0] - b * c[0] * d[1]) / (a**2 - b**2)
    start = Fraction(0) if first == second == fn.bessel_j else positive(random)
    end = start + positive(random)
    value = antiderivative.at(end) - (antiderivative.at(start) if start else 0)
    return integral(X * (c[0] ** 2 if c == d else c[0] * d[0]), start, end, value)


def weber_schafheitlin(random: Random) -> Integral:
    """Two Bessel functions against a power. DLMF 10.22.56, which at equal frequencies is 10.22.57."""
    (a, b), m, nu = two_rates(random), real_order(random), real_order(random)
    power = between(random, Fraction(0 if a == b else -1), min(m + nu + 1, Fraction(3)))
    mu = twisted(random, m)
    top, bottom = (mu + nu - power + 1) / 2, (mu - nu - power + 1) / 2
    value = formula(a / b) ** mu * formula(b / 2) ** power / b * fn.gamma(top) * fn.reciprocal_gamma(1 - bottom)
    value *= fn.hyp2f1(top, bottom, mu + 1, (a / b) ** 2) / fn.gamma(mu + 1)
    return integral(fn.bessel_j(mu, a * X) * fn.bessel_j(nu, b * X) / X**power, 0, INFINITY, value)


def fourier(random: Random) -> Integral:
    """A Fourier transform of a real special function or an orthogonal polynomial."""
    k, n, a, b = rate(random), random.randint(0, random.choice((5, 50))), positive(random), positive(random)
    p, turn, d = -k * IMAGINARY, IMAGINARY**n, random.choice((Fraction(1), 2 - b))
    gaussian = fn.sqrt(PI) * fn.exp(-(k**2) / 4)
    tricomi = fn.gamma(2 - d) / fn.gamma(a + 2 - d) / p * fn.hyp2f1(a, 1, a + 2 - d, 1 - 1 / p)
    transforms = (
        integral(fn.legendre_p(n, X), -1, 1, 2 * turn * fn.spherical_j(n, k)),
        integral(fn.chebyshev_t(n, X) / fn.sqrt(1 - X**2), -1, 1, PI * turn * fn.bessel_j(n, k)),
        integral(fn.hermite_h(n, X) * fn.exp(-(X**2)), MINUS_INFINITY, INFINITY, turn * k**n * gaussian),
        integral(fn.laguerre_l(n, X) * fn.exp(-X), 0, INFINITY, p**n / (1 + p) ** (n + 1)),
        integral(fn.airy_ai(X), MINUS_INFINITY, INFINITY, fn.exp(-IMAGINARY * k**3 / 3)),
        integral(fn.dawson(X), MINUS_INFINITY, INFINITY, IMAGINARY * fn.sqrt(PI) / 2 * gaussian),
        integral(fn.expint(a, X), 0, INFINITY, fn.hyp2f1(1, a, a + 1, -p) / a),
        integral(fn.gamma_upper(a, X), 0, INFINITY, fn.gamma(a) * (1 - (1 + p) ** -a) / p),
        integral(fn.hyperu(a, d, X), 0, INFINITY, tricomi),
        integral(fn.ceil(X) * fn.exp(-a * X), 0, INFINITY, -1 / ((a + p) * fn.expm1(-a - p))),
    )
    drawn = random.choice(transforms)
    assert drawn.value is not None
    value, wave = any_kernel(random, X, k, drawn.value)
    return integral(drawn.amplitude, drawn.start, drawn.end, value, wave)


def gammas(random: Random) -> Integral:
    """Kummer's Fourier series of lgamma, and the beta integrals of Ramanujan and Barnes."""
    a, b, kappa, kind = positive(random), 1 + positive(random), nonzero(random) / 3, random.randrange(3)
    if kind == 0:
        n = Fraction(int(rate(random)) + 1)
        coefficient = 1 / (4 * n) + IMAGINARY * (log(2 * PI * n) - fn.digamma(1)) / (2 * PI * n)
        return integral(fn.lgamma(X), 0, 1, *any_kernel(random, 2 * PI * X, n, coefficient))
    if kind == 1:
        # This needs |kappa| < pi.
        shape = 1 / (fn.gamma(a + X) * fn.gamma(b - X))
        value = (2 * fn.cos(kappa / 2)) ** (a + b - 2) * fn.exp(IMAGINARY * kappa * (b - a) / 2) / fn.gamma(a + b - 1)
    else:
        shape = fn.gamma(a + IMAGINARY * X) * fn.gamma(b - IMAGINARY * X)
        value = 2 * PI * fn.gamma(a + b) * fn.exp(-a * kappa) / (1 + fn.exp(-kappa)) ** (a + b)
    return integral(shape, MINUS_INFINITY, INFINITY, value, Wave(X, kappa))


RECIPES = tuple(
    map(
        sizeable, (laplace, laplace, bessel_mellin, mellin, mellin, hankel, lommel, weber_schafheitlin, fourier, gammas)
    )
)
