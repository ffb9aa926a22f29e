"""Writes numbers exactly in the language of expressions."""

import functools
import math
import operator
from decimal import MAX_EMAX, MAX_PREC, Context, Decimal
from typing import Any, SupportsComplex, SupportsFloat, TypeAlias

import numpy as np

from ._errors import InputError

Exact: TypeAlias = str | complex | SupportsFloat | SupportsComplex
"""Text, a number of Python, NumPy or mpmath, or a SymPy expression."""

MOST_BITS = 1_000_000
NOT_FINITE = ("inf", "-inf", "nan")
_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, clamp=0)


@functools.lru_cache(maxsize=256)
def _packages(kind: type) -> frozenset[str]:
    return frozenset(str(base.__module__).partition(".")[0] for base in kind.__mro__)


def comes_from(package: str, value: object) -> bool:
    """Recognise the types of a package without importing it."""
    kind: type = type(value)
    return package in _packages(kind)


def _as_decimal(integer: int) -> Decimal:
    """Convert by halves, since Decimal() takes quadratic time."""
    half = integer.bit_length() // 2
    if half < 2000:
        return Decimal(integer)
    return _EXACT.fma(_as_decimal(integer >> half), _EXACT.power(2, half), _as_decimal(integer & ((1 << half) - 1)))


def integer_text(integer: int) -> str:
    """Write an integer. Unlike str(), this has no limit of 4300 digits."""
    if integer.bit_length() > MOST_BITS:
        raise InputError(f"a number has {integer.bit_length()} bits, past the limit of {MOST_BITS}")
    return str(_as_decimal(integer))


def fraction_text(numerator: int, denominator: int) -> str:
    """Write a fraction in lowest terms, with a large power of two as such."""
    if denominator == 1:
        return integer_text(numerator)
    if denominator > 1024 and denominator.bit_count() == 1:
        return f"{integer_text(numerator)}/2^{denominator.bit_length() - 1}"
    return f"{integer_text(numerator)}/{integer_text(denominator)}"


def binary_text(value: Any) -> str:
    """Write an mpf of mpmath or a Float of SymPy, whose exponent may be huge."""
    sign, significand, exponent, _ = value._mpf_
    if not significand:
        return str(float(value)) if exponent else "0"
    signed = -int(significand) if sign else int(significand)
    if abs(exponent) <= 64:
        return fraction_text(signed << max(exponent, 0), 1 << max(-exponent, 0))
    return f"{integer_text(signed)}*2^{integer_text(exponent)}"


def _real_text(value: Any) -> str | None:
    if isinstance(value, bool | np.bool_ | np.timedelta64):
        return None
    if isinstance(value, float | np.floating):
        return fraction_text(*value.as_integer_ratio()) if np.isfinite(value) else str(float(value))
    if isinstance(value, Decimal):
        return str(value) if value.is_finite() else "nan" if value.is_nan() else str(float(value))
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        return fraction_text(int(value.numerator), int(value.denominator))
    if comes_from("mpmath", value) and hasattr(value, "_mpf_"):
        # A constant such as mpmath.pi has no one value: it follows the context's precision.
        return {"pi": "pi", "e = exp(1)": "e"}.get(value.name) if callable(value) else binary_text(value)
    try:
        return integer_text(operator.index(value))
    except TypeError:
        return None


def number_text(value: Any) -> str | None:
    """Write a number, or return None if it is not one whose exact value is known."""
    if type(value) is int:
        return integer_text(value)
    if type(value) is float and math.isfinite(value):
        return fraction_text(*value.as_integer_ratio())
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if not (
        isinstance(value, complex | np.complexfloating) or (comes_from("mpmath", value) and hasattr(value, "_mpc_"))
    ):
        return _real_text(value)
    real, imag = _real_text(value.real), _real_text(value.imag)
    if imag == "0":
        return real
    return "nan" if real in NOT_FINITE or imag in NOT_FINITE else f"{real} + ({imag})*i"
