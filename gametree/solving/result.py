"""What `solve` and `rank` return."""

from dataclasses import InitVar, dataclass, field
from typing import TYPE_CHECKING, Any

from gametree.errors import counted
from gametree.files.grid import bounds_text
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.node import nodes_of
from gametree.model.value import Number
from gametree.proof.certificate import Certificate
from gametree.search.problem import Problem
from gametree.strategy.kinds import MemoryOne, Static, Strategy, Tree
from gametree.text.figures import figure, outer_figures
from gametree.text.listing import Listing
from gametree.text.shown import Shown, Table


@dataclass(frozen=True, kw_only=True)
class Result(Shown):
    """Proved bounds on a value. `strategy` reaches `upper`; both are None until one is found.

    `strategy` and `certificate` are no fields, so that a list of results makes a flat DataFrame.
    """

    symbol: str
    value: Number | None = field(init=False)
    """The value if both bounds meet, else None."""
    status: str
    """One of "exact", "bounds", and "infeasible" if no strategy keeps to `max_questions`."""
    lower: Number
    upper: Number | None
    mean: float | None = field(init=False)
    """For the average, the value for each secret."""
    question: Code | None = None
    """A next question that reaches `upper`."""
    text: str | None = field(init=False, repr=False)
    """That question in the game's symbols."""
    variant: str = field(init=False, repr=False)
    p: int = field(init=False, repr=False)
    c: int = field(init=False, repr=False)
    strategy_class: str = field(default="any", repr=False)
    objective: str = field(default="worst", repr=False)
    after: tuple[Row, ...] = ()
    """The rows that were played before the questions that are counted."""
    first: Code | None = None
    then: tuple[Code, ...] = field(default=(), repr=False)
    max_questions: int | None = None
    secrets: int
    """How many secrets are possible at the start."""
    weight: Number | None = None
    """For the average with weights, their sum over those secrets. In a key, a secret that could
    have given other answers to the rows counts only in part."""
    source: str
    """Either "search" or "cache"."""
    seconds: float = 0.0
    resumed: bool = field(default=False, repr=False)
    """Whether the search went on from a checkpoint."""
    stopped: str | None = None
    """Why it ended early: "time limit", "memory limit", "interrupt" or "worker failure"."""
    explored: float | None = field(default=None, repr=False)
    """For a search that is still open, the share of its proof that is done, where that is known."""
    game: Game
    if TYPE_CHECKING:
        strategy: Strategy | None = None
        certificate: Certificate | None = None
    else:
        strategy: InitVar[Strategy | None] = None
        certificate: InitVar[Certificate | None] = None

    def __post_init__(self, *proofs: object) -> None:
        strategy, certificate = proofs
        value = self.upper if self.status == "exact" else None
        has_mean = self.objective == "average" and self.weight != 0
        mass = self.weight or self.secrets
        mean = float(value / mass) if has_mean and value is not None else None
        game = {name: getattr(self.game, name) for name in ("variant", "p", "c")}
        text = None if self.question is None else self.game.notation.text(self.question)
        derived = {"value": value, "mean": mean, "text": text, **game}
        for name, held in (derived | {"strategy": strategy, "certificate": certificate}).items():
            object.__setattr__(self, name, held)

    @property
    def shared_ends(self) -> int:
        """How many ends of a key's strategy name several goals, since nothing tells those apart."""
        nodes = nodes_of(self.strategy.root) if isinstance(self.strategy, Tree) else ()
        ends = (node.question for node in nodes if not node.answers)
        return sum(len(end) > 1 for end in ends) if self.game.rules.is_key else 0

    def _shown(self) -> str:
        line = result_text(self, rows=True)
        if self.text and not self.first:
            line += f"; ask {self.text}"
        return f"{line}; stopped by the {self.stopped}" if self.stopped else line


@dataclass(frozen=True, kw_only=True)
class Ranked(Shown):
    """The value that a next question leads to, that question included."""

    question: Code
    text: str
    status: str
    value: Number | None
    lower: Number
    upper: Number | None
    mean: float | None
    possible: bool
    """Whether it may be the secret."""
    alike: int
    """How many questions the row stands for."""

    def _shown(self) -> str:
        mean = f" (mean {self.mean:.4f})" if self.mean else ""
        return f"{self.text}: {_ranked_value(self)}{mean}"


def _ranked_value(row: Ranked) -> str:
    return "none" if row.status == "infeasible" else bounds_text(row.lower, row.upper)


