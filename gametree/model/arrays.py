"""Codes and their answers as arrays of numpy."""

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.model.code import Code

Ints = NDArray[np.intp]
Numbers = NDArray[np.integer[Any]]

BATCH = 1 << 21
"""Answers to score at a time."""
_FEW_ANSWERS = 64


def array_of(codes: Sequence[Code]) -> Numbers:
    """One code a row."""
    colors = bytes(itertools.chain.from_iterable(codes))
    return np.frombuffer(colors, dtype=np.uint8).reshape(len(codes), -1)


def grouped(secrets: Sequence[int], answers: Numbers) -> list[list[int]]:
    """The secrets by their answers, in the order of the first of each."""
    numbers, places = np.array(secrets), np.argsort(answers, kind="stable")
    groups = np.split(places, np.flatnonzero(np.diff(answers[places])) + 1)
    return [numbers[group].tolist() for group in sorted(groups, key=lambda group: group[0])]


def part_sizes(table: Numbers, win: int) -> Ints:
    """For each row of answers, the sizes of the parts and some zeros. The win is last."""
    width = win + 1
    if width > max(table.shape[1], _FEW_ANSWERS):  # Number each row's answers without gaps.
        table = np.sort(table)
        gapless = np.cumsum(np.diff(table, prepend=table[:, :1]) > 0, axis=1)
        table, width = np.where(table == win, table.shape[1], gapless), table.shape[1] + 1
    if table.shape[1] > 1000 * width:  # Comparing bytes is many times faster than counting them.
        rows = [[np.count_nonzero(row == number) for number in range(width)] for row in table]
        return np.array(rows, dtype=np.intp).reshape(-1, width)
    cells = table + np.arange(len(table))[:, None] * width
    return np.bincount(cells.ravel(), minlength=len(table) * width).reshape(-1, width)
