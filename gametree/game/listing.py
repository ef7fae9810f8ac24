"""A list that may be cut short."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


class Listing(list[T]):
    """A list, and whether it is proved to be all that was asked for."""

    def __init__(self, entries: Iterable[T] = (), complete: bool = True) -> None:
        super().__init__(entries)
        self.complete = complete
