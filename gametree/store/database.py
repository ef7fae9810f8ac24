"""A sqlitedict that holds bytes, survives a crash, and never keeps its caller waiting for long.

sqlitedict runs SQLite on a thread of its own, which cannot be interrupted, may not start under a
`ulimit`, and hangs its caller after some errors. So it gets a plain connection here.
"""

import contextlib
import errno
import os
import sqlite3
import time
from collections.abc import Iterator
from typing import Any

from sqlitedict import SqliteDict

from gametree.host.files import file_uri

PATIENCE = 5.0
"""The seconds to wait for another process's lock, unless there is less time."""
_MOST_FREE_BYTES = 64 << 20


class Locked(sqlite3.OperationalError):
    """Another process holds the database for longer than we can wait."""


def is_full(error: BaseException) -> bool:
    return "disk is full" in str(error) or getattr(error, "errno", None) == errno.ENOSPC


class _Connection:
    """What sqlitedict asks of its connection."""

    autocommit = False

    def __init__(self, path: str, options: str, patience: float) -> None:
        uri = f"{file_uri(path)}?{options}"
        self._sqlite = sqlite3.connect(uri, timeout=0, isolation_level=None, uri=True)
        self._patience = patience

    def select(self, statement: str, arguments: tuple[Any, ...] = ()) -> list[Any]:
        """Waits for locks here and not within SQLite, where Ctrl-C would go unheard."""
        deadline = time.monotonic() + self._patience
        while True:
            try:
                return self._sqlite.execute(statement, arguments).fetchall()
            except sqlite3.OperationalError as error:
                if "locked" not in str(error):
                    raise
                if time.monotonic() >= deadline:
                    raise Locked("another process has locked it") from None
            time.sleep(0.005)

    execute = select

    def select_one(self, statement: str, arguments: tuple[Any, ...] = ()) -> Any:
        return next(iter(self.select(statement, arguments)), None)

    def commit(self, blocking: bool = True) -> None:
        """Statements outside `Database.transaction` commit themselves."""

    def close(self, force: bool = False) -> None:
        self._sqlite.close()


class Database(SqliteDict):  # type: ignore[misc]
    conn: Any

    def __init__(self, path: str, patience: float = PATIENCE) -> None:
        self._patience = patience
        os.makedirs(os.path.dirname(path), exist_ok=True)
        super().__init__(path, "records", encode=bytes, decode=_bytes)

    def _new_conn(self) -> _Connection:
        path = self.filename
        if os.path.exists(path) and not all(map(_writable, (path, os.path.dirname(path)))):
            # Even a reader of a WAL database makes files beside it, unless told that none changes.
            options = "mode=ro" if os.path.exists(f"{path}-wal") else "mode=ro&immutable=1"
            return _Connection(path, options, self._patience)
        connection = _Connection(path, "mode=rwc", self._patience)
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            connection.execute("PRAGMA synchronous = NORMAL")
        except BaseException:
            connection.close()
            raise
        return connection

    @contextlib.contextmanager
    def transaction(self) -> Iterator[None]:
        """Shuts other writers out. An error undoes the changes."""
        self.conn.execute("BEGIN IMMEDIATE")
        try:
            yield
        except BaseException:
            with contextlib.suppress(sqlite3.Error):  # After some errors, SQLite has done it.
                self.conn.execute("ROLLBACK")
            raise
        self.conn.execute("COMMIT")

    def keys_starting(self, text: str) -> list[str]:
        statement = "SELECT key FROM records WHERE key >= ? AND key < ?"
        return [row[0] for row in self.conn.select(statement, (text, text + "\x7f"))]

    def remove_starting(self, text: str) -> None:
        """Gives the room back if that is much, as after a large proof."""
        self.conn.execute("DELETE FROM records WHERE key >= ? AND key < ?", (text, text + "\x7f"))
        free, pages, size = (
            self.conn.select_one(f"PRAGMA {name}")[0]
            for name in ("freelist_count", "page_count", "page_size")
        )
        if free * size > _MOST_FREE_BYTES and 2 * free > pages:
            self.conn.execute("VACUUM")

    def integrity_faults(self) -> list[str]:
        return [row[0] for row in self.conn.select("PRAGMA integrity_check") if row[0] != "ok"]


def _writable(path: str) -> bool:
    return os.access(path, os.W_OK)


def _bytes(value: object) -> bytes:
    return value if isinstance(value, bytes) else str(value).encode()
