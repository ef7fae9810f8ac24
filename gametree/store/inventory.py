"""The cache as a whole."""

import sqlite3
from dataclasses import dataclass, field

from gametree.errors import InputError, brief
from gametree.game.game import Game
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.store import checkpoints, proof_pieces, records
from gametree.store.cache import TROUBLE, restore
from gametree.store.database import Database
from gametree.store.records import Record, Stored


@dataclass
class Inventory:
    results: list[Stored] = field(default_factory=list)
    checkpoints: int = 0
    faults: list[str] = field(default_factory=list)
    whole: bool = True
    """Whether every record was reached."""


def inventory(path: str, replay: bool) -> Inventory:
    found, games = Inventory(), {}
    try:
        with Database(path) as database:
            if replay:
                found.faults += database.integrity_faults()
            for key in sorted(map(str, database)):
                try:
                    data, kind = database.get(key, b""), records.kind_of(key)
                    if kind == checkpoints.KIND:
                        checkpoints.decode(key, data)
                        found.checkpoints += 1
                    elif kind == records.GAME:  # These come before the results.
                        games[key] = records.decode_game(key, data)
                    elif kind == records.PROOF:
                        proof_pieces.decode(key, data)
                        found.checkpoints += key.endswith(" 0]")
                    elif kind == checkpoints.RANKING:
                        found.checkpoints += bool(checkpoints.decode(key, data).entries)
                    else:
                        found.results.append(_entry(key, data, games, replay))
                except InputError as error:
                    found.faults.append(f"record {brief(key)}: {error}")
    except TROUBLE as error:
        if isinstance(error, sqlite3.OperationalError | OSError):  # no sign of damage
            raise InputError(f"cannot read {path}: {error}") from None
        found.whole = False
        found.faults.append(f"cannot read {path}: {error}")
    return found


def require_replay(record: Record, problem: Problem) -> None:
    """Raises InputError unless the record's strategy reaches its upper bound."""
    restore(record, ProblemBounds(problem, lambda: None), lambda: None)


def _entry(key: str, data: bytes, games: dict[str, Game], replay: bool) -> Stored:
    record, problem = records.decode(key, data), records.problem_of(key, games)
    if replay:
        require_replay(record, problem)
    return Stored(problem, record)


def clear(path: str) -> int:
    """Removes all records, and returns how many there were."""
    with Database(path) as database:
        count = len(database)
        database.clear()
        database.conn.select_one("VACUUM")
    return count
