"""Solving one problem: take what the cache knows, search for the rest, and certify it."""

from dataclasses import replace
from typing import TYPE_CHECKING

from gametree.errors import InputError
from gametree.model.flat import FlatTree
from gametree.native.core import INFINITE
from gametree.proof.certificate import Certificate
from gametree.search.forecast import Forecast
from gametree.search.parts import join_openings, part_problems
from gametree.search.problem import Problem
from gametree.solving.keeper import LEAST_CHECKPOINT_SECONDS
from gametree.solving.options import Options
from gametree.solving.result import Interrupted, Result, result_text
from gametree.solving.sitting import Sitting
from gametree.store import checkpoints
from gametree.store.checkpoints import Checkpoint

if TYPE_CHECKING:
    from gametree.solving.certifying import Certifier
    from gametree.store.cache import Cache


def run(problem: Problem, options: Options) -> Result:
    task = Run(problem, options)
    if (result := task.go()).stopped == "interrupt":
        raise Interrupted(result)
    task.deliver_certificate()
    return result


class Run:
    def __init__(self, problem: Problem, options: Options) -> None:
        self.problem, self.options = problem, options
        self.sitting = sitting = Sitting(self, problem, options, checkpoints.KIND)
        self.bounds, self.engine, self.keeper = sitting.bounds, sitting.engine, sitting.keeper
        self.certifier: Certifier | None = None
        self.certificate: Certificate | None = None
        self._source = "search"
        self._reproducible = False
        """Whether one thread with no cache would find the same strategy."""

    def go(self) -> Result:
        """It returns after Ctrl-C too."""
        self.sitting.go()
        return replace(self.sitting.result(), source=self._source, certificate=self.certificate)

    def work(self) -> None:
        problem, bounds = self.problem, self.bounds
        is_simply_asked = len(problem.secrets) == 1 and not (problem.first or problem.is_key)
        if is_simply_asked:
            only = FlatTree(problem.secrets, problem.secrets, [-1])
            bounds.at_least(problem.total_of(only) if problem.average else bounds.lower)
            bounds.offer([] if problem.strategy == "static" else only, bounds.lower)
        else:
            self._close_bounds()
        with self.keeper.waiting(1):
            self.sitting.keep()
        if self.options.certificate:
            self._certify()

    def _close_bounds(self) -> None:
        """Takes the stored bounds, then a checkpoint and stored pieces, and then searches."""
        options, bounds, cache = self.options, self.bounds, self.keeper.cache
        if cache:
            with self.keeper.waiting(0.25):
                cache.load(self.sitting.limits.check_loading, options.reproducible)
        stored = bounds.lower > 1 or bounds.upper is not None
        # No value is as high as INFINITE, and a total with no weight is 0.
        is_weightless = self.problem.average and not self.problem.mass
        if options.below and options.below < INFINITE and not is_weightless:
            bounds.look_only_below(min(self.problem.as_bound(options.below), INFINITE - 1))
        if cache and not (bounds.closed or options.reproducible) and options.has_native:
            self._resume(cache)
            stored |= self.problem.average and self._take_pieces(cache)
        if bounds.closed:
            self._source = "cache" if stored else "search"
            return
        fresh = not (stored or self.sitting.resumed or options.below)
        alone = options.thread_count == 1 and not options.scheduler
        self._reproducible = fresh and alone and options.has_native
        self.engine.close(bounds)

    def _resume(self, cache: "Cache") -> None:
        if (earlier := cache.load_checkpoint()) and earlier.entries:
            self.engine.learn(earlier.entries)
            self.bounds.restarts, self.sitting.resumed = earlier.restarts, True
            self.bounds.forecast = Forecast(earlier.work)

    def _take_pieces(self, cache: "Cache") -> bool:
        """Takes up the stored parts or openings of a total, and returns whether there are any."""
        if self.problem.then or self.problem.is_key:
            return False
        if self.problem.first:
            self.bounds.parts = cache.load_all(
                part_problems(self.problem), self.sitting.limits.check_loading
            )
            return bool(self.bounds.parts)
        if openings := cache.load_openings(self.sitting.limits.check_loading):
            join_openings(self.engine.native_core(), self.bounds, openings)
        return bool(openings)

    def _certify(self) -> None:
        from gametree.solving.certifying import Certifier

        cache = self.keeper.cache
        self.certifier = Certifier(self.bounds, self.engine.native_core, cache, self.sitting.watch)
        if cache and self.engine.core is None:
            self._resume(cache)
        elif self.sitting.limits.elapsed > LEAST_CHECKPOINT_SECONDS:
            self.checkpoint()  # The cache has dropped that of the search, since its bounds met.
        try:
            self.certificate = self.certifier.certificate()
        except InputError as error:
            raise InputError(f"{result_text(self.sitting.result())}, but {error}") from None
        finally:
            self.sitting.resumed |= self.certifier.resumed

    def deliver_certificate(self) -> None:
        """Saves it, if it has a file. Its proof stays in the cache until that has gone well."""
        if self.certifier is None or self.certificate is None:
            return
        if self.options.certificate_file is not None:
            from gametree.files.formats import save

            try:
                save(self.certificate, self.options.certificate_file)
            except BaseException:
                self.certifier.store()
                raise
        self.certifier.drop()
        if self.keeper.cache and (self.bounds.lower == self.bounds.upper or self.bounds.infeasible):
            self.keeper.cache.drop_checkpoint()

    def store(self) -> None:
        if self.keeper.cache:
            self.keeper.cache.store(self._reproducible)

    def checkpoint(self) -> None:
        bounds, cache = self.bounds, self.keeper.cache
        # A certificate that is still being written needs the memo, though the bounds have met.
        is_proving = self.certifier is not None and self.certificate is None
        if self.certifier and is_proving:
            self.certifier.store()
        if cache and (is_proving or not bounds.closed):
            entries = self.keeper.entries_to_store(self.engine)
            cache.store_checkpoint(Checkpoint(entries, bounds.restarts, work=bounds.forecast.done))

    @property
    def resumable(self) -> bool:
        is_open = self.engine.has_searched and not self.bounds.closed
        goes_on = (is_open and not self.options.reproducible) or self.certifier is not None
        return goes_on and self.keeper.has_progress

    @property
    def explored(self) -> float | None:
        return None if self.bounds.closed else self.bounds.forecast.share
