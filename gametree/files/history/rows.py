"""The rows of a game in a sheet. A line that holds a code is read or refused, and never skipped."""

import json
import math
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from gametree.errors import InputError, brief, counted
from gametree.files.columns import Roles, header_in, roles_of, row_under, unclear_names, usual_row
from gametree.files.history import shares
from gametree.files.spreadsheet import csv_text
from gametree.game.game import Game
from gametree.model.variants import TABLE
from gametree.notation.base import TypedRow, takes
from gametree.notation.counts import plain_words
from gametree.notation.places import Place
from gametree.notation.rows import PlacedRow, bare_rows
from gametree.reading.sheet import Record, Sheet
from gametree.text.cells import cells_of, filled

_USUAL_HEADERS = ["question", "answer"], ["question", "black", "white"]


def rows_in(game: Game, sheet: Sheet, bare: bool) -> list[PlacedRow]:
    """With `bare`, a line or an entry may lack its answer."""
    if sheet.is_laid_out and sheet.header is None:
        return _Lines(game, sheet, bare).rows()
    rows, advice = list[PlacedRow](), partial(_as_json, game)
    for record in sheet.records:
        with (place := Place(f"{sheet.name}, {sheet.unit} {record.number}", advice)):
            rows += [(place, row) for row in _entry(game, record, bare)]
    sheet.passed["other key{s}"] += roles_of(sheet.header or ()).count(None)
    return rows


def _entry(game: Game, record: Record, bare: bool) -> list[TypedRow]:
    cells = list(record.cells)
    if record.keys is not None:
        if not (roles := header_in(record.keys)):
            raise unclear_names(game, f"the keys {brief(record.keys)} are not understood")
        pairs = zip(cells, roles, strict=True)
        return [row_under(game, roles, [_text(game, cell, role) for cell, role in pairs])]
    if len(cells) == 1:
        text = _text(game, cells[0], "question")
        return (bare and bare_rows(game.notation, text)) or [game.notation.row(text)]
    if len(cells) > game.p > 0 and not is_question(game, cells[0]):  # as in [5, 1, 7, 1, 0]
        cells = [cells[: game.p], *cells[game.p :]] if is_question(game, cells[: game.p]) else cells
    if len(cells) not in (2, 3):
        raise InputError(f"{brief(cells)} is no question with its answer")
    answer = " ".join(_text(game, cell, "answer", strict=True) for cell in cells[1:])
    return [(game.notation.played(_text(game, cells[0], "question")), answer)]


def is_question(game: Game, value: object) -> bool:
    return takes(lambda cell: game.notation.played(_text(game, cell, "question")), value)


def _text(game: Game, value: object, role: str | None, strict: bool = False) -> str:
    """Text, a number or a list of them. As text, null and false would pass for words.

    Unless it is `strict`, such a value may stand in a column that is not needed.
    """
    parts: list[Any] = list(value) if isinstance(value, list | tuple) else [value]
    if game.variant == TABLE or (role != "question" and not strict and isinstance(value, bool)):
        return value if isinstance(value, str) else json.dumps(value)
    if role is None or (value is None and not strict):
        return ""
    for part in parts:
        if type(part) not in (str, int) and not (type(part) is float and math.isfinite(part)):
            raise InputError(f"{json.dumps(part)[:60]} is neither a question nor an answer")
    # Where the symbols are no digits, a list of numbers has those of the colors.
    are_colors = parts[1:] and set(map(type, parts)) == {int} and role == "question"
    if are_colors and not all(map(str.isdigit, game.symbols)):
        return game.notation.text(game.notation.played(parts))
    return ", ".join(map(str, parts))


def _as_json(game: Game) -> str:
    example = json.dumps(usual_row(game), ensure_ascii=False)
    return f"Write the file as a list of rows, as in [{example}]"


