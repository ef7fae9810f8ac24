"""A row of a game that is a table. Its names may hold any sign, so they tell where it is cut."""

import contextlib
import json
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from gametree.errors import InputError, brief
from gametree.game.rules import Row
from gametree.text.cells import cells_of, filled
from gametree.text.json_values import parse_value

if TYPE_CHECKING:
    from gametree.game.table import Table

# A sign that comes earlier here is likelier to stand between a question and its answer.
_GAPS = (" = ", "=", "->|=>|→", "[:\t,;|]", " ")
_MOST_GAPS = 100


def written_row(table: "Table", row: Row, gap: str) -> str:
    """In JSON, where the plain form would be read as another row or none."""
    text = f"{row[0]}{gap}{row[1]}"
    with contextlib.suppress(InputError):
        if table_row(table, text) == row:
            return text
    return json.dumps({"question": row[0], "answer": row[1]}, ensure_ascii=False)


def table_row(table: "Table", text: str) -> Row:
    if re.match(r'\{\s*"(question|answer)"', text):
        return _json_row(table, text)
    fault: InputError | None = None
    for cuts in _cuts(text):
        rows = set()
        for name, answer in cuts:
            if question := table.question_names.find(name):
                try:
                    rows.add((question, table.answer(answer.strip(), question)))
                except InputError as error:
                    fault = fault or error
        if len(rows) > 1:
            raise InputError(f"{brief(text)} is ambiguous: it can be cut in two ways")
        if rows:
            return rows.pop()
    if table.question_names.find(text.rstrip("=: ")):
        raise InputError(f"{brief(text)} has a question, but no answer")
    if fault is None and (cut := next((cut for cuts in _cuts(text) for cut in cuts), None)):
        table.question(cut[0].strip())  # It says why that is none.
    raise fault or InputError(f"{brief(text)} is not understood as a question with its answer")


def _json_row(table: "Table", text: str) -> Row:
    entry = parse_value(text)
    if not isinstance(entry, dict) or entry.keys() != {"question", "answer"}:
        raise InputError(f"{brief(entry)} is no question with its answer")
    question = table.question(entry["question"])
    return question, table.answer(entry["answer"], question)


def _cuts(text: str) -> Iterator[list[tuple[str, str]]]:
    """The ways to cut it, for one kind of gap after another."""
    for gap in _GAPS:
        gaps = list(re.finditer(gap, text))[-_MOST_GAPS:]
        yield [(text[: found.start()], text[found.end() :]) for found in reversed(gaps)]
    with contextlib.suppress(InputError, ValueError):  # as two cells, which may be in quotes
        name, answer = filled(cells_of(text))
        yield [(name, answer)]
