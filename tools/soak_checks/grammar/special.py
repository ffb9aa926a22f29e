"""Derivatives of special functions, and integrals of them that diverge."""

import math
from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, ONE, PI, ZERO, E, Formula, Operand, X, formula
from ..integral import INFINITY, Infinity, Integral, Wave, change, integral
from .compositions import Composer
from .divergent import integrable_tail, masked
from .numbers import between, nonzero, positive, scale, short_range
from .singular import one_end
from .tables import CYLINDERS, HALF, rate, real_order, sizeable, twisted
from .tails import between_zero_and_one


def wavenumber(random: Random) -> Fraction:
    """Returns a kappa of either sign, or zero for no wave."""
    return random.choice((0, 0, 1, 1, -1)) * rate(random)


def differentiated(
    shape: Formula,
    kappa: Fraction,
    start: Operand,
    end: Operand | Infinity,
    limits: dict[Operand, Formula] | None = None,
) -> Integral:
    """Returns the integral of the derivative of shape * exp(i kappa x).

    The shape tends to zero at infinity. `limits` gives its limit at a finite end where it cannot be evaluated.
    """
    first, last = (
        ZERO if isinstance(x, Infinity) else (limits or {}).get(x, shape.at(x)) * fn.exp(IMAGINARY * kappa * x)
        for x in (start, end)
    )
    amplitude = shape.derivative() + IMAGINARY * kappa * shape
    return integral(amplitude, start, end, last - first, Wave(X, kappa) if kappa else None)


def parameter(random: Random) -> Fraction:
    """Returns a positive parameter. The denominators are few, so that two often differ by an integer."""
    parts = random.choice((1, 2, 2, 3, 4))
    return Fraction(random.randint(1, 3 * parts), parts)


def entire(random: Random) -> Formula:
    """Returns an entire function."""
    a, b, n = parameter(random), parameter(random), random.randint(1, random.choice((5, 40)))
    plain = (fn.airy_ai, fn.airy_bi, fn.airy_ai_prime, fn.airy_bi_prime, fn.si, fn.erfi, fn.dawson, fn.expm1)
    with_degree = (fn.legendre_p, fn.chebyshev_t, fn.hermite_h, fn.laguerre_l, fn.bessel_i)
    others = (fn.fresnel_s(X), fn.fresnel_c(X), fn.hyp0f1(b, X), fn.hyp1f1(random.choice((a, -a)), b, X))
    return random.choice((*(f(X) for f in plain), *(f(n, X) for f in with_degree), *others))


def branched(random: Random) -> Formula:
    """Returns a function that is analytic off the negative axis, and on it from one side. Most branch at zero."""
    nu, a, b, c = twisted(random, real_order(random)), parameter(random), parameter(random), parameter(random)
    with_order = (*CYLINDERS[1:], fn.bessel_i, fn.bessel_k, fn.struve_h)
    return random.choice(
        (
            *(f(nu, X) for f in with_order),
            *(f(random.randint(0, 12), X) for f in (fn.spherical_j, fn.spherical_y)),
            *(fn.ci(X), fn.ei(X), fn.log2(X), fn.log10(X), fn.log1p(X - 1), fn.lambert_w(X - 1 / E)),
            *(fn.expint(a, X), fn.gamma_upper(a - 1, X), fn.gamma_lower(a, X), fn.hyperu(a, b, X)),
            *(fn.hyp2f1(a, b, c, 1 - X), fn.hyp2f1(a, b, a + b, 1 - X), fn.polylog(a + 1, 1 - X)),
        )
    )


def any_function(random: Random) -> tuple[Formula, float, float]:
    """Returns a function with a rule for its derivative, and a range on which it is analytic."""
    ratio = fn.gamma(X + parameter(random)) / fn.gamma(X + parameter(random) + Fraction(1, 5))
    return random.choice(
        (
            *3 * ((entire(random), -8, 8),),
            *4 * ((branched(random), 0.05, 40),),
            (random.choice((fn.lgamma(X), fn.gamma(X), ratio, fn.coth(X), fn.csch(X))), 0.05, 30),
            (random.choice((fn.cot(X), fn.csc(X), fn.sec(X - 3 * HALF))), 0.05, 3),
        )
    )


def composed(random: Random) -> Integral:
    """A special function of a random argument, on a short range."""
    start, end = short_range(random)
    composer, (outer, low, high) = Composer(random, start, end), any_function(random)
    shape = outer.at(composer.draw(random.randint(0, 1)).within(low, high).formula)
    return differentiated(shape * random.choice((1, 1, composer.simple())), wavenumber(random), start, end)


