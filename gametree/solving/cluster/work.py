"""What a worker does. A task ends within twice its budget, so moot work holds no worker long.

Both objectives are put as a least cost, which matters only if it is under some `below`. For the
average it is the total. For the worst case it is 0 if the depth is enough and else 1, and
`below` is 1.
"""

import os
import pickle
import threading
from collections import deque
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from gametree import version
from gametree.host import machine
from gametree.model.flat import FlatTree
from gametree.model.hints import Hints
from gametree.model.position import Position
from gametree.native import core
from gametree.native.core import Core, Outcome
from gametree.search.problem import Problem

BUDGET = 1 << 35
"""About two seconds."""
_CLIENT_SHARE = 1024
"""The client itself tries a position with one part in so many of the budget."""
_SHARED_BYTES = 4 << 20

_kept: dict[int, tuple[str, Core]] = {}
"""For each thread, its last job and the core that it has for it."""
_ended: deque[str] = deque(maxlen=100)


def identity() -> str:
    return version.VERSION + ("" if core.available() else " without its native core")


@dataclass(frozen=True)
class Job:
    name: str
    client: str
    consistent: bool
    hard: bool
    average: bool
    memory: int
    budget: int

    @staticmethod
    def new(problem: Problem, memory: int) -> "Job":
        name = os.urandom(8).hex()
        return Job(
            name, identity(), problem.consistent, problem.hard, problem.average, memory, BUDGET
        )


class Answer(NamedTuple):
    """A cost with its strategy, or else a lower bound that is not under `below`."""

    cost: int
    tree: FlatTree | None = None


@dataclass
class Report:
    answer: Answer
    finished: int = 0
    """How many of the questions were gone through."""
    entries: bytes = field(default=b"", repr=False)


class _OutOfBudget(Exception):
    pass


def start_of(search: Core) -> bytes:
    """What a worker needs only once for a job: the game, and the dearest entries of the memo."""
    return pickle.dumps((search.game, search.dearest(_SHARED_BYTES)))


def at_once(
    job: Job, search: Core, secrets: list[int], depth: int | None, below: int
) -> Answer | None:
    """Solves a position on the client, if that takes less than handing it out would."""
    try:
        task = _Task(replace(job, budget=job.budget // _CLIENT_SHARE), search)
        return task.solve(secrets, depth, below, None)
    except _OutOfBudget:
        return None


def end(name: str) -> None:
    """Cuts short the job's running tasks in this process, and frees its memory."""
    _ended.append(name)
    for thread, (job, _) in list(_kept.items()):
        if job == name:
            _kept.pop(thread, None)


def _watch(name: str) -> None:
    if name in _ended:
        raise _OutOfBudget


def _core_for(job: Job, start: bytes) -> Core:
    thread = threading.get_ident()
    name, search = _kept.pop(thread, ("", None))
    if name != job.name or search is None:
        del search  # Free the last job's memory first.
        memory = min(job.memory, machine.free_memory() // 2)
        game, entries = pickle.loads(start)
        search = Core(
            game, job.consistent, hard=job.hard, memory=memory, watch=partial(_watch, job.name)
        )
        search.learn(entries)
        search.take_journal()
    _kept[thread] = job.name, search
    if job.name in _ended:
        _kept.pop(thread, None)
    return search


def work(
    job: Job,
    start: bytes,
    numbers: list[int],
    hints: Hints | None,
    depth: int | None,
    below: int,
    questions: list[int] | None,
) -> Report:
    """Tries some first questions on a set, or with None solves it whole.

    `start` is from `start_of`. The position comes in pieces, since Dask takes lists apart.
    """
    secrets = Position(numbers, hints)
    if job.client != identity():
        raise RuntimeError(f"it has gametree {identity()}, and the client has {job.client}")
    search = _core_for(job, start)
    task, report = _Task(job, search), Report(Answer(below))
    try:
        if questions is None:
            report.answer, report.finished = task.solve(secrets, depth, below, None), 1
        else:
            task.go_through(secrets, depth, questions, report)
    except _OutOfBudget:
        pass
    report.entries = search.take_journal()
    return report


class _Task:
    def __init__(self, job: Job, search: Core) -> None:
        self.job, self.core = job, search
        self.renew()

    def renew(self) -> None:
        self.end = self.core.spent + self.job.budget

    def go_through(
        self, secrets: list[int], depth: int | None, questions: list[int], report: Report
    ) -> None:
        last_start, below = self.end, report.answer.cost
        if self.job.average:
            hopeful = set(self.core.hopeful(secrets, depth, below, questions))
        else:
            hopeful = set(self.core.unrefuted(secrets, depth or 0, questions))
        for question in questions:
            if report.answer.cost == 0 or (report.finished and self.core.spent > last_start):
                return
            if question in hopeful:
                # Work on a question that is cut short is mostly lost, so each gets a whole budget.
                self.renew()
                answer = self.solve(secrets, depth, report.answer.cost, question)
                report.answer = answer if answer.tree else report.answer
            report.finished += 1

    def solve(self, secrets: list[int], depth: int | None, below: int, first: int | None) -> Answer:
        search, budget = self.core, max(0, self.end - self.core.spent)
        if self.job.average:
            bounds = search.total(secrets, depth, below, None, budget, first)
            if bounds is None:
                raise _OutOfBudget
            if bounds[0] >= below:
                return Answer(bounds[0])
            return Answer(bounds[0], search.average_strategy(secrets, depth, None, first))
        outcome = search.decide(secrets, depth or 0, None, budget, first)
        if outcome is Outcome.UNFINISHED:
            raise _OutOfBudget
        if outcome is Outcome.LOST:
            return Answer(1)
        return Answer(0, search.worst_strategy(secrets, depth or 0, first))
