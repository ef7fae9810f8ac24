"""Ranking the next questions of a position: one search for each, on one memo.

Once there are enough rows, a further question is searched only for a value under the last row's.
"""

import bisect
import math
from functools import partial

from gametree.errors import whole_number
from gametree.model.value import Number
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.result import Ranked, ranking_table, result_of
from gametree.solving.sitting import Sitting
from gametree.store import checkpoints
from gametree.store.checkpoints import Checkpoint
from gametree.text.listing import Listing

_MOST_SKETCHED = 12


class Ranking:
    def __init__(self, problem: Problem, options: Options, top: int | None) -> None:
        problem.require_trees("questions are ranked")
        problem.require_open()
        self.top = None if top is None else whole_number(top, "the number of rows", 1)
        self.problem, self.options = problem, options
        self.sitting = Sitting(self, problem, options, checkpoints.RANKING)
        self.engine, self.keeper = self.sitting.engine, self.sitting.keeper
        self.possible = set(problem.secrets)
        self.alike: dict[int, int] = {}
        """For one question of each class, most promising first, the size of the class."""
        self.best: list[Ranked] = []
        self.open: dict[int, ProblemBounds] = {}
        self.floors: dict[int, int] = {}
        self.done = 0
        self.row_cache = self.keeper.cache
        """The record of the question in hand, which is a problem of its own."""
        self.complete = False

    def go(self) -> Listing[Ranked]:
        """It returns after Ctrl-C too."""
        self.sitting.go()
        return self.rows()

    def rows(self) -> Listing[Ranked]:
        """The best rows so far. After a stop, those that were cut off are among them."""
        rows = self.best + [self.row(bounds) for bounds in self.open.values()]
        table = partial(ranking_table, self.problem)
        return Listing(sorted(rows, key=_worth)[: self.top], self.complete, table)

    def work(self) -> None:
        self.alike = self.engine.classes()
        with self.keeper.waiting(0.25):
            earlier = self.keeper.cache.load_checkpoint() if self.keeper.cache else None
        if earlier:
            self.floors = checkpoints.floors_of(earlier)
        if earlier and earlier.entries and self.options.has_native:
            self.engine.learn(earlier.entries)
            self.sitting.resumed = True
        self.open = {question: self.start(question) for question in list(self.alike)[: self.top]}
        for bounds in list(self.open.values())[:_MOST_SKETCHED]:
            self.sketch(bounds)
        for question in self.alike:
            self.place(question)
            self.done += 1
        self.complete = True

    def start(self, question: int) -> ProblemBounds:
        bounds = ProblemBounds(self.problem.opening_with(question), self.sitting.limits.check)
        bounds.at_least(self.floors.get(question, 1))
        return bounds

    def take_up(self, bounds: ProblemBounds, stored: bool) -> None:
        self.sitting.bounds = bounds
        self.row_cache = self.keeper.cache and self.keeper.cache.beside(bounds)
        if self.row_cache and stored and bounds.upper is None:
            self.row_cache.load(self.sitting.limits.check_loading)

    def sketch(self, bounds: ProblemBounds) -> None:
        """Quick bounds, so that a row that is not reached in time has something to show."""
        self.take_up(bounds, stored=True)
        if not bounds.closed:
            self.engine.sketch(bounds)

    def place(self, question: int) -> None:
        """Finds the question's value, or that it is no better than the last row."""
        last = _worth(self.best[-1]) if len(self.best) == self.top else math.inf
        below = None if isinstance(last, float) else self.problem.as_bound(last)
        if below is not None and self.floors.get(question, 0) >= below:
            return
        self.sitting.watch()
        bounds = self.open.get(question) or self.start(question)
        self.open[question] = bounds
        self.take_up(bounds, stored=below is None or question in self.floors)
        if below is not None:
            bounds.look_only_below(below)
        if not bounds.closed:
            self.engine.close(bounds)
        self.sitting.keep()
        del self.open[question]
        if _worth(row := self.row(bounds)) < last or len(self.best) != self.top:
            bisect.insort(self.best, row, key=_worth)
            self.best = self.best[: self.top]

    def row(self, bounds: ProblemBounds) -> Ranked:
        bounds.settle()
        problem = bounds.problem
        assert problem.first and problem.opening is not None
        result = result_of(problem, bounds.lower, bounds.upper, None, "")
        figures = ("status", "value", "lower", "upper", "mean")
        return Ranked(
            question=problem.first,
            text=problem.game.notation.text(problem.first),
            **{name: getattr(result, name) for name in figures},
            possible=problem.opening in self.possible,
            alike=self.alike[problem.opening],
        )

    def store(self) -> None:
        """Only a question with a strategy gets a record of its own."""
        bounds = self.sitting.bounds
        if (question := bounds.problem.opening) is not None:
            self.floors[question] = bounds.lower
            if self.row_cache and bounds.upper is not None:
                self.row_cache.store(False)

    def checkpoint(self) -> None:
        if self.keeper.cache and self.engine.has_searched:
            entries = b"" if self.complete else self.keeper.entries_to_store(self.engine)
            floors = [number for pair in self.floors.items() for number in pair]
            self.keeper.cache.store_checkpoint(Checkpoint(entries, floors=floors))

    @property
    def resumable(self) -> bool:
        return self.keeper.has_progress

    @property
    def explored(self) -> float | None:
        return self.done / max(1, len(self.alike))


def _worth(row: Ranked) -> Number | float:
    return math.inf if row.upper is None else row.upper