def waving(random: Random) -> Formula:
    """Returns a function that oscillates and stays bounded as x tends to infinity."""
    nu, a, turned = twisted(random, real_order(random)), parameter(random), random.choice((1, -1)) * IMAGINARY * X
    return random.choice(
        (
            *(kind(nu, X) for kind in CYLINDERS),
            *(f(random.randint(0, 12), X) for f in (fn.spherical_j, fn.spherical_y)),
            *(fn.airy_ai(-X), fn.airy_bi(-X), fn.airy_ai_prime(-X) / X, fn.airy_bi_prime(-X) / X),
            *(fn.si(X), fn.ci(X), fn.fresnel_s(X), fn.fresnel_c(X), fn.erf(fn.sqrt(turned))),
            *(fn.expint(a, turned), fn.ei(turned), fn.gamma_upper(1 - a, turned), fn.bessel_k(nu, turned)),
            *(fn.hyp0f1(a + HALF, -X), fn.hyp1f1(a, a + parameter(random), turned)),
        )
    )


def settling(random: Random) -> Formula:
    """Returns a function that stays bounded as x tends to infinity, often as the product of a huge and a tiny one."""
    nu, a, b = real_order(random), parameter(random), parameter(random)
    return random.choice(
        (
            *(fn.bessel_k(nu, X), fn.exp(X) * fn.bessel_k(nu, X), fn.exp(-X) * fn.bessel_i(nu, X), fn.airy_ai(X)),
            *(fn.dawson(X), fn.erfc(X) * fn.exp(X**2), fn.erfi(X) * fn.exp(-(X**2)), fn.erf(IMAGINARY * X) / E**X**2),
            *(fn.exp(-X) * fn.ei(X), fn.exp(X) * fn.expint(a, X), fn.gamma_lower(a, X), fn.coth(X)),
            *(fn.hyperu(a, b, X), fn.hyp1f1(a, b, -X), fn.hyp2f1(a, b, parameter(random), -X)),
            *(fn.gamma(X + a) / fn.gamma(X + a + b), fn.lambert_w(X) / X, fn.polylog(2, -X) / X, fn.lgamma(X) / X**2),
        )
    )


def fast_argument(random: Random) -> Integral:
    """An oscillating function of a large argument, which may have stationary points, and zeros if it is entire."""
    start, end = short_range(random)
    composer = Composer(random, start, end)
    outer, u = waving(random), composer.above_zero()
    if random.random() < 0.3:
        outer = random.choice((fn.bessel_j(random.randint(0, 5), X), fn.si(X), fn.fresnel_c(X), fn.airy_ai(X)))
        u = composer.draw(random.randint(0, 1)).within(-4, 4).formula
    shape = outer.at(rate(random) * u) * random.choice((X + 2, composer.simple()))
    return differentiated(shape, random.choice((Fraction(0), wavenumber(random))), start, end)


def tail(random: Random) -> Integral:
    """A bounded function of a growing argument, times a factor that decays."""
    c = positive(random)
    u = random.choice((X, X, X, X + c, X**2, fn.sqrt(X), X + 1 / X, fn.hypot(X, c), X**3 + X))
    decay = random.choice((X ** -positive(random), 1 / (c + X**2), 1 / fn.sqrt(X + c), fn.exp(-c * X)))
    outer = random.choice((waving, waving, settling))(random).at(rate(random) * X)
    if random.random() < 0.08:
        outer = fn.struve_h(random.choice((0, 1, HALF, Fraction(1, 3))), positive(random) / 3 * X)
    start = random.choice((Fraction(1), positive(random) / 3))
    return differentiated(outer.at(u) * decay, wavenumber(random), start, INFINITY)


