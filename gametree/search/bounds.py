"""What has been proved of a problem so far."""

from collections.abc import Callable
from dataclasses import replace

from gametree.model.code import Code
from gametree.model.flat import FlatTree, unfolded
from gametree.native.core import INFINITE
from gametree.search.forecast import Forecast
from gametree.search.problem import Problem
from gametree.strategy.convert import as_rules
from gametree.strategy.failure import Failure
from gametree.strategy.kinds import MemoryOne, Static, Strategy, Tree
from gametree.strategy.replay import is_naming
from gametree.strategy.verify import measure

# About how long a replay takes for each secret, and for each question to a secret.
_SECONDS_PER_SECRET, _SECONDS_PER_QUESTION = 1e-5, 2e-7
_REPLAY_AT_ONCE = 0.5
"""A shorter replay fits into the second that a stop may take."""

RawStrategy = FlatTree | list[int]
"""A strategy as a search hands it over: a tree, or the numbers of fixed questions or a key's."""


class ProblemBounds:
    """Searches report here. `upper` is always that of `strategy`, replayed on every secret.

    A short search finds several strategies, and replaying takes as long as finding. So a new one
    waits as a claim until `settle` is called, before anything is shown or stored.

    Without guesses, the bounds also count the naming of the secret. `result_of` takes that off.
    """

    def __init__(self, problem: Problem, watch: Callable[[], None]) -> None:
        self.problem = problem
        is_listless = problem.strategy == "static" and len(problem.secrets) == 1
        is_weightless = problem.average and not problem.searched.mass(problem.secrets)
        self.lower = 0 if is_listless or is_weightless else 1
        self.upper: int | None = None
        self.strategy: Strategy | None = None
        self.raw: RawStrategy | None = None
        self.target: int | None = None
        """Only less than this is looked for. It is the best found, replayed or not, unless set."""
        self.restarts = 0
        """Those of the memory-one search so far, or of the local search for a static list."""
        self.forecast = Forecast()
        """For the complete search that would raise `lower`, or close a total."""
        self.parts: dict[str, ProblemBounds] = {}
        """What other searches have proved of the positions after the first question, by answer."""
        self._claim: RawStrategy | None = None
        self._watch = watch

    @property
    def closed(self) -> bool:
        return self.infeasible or (self.target is not None and self.lower >= self.target)

    @property
    def infeasible(self) -> bool:
        """Whether it is proved that no strategy keeps to the limit on questions."""
        return self.problem.rules_out(self.lower)

    @property
    def has_claim(self) -> bool:
        return self._claim is not None

    @property
    def best_raw(self) -> RawStrategy | None:
        """Replayed or not."""
        return self._claim or self.raw

    def look_only_below(self, value: int) -> None:
        self.settle()
        self.target = min(value, self.target or value)

    def at_least(self, value: int) -> None:
        if value > self.lower and not self.problem.average:
            self.forecast = Forecast()  # Each depth takes a proof of its own.
        self.lower = max(self.lower, value)

    def offer(self, raw: RawStrategy, value: int) -> None:
        """Takes a strategy that is claimed to reach `value`."""
        if self.target is not None and value >= self.target:
            return
        if self.replay_seconds(value) > _REPLAY_AT_ONCE:
            self.accept(raw, value, self._watch)
        else:
            self._claim, self.target = raw, value

    def offer_tree(self, tree: FlatTree) -> None:
        """For a total, one that does not keep to the limit on questions is passed over."""
        problem = self.problem
        if not problem.average:
            self.offer(tree, tree.depth())
        elif problem.depth is None or tree.depth() <= problem.depth:
            self.offer(tree, problem.total_of(tree))

    def replay_seconds(self, value: int) -> float:
        """About how long a strategy with this value takes to replay."""
        secrets = len(self.problem.secrets)
        length = value / float(self.problem.mass or secrets) if self.problem.average else value
        return secrets * (_SECONDS_PER_SECRET + _SECONDS_PER_QUESTION * length)

    def settle(self) -> None:
        if self._claim is not None and self.target is not None:
            self.accept(self._claim, self.target, lambda: None)

    def take(self, raw: RawStrategy) -> None:
        """Replays a strategy that has no claim, and makes it the upper bound if it is better."""
        strategy, value = self._replayed(raw, self._watch)
        if self.target is None or value < self.target:
            self._keep(strategy, raw, value)

    def accept(self, raw: RawStrategy, value: int, watch: Callable[[], None]) -> None:
        """Replays a strategy and makes it the upper bound. Raises Failure if it falls short."""
        strategy, reached = self._replayed(raw, watch)
        if reached != value:
            raise Failure(f"a strategy takes {reached}, against bounds {self.lower} and {value}")
        self._keep(strategy, raw, value)

    def _keep(self, strategy: Strategy, raw: RawStrategy, value: int) -> None:
        if value < self.lower:
            raise Failure(f"a strategy takes {value}, against the lower bound {self.lower}")
        self.strategy, self.raw, self._claim = strategy, raw, None
        self.upper = self.target = value

    def _replayed(self, raw: RawStrategy, watch: Callable[[], None]) -> tuple[Strategy, int]:
        """With its value. Raises Failure if it is not of the kind that the problem asks for."""
        problem, strategy = self.problem, self._strategy(raw, watch)
        verdict = measure(strategy, watch)
        reached = verdict.worst if verdict.questions is None else verdict.questions
        if problem.average:
            reached = verdict.total
            if problem.searched is not problem.game:  # It has other weights.
                reached = measure(replace(strategy, game=problem.searched), watch).total
        depth = verdict.depth or 0
        if problem.has_limit_beside_value and depth > (problem.max_questions or INFINITE):
            raise Failure(f"a strategy takes {depth} questions, past the limit")
        if problem.consistent and not verdict.consistent:
            raise Failure("a strategy asks a code that cannot be the secret")
        if problem.hard and not verdict.hard:
            raise Failure("a strategy does not keep to hard mode")
        if isinstance(strategy, Tree) and not _opens_with(strategy, problem.openers):
            raise Failure("a strategy starts with another question")
        assert reached is not None
        return strategy, problem.as_bound(reached)

    def _strategy(self, raw: RawStrategy, watch: Callable[[], None]) -> Strategy:
        problem, codes = self.problem, self.problem.game.codes
        if isinstance(raw, FlatTree) == (problem.strategy == "static" or problem.is_key):
            raise Failure("a strategy is of the wrong kind")
        if isinstance(raw, FlatTree):
            tree = Tree(problem.game, raw.root(codes, watch), after=problem.after)
        elif problem.is_key:
            tree = Tree(
                problem.game, unfolded(codes, problem.secrets, raw, watch), after=problem.after
            )
        else:
            return Static(problem.game, tuple(codes.pegs[q] for q in raw), after=problem.after)
        if problem.strategy == "memory-one":
            return MemoryOne(problem.game, *as_rules(tree, watch), after=problem.after)
        return tree


def _opens_with(tree: Tree, openers: tuple[Code, ...]) -> bool:
    nodes = [tree.root]
    for opener in openers:
        if any(node.question != opener and not is_naming(tree.game, node) for node in nodes):
            return False
        nodes = [below for node in nodes for below in node.answers.values()]
    return True
