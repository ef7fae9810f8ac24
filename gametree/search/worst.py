"""The worst case, on the native core.

A narrow search finds strategies far sooner than a complete one, and only a complete one proves that
there is none. They take turns, on budgets of work that double. Budgets count scorings and not
seconds, so one thread always takes the same path.
"""

import contextlib
from collections.abc import Callable

from gametree.native.core import Core, Outcome, Sample
from gametree.search.bounds import ProblemBounds

FIRST_BUDGET = 1 << 32
FIRST_WIDTH = 3
Turn = Callable[[ProblemBounds, int], None]
"""It gets the bounds, and the budget of the round."""


def close_worst(core: Core, bounds: ProblemBounds, rival: Turn | None = None) -> None:
    """A `rival` search takes a turn in each round."""
    widths: dict[int, int] = {}

    def attempt(depth: int, width: int | None, budget: int) -> Outcome:
        outcome = try_depth(core, bounds, depth, width, budget)
        if outcome is Outcome.LOST:
            bounds.at_least(depth + 1)
        return outcome

    def widen(depth: int, budget: int) -> Outcome:
        """Ever wider searches at one depth, until one decides or the budget is spent."""
        end = core.spent + budget
        while core.spent < end and widths.setdefault(depth, FIRST_WIDTH) < 1 << 24:
            outcome = attempt(depth, widths[depth], end - core.spent)
            if outcome is not Outcome.OPEN:
                return outcome
            widths[depth] *= 3
        return Outcome.UNFINISHED

    def bring_down(budget: int) -> None:
        """Lowers the upper bound. It is seldom more than one over a lower bound that is stuck."""
        for depth in range(bounds.lower + 1, bounds.target or 0):
            if widen(depth, budget) is not Outcome.UNFINISHED:
                return

    # With no budget, only counting decides. In a large game that is the first bound to be had.
    while not bounds.closed and attempt(bounds.lower, 1, 0) is Outcome.LOST:
        pass
    if bounds.target is None:
        offer_quick(core, bounds)
    budget = FIRST_BUDGET
    while not bounds.closed:
        narrow = bounds.forecast.worth_beside(budget // 4)
        if widen(bounds.lower, max(narrow, FIRST_BUDGET // 4)) is not Outcome.UNFINISHED:
            continue
        if attempt(bounds.lower, None, budget) is not Outcome.UNFINISHED:
            continue
        bring_down(budget // 2)
        if rival:
            rival(bounds, budget)
        if not bounds.closed:
            _forecast(core, bounds, budget)
        budget *= 2


def _forecast(core: Core, bounds: ProblemBounds, budget: int) -> None:
    def search(sample: Sample, budget: int) -> bool:
        secrets, first = bounds.problem.secrets, bounds.problem.opening
        outcome = core.decide(secrets, bounds.lower, None, budget, first, sample)
        return outcome is not Outcome.UNFINISHED

    bounds.forecast.renew(core, budget, search)


def refute_by_counting(core: Core, bounds: ProblemBounds) -> None:
    secrets, first = bounds.problem.secrets, bounds.problem.opening
    budget = 0 if first is None else 200 * len(secrets)  # enough to split them
    while core.decide(secrets, bounds.lower, 1, budget, first) is Outcome.LOST:
        bounds.at_least(bounds.lower + 1)


def offer_quick(core: Core, bounds: ProblemBounds) -> None:
    """Offers a greedy strategy, which chooses only possible secrets."""
    bounds.offer_tree(core.quick_strategy(bounds.problem.secrets, bounds.problem.opening))


def try_depth(
    core: Core, bounds: ProblemBounds, depth: int, width: int | None, budget: int
) -> Outcome:
    """Searches at one depth, and offers the strategy if it finds one."""
    secrets, first = bounds.problem.secrets, bounds.problem.opening
    with bounds.forecast.working(core) if width is None else contextlib.nullcontext():
        outcome = core.decide(secrets, depth, width, budget, first)
    if outcome is Outcome.WON:
        bounds.offer_tree(core.worst_strategy(secrets, depth, first))
    return outcome
