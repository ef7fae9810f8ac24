"""The games of attributes: a row is asked, and each column is compared with the secret's."""

import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.errors import brief
from gametree.model.cells import require_size
from gametree.model.key import OR
from gametree.notation.comparing import OUTCOMES, Compared, answer_of
from gametree.reading.grid import MAX_TEXTS, Grid
from gametree.reading.weight_list import plain_numbers, weight_in
from gametree.reading.words import Words, is_number
from gametree.watching import watched

MOST_COLUMNS = 30
_CELLS_AT_ONCE = 1 << 20
_MEASURE = re.compile(r"[~$€£]? ?[-−]?\d[\d.,]* ?[^\d\s]{0,6}\.?")
"""A number with its unit, such as 170 cm."""

_Outcomes = Callable[[slice], NDArray[Any]]
"""For some secrets and each question, the place of the outcome among those of the column's kind."""


def compared(grid: Grid) -> Grid:
    """From a grid of attributes to that of the game."""
    sheet, size = grid.sheet, len(grid.secrets)
    require_size(size, size, sheet.name)
    if len(grid.questions) > MOST_COLUMNS:
        cause = f"--compare takes at most {MOST_COLUMNS} columns, not {len(grid.questions):,}"
        raise sheet.fault(0, f"{cause}. Leave some out with --skip")
    kinds, outcomes = zip(*(_column(grid, n) for n in range(len(grid.questions))), strict=True)
    numbers = np.empty((size, size), np.min_scalar_type(min(3 ** len(kinds), MAX_TEXTS)))
    places: dict[int, int] = {}
    """Of each answer in the texts, by its outcomes as digits in base 3."""
    for start in watched(range(0, size, step := 1 + _CELLS_AT_ONCE // size), every=1):
        rows = slice(start, start + step)
        digits = np.zeros(numbers[rows].shape, np.min_scalar_type(3 ** len(kinds)))
        for outcome in outcomes:
            digits = digits * 3 + outcome(rows).astype(digits.dtype)
        found, inverse = np.unique(digits, return_inverse=True)
        lookup = np.array([places.setdefault(one, len(places)) for one in found.tolist()])
        if len(places) > MAX_TEXTS:
            raise sheet.fault(0, f"a table is limited to {MAX_TEXTS:,} different answers")
        numbers[rows] = lookup[inverse].reshape(digits.shape)
    texts = [_text(digits, kinds) for digits in places]
    columns = tuple(map(Compared, grid.questions, kinds))
    return Grid(sheet, grid.secrets, grid.secrets, grid.places, texts, numbers, compared=columns)


def _text(digits: int, kinds: tuple[str, ...]) -> str:
    powers = range(len(kinds) - 1, -1, -1)
    return answer_of(OUTCOMES[k][digits // 3**p % 3] for k, p in zip(kinds, powers, strict=True))


def _column(grid: Grid, column: int) -> tuple[str, _Outcomes]:
    """Its kind, and how it answers."""
    used, own = np.unique(grid.numbers[:, column], return_inverse=True)
    texts = [grid.texts[number] for number in used.tolist()]
    if any(OR in text for text in texts):
        answers = grid.answers(column)
        has = np.array([np.isin(answers, text.split(OR)) for text in texts], np.float32)

        def overlaps(rows: slice) -> NDArray[Any]:
            is_apart = (has[own[rows]] @ has.T == 0)[:, own]
            return np.where(own[rows, None] == own, 0, 1 + is_apart)

        return "several", overlaps
    if (values := _numbers(grid, column, texts)) is None:
        return "text", lambda rows: own[rows, None] != own
    order = {value: rank for rank, value in enumerate(sorted(set(values)))}
    ranks = np.array([order[value] for value in values])[own]
    return "number", lambda rows: (ranks[rows, None] > ranks) + 2 * (ranks[rows, None] < ranks)


def _numbers(grid: Grid, column: int, texts: list[str]) -> list[Fraction] | None:
    """Of the different cells of a column, unless it has text."""
    others = [text for text in texts if not is_number(text)]
    if not others:
        cells = [grid.texts[number] for number in grid.numbers[:, column].tolist()]
        words = Words(grid.secrets, grid.sheet, grid.places)
        plain = dict(zip(cells, plain_numbers(words, cells), strict=True))
        values = {text: weight_in(plain[text]) for text in texts}
        others = [text for text, value in values.items() if value is None]
        if not others:
            return [value or Fraction() for value in values.values()]
    measured = [text for text in others if _MEASURE.fullmatch(text)]
    is_doubtful = 2 * (len(texts) - len(others) + len(measured)) > len(texts)
    if is_doubtful and not grid.sheet.layout.exact:
        cause = f"{brief(others[0])} is no plain number, in a column that may be one of numbers"
        advice = "Write only numbers there for higher and lower; --exact compares it as text"
        raise grid.fault(others[0], f"{cause}. {advice}", column)
    return None
