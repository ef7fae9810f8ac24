"""Writing the certificate of a problem whose search has ended."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

from gametree.errors import InputError
from gametree.native.core import INFINITE, Core
from gametree.proof.certificate import Certificate, fits_json, lower_if_infeasible
from gametree.proof.encoding import MOST_PEGS
from gametree.proof.positions import LostPosition
from gametree.proof.spool import Spool
from gametree.proof.verify import check_certificate
from gametree.search.average import first_strategy
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem

_MOST_DEPTH = (1 << 20) - 1  # The core takes any more for no limit.


def certificate_of(
    bounds: ProblemBounds, core: Callable[[], Core], as_json: bool, watch: Callable[[], None]
) -> Certificate:
    """With `as_json`, it has only the proof that JSON holds, if there is one."""
    if bounds.upper is None and not bounds.infeasible:  # Only less than some value was looked for.
        bounds.target = None
        if not first_strategy(core(), bounds):
            bounds.at_least(INFINITE)
        bounds.settle()
    problem, stated = bounds.problem, _statement(bounds)
    if fits_json(stated) and (as_json or problem.game.p > MOST_PEGS):
        from gametree.search.refutation import TooLarge, refutation

        try:
            positions = refutation(core, problem, stated.lower - 1, watch)
        except TooLarge:
            pass
        else:
            certificate = replace(stated, positions=positions)
            if not (verdict := check_certificate(certificate, lambda share: watch())):
                raise RuntimeError(f"the certificate fails its own check: {verdict.reason}")
            return certificate
    elif fits_json(stated):
        stated = replace(stated, positions=_LaterRefutation(problem, stated.lower - 1))

    if problem.game.p > MOST_PEGS:
        raise InputError(f"such a certificate has at most {MOST_PEGS} pegs")
    depth, bound = problem.max_questions and min(problem.max_questions, _MOST_DEPTH), INFINITE
    if stated.upper is not None:
        depth, bound = (depth, stated.lower) if problem.average else (stated.lower - 1, bound)
    proofs = Spool()
    try:
        core().prove(problem.secrets, depth, bound, problem.opening, proofs.add)
    except OverflowError as error:
        raise InputError(str(error)) from None
    return replace(stated, _proofs=proofs)


def _statement(bounds: ProblemBounds) -> Certificate:
    problem, limit = bounds.problem, bounds.problem.max_questions
    stated = Certificate(
        bounds.strategy,
        problem.consistent,
        bounds.lower,
        bounds.upper,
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
        lower=lower_if_infeasible(problem.objective, limit, len(problem.secrets)),
        upper=None,
        max_questions=limit,
        _start=(problem.game, problem.after),
    )


class _LaterRefutation(Sequence[LostPosition]):
    """The proof for JSON, found when it is first looked at. It is far slower than the other."""

    def __init__(self, problem: Problem, depth: int) -> None:
        self._problem, self._depth = problem, depth

    @cached_property
    def _positions(self) -> list[LostPosition]:
        from gametree.search.refutation import refutation

        core = partial(Core, self._problem.game, self._problem.consistent)
        return refutation(core, self._problem, self._depth, lambda: None)

    def __len__(self) -> int:
        return len(self._positions)

    def __getitem__(self, index: Any) -> Any:
        return self._positions[index]
