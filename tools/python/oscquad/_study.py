"""How a rule's proved error changes with kappa or with a parameter."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import Any, Literal, Self, cast

import numpy as np

from . import _core
from ._arguments import Many, Writer, as_array, default, reject_unknown
from ._errors import InputError, warn_of
from ._exact import Exact
from ._own_rule import Adapter, OwnRule
from ._problem import Batch, Formula, Problem, ProblemKeywords
from ._rule import ErrorBounds, Name, _Parameters
from ._stored import Stored


def _decimal(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)


@dataclass(frozen=True)
class Law(Stored):
    """How the absolute error follows the varied p. It describes the samples, and proves nothing.

    Attributes:
        kind: "neither" if the errors bend away from both laws; "undetermined" if the points do not tell.
        of: The error that it describes: the truncation where that is known.
        exponent: a in C·p^a, if the law is algebraic.
        base: b in C·b^p, if it is exponential.
        standard_error: Of that a or b, from the scatter of the points.
        log10_constant: Of that C.
        scatter: The factor by which a point typically strays from the law.
    """

    kind: Literal["algebraic", "exponential", "superexponential", "neither", "undetermined"]
    of: Literal["truncation", "total"]
    exponent: float | None
    base: float | None
    standard_error: float | None
    log10_constant: float | None
    scatter: float | None


@dataclass(frozen=True)
class StudyPoint(Stored):
    """One run of the rule. Only `error` and `absolute_error` are proved; the other numbers have ten digits.

    Attributes:
        value: Of what is varied.
        kappa: An own rule gets it rounded to its precision, and is judged for that.
        error: Bounds relative to |I|. A callable and the automatic rule have only the total.
        absolute_error: The same bounds, undivided.
        modulus: |I|, unless it may be zero.
        evaluations: Of the amplitude.
        seconds: The time that the rule took, without the proof.
        use: "fitted", or why the point is left out of the law.
        tol: The automatic rule's tolerance.
        missed: Whether `error.total` is above it.
        stated_shape: The paper's bound on the absolute truncation, without its constant.
        reason: Why the point falls short; empty if it does not.
    """

    value: Decimal
    kappa: Decimal
    error: ErrorBounds
    absolute_error: ErrorBounds
    modulus: Decimal | None
    evaluations: int | None
    seconds: float | None = field(compare=False)
    use: Literal["fitted", "before_law", "rounding_floor", "plateau", "unusable"]
    tol: Decimal | None
    missed: bool | None
    stated_shape: Decimal | None
    reason: str

    @classmethod
    def _read(cls, reply: dict[str, Any]) -> Self:
        numbers = {name: _decimal(reply[name]) for name in ("value", "kappa", "modulus", "tol")}
        bounds = {
            name: ErrorBounds._read({part: text or "inf" for part, text in reply[name].items()})
            for name in ("error", "absolute_error")
        }
        return cls._of(reply, stated_shape=_decimal(reply["stated"]["shape"]), **numbers, **bounds)


@dataclass(frozen=True, repr=False)
class Study(Stored):
    """One curve of errors. It prints as a table with its law, and a notebook shows its plot.

    Attributes:
        label: The rule's name.
        title: The problem, for a plot.
        varied: The name of what is varied.
        points: In the order of the values.
        law: Fitted to the points.
        stated_constant: The least c with truncation <= c · stated_shape at every point.
        text: The table.
    """

    label: str
    title: str
    varied: str
    points: tuple[StudyPoint, ...]
    law: Law
    stated_constant: Decimal | None
    text: str

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        others: "list[Study] | tuple[Study, ...]" = (),
        show: Literal["relative", "absolute", "evaluations"] = "relative",
        against: Literal["varied", "evaluations"] = "varied",
        scale: int = 0,
    ) -> str:
        """Return a plot as SVG, on axes that suit the law.

        Args:
            path: A file to write it to, as well. Its name may not promise another format.
            others: More studies to draw in it.
            show: The vertical axis.
            against: The horizontal axis.
            scale: The plotted values are multiplied by kappa to this power.
        """
        if not all(isinstance(other, Study) for other in others):
            raise TypeError("others must be a list of studies")
        if path is not None and Path(path).suffix.lower() not in ("", ".svg"):
            raise InputError(f"a plot is SVG, so name its file .svg, not {Path(path).suffix}")
        options = Writer().options("plot", show=show, against=against, scale=scale)
        svg = _core.plot(options, [self, *others], self.title)
        if path is not None:
            Path(path).write_text(svg, encoding="utf-8")
        return svg

    def _repr_svg_(self) -> str:
        return self.plot()

    def __repr__(self) -> str:
        return self.text.rstrip("\n")


def _is_many(value: object) -> bool:
    return isinstance(value, list | tuple | range | Iterator) or (isinstance(value, np.ndarray) and value.ndim > 0)


def _lists_in(given: dict[str, Any]) -> dict[str, list[Any]]:
    return {name: list(as_array(values).flat) for name, values in given.items() if _is_many(values)}


def _count(value: Any) -> Any:
    """Let np.linspace give the values of an integer parameter."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


