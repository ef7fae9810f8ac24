"""Scoring with numpy, for many codes at once."""

import numpy as np
from numpy.typing import NDArray

from gametree.game.codes import codes_of
from gametree.game.rules import Game, yes_no

Ints = NDArray[np.intp]
Bytes = NDArray[np.uint8]


def all_questions(game: Game) -> Bytes:
    """The questions in order, one a row."""
    return np.array(codes_of(game).pegs, dtype=np.uint8)


def answer_number(game: Game, black: int, white: int) -> int:
    """The number that `answers` gives these pegs. The winning answer has the highest."""
    if yes_no(game):
        return (black > 0) + (black == game.p)
    return black * (game.p + 1) + white if game.whites else black


def answers(game: Game, questions: Bytes, secrets: Bytes) -> Bytes:
    """The answer's number for each question (a row) and secret (a column)."""
    black = np.zeros((len(questions), len(secrets)), dtype=np.uint8)
    for peg in range(game.p):
        black += questions[:, peg, None] == secrets[:, peg]
    if yes_no(game):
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


def part_sizes(game: Game, table: Bytes) -> Ints:
    """For each row of `answers`, how many secrets give each answer. The last column is the win."""
    width = answer_number(game, game.p, 0) + 1
    if table.shape[1] > 1000 * width:  # Comparing bytes is many times faster than counting them.
        rows = [[np.count_nonzero(row == number) for number in range(width)] for row in table]
        return np.array(rows, dtype=np.intp).reshape(-1, width)
    cells = table + np.arange(len(table))[:, None] * width
    return np.bincount(cells.ravel(), minlength=len(table) * width).reshape(-1, width)
