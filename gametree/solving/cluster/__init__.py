"""Running a search on a Dask cluster. Only the client holds the bounds and writes the cache."""

import contextlib
from collections.abc import Callable, Iterator

from gametree.native.core import INFINITE, Core, Outcome
from gametree.search.average import first_strategy
from gametree.search.bounds import ProblemBounds
from gametree.search.worst import offer_quick, refute_by_counting, try_depth
from gametree.solving.cluster.connection import connected
from gametree.solving.cluster.dispatch import Dispatcher
from gametree.solving.cluster.work import Job
from gametree.solving.limits import DEFAULT_MEMORY
from gametree.solving.options import Options

_NARROW_BUDGET = 1 << 33  # about half a second on the client


@contextlib.contextmanager
def on_cluster(
    core: Core, bounds: ProblemBounds, options: Options, watch: Callable[[], None]
) -> Iterator[Callable[[ProblemBounds], None]]:
    """A function that closes bounds, for problems of the same game, class and objective."""
    with connected(options, watch) as connection:
        memory = (options.memory_limit or DEFAULT_MEMORY) // connection.most_threads_on_a_host()
        job = Job.new(bounds.problem, memory * 3 // 4)
        dispatcher = Dispatcher(connection, core, job)
        try:
            yield lambda bounds: close_with(dispatcher, bounds, watch)
        finally:
            connection.end(job.name)


def close_with(dispatcher: Dispatcher, bounds: ProblemBounds, watch: Callable[[], None]) -> None:
    """A short narrow search on the client finds a good strategy, and the cluster does the rest."""
    core, problem, secrets = dispatcher.core, bounds.problem, bounds.problem.secrets
    first = problem.opening
    if not problem.average:
        _narrow_searches(core, bounds)
    else:
        if bounds.target is None:
            first_strategy(core, bounds)
        depth = problem.depth
        bounds.at_least(core.floor(secrets, depth, first))
        if bounds.closed:
            return
        found = core.total(secrets, depth, INFINITE, 2, _NARROW_BUDGET, first)
        if found and found[1] < INFINITE:  # Within a limit, a narrow search may find no strategy.
            bounds.offer_tree(core.average_strategy(secrets, depth, 2, first))
        total, tree = dispatcher.solve(secrets, depth, bounds.target or INFINITE, watch, first)
        if tree:
            bounds.offer(tree, total)
        bounds.at_least(total)
    while not bounds.closed:
        _, tree = dispatcher.solve(secrets, bounds.lower, 1, watch, first)
        if tree:
            bounds.offer_tree(tree)
        else:
            bounds.at_least(bounds.lower + 1)


def _narrow_searches(core: Core, bounds: ProblemBounds) -> None:
    """Lowers the upper bound on the worst case for as long as that is easy."""
    refute_by_counting(core, bounds)
    offer_quick(core, bounds)
    while (depth := (bounds.target or 0) - 1) >= bounds.lower:
        if try_depth(core, bounds, depth, 3, _NARROW_BUDGET) is not Outcome.WON:
            return