class _Lines:
    """Before the rows there may be titles, their number, and a header."""

    def __init__(self, game: Game, sheet: Sheet, bare: bool) -> None:
        self.game, self.sheet, self.bare = game, sheet, bare
        self.found: list[PlacedRow] = []
        self.roles: Roles | None = None
        self.above: list[str] = []
        """The lines passed over, one of which may be a header that is not understood."""
        self.count: Record | None = None

    def rows(self) -> list[PlacedRow]:
        game, sheet = self.game, self.sheet
        records = (r._replace(line=r.line or ", ".join(filled(r.cells))) for r in sheet.records)
        for record in shares.paired(game, records) if game.feedback.has_hints else records:
            text = str(record.line).strip().strip(",;\t ")
            place = Place(
                f"{sheet.name}, {sheet.unit} {record.number}", partial(self._advice, text)
            )
            with place:
                self.found += [(place, row) for row in self._read(record, text)]
        if self.count and int(self.count.cells[0]) != len(self.found):
            has = f"the file has {counted(len(self.found), 'row')}"
            raise sheet.fault(self.count.number, f"it is no row, nor the number of rows: {has}")
        if sheet.passed["title{s}"] and not self.found and not self.roles:
            raise sheet.fault(0, f"no line of it is a row. {game.notation.how_to_write()}")
        return self.found

    def _advice(self, text: str) -> str:
        if self.roles is None:
            return f"{self.game.notation.how_to_write(text)}. A note starts with '# '"
        usual = usual_row(self.game)
        header, row = csv_text([list(usual), list(usual.values())]).split("\n")[:2]
        return f"Under the header {header}, write a row as in {row}"

    def _read(self, record: Record, text: str) -> list[TypedRow]:
        game = self.game
        is_comment = (re.match("#+( |$)", text) or shares.is_tags(text)) and "#" not in game.symbols
        names = cells_of(text.lstrip("# ").replace('"', "")) if is_comment else record.cells
        if self._takes_header(names):
            return []
        if is_comment:
            return self._pass_over("comment{s}", text)
        try:
            return (self.bare and bare_rows(game.notation, text)) or [self._row(record, text)]
        except InputError:
            if re.fullmatch(r"[-=_\s]+", text):
                return []
            if self.found or self.roles:
                raise
            if (
                re.fullmatch("[0-9]{1,6}", text)
                and not game.notation.is_played(text)
                and not self.count
            ):
                self.count = record._replace(cells=[text])
                return []
            if not game.notation.is_title(text):
                raise
            return self._pass_over("title{s}", text)

    def _takes_header(self, names: Sequence[str]) -> bool:
        """Only a column of questions may be called as a code is: "guess" is a word of Wordle."""
        names = list(names)
        while names and not names[-1].strip():
            names.pop()
        if self.game.notation.names_its_answers(names[1:]):
            return not self.game.notation.is_code(names[0])
        if not (roles := header_in(names)):
            return False
        others = (name for name, role in zip(names, roles, strict=True) if role is None)
        is_row = self.game.notation.is_code(names[0]) and roles_of(names[:1]) != ["question"]
        if is_row or (not self.game.rules.secrets and self.game.notation.code_in(" ".join(others))):
            return False
        if self.found and self.roles is None and None in roles:  # It is rather a sentence.
            return False
        self.roles = roles
        self.sheet.passed["other column{s}"] = list(roles).count(None)
        return True

    def _pass_over(self, what: str, text: str) -> list[TypedRow]:
        self.sheet.passed[what] += 1
        self.above.append(text)
        return []

    def _row(self, record: Record, text: str) -> TypedRow:
        game, cells = self.game, filled(record.cells)
        is_usual = list(self.roles or ()) in _USUAL_HEADERS
        # Under the usual header, a code or an answer may hold the delimiter, and a row lack it.
        if self.roles and not (is_usual and (len(cells) > len(self.roles) or not record.cells[1:])):
            return row_under(game, self.roles, record.cells)
        code, answer = game.notation.row(text)
        if game.whites and re.fullmatch("[^a-z]*[0-9][^a-z]+[0-9][^a-z]*", plain_words(answer)):
            while self.above:  # Bare counts are black and then white, unless that says otherwise.
                if _may_name_counts(title := self.above.pop(), len(cells)):
                    self.roles = ()
                    raise unclear_names(game, f"its counts are ambiguous under {brief(title)}")
        return code, answer


def _may_name_counts(title: str, width: int) -> bool:
    roles = [role for role in roles_of(re.findall(r"[^\W\d]{3,}", title)) if role]
    if "white" in roles and "black" not in roles[: roles.index("white")] and roles[1:]:
        return True
    names = filled(re.split("[,;|\t]" if roles[:1] != ["question"] else r"[,;|\s]", title))
    return len(names) == width > 2 and not any(map(str.isdigit, names))
