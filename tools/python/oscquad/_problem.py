"""The one way to state an integral."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypedDict

from . import _core
from ._arguments import Many, Params, Writer, as_array, default, is_function, reject_unknown
from ._errors import InputError
from ._exact import Exact, number_text
from ._stored import Stored

Kernel: TypeAlias = Literal["exp", "cos", "sin"]
Function: TypeAlias = Callable[[float], Any]
Formula: TypeAlias = Exact | Function

_IMPLIED = {"phase": default("problem", "phase"), "kappa": "0", "kernel": default("problem", "kernel")}


class ProblemKeywords(TypedDict, total=False):
    """The keyword-only arguments of Problem, which each function takes too."""

    from_: Exact
    to: Exact
    kernel: Kernel
    points: Many
    params: Params
    phase_derivative: Function


@dataclass(frozen=True, init=False, repr=False)
class Problem(Stored):
    """The integral of amplitude(x) · kernel(kappa · phase(x)) between two limits.

    Strings, ints, Fractions, Decimals, mpmath's numbers and SymPy's expressions are exact. A float means that binary
    number, so 0.1 is not one tenth, but "0.1" is. Each is kept as text in the language of expressions.

    Args:
        amplitude: f, real or complex. Without kappa, the whole integrand. `rule` and `sweep` also take a callable.
        phase: g, by default x. It needs kappa.
        kappa: Any real constant.
        from_: The lower limit. The limits may come in either order, and be infinite.
        to: The upper limit.
        kernel: "exp" for exp(it), the default, "cos" or "sin". It needs kappa.
        points: Exact points at which to cut the range, beside those that oscquad finds by itself.
        params: Named constants, such as {"a": "1/3"}. Each may use those before it.
        phase_derivative: g', if the phase is a callable.
    """

    amplitude: str | Function
    phase: str | Function
    kappa: str
    from_: str
    to: str
    kernel: Kernel
    points: tuple[str, ...]
    params: tuple[tuple[str, str], ...]
    phase_derivative: Function | None

    def __init__(
        self,
        amplitude: Formula,
        phase: Formula | None = None,
        kappa: Exact | None = None,
        *,
        from_: Exact = default("problem", "from_"),
        to: Exact = default("problem", "to"),
        kernel: Kernel | None = None,
        points: Many = (),
        params: Params = (),
        phase_derivative: Function | None = None,
    ) -> None:
        if isinstance(phase, tuple | list) or number_text(phase) is not None:
            raise InputError("the second argument is the phase g(x), not a limit; give the limits as from_= and to=")
        if is_function(phase) and not is_function(phase_derivative):
            raise TypeError("a callable phase needs its derivative as a callable, in phase_derivative")
        if phase_derivative is not None and not is_function(phase):
            raise TypeError("phase_derivative belongs to a callable phase; a formula is differentiated exactly")
        writer = Writer(params)
        given = {
            "amplitude": amplitude if is_function(amplitude) else writer.formula("amplitude", amplitude),
            "phase": phase if phase is None or is_function(phase) else writer.formula("phase", phase),
            "kappa": None if kappa is None else writer.constant("kappa", kappa),
            "from_": writer.constant("from_", from_),
            "to": writer.constant("to", to),
            "kernel": None if kernel is None else str(kernel),
            "points": tuple(writer.constants("points", points)),
            "params": tuple(writer.params.items()),
            "phase_derivative": phase_derivative,
        }
        _core.validate(given)
        vars(self).update({name: _IMPLIED.get(name) if value is None else value for name, value in given.items()})

    def __repr__(self) -> str:
        shown = own_fields(self)
        amplitude = shown.pop("amplitude")
        if "phase" in shown or "kernel" in shown:
            shown["kappa"] = self.kappa
        if self.params:
            shown["params"] = dict(self.params)
        return f"Problem({', '.join([repr(amplitude), *(f'{name}={value!r}' for name, value in shown.items())])})"


_DEFAULTS = vars(Problem(1))


def own_fields(problem: Problem) -> dict[str, Any]:
    """Return the amplitude, and each other field that does not have its default."""
    return {name: value for name, value in vars(problem).items() if name == "amplitude" or value != _DEFAULTS[name]}


def has_callables(problem: Problem) -> bool:
    """Tell whether only the rules in double can take the problem."""
    return not (isinstance(problem.amplitude, str) and isinstance(problem.phase, str))


def stated(amplitude: Problem | Formula, phase: Formula | None, kappa: Any, keywords: ProblemKeywords) -> Problem:
    """Read a function's first arguments. Those that come with a Problem replace its fields."""
    reject_unknown(keywords, ProblemKeywords.__annotations__)
    if not isinstance(amplitude, Problem):
        return Problem(amplitude, phase, kappa, **keywords)
    changes: dict[str, Any] = dict(keywords)
    if phase is not None:
        changes = {"phase": phase, "phase_derivative": None} | changes
    if kappa is None and amplitude.kappa == "0" and changes.keys() & {"phase", "kernel"}:
        raise InputError("a phase or a kernel needs kappa, the frequency")
    if kappa is not None:
        changes["kappa"] = kappa
    return Problem(**(vars(amplitude) | changes)) if changes else amplitude


class Batch:
    """A problem at one value of kappa, or at each in an array."""

    def __init__(
        self, amplitude: Problem | Formula, phase: Formula | None, kappa: object, keywords: ProblemKeywords
    ) -> None:
        self.problem = stated(amplitude, phase, None if kappa is None else 0, keywords)
        self.writer = Writer(self.problem.params)
        kappas = as_array(self.problem.kappa if kappa is None else kappa)
        self.shape: tuple[int, ...] = kappas.shape
        self.kappas = self.writer.constants("kappa", kappas)

    def request(self, function: str, /, **options: Any) -> dict[str, Any]:
        """Return what the extension takes for a function with these keywords."""
        return vars(self.problem) | {"kappa": self.kappas} | self.writer.options(function, **options)

    def require_formulas(self, function: str) -> None:
        """Raise TypeError for a callable, about which nothing can be proved."""
        if has_callables(self.problem):
            raise TypeError(
                f"{function} proves its result, so it needs a formula such as 'exp(-x^2)' or a SymPy expression, not a "
                "Python callable; rule('auto', ...) and sweep take callables"
            )
