"""What `review` returns, and its table."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from gametree.errors import counted, plural, some
from gametree.game.title import game_title
from gametree.model.code import Code
from gametree.model.value import Number
from gametree.search.problem import Problem
from gametree.text.figures import figure
from gametree.text.shown import Shown, Table


@dataclass(frozen=True, kw_only=True)
class Cost:
    """Proved bounds on the value of a position, with `question` next and counted."""

    question: Code | None
    """For the best, one that reaches `upper`."""
    text: str | None
    status: str = field(init=False)
    value: Number | None = field(init=False)
    lower: Number
    upper: Number | None
    mean: float | None = field(init=False)
    _feasible: bool = field(repr=False)
    _averaged: Number | None = field(repr=False)
    """For the average, the number of secrets, or their weight."""

    def __post_init__(self) -> None:
        exact = self.lower == self.upper
        status = "exact" if exact else "bounds" if self._feasible else "infeasible"
        value = self.upper if exact else None
        mean = float(value / self._averaged) if value and self._averaged else None
        for name, derived in (("status", status), ("value", value), ("mean", mean)):
            object.__setattr__(self, name, derived)


@dataclass(frozen=True, kw_only=True)
class Reviewed(Shown):
    """A row of a game."""

    question: Code
    text: str
    answer: str
    secrets: int
    """How many were left before it."""
    weight: Number | None = field(default=None, repr=False)
    """For the average with weights, their sum over those secrets."""
    left: int
    asked: Cost
    best: Cost
    fault: str | None
    """Why the rules did not allow the question. It is valued all the same."""
    beyond_limit: bool = field(default=False, repr=False)
    """Whether its costs leave Wordle's six guesses aside, since no play is sure to keep to them."""

    def _shown(self) -> str:
        best = f"{self.best.text} {_figure(self.best)}" if self.best.text else _figure(self.best)
        left = f"{self.left:,} of {self.secrets:,} left"
        return f"{self.text}={self.answer}: {left}, costs {_figure(self.asked)}, best {best}"


def review_table(start: Problem, rows: Sequence[Reviewed]) -> Table:
    terms = start.game.terms
    questions = plural(terms.question)
    title = game_title(start.game)
    if start.strategy != "any":
        title += (
            ", in hard mode" if start.hard else f", asking only possible {plural(terms.secret)}"
        )
    if start.max_questions:
        title += f", within {counted(start.max_questions, terms.question)}"
    head = ["", terms.question, "answer", plural(terms.secret), "left", "cost", "best", "cost"]
    lines = [
        [
            *(f"{place}.", row.text, row.answer, f"{row.secrets:,}", f"{row.left:,}"),
            *(_figure(row.asked), row.best.text or "", _figure(row.best)),
        ]
        for place, row in enumerate(rows, start=1)
    ]
    how = "on average" if start.average else "in the worst case"
    end = start.game.notation.aim.until
    counts = "adds up those of" if start.game.rules.has_costs else "counts"
    notes = [f"A cost {counts} the {questions} from that row {end}, {how}."]
    statuses = {cost.status for row in rows for cost in (row.asked, row.best)}
    if "bounds" in statuses:
        notes.append("A cost with <= or >= is only a bound: the search was cut off.")
    if "infeasible" in statuses:
        notes.append("With none, no play is sure to win within the limit.")
    if free := [str(place) for place, row in enumerate(rows, start=1) if row.beyond_limit]:
        notes.append(
            f"In {'rows' if free[1:] else 'row'} {some(free)}, no play is sure to win within the "
            "limit, so the costs leave it aside."
        )
    if any(row.weight == 0 for row in rows):
        notes.append("A cost is 0 where each secret that is left has the weight 0.")
    notes += [f"Row {place}: {row.fault}." for place, row in enumerate(rows, start=1) if row.fault]
    return Table(title, [head, *lines], notes)


def _figure(cost: Cost) -> str:
    if cost.status == "infeasible":
        return "none"
    sign = "" if cost.status == "exact" else ">=" if cost.upper is None else "<="
    number = cost.upper or cost.lower
    return sign + (f"{float(number / cost._averaged):.3f}" if cost._averaged else figure(number))
