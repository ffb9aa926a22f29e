"""A quadrature rule of the user's own, for `study` and `verify`."""

import contextlib
import inspect
import operator
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from ._arguments import Writer
from ._ball import optional_module
from ._errors import InputError
from ._exact import NOT_FINITE, Exact, number_text
from ._problem import Kernel

OwnRule: TypeAlias = Callable[..., Any]
"""Takes a RuleProblem and the parameters that it names. Returns the integral, or a Plan."""


class GaussPiece(NamedTuple):
    """Gauss-Legendre for the whole integrand."""

    from_: Exact
    to: Exact
    points: int


class Composite(NamedTuple):
    """Filon panels of equal length."""

    from_: Exact
    to: Exact
    panels: int
    degree: int


class LevelPanel(NamedTuple):
    """A panel of FCC, or with `plain` of Clenshaw-Curtis. Its ends are fractions of the whole change of g."""

    from_: Exact
    to: Exact
    degree: int
    plain: bool = False


@dataclass(frozen=True, kw_only=True)
class Plan:
    """A mesh for oscquad's panels: `near` and then `far`, or else `levels`. Plain tuples will do for the parts.

    The parts lead away from `end`, and each starts where the one before it stops. What they leave out counts as zero.
    """

    near: Sequence[GaussPiece | tuple[Any, ...]] = ()
    far: Sequence[Composite | tuple[Any, ...]] = ()
    levels: Sequence[LevelPanel | tuple[Any, ...]] = ()
    nodes: Literal["lobatto", "equispaced"] = "lobatto"
    end: Literal["from", "to"] = "from"


@dataclass(frozen=True)
class RuleProblem:
    """What an own rule is given. Its numbers are floats in double, and mpmath's in any other precision.

    Each function takes a real number or an array of them. Its values are real unless one has an imaginary part.
    """

    amplitude: Callable[[Any], Any]
    phase: Callable[[Any], Any]
    phase_derivative: Callable[[Any], Any]
    kappa: Any
    from_: Any
    to: Any
    kernel: Kernel

    def integrand(self, x: Any) -> Any:
        """Return amplitude(x) · kernel(kappa · phase(x))."""
        angle = self.phase(x) * self.kappa
        if isinstance(self.kappa, float):
            wave = getattr(np, self.kernel)
        else:
            wave = np.frompyfunc(getattr(optional_module("mpmath", "mpmath"), self.kernel), 1, 1)
        return self.amplitude(x) * wave(angle * 1j if self.kernel == "exp" else angle)


def _on_floats(in_place: Callable[[Any], None]) -> Callable[[Any], Any]:
    def function(x: Any) -> Any:
        values = np.array(x, dtype=np.complex128, order="C")
        if values.imag.any():
            raise InputError("the problem's functions take real points only")
        in_place(values)
        result = values if np.any(np.abs(values.imag) > 0) else values.real.copy()
        return result if result.ndim else result.item()

    return function


def _as_mpf(binary: str | None) -> Any:
    mpmath = optional_module("mpmath", "mpmath")
    return mpmath.nan if binary is None else mpmath.mpf(tuple(int(word, 16) for word in binary.split()[:2]))


def _on_mpmath(on_text: Callable[[str], tuple[str | None, str | None]]) -> Callable[[Any], Any]:
    def function(x: Any) -> Any:
        real, imag = map(_as_mpf, on_text(_number("a point", x)))
        return real + imag * 1j if imag else real

    on_arrays: Callable[[Any], Any] = np.frompyfunc(function, 1, 1)
    return on_arrays


def _number(name: str, value: Any) -> str:
    text = value if isinstance(value, str) else number_text(value)
    if text is None:
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    return "nan" if text in NOT_FINITE else text


def _count(name: str, value: Any) -> int:
    if not hasattr(value, "__index__"):
        raise TypeError(f"a count in {name} must be an integer, not {value!r}")
    if abs(value) >= 2**31:
        raise InputError(f"a count in {name} is far too large: {value}")
    return operator.index(value)


def _written_parts(name: str, kind: type, parts: Iterable[Any]) -> list[tuple[Any, ...]]:
    """Write each part as two ends and two integers."""
    written = []
    for index, part in enumerate(parts):
        label = f"the plan's {name}[{index}]"
        if type(part) not in (kind, tuple, list):
            raise TypeError(f"{label} must be a {kind.__name__} or a tuple, not {type(part).__name__}")
        from_, to, *counts = kind(*part)
        ends = (_number(f"an end of {label}", end) for end in (from_, to))
        written.append((*ends, *(_count(label, count) for count in counts), 0))
    return written


def _written_plan(plan: Plan) -> dict[str, Any]:
    written: dict[str, Any] = {}
    for name, words in {"nodes": ("lobatto", "equispaced"), "end": ("from", "to")}.items():
        if getattr(plan, name) not in words:
            raise InputError(f"the plan's {name} must be {' or '.join(words)}, not {getattr(plan, name)!r}")
        written[name] = words.index(getattr(plan, name))
    for name, kind in {"near": GaussPiece, "far": Composite, "levels": LevelPanel}.items():
        written[name] = _written_parts(name, kind, getattr(plan, name))
    return written


class Adapter:
    """An own rule as the extension calls it: see `own_rule_of` in core/own_rule.hpp."""

    def __init__(self, rule: OwnRule, precision: Literal["double", "quad"] | int = "double") -> None:
        if not callable(rule):
            raise TypeError(f"an own rule must be a callable, not {type(rule).__name__}")
        self.precision: str = Writer().options("rule", precision=precision)["precision"]
        self._rule = rule
        self._parameters = list(inspect.signature(rule).parameters.values())[1:]

    def takes(self, name: str) -> bool:
        """Tell whether the rule's signature names a parameter, or takes any."""
        return any(own.name == name or own.kind is own.VAR_KEYWORD for own in self._parameters)

    def require_parameters(self, names: Iterable[str]) -> None:
        """Raise TypeError for a name that the rule would never see."""
        for name in names:
            if not self.takes(name):
                raise TypeError(f"the rule has no parameter {name!r}; name it in its signature, after the problem")

    def __call__(self, fields: dict[str, Any], parameters: dict[str, Any], bits: int) -> str | dict[str, Any]:
        """Run the rule, and write its value or its plan exactly."""
        in_double = self.precision == "double"
        lend: Callable[[Any], Any] = _on_floats if in_double else _on_mpmath

        def read(value: Any) -> Any:
            return _as_mpf(value) if isinstance(value, str) else value

        with contextlib.nullcontext() if in_double else optional_module("mpmath", "mpmath").workprec(bits):
            own = {
                name: lend(value) if callable(value) else read(value)
                for name, value in fields.items()
                if name != "kernel"
            }
            problem = RuleProblem(kernel=fields["kernel"], **own)
            given = {name: read(value) for name, value in parameters.items() if self.takes(name)}
            try:
                output = self._rule(problem, **given)
                if isinstance(output, list | tuple):
                    raise TypeError("the rule must return one number, or a mesh as oscquad.Plan(far=[...])")
                return _written_plan(output) if isinstance(output, Plan) else _number("the rule's value", output)
            except Exception as error:
                point = ", ".join(f"{name} = {value}" for name, value in ({"kappa": problem.kappa} | given).items())
                error.add_note(f"oscquad called the rule at {point}")
                raise
