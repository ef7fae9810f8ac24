"""A sqlitedict that holds bytes, survives a crash, and reports every failure to its caller.

sqlitedict runs SQLite on a thread of its own. An error while it connects or reads rows ends that
thread with a traceback and leaves the caller waiting for ever, so the connection is extended here.
"""

import contextlib
import logging
import os
import sqlite3
import time
from collections.abc import Iterator
from typing import Any

from sqlitedict import SqliteDict, SqliteMultithread

_WAIT_SECONDS = 10
logging.getLogger("sqlitedict").addHandler(logging.NullHandler())


class _EagerCursor:
    """Fetches all rows within `execute`, where sqlitedict passes errors on."""

    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._rows: list[Any] = []

    def execute(self, statement: str, arguments: tuple[Any, ...]) -> None:
        self._rows = []
        self._rows = self._connection.execute(statement, arguments).fetchall()

    def __iter__(self) -> Iterator[Any]:
        return iter(self._rows)


class _Connection(SqliteMultithread):  # type: ignore[misc]
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        super().__init__("", autocommit=False, journal_mode="WAL", outer_stack=False)

    def _connect(self) -> tuple[sqlite3.Connection, _EagerCursor]:
        return self._connection, _EagerCursor(self._connection)


class Database(SqliteDict):  # type: ignore[misc]
    conn: Any

    def __init__(self, path: str) -> None:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        super().__init__(path, "records", encode=bytes, decode=_bytes, journal_mode="WAL")

    def _new_conn(self) -> _Connection:
        connection = sqlite3.connect(
            self.filename, _WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )
        try:
            _switch_to_wal(connection)
            connection.execute("PRAGMA synchronous = NORMAL")
        except BaseException:
            connection.close()
            raise
        return _Connection(connection)

    @contextlib.contextmanager
    def transaction(self) -> Iterator[None]:
        """Shuts other writers out. After a failure, closing the database undoes the changes."""
        self.conn.select_one("BEGIN IMMEDIATE")
        yield
        self.conn.select_one("SELECT 1")  # raises what an earlier write left pending
        self.conn.select_one("COMMIT")

    def close(self, do_log: bool = False, force: bool = False) -> None:
        connection = getattr(self, "conn", None)
        if connection is not None:
            self.conn = None
            connection.close(force=True)
            if not force:
                connection.join()

    def integrity_faults(self) -> list[str]:
        return [row[0] for row in self.conn.select("PRAGMA integrity_check") if row[0] != "ok"]


def _bytes(value: object) -> bytes:
    return value if isinstance(value, bytes) else str(value).encode()


def _switch_to_wal(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for its lock when two processes create one file at the same moment."""
    for tries_left in reversed(range(50)):
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if "locked" not in str(error) or not tries_left:
                raise
            time.sleep(0.02)
