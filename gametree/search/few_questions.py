"""A second way to the worst case of a table with few questions: the search of a key.

Its lost sets refute all orders of the same questions at once, where counting says little, as in
hangman. On other tables it is far slower than the main search. So the two race, and it gets more of
the work the further it has come.
"""

from collections.abc import Callable
from dataclasses import replace

from gametree.game.game import Game
from gametree.model.flat import FlatTree, grow
from gametree.model.key import Key
from gametree.model.node import Node
from gametree.model.position import Position
from gametree.model.table import Table
from gametree.native.keys import KeyCore
from gametree.notation.keys import KeyNotation
from gametree.search.bounds import ProblemBounds
from gametree.search.key import KeySchedule
from gametree.strategy.kinds import Tree
from gametree.watching import watch

_FAR_BEHIND, _NEAR, _AHEAD = 1 / 128, 1 / 4, 8
"""Its budget, as a multiple of the main search's."""
_MOST_LACKED = 2
"""It is near if its lower bound lacks no more than this."""


class Race:
    """`core_for` makes the core for the table as a key."""

    def __init__(self, table: Game, core_for: Callable[[Game], KeyCore]) -> None:
        assert isinstance(table.rules, Table)
        self._key = Game.of(KeyNotation(Key.of(table.rules)))
        self.core = core_for(self._key)
        self._bounds: ProblemBounds | None = None
        """Those of the main search, which the next two are for."""
        self._own: ProblemBounds
        self._share = _FAR_BEHIND

    def take_turn(self, bounds: ProblemBounds, budget: int) -> None:
        if bounds is not self._bounds:
            self._bounds, self._share = bounds, _FAR_BEHIND
            self._own = ProblemBounds(replace(bounds.problem, game=self._key), watch)
        own, before = self._own, bounds.lower
        if bounds.target:
            own.look_only_below(bounds.target)
        try:
            KeySchedule(self.core, own).raise_worst(int(budget * self._share))
        finally:  # At a stop too.
            bounds.at_least(own.lower)
        if isinstance(own.strategy, Tree) and own.upper != bounds.target:
            bounds.offer_tree(_flat(own.strategy.root, bounds))
        if own.lower > before:
            self._share = _AHEAD
        elif own.lower < before or self._share != _AHEAD:
            self._share = _NEAR if own.lower + _MOST_LACKED >= before else _FAR_BEHIND


def _flat(root: Node, bounds: ProblemBounds) -> FlatTree:
    """A key's tree as that of its table, where the last secret is named."""
    codes, secrets = bounds.problem.game.codes, bounds.problem.secrets
    asked: dict[tuple[int, ...], int] = {}
    pending: list[tuple[Node, Position, int]] = [(root, secrets, 0)]
    while pending:
        node, left, depth = pending.pop()
        if node.answers:
            asked[(depth, *left)] = question = codes.number(node.question)
            parts = left.parts(codes, question).items()
            pending += [(node.answers[answer], part, depth + 1) for answer, part in parts]
    return grow(codes, secrets, lambda left, depth: asked[(depth, *left)])
