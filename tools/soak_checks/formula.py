"""Expression trees that print in oscquad's language, differentiate symbolically and evaluate in ball arithmetic."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction

from flint import acb, arb, ctx

# How tightly each kind of text binds. A leading minus counts as a sum, so that it is bracketed inside a product.
SUM, PRODUCT, POWER, ATOM = range(4)


class Formula:
    """A function of x, or a constant."""

    def printed(self) -> tuple[str, int]:
        """Returns the text, and how tightly it binds."""
        raise NotImplementedError

    def derivative(self) -> Formula:
        """Returns the derivative in x, wherever there is one."""
        raise NotImplementedError

    def at(self, x: Operand) -> Formula:
        """Returns this formula with its variable replaced."""
        return self

    def ball(self) -> acb:
        """Encloses a constant, at FLINT's current precision."""
        raise NotImplementedError

    def text(self, binding: int = SUM) -> str:
        """Returns the text, in brackets unless it binds as tightly as asked."""
        text, own = self.printed()
        return text if own >= binding else f"({text})"

    def __float__(self) -> float:
        with ctx.workprec(128):
            return float(self.ball().real)

    def __neg__(self) -> Formula:
        return -1 * self

    def __add__(self, other: Operand) -> Formula:
        return combine("+", self, other)

    def __radd__(self, other: Operand) -> Formula:
        return combine("+", other, self)

    def __sub__(self, other: Operand) -> Formula:
        return combine("-", self, other)

    def __rsub__(self, other: Operand) -> Formula:
        return combine("-", other, self)

    def __mul__(self, other: Operand) -> Formula:
        return combine("*", self, other)

    def __rmul__(self, other: Operand) -> Formula:
        return combine("*", other, self)

    def __truediv__(self, other: Operand) -> Formula:
        return combine("/", self, other)

    def __rtruediv__(self, other: Operand) -> Formula:
        return combine("/", other, self)

    def __pow__(self, other: Operand) -> Formula:
        return combine("^", self, other)


Operand = Formula | Fraction | int


@dataclass(frozen=True)
class Number(Formula):
    """An exact rational."""

    value: Fraction

    def printed(self) -> tuple[str, int]:
        """Returns a short decimal if there is one, and a quotient otherwise."""
        size = abs(self.value)
        decimal = f"{float(size):.6g}".replace("e+", "e")
        text = decimal if Fraction(decimal) == size else str(size)
        if self.value < 0:
            return f"-{text}", SUM
        return text, PRODUCT if "/" in text else ATOM

    def derivative(self) -> Formula:
        """Returns zero."""
        return ZERO

    def ball(self) -> acb:
        """Encloses the number."""
        return acb(arb(self.value.numerator) / self.value.denominator)


@dataclass(frozen=True)
class Symbol(Formula):
    """The variable, or a named constant."""

    name: str

    def printed(self) -> tuple[str, int]:
        """Returns the name."""
        return self.name, ATOM

    def derivative(self) -> Formula:
        """Returns one for x, and zero for a constant."""
        return ONE if self == X else ZERO

    def at(self, x: Operand) -> Formula:
        """Returns the argument for x, and a constant as it is."""
        return formula(x) if self == X else self

    def ball(self) -> acb:
        """Encloses the constant."""
        return CONSTANTS[self.name]()


@dataclass(frozen=True)
class Operation(Formula):
    """One of + - * / ^. A power takes its principal value."""

    sign: str
    left: Formula
    right: Formula

    def printed(self) -> tuple[str, int]:
        """Returns the text with the brackets that it needs."""
        if size := negated(self):
            return f"-{size.text(PRODUCT)}", SUM
        binding = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}[self.sign]
        left = self.left.text(ATOM if self.sign == "^" else binding)
        return left + self.sign + self.right.text(binding if self.sign == "*" else binding + 1), binding

    def derivative(self) -> Formula:
        """Applies the rule for the operator."""
        u, v = self.left, self.right
        du, dv = u.derivative(), v.derivative()
        if self.sign in "+-":
            return combine(self.sign, du, dv)
        if self.sign == "*":
            return du * v + u * dv
        if self.sign == "/":
            return du / v - u * dv / v**2
        return v * u ** (v - 1) * du + self * log(u) * dv

    def at(self, x: Operand) -> Formula:
        """Replaces the variable in both operands."""
        return combine(self.sign, self.left.at(x), self.right.at(x))

    def ball(self) -> acb:
        """Encloses the result."""
        result: acb = OPERATORS[self.sign](self.left.ball(), self.right.ball())
        return result


@dataclass(frozen=True)
class Function:
    """A named function. One that oscquad lacks may appear in a value, but never in an integrand."""

    name: str
    enclose: Callable[..., acb]
    differentiate: Callable[..., Formula] | None = None
    """Takes the arguments, and returns the derivative of the whole call in x."""

    def __call__(self, *arguments: Operand) -> Formula:
        """Returns the formula of a call."""
        return Call(self, tuple(map(formula, arguments)))


@dataclass(frozen=True)
class Call(Formula):
    """A function applied to arguments."""

    function: Function
    arguments: tuple[Formula, ...]

    def printed(self) -> tuple[str, int]:
        """Returns the call as it is typed."""
        return f"{self.function.name}({','.join(argument.text() for argument in self.arguments)})", ATOM

    def derivative(self) -> Formula:
        """Applies the function's own rule."""
        if self.function.differentiate is None:
            raise ValueError(f"oscquad's language cannot express the derivative of {self.function.name}")
        return self.function.differentiate(*self.arguments)

    def at(self, x: Operand) -> Formula:
        """Replaces the variable in each argument."""
        return self.function(*(argument.at(x) for argument in self.arguments))

    def ball(self) -> acb:
        """Encloses the function's value."""
        return self.function.enclose(*(argument.ball() for argument in self.arguments))


def formula(value: Operand) -> Formula:
    """Returns a number as a formula, and a formula as it is."""
    return value if isinstance(value, Formula) else Number(Fraction(value))


def negated(term: Formula) -> Formula | None:
    """Returns minus a term if it starts with a negative factor, and None otherwise."""
    if isinstance(term, Number) and term.value < 0:
        return Number(-term.value)
    if isinstance(term, Operation) and term.sign in "*/" and (left := negated(term.left)):
        return combine(term.sign, left, term.right)
    return None


def combine(sign: str, first: Operand, second: Operand) -> Formula:
    """Applies an operator. Folds rationals and drops zeros and ones, as a person would, and simplifies no further."""
    left, right = formula(first), formula(second)
    if isinstance(left, Number) and isinstance(right, Number) and sign != "^":
        return Number(OPERATORS[sign](left.value, right.value))
    if right == (ZERO if sign in "+-" else ONE):
        return left
    if left == ZERO and sign != "^":
        return {"+": right, "*": ZERO, "/": ZERO}.get(sign) or -right
    if right == ZERO and sign in "*^":
        return ZERO if sign == "*" else ONE
    if left == ONE and sign == "*":
        return right
    if sign in "+-" and (size := negated(right)):
        return Operation("-" if sign == "+" else "+", left, size)
    return Operation(sign, left, right)


OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow}
CONSTANTS: dict[str, Callable[[], acb]] = {"pi": acb.pi, "e": lambda: acb(1).exp(), "i": lambda: acb(0, 1)}

ZERO, ONE = formula(0), formula(1)
X, PI, E, IMAGINARY = Symbol("x"), Symbol("pi"), Symbol("e"), Symbol("i")

# The rule for powers needs this function; functions.py has the others.
log = Function("log", acb.log, lambda u: u.derivative() / u)
