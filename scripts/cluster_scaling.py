"""Measures a search on a local cluster against one thread, and projects it to many cores.

    python scripts/cluster_scaling.py classic 5 8
    python scripts/cluster_scaling.py ab 4 10 average

For each number of cores, the search is split as it would be for so many, and its tasks are timed
here. With W the seconds of all tasks, S the longest chain of tasks that wait for each other, D the
seconds to hand out so many tasks, and C the client's own search, n cores take C + max(W/n + S, D).
"""

import asyncio
import sys
import time

from gametree.game.rules import Game
from gametree.native.core import Core
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.solving.cluster import close_with, dispatcher_for
from gametree.solving.cluster.connection import Connection, connected
from gametree.solving.cluster.dispatch import Dispatcher
from gametree.solving.options import Options
from gametree.solving.run import run


def split_for(
    cores: int | None, problem: Problem, value: int | None
) -> tuple[Dispatcher, float, float, float]:
    """A finished run, its seconds, those of the client alone, and those to hand out one task."""
    options, bounds = Options(scheduler="local"), ProblemBounds(problem, lambda: None)
    with connected(options, lambda: None) as connection:
        one_task = asyncio.run(_seconds_a_task(connection))
        started = time.perf_counter()
        dispatcher = dispatcher_for(connection, Core(problem.game), bounds, options.memory_limit)
        dispatcher.slots = cores or dispatcher.slots
        close_with(dispatcher, bounds, lambda: None)
        seconds = time.perf_counter() - started
    if bounds.lower != value:
        raise SystemExit(f"the cluster found {bounds.lower}, and one thread {value}")
    return dispatcher, seconds, seconds - dispatcher.seconds, one_task


async def _seconds_a_task(connection: Connection) -> float:
    started = time.perf_counter()
    await asyncio.gather(*(connection.run(len, list(range(1000))) for _ in range(300)))
    return (time.perf_counter() - started) / 300


def main(variant: str, p: str, c: str, objective: str = "worst") -> None:
    problem = Problem(Game(variant, int(p), int(c)), objective=objective)
    alone = run(problem, Options(threads=1, cache=False))
    print(f"{problem.symbol} = {alone.value}: {alone.seconds:.1f} s on one thread", flush=True)
    print("| cores | tasks | W | S | D | C | seconds | speed-up |")
    for cores in (None, 100, 1000):
        dispatcher, seconds, client, one_task = split_for(cores, problem, alone.value)
        tasks, work = len(dispatcher.task_seconds), sum(dispatcher.task_seconds)
        if cores:
            seconds = client + max(work / cores + dispatcher.span, tasks * one_task)
        figures = work, dispatcher.span, tasks * one_task, client, seconds, alone.seconds / seconds
        row = " | ".join(f"{figure:.1f}" for figure in figures)
        print(
            f"| {dispatcher.slots}, {'projected' if cores else 'measured'} | {tasks} | {row} |",
            flush=True,
        )


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        raise SystemExit(__doc__)
    main(*sys.argv[1:])