def singular_end(random: Random) -> Integral:
    """A singular point as an end. Either the function has a limit there, or a power makes it vanish."""
    composer, distance = one_end(random)
    nu, a, b = min(real_order(random), Fraction(6)), parameter(random), parameter(random)
    if random.random() < 0.4:
        excess = parameter(random)
        outer, limit = random.choice(
            (
                (fn.hyp2f1(a, b, a + b + excess, 1 - X), fn.hyp2f1(a, b, a + b + excess, 1)),
                (fn.polylog(1 + excess, 1 - X), fn.zeta(1 + excess)),
                (fn.lambert_w(X - 1 / E), -ONE),
                (fn.expint(1 + excess, X), 1 / formula(excess)),
                (fn.hyperu(a, 1 - excess, X), fn.gamma(excess) / fn.gamma(a + excess)),
            )
        )
    else:
        # Each function comes with a bound on the power by which it grows, apart from logarithms.
        c, n = random.choice((a + b, parameter(random))), random.randint(0, 3)
        choices: tuple[tuple[Formula, Fraction | int], ...] = (
            *((f(twisted(random, nu), X), nu) for f in (fn.bessel_k, fn.bessel_k, *CYLINDERS[2:])),
            *((fn.spherical_y(n, X), n + 1), (fn.expint(a, X), 1 - a), (fn.gamma_upper(1 - a, X), a - 1)),
            *((fn.hyperu(a, b, X), b - 1), (fn.hyp2f1(a, b, c, 1 - X), a + b - c), (fn.polylog(a, 1 - X), 1 - a)),
            *((shape, 0) for shape in (fn.lgamma(X), fn.ci(X), fn.ei(X), fn.ei(-X), fn.log2(X))),
            (random.choice((fn.cot, fn.csc, fn.coth, fn.csch))(X), 1),
        )
        outer, growth = random.choice(choices)
        outer, limit = X ** (max(growth, 0) + parameter(random)) * outer, ZERO
    start, end = composer.start, composer.end
    shape = outer.at(distance / (end - start) * random.choice((1, between_zero_and_one(random))))
    return differentiated(shape, wavenumber(random), start, end, {start if distance.at(start) == ZERO else end: limit})


def on_a_cut(random: Random) -> Integral:
    """A real argument that runs along a cut, and keeps clear of the branch points."""
    start, end = short_range(random)
    inner = Composer(random, start, end).draw(random.choice((0, 0, 1)))
    outer, low, high = (branched(random), 0.1, 30) if random.random() < 0.93 else (fn.lgamma(X), 1.05, 1.95)
    return differentiated(outer.at(-inner.within(low, high).formula), wavenumber(random), start, end)


def beside_a_cut(random: Random) -> Integral:
    """A branch point or a row of poles just off the range, on the side to which the wave decays."""
    start, end = short_range(random)
    gap, side = scale(random, -6, -2), random.choice((1, -1))
    kappa = side * random.choice((positive(random) / gap, rate(random)))
    w = random.choice((1, -1)) * (X - between(random, start, end) - side * gap * IMAGINARY)
    outer = branched(random) if random.random() < 0.8 else random.choice((fn.lgamma, fn.gamma, fn.cot, fn.csch))(X)
    return differentiated(outer.at(w), kappa, start, end)


def circle(random: Random) -> Integral:
    """Cauchy's formula on a circle, which needs no derivative and reaches complex arguments."""
    outer, low, high = any_function(random)
    if random.random() < 0.4:
        outer, low, high = random.choice(((fn.zeta(X), 1.05, 9), (fn.zeta(X), -6, 0.95), (fn.digamma(X), 0.05, 9)))
    first, last = Fraction(str(low)), Fraction(str(min(high, 9)))
    centre = between(random, first, last)
    radius = min(centre - first, last - centre, Fraction(3)) * between_zero_and_one(random)
    q, turn = random.choice((0, between_zero_and_one(random))), fn.exp(IMAGINARY * X)
    return integral(
        outer.at(centre + radius * turn) / (1 - q / turn), 0, 2 * PI, 2 * PI * outer.at(centre + q * radius)
    )


def disguised_one(random: Random) -> Integral:
    """A Wronskian or a functional equation that equals one, as a factor of a derivative."""
    start, end = short_range(random)
    composer, nu = Composer(random, start, end), real_order(random)
    j, y, i, k = ((f(nu, X), f(nu + 1, X)) for f in (fn.bessel_j, fn.bessel_y, fn.bessel_i, fn.bessel_k))
    one, low, high = random.choice(
        (
            (PI / 2 * X * (j[1] * y[0] - j[0] * y[1]), 0.1, 1e3),
            (X * (i[0] * k[1] + i[1] * k[0]), 0.1, 1e3),
            (PI * (fn.airy_ai(X) * fn.airy_bi_prime(X) - fn.airy_ai_prime(X) * fn.airy_bi(X)), -30, 30),
            (X * (fn.digamma(X + 1) - fn.digamma(X)), 0.1, 1e3),
            (2 * fn.cos(PI * X / 2) * fn.gamma(X) * fn.zeta(X) / ((2 * PI) ** X * fn.zeta(1 - X)), 1.1, 2.9),
        )
    )
    factor = one.at(composer.variable().within(low, high).formula)
    plain = differentiated(composer.simple(), wavenumber(random), start, end)
    return integral(factor * plain.amplitude, start, end, plain.value, plain.wave)


