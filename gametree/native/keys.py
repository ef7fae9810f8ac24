"""The way into the native searches of a key."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from gametree.game.game import Game
from gametree.host import machine
from gametree.model.key import Key, KeyPosition, key_codes
from gametree.native import core


class Found(NamedTuple):
    lower: int
    """Only a search that tries every question proves it."""
    questions: list[int] | None
    """A strategy with a value under the one that was given, as `flat.unfolded` takes it."""


def table_bytes(key: Key, average: bool) -> int:
    """What the core holds of a key, beside its memo."""
    rows, columns = len(key.rows), len(key.columns)
    answers = sum(len(key.answers_to(question)) for question in key.columns)
    goals = len(set(key.goals.values())) or rows
    sets = answers + goals + rows * key.has_several
    return sets * rows // 8 + rows * (4 * columns + 100 + 500 * average)


class KeyCore:
    """Values are whole numbers, in the key's `unit`. The rest is as for `Core`."""

    def __init__(
        self,
        game: Game,
        average: bool,
        *,
        memory: int = 1 << 28,
        threads: int = 1,
        watch: Callable[[], None] = lambda: None,
        off: Sequence[str] = (),
    ) -> None:
        codes = key_codes(game.rules)
        key = codes.key
        scale = key.weight_scale(game.weights) if average else 1
        self._core = core.native.KeyCore(
            key.cells.padded,
            list(map(key.allowed_by_cell, key.columns)),
            list(codes.goal_numbers.values()),
            key.whole_costs,
            [game.weights[secret] * scale for secret in key.rows],
            min(memory, machine.free_addresses() // 2),
            threads,
            core.vector_path(),
            off,
            watch,
        )
        self._search = self._core.total if average else self._core.worst

    @property
    def spent(self) -> int:
        return self._core.spent()

    def search(
        self,
        position: KeyPosition,
        limit: int | None,
        below: int,
        width: int | None = None,
        budget: int | None = None,
    ) -> Found | None:
        """Looks for a value under `below`, with at most `limit` questions in a game. For a total,
        it finds the least. It returns None if the budget ran out."""
        found = self._search(position.rows, limit, below, width, budget)
        return found and Found(*found)

    def keeping_to(
        self, position: KeyPosition, limit: int | None, width: int | None = None
    ) -> Found:
        """Looks for any strategy with at most `limit` questions in a game."""
        found = self._core.worst(position.rows, limit, core.INFINITE, width, None)
        assert found
        return Found(*found)

    def dearest(self, size: int) -> bytes:
        return self._core.dearest(size)

    def learn(self, entries: bytes) -> None:
        self._core.learn(entries)
