"""Taking the records of another cache into ours.

The other cache is read from a copy, so it is never written to. Ours changes in one transaction for
each result, checkpoint or proof, so a kill leaves each as it was before or as it is after.
"""

import contextlib
import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from gametree.errors import InputError, brief
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.search.problem import Problem
from gametree.store import checkpoints, proof_pieces, records
from gametree.store.cache import TROUBLE
from gametree.store.cache_copy import CacheCopy, copy_of
from gametree.store.database import Database
from gametree.store.inventory import require_replay
from gametree.store.records import NewerRecord, Record, Stored

_Read = TypeVar("_Read")


class Contradiction(NamedTuple):
    theirs: Stored
    ours: Stored
    is_ours_wrong: bool
    """Whether it is our lower bound that a strategy is under."""


@dataclass
class Merged:
    results: int = 0
    """Those that were new here, or better in a bound."""
    checkpoints: int = 0
    contradictions: list[Contradiction] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def merge(path: str, other: str, watch: Callable[[float], None]) -> Merged:
    """Both are files of caches. `watch` is told about what share is done."""
    with copy_of(other) as theirs:
        try:
            with Database(path) as ours:
                return _Merger(ours, theirs).take_all(watch)
        except TROUBLE as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(f"cannot merge into {path}: {reason}") from None


class _Position:
    """Our results for one position, by their first question."""

    def __init__(self) -> None:
        self._by_first: dict[Code | None, dict[str, Problem]] = defaultdict(dict)

    def add(self, key: str, problem: Problem) -> None:
        self._by_first[problem.first][key] = problem

    def related(self, problem: Problem) -> Iterator[tuple[str, Problem]]:
        """Those that may contradict it. Results for two different openings never do."""
        for first in self._by_first if problem.first is None else (None, problem.first):
            for key, other in self._by_first[first].items():
                if _includes(other, problem) or _includes(problem, other):
                    yield key, other


