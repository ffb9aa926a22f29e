"""Turns a caller's arguments into the plain values that the extension reads."""

import numbers
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InputError
from ._exact import Exact, comes_from, integer_text, number_text
from ._sympy import SympyWriter

Many: TypeAlias = list[Any] | tuple[Any, ...] | range | Iterator[Any] | NDArray[Any]
Params: TypeAlias = Mapping[Any, Exact] | Iterable[tuple[Any, Exact]]
T = TypeVar("T")

_ALIASES = {"a": "from_", "b": "to", "k": "kappa", "omega": "kappa", "g": "phase", "tol": "digits", "dps": "digits"}


def is_function(value: object) -> bool:
    """Tell a Python callable from the symbols and constants that can be called too."""
    return callable(value) and not comes_from("sympy", value) and not hasattr(value, "_mpf_")


class Writer:
    """Writes formulas and constants that may use the same named constants."""

    def __init__(self, params: Params = ()) -> None:
        self.params: dict[str, str] = {}
        self._sympy = SympyWriter(self.params)
        for definition in params.items() if isinstance(params, Mapping) else params:
            if not isinstance(definition, tuple | list) or len(definition) != 2:
                raise TypeError("params must map names to constants, as in {'a': '1/3'}")
            key, value = definition
            name = str(getattr(key, "name", key))
            if name in self.params:
                raise InputError(f"params defines {name!r} twice")
            self.params[name] = self.constant(f"params: {name}", value)

    def constant(self, name: str, value: object) -> str:
        """Write the argument `name`, which may not use the variable."""
        return self._text(name, value, constant=True)

    def formula(self, name: str, value: object) -> str:
        """Write the argument `name`, which may."""
        return self._text(name, value, constant=False)

    def constants(self, name: str, values: object) -> list[str]:
        """Write one constant, or each in an array of any shape."""
        return [self.constant(name, value) for value in as_array(values).flat]

    def options(self, function: str, /, **values: Any) -> dict[str, Any]:
        """Write the keywords of a function, each as its kind needs. The extension checks their values."""
        written = {}
        for name, value in values.items():
            kind, fallback = _core.options[function][name]
            # None must not stand for a default number: time_limit=None reads as no limit.
            if value is not None or (fallback and kind != "choice"):
                written[name] = self._option(name, kind, value)
        return written

    def _option(self, name: str, kind: str, value: Any) -> object:
        match kind:
            case "flag":
                return bool(value)
            case "integer" | "text" if hasattr(value, "__index__") and not isinstance(value, bool):
                return integer_text(operator.index(value))
            case "seconds" if isinstance(value, numbers.Real | Decimal):
                return repr(float(value))
            case "choice" | "text" if kind == "choice" or isinstance(value, str):
                return str(value)
            case "integer" | "text" | "seconds":
                wanted = "a number of seconds" if kind == "seconds" else "an integer"
                raise TypeError(f"{name} must be {wanted}, not {type(value).__name__}")
            case "constants":
                return self.constants(name, value)
        return self._text(name, value, constant=kind != "formula")

    def _text(self, name: str, value: object, *, constant: bool) -> str:
        if isinstance(value, str):
            if name == "kappa" and value.lstrip().startswith(("linspace", "logspace")):
                raise InputError("give many values of kappa as a list or an array")
            return str(value)
        try:
            if comes_from("sympy", value) and hasattr(value, "free_symbols"):
                return self._sympy.write(value, constant=constant)
            text = number_text(value)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
        if text is None:
            raise TypeError(
                f"{name} must be a string, an exact number or a SymPy expression, not {type(value).__name__}"
            )
        return text


def as_array(values: object) -> NDArray[np.object_]:
    """Give shape to one value or many, without rounding any."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise InputError("a masked array has entries without a value; fill them or leave them out")
    return np.asarray(list(values) if isinstance(values, Iterator) else values, dtype=object)


def nested(results: Sequence[T], shape: tuple[int, ...]) -> T | list[Any]:
    """Arrange results as their inputs were: one alone, a list, or lists of lists."""
    if not shape:
        return results[0]
    arranged: list[Any] = np.fromiter(results, dtype=object, count=len(results)).reshape(shape).tolist()
    return arranged


def default(function: str, name: str) -> Any:
    """Return the default of a keyword, for a signature."""
    _, text = _core.options[function][name]
    return int(text) if text.isdigit() else text


def reject_unknown(given: Iterable[str], known: Iterable[str]) -> None:
    """Raise the TypeError that Python would for a keyword that is not known."""
    if unknown := set(given).difference(known):
        name = min(unknown)
        hint = f"; did you mean {_ALIASES[name]}?" if name in _ALIASES else ""
        raise TypeError(f"unexpected keyword argument {name!r}{hint}")
