"""The rows of a game that is a table, in text, CSV or JSON. Names and answers may be any text, so
only the table tells a row from a title."""

import json
from collections.abc import Iterable
from functools import partial

from gametree.errors import InputError, brief, some, warn
from gametree.formats.columns import Columns
from gametree.game.rules import Game, played_code
from gametree.text.cells import cells_of, delimiter_of, is_filler
from gametree.typed.examples import how_to_write
from gametree.typed.places import Place
from gametree.typed.rows import PlacedRow, TypedRow, bare_rows, takes, typed_row
from gametree.typed.shares import Line


def rows(
    game: Game, name: str, document: object, lines: Iterable[Line], bare: bool
) -> list[PlacedRow]:
    """From the file's JSON, or if that is None, from its lines."""
    advice, found, skipped = partial(how_to_write, game), list[PlacedRow](), []
    for number, entry in enumerate(_entries(document), start=1):
        with (place := Place(f"{name}, entry {number}", advice)):
            names = bare_rows(game, entry) if bare and isinstance(entry, str) else []
            found += [(place, row) for row in names or [_entry(game, entry)]]
    for number, line in lines:
        if is_filler(line):
            continue
        names = bare_rows(game, line) if bare else []
        if not names and not takes(typed_row, game, line):
            if not found and _is_header(line):
                continue
            if line.lstrip().startswith("# "):
                skipped.append(f"line {number} ({brief(line.strip())})")
                continue
        with (place := Place(f"{name}, line {number}", advice)):
            found += [(place, row) for row in names or [typed_row(game, line)]]
    if skipped:
        warn(f"{name}: skipped as no row: {some(skipped)}")
    return found


def _is_header(line: str) -> bool:
    columns = Columns.named(cells_of(line, delimiter_of(line)))
    return columns is not None and columns.roles == ["question", "answer"]


def _entries(document: object) -> list[object]:
    """A list of rows, an object with one as "after", a single row, or a map of the answers."""
    if not isinstance(document, dict):
        return document if isinstance(document, list) else []
    if isinstance(document.get("after"), list):
        return list(document["after"])
    if document.keys() == {"question", "answer"}:
        return [document]
    return list(map(list, document.items()))


def _entry(game: Game, entry: object) -> TypedRow:
    if isinstance(entry, str):
        return typed_row(game, entry)
    if isinstance(entry, dict) and entry.keys() == {"question", "answer"}:
        entry = [entry["question"], entry["answer"]]
    if not isinstance(entry, list) or len(entry) != 2:
        raise InputError(f"{brief(entry)} is no question with its answer")
    question, answer = (part if isinstance(part, str) else json.dumps(part) for part in entry)
    return played_code(game, question), answer
