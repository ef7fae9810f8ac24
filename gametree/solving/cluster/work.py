"""What a worker does. A task ends within twice its budget, so moot work holds no worker long.

Both objectives are put as a least cost, which matters only if it is under some `below`. For the
average it is the total. For the worst case it is 0 if the depth is enough and else 1, and
`below` is 1.
"""

import os
import threading
import time
from collections import deque
from dataclasses import dataclass, field
from functools import partial

from gametree import version
from gametree.game.hints import Hints, Position
from gametree.game.rules import Game
from gametree.native import core, machine
from gametree.native.core import Core, Outcome
from gametree.search.problem import Problem
from gametree.strategy.flat import FlatTree, joined

BUDGET = 1 << 35
"""About two seconds."""
Answer = tuple[int, FlatTree | None]
"""A cost with its strategy, or else a lower bound that is not under `below`."""

_kept: dict[int, tuple[str, Core]] = {}
"""For each thread, its last job and the core that it has for it."""
_ended: deque[str] = deque(maxlen=100)


def identity() -> str:
    return version.VERSION + ("" if core.available() else " without its native core")


@dataclass(frozen=True)
class Job:
    name: str
    client: str
    game: Game
    consistent: bool
    hard: bool
    average: bool
    memory: int
    budget: int

    @staticmethod
    def new(problem: Problem, memory: int) -> "Job":
        name = os.urandom(8).hex()
        return Job(
            name,
            identity(),
            problem.game,
            problem.consistent,
            problem.hard,
            problem.average,
            memory,
            BUDGET,
        )


@dataclass
class Report:
    finished: int = 0
    """How many of the questions were gone through."""
    answer: Answer = (core.INFINITE, None)
    entries: bytes = field(default=b"", repr=False)
    seconds: float = 0.0


class _OutOfBudget(Exception):
    pass


def end(name: str) -> None:
    """Cuts short the job's running tasks in this process, and frees its memory."""
    _ended.append(name)
    for thread, (job, _) in list(_kept.items()):
        if job == name:
            _kept.pop(thread, None)


def _watch(name: str) -> None:
    if name in _ended:
        raise _OutOfBudget


def _core_for(job: Job, entries: bytes) -> Core:
    thread = threading.get_ident()
    name, search = _kept.pop(thread, ("", None))
    if name != job.name or search is None:
        del search  # Free the last job's memory first.
        memory = min(job.memory, machine.free_memory() // 2)
        search = Core(
            job.game, job.consistent, hard=job.hard, memory=memory, watch=partial(_watch, job.name)
        )
        search.learn(entries)
        search.entries(clear=True)
    _kept[thread] = job.name, search
    if job.name in _ended:
        _kept.pop(thread, None)
    return search


def work(
    job: Job,
    entries: bytes,
    numbers: list[int],
    hints: Hints | None,
    depth: int | None,
    below: int,
    questions: list[int] | None,
) -> Report:
    """Tries some first questions on a set, or with None solves it whole.

    The position comes in pieces, since Dask takes lists apart.
    """
    secrets = Position(numbers, hints)
    if job.client != identity():
        raise RuntimeError(f"it has gametree {identity()}, and the client has {job.client}")
    started = time.perf_counter()
    search = _core_for(job, entries)
    task, report = _Task(job, search), Report(answer=(below, None))
    last_start = task.end
    try:
        if questions is None:
            report.answer, report.finished = task.whole(secrets, depth, below), 1
        for question in questions or ():
            # Work on a question that is cut short is mostly lost, so each gets the whole budget.
            if report.finished and search.spent > last_start:
                break
            task.renew()
            if (answer := task.asking(secrets, depth, report.answer[0], question))[1]:
                report.answer = answer
            report.finished += 1
            if report.answer[0] == 0:
                break
    except _OutOfBudget:
        pass
    report.entries, report.seconds = search.entries(clear=True), time.perf_counter() - started
    return report


def floors_of(job: Job, search: Core, parts: list[list[int]], depth: int | None) -> list[int]:
    """What each part costs at the least, as far as is quickly known."""
    if not job.average:
        return [0] * len(parts)
    return [search.floor(part, depth) for part in parts]


class _Task:
    def __init__(self, job: Job, search: Core) -> None:
        self.job, self.core = job, search
        self.renew()

    def renew(self) -> None:
        self.end = self.core.spent + self.job.budget

    def cost(self, secrets: list[int], depth: int | None, below: int) -> int:
        budget = max(0, self.end - self.core.spent)
        if self.job.average:
            if found := self.core.total(secrets, depth, below, None, budget):
                return found[0]
        elif (
            outcome := self.core.decide(secrets, depth or 0, None, budget)
        ) is not Outcome.UNFINISHED:
            return int(outcome is Outcome.LOST)
        raise _OutOfBudget

    def tree(self, secrets: list[int], depth: int | None) -> FlatTree:
        if self.job.average:
            return self.core.average_strategy(secrets, depth, None)
        return self.core.worst_strategy(secrets, depth or 0)

    def whole(self, secrets: list[int], depth: int | None, below: int) -> Answer:
        cost = self.cost(secrets, depth, below)
        return cost, self.tree(secrets, depth) if cost < below else None

    def asking(self, secrets: list[int], depth: int | None, below: int, question: int) -> Answer:
        parts, left = self.core.split(secrets, question), depth and depth - 1
        floors = floors_of(self.job, self.core, parts, left)
        cost = len(secrets) * self.job.average + sum(floors)
        for part, floor in zip(parts, floors, strict=True):
            if cost < below:
                cost += self.cost(part, left, below - cost + floor) - floor
        if cost >= below:
            return cost, None
        return cost, joined(secrets, question, [self.tree(part, left) for part in parts])