class _Merger:
    def __init__(self, ours: Database, theirs: CacheCopy) -> None:
        self._ours, self._theirs = ours, theirs
        self._merged = Merged()
        self._games: dict[str, Game] = {}
        self._by_position: dict[object, _Position] = defaultdict(_Position)
        self._doubted: set[str] = set()
        """The keys of their results that contradict ours."""

    def take_all(self, watch: Callable[[float], None]) -> Merged:
        self._look_at_ours()
        # In this order: a result needs its game, and a checkpoint needs its result to be settled.
        takers = {
            records.GAME: self._game,
            records.RESULT: self._result,
            checkpoints.KIND: self._checkpoint,
            checkpoints.RANKING: self._checkpoint,
            records.PROOF: self._proof,
        }
        keys = [key for kind in takers for key in self._theirs.keys if records.kind_of(key) == kind]
        for key in sorted(set(self._theirs.keys) - set(keys)):
            self._merged.faults.append(f"record {brief(key)}: it is of no kind that we know")
        for done, key in enumerate(keys):
            watch(done / len(keys))
            try:
                takers[records.kind_of(key)](key, self._theirs.get(key) or b"")
            except InputError as error:
                self._merged.faults.append(f"record {brief(key)}: {error}")
        return self._merged

    def _look_at_ours(self) -> None:
        for key in sorted(map(str, self._ours)):
            with contextlib.suppress(InputError):  # `cache check` is what reports these.
                if records.kind_of(key) == records.GAME:
                    self._games[key] = records.decode_game(key, self._ours.get(key, b""))
                elif records.kind_of(key) == records.RESULT:
                    problem = records.problem_of(key, self._games)
                    self._by_position[_position_of(problem)].add(key, problem)

    def _game(self, key: str, data: bytes) -> None:
        if key not in self._games:
            self._games[key] = records.decode_game(key, data)
            with self._ours.transaction():
                self._read_ours(key, records.decode_game)
                self._ours[key] = data

    def _result(self, key: str, data: bytes) -> None:
        if data == self._ours.get(key):
            return
        new = Stored(records.problem_of(key, self._games), records.decode(key, data))
        require_replay(new.record, new.problem)
        position = self._by_position[_position_of(new.problem)]
        position.add(key, new.problem)
        while True:  # Replays take too long to hold a lock for, so a search may get in between.
            before = self._ours.get(key)
            old = self._sound(key, new.problem)
            if clashes := self._contradictions(new, position):
                self._merged.contradictions += clashes
                self._doubted.add(key)
                return
            with self._ours.transaction():
                if self._ours.get(key) == before:
                    return self._store(key, data, new.record, old)

    def _store(self, key: str, data: bytes, new: Record, old: Record | None) -> None:
        best = records.better(new, old) if old else new
        if old and (best.lower, best.upper) == (old.lower, old.upper):
            return
        self._ours[key] = data if best == new else records.encode(key, best)
        if best.is_closed:
            self._ours.pop(records.as_kind(key, checkpoints.KIND), None)
        self._merged.results += 1

    def _sound(self, key: str, problem: Problem) -> Record | None:
        """Our result, unless it is missing or damaged."""

        def replayed(key: str, data: bytes) -> Record:
            record = records.decode(key, data)
            require_replay(record, problem)
            return record

        return self._read_ours(key, replayed)

    def _contradictions(self, new: Stored, position: _Position) -> list[Contradiction]:
        found = []
        for key, problem in position.related(new.problem):
            with contextlib.suppress(InputError):  # A damaged record of ours says nothing.
                old = Stored(problem, records.decode(key, self._ours.get(key, b"")))
                if _refutes(new, old) or _refutes(old, new):
                    require_replay(old.record, problem)
                    found.append(Contradiction(new, old, _refutes(new, old)))
        return found

    def _checkpoint(self, key: str, data: bytes) -> None:
        new = checkpoints.decode(key, data)
        result = records.as_kind(key, records.RESULT)
        if result in self._doubted:
            return
        # Beside a closed result, a checkpoint serves a certificate that is still being written.
        if (
            records.kind_of(key) == checkpoints.KIND
            and _is_closed(self._ours.get, result)
            and not _is_closed(self._theirs.get, result)
        ):
            return
        with self._ours.transaction():
            old = self._read_ours(key, checkpoints.decode)
            best = checkpoints.joined(old, new) if old else new
            if best != old:
                self._ours[key] = checkpoints.encode(key, best)
                self._merged.checkpoints += 1

    def _proof(self, key: str, data: bytes) -> None:
        """Pieces of two runs do not fit together, so the longer proof replaces the other."""
        start = proof_pieces.start_of(key)
        proof_pieces.decode(key, data)
        if key != proof_pieces.key_at(start, 0):
            return
        sizes = [len(piece) for piece in proof_pieces.chain(self._theirs.get, start)]
        with self._ours.transaction():
            self._read_ours(key, proof_pieces.decode)
            if sum(sizes) <= sum(map(len, proof_pieces.chain(self._ours.get, start))):
                return
            for old in self._ours.keys_starting(start):
                del self._ours[old]
            for number in range(len(sizes)):
                piece = proof_pieces.key_at(start, number)
                self._ours[piece] = self._theirs.get(piece)
            self._merged.checkpoints += 1

    def _read_ours(self, key: str, decode: Callable[[str, bytes], _Read]) -> _Read | None:
        """None if it is missing or damaged. That of a later release is an error, and stays."""
        try:
            return decode(key, self._ours.get(key, b""))
        except NewerRecord as error:
            raise InputError(f"the one here stays, since {error}") from None
        except InputError:
            return None


def _position_of(problem: Problem) -> object:
    return problem.game, frozenset(problem.after), problem.objective


def _includes(wide: Problem, narrow: Problem) -> bool:
    """For one position: whether each strategy for `narrow` is one for `wide`, of the same cost."""
    is_free = wide.strategy == "any" and narrow.strategy != "static"
    is_in_class = is_free or wide.strategy == narrow.strategy or (wide.hard and narrow.consistent)
    is_in_limit = (narrow.max_questions or math.inf) <= (wide.max_questions or math.inf)
    return is_in_class and is_in_limit and narrow.openers[: len(wide.openers)] == wide.openers


def _refutes(played: Stored, bounded: Stored) -> bool:
    """Whether the strategy of the one is under the lower bound of the other."""
    upper = played.record.upper
    is_under = upper is not None and upper < bounded.record.lower
    return is_under and _includes(bounded.problem, played.problem)


def _is_closed(read: Callable[[str], bytes | None], key: str) -> bool:
    try:
        return records.decode(key, read(key) or b"").is_closed
    except InputError:
        return False
