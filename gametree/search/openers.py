"""A problem with several fixed questions. Each position behind them is searched on its own."""

from collections.abc import Callable

from gametree.model.flat import FlatTree, joined
from gametree.native.core import INFINITE, Core
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.search.worst import offer_quick


def close_behind_openers(
    bounds: ProblemBounds,
    search: Callable[[ProblemBounds], None],
    core: Core | None,
    watch: Callable[[], None],
) -> None:
    """`search` closes one position. With a core, each first gets a greedy strategy."""
    opening = _Opening(bounds, watch)
    opening.report_lower()
    if core and not bounds.closed:
        for position in opening.positions:
            watch()
            opening.sketch(core, position)
        opening.report_lower()
        opening.offer()
    try:
        for position in opening.positions:
            if opening.needs(position):
                watch()
                search(position)
                opening.report_lower()
    finally:  # After a stop too, the positions that are done make a better strategy.
        opening.report_lower()
        opening.offer()


class _Opening:
    """The fixed questions, and the bounds of each position behind them."""

    def __init__(self, bounds: ProblemBounds, watch: Callable[[], None]) -> None:
        self._bounds, self._problem, self._watch = bounds, bounds.problem, watch
        self._mass = self._problem.searched.mass
        self._length = len(self._problem.openers)
        self._fixed_total = 0
        """The questions of all secrets, but for those in the positions that are searched."""
        self._least_depth = 0
        self.positions: list[ProblemBounds] = []
        """The largest first."""
        self._whole_tree = self._follow(self._problem, 1)
        self.positions.sort(key=lambda position: -len(position.problem.secrets))

    def _follow(self, problem: Problem, turn: int) -> Callable[[], FlatTree | None]:
        """Notes all that lies behind a position, and returns what makes its best tree so far."""
        secrets, game = problem.secrets, problem.game
        self._least_depth = max(self._least_depth, turn + (len(secrets) > 1))
        if game.rules.ending.is_over(len(secrets)) or (len(secrets) == 1 and problem.first is None):
            self._fixed_total += self._mass(secrets)
            return lambda: FlatTree(secrets, secrets, [-1])
        if (question := problem.opening) is None:
            position = ProblemBounds(problem, self._watch)
            self.positions.append(position)
            return lambda: raw if isinstance(raw := position.best_raw, FlatTree) else None
        self._fixed_total += self._mass(secrets)
        below = [self._follow(behind, turn + 1) for behind in problem.behind_first()]

        def tree() -> FlatTree | None:
            trees = [make() for make in below]
            return None if None in trees else joined(secrets, question, list(filter(None, trees)))

        return tree

    def sketch(self, core: Core, position: ProblemBounds) -> None:
        offer_quick(core, position)
        if self._problem.average:
            position.at_least(core.floor(position.problem.secrets, position.problem.depth))

    def needs(self, position: ProblemBounds) -> bool:
        """In the worst case, a position need be no better than another is proved to be."""
        if self._bounds.closed or position.closed:
            return False
        if self._problem.average or position.target is None:
            return True
        return self._length + position.target > self._bounds.lower

    def report_lower(self) -> None:
        lowers, problem = [position.lower for position in self.positions], self._problem
        if not problem.average:
            self._bounds.at_least(max([self._least_depth, *(self._length + n for n in lowers)]))
        elif self._least_depth > (problem.depth or INFINITE):
            self._bounds.at_least(INFINITE)
        else:
            self._bounds.at_least(min(INFINITE, self._fixed_total + sum(lowers)))

    def offer(self) -> None:
        if (tree := self._whole_tree()) is not None:
            self._bounds.offer_tree(tree)
