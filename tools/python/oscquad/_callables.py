"""Makes a Python callable behave as a C++ function does at a singular point."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from ._errors import InputError
from ._problem import Function, Problem

T = TypeVar("T")

# What math and cmath say outside a function's domain, before Python 3.14 and since.
_DOMAIN_ERRORS = ("math domain error", "expected a positive", "expected a nonnegative", "expected a number")


class Guard:
    """Wraps the callables of a problem, so that 1/math.sqrt(0) and math.log(0) give a NaN instead of an exception."""

    def __init__(self, problem: Problem) -> None:
        self._failure: Exception | None = None
        self._callables = {name: self._wrapped(name, value) for name, value in vars(problem).items() if callable(value)}

    def blame_callable(self) -> None:
        """Raise the last exception that became a NaN, if there was one. It explains why there is no value."""
        if self._failure is not None:
            raise self._failure

    def run(self, function: Callable[..., T], request: dict[str, Any], *more: object) -> T:
        """Call the extension, and blame the callable if it complains of a value that is not finite."""
        try:
            return function(request | self._callables, *more)
        except InputError as error:
            if "finite" in str(error):
                self.blame_callable()
            raise

    def _wrapped(self, name: str, function: Function) -> Callable[[float], complex]:
        def sample(x: float) -> complex:
            try:
                value = function(x)
            except (ArithmeticError, ValueError) as error:
                if isinstance(error, ValueError) and not str(error).startswith(_DOMAIN_ERRORS):
                    raise
                error.add_note(f"oscquad called the {name} at x = {x!r}")
                self._failure = error
                return math.nan
            return value if type(value) is float else _as_number(name, value)

        return sample


def _as_number(name: str, value: Any) -> complex:
    if isinstance(value, np.ndarray) and value.size == 1:
        value = math.nan if np.ma.is_masked(value) else value.item()
    if isinstance(value, np.ndarray) or not (hasattr(value, "__complex__") or hasattr(value, "__float__")):
        raise TypeError(f"the {name} must return a number, not {type(value).__name__}")
    number = complex(value)
    if name == "amplitude":
        return number
    if number.imag != 0:
        raise InputError(f"the rules need a real {name}, but it returned {number}")
    return number.real
