"""The extension. A request holds the fields of a Problem and a function's options, with every number as exact text."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Request: TypeAlias = dict[str, Any]
Reply: TypeAlias = dict[str, Any]

version: str
options: dict[str, dict[str, tuple[str, str]]]
"""For each function, the kind and the default of each keyword."""
sympy_names: dict[str, str]
"""Our name for each function that SymPy has too."""

def validate(request: Request, /) -> None: ...
def integrate(request: Request, /) -> list[Reply]: ...
def rounded(request: Request, /) -> list[Reply]: ...
def rule(request: Request, /) -> list[Reply]: ...
def sweep(
    request: Request,
    kappas: NDArray[np.float64],
    values: NDArray[np.complex128],
    errors: NDArray[np.float64],
    converged: NDArray[np.bool_],
    /,
) -> None:
    """Fill the last three arrays. All four are contiguous, and of one size that is not zero."""

def nearest_doubles(request: Request, name: str, texts: list[str], /) -> list[float]: ...
def check(request: Request, rows: list[tuple[str | None, str | None, str | None]], /) -> list[Reply]:
    """Judge each row: a value, its last printed place, and its claimed error."""

def verify(request: Request, claims: list[str], text: str | None, rule: object, /) -> list[Reply]:
    """`text` holds the caller's claims, and `rule` is None or an Adapter of _own_rule.py."""

def list_claims(text: str | None, /) -> list[Reply]: ...
def study(label: str, varied: str, requests: list[Request], adapter: object, /) -> Reply:
    """Run one curve. Each request also has a `position`, and with the Adapter of an own rule its parameters, `own`."""

def plot(request: Request, studies: list[Any], title: str, /) -> str: ...
def contains(parts: tuple[str, str, str, str], constant: str, /) -> bool:
    """Test a rectangle, given by the midpoint and radius of each part."""

def in_binary(mid: str, rad: str, /) -> str:
    """Enclose a ball in a binary one: the significand and exponent of its midpoint and of its radius, in hex."""
