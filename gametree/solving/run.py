"""One run of a search: its cache, its limits, its checkpoints and its certificate."""

import threading
from dataclasses import replace

from gametree.game.errors import InputError, warn
from gametree.native.core import Core
from gametree.search.average import close_average
from gametree.search.bounds import ProblemBounds
from gametree.search.memory_one import close_memory_one
from gametree.search.problem import Problem
from gametree.search.static import close_static
from gametree.search.worst import close_worst
from gametree.solving.checkpoints import Checkpoint
from gametree.solving.limits import LimitReached, Limits
from gametree.solving.options import Options
from gametree.solving.result import Interrupted, Result, result_of
from gametree.strategy.certificate import Certificate, LostPosition
from gametree.strategy.flat import FlatTree
from gametree.strategy.verify import check_certificate

_QUIET_SECONDS = 0.5
_REPORT_SECONDS = 0.2
_LEAST_PATIENCE, _MOST_PATIENCE = 0.1, 5  # Other runs hold the cache's lock for some milliseconds.
_FIRST_CHECKPOINT_SECONDS, _CHECKPOINT_SECONDS = 1, 10
_SEARCHES = {"memory-one": close_memory_one, "static": close_static}


def run(problem: Problem, options: Options) -> Result:
    return Run(problem, options).finish()


class Run:
    def __init__(self, problem: Problem, options: Options) -> None:
        options.check_for(problem)
        self.problem, self.options = problem, options
        self.limits = Limits(options.time_limit, options.memory_limit)
        self.bounds = ProblemBounds(problem, self.limits.check)
        self.core: Core | None = None
        self.certificate: Certificate | None = None
        self.source = "search"
        self.thread = threading.get_ident()  # With a cluster, another one calls `watch` too.
        self.reproducible = self.resumed = self.searched = False
        self.next_report, self.next_checkpoint = _QUIET_SECONDS, float(_FIRST_CHECKPOINT_SECONDS)
        self.cache = None
        if options.uses_cache:
            from gametree.solving.cache import Cache

            self.cache = Cache(
                None if isinstance(options.cache, bool) else options.cache, self.bounds
            )

    def finish(self) -> Result:
        stopped = None
        try:
            self.close_bounds()
            self.wait_for_cache(1)
            self.keep()
            self.wait_for_cache(0)
            if self.options.certificate and not self.bounds.infeasible:
                self.certify()
        except LimitReached as limit:
            stopped = str(limit)
        except MemoryError:
            stopped = "memory limit"
        except KeyboardInterrupt:
            stopped = "interrupt"
        finally:
            self.wait_for_cache(0)
            self.keep()
            self.checkpoint()
            if self.cache:
                self.cache.finish()
            self.core = None  # It refers back to this run, where the garbage collector cannot see.
        if stopped == "interrupt":
            raise Interrupted(self.result(stopped))
        return self.result(stopped)

    @property
    def resumable(self) -> bool:
        """Whether the same run would go on from where this one stopped."""
        stored = self.cache is not None and self.cache.has_progress
        return stored and self.searched and not self.bounds.closed and not self.options.reproducible

    def wait_for_cache(self, share: float) -> None:
        """Lets a locked cache take this share of the usual wait, or of the time left."""
        if self.cache:
            seconds = share * min(_MOST_PATIENCE, self.limits.seconds_left)
            self.cache.patience = max(_LEAST_PATIENCE, seconds)

    def close_bounds(self) -> None:
        problem, options, bounds = self.problem, self.options, self.bounds
        if len(problem.secrets) == 1:
            only = FlatTree(problem.secrets, problem.secrets, [-1])
            bounds.offer([] if problem.strategy == "static" else only, bounds.lower)
            return
        if self.cache:
            self.wait_for_cache(0.25)
            self.cache.load(self.watch_loading, options.reproducible)
            self.wait_for_cache(0)
        if bounds.closed:
            self.source = "cache"
        elif options.use_native():
            self.search_natively()
        else:
            from gametree.search.least_total import LeastTotal
            from gametree.search.minimax import Minimax

            memory = self.limits.share(problem, 1)[1] // 2
            self.searched = True
            (LeastTotal if problem.average else Minimax)(problem, memory, self.watch).close(bounds)

    def native_core(self) -> Core:
        if self.core is None:
            problem, wanted = self.problem, self.options.threads
            threads, memory = self.limits.share(problem, self.options.thread_count)
            if wanted and threads < wanted:
                warn(f"the memory limit has room for {threads} of the {wanted} threads")
            self.core = Core(
                problem.game, problem.consistent, memory=memory, threads=threads, watch=self.watch
            )
        return self.core

    def search_natively(self) -> None:
        problem, options, bounds, core = self.problem, self.options, self.bounds, self.native_core()
        self.searched = True
        if self.cache and not options.reproducible and (earlier := self.cache.load_checkpoint()):
            core.learn(earlier.entries)
            bounds.restarts, self.resumed = earlier.restarts, True
        fresh = bounds.lower == 1 and bounds.upper is None and not self.resumed
        self.reproducible = fresh and options.thread_count == 1 and not options.scheduler
        if options.scheduler:
            from gametree.solving.cluster import close_on_cluster

            close_on_cluster(core, bounds, options, self.watch)
        elif problem.average:
            close_average(core, bounds)
        else:
            _SEARCHES.get(problem.strategy, close_worst)(core, bounds)

    def certify(self) -> None:
        from gametree.search.refutation import TooLarge, refutation

        problem, bounds = self.problem, self.bounds
        assert bounds.strategy is not None
        depth = bounds.lower - 1
        positions = [LostPosition(problem.secrets, 0, [], [])]
        if depth:
            try:
                positions = refutation(
                    self.native_core(), problem.consistent, problem.secrets, depth, self.watch
                )
            except TooLarge as error:
                raise InputError(f"{problem.symbol} = {bounds.lower}, but {error}") from None
        certificate = Certificate(
            bounds.strategy, problem.consistent, bounds.lower, bounds.lower, positions
        )
        if not (verdict := check_certificate(certificate, self.watch)).valid:
            raise RuntimeError(f"the certificate fails its own check: {verdict.reason}")
        self.certificate = certificate

    def watch_loading(self) -> None:
        """A stored answer is worth a moment past the time limit."""
        if self.limits.elapsed > _QUIET_SECONDS:
            self.limits.check()

    def watch(self) -> None:
        self.limits.check()
        if self.limits.elapsed >= self.next_report and threading.get_ident() == self.thread:
            self.keep()
            if self.limits.elapsed >= self.next_checkpoint:
                self.checkpoint()
            if self.options.progress:
                self.options.progress(self.result(None))
            self.next_report = self.limits.elapsed + _REPORT_SECONDS

    def keep(self) -> None:
        """Replays the best strategy and stores the bounds. Nothing is shown before this."""
        self.bounds.settle()
        if self.cache:
            self.cache.store(self.reproducible)

    def checkpoint(self) -> None:
        if self.cache and self.core and not self.bounds.closed:
            self.cache.store_checkpoint(Checkpoint(self.core.entries(), self.bounds.restarts))
        self.next_checkpoint = self.limits.elapsed + _CHECKPOINT_SECONDS

    def result(self, stopped: str | None) -> Result:
        bounds = self.bounds
        found = result_of(self.problem, bounds.lower, bounds.upper, bounds.strategy, self.source)
        return replace(
            found,
            seconds=self.limits.elapsed,
            stopped=stopped,
            resumed=self.resumed,
            certificate=self.certificate,
        )
