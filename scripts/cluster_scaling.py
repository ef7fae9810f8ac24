"""Measures a search on a local cluster against one thread, and projects it to many cores.

    python scripts/cluster_scaling.py classic 5 8
    python scripts/cluster_scaling.py ab 4 10 average

With W the seconds of all tasks, S the longest chain of tasks that wait for each other, and D the
seconds that client and scheduler need to hand out all tasks, n cores take about max(W/n + S, D).
"""

import sys
import time

from gametree.game.rules import Game
from gametree.search.bounds import Bounds
from gametree.search.core import Core
from gametree.search.problem import Problem
from gametree.solving.cluster import close_with, splitter_for
from gametree.solving.cluster.connection import connected
from gametree.solving.options import Options
from gametree.solving.run import run


def main(variant: str, p: str, c: str, objective: str = "worst") -> None:
    problem = Problem(Game(variant, int(p), int(c)), objective=objective)
    alone = run(problem, Options(threads=1, cache=False))
    options, bounds = Options(scheduler="local"), Bounds(problem, lambda: None)
    started = time.perf_counter()
    with connected(options, lambda: None) as connection:
        ready, busy = time.perf_counter(), time.process_time()
        splitter = splitter_for(connection, Core(problem.game), bounds, options.memory_limit)
        close_with(splitter, bounds, lambda: None)
        wall, dispatch = time.perf_counter() - ready, time.process_time() - busy
    if bounds.lower != alone.value:
        raise SystemExit(f"the cluster found {bounds.lower}, and one thread {alone.value}")
    work, span = sum(splitter.task_seconds), splitter.span
    print(f"{problem.symbol} = {alone.value}: {alone.seconds:.1f} s on one thread")
    print(
        f"{options.thread_count} workers: {wall:.1f} s, after {ready - started:.1f} s to start them"
    )
    tasks = len(splitter.task_seconds)
    print(f"{tasks} tasks: W = {work:.1f} s, S = {span:.1f} s, D = {dispatch:.1f} s")
    for cores in (100, 1000):
        print(
            f"{cores} cores: {alone.seconds / max(work / cores + span, dispatch):.1f} times as fast"
        )


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        raise SystemExit(__doc__)
    main(*sys.argv[1:])
