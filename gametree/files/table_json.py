"""A table within JSON: its questions, its secrets, and a row of answers for each secret.

A row is a list of cells: texts, or in a key, lists of several. In a large table it is packed
instead: the places of its cells in the list "answers", as numbers of equal length with the lowest
byte first, then zlib, then base64.
"""

import base64
import re
import zlib
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from gametree.errors import InputError, brief, counted, require_known
from gametree.game.game import Game
from gametree.game.regridding import grid_of_table
from gametree.game.tabling import table_in
from gametree.model.cells import require_size
from gametree.model.key import OR
from gametree.model.table import Table
from gametree.notation.base import Notation
from gametree.notation.comparing import OUTCOMES, Compared
from gametree.reading.grid import TextNumbers, grid_of
from gametree.reading.sheet import Sheet
from gametree.text.json_values import field
from gametree.text.naming import require_shown

_MOST_UNPACKED, _USUAL_CELL = 16_000_000, 16
"""Characters of all cells, where each counts as long as the longest, and at least as the usual."""


def write(game: Game) -> dict[str, Any]:
    table = game.rules
    assert isinstance(table, Table)
    grid = grid_of_table(table)
    cells, kind = list(map(_as_cell, grid.texts)), _number_type(grid.texts)
    document: dict[str, Any] = {"questions": grid.questions, "secrets": grid.secrets}
    size = len(table.columns) * len(table.rows)
    if is_packed := size * max(_USUAL_CELL, *map(len, grid.texts)) > _MOST_UNPACKED:
        packed = (zlib.compress(row.astype(kind).tobytes(), 1) for row in grid.numbers)
        document["rows"] = [base64.b64encode(row).decode() for row in packed]
    else:
        document["rows"] = [[cells[place] for place in row] for row in grid.numbers.tolist()]
    if table.merged and table.counts_alike:
        document["count_alike"] = True
    further = {
        "goals": grid.goals,
        "costs": list(map(str, grid.costs)),
        "compare": [column._asdict() for column in getattr(game.notation, "compared", ())],
        "answers": cells if is_packed else [],
    }
    return document | {key: values for key, values in further.items() if values}


def _as_cell(text: str) -> str | list[str]:
    return text.split(OR) if OR in text else text


def read(document: dict[str, Any], count_alike: bool) -> Notation:
    questions, secrets, rows = (
        field(document, key, list) for key in ("questions", "secrets", "rows")
    )
    answers = _texts_of_cells(_optional(document, "answers"), '"answers"')
    goals, costs = _optional(document, "goals"), _optional(document, "costs")
    texts = {"questions": questions, "secrets": secrets, "goals": goals, "costs": costs}
    for name, values in texts.items():
        _require_texts(values, f'"{name}"')
    for noun, has, needed, other in (
        ("row", len(rows), len(secrets), "secret"),
        ("goal", len(goals) or len(secrets), len(secrets), "secret"),
        ("cost", len(costs) or len(questions), len(questions), "question"),
    ):
        if has != needed:
            raise InputError(f"the table has {counted(has, noun)} for {counted(needed, other)}")
    read_rows = (
        (number, secret, _cells(row, f"row {number}", len(questions), answers))
        for number, (secret, row) in enumerate(zip(secrets, rows, strict=True), start=1)
    )
    sheet = Sheet("the table", unit="secret")
    require_size(len(rows), len(questions), sheet.name)
    grid = grid_of(sheet, questions, read_rows, TextNumbers(tidy=False))
    grid.goals, grid.costs = goals, list(map(_cost, costs))
    grid.goal = field(document, "goal", str) if goals else ""
    require_shown(grid.goal)
    grid.compared = tuple(map(_compared, _optional(document, "compare")))
    if grid.compared and any(text.count(",") != len(grid.compared) - 1 for text in grid.texts):
        raise InputError('an answer does not have a word for each column of "compare"')
    notation = table_in(grid, field(document, "ending", str))
    return replace(notation, rules=replace(notation.rules, counts_alike=count_alike))


def _optional(document: dict[str, Any], key: str) -> list[Any]:
    return field(document, key, list) if key in document else []


def _compared(column: object) -> Compared:
    name, kind = field(column, "name", str), field(column, "kind", str)
    require_shown(name)
    require_known(kind, "kind of column", OUTCOMES)
    return Compared(name, kind)


def _cost(text: str) -> Fraction:
    if not re.fullmatch(r"[1-9][0-9]{0,499}(/[1-9][0-9]{0,499})?", text):
        raise InputError(f'a cost must be above 0, and written as "3" or "5/2", not {brief(text)}')
    return Fraction(text)


def _texts_of_cells(cells: list[Any], what: str) -> list[str]:
    if list not in set(map(type, cells)):
        _require_texts(cells, what)
        return cells
    several = [cell if isinstance(cell, list) and cell else [cell] for cell in cells]
    _require_texts([answer for answers in several for answer in answers], what)
    return [OR.join(sorted(set(answers))) for answers in several]


def _cells(row: object, place: str, width: int, answers: list[str]) -> list[str]:
    cells = _unpacked(row, place, width, answers) if isinstance(row, str) else row
    if not isinstance(cells, list) or len(cells) != width:
        raise InputError(f"{place} of the table must have {counted(width, 'answer')}")
    return _texts_of_cells(cells, f"{place} of the table") if cells is row else cells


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
