"""Stored results. Trouble with the cache costs a warning, never the answer or the file."""

import contextlib
import json
import os
import sqlite3
from collections.abc import Callable, Iterator
from dataclasses import replace

from gametree.errors import InputError, warn
from gametree.native.core import INFINITE
from gametree.reading.disk import Path
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.store import checkpoints, records
from gametree.store.checkpoints import Checkpoint
from gametree.store.database import PATIENCE, Database, Locked, is_full
from gametree.store.records import NewerRecord, Record
from gametree.strategy.failure import Failure

FILE_NAME = "gametree.sqlite"
TROUBLE = (sqlite3.Error, OSError, RuntimeError, UnicodeError)


def cache_file(folder: Path | bool | None) -> str:
    """Anything but a path stands for the default folder."""
    named = None if isinstance(folder, bool) else folder
    return os.path.abspath(os.path.join(os.path.expanduser(named or _default_folder()), FILE_NAME))


def _default_folder() -> str:
    if folder := os.environ.get("GAMETREE_CACHE"):
        return folder
    root = os.path.dirname(os.path.dirname(os.path.dirname(os.path.abspath(__file__))))
    if all(os.path.exists(os.path.join(root, name)) for name in ("pyproject.toml", "cache")):
        return os.path.join(root, "cache")
    import platformdirs

    return platformdirs.user_cache_dir("gametree")


def restore(record: Record, bounds: ProblemBounds, watch: Callable[[], None]) -> None:
    """Takes over a record's bounds, once its strategy has been replayed."""
    try:
        if record.raw is not None and record.upper is not None:
            bounds.accept(record.raw, record.upper, watch)
    except (Failure, IndexError) as error:
        raise InputError(f"its strategy fails: {error}") from None
    bounds.at_least(record.lower)


