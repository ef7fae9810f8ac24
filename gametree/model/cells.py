"""All answers of a game as numbers, laid out so that the core can read them where they are."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError, counted
from gametree.model.code import MAX_CODES

MAX_CELLS = 200_000_000
_TILE = 64


@dataclass(frozen=True, eq=False)
class Cells:
    padded: NDArray[np.uint8 | np.uint16]
    """A row for each secret. Its first cell fills it up to an odd number of cache lines."""
    questions: int
    win: int

    @staticmethod
    def empty(secrets: int, questions: int, win: int) -> "Cells":
        """Fill `rows`, and then call `pad`."""
        kind, width = _layout(questions, win)
        size = table_bytes(secrets, questions, win)
        room = np.zeros(size + _TILE, np.uint8)
        start = -room.ctypes.data % _TILE
        return Cells(room[start : start + size].view(kind).reshape(secrets, width), questions, win)

    @property
    def rows(self) -> NDArray[np.uint8 | np.uint16]:
        return self.padded[:, : self.questions]

    def pad(self) -> None:
        self.padded[:, self.questions :] = self.padded[:, :1].copy()


def _layout(questions: int, win: int) -> tuple[np.dtype[Any], int]:
    """The type of a cell, and the length of a row."""
    return np.dtype(np.uint8 if win < 256 else np.uint16), (-(-questions // _TILE) | 1) * _TILE


def table_bytes(secrets: int, questions: int, win: int) -> int:
    kind, width = _layout(questions, win)
    return secrets * width * kind.itemsize


def require_size(secrets: int, questions: int, name: str) -> None:
    if secrets * questions > MAX_CELLS or max(secrets, questions) > MAX_CODES:
        size = f"{counted(secrets, 'secret')} and {counted(questions, 'question')}"
        limit = f"{MAX_CELLS:,} cells, or of {MAX_CODES:,} rows and columns"
        raise InputError(f"{name} is too large: {size} pass the limit of {limit}")
