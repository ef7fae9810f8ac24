"""The definition of size-one memory, in plain Python: a second opinion for small games.

A map is a tree in which equal pairs of question and answer have equal next questions. So the tree
is built one position after another. Where a pair has a rule, that gives the question, and elsewhere
each question is tried.
"""

from collections.abc import Callable
from typing import NamedTuple

from gametree.errors import room_for_calls
from gametree.model.flat import FlatTree, in_turn
from gametree.model.position import Position
from gametree.search.bounds import ProblemBounds
from gametree.search.minimax import Minimax
from gametree.search.plain_static import PlainStatic
from gametree.search.problem import Problem

Pair = tuple[int, str] | None
"""The last question and its answer, or None at the start."""


class _Open(NamedTuple):
    """A position that needs a question."""

    secrets: Position
    depth: int
    pair: Pair
    parent: int


class PlainMemoryOne:
    def __init__(self, problem: Problem, memory: int, watch: Callable[[], None]) -> None:
        self.game, self.codes, self.watch = problem.game, problem.game.codes, watch
        self.unrestricted = Minimax(problem, memory, watch)
        self.rules: dict[Pair, int] = {}
        self.nodes: list[tuple[int, int, int]] = []
        """Those of the tree so far, as in a FlatTree."""

    def close(self, bounds: ProblemBounds) -> None:
        """Some map, as in memory_one.py, and then one depth after another from below."""
        problem, secrets = bounds.problem, bounds.problem.secrets
        if self.codes.winners(secrets):
            greedy = self.unrestricted.greedy(problem)
        else:
            greedy = in_turn(
                self.codes, secrets, PlainStatic(problem, self.watch).some_list([secrets])
            )
        bounds.offer_tree(greedy)
        with room_for_calls(1000 + 2 * len(secrets) * greedy.depth()):
            while not bounds.closed:
                if self.completes([_Open(secrets, bounds.lower, None, -1)]):
                    bounds.offer_tree(FlatTree(*map(list, zip(*self.nodes, strict=True))))
                else:
                    bounds.at_least(bounds.lower + 1)

    def completes(self, pending: list[_Open]) -> bool:
        """Whether more rules win all these positions in time. If so, they are kept."""
        if not pending:
            return True
        *others, position = pending
        if self.game.rules.ending.is_over(len(position.secrets)):  # That takes no rule.
            self.nodes.append((position.secrets[0], position.secrets[0], position.parent))
            if self.completes(others):
                return True
            self.nodes.pop()
            return False
        if position.pair in self.rules:
            return self.completes_asking(self.rules[position.pair], position, others)
        possible = self.codes.winners(position.secrets)
        for question in [*possible, *sorted(set(self.codes.questions) - set(possible))]:
            self.rules[position.pair] = question
            if self.completes_asking(question, position, others):
                return True
        del self.rules[position.pair]
        return False

    def completes_asking(self, question: int, position: _Open, others: list[_Open]) -> bool:
        self.watch()
        parts = position.secrets.parts(self.game.codes, question)
        witness = parts.pop(self.game.win, position.secrets)[0]
        depth, node = position.depth - 1, len(self.nodes)
        # A map is a strategy, so each part must be won in time even with a whole memory.
        if not all(self.unrestricted.wins(part, depth) for part in parts.values()):
            return False
        self.nodes.append((question, witness, position.parent))
        following = [_Open(part, depth, (question, answer), node) for answer, part in parts.items()]
        if self.completes(others + following):
            return True
        self.nodes.pop()
        return False
