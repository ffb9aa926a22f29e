"""The functions of oscquad's language, and some outside it that values need."""

from collections.abc import Callable
from fractions import Fraction

from flint import acb, arb

from .formula import PI, Formula, Function, log


def chained(name: str, enclose: Callable[..., acb], slope: Callable[..., Formula]) -> Function:
    """Makes a function from its derivative in its last argument. Any others are constants."""
    return Function(name, enclose, lambda *arguments: slope(*arguments) * arguments[-1].derivative())


def cylinder(name: str, enclose: Callable[[acb, acb], acb]) -> Function:
    """Makes a solution of Bessel's equation."""
    made: Function = chained(name, enclose, lambda nu, u: (made(nu - 1, u) - made(nu + 1, u)) / 2)
    return made


def spherical(name: str, bessel: Function) -> Function:
    """Makes the spherical form of a Bessel function."""
    made: Function = chained(
        name,
        lambda n, z: (acb.pi() / 2).sqrt() / z.sqrt() * bessel.enclose(n + acb(0.5), z),
        lambda n, u: n * made(n, u) / u - made(n + 1, u),
    )
    return made


def enclose_erfc(z: acb) -> acb:
    """Avoids acb.erfc for a large argument. If that is inexact, its ball is wider than the value by many digits."""
    return (z * z).gamma_upper(acb(0.5)) / acb.pi().sqrt() if z.real > 1000 else z.erfc()


def enclose_cbrt(z: acb) -> acb:
    """Takes the real root. Arb's root of zero is not finite."""
    return z if z.is_zero() else acb(z.real.sgn() * abs(z.real).root(3))


def enclose_struve_h(nu: acb, z: acb) -> acb:
    """Sums the power series, which loses about 1.5 |z| bits. So a value must not need it for a large z."""
    return (z / 2) ** (nu + 1) * (-z * z / 4).hypgeom([1], [acb(1.5), nu + acb(1.5)], regularized=True)


def enclose_hyp2f1(a: acb, b: acb, c: acb, z: acb) -> acb:
    """Tells Arb which differences are integers. The parameters are simple fractions, so none is merely close to one."""
    if z == 1 and (c - a - b).real > 0:
        # Arb gives no finite ball where Gauss's sum is zero.
        return c.gamma() * (c - a - b).gamma() * (c - a).rgamma() * (c - b).rgamma()
    ab, ac, bc, abc = (difference.contains_integer() for difference in (a - b, a - c, b - c, a + b - c))
    return z.hypgeom_2f1(a, b, c, ab=ab, ac=ac, bc=bc, abc=abc)


def enclose_atanh(z: acb) -> acb:
    """Keeps a real value exactly real, which acb.atanh does not. It may be the argument of a function on its cut."""
    return acb(z.real.atanh()) if z.imag.is_zero() and abs(z.real) < 1 else z.atanh()


exp: Function = chained("exp", acb.exp, lambda u: exp(u))
sin: Function = chained("sin", acb.sin, lambda u: cos(u))
cos: Function = chained("cos", acb.cos, lambda u: -sin(u))
tan: Function = chained("tan", acb.tan, lambda u: 1 + tan(u) ** 2)
sinh: Function = chained("sinh", acb.sinh, lambda u: cosh(u))
cosh: Function = chained("cosh", acb.cosh, lambda u: sinh(u))
tanh: Function = chained("tanh", acb.tanh, lambda u: sech(u) ** 2)
sech: Function = chained("sech", acb.sech, lambda u: -sech(u) * tanh(u))
sinc: Function = chained("sinc", acb.sinc, lambda u: (cos(u) - sinc(u)) / u)
sqrt: Function = chained("sqrt", acb.sqrt, lambda u: 1 / (2 * sqrt(u)))
cot: Function = chained("cot", acb.cot, lambda u: -(csc(u) ** 2))
sec: Function = chained("sec", acb.sec, lambda u: sec(u) * tan(u))
csc: Function = chained("csc", acb.csc, lambda u: -csc(u) * cot(u))
coth: Function = chained("coth", acb.coth, lambda u: -(csch(u) ** 2))
csch: Function = chained("csch", acb.csch, lambda u: -csch(u) * coth(u))
expm1 = chained("expm1", acb.expm1, exp)
log1p = chained("log1p", acb.log1p, lambda u: 1 / (1 + u))
log2 = chained("log2", lambda z: z.log() / acb(2).log(), lambda u: 1 / (u * log(2)))
log10 = chained("log10", lambda z: z.log() / acb(10).log(), lambda u: 1 / (u * log(10)))
erf = chained("erf", acb.erf, lambda u: 2 / sqrt(PI) * exp(-(u**2)))
erfc = chained("erfc", enclose_erfc, lambda u: -2 / sqrt(PI) * exp(-(u**2)))

