"""What the families with an oscillating factor share."""

from fractions import Fraction
from random import Random

from .. import functions as fn
from ..formula import IMAGINARY, Formula, Operand, formula
from ..integral import Wave


def any_kernel(random: Random, phase: Formula, kappa: Fraction, value: Formula) -> tuple[Formula, Wave]:
    """Draws a kernel for a real amplitude. Takes the integral's value with exp, and returns that with the kernel."""
    kernel = random.choice(("exp", "exp", "cos", "sin"))
    parts = {"exp": value, "cos": fn.real_part(value), "sin": fn.imaginary_part(value)}
    return parts[kernel], Wave(phase, kappa, kernel)


def wave_moment(s: Operand, kappa: Fraction, start: Operand | None, end: Operand | None) -> Formula:
    """Returns the integral of t^(s-1) exp(i kappa t) over positive t. None stands for 0 as start, infinity as end."""
    z = -kappa * IMAGINARY
    from_start = fn.gamma(s) if start is None else fn.gamma_upper(s, z * start)
    from_end = formula(0) if end is None else fn.gamma_upper(s, z * end)
    return (from_start - from_end) / z**s
