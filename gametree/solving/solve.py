"""`solve`, and the run behind it."""

from collections.abc import Callable, Iterable, Sequence

from gametree.formats.disk import Path
from gametree.game.errors import InputError, brief
from gametree.game.rules import Game
from gametree.game.text import legal_rows
from gametree.search.average import close_average
from gametree.search.bounds import Bounds
from gametree.search.core import Core
from gametree.search.memory_one import close_memory_one
from gametree.search.problem import Problem
from gametree.search.static import close_static
from gametree.search.worst import close_worst
from gametree.solving.limits import DEFAULT_MEMORY, LimitReached, Limits
from gametree.solving.options import Options
from gametree.solving.result import Interrupted, Result, result_of
from gametree.strategy.flat import FlatTree

_QUIET_SECONDS = 0.5
_REPORT_SECONDS = 0.2
_SEARCHES = {"memory-one": close_memory_one, "static": close_static}


def solve(
    game: Game,
    strategy: str = "any",
    *,
    objective: str = "worst",
    max_questions: int | None = None,
    after: Iterable[tuple[Sequence[int], str]] = (),
    time_limit: float | None = None,
    memory_limit: int = DEFAULT_MEMORY,
    threads: int | None = None,
    engine: str | None = None,
    cache: bool | Path = True,
    progress: Callable[[Result], None] | None = None,
) -> Result:
    """How many questions a game needs, and a strategy that shows it.

    Parameters
    ----------
    strategy
        "any"; "consistent" to ask only codes that may be the secret; "memory-one" to choose from
        the last question and its answer alone; or "static" to fix all questions beforehand, where
        the value leaves out the winning one.
    objective
        "worst", or "average", whose value is the total over all secrets.
    max_questions
        No secret may take more. If no strategy keeps to that, the status is "infeasible".
    after
        Pairs of question and answer already played. The value counts the further questions.
    time_limit, memory_limit
        In seconds and bytes. At a limit, the result has the bounds proved so far.
    threads
        All cores by default. With 1 and no cache, the strategy is the same on every run.
    engine
        "native" or "python". By default the native core, where it is built.
    cache
        True for the default folder, False for none, or a folder.
    progress
        Called with the bounds so far, a few times a second, during a long search.

    Raises InputError for bad input, and Interrupted on Ctrl-C.

    >>> solve(Game("classic", 4, 6), after=[((0, 0, 1, 1), "1B2W")], cache=False).value
    4
    """
    if not isinstance(game, Game):
        raise InputError(f"expected a Game, not {brief(game)}")
    options = Options(
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        engine=engine,
        cache=cache,
        progress=progress,
    )
    return run(Problem(game, strategy, legal_rows(game, after), objective, max_questions), options)


def run(problem: Problem, options: Options) -> Result:
    return _Run(problem, options).finish()


class _Run:
    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem, self.options = problem, options
        self.limits = Limits(options.time_limit, options.memory_limit)
        self.bounds = Bounds(problem, self.limits.check)
        self.source = "search"
        self.reproducible = False
        self.next_report = _QUIET_SECONDS
        self.cache = None
        if options.cache is not False:
            from gametree.solving.cache import Cache

            self.cache = Cache(None if options.cache is True else options.cache, self.bounds)

    def finish(self) -> Result:
        stopped = None
        try:
            self.close_bounds()
            self.keep()
        except LimitReached as limit:
            stopped = str(limit)
        except MemoryError:
            stopped = "memory limit"
        except KeyboardInterrupt:
            self.keep()
            raise Interrupted(self.result("interrupt")) from None
        self.keep()
        return self.result(stopped)

    def close_bounds(self) -> None:
        problem, options, bounds = self.problem, self.options, self.bounds
        if len(problem.secrets) == 1:
            only = FlatTree(problem.secrets, problem.secrets, [-1])
            bounds.offer([] if problem.strategy == "static" else only, bounds.lower)
            return
        threads = options.thread_count
        memory = self.limits.memory_for_tables(problem, threads)
        if self.cache:
            self.cache.load(self.watch_loading, options.reproducible)
        if bounds.closed:
            self.source = "cache"
        elif options.use_native(problem):
            self.reproducible = threads == 1 and bounds.lower == 1 and bounds.upper is None
            core = Core(
                problem.game, problem.consistent, memory=memory, threads=threads, watch=self.watch
            )
            search = (
                close_average if problem.average else _SEARCHES.get(problem.strategy, close_worst)
            )
            search(core, bounds)
        else:
            from gametree.search.minimax import Minimax
            from gametree.search.minimean import Minimean

            (Minimean if problem.average else Minimax)(problem, memory // 2, self.watch).close(
                bounds
            )

    def watch_loading(self) -> None:
        """A stored answer is worth a moment past the time limit."""
        if self.limits.elapsed > _QUIET_SECONDS:
            self.limits.check()

    def watch(self) -> None:
        self.limits.check()
        if self.limits.elapsed >= self.next_report:
            self.keep()
            if self.options.progress:
                self.options.progress(self.result(None))
            self.next_report = self.limits.elapsed + _REPORT_SECONDS

    def keep(self) -> None:
        """Replays the best strategy and stores the bounds. Nothing is shown before this."""
        self.bounds.settle()
        if self.cache:
            self.cache.store(self.reproducible)

    def result(self, stopped: str | None) -> Result:
        bounds = self.bounds
        seconds = self.limits.elapsed
        return result_of(
            self.problem, bounds.lower, bounds.upper, bounds.strategy, self.source, seconds, stopped
        )
