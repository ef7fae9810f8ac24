"""Writing the certificate of a problem whose search has ended."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from gametree.errors import InputError
from gametree.native.core import INFINITE, Core
from gametree.proof.certificate import Certificate, lower_if_infeasible
from gametree.proof.encoding import MOST_PEGS, first_line
from gametree.search.average import first_strategy
from gametree.search.bounds import ProblemBounds
from gametree.store.proof_pieces import ProofPieces
from gametree.store.records import key_of

if TYPE_CHECKING:
    from gametree.store.cache import Cache

_MOST_DEPTH = (1 << 20) - 1  # The core takes any more for no limit.


class Certifier:
    """Writes the proof. What it has written can be stored, and a later one goes on from there."""

    def __init__(
        self,
        bounds: ProblemBounds,
        core: Callable[[], Core],
        cache: "Cache | None",
        watch: Callable[[], None],
    ) -> None:
        self._bounds, self._core, self._cache, self._watch = bounds, core, cache, watch
        self._pieces = ProofPieces(None, ())
        self.resumed = False

    def certificate(self) -> Certificate:
        bounds, problem = self._bounds, self._bounds.problem
        if problem.game.p > MOST_PEGS:
            raise InputError(f"a certificate has at most {MOST_PEGS} pegs")
        is_lacking = bounds.upper is None or problem.rules_out(bounds.upper)
        if is_lacking and not bounds.infeasible:  # Only less than some value was looked for.
            bounds.target = bounds.upper
            first_strategy(self._core(), bounds)
            bounds.settle()
        stated = _statement(bounds)
        self._prove(stated)
        return replace(stated, _proofs=self._pieces.written)

    def store(self) -> None:
        self._pieces.store()

    def drop(self) -> None:
        """Takes what was stored out of the cache, once the certificate has reached its owner."""
        self._pieces.drop()

    def _prove(self, stated: Certificate) -> None:
        problem = self._bounds.problem
        depth, bound = problem.depth and min(problem.depth, _MOST_DEPTH), INFINITE
        if stated.upper is not None:
            lower = stated.lower + problem.namings
            depth, bound = (depth, lower) if problem.average else (lower - 1, bound)
        claim = [key_of(problem), first_line(stated._version).decode(), depth, bound]
        self._pieces = pieces = ProofPieces(self._cache, claim)
        try:
            core = self._core()
            core.prove(problem.secrets, depth, bound, problem.opening, self._earlier(), pieces.add)
        except OverflowError as error:
            raise InputError(str(error)) from None

    def _earlier(self) -> Iterator[bytes]:
        for piece in self._pieces.load():
            self.resumed = True
            self._watch()
            yield piece


def _statement(bounds: ProblemBounds) -> Certificate:
    problem, limit = bounds.problem, bounds.problem.max_questions
    stated = Certificate(
        bounds.strategy,
        problem.consistent,
        max(0, bounds.lower - problem.namings),
        bounds.upper and bounds.upper - problem.namings,
        hard=problem.hard,
        objective=problem.objective,
        max_questions=limit if problem.average else None,  # A worst case within it is the same.
        first=problem.first,
    )
    if not limit or not bounds.infeasible:
        return stated
    return replace(
        stated,
        strategy=None,
        lower=lower_if_infeasible(problem.game, problem.objective, limit, problem.secrets),
        upper=None,
        max_questions=limit,
        _start=(problem.game, problem.after),
    )
