"""A game so far: rows of question and answer in text, CSV, Markdown or JSON.

No line that looks like a row is skipped: it is read, or refused with its number. Every other line
that is skipped is named in a warning.
"""

import json
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from gametree.errors import InputError, brief, warn
from gametree.formats import documents, history_json, history_lines, history_table
from gametree.game.rules import (
    Game,
    Row,
    alphabet_of,
    code_text,
    game_of_table,
    given_weights,
    played_code,
    table_of,
    weights_of,
    with_symbols,
    with_weights,
)
from gametree.text.disk import Path, read_text
from gametree.text.letters import uncolored
from gametree.typed import shares
from gametree.typed.answers import AnswerReader, parse_answer
from gametree.typed.places import Place
from gametree.typed.rows import PlacedRow, read_rows, row_text

FORMAT = "gametree-history"
MAX_LINE = 100_000
_HEAD = re.compile(r"[ \t]*#+ *(\{.*\})[ \t,;]*")


def history_text(game: Game, rows: Sequence[Row]) -> str:
    """Version 1 is the rows alone, with no line that names the game."""
    head = documents.header(FORMAT, game, (), version=documents.version_for(game, rows, least=2))
    head["symbols"] = list(game.symbols)
    lines = (f"{row_text(game, row, ' = ')}\n" for row in rows)
    return f"# {json.dumps(head, ensure_ascii=False)}\n{''.join(lines)}"


class HistoryFile:
    """A history file. `game` is the one that it states, if it does."""

    def __init__(self, path: Path) -> None:
        self.path, text = path, uncolored(read_text(path))
        self.game: Game | None = None
        self._numbered = False
        """Whether gametree wrote it as JSON, which holds the numbers of colors."""
        with Place(str(path)):
            self._json = history_json.whole(text)
            if isinstance(self._json, dict) and isinstance(self._json.get("game"), dict):
                self._numbered = True
                if not self._json["game"].keys() & {"secret_count", "question_count", "weight"}:
                    self.game = documents.read_game(self._json)
        self._lines: list[shares.Line] = []
        for number, line in enumerate(text.split("\n") if self._json is None else (), start=1):
            head = _HEAD.fullmatch(line) if f'"{FORMAT}"' in line else None
            if not head:
                if len(line) > MAX_LINE:
                    raise InputError(f"{path}, line {number}: the line is too long")
                if line:
                    self._lines.append((number, line))
                continue
            with Place(f"{path}, line {number}"):
                game = _stated_game(documents.parse(head[1]))
                if self.game and (self.game, self.game.symbols) != (game, game.symbols):
                    raise InputError("another game starts here")
                self.game = game

    def require(self, game: Game) -> None:
        """Raises InputError unless the file's rows mean the same in this game."""
        assert self.game
        if with_weights(game, None) != with_weights(self.game, None):
            raise InputError(f"the file is for {self.game}, not for {game}")
        if self._json is None and not alphabet_of(game).alike(alphabet_of(self.game)):
            own, other = (g.symbols or tuple(map(str, range(g.c))) for g in (self.game, game))
            raise InputError(f"the file has the symbols {brief(own)}, not {brief(other)}")

    def rows(self, reader: AnswerReader, bare: bool = False) -> tuple[Row, ...]:
        """With `bare`, a line or an entry may lack its answer."""
        game, name = reader.game, str(self.path)
        if table_of(game):
            typed = history_table.rows(game, name, self._json, self._lines, bare)
        elif self._json is None:
            typed = self._as_saved(game) or history_lines.rows(game, name, self._lines, bare)
        else:
            typed = history_json.rows(game, name, self._json, self._numbered, bare)
        if not typed:
            warn(f"{name}: it has no row, so the game starts afresh")
        return read_rows(reader, typed)

    def _as_saved(self, game: Game) -> list[PlacedRow] | None:
        """If each line is as `history_text` writes it. Signs within its words then mean nothing."""
        rows = []
        for number, line in self._lines if self.game else ():
            text, _, answer = line.rpartition(" = ")
            try:
                code = played_code(game, text)
                if (code_text(game, code), parse_answer(game, answer)) != (text, answer):
                    return None
            except InputError:
                return None
            rows.append((Place(f"{self.path}, line {number}"), (code, answer)))
        return rows


def _stated_game(head: dict[str, Any]) -> Game:
    game, _ = documents.read_header(head, FORMAT)
    if (table := table_of(game)) and not table.counts_alike:  # A saved game states no value.
        counting = game_of_table(replace(table, counts_alike=True))
        game = with_weights(counting, given_weights(game) or weights_of(counting))
    return with_symbols(game, documents.field(head, "symbols", list))
