"""A key's problem as one search, whatever questions are fixed at its start."""

import math
from typing import NamedTuple, Protocol

from gametree.model.key import KeyPosition, key_codes
from gametree.native.core import INFINITE
from gametree.native.keys import Found
from gametree.search.problem import Problem


class KeySearch(Protocol):
    """See `KeyCore`."""

    @property
    def spent(self) -> int: ...

    def search(
        self,
        position: KeyPosition,
        limit: int | None,
        below: int,
        width: int | None = None,
        budget: int | None = None,
    ) -> Found | None: ...

    def keeping_to(
        self, position: KeyPosition, limit: int | None, width: int | None = None
    ) -> Found: ...


class _Start(NamedTuple):
    """A position at which the choice of questions begins, or the game ends before that."""

    position: KeyPosition
    asked: list[int]


class BehindOpeners:
    def __init__(self, search: KeySearch, problem: Problem) -> None:
        codes = key_codes(problem.game.rules)
        self._search, self._problem, self._codes = search, problem, codes
        self._steps: list[int | _Start] = []
        """The fixed questions and the positions behind them, as they stand in a strategy."""
        assert isinstance(problem.secrets, KeyPosition)
        self._follow(problem.secrets, [])
        self._starts = [step for step in self._steps if isinstance(step, _Start)]
        self._limit = problem.max_questions if problem.has_limit_beside_value else None
        longest = max(len(start.asked) for start in self._starts)
        self._is_past_limit = longest > (self._limit or longest)

    def _follow(self, position: KeyPosition, asked: list[int]) -> None:
        openers, codes = self._problem.openers[len(asked) :], self._codes
        if not openers or codes.is_over(position):
            self._steps.append(_Start(position, asked))
            return
        self._steps.append(question := codes.number(openers[0]))
        for part in position.parts(codes, question).values():
            assert isinstance(part, KeyPosition)
            self._follow(part, [*asked, question])

    @property
    def spent(self) -> int:
        return self._search.spent

    def search(self, below: int, width: int | None, budget: int | None) -> Found | None:
        """As `KeyCore.search`, for the problem's position and limit."""
        limit = self._limit
        if self._is_past_limit:
            return Found(INFINITE, None)
        average, end = self._problem.average, budget and self.spent + budget
        paid = list(map(self._paid, self._starts))
        lowers, trees = paid.copy(), []
        # With several parts, a first look at each shows how much of a total the others may take.
        for is_look in [True] * (average and len(paid) > 1) + [False]:
            for place, (position, asked) in enumerate(self._starts):
                others = sum(lowers) - lowers[place] if average else 0
                room = below if below >= INFINITE else max(0, below - others - paid[place])
                found = self._search.search(
                    position,
                    limit and limit - len(asked),
                    0 if is_look else room,
                    width,
                    end and max(1, end - self.spent),
                )
                if found is None:
                    return None
                lowers[place] = max(lowers[place], paid[place] + found.lower)
                if is_look:
                    continue
                if found.questions is None:
                    return Found(self._joined(lowers), None)
                trees.append(found.questions)
        return Found(self._joined(lowers), self._strategy(trees))

    def keeping_to_limit(self, width: int | None) -> list[int] | None:
        """Any strategy that does, if one is found."""
        if self._is_past_limit:
            return None
        trees, limit = [], self._limit
        for position, asked in self._starts:
            tree = self._search.keeping_to(position, limit and limit - len(asked), width).questions
            if tree is None:
                return None
            trees.append(tree)
        return self._strategy(trees)

    def _strategy(self, trees: list[list[int]]) -> list[int]:
        """From one for each start."""
        behind = iter(trees)
        lists = (next(behind) if isinstance(step, _Start) else [step] for step in self._steps)
        return [question for one in lists for question in one]

    def _paid(self, start: _Start) -> int:
        """For the fixed questions on the way there."""
        key, game = self._codes.key, self._problem.searched
        cost = sum(key.whole_costs[question] for question in start.asked)
        if not (cost and self._problem.average):
            return cost
        return math.floor(cost * game.share(start.position) * key.weight_scale(game.weights))

    def _joined(self, lowers: list[int]) -> int:
        return min(INFINITE, sum(lowers) if self._problem.average else max(lowers))
