"""A table within JSON: its questions, its secrets, and a row of answers for each secret.

A row is a list of texts. In a large table it is packed instead: the places of its answers in the
list "answers", as numbers of equal length with the lowest byte first, then zlib, then base64.
"""

import base64
import zlib
from dataclasses import replace
from typing import Any

import numpy as np

from gametree.errors import InputError, brief, counted
from gametree.game.game import Game
from gametree.game.tabling import table_in
from gametree.model.cells import require_size
from gametree.model.table import Table
from gametree.notation.base import Notation
from gametree.notation.names import NameNotation
from gametree.reading.grid import TextNumbers, grid_of
from gametree.reading.sheet import Sheet
from gametree.text.naming import require_shown

_MOST_UNPACKED = 1_000_000
"""Cells."""


def write(game: Game) -> dict[str, Any]:
    table = game.rules
    assert isinstance(table, Table)
    answers = list(dict.fromkeys([*table.answers, *table.winning_cells.values()]))
    is_packed = len(table.columns) * len(table.rows) > _MOST_UNPACKED
    kind = _number_type(answers)
    rows: dict[str, str | list[str]] = {}
    place_of = {answer: place for place, answer in enumerate(answers)}
    for secret, cells in zip(table.rows, table.cells.rows, strict=True):
        is_win, places = cells == table.win_number, np.empty(len(cells), kind)
        places[~is_win] = table.places[(table.starts[:-1] + cells)[~is_win]]
        if table.can_win(secret):
            places[is_win] = place_of[table.winning_cells[secret]]
        if is_packed:
            packed = zlib.compress(places.tobytes(), 1)
            rows[secret] = base64.b64encode(packed).decode()
        else:
            rows[secret] = [answers[place] for place in places.tolist()]
    rows |= {secret: rows[first] for secret, first in table.merged.items()}
    document: dict[str, Any] = {
        "questions": table.columns,
        "secrets": list(rows),
        "rows": list(rows.values()),
    }
    if table.merged and table.counts_alike:
        document["count_alike"] = True
    return document | ({"answers": answers} if is_packed else {})


def read(
    ending: str,
    count_alike: bool,
    questions: list[Any],
    secrets: list[Any],
    rows: list[Any],
    answers: list[Any],
) -> Notation:
    for what, texts in (("questions", questions), ("secrets", secrets), ("answers", answers)):
        _require_texts(texts, f'"{what}"')
    if len(rows) != len(secrets):
        raise InputError(
            f"the table has {counted(len(rows), 'row')} for {counted(len(secrets), 'secret')}"
        )
    read_rows = (
        (number, secret, _cells(row, f"row {number}", len(questions), answers))
        for number, (secret, row) in enumerate(zip(secrets, rows, strict=True), start=1)
    )
    sheet = Sheet("the table", unit="secret")
    require_size(len(rows), len(questions), sheet.name)
    table = table_in(grid_of(sheet, questions, read_rows, TextNumbers(tidy=False)), ending).rules
    return NameNotation(replace(table, counts_alike=count_alike))


def _cells(row: object, place: str, width: int, answers: list[str]) -> list[str]:
    cells = _unpacked(row, place, width, answers) if isinstance(row, str) else row
    if not isinstance(cells, list) or len(cells) != width:
        raise InputError(f"{place} of the table must have {counted(width, 'answer')}")
    if cells is row:
        _require_texts(cells, f"{place} of the table")
    return cells


def _unpacked(row: str, place: str, width: int, answers: list[str]) -> list[str]:
    kind = _number_type(answers)
    try:
        packed = base64.b64decode(row, validate=True)
        data = zlib.decompressobj().decompress(packed, (width + 1) * kind.itemsize)
        return list(map(answers.__getitem__, np.frombuffer(data, kind).tolist()))
    except (ValueError, IndexError, zlib.error):
        raise InputError(f"{place} of the table is damaged") from None


def _number_type(answers: list[str]) -> np.dtype[Any]:
    """Of one, two or four bytes."""
    return np.min_scalar_type(max(0, len(answers) - 1)).newbyteorder("<")


def _require_texts(values: list[Any], what: str) -> None:
    if not set(map(type, values)) <= {str}:
        other = next(value for value in values if not isinstance(value, str))
        raise InputError(f"{what} must hold text, not {brief(other)}")
    require_shown("".join(values))
