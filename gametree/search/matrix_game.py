"""The game in which the codebreaker has only some strategies, as a linear program.

The codemaker gives each class of secrets a chance, and wants the highest `value` that each
strategy's mean reaches. The dual of that is the codebreaker's mix. HiGHS solves it in floating
point, and the equations of its basis then give the same solution in fractions.
"""

from fractions import Fraction
from typing import NamedTuple

import highspy
import numpy as np

from gametree.watching import LimitReached, watch

_TOLERANCE = 1e-10


class Solution(NamedTuple):
    value: Fraction
    chances: list[Fraction]
    """For each class. They sum to 1."""
    mix: list[Fraction]
    """For each strategy, the same."""


class MatrixGame:
    def __init__(self, sizes: list[int]) -> None:
        """`sizes` are those of the classes."""
        self._sizes, count = sizes, len(sizes)
        self.totals: list[list[int]] = []
        self._program = program = highspy.Highs()  # type: ignore[no-untyped-call]
        program.silent()
        options: dict[str, float | str] = {"threads": 1, "solver": "simplex"}
        options |= {f"{side}_feasibility_tolerance": _TOLERANCE for side in ("primal", "dual")}
        for name, value in options.items():
            _require_done(program.setOptionValue(name, value), f"set its option {name}")
        # The chances, and behind them the value.
        bounds = np.zeros(count + 1), np.full(count + 1, np.inf)
        _require_done(program.addVars(count + 1, *bounds), "add the variables")
        _require_done(program.changeColCost(count, -1), "set the objective")
        self._add_row([1.0] * count + [0.0], 1, 1)
        self._solved: tuple[list[float], list[float]] | None = None
        """The values of the columns and the duals of the rows, as of the last success."""

    def add(self, totals: list[int]) -> None:
        """A strategy, by the questions that the secrets of each class take together."""
        self.totals.append(totals)
        self._add_row([*np.divide(totals, self._sizes), -1], 0, np.inf)
        program = self._program
        # HiGHS keeps its pool of threads between runs, and fails if the next run asks for another
        # number. So we neither take over the pool of the program around us, nor leave it ours.
        program.resetGlobalScheduler(True)
        try:
            done = program.run()
        finally:
            program.resetGlobalScheduler(True)
        status = program.getModelStatus()
        is_optimal = status == highspy.HighsModelStatus.kOptimal
        action = f"solve the linear program ({program.modelStatusToString(status)})"
        _require_done(done if is_optimal else highspy.HighsStatus.kError, action)
        solution = program.getSolution()
        self._solved = solution.col_value, solution.row_dual

    def _add_row(self, factors: list[float], lower: float, upper: float) -> None:
        places = np.arange(len(factors), dtype=np.int32)
        done = self._program.addRow(lower, upper, len(factors), places, np.array(factors, float))
        _require_done(done, "add a row")

    @property
    def is_solved(self) -> bool:
        return self._solved is not None

    def nearly(self, unit: int) -> Solution:
        """With chances that are about multiples of 1 / unit."""
        assert self._solved
        (*chances, value), (_, *mix) = self._solved
        return Solution(Fraction(value), _shares(chances, unit), _shares(mix, unit))

    def exactly(self) -> Solution | None:
        """Each side's chances leave the other indifferent among those in the basis.

        It is None if rounding has led to a basis that gives no chances.
        """
        basis, basic = self._program.getBasis(), highspy.HighsBasisStatus.kBasic
        classes = [n for n, status in enumerate(basis.col_status[:-1]) if status == basic]
        played = [n for n, status in enumerate(basis.row_status[1:]) if status != basic]
        means = [[Fraction(self.totals[s][n], self._sizes[n]) for n in classes] for s in played]
        if not played or len(played) != len(classes):
            return None
        by_class, by_strategy = (
            _levelling(means),
            _levelling(list(map(list, zip(*means, strict=True)))),
        )
        if not by_class or not by_strategy:
            return None
        value = sum(map(Fraction.__mul__, by_class, means[0]), Fraction())
        chances = _spread(by_class, classes, len(self._sizes))
        return Solution(value, chances, _spread(by_strategy, played, len(self.totals)))


def _require_done(status: highspy.HighsStatus, action: str) -> None:
    if status == highspy.HighsStatus.kError:
        raise LimitReached(f"failure of HiGHS to {action}")


def _shares(numbers: list[float], unit: int) -> list[Fraction]:
    whole = [round(abs(number) * unit) for number in numbers]
    total = sum(whole)
    return [Fraction(number, total) for number in whole]


def _spread(values: list[Fraction], places: list[int], length: int) -> list[Fraction]:
    known = dict(zip(places, values, strict=True))
    return [known.get(place, Fraction()) for place in range(length)]


def _levelling(matrix: list[list[Fraction]]) -> list[Fraction] | None:
    """The chances for the columns that give each row the same mean, by Gauss's elimination."""
    size = len(matrix)
    rows = [[*row, Fraction(1)] for row in matrix]
    for place in range(size):
        found = next((n for n in range(place, size) if rows[n][place]), None)
        if found is None:
            return None
        rows[place], rows[found] = rows[found], rows[place]
        pivot = rows[place] = [number / rows[place][place] for number in rows[place]]
        for other, row in enumerate(rows):
            if other != place and (factor := row[place]):
                watch()
                rows[other] = [a - factor * b if b else a for a, b in zip(row, pivot, strict=True)]
    shares = [row[-1] for row in rows]
    return None if min(shares) < 0 else [share / sum(shares) for share in shares]
