"""What `solve` returns."""

from dataclasses import dataclass, field

from gametree.game.rules import Game, Row
from gametree.search.problem import Problem
from gametree.strategy.certificate import Certificate
from gametree.strategy.kinds import Strategy


@dataclass(frozen=True, kw_only=True)
class Result:
    """Proved bounds on a value. `strategy` reaches `upper`; both are None until one is found."""

    game: Game
    symbol: str
    status: str
    """One of "exact", "bounds", and "infeasible" if no strategy keeps to `max_questions`."""
    lower: int
    upper: int | None
    strategy: Strategy | None = field(repr=False)
    secrets: int
    """How many secrets are possible at the start."""
    source: str
    """Either "search" or "cache"."""
    seconds: float = 0.0
    resumed: bool = False
    """Whether the search went on from a checkpoint."""
    certificate: Certificate | None = field(default=None, repr=False)
    stopped: str | None = None
    """Why it ended early: "time limit", "memory limit", "interrupt" or "worker failure"."""
    after: tuple[Row, ...] = ()
    """The rows that were played before the questions that are counted."""
    max_questions: int | None = None

    @property
    def value(self) -> int | None:
        """The value if both bounds meet, else None."""
        return self.upper if self.status == "exact" else None


def result_of(
    problem: Problem,
    lower: int,
    upper: int | None,
    strategy: Strategy | None,
    source: str,
) -> Result:
    status = "exact" if lower == upper else "bounds"
    if problem.rules_out(lower):
        status, upper, strategy = "infeasible", None, None
        lower = 2 * len(problem.secrets) - 1 if problem.average else lower
    elif not problem.average and upper is not None and problem.rules_out(upper):
        upper, strategy = None, None  # That strategy does not keep to the limit.
    return Result(
        game=problem.game,
        symbol=problem.symbol,
        status=status,
        lower=lower,
        upper=upper,
        strategy=strategy,
        secrets=len(problem.secrets),
        source=source,
        after=problem.after,
        max_questions=problem.max_questions,
    )


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. `result` has the bounds proved so far."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result

    def __reduce__(self) -> tuple[object, ...]:
        return Interrupted, (self.result,)
