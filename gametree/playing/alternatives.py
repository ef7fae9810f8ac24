"""A few good questions beside the advised one. A narrow search values each, and proves nothing."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from gametree.model.code import Code
from gametree.model.value import Number
from gametree.native.core import INFINITE, Core, Outcome
from gametree.search.problem import Problem

NAMED = 3
_VALUED_OF_EACH = 4
"""Of the questions that can win, and of the others."""
_WIDTH = 4


@dataclass(frozen=True)
class Alternative:
    question: Code
    possible: bool
    cost: Number | float | None
    """The mean or the worst case of a strategy with it, if one was found within the limit."""


class Alternatives:
    """Those that stand out at a look, one of each class, and none like the advised question."""

    def __init__(
        self, core: Core, problem: Problem, advised: Code, watch: Callable[[], None]
    ) -> None:
        self._watch = watch
        self._core, self._problem, self._codes = core, problem, problem.game.codes
        self._advised = self._codes.number(advised)
        self._possible = {secret for secret in problem.secrets if secret in self._codes.questions}
        self._costs: dict[int, float] = {}
        self._lost: set[int] = set()
        """Those with which no strategy was found within the limit."""
        self._candidates: list[int] = []
        """The most promising first."""

    def search(self) -> None:
        """`watch` may stop it at any time."""
        secrets = self._problem.secrets
        promising = self._core.openings(secrets, len(secrets))
        # Among a few secrets, each is worth naming, though a symmetry may make them alike.
        is_few = len(secrets) <= NAMED + 1
        kinds = range(len(self._codes.pegs)) if is_few else self._core.orbits(secrets)
        by_kind = {kinds[self._advised]: self._advised}
        for question in sorted(chain(promising, secrets), key=lambda q: q not in self._possible):
            if question in self._codes.questions:
                by_kind.setdefault(kinds[question], question)
        differing = set(by_kind.values()) - {self._advised}
        self._candidates = [q for q in dict.fromkeys(chain(promising, secrets)) if q in differing]
        winning = self._valued(q for q in self._candidates if q in self._possible)
        telling = self._valued(q for q in self._candidates if q not in self._possible)
        for _ in range(_VALUED_OF_EACH):
            self._costs.update(islice(telling, 1))
            self._costs.update(islice(winning, 1))

    def best(self) -> list[Alternative]:
        """The best first, and then any that there was no time for. One can win, if any can."""
        costs, possible = self._costs, self._possible
        order = sorted(costs, key=lambda question: (costs[question], question not in possible))
        order += [q for q in self._candidates if q not in costs and q not in self._lost]
        named, others = order[:NAMED], possible - {self._advised}
        if self._candidates and others and others.isdisjoint(named):
            winner = next(q for q in chain(order, self._candidates, sorted(others)) if q in others)
            named = [*named[: NAMED - 1], winner]
        return [Alternative(self._codes.pegs[q], q in possible, costs.get(q)) for q in named]

    def _valued(self, questions: Iterable[int]) -> Iterator[tuple[int, float]]:
        for question in questions:
            if cost := self._cost(question):
                yield question, cost
            else:
                self._lost.add(question)

    def _cost(self, question: int) -> float | None:
        problem, core = self._problem, self._core
        secrets, depth = problem.secrets, problem.depth
        self._watch()
        if problem.average:
            found = core.total(secrets, depth, INFINITE, _WIDTH, None, question)
            total = found[1] if found else INFINITE
            return float(problem.as_value(total) / problem.mass) if total < INFINITE else None
        for length in range(2, 1 + (depth or len(secrets) + 1)):
            if core.decide(secrets, length, _WIDTH, None, question) is Outcome.WON:
                return length - problem.game.naming
        return None
