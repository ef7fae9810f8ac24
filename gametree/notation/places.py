"""Refusals that say where a row stands, and how to write it there.

The readers of codes, answers and rows name only the cause. A `Place` adds the rest.
"""

from collections.abc import Callable
from dataclasses import dataclass

from gametree.errors import InputError


class Explained(InputError):
    """The message has advice of its own, which the usual form of a row would not replace."""


@dataclass(frozen=True)
class Place:
    """A line, an entry or an option. Within it, an InputError gets its name and its advice.

    >>> with Place("line 3", lambda: "Write 0123=1B"):
    ...     raise InputError("'x' is no answer")
    Traceback (most recent call last):
    gametree.errors.InputError: line 3: 'x' is no answer. Write 0123=1B
    """

    name: str
    advice: Callable[[], str] | None = None

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if not isinstance(error, InputError):
            return
        if self.advice is None or isinstance(error, Explained):
            raise InputError(f"{self.name}: {error}") from None
        raise InputError(f"{self.name}: {error}. {self.advice()}") from None
