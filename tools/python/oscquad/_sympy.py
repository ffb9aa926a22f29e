"""Writes SymPy expressions in the language of expressions. Their str() would round each Float."""

import functools
from collections.abc import Container, Iterable
from typing import Any

from . import _core
from ._errors import InputError
from ._exact import binary_text, fraction_text

_CONSTANTS = {
    "ImaginaryUnit": "i",
    "Exp1": "e",
    "Pi": "pi",
    "Infinity": "inf",
    "NegativeInfinity": "-inf",
    "NaN": "nan",
}
# Long numbers do not count towards the limit, so this only stops text that keeps doubling.
_LONGEST = 2**20
# These take further arguments in SymPy. Each entry says what those must be, by their place, and gives our function.
_WITH_FIXED_ARGUMENTS = {
    "Heaviside": ({1: "1/2"}, "heaviside"),
    "LambertW": ({1: "0"}, "lambert_w"),
    "polygamma": ({0: "0"}, "digamma"),
    "zeta": ({1: "1"}, "zeta"),
}
_HYPERGEOMETRIC = {(0, 1): "hyp0f1", (1, 1): "hyp1f1", (2, 1): "hyp2f1"}


def _operand(text: str) -> str:
    return text if text.isalnum() else f"({text})"


class SympyWriter:
    """Writes the expressions of one problem. The one symbol that is not among `params` becomes x."""

    def __init__(self, params: Container[str]) -> None:
        self._params = params
        self._variable: str | None = None

    def write(self, expression: Any, *, constant: bool) -> str:
        """Return the text. Raises InputError for what the language lacks."""
        try:
            if constant and (free := [s.name for s in expression.free_symbols if s.name not in self._params]):
                raise InputError(f"the symbol {min(free)} has no value; define it in params")
            return self._text(expression)
        except RecursionError:
            raise InputError("the expression is nested too deep") from None

    def _symbol(self, name: str) -> str:
        if name in self._params:
            return name
        if self._variable not in (None, name):
            names = " and ".join(sorted([name, str(self._variable)]))
            raise InputError(f"{names} are both free symbols; define all but the variable in params")
        self._variable = name
        return "x"

    def _text(self, node: Any) -> str:
        if getattr(node, "is_Symbol", False):
            return self._symbol(f"_{node.name}_{node.dummy_index}" if node.is_Dummy else node.name)
        if getattr(node, "is_Rational", False):
            return fraction_text(int(node.p), int(node.q))
        if getattr(node, "is_Float", False):
            return binary_text(node)
        name = type(node).__name__
        # A user's Function("sin") is not the sine.
        if (type(node).__module__ or "").startswith("sympy.") and (text := self._known(name, node)):
            if len(text) > _LONGEST:
                raise InputError("the expression is past the limit of 64 KiB")
            return text
        raise InputError(f"SymPy's {name} has no counterpart in oscquad's expressions")

    def _known(self, name: str, node: Any) -> str | None:
        if name in _CONSTANTS:
            return _CONSTANTS[name]
        if separator := {"Add": " + ", "Mul": "*", "Pow": "^"}.get(name):
            return separator.join(_operand(self._text(operand)) for operand in node.args)
        if name in ("Min", "Max"):
            return functools.reduce(lambda a, b: f"{name.lower()}({a}, {b})", map(self._text, node.args))
        if name == "log" and len(node.args) == 2:
            return "log({})/log({})".format(*map(self._text, node.args))
        if name == "hyper" and (ours := _HYPERGEOMETRIC.get((len(node.ap), len(node.bq)))):
            return self._call(ours, [*node.ap, *node.bq, node.argument])
        if name in _WITH_FIXED_ARGUMENTS:
            fixed, ours = _WITH_FIXED_ARGUMENTS[name]
            if any(str(node.args[k]) != value for k, value in fixed.items() if k < len(node.args)):
                raise InputError(f"SymPy's {node} has no counterpart in oscquad's expressions")
            return self._call(ours, [operand for k, operand in enumerate(node.args) if k not in fixed])
        if name in _core.sympy_names:
            return self._call(_core.sympy_names[name], node.args)
        return None

    def _call(self, name: str, arguments: Iterable[Any]) -> str:
        return f"{name}({', '.join(map(self._text, arguments))})"
