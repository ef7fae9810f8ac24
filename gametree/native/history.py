"""The native searches for codes that fit some answers, on boards too large to list."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from gametree.game.game import Game
from gametree.model.code import Row
from gametree.model.feedback import answer_pegs
from gametree.native import core

if TYPE_CHECKING:
    from _gametree_native import History

MAX_PEGS = 64
MAX_COLORS = 255
MAX_ROWS = 128
"""For a walk."""
FOUND, STUCK, EXHAUSTED = range(3)
"""How a scan ends."""


def supported(game: Game) -> bool:
    return core.available() and game.is_standard and game.p <= MAX_PEGS and game.c <= MAX_COLORS


def history_of(game: Game, rows: Iterable[Row] = ()) -> "History":
    known = core.native.History(core.native_rules(game))
    for question, answer in rows:
        known.add(question, *answer_pegs(answer))
    return known
