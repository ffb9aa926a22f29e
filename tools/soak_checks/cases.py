"""Numbered cases: a random integral, and the accuracy that is asked of it."""

from dataclasses import dataclass
from random import Random

from flint import acb, arb, ctx

from .formula import Formula
from .grammar import FAMILIES
from .grammar.variants import restate
from .integral import Integral

# A value below 10^this counts as zero, and gets an absolute tolerance. Apart from exact zeros these are mostly
# derivatives of narrow peaks, whose two halves cancel to thousands of digits.
NEGLIGIBLE_EXPONENT = -100


@dataclass(frozen=True)
class Case:
    """One run of `oscquad integrate`."""

    label: str
    family: str
    integral: Integral
    digits: int
    abs_tol: str | None = None

    def arguments(self) -> list[str]:
        """Returns the arguments of the command."""
        tolerance = ["--abs-tol", self.abs_tol] if self.abs_tol else []
        return ["integrate", *self.integral.arguments(), "--digits", str(self.digits), *tolerance]


def decimal_exponent(value: Formula) -> int | None:
    """Returns about log10 |value|, or None if the value is negligible."""
    for bits in (128, 512, 2048, 8192):
        with ctx.workprec(bits):
            ball: acb = value.ball()
            if ball.abs_upper() < arb(10) ** NEGLIGIBLE_EXPONENT:
                return None
            if ball.is_finite() and ball.rel_accuracy_bits() > 4:
                return round(float(ball.abs_upper().log() / arb(10).log()))
    raise ArithmeticError(f"the reference value {value.text()} cannot be evaluated")


def generate(seed: int, number: int) -> Case:
    """Returns a case, which depends on nothing but the seed and its number."""
    random = Random(f"{seed}/{number}")
    (family,) = random.choices(FAMILIES, [family.weight for family in FAMILIES])
    recipe = random.choice(family.recipes)
    integral = restate(random, recipe(random))
    label = f"--seed {seed} --first {number} --count 1 ({family.name}, {recipe.__name__})"
    digits = random.choice((3, 6, 10, 15, 15, 20, 30, 30, 30, 50, random.randint(1, 100)))
    if integral.value is None:
        return Case(label, family.name, integral, digits)
    exponent = decimal_exponent(integral.value)
    if exponent is None:
        return Case(label, family.name, integral, digits, f"1e-{digits}")
    if random.random() < 0.25:
        # Rounding is then far below the goal, so that the bounds on truncation alone decide containment.
        return Case(
            label, family.name, integral, random.choice((60, 100, 200)), f"1e{exponent - random.randint(2, 20)}"
        )
    return Case(label, family.name, integral, digits)
