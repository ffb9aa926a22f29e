"""Exceptions, and the warning for a result that falls short."""

import warnings
from collections.abc import Sequence


class Error(Exception):
    """The base of oscquad's exceptions."""


class InputError(Error, ValueError):
    """Input that is malformed, past a stated limit, or outside a rule's hypotheses."""


class Refused(Error):
    """The integral could not be enclosed. The message says what stood in the way."""


class Diverges(Refused):
    """The integral is proved to diverge."""


class AccuracyWarning(UserWarning):
    """A result is less accurate than was asked, or some results of a list are refused."""


def refusal(reason: str, *, diverges: bool) -> Refused:
    """Choose the exception for a refused result."""
    return Diverges(reason) if diverges else Refused(reason)


def warn_of(shortfalls: Sequence[str]) -> None:
    """Warn the caller of a public function once, whatever the number of results. An empty string is no shortfall."""
    missed = [index for index, shortfall in enumerate(shortfalls) if shortfall]
    if not missed:
        return
    message = shortfalls[missed[0]]
    if len(shortfalls) > 1:
        message = f"{len(missed)} of {len(shortfalls)} results fall short, the first at index {missed[0]}: {message}"
    warnings.warn(message, AccuracyWarning, stacklevel=3)
