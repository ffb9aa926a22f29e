"""One integral at many values of kappa, in double."""

import warnings
from dataclasses import dataclass
from typing import Any, Unpack

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _core
from ._arguments import Many, Writer, as_array, default
from ._callables import Guard
from ._errors import AccuracyWarning, InputError
from ._exact import Exact
from ._problem import Formula, Problem, ProblemKeywords, stated
from ._stored import Stored


@dataclass(frozen=True, eq=False)
class SweepResult(Stored):
    """Approximations in arrays of the shape of kappa. Nothing here is proved. `numpy.asarray` gives `value`.

    Attributes:
        kappa: The doubles at which the integral was computed.
        value: The integral at each.
        absolute_error_estimate: Truncation, rounding, and kappa times the error of g.
        converged: Whether the estimate is at most tol · |value|.
    """

    kappa: NDArray[np.float64]
    value: NDArray[np.complex128]
    absolute_error_estimate: NDArray[np.float64]
    converged: NDArray[np.bool_]

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.value, dtype=dtype) if copy else np.asarray(self.value, dtype=dtype)


def _doubles(name: str, values: object, problem: Problem) -> NDArray[np.float64]:
    """Round constants to the nearest doubles, in a new contiguous array."""
    if type(values) is np.ndarray and values.dtype.kind in "fiu":
        return values.astype(np.float64, order="C")
    objects = as_array(values)
    if all(isinstance(value, float) for value in objects.flat):
        return objects.astype(np.float64, order="C")
    texts = Writer(problem.params).constants(name, objects)
    return np.array(_core.nearest_doubles({"params": problem.params}, name, texts)).reshape(objects.shape)


def sweep(
    amplitude: Problem | Formula,
    phase: Formula | None = None,
    kappa: Exact | Many | None = None,
    *,
    tol: Exact | None = None,
    time_limit: float = default("problem", "time_limit"),
    **problem: Unpack[ProblemKeywords],
) -> SweepResult:
    """Approximate the integral at many values of kappa. It samples f and g once, for all of them.

    Args:
        amplitude: f, as a formula or a callable on floats, or a Problem.
        phase: g, as a formula, or as a callable together with `phase_derivative`.
        kappa: An array of any shape. Its values are rounded to doubles.
        tol: The relative tolerance, about 1e-12 by default. It only decides `converged`.
        time_limit: In seconds, for the plan that all values share, or for each value if none can serve.
        **problem: from_, to, kernel, points, params and phase_derivative, as for Problem.

    Returns:
        A SweepResult, with an AccuracyWarning unless every value converged.

    Raises:
        InputError: The input is malformed, or outside what a sweep can do.
    """
    if kappa is None:
        raise TypeError("sweep needs kappa, an array of frequencies")
    task = stated(amplitude, phase, 0, problem)
    kappas = _doubles("kappa", kappa, task)
    if not np.isfinite(kappas).all():
        raise InputError("kappa must be finite")
    tolerance = None if tol is None else _doubles("tol", [tol], task).item()
    if tolerance is not None and not 0 <= tolerance < 1:
        raise InputError("tol must be at least 0 and less than 1")
    guard = Guard(task)
    request = vars(task) | {"tol": tolerance} | Writer().options("problem", time_limit=time_limit)
    result = SweepResult(kappas, np.empty(kappas.shape, complex), np.empty(kappas.shape), np.empty(kappas.shape, bool))
    if kappas.size == 0:
        return result
    guard.run(_core.sweep, request, kappas, result.value, result.absolute_error_estimate, result.converged)
    if not np.isfinite(result.absolute_error_estimate).any():
        guard.blame_callable()
    if missed := kappas.size - np.count_nonzero(result.converged):
        message = f"{missed} of {kappas.size} values miss the tolerance, the first at kappa = "
        warnings.warn(f"{message}{kappas[~result.converged].flat[0]:g}", AccuracyWarning, stacklevel=2)
    return result
