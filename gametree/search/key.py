"""Closing the bounds of a key.

As for any game, narrow searches find strategies, and complete ones prove bounds. They take turns,
on budgets of work that double.
"""

from gametree.native.core import INFINITE
from gametree.search.bounds import ProblemBounds
from gametree.search.key_openers import BehindOpeners, KeySearch

FIRST_BUDGET = 1 << 33
"""About half a second."""
_FIRST_LOOK = 1 << 29
_NARROW_SHARE, _LOWER_SHARE = 4, 16
"""A turn's budget is divided by these, for the searches that only serve a run that is stopped."""
_STEP_SHARE = 8
"""A worst case is tried in steps of the cheapest question, or of the lower bound over this."""
_FIRST_TOTAL_STEPS = 16
"""A total's lower bound is first raised by the gap between the bounds, divided by this."""


class KeySchedule:
    def __init__(self, search: KeySearch, bounds: ProblemBounds) -> None:
        self._problem, self._bounds = bounds.problem, bounds
        self._search = BehindOpeners(search, bounds.problem)
        self._width = 2

    def sketch(self) -> None:
        """The greedy strategy, and for a total the bound that one look gives."""
        if self._problem.average:
            self._attempt(0, None, None)
        if self._bounds.target is None:
            self._attempt(INFINITE, 1, None)

    def close(self) -> None:
        if not self._problem.has_limit_beside_value:  # Most need no more, nor a greedy strategy.
            self.raise_worst(_FIRST_LOOK)
        if not self._bounds.closed:
            self.sketch()
        if self._bounds.target is None and not self._bounds.closed:
            self._keep_to_limit()
        if self._problem.average:
            self._close_total()
            return
        budget = FIRST_BUDGET
        while not self.raise_worst(budget):
            self._narrow(budget // _NARROW_SHARE)
            budget *= 2

    def _keep_to_limit(self) -> None:
        """Where the greedy strategy does not, this finds one that does, or proves that none is."""
        for width in (2, 8, None):
            if (questions := self._search.keeping_to_limit(width)) is not None:
                return self._bounds.take(questions)
        return self._bounds.at_least(INFINITE)

    def raise_worst(self, budget: int) -> bool:
        """Tries ever higher values. Returns whether the bounds have met within the budget."""
        bounds, problem, end = self._bounds, self._problem, self._search.spent + budget
        cheapest = int(problem.game.rules.least_cost * problem.unit)
        most = INFINITE if problem.has_limit_beside_value else (problem.depth or INFINITE) + 1
        while not bounds.closed:
            step = max(cheapest, bounds.lower // _STEP_SHARE)
            below = min(bounds.lower + step, bounds.target or INFINITE, most)
            if not self._attempt(below, None, max(1, end - self._search.spent)):
                return False
        return True

    def _close_total(self) -> None:
        bounds, budget = self._bounds, FIRST_BUDGET
        if not bounds.closed:
            self._narrow(budget // _NARROW_SHARE, widest=2)
        step = max(1, ((bounds.target or 0) - bounds.lower) // _FIRST_TOTAL_STEPS)
        # Where a weight was rounded, the bounds stay a little apart when the search is done.
        while bounds.target and not (bounds.closed or self._attempt(bounds.target, None, budget)):
            self._narrow(budget // _NARROW_SHARE)
            end = self._search.spent + budget // _LOWER_SHARE
            while (left := end - self._search.spent) > 0 and bounds.lower + step < bounds.target:
                is_done = self._attempt(bounds.lower + step, None, left)
                step = 2 * step if is_done else max(1, step // 4)
            budget *= 2

    def _narrow(self, budget: int, widest: int | None = None) -> None:
        """Ever wider searches for a better strategy, until the budget is spent."""
        bounds, end = self._bounds, self._search.spent + budget
        widest = widest or self._problem.game.rules.question_count // 2
        while not bounds.closed and bounds.target and self._width <= widest:
            before, left = bounds.target, end - self._search.spent
            if left <= 0 or not self._attempt(before, self._width, left):
                return
            if self._problem.average or bounds.target == before:
                self._width *= 2

    def _attempt(self, below: int, width: int | None, budget: int | None) -> bool:
        """Looks for a value under `below`, as the bounds count it. Returns whether it finished."""
        namings = self._problem.namings
        wanted = below if below >= INFINITE else max(0, below - namings)
        if (found := self._search.search(wanted, width, budget)) is None:
            return False
        if width is None:
            self._bounds.at_least(min(INFINITE, found.lower + namings))
        if found.questions is not None:
            self._bounds.take(found.questions)
        return True