def staircase(random: Random) -> Integral:
    """A derivative times floor, ceil or heaviside. By parts, each jump takes away the antiderivative's value there."""
    start, end = short_range(random)
    power, c = random.choice((1, 1, 2)), positive(random)
    c = min(c, Fraction(math.ceil(20 / (end - start) ** power)))
    shift, steps = random.choice((0, nonzero(random))), random.choice((fn.floor, fn.ceil, fn.heaviside))
    u, top = c * (X - start) ** power + shift, c * (end - start) ** power + shift
    shape, kappa = Composer(random, start, end).simple(), wavenumber(random)
    antiderivative = shape * fn.exp(IMAGINARY * kappa * X)
    # Jumps at the ends do not count, so the outer steps are read at the middle of their treads.
    value = steps(math.ceil(top) - HALF) * antiderivative.at(end)
    value -= steps(math.floor(shift) + HALF) * antiderivative.at(start)
    for n in range(math.floor(shift) + 1, math.ceil(top)):
        if n == 0 or steps != fn.heaviside:
            value -= antiderivative.at(start + formula((n - shift) / c) ** Fraction(1, power))
    plain = differentiated(shape, kappa, start, end)
    return integral(steps(u) * plain.amplitude, start, end, value, plain.wave)


def real_only(random: Random) -> Integral:
    """Functions that are not analytic in their argument, or that are defined by cases on the real axis."""
    start, end = short_range(random)
    composer, point, kappa = Composer(random, start, end), between(random, start, end), wavenumber(random)
    t, u, v = X - point, composer.simple(), composer.above_zero()
    if random.random() < 0.15:
        # The angle jumps from -pi to pi at the point, which is no part of the integral.
        shape, turn = fn.atan2(t, -v), fn.exp(IMAGINARY * kappa * X)
        plain = differentiated(shape, kappa, start, end)
        value = change(shape * turn, start, end) - 2 * PI * turn.at(point)
        return integral(plain.amplitude, start, end, value, plain.wave)
    z = random.choice((fn.sqrt(u + IMAGINARY * v), 1 / (t + IMAGINARY * v), v * fn.exp(rate(random) * IMAGINARY * X)))
    shapes = (
        *(fn.real_part(z), fn.imaginary_part(z), fn.conjugate(z), fn.atan2(u, v), fn.atan2(v, t)),
        *(fn.hypot(u, v), fn.hypot(t, v * t), fn.cbrt(t) * u, fn.cbrt(v * t), fn.cbrt(-v)),
    )
    return differentiated(random.choice(shapes), kappa, start, end)


def diverging(random: Random) -> Integral:
    """A tail or a singular point of a special function that is not integrable."""
    k, nu, a, b = rate(random), real_order(random), parameter(random), parameter(random)
    kind, excess = random.choice(CYLINDERS), random.choice((0, parameter(random)))
    if random.random() < 0.5:
        j = fn.bessel_j(nu, k * X)
        # In turn: a mean like 1/x, a wave that lasts, resonance, and four more means that fall too slowly.
        tails = (j**2, X ** (HALF + excess) * kind(nu, k * X), j * fn.exp(IMAGINARY * k * X), fn.airy_ai(-k * X) ** 2)
        culprit = random.choice((*tails, fn.struve_h(0, k * X), fn.si(k * X) / X, fn.dawson(k * X)))
        return integral(masked(random, culprit, integrable_tail(random)), 1, INFINITY, None)
    culprit = random.choice(
        (
            *(f(1 + excess, k * X) for f in (fn.bessel_y, fn.bessel_k, fn.hankel_1)),
            *(fn.spherical_y(random.randint(0, 3), k * X), fn.expint(1, X) / X, fn.hyperu(a, 2 + excess, X)),
            *(fn.hyp2f1(a + 1, b + excess, a + b, X), fn.polylog(-excess, X), fn.digamma(X), fn.cot(X)),
            fn.zeta(X + between_zero_and_one(random)),
        )
    )
    kappa = wavenumber(random)
    return integral(masked(random, culprit, fn.cos(X)), 0, 1, None, Wave(X, kappa) if kappa else None)


COMMON = (composed, fast_argument, tail, singular_end, beside_a_cut)
RECIPES = tuple(map(sizeable, (*2 * COMMON, on_a_cut, circle, disguised_one, staircase, real_only, diverging)))
