"""Looking for a lower total, with no proof that it is the least.

A narrow search tries only a few questions in each position. The first question matters most, so
several are tried at each width, and then the width doubles.
"""

from collections import deque

from gametree.native.core import INFINITE, Core
from gametree.search.bounds import ProblemBounds

_OPENINGS_PER_WIDTH = 4


class NarrowSearches:
    def __init__(self, core: Core, bounds: ProblemBounds) -> None:
        self.core, self.bounds = core, bounds
        self.secrets, self.depth = bounds.problem.secrets, bounds.problem.depth
        first = bounds.problem.opening
        most = min(self.depth or INFINITE, len(self.secrets))
        self.openings = core.openings(self.secrets, most) if first is None else [first]
        """The best so far, and then the others, most promising first."""
        self.width = 1
        self.waiting = deque(self.openings[:_OPENINGS_PER_WIDTH])
        self.pays = True
        """Whether the last width that was gone through found something better."""
        self._gained = False
        self._only_lost = True
        """Whether no opening that was tried has kept to the limit on questions."""

    def try_first(self, budget: int) -> int:
        """Up to the first opening that keeps to the limit on questions. Returns the work."""
        start = self.core.spent
        while self.try_next(start + budget - self.core.spent) and self._only_lost:
            if self.core.spent >= start + budget:
                break
        return self.core.spent - start

    def go_on(self, budget: int) -> None:
        """Until the budget is spent, or a width gains nothing."""
        end = self.core.spent + budget
        while self.core.spent < end and self.try_next(end - self.core.spent):
            pass

    def try_next(self, budget: int) -> bool:
        """One opening at one width. Returns whether to go on."""
        core, bounds = self.core, self.bounds
        if bounds.closed or not self.waiting:
            return False
        below, opening = bounds.target or INFINITE, self.waiting[0]
        found = core.total(self.secrets, self.depth, below, self.width, budget, opening)
        if found is None:
            return False
        self._only_lost &= found[0] >= INFINITE
        if found[1] < below:
            bounds.offer_tree(core.average_strategy(self.secrets, self.depth, self.width, opening))
            self.openings.remove(opening)
            self.openings.insert(0, opening)
            self._gained = True
        self.waiting.popleft()
        return bool(self.waiting) or self._widen()

    def _widen(self) -> bool:
        self.pays, self._gained = self._gained or self._only_lost, False
        if self.width < len(self.secrets):
            self.width *= 2
            self.waiting.extend(self.openings[: _OPENINGS_PER_WIDTH * self.width])
        return self.pays