def ranking_table(problem: Problem, rows: Listing[Ranked]) -> Table:
    title = problem.symbol + problem.game.house_rules
    if problem.after:
        title += f" after {counted(len(problem.after), 'question')}"
    if problem.max_questions:
        title += f" within {counted(problem.max_questions, 'question')}"
    lines = [["question", "value", "mean", "can win", "alike"]]
    for row in rows:
        mean, wins = f"{row.mean:.4f}" if row.mean else "", "yes" if row.possible else "no"
        lines.append([row.text, _ranked_value(row), mean, wins, f"{row.alike:,}"])
    if not problem.game.codes.winners(problem.secrets):
        lines = [line[:3] + line[4:] for line in lines]
    if not problem.average:
        lines = [line[:2] + line[3:] for line in lines]
    title += f", {counted(problem.count, 'secret')}"
    if problem.weight is not None:
        title += f" with a weight of {figure(problem.weight)}"
    if rows.complete:
        return Table(title, lines, [])
    stopped = "The ranking was stopped, so it may lack better questions."
    return Table(f"{title}: not complete", lines if rows else [], [stopped])


def result_of(
    problem: Problem, lower: int, upper: int | None, strategy: Strategy | None, source: str
) -> Result:
    """From the bounds of a search."""
    status = "exact" if lower == upper else "bounds"
    least, most = problem.as_value(lower), None if upper is None else problem.as_value(upper)
    if problem.rules_out(lower):
        status, most, strategy = "infeasible", None, None
        if problem.has_limit_beside_value:
            least = _plain_bound(problem)
    elif upper is not None and problem.rules_out(upper):
        most, strategy = None, None  # That strategy does not keep to the limit.
    if problem.weight == 0:
        least, most = 0, None if most is None else 0
        status = status if most is None else "exact"
    return Result(
        game=problem.game,
        weight=problem.weight,
        symbol=problem.symbol,
        status=status,
        lower=least,
        upper=most,
        strategy=strategy,
        question=_next_question(problem, strategy),
        secrets=problem.count,
        source=source,
        strategy_class=problem.strategy,
        objective=problem.objective,
        after=problem.after,
        first=problem.first,
        then=problem.then,
        max_questions=problem.max_questions,
    )


def _plain_bound(problem: Problem) -> Number:
    """One that holds whatever the limit on questions."""
    if problem.is_key:
        return problem.game.rules.least_cost * (problem.mass if problem.average else 1)
    return problem.as_value(
        problem.searched.weights.least_total(problem.game.codes, problem.secrets)
    )


def _next_question(problem: Problem, strategy: Strategy | None) -> Code | None:
    if problem.game.codes.end(problem.secrets):
        return None
    if isinstance(strategy, Static):
        return (*strategy.questions, problem.game.codes.pegs[problem.secrets[0]])[0]
    if isinstance(strategy, Tree):
        return strategy.root.question
    return strategy.first if isinstance(strategy, MemoryOne) else None


def result_text(result: Result, rows: bool = False) -> str:
    """With `rows`, those of the position are written out."""
    game, average = result.game, result.objective == "average"
    name = result.symbol + game.house_rules
    if result.after:
        played = (
            game.notation.play_text(result.after)
            if rows
            else counted(len(result.after), "question")
        )
        name += f" after {played}"
    if result.first:
        name += (
            f" from {' then '.join(game.notation.text(q) for q in (result.first, *result.then))}"
        )
    most = result.max_questions and counted(result.max_questions, "question")
    if result.status == "infeasible" and result.strategy_class == "static":
        return f"{name}: no list of at most {most} identifies every secret"
    if result.status == "infeasible":
        return f"{name}: no strategy wins within {most}"
    if most and (average or game.rules.has_costs):
        name += f" within {most}"
    return bounds_line(result, name, average)


def bounds_line(result: Result, name: str, with_mean: bool) -> str:
    lower, upper, mass = result.lower, result.upper, result.weight or result.secrets
    least, most = (f"{float((bound or 0) / mass):.4f}" for bound in (lower, upper))
    if upper is None:
        text, means = f"{name} >= {figure(lower)}", f"at least {least}"
    elif lower == upper:
        text, means = f"{name} = {figure(upper)}", most
    else:
        shown_lower, shown_upper = outer_figures(lower, upper)
        text, means = f"{shown_lower} <= {name} <= {shown_upper}", f"{least} to {most}"
    if not with_mean or result.weight == 0:
        return text
    weight = f", for a weight of {figure(result.weight)}" if result.weight else ""
    return f"{text} (mean {means}{weight})"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C in a function that searches. `result` is what that returns at a limit."""

    def __init__(self, result: Any) -> None:
        super().__init__()
        self.result = result

    def __reduce__(self) -> tuple[object, ...]:
        return Interrupted, (self.result,)
