"""The definition of a key's values, in plain Python: a second opinion, and what runs without a
compiler.

A position that is over costs nothing. Any other costs the least, over the questions that may be
asked, of that question's cost and the dearest of its parts. For a total, it is the sum of the
parts, and the question's cost counts by the weight that is left.
"""

import math
from collections.abc import Callable
from typing import Any

from gametree.errors import room_for_calls
from gametree.game.game import Game
from gametree.model.key import KeyPosition, key_codes
from gametree.model.value import Number
from gametree.native.core import INFINITE
from gametree.native.keys import Found

_Best = tuple[Number, list[int] | None]
"""A value with its strategy, or else a lower bound."""


class PlainKey:
    """It has the methods of `KeyCore`. A narrow search is the greedy one, and has no budget."""

    spent = 0

    def __init__(self, game: Game, average: bool, memory: int, watch: Callable[[], None]) -> None:
        codes = key_codes(game.rules)
        self._game, self._codes, self._average, self._watch = game, codes, average, watch
        self._scale = codes.key.weight_scale(game.weights) if average else 1
        self._memo: dict[object, _Best] = {}
        self._memory, self._stored = memory, 0

    def search(
        self,
        position: KeyPosition,
        limit: int | None,
        below: int,
        width: int | None = None,
        budget: int | None = None,
    ) -> Found:
        with room_for_calls(1000 + 4 * len(self._codes.questions)):
            value, questions = self._best(position, limit, below, width and 1)
        return Found(min(math.floor(value), INFINITE), questions if value < below else None)

    def keeping_to(
        self, position: KeyPosition, limit: int | None, width: int | None = None
    ) -> Found:
        return self.search(position, limit, INFINITE, width)

    def _best(self, position: Any, limit: int | None, below: Number, width: int | None) -> _Best:
        """The value if that is under `below`."""
        if self._codes.is_over(position):
            return 0, []
        if limit == 0:
            return INFINITE, None
        asked = position.asked if self._codes.key.has_several else ()
        key = tuple(position), frozenset(asked), limit, width
        value, questions = self._memo.get(key, (0, None))
        if questions is not None or value >= below:
            return value, questions
        self._watch()
        best: _Best = below, None
        for question in list(self._codes.promising(position))[:width]:
            found = self._with(question, position, limit, best[0], width)
            best = found if found and found[0] < best[0] else best
        self._remember(key, best, len(position))
        return best

    def _with(
        self, question: int, position: Any, limit: int | None, below: Number, width: int | None
    ) -> _Best | None:
        """With this question first, if the value is then under `below`."""
        cost: Number = self._codes.key.whole_costs[question]
        if self._average:
            cost *= self._game.share(position) * self._scale
        value, questions = cost, [question]
        for part in position.parts(self._codes, question).values():
            if value >= below:
                return None
            spent = value if self._average else cost
            room = below if below == INFINITE else below - spent
            rest, theirs = self._best(part, limit and limit - 1, room, width)
            if theirs is None:
                return None
            value, questions = max(value, spent + rest), questions + theirs
        return value, questions

    def _remember(self, key: object, best: _Best, size: int) -> None:
        self._stored += 16 * size + 600
        if self._stored > self._memory:
            self._memo, self._stored = {}, 0
        self._memo[key] = best
