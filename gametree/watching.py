"""Holding long work that knows of no limits, such as reading a table, to those of its caller."""

import contextlib
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from typing import TypeVar

_T = TypeVar("_T")
_check: ContextVar[Callable[[int], None]] = ContextVar("check", default=lambda more_memory: None)


class LimitReached(Exception):
    """Its text names the limit."""


@contextlib.contextmanager
def watched_by(check: Callable[[int], None]) -> Iterator[None]:
    """Within it, `watch` calls `check`, which may raise LimitReached."""
    token = _check.set(check)
    try:
        yield
    finally:
        _check.reset(token)


def watch(more_memory: int = 0) -> None:
    """To be called every few milliseconds, and before so many bytes are taken at once."""
    _check.get()(more_memory)


def watched(items: Iterable[_T], every: int = 4096) -> Iterator[_T]:
    """The items, with a call of `watch` after each so many."""
    for count, item in enumerate(items, start=1):
        yield item
        if not count % every:
            watch()
