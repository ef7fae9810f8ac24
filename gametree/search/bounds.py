"""What has been proved of a problem so far."""

from collections.abc import Callable

from gametree.game.codes import codes_of
from gametree.search.problem import Problem
from gametree.strategy.convert import as_memory_one
from gametree.strategy.flat import FlatTree
from gametree.strategy.kinds import Strategy, Tree
from gametree.strategy.replay import Failure
from gametree.strategy.verify import measure

# A strategy for fewer secrets can be replayed in the second that a stop may take.
_REPLAY_AT_ONCE = 40_000

Plan = FlatTree
"""A strategy as a search hands it over."""


class Bounds:
    """Searches report here. `upper` is always that of `strategy`, replayed on every secret.

    A short search finds several strategies, and replaying takes as long as finding. So a new one
    waits as a claim until `settle` is called, before anything is shown or stored.
    """

    def __init__(self, problem: Problem, watch: Callable[[], None]) -> None:
        self.problem = problem
        self.lower = 1
        self.upper: int | None = None
        self.strategy: Strategy | None = None
        self.plan: Plan | None = None
        self.target: int | None = None
        """The value of the best strategy found, replayed or not."""
        self._claim: Plan | None = None
        self._watch = watch

    @property
    def closed(self) -> bool:
        return self.target is not None and self.lower >= self.target

    def at_least(self, value: int) -> None:
        self.lower = max(self.lower, value)

    def offer(self, plan: Plan, value: int) -> None:
        """Takes a strategy that is claimed to reach `value`."""
        if self.target is not None and value >= self.target:
            return
        if len(self.problem.secrets) > _REPLAY_AT_ONCE:
            self.accept(plan, value, self._watch)
        else:
            self._claim, self.target = plan, value

    def settle(self) -> None:
        if self._claim is not None and self.target is not None:
            self.accept(self._claim, self.target, lambda: None)

    def accept(self, plan: Plan, value: int, watch: Callable[[], None]) -> None:
        """Replays a strategy and makes it the upper bound. Raises Failure if it falls short."""
        problem = self.problem
        strategy: Strategy = Tree(
            problem.game, plan.root(codes_of(problem.game), watch), after=problem.after
        )
        if problem.strategy == "memory-one":
            strategy = as_memory_one(strategy, watch)
        verdict = measure(strategy, watch)
        if verdict.worst != value or value < self.lower:
            raise Failure(f"a strategy takes {verdict.worst}, against bounds {self.lower}, {value}")
        if problem.consistent and not verdict.consistent:
            raise Failure("a strategy asks a code that cannot be the secret")
        self.strategy, self.plan, self._claim = strategy, plan, None
        self.upper = self.target = value
