"""A sitting works on a task until that is done or stopped. It shows the progress on the way, and
keeps what was found in any case."""

import contextlib
import threading
from dataclasses import replace
from typing import Protocol

from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.solving.engine import Engine
from gametree.solving.keeper import Keeper
from gametree.solving.limits import Limits
from gametree.solving.options import Options
from gametree.solving.progress import in_notebook, progress_bar
from gametree.solving.result import Result, result_of
from gametree.watching import LimitReached, watched_by

_QUIET_SECONDS = 0.5
"""Most runs are over by then, and report nothing."""
_UNASKED_BAR_SECONDS = 1.5
_REPORT_SECONDS = 0.2


class Task(Protocol):
    """Solving one problem, or ranking its questions."""

    sitting: "Sitting"

    def work(self) -> None: ...

    def store(self) -> None:
        """Stores the bounds so far."""

    def checkpoint(self) -> None:
        """Stores what a later run needs to go on from here."""

    @property
    def resumable(self) -> bool:
        """Whether the same command would go on from where this one stopped."""

    @property
    def explored(self) -> float | None:
        """The share of the work that is done, where that is known."""


class Sitting:
    def __init__(self, task: Task, problem: Problem, options: Options, checkpoint: str) -> None:
        """`checkpoint` names the kind of record that the task goes on from."""
        options.check_for(problem)
        self._task, self.options = task, options
        self.limits = Limits(options.time_limit, options.memory_limit, options.held_before)
        self.bounds = ProblemBounds(problem, self.limits.check)
        """Those that are being searched for. The task may put others here."""
        self.engine = _engine_for(problem)(problem, options, self.limits, self.watch)
        self.keeper = Keeper(options, self.limits, self.bounds, checkpoint)
        self.stopped: str | None = None
        self.resumed = False
        self._report, self._next_report = options.progress, _QUIET_SECONDS
        self._thread = threading.get_ident()  # With a cluster, another one calls `watch` too.

    def go(self) -> None:
        """Works until it is done or `stopped`, and keeps what was found."""
        try:
            with contextlib.ExitStack() as stack, self.engine.connections:
                stack.enter_context(watched_by(self.limits.check))
                if self._report is True:
                    self._report = stack.enter_context(progress_bar())
                elif self._report is None and in_notebook():
                    self._report = stack.enter_context(progress_bar(_UNASKED_BAR_SECONDS))
                self._task.work()
        except LimitReached as limit:
            self.stopped = str(limit)
        except MemoryError:
            self.stopped = "memory limit"
        except KeyboardInterrupt:
            self.stopped = "interrupt"
        finally:
            self.keep()
            self._task.checkpoint()
            if self.keeper.cache:
                self.keeper.cache.finish()
            self.engine.release()

    def keep(self) -> None:
        """Replays the best strategy and stores the bounds."""
        self.bounds.settle()
        self._task.store()

    def watch(self) -> None:
        """A search calls this about every 20 ms."""
        self.limits.check()
        if self.limits.elapsed < self._next_report or threading.get_ident() != self._thread:
            return
        self.keeper.replay_if_due(self.bounds)
        self._task.store()
        self.keeper.checkpoint_if_due(self._task.checkpoint)
        if callable(self._report):
            self._report(self.result())
        self._next_report = self.limits.elapsed + _REPORT_SECONDS

    def result(self) -> Result:
        bounds = self.bounds
        found = result_of(bounds.problem, bounds.lower, bounds.upper, bounds.strategy, "search")
        return replace(
            found,
            seconds=self.limits.elapsed,
            stopped=self.stopped,
            resumed=self.resumed,
            explored=self._task.explored,
        )


def _engine_for(problem: Problem) -> type[Engine]:
    if not problem.is_key:
        return Engine
    from gametree.solving.key_engine import KeyEngine  # It needs numpy.

    return KeyEngine