class Cache:
    """The stored record of one problem. The file is open only while it is read or written."""

    def __init__(
        self, folder: Path | bool, bounds: ProblemBounds, checkpoint: str = checkpoints.KIND
    ) -> None:
        self.path = cache_file(folder)
        self._bounds, self._key = bounds, records.key_of(bounds.problem)
        self._checkpoint_key = records.key_of(bounds.problem, checkpoint)
        self._usable = True
        self._refused: bytes | None = None
        self._stored: tuple[int, int | None] = (1, None)
        self._has_checkpoint = False
        self._missed: dict[str, str] = {}
        """The keys whose last use met trouble that may pass, and what that was."""
        self.patience = PATIENCE
        """The seconds to wait for another process's lock."""

    @property
    def has_progress(self) -> bool:
        """Whether another run would find all that this one had to go on from."""
        is_whole = self._usable and not self._missed
        return is_whole and (self._stored != (1, None) or self._has_checkpoint)

    def beside(self, bounds: ProblemBounds) -> "Cache":
        """The record of another problem in the same file. Trouble is not met twice."""
        other = Cache(os.path.dirname(self.path), bounds)
        other._usable, other.patience = self._usable, self.patience
        return other

    def finish(self) -> None:
        for trouble in set(self._missed.values()):
            self._warn(f"going on without it: {trouble}")

    def load(self, watch: Callable[[], None], only_reproducible: bool = False) -> None:
        """Brings the bounds to what is stored."""
        if (data := self.read(self._key)) is None:
            return
        try:
            record = records.decode(self._key, data)
            if not only_reproducible or (record.reproducible and record.lower == record.upper):
                restore(record, self._bounds, watch)
                self._stored = record.lower, record.upper
        except InputError as error:
            self._refused, self._usable = data, not isinstance(error, NewerRecord)
            self._warn(f"ignoring the stored {self._bounds.problem.symbol}: {error}")

    def load_all(
        self, problems: dict[str, Problem], watch: Callable[[], None]
    ) -> dict[str, ProblemBounds]:
        """The bounds of those other problems that are stored."""
        stored = {}
        if self._usable and problems:
            with self._guard(self._key), self._open() as database:
                stored = {
                    name: ProblemBounds(problem, watch)
                    for name, problem in problems.items()
                    if records.key_of(problem) in database
                }
        for bounds in stored.values():
            self.beside(bounds).load(watch)
        return stored

    def load_openings(self, watch: Callable[[], None]) -> dict[int, int]:
        """The lower bounds that are stored with a first question, by that question.

        The best of their strategies is taken over.
        """
        bounds, codes, stored = self._bounds, self._bounds.problem.game.codes, {}
        start, end = records.around_first(bounds.problem)
        if self._usable:
            with self._guard(self._key), self._open() as database:
                keys = database.keys_starting(start)
                stored = {key: database.get(key) for key in keys if key.endswith(end)}
        lowers, best = {}, Record(1, bounds.target, None, False)
        try:
            for key, data in stored.items():
                watch()
                record = records.decode(key, data or b"")
                first = records.code_in_key(bounds.problem.game, json.loads(key)[-1]["first"])
                lowers[codes.number(first)] = record.lower
                if record.upper and record.upper < (best.upper or INFINITE):
                    best = replace(record, lower=1)
            restore(best, bounds, watch)
        except InputError as error:
            self._warn(f"ignoring the stored openings of {bounds.problem.symbol}: {error}")
            return {}
        return lowers

    def store(self, reproducible: bool) -> None:
        """Adds the bounds to what is stored, which another process may have improved."""
        bounds = self._bounds
        if not self._usable or (bounds.lower, bounds.upper) == self._stored:
            return
        record = Record(bounds.lower, bounds.upper, bounds.raw, reproducible)
        with self._guard(self._key), self._open() as database:
            with database.transaction():
                data = database.get(self._key)
                try:
                    if data is not None and data != self._refused:
                        record = records.better(record, records.decode(self._key, data))
                except NewerRecord:
                    return
                except InputError:
                    pass
                database[self._key] = records.encode(self._key, record)
                game = bounds.problem.searched
                if not game.is_standard and records.game_key(game) not in database:
                    database[records.game_key(game)] = records.encode_game(game)
                if record.is_closed:
                    database.pop(self._checkpoint_key, None)
            self._stored = bounds.lower, bounds.upper
            self._missed.pop(self._key, None)
            if bounds.closed:
                self._missed.pop(self._checkpoint_key, None)

    def load_checkpoint(self) -> Checkpoint | None:
        data = self.read(self._checkpoint_key)
        self._has_checkpoint |= data is not None
        try:
            return None if data is None else checkpoints.decode(self._checkpoint_key, data)
        except InputError as error:
            self._usable = not isinstance(error, NewerRecord)
            self._warn(f"ignoring the checkpoint of {self._bounds.problem.symbol}: {error}")
            return None

    def store_checkpoint(self, checkpoint: Checkpoint) -> None:
        if self._usable and (checkpoint.entries or checkpoint.floors):
            self.write(self._checkpoint_key, checkpoints.encode(self._checkpoint_key, checkpoint))

    def drop_checkpoint(self) -> None:
        if self._has_checkpoint:
            self.remove(self._checkpoint_key)

    def read(self, key: str) -> bytes | None:
        if self._usable:
            with self._guard(self._key), self._open() as database:
                return database.get(key)
        return None

    def write(self, key: str, data: bytes) -> bool:
        """For a record that a later run may go on from. Returns whether it is stored."""
        if self._usable:
            with self._guard(key), self._open() as database:
                database[key] = data
                self._has_checkpoint = True
                self._missed.pop(key, None)
                return True
        return False

    def remove(self, start: str) -> None:
        """The records whose keys start so."""
        if self._usable:
            with self._guard(start), self._open() as database:
                database.remove_starting(start)
        self._missed = {key: why for key, why in self._missed.items() if not key.startswith(start)}

    def _open(self) -> Database:
        return Database(self.path, self.patience)

    @contextlib.contextmanager
    def _guard(self, key: str) -> Iterator[None]:
        try:
            yield
        except Locked as error:  # It may be free by the next time.
            self._missed[key] = str(error)
        except TROUBLE as error:
            trouble = getattr(error, "strerror", None) or str(error)
            if is_full(error):  # There may be room by the next time.
                self._missed[key] = trouble
            else:
                self._usable = False
                self._warn(f"going on without it: {trouble}")

    def _warn(self, message: str) -> None:
        warn(f"cache {self.path}: {message}")
