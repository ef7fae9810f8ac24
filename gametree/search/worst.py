"""The worst case, on the native core."""

from gametree.search.bounds import Bounds
from gametree.search.core import Core, Outcome
from gametree.search.schedule import close_by_turns


def close_worst(core: Core, bounds: Bounds) -> None:
    secrets = bounds.problem.secrets

    def greedy() -> None:
        quick = core.quick_strategy(secrets)
        bounds.offer(quick, quick.depth())

    def attempt(depth: int, width: int | None, budget: int) -> Outcome:
        outcome = core.decide(secrets, depth, width, budget)
        if outcome is Outcome.WON:
            tree = core.worst_strategy(secrets, depth)
            bounds.offer(tree, tree.depth())
        return outcome

    close_by_turns(core, bounds, attempt, greedy)
