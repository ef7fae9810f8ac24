"""The worst case, on the native core."""

from functools import partial

from gametree.native.core import Core, Outcome
from gametree.search.bounds import ProblemBounds
from gametree.search.schedule import close_by_turns


def close_worst(core: Core, bounds: ProblemBounds) -> None:
    close_by_turns(
        core, bounds, partial(try_depth, core, bounds), partial(offer_quick, core, bounds)
    )


def refute_by_counting(core: Core, bounds: ProblemBounds) -> None:
    while core.decide(bounds.problem.secrets, bounds.lower, 1, 0) is Outcome.LOST:
        bounds.at_least(bounds.lower + 1)


def offer_quick(core: Core, bounds: ProblemBounds) -> None:
    """Offers a greedy P-strategy."""
    tree = core.quick_strategy(bounds.problem.secrets)
    bounds.offer(tree, tree.depth())


def try_depth(
    core: Core, bounds: ProblemBounds, depth: int, width: int | None, budget: int
) -> Outcome:
    """Searches at one depth, and offers the strategy if it finds one."""
    secrets = bounds.problem.secrets
    outcome = core.decide(secrets, depth, width, budget)
    if outcome is Outcome.WON:
        tree = core.worst_strategy(secrets, depth)
        bounds.offer(tree, tree.depth())
    return outcome
