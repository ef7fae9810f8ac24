"""A game so far: as `assist` saves it, as `--json` prints it, or as people write it down."""

import json
import re
from collections.abc import Sequence
from typing import Any

from gametree.errors import InputError, brief, counted, note
from gametree.files import documents
from gametree.files.columns import roles_of
from gametree.files.history.rows import is_question, rows_in
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.notation.places import Place
from gametree.notation.rows import AnswerReader, PlacedRow
from gametree.reading.sheet import Sheet
from gametree.reading.source import Source, sheet_of_lines
from gametree.reading.structures import sheet_of_value
from gametree.text.json_values import field

FORMAT = "gametree-history"
_HEAD = re.compile(r"[ \t]*#+ *(\{.*\})[ \t,;]*")
_MOST_CHARACTERS = 100_000
_NOT_WHOLE = {"secret_count", "question_count", "weight"}
"""Keys of a printed game whose lists or weights were left out."""


def history_text(game: Game, rows: Sequence[Row], unknown: Sequence[Code] = ()) -> str:
    """`unknown` has the questions whose answers the player does not know."""
    head = documents.header(FORMAT, game, ())
    head["symbols"] = list(game.symbols)
    if unknown:
        head["unknown"] = list(unknown)
    lines = (f"{game.notation.row_text(row, ' = ')}\n" for row in rows)
    return f"# {json.dumps(head, ensure_ascii=False)}\n{''.join(lines)}"


class HistoryFile:
    """`game` is the one that the file states, if it does. Version 1 has the rows alone."""

    def __init__(self, source: Source) -> None:
        self._source, self._lines = source, source.text.split("\n")
        self.game: Game | None = None
        self.unknown: list[Code] = []
        document: Any = source.value
        self._is_printed = isinstance(document, dict) and isinstance(document.get("game"), dict)
        """Whether gametree wrote it as JSON, which holds the numbers of colors."""
        if self._is_printed and not document["game"].keys() & _NOT_WHOLE:
            with Place(source.name):
                self.game = documents.read_game(document, count_alike=True)
        for place, line in enumerate(self._lines):
            if head := f'"{FORMAT}"' in line and _HEAD.fullmatch(line):
                with Place(f"{source.name}, line {place + 1}"):
                    game = _stated_game(stated := documents.parse(head[1]))
                    self.unknown += _unknown_in(stated, game)
                    if self.game and (self.game, self.game.symbols) != (game, game.symbols):
                        raise InputError("another game starts here")
                self.game, self._lines[place] = game, ""

    def require(self, game: Game) -> None:
        """Raises InputError unless the file's rows mean the same in this game."""
        assert self.game
        if game.rules.digest != self.game.rules.digest:
            raise InputError(f"the file is for {self.game}, not for {game}")
        if not self._is_printed and not game.notation.alphabet.alike(self.game.notation.alphabet):
            own, other = (g.symbols or tuple(map(str, range(g.c))) for g in (self.game, game))
            raise InputError(f"the file has the symbols {brief(own)}, not {brief(other)}")

    def rows(self, game: Game, reader: AnswerReader, bare: bool = False) -> tuple[Row, ...]:
        """With `bare`, a line or an entry may lack its answer."""
        if (typed := self._as_saved(game)) is None:
            sheet = self._sheet(game)
            typed = rows_in(game, sheet, bare)
            sheet.tell(counted(len(typed), "row"))
        if not typed:
            note(f"{self._source.name}: it has no row, so the game starts afresh")
        return reader.rows(typed)

    def _sheet(self, game: Game) -> Sheet:
        source, value = self._source, self._source.value
        if value is None and source.text:
            for number, line in enumerate(self._lines, start=1):
                if len(line) > _MOST_CHARACTERS:
                    raise InputError(f"{source.name}, line {number}: it is too long for a row")
            return sheet_of_lines(source.name, source.layout, self._lines, comments=False)
        if value is None:
            return source.sheet()
        with Place(source.name):
            entries = _printed(game, value) if self._is_printed else _entries(game, value)
        return sheet_of_value(entries, Sheet(source.name, source.layout))

    def _as_saved(self, game: Game) -> list[PlacedRow] | None:
        """If each line is as `history_text` writes it. Signs within its words then mean nothing."""
        if not self.game or self._is_printed:
            return None
        rows = []
        for number, line in enumerate(self._lines, start=1):
            if not line:
                continue
            try:
                row = game.notation.saved_row(line)
            except InputError:
                return None
            if game.notation.row_text(row, " = ") != line:
                return None
            rows.append((Place(f"{self._source.name}, line {number}"), row))
        return rows


def _printed(game: Game, document: Any) -> object:
    """Its questions are the numbers of their colors, whatever the symbols are."""
    entries = _entries(game, document)
    for entry in entries if isinstance(entries, list) else ():
        if isinstance(entry, dict) and isinstance(code := entry.get("question"), list):
            entry["question"] = game.notation.text(game.notation.played(code))
    return entries


def _entries(game: Game, document: Any) -> object:
    """A document may also be one row, or have its rows as "after"."""
    if isinstance(document, list):
        is_row = document and isinstance(document[0], list) and is_question(game, document[0])
        return [document] if is_row else document
    if "after" in document:
        return field(document, "after", list)
    roles = dict(zip(roles_of(list(document)), document.values(), strict=True))
    asked = roles.get("question", [])
    return [document] if not isinstance(asked, list) or is_question(game, asked) else document


def _stated_game(head: dict[str, Any]) -> Game:
    """A history states no value, so rows that are alike all count, whichever release saved it."""
    documents.require_format(head, FORMAT)
    game = documents.read_game(head, count_alike=True)
    return game.with_symbols(field(head, "symbols", list))


def _unknown_in(head: dict[str, Any], game: Game) -> list[Code]:
    names = field(head, "unknown", list) if "unknown" in head else []
    questions = list(map(game.notation.question, names))
    if any(map(game.rules.can_win, questions)):
        raise InputError('"unknown" has a question that may win the game')
    return questions
