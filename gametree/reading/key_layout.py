"""What a table has beside plain answers: goals, costs, cells with several, or attributes."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from gametree.errors import InputError, brief, flag
from gametree.reading.grid import Grid, TextNumbers, grid_of
from gametree.reading.sheet import Sheet
from gametree.reading.table_cells import settle_cells
from gametree.reading.weight_list import plain_numbers, weight_in
from gametree.reading.words import Words


@dataclass(frozen=True)
class KeyLayout:
    """What a user says of them. A command's --help describes each option."""

    goal: Any = None
    or_: str | None = None
    costs: Any = None
    compare: bool = False

    def __post_init__(self) -> None:
        if flag(self.compare, "compare") and (self.goal, self.costs) != (None, None):
            other = "--costs" if self.goal is None else "--goal"
            raise InputError(f"with --compare, each row is a guess that must be won: drop {other}")
        if self.or_ is not None and not (isinstance(self.or_, str) and self.or_):
            raise InputError(
                f"--or takes the sign between a cell's answers, such as /, not {brief(self.or_)}"
            )


def goals_in(grid: Grid, column: str, cells: dict[int, str]) -> list[str]:
    """For each secret of the grid, from the cells by their records. They are spelled alike as the
    answers to a question are."""
    places = zip(grid.places, grid.secrets, strict=True)
    rows = ((place, secret, [cells[place]]) for place, secret in places)
    goals = grid_of(grid.sheet, [column], rows, TextNumbers())
    goals.noun = "goal"
    settle_cells(goals, if_unknown="each row needs a goal that is known. Leave it out with --skip")
    return [goals.texts[number] for number in goals.numbers[:, 0].tolist()]


def costs_in(sheet: Sheet, place: int, questions: list[str], cells: list[str]) -> list[Fraction]:
    """From the cells of the record at this place."""
    numbers = plain_numbers(Words(questions, sheet, [place] * len(questions)), cells)
    costs = []
    for question, cell, number in zip(questions, cells, numbers, strict=True):
        if (cost := weight_in(number)) is None or cost <= 0:
            has = f"the cost {brief(cell.strip())}" if cell.strip() else "no cost"
            cause = f"the question {brief(question)} has {has}. Each needs a number above 0"
            raise sheet.fault(place, cause)
        costs.append(cost)
    return costs
