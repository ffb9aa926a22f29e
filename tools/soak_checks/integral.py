"""An integral together with its true value."""

from dataclasses import dataclass
from fractions import Fraction

from .formula import IMAGINARY, Formula, Operand, formula
from .functions import cos, exp, sin


@dataclass(frozen=True)
class Infinity:
    """An infinite limit of integration."""

    direction: int

    def text(self) -> str:
        """Returns the limit as it is typed."""
        return "inf" if self.direction > 0 else "-inf"

    def __float__(self) -> float:
        return float(self.text())


INFINITY, MINUS_INFINITY = Infinity(1), Infinity(-1)
Limit = Formula | Infinity


@dataclass(frozen=True)
class Wave:
    """The factor K(kappa * phase), which is typed as -g, -k and --kernel."""

    phase: Formula
    kappa: Fraction
    kernel: str = "exp"

    def whole(self) -> Formula:
        """Returns the factor as one formula."""
        angle = self.kappa * self.phase
        return {"exp": exp(IMAGINARY * angle), "cos": cos(angle), "sin": sin(angle)}[self.kernel]


@dataclass(frozen=True)
class Integral:
    """The integral of the amplitude, times the wave if there is one. Its value is None if it diverges."""

    amplitude: Formula
    start: Limit
    end: Limit
    value: Formula | None
    wave: Wave | None = None
    points: tuple[Fraction, ...] = ()

    def arguments(self) -> list[str]:
        """Returns the arguments of `oscquad integrate` that state this integral."""
        words = [self.amplitude.text()]
        if self.wave:
            kappa = formula(self.wave.kappa)
            words = ["-f", *words, "-g", self.wave.phase.text(), "-k", kappa.text(), "--kernel", self.wave.kernel]
        words += ["--from", self.start.text(), "--to", self.end.text()]
        if self.points:
            words += ["--points", ",".join(formula(point).text() for point in self.points)]
        return words


def integral(
    amplitude: Formula,
    start: Operand | Infinity,
    end: Operand | Infinity,
    value: Formula | None,
    wave: Wave | None = None,
) -> Integral:
    """Makes an integral whose limits may be plain numbers."""
    first, last = (limit if isinstance(limit, Infinity) else formula(limit) for limit in (start, end))
    return Integral(amplitude, first, last, value, wave)


def change(antiderivative: Formula, start: Operand, end: Operand) -> Formula:
    """Returns F(end) - F(start)."""
    return antiderivative.at(end) - antiderivative.at(start)


def of_derivative(antiderivative: Formula, start: Operand, end: Operand) -> Integral:
    """Returns the integral of F'. The caller sees to it that F is continuous on the range, ends included."""
    return integral(antiderivative.derivative(), start, end, change(antiderivative, start, end))
