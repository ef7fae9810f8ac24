"""A list that may be cut short."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from gametree.text.shown import Table

T = TypeVar("T")


class Listing(list[T]):
    """A list, and whether it is proved to be all that was asked for.

    `table` tells how its entries show in a notebook.
    """

    _table: Callable[[Sequence[T]], Table] | None = None

    def __init__(
        self,
        entries: Iterable[T] = (),
        complete: bool = True,
        table: Callable[[Any], Table] | None = None,
    ) -> None:
        super().__init__(entries)
        self.complete, self._table = complete, table

    def __repr__(self) -> str:
        return super().__repr__() + ("" if self.complete else " (not complete)")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._table(self).text() if self._table else repr(self))

    def _repr_html_(self) -> str | None:
        return self._table(self).html() if self._table else None