# With principal roots, these derivatives also hold along the cuts, for the values that Arb takes there.
asin = chained("asin", acb.asin, lambda u: 1 / sqrt(1 - u**2))
acos = chained("acos", acb.acos, lambda u: -1 / sqrt(1 - u**2))
atan = chained("atan", acb.atan, lambda u: 1 / (1 + u**2))
asinh = chained("asinh", acb.asinh, lambda u: 1 / sqrt(1 + u**2))
acosh = chained("acosh", acb.acosh, lambda u: 1 / (sqrt(u - 1) * sqrt(u + 1)))
atanh = chained("atanh", enclose_atanh, lambda u: 1 / (1 - u**2))

bessel_j = cylinder("bessel_j", lambda nu, z: z.bessel_j(nu))
bessel_y = cylinder("bessel_y", lambda nu, z: z.bessel_y(nu))
hankel_1 = cylinder("hankel_1", lambda nu, z: z.bessel_j(nu) + acb(0, 1) * z.bessel_y(nu))
hankel_2 = cylinder("hankel_2", lambda nu, z: z.bessel_j(nu) - acb(0, 1) * z.bessel_y(nu))
spherical_j, spherical_y = spherical("spherical_j", bessel_j), spherical("spherical_y", bessel_y)
bessel_i: Function = chained(
    "bessel_i", lambda nu, z: z.bessel_i(nu), lambda nu, u: (bessel_i(nu - 1, u) + bessel_i(nu + 1, u)) / 2
)
bessel_k: Function = chained(
    "bessel_k", lambda nu, z: z.bessel_k(nu), lambda nu, u: -(bessel_k(nu - 1, u) + bessel_k(nu + 1, u)) / 2
)
struve_h: Function = chained("struve_h", enclose_struve_h, lambda nu, u: struve_h(nu - 1, u) - nu * struve_h(nu, u) / u)

airy_ai: Function = chained("airy_ai", acb.airy_ai, lambda u: airy_ai_prime(u))
airy_bi: Function = chained("airy_bi", acb.airy_bi, lambda u: airy_bi_prime(u))
airy_ai_prime: Function = chained("airy_ai_prime", lambda z: z.airy_ai(derivative=1), lambda u: u * airy_ai(u))
airy_bi_prime: Function = chained("airy_bi_prime", lambda z: z.airy_bi(derivative=1), lambda u: u * airy_bi(u))

si = chained("si", acb.si, sinc)
ci = chained("ci", acb.ci, lambda u: cos(u) / u)
ei = chained("ei", acb.ei, lambda u: exp(u) / u)
erfi = chained("erfi", acb.erfi, lambda u: 2 / sqrt(PI) * exp(u**2))
dawson: Function = chained(
    "dawson", lambda z: acb.pi().sqrt() / 2 * (-z * z).exp() * z.erfi(), lambda u: 1 - 2 * u * dawson(u)
)
fresnel_s = chained("fresnel_s", acb.fresnel_s, lambda u: sin(PI * u**2 / 2))
fresnel_c = chained("fresnel_c", acb.fresnel_c, lambda u: cos(PI * u**2 / 2))
expint: Function = chained("expint", lambda n, z: z.expint(n), lambda n, u: -expint(n - 1, u))
gamma_upper = chained("gamma_upper", lambda s, z: z.gamma_upper(s), lambda s, u: -(u ** (s - 1)) * exp(-u))
gamma_lower = chained("gamma_lower", lambda s, z: z.gamma_lower(s), lambda s, u: u ** (s - 1) * exp(-u))

