"""Rows in JSON: objects whose keys are read as the names of columns, or pairs, or text."""

import re

from gametree.errors import InputError, brief
from gametree.formats import documents
from gametree.formats.columns import HOW_TO_NAME, Columns
from gametree.game.rules import Game, code_text, played_code, with_symbols
from gametree.text.json_values import parse_value
from gametree.typed.rows import TypedRow, typed_row


def whole(text: str) -> object:
    """The value of a file that is one JSON document, or None for any other file."""
    text = re.sub(r"(?m)^```\w*$", "", text)
    if not re.match(r'\s*(\{\s*"|\[\s*([{\["]|\]\s*\Z))', text):
        return None
    try:
        value = parse_value(text)
    except InputError:
        first = text.lstrip().partition("\n")[0].rstrip()
        if first[-1] not in "{[:" and re.search(r"[^\s{\[,]", first[:-1]):
            return None  # Each line may be a row.
        raise
    return value


def entries(document: object) -> list[object]:
    """The rows in a document: a list, the one list in an object, or a single row."""
    if isinstance(document, list):
        first = document[0] if document else None
        is_code = isinstance(first, list) and all(isinstance(peg, int) for peg in first)
        return [document] if is_code else document
    assert isinstance(document, dict)
    if Columns.named(list(_flat(document))):
        return [document]
    lists = [value for value in document.values() if isinstance(value, list)]
    if "after" in document or len(lists) == 1:
        return documents.field(document, "after", list) if "after" in document else lists[0]
    return [document]


def row(game: Game, entry: object) -> TypedRow:
    if isinstance(entry, str):
        return typed_row(game, entry)
    if isinstance(entry, list) and len(entry) in (2, 3):
        question = played_code(game, _cell(game, entry[0], True))
        return question, " ".join(_cell(game, part, False) for part in entry[1:])
    if not isinstance(entry, dict):
        raise InputError(f"{brief(entry)} is no question with its answer")
    cells = _flat(entry)
    if not (columns := Columns.named(list(cells))):
        raise InputError(f"the keys {brief(list(cells))} are not understood: {HOW_TO_NAME}")
    pairs = zip(cells.values(), columns.roles, strict=True)
    return columns.row(game, [_cell(game, value, role == "question") for value, role in pairs])


def own_row(game: Game, entry: object) -> TypedRow:
    """Of a document that gametree wrote, where a list has the numbers of the colors."""
    if isinstance(entry, dict) and entry.keys() == {"question", "answer"}:
        question = played_code(game, documents.code_field(game, entry, "question"))
        return question, _cell(game, entry["answer"], False)
    return row(with_symbols(game, ()), entry)


def _flat(entry: dict[str, object]) -> dict[str, object]:
    """The keys of an inner object, as in "feedback": {"black": 1}, count as the entry's own."""
    inner = [value for value in entry.values() if isinstance(value, dict)]
    outer = {key: value for key, value in entry.items() if not isinstance(value, dict)}
    return {key: value for part in (*inner, outer) for key, value in part.items()}


def _cell(game: Game, value: object, is_code: bool) -> str:
    if not isinstance(value, list):
        return "" if value is None else str(value)
    if is_code and set(map(type, value)) == {int} and not all(map(str.isdigit, game.symbols)):
        return code_text(game, played_code(game, value))
    return ", ".join(map(str, value))
