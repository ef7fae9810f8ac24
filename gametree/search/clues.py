"""The native searches for codes that fit some answers, on boards too large to list."""

import enum
from collections.abc import Sequence
from typing import Any

from gametree.game.rules import Game
from gametree.search import core

MAX_PEGS = 64
MAX_COLORS = 255
MAX_CLUES = 128
"""For a walk."""


class Scan(enum.IntEnum):
    FOUND = 0
    STUCK = 1
    EXHAUSTED = 2


def supported(game: Game) -> bool:
    return core.available() and game.p <= MAX_PEGS and game.c <= MAX_COLORS


class Clues:
    """Questions with their answers."""

    def __init__(self, game: Game) -> None:
        self._clues: Any = core.native.Clues(*core.native_rules(game))
        self._whites = game.whites

    def add(self, question: Sequence[int], black: int, white: int | None) -> None:
        self._clues.add(question, black, white if self._whites and white is not None else -1)

    def seek(self, start: Sequence[int], skips: int) -> tuple[Scan, list[int], int]:
        """Scans in order from `start` for a code that fits. Also tells the code and peg reached."""
        stop, code, peg = self._clues.seek(start, skips)
        return Scan(stop), code, peg

    def sample(self, count: int, seed: int) -> list[list[int]]:
        """So many of the codes that fit, drawn evenly in a scan of them all."""
        return list(self._clues.sample(count, seed))

    def walk(self, wanted: int, steps: int, seed: int) -> tuple[list[list[int]], list[int]]:
        """The fitting codes that a local search finds, and the code that came nearest."""
        fitting, nearest = self._clues.walk(wanted, steps, seed)
        return fitting, nearest

    def telling_question(self, secrets: Sequence[Sequence[int]], seed: int) -> list[int]:
        return list(self._clues.telling_question(secrets, seed))