digamma = Function("digamma", acb.digamma)
zeta = Function("zeta", acb.zeta)
gamma: Function = chained("gamma", acb.gamma, lambda u: gamma(u) * digamma(u))
lgamma = chained("lgamma", acb.lgamma, digamma)
lambert_w: Function = chained("lambert_w", acb.lambertw, lambda u: 1 / (u + exp(lambert_w(u))))
polylog: Function = chained("polylog", lambda s, z: z.polylog(s), lambda s, u: polylog(s - 1, u) / u)
hyp0f1: Function = chained("hyp0f1", lambda b, z: z.hypgeom_0f1(b), lambda b, u: hyp0f1(b + 1, u) / b)
hyp1f1: Function = chained(
    "hyp1f1", lambda a, b, z: z.hypgeom_1f1(a, b), lambda a, b, u: a / b * hyp1f1(a + 1, b + 1, u)
)
hyp2f1: Function = chained("hyp2f1", enclose_hyp2f1, lambda a, b, c, u: a * b / c * hyp2f1(a + 1, b + 1, c + 1, u))
hyperu: Function = chained("hyperu", lambda a, b, z: z.hypgeom_u(a, b), lambda a, b, u: -a * hyperu(a + 1, b + 1, u))

# The usual rules for three of these divide by a polynomial, which would add removable singularities.
legendre_p = chained(
    "legendre_p", lambda n, z: z.legendre_p(n), lambda n, u: n * (n + 1) / 2 * hyp2f1(1 - n, n + 2, 2, (1 - u) / 2)
)
chebyshev_t = chained(
    "chebyshev_t", lambda n, z: z.chebyshev_t(n), lambda n, u: n * n * hyp2f1(1 - n, n + 1, Fraction(3, 2), (1 - u) / 2)
)
laguerre_l = chained("laguerre_l", lambda n, z: z.laguerre_l(n), lambda n, u: -n * hyp1f1(1 - n, 2, u))
hermite_h: Function = chained("hermite_h", lambda n, z: z.hermite_h(n), lambda n, u: 2 * n * hermite_h(n - 1, u))

# These are for real arguments. Those that jump have no rule: an antiderivative must be continuous.
sign = Function("sign", lambda z: acb(z.real.sgn()))
heaviside = Function("heaviside", lambda z: acb(z.real.sgn() + 1) / 2)
floor = Function("floor", lambda z: acb(z.real.floor()))
ceil = Function("ceil", lambda z: acb(z.real.ceil()))
absolute = chained("abs", lambda z: acb(abs(z.real)), sign)
minimum = Function(
    "min", lambda z, w: acb(z.real.min(w.real)), lambda u, v: ((u + v - absolute(u - v)) / 2).derivative()
)
maximum = Function(
    "max", lambda z, w: acb(z.real.max(w.real)), lambda u, v: ((u + v + absolute(u - v)) / 2).derivative()
)
cbrt: Function = chained("cbrt", enclose_cbrt, lambda u: 1 / (3 * cbrt(u) ** 2))
hypot: Function = Function(
    "hypot", lambda z, w: (z * z + w * w).sqrt(), lambda u, v: (u * u.derivative() + v * v.derivative()) / hypot(u, v)
)
# The caller of this rule accounts for the jump on the negative axis.
atan2 = Function(
    "atan2",
    lambda w, z: acb(arb.atan2(w.real, z.real)),
    lambda v, u: (u * v.derivative() - v * u.derivative()) / (u**2 + v**2),
)

# These rules hold because x is real.
real_part: Function = Function("re", lambda z: acb(z.real), lambda u: real_part(u.derivative()))
imaginary_part: Function = Function("im", lambda z: acb(z.imag), lambda u: imaginary_part(u.derivative()))
conjugate: Function = Function("conj", acb.conjugate, lambda u: conjugate(u.derivative()))

# The rest are outside the language.
log_barnes_g = Function("log_barnes_g", acb.log_barnes_g)
reciprocal_gamma = Function("reciprocal_gamma", acb.rgamma)
