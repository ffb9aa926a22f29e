"""The functions of oscquad's language, and some outside it whose derivatives are inside."""

from collections.abc import Callable

from flint import acb

from .formula import PI, Formula, Function


def chained(name: str, enclose: Callable[[acb], acb], slope: Callable[[Formula], Formula]) -> Function:
    """Makes a function of one argument from its derivative in that argument."""
    return Function(name, enclose, lambda u: slope(u) * u.derivative())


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
erf = chained("erf", acb.erf, lambda u: 2 / sqrt(PI) * exp(-(u**2)))
erfc = chained("erfc", acb.erfc, lambda u: -2 / sqrt(PI) * exp(-(u**2)))

# With principal roots, these derivatives also hold along the cuts, for the values that Arb takes there.
asin = chained("asin", acb.asin, lambda u: 1 / sqrt(1 - u**2))
acos = chained("acos", acb.acos, lambda u: -1 / sqrt(1 - u**2))
atan = chained("atan", acb.atan, lambda u: 1 / (1 + u**2))
asinh = chained("asinh", acb.asinh, lambda u: 1 / sqrt(1 + u**2))
acosh = chained("acosh", acb.acosh, lambda u: 1 / (sqrt(u - 1) * sqrt(u + 1)))
atanh = chained("atanh", enclose_atanh, lambda u: 1 / (1 - u**2))

bessel_j: Function = Function(
    "bessel_j",
    lambda nu, z: z.bessel_j(nu),
    lambda nu, u: (bessel_j(nu - 1, u) - bessel_j(nu + 1, u)) / 2 * u.derivative(),
)
gamma = Function("gamma", acb.gamma)
airy_ai = Function("airy_ai", acb.airy_ai)

# These are for real arguments. Since sign jumps, it has no rule: an antiderivative must be continuous.
sign = Function("sign", lambda z: acb(z.real.sgn()))
absolute = chained("abs", lambda z: acb(abs(z.real)), sign)
minimum = Function(
    "min", lambda z, w: acb(z.real.min(w.real)), lambda u, v: ((u + v - absolute(u - v)) / 2).derivative()
)
maximum = Function(
    "max", lambda z, w: acb(z.real.max(w.real)), lambda u, v: ((u + v + absolute(u - v)) / 2).derivative()
)

# The rest are outside the language.
real_part = Function("re", lambda z: acb(z.real))
imaginary_part = Function("im", lambda z: acb(z.imag))
sine_integral = chained("si", acb.si, sinc)
airy_ai_prime = chained("airy_ai_prime", lambda z: z.airy_ai(derivative=1), lambda u: u * airy_ai(u))
log_barnes_g = Function("log_barnes_g", acb.log_barnes_g)
upper_gamma = Function("upper_gamma", lambda s, z: z.gamma_upper(s))
