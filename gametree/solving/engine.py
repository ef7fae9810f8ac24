"""Choosing what searches a problem: the definitions in Python, the native core, or a cluster."""

import contextlib
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from gametree.errors import warn
from gametree.native.core import Core, available
from gametree.search.average import close_average
from gametree.search.bounds import ProblemBounds
from gametree.search.memory_one import close_memory_one
from gametree.search.openers import close_behind_openers
from gametree.search.problem import Problem
from gametree.search.static import close_static
from gametree.search.worst import close_worst, offer_quick, refute_by_counting
from gametree.solving.limits import Limits
from gametree.solving.options import Options

if TYPE_CHECKING:
    from gametree.search.few_questions import Race

_FEW_QUESTIONS, _FEW_ROWS = 64, 20_000
_RACE_MEMORY = 4
"""The memory is divided by this, for the race."""
_SEARCHES = {"memory-one": close_memory_one, "static": close_static}
Search = Callable[[ProblemBounds], None]


class Engine:
    """Nothing is set up before it is needed. `watch` is called often, and may raise to stop."""

    def __init__(
        self, problem: Problem, options: Options, limits: Limits, watch: Callable[[], None]
    ) -> None:
        self._problem, self._options, self._limits, self._watch = problem, options, limits, watch
        self._search: Search | None = None
        self.core: Core | None = None
        self._race: Race | None = None
        self._learned = b""
        """The entries of a checkpoint, for a race that starts later."""
        self.connections = contextlib.ExitStack()
        self.has_searched = False

    def close(self, bounds: ProblemBounds) -> None:
        """Searches until the bounds meet. Their problem may have another first question."""
        self._search = self._search or self._chosen(bounds)
        self.has_searched = True
        if bounds.problem.then:
            close_behind_openers(bounds, self._search, self.core, self._watch)
        else:
            self._search(bounds)

    def sketch(self, bounds: ProblemBounds) -> None:
        """Finds what bounds it can at once."""
        problem = bounds.problem
        if not self._options.has_native:
            return
        if problem.average:
            bounds.at_least(self.native_core().floor(problem.secrets, None, problem.opening))
        else:
            refute_by_counting(self.native_core(), bounds)
        offer_quick(self.native_core(), bounds)
        bounds.settle()

    def classes(self) -> dict[int, int]:
        """For one of the next questions that are alike, how many are. The most promising first."""
        problem, secrets = self._problem, self._problem.secrets
        if not available():
            from gametree.search.minimax import Minimax

            return Minimax(problem, 0, self._watch).classes(secrets)
        lowest = self.native_core().orbits(secrets)
        allowed = secrets if problem.consistent else secrets.allowed(problem.game.codes)
        sizes = Counter(map(lowest.__getitem__, allowed))
        return {q: sizes[q] for q in self.native_core().by_evenness(secrets, list(sizes))}

    def learn(self, entries: bytes) -> None:
        """Takes over those of a checkpoint."""
        self.native_core().learn(entries)
        self._learned = entries if self._has_race else b""

    def dearest(self, size: int) -> bytes:
        """Up to so many bytes of entries, for a checkpoint."""
        cores = [core for core in (self.core, self._race and self._race.core) if core]
        return b"".join(core.dearest(size // len(cores)) for core in cores)

    def _share(self, more: int = 0) -> tuple[int, int]:
        """The threads and the memory for a core that also needs so many more bytes."""
        wanted = self._options.threads
        threads, memory = self._limits.share(self._problem, self._options.thread_count, more)
        if wanted and threads < wanted:
            warn(f"the memory limit has room for {threads} of the {wanted} threads")
        return threads, memory

    def native_core(self) -> Core:
        if self.core is None:
            problem, (threads, memory) = self._problem, self._share()
            self.core = Core(
                problem.searched,
                problem.consistent,
                hard=problem.hard,
                memory=memory - memory // _RACE_MEMORY * self._has_race,
                threads=threads,
                watch=self._watch,
            )
        return self.core

    def release(self) -> None:
        """The core refers back to `watch`, where the garbage collector cannot see."""
        self.core = self._search = self._race = None

    @property
    def _has_race(self) -> bool:
        """Whether the search of a key may be the quicker one; see few_questions.py."""
        problem, rules = self._problem, self._problem.game.rules
        is_small = rules.question_count <= _FEW_QUESTIONS and rules.distinct_secrets <= _FEW_ROWS
        is_plain = problem.strategy == "any" and not problem.average
        return is_small and is_plain and "consistent" not in rules.classes

    def _race_turn(self, bounds: ProblemBounds, budget: int) -> None:
        if self._race is None:
            from gametree.native.keys import KeyCore
            from gametree.search.few_questions import Race

            threads, memory = self._limits.share(self._problem, self._options.thread_count)
            core = partial(
                KeyCore,
                average=False,
                memory=memory // _RACE_MEMORY,
                threads=threads,
                watch=self._watch,
            )
            self._race = Race(self._problem.searched, core)
            self._race.core.learn(self._learned)
        self._race.take_turn(bounds, budget)

    def _chosen(self, bounds: ProblemBounds) -> Search:
        problem, options = self._problem, self._options
        if not options.use_native():
            return _plain_search(problem, self._limits.share(problem, 1)[1] // 2, self._watch)
        core = self.native_core()
        if options.scheduler:
            from gametree.solving.cluster import on_cluster

            return self.connections.enter_context(on_cluster(core, bounds, options, self._watch))
        if self._has_race:
            return lambda bounds: close_worst(core, bounds, self._race_turn)
        search = close_average if problem.average else _SEARCHES.get(problem.strategy, close_worst)
        return lambda bounds: search(core, bounds)


def _plain_search(problem: Problem, memory: int, watch: Callable[[], None]) -> Search:
    from gametree.search.least_total import LeastTotal
    from gametree.search.minimax import Minimax
    from gametree.search.plain_memory_one import PlainMemoryOne
    from gametree.search.plain_static import PlainStatic

    if problem.strategy == "static":
        return PlainStatic(problem, watch).close
    if problem.strategy == "memory-one":
        return PlainMemoryOne(problem, memory, watch).close
    return (LeastTotal if problem.average else Minimax)(problem, memory, watch).close
