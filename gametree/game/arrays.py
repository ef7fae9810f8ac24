"""Scoring with numpy, for many codes at once."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.game.cells import Cells
from gametree.game.feedback import Count, Marks, YesNo, answer_pegs
from gametree.game.rules import Code, Game, feedback_of, table_of, unsigned
from gametree.text.grid import require_size
from gametree.watching import watched

Ints = NDArray[np.intp]
Bytes = NDArray[np.uint8]
Numbers = NDArray[np.integer[Any]]
BATCH = 1 << 21
"""Answers to score at a time."""
_TABULATED_AT_ONCE = 1 << 18
_FEW_ANSWERS = 64


def array_of(codes: Sequence[Code]) -> Bytes:
    """One code a row."""
    colors = bytes(itertools.chain.from_iterable(codes))
    return np.frombuffer(colors, dtype=np.uint8).reshape(len(codes), -1)


def parts_of(game: Game, codes: Numbers, question: Code, secrets: Sequence[int]) -> list[list[int]]:
    """The secrets, which are rows of `codes`, by their answer and in the order of their first."""
    numbers = np.array(secrets)
    asked = array_of([unsigned(question)])
    (row,) = answers(game, asked, codes[numbers])
    places = np.argsort(row, kind="stable")
    groups = np.split(places, np.flatnonzero(np.diff(row[places])) + 1)
    return [numbers[group].tolist() for group in sorted(groups, key=lambda group: group[0])]


def numbers_of(count: int) -> Numbers:
    """The array for a table's codes, which have only their numbers."""
    return np.arange(count, dtype=np.uint32)[:, None]


def answer_number(game: Game, answer: str) -> int:
    """The number that `answers` gives this answer. The winning one has the highest."""
    if not game.whites:
        return feedback_of(game).number((), answer)
    black, white = answer_pegs(answer)
    return black * (game.p + 1) + white


def answers(game: Game, questions: Numbers, secrets: Numbers) -> Numbers:
    """The answer's number for each question (a row) and secret (a column)."""
    feedback = feedback_of(game)
    if table := table_of(game):
        return table.cells.padded[table.row_of_code[secrets[:, 0]], questions]
    if isinstance(feedback, Marks):
        return _marks(questions, secrets)
    black = np.zeros((len(questions), len(secrets)), dtype=np.uint8)
    for peg in range(game.p):
        black += questions[:, peg, None] == secrets[:, peg]
    if isinstance(feedback, Count):
        counts = feedback.count(list(questions.T[:, :, None]), list(secrets.T.copy()))
        return np.where(black == game.p, feedback.win_number, counts).astype(np.uint8)
    if isinstance(feedback, YesNo):
        return np.where(black == game.p, 2, black > 0).astype(np.uint8)
    if not game.whites:
        return black
    numbers = black * np.uint8(game.p)
    # A secret's peg is a hit if the question has more of its color than the pegs before it have.
    for peg, colors in enumerate(secrets.T.copy()):
        asked = np.zeros_like(black)
        for column in questions.T:
            asked += (column[:, None] == colors).view(np.uint8)
        numbers += asked > (secrets[:, :peg] == colors[:, None]).sum(axis=1, dtype=np.uint8)
    return numbers


def _marks(questions: Numbers, secrets: Numbers) -> Numbers:
    asked, own = questions.T[:, :, None], secrets.T.copy()
    missed = [question != secret for question, secret in zip(asked, own, strict=True)]
    numbers = np.zeros(missed[0].shape, dtype=np.uint16)
    for peg, color in enumerate(asked):
        unmatched = np.zeros(numbers.shape, dtype=np.int8)
        for other, open_peg in enumerate(missed):
            unmatched += open_peg & (color == own[other])
            if other < peg:
                unmatched -= open_peg & (color == asked[other])
        numbers += np.where(missed[peg], unmatched > 0, np.uint16(2)) * np.uint16(3**peg)
    return numbers


def part_sizes(game: Game, table: Numbers) -> Ints:
    """For each row of `answers`, the sizes of the parts and some zeros. The win is last."""
    width = answer_number(game, game.win) + 1
    if width > max(table.shape[1], _FEW_ANSWERS):  # Number each row's answers without gaps.
        table = np.sort(table)
        gapless = np.cumsum(np.diff(table, prepend=table[:, :1]) > 0, axis=1)
        table, width = np.where(table == width - 1, table.shape[1], gapless), table.shape[1] + 1
    if table.shape[1] > 1000 * width:  # Comparing bytes is many times faster than counting them.
        rows = [[np.count_nonzero(row == number) for number in range(width)] for row in table]
        return np.array(rows, dtype=np.intp).reshape(-1, width)
    cells = table + np.arange(len(table))[:, None] * width
    return np.bincount(cells.ravel(), minlength=len(table) * width).reshape(-1, width)


class Tabulation:
    """The answers of some secrets, which are rows of `codes`, to all of those.

    Stopped at a limit, it goes on from there the next time.
    """

    def __init__(self, game: Game, codes: Numbers, secrets: Sequence[int]) -> None:
        require_size(len(secrets), len(codes), str(game))
        self._game, self._codes, self._secrets = game, codes, secrets
        self._cells = Cells.empty(len(secrets), len(codes), feedback_of(game).win_number)
        self._done = 0

    def finished(self) -> Cells:
        step = 1 + _TABULATED_AT_ONCE // len(self._codes)
        for start in watched(range(self._done, len(self._secrets), step), every=4):
            some = self._codes[list(self._secrets[start : start + step])]
            self._cells.rows[start : start + step] = answers(self._game, self._codes, some).T
            self._done = start + step
        self._cells.pad()
        return self._cells
