"""Closing the bounds on the total over all secrets, with the native core.

Nearly all work goes to the complete search, which looks only for totals under the best known.
Between its turns, a narrow search lowers the upper bound, and a complete one with a low target
raises the lower bound, so that a run that is stopped has something to show.
"""

from gametree.native.core import INFINITE, Core, Outcome, Sample
from gametree.search.bounds import ProblemBounds
from gametree.search.narrow import NarrowSearches
from gametree.search.parts import join_parts
from gametree.search.worst import offer_quick

FIRST_BUDGET = 1 << 36
"""The work of the complete search's first turn: a second or two. It doubles with each turn."""
_FIRST_LOOK_SHARE = 1 / 32
"""Of that, for a first look at whether the bound by counting is reached, as in many small games."""
_LOWER_SHARE = 1 / 64
"""Of each turn, for raising the lower bound. That only serves a run that is stopped."""
_LOWER_STEPS = 16
"""Its first step is the gap between the bounds, divided by this."""
_NARROW_SHARE, _FUTILE_NARROW_SHARE = 1 / 16, 1 / 64
"""Of each turn, for narrow searches: while they find better strategies, and once they do not."""
_HEAD_START = 1 << 29
"""A proof grows far faster with the board than the first narrow search does. So if that takes k
times this work, the next ones get k times as much again before the proof starts."""
_OPENINGS_PER_TRY = 200
"""A proof also goes through every opening, so narrow searches may first try a share of them."""


def close_average(core: Core, bounds: ProblemBounds) -> None:
    secrets, depth = bounds.problem.secrets, bounds.problem.depth
    first = bounds.problem.opening
    if bounds.target is None and depth is None:
        offer_quick(core, bounds)  # In a large game, that takes less time than the first count.
    bounds.at_least(core.floor(secrets, depth, first))
    if bounds.target is None and not bounds.closed:
        first_strategy(core, bounds)
    if bounds.infeasible:
        return

    def attempt(below: int, budget: int) -> bool:
        found = core.total(secrets, depth, below, None, budget, first)
        if found is None:
            return False
        lower, upper = found
        if upper < below and upper < (bounds.target or INFINITE):
            bounds.offer_tree(core.average_strategy(secrets, depth, None, first))
        bounds.at_least(lower)
        return True

    def sample_search(sample: Sample, budget: int) -> bool:
        below = bounds.target or INFINITE
        return core.total(secrets, depth, below, None, budget, first, sample) is not None

    if bounds.parts:
        join_parts(core, bounds, FIRST_BUDGET)
    if bounds.closed:
        return
    attempt(bounds.lower + 1, int(FIRST_BUDGET * _FIRST_LOOK_SHARE))
    step = max(1, ((bounds.target or 0) - bounds.lower) // _LOWER_STEPS)
    narrow = NarrowSearches(core, bounds)
    one_try = narrow.try_first(FIRST_BUDGET)
    head_start = int(one_try * max(one_try / _HEAD_START, len(narrow.openings) / _OPENINGS_PER_TRY))
    narrow.go_on(head_start)
    budget = FIRST_BUDGET
    while not bounds.closed and bounds.target:
        with bounds.forecast.working(core):
            if attempt(bounds.target, budget):
                continue
        join_parts(core, bounds, budget if bounds.parts else 0)
        if bounds.closed:
            return
        end = core.spent + int(budget * _LOWER_SHARE)
        while core.spent < end and not bounds.closed:
            done = attempt(min(bounds.lower + step, bounds.target), end - core.spent)
            step = 2 * step if done else max(1, step // 4)
        bounds.forecast.renew(core, budget, sample_search)
        budget *= 2
        if narrow.pays:
            most = max(int(budget * _NARROW_SHARE), min(2 * budget, 2 * head_start))
            narrow.go_on(bounds.forecast.worth_beside(most))
        else:
            narrow.go_on(int(budget * _FUTILE_NARROW_SHARE))


def first_strategy(core: Core, bounds: ProblemBounds) -> None:
    """Offers some strategy within the limit on questions, or proves that there is none."""
    problem = bounds.problem
    secrets, depth, first = problem.secrets, problem.depth, problem.opening
    offer_quick(core, bounds)
    if depth is None or (bounds.target is not None and not problem.rules_out(bounds.target)):
        return
    outcomes = (core.decide(secrets, depth, width, None, first) for width in (2, 8, 32, None))
    if next(outcome for outcome in outcomes if outcome is not Outcome.OPEN) is Outcome.LOST:
        bounds.at_least(INFINITE if problem.average else depth + 1)
    else:
        bounds.offer_tree(core.worst_strategy(secrets, depth, first))
