"""Closing the bounds on the total over all secrets, with the native core.

Nearly all work goes to the complete search, which looks only for totals under the best known.
Between its turns, a narrow search lowers the upper bound, and a complete one with a low target
raises the lower bound, so that a run that is stopped has something to show.
"""

from gametree.native.core import INFINITE, Core, Outcome
from gametree.search.bounds import ProblemBounds
from gametree.search.worst import offer_quick

FIRST_BUDGET, LONG_BUDGET = 1 << 36, 1 << 39


def close_average(core: Core, bounds: ProblemBounds) -> None:
    secrets, depth = bounds.problem.secrets, bounds.problem.max_questions
    first = bounds.problem.opening
    bounds.at_least(core.floor(secrets, depth, first))
    if bounds.target is None and not bounds.closed and not first_strategy(core, bounds):
        bounds.at_least(INFINITE)
        return

    def attempt(below: int, width: int | None, budget: int) -> bool:
        found = core.total(secrets, depth, below, width, budget, first)
        if found is None:
            return False
        lower, upper = found
        if upper < below and upper < (bounds.target or INFINITE):
            tree = core.average_strategy(secrets, depth, width, first)
            bounds.offer(tree, tree.total())
        if width is None:
            bounds.at_least(lower)
        return True

    budget, width, pays = FIRST_BUDGET, 1, True

    def widen(budget: int, widest: int) -> None:
        """Ever wider searches, until one finds nothing better."""
        nonlocal width, pays
        end = core.spent + budget
        while (before := bounds.target) and core.spent < end and width <= widest:
            if bounds.closed or not attempt(before, width, end - core.spent):
                return
            width, pays = 2 * width, bounds.target != before
            if not pays:
                return

    attempt(bounds.lower + 1, None, budget // 32)
    step = max(1, ((bounds.target or 0) - bounds.lower) // 16)
    while not bounds.closed and bounds.target:
        # Where the proof is far off, a better strategy is the most that the run can bring.
        far = budget >= LONG_BUDGET and (bounds.explored or 0) < 0.05
        if width == 1:
            widen(budget // 4, 1)
        else:
            widen(budget // (2 if pays and far else 64), 1 << 20)
        with bounds.proving(core.gauge()):
            if bounds.closed or attempt(bounds.target, None, budget):
                continue
        end = core.spent + budget // 64
        while core.spent < end and not bounds.closed:
            done = attempt(min(bounds.lower + step, bounds.target), None, end - core.spent)
            step = 2 * step if done else max(1, step // 4)
        budget *= 2


def first_strategy(core: Core, bounds: ProblemBounds) -> bool:
    """Offers some strategy within the limit on questions, if there is one."""
    secrets, depth = bounds.problem.secrets, bounds.problem.max_questions
    first = bounds.problem.opening
    offer_quick(core, bounds)
    if bounds.target is None and depth is not None:
        outcomes = (core.decide(secrets, depth, width, None, first) for width in (2, 8, 32, None))
        if next(outcome for outcome in outcomes if outcome is not Outcome.OPEN) is Outcome.LOST:
            return False
        tree = core.worst_strategy(secrets, depth, first)
        bounds.offer(tree, tree.total())
    return True
