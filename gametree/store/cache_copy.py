"""Reading a cache through a copy, so that it is never written to.

SQLite makes files beside any cache that it opens, and cannot share one over a network.
"""

import contextlib
import os
import shutil
import sqlite3
from collections.abc import Iterator

from gametree.errors import InputError
from gametree.store.cache import TROUBLE
from gametree.store.database import Database
from gametree.store.scratch import scratch_folder

_MOST_COPIES = 20


class CacheCopy:
    """A record that cannot be read does not keep the rest from being read."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self.keys = sorted(map(str, database))

    def get(self, key: str) -> bytes | None:
        try:
            data: bytes | None = self._database.get(key)
        except sqlite3.DatabaseError as error:
            raise InputError(str(error)) from None
        return data


@contextlib.contextmanager
def copy_of(path: str) -> Iterator[CacheCopy]:
    with contextlib.ExitStack() as stack:
        try:
            folder = stack.enter_context(scratch_folder())
            copy = os.path.join(folder, "copy.sqlite")
            if not any(_copied_at_rest(path, copy) for _ in range(_MOST_COPIES)):
                raise InputError(f"cannot read {path}: a search keeps writing to it")
            source = CacheCopy(stack.enter_context(Database(copy)))
        except TROUBLE as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(f"cannot read a copy of {path}: {reason}") from None
        yield source


def _copied_at_rest(path: str, copy: str) -> bool:
    """Whether nothing was written meanwhile. The log holds what a killed search wrote last."""
    before = _state_of(path), _state_of(f"{path}-wal")
    shutil.copyfile(path, copy)
    with contextlib.suppress(FileNotFoundError):
        os.remove(f"{copy}-wal")
    with contextlib.suppress(FileNotFoundError):
        shutil.copyfile(f"{path}-wal", f"{copy}-wal")
    return before == (_state_of(path), _state_of(f"{path}-wal"))


def _state_of(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except FileNotFoundError:
        return None
    return status.st_mtime_ns, status.st_size
