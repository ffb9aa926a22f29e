"""The format of pickles."""

import pickle
from typing import Any, Self

VERSION = 1


class Stored:
    """A frozen dataclass that pickles as a version and its fields by name.

    A field that is added later needs a default, which older pickles then get. Any other change needs a new version.
    """

    @classmethod
    def _of(cls, reply: dict[str, Any], /, **converted: Any) -> Self:
        """Build one from a reply of the extension, with some fields replaced. A reply may have more fields."""
        return cls(**({name: reply.get(name) for name in cls.__annotations__} | converted))

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        return VERSION, dict(vars(self))

    def __setstate__(self, state: tuple[int, dict[str, Any]]) -> None:
        version, fields = state
        if version > VERSION:
            raise pickle.UnpicklingError(f"this {type(self).__name__} was saved by a newer oscquad; upgrade to read it")
        vars(self).update(fields)