class _Design:
    """Makes the extension's request for each point."""

    def __init__(self, rule: Name | OwnRule, first: tuple[Any, Any], keywords: dict[str, Any]) -> None:
        self._rule, self._first = rule, first
        self._problem = {name: keywords.pop(name) for name in ProblemKeywords.__annotations__ if name in keywords}
        self._common = {name: keywords.pop(name) for name in ("time_limit", "threads")}
        self.adapter: Adapter | None = None
        if isinstance(rule, str):
            reject_unknown(keywords, {*_Parameters.__annotations__, "precision"} - {"end"})
        else:
            self.adapter = Adapter(rule, keywords.pop("precision"))
            self.adapter.require_parameters(keywords)
        self._parameters = keywords
        self._params = dict(self._problem.get("params", ()))
        self._varied_parameters, self._varied_params = _lists_in(keywords), _lists_in(self._params)
        self.lists = self._varied_parameters | self._varied_params
        if len({len(values) for values in self.lists.values()}) > 1:
            raise InputError(f"{' and '.join(self.lists)} vary together, so their lists must have the same length")

    def request(self, kappa: Any, index: int) -> dict[str, Any]:
        """Return the request at one kappa, and at one place in the lists."""
        parameters = self._parameters | {
            name: _count(values[index]) for name, values in self._varied_parameters.items()
        }
        params = self._params | {name: values[index] for name, values in self._varied_params.items()}
        batch = Batch(
            *self._first, kappa, cast(ProblemKeywords, self._problem | ({"params": params} if params else {}))
        )
        batch.require_formulas("study")
        position = next((values[index] for values in self.lists.values()), batch.kappas[0])
        more: dict[str, Any] = {"position": batch.writer.constant("what is varied", position)}
        if self.adapter is None:
            return batch.request("rule", name=self._rule, **self._common, **parameters) | more
        more["own"] = {name: batch.writer.constant(name, value) for name, value in parameters.items()}
        return batch.request("rule", **self._common) | more

    def run(self, label: str, points: list[tuple[Any, int]]) -> Study:
        """Study one curve."""
        if not points:
            raise InputError("the list of values is empty")
        requests = [self.request(*point) for point in points]
        varied = ",".join(map(str, self.lists)) or "kappa"
        reply = _core.study(label, varied, requests, self.adapter)
        first = reply["points"][0]
        if all(point["refused"] for point in reply["points"]):
            raise InputError(first["reason"])
        return Study(
            label=label,
            title=f"f = {requests[0]['amplitude']},  g = {requests[0]['phase']}",
            varied=varied,
            points=tuple(map(StudyPoint._read, reply["points"])),
            law=Law._of(first["law"]),
            stated_constant=_decimal(first["stated"]["constant"]),
            text=reply["text"],
        )


def study(
    rule: Name | OwnRule,
    amplitude: Problem | Formula,
    phase: Formula | None = None,
    kappa: Exact | Many | None = None,
    *,
    precision: Literal["double", "quad"] | int | Many = default("rule", "precision"),
    label: str | None = None,
    time_limit: float = default("problem", "time_limit"),
    threads: int | None = None,
    **keywords: Any,
) -> Study:
    """Prove a rule's error at each value of kappa or of a parameter, and fit a law to it.

    Give a list for what is to vary: kappa, a parameter of the rule, or a member of `params`. Lists of several
    parameters vary together, and the first is the abscissa.

    Args:
        rule: A name, as for `rule`, or your own: a function such as `def trapezoid(problem, n)`. It gets a RuleProblem,
            and those of the keywords and `params` that it names. It returns the integral, or a Plan for our panels.
        amplitude: f, as a formula, or a Problem.
        phase: g, as a formula.
        kappa: One value, or those to study.
        precision: "double", "quad" or a number of decimal digits. Past double, an own rule works in mpmath.
        label: Names the curve; by default, as the rule is named.
        time_limit: In seconds, for each point.
        threads: How many points are computed at once. An own rule is only called on the calling thread.
        **keywords: from_, to, kernel and params, as for Problem, and the rule's parameters. Those of an own rule are
            real constants, and reach it as ints if they are whole.

    Returns:
        A Study, with an AccuracyWarning if a point has a `reason`.

    Raises:
        InputError: The input is malformed, no point can be run, or an own rule gives a NaN or a malformed Plan. An
            exception of an own rule propagates, with a note of the point.
    """
    keywords |= {"precision": precision, "time_limit": time_limit, "threads": threads}
    design = _Design(rule, (amplitude, phase), keywords)
    if isinstance(kappa, str):
        Writer().constant("kappa", kappa)  # It tells how to give what the command writes as logspace(...).
    if design.lists and _is_many(kappa):
        raise InputError(
            f"vary kappa or {' and '.join(design.lists)}, not both; plot(others=...) joins several studies"
        )
    if design.lists:
        points = [(kappa, index) for index in range(len(next(iter(design.lists.values()))))]
    elif _is_many(kappa):
        points = [(value, 0) for value in as_array(kappa).flat]
    else:
        raise InputError("nothing varies; give a list, as in kappa=[1e2, 1e3, 1e4] or n=[4, 8, 16]")
    name = rule if isinstance(rule, str) else getattr(rule, "__name__", "own rule")
    result = design.run(name if label is None else label, points)
    warn_of([point.reason for point in result.points])
    return result
