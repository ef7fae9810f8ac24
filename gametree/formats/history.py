"""A game so far: rows of question and answer in text, CSV, Markdown or JSON.

No line that looks like a row is skipped: it is read, or refused with its number. Every other line
that is skipped is named in a warning.
"""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

from gametree.errors import InputError, brief, some, warn
from gametree.formats import documents, history_json
from gametree.formats.columns import HOW_TO_NAME, Columns, leaves_counts_open, roles_of
from gametree.game.rules import Game, Row, alphabet_of, code_text, has_marks, with_symbols
from gametree.text.cells import cells_of, delimiter_of, is_filler
from gametree.text.disk import Path, read_text
from gametree.text.json_values import parse_value
from gametree.text.letters import folded, plain, uncolored
from gametree.typed import shares
from gametree.typed.answers import SQUARES, AnswerReader, plain_words
from gametree.typed.rows import LABEL, TypedRow, is_answer, is_code, typed_row

FORMAT = "gametree-history"
MAX_LINE = 100_000
_HEAD = re.compile(r"[ \t]*#+ *(\{.*\})[ \t,;]*")
_DATE = re.compile(r"\b([0-9]{4}-[01][0-9]-[0-3][0-9]|[0-9]{1,2}([./])[0-9]{1,2}\2[0-9]{4})\b")


def history_text(game: Game, rows: Sequence[Row]) -> str:
    """Version 1 is the rows alone, with no line that names the game."""
    head = documents.header(FORMAT, game, (), version=documents.version_for(game, rows, least=2))
    head["symbols"] = list(game.symbols)
    lines = (f"{code_text(game, question)} = {answer}\n" for question, answer in rows)
    return f"# {json.dumps(head, ensure_ascii=False)}\n{''.join(lines)}"


class HistoryFile:
    """A history file. `game` is the one that it states, if it does."""

    def __init__(self, path: Path) -> None:
        self.path, text = path, uncolored(read_text(path))
        self.game: Game | None = None
        self._numbered = False
        """Whether gametree wrote it as JSON, which holds the numbers of colors."""
        with self._at(""):
            self._json = history_json.whole(text)
            if isinstance(self._json, dict) and isinstance(self._json.get("game"), dict):
                self._numbered = True
                if not self._json["game"].keys() & {"secret_count", "question_count"}:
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
            with self._at(f"line {number}"):
                game = _stated_game(documents.parse(head[1]))
                if self.game and (self.game, self.game.symbols) != (game, game.symbols):
                    raise InputError("another game starts here")
                self.game = game

    def require(self, game: Game) -> None:
        """Raises InputError unless the file's rows mean the same in this game."""
        assert self.game
        if game != self.game:
            raise InputError(f"the file is for {self.game}, not for {game}")
        if self._json is None and not alphabet_of(game).alike(alphabet_of(self.game)):
            own, other = (g.symbols or tuple(map(str, range(g.c))) for g in (self.game, game))
            raise InputError(f"the file has the symbols {brief(own)}, not {brief(other)}")

    def rows(self, reader: AnswerReader) -> tuple[Row, ...]:
        typed = list(self._table(reader.game) if self._json is None else self._entries(reader.game))
        if not typed:
            self._warn("it has no row, so the game starts afresh")
        reader.look_ahead(answer for _, (_, answer) in typed)
        rows = []
        for place, (code, answer) in typed:
            with self._at(place):
                rows.append((code, reader.read(answer, code)))
        return tuple(rows)

    def _entries(self, game: Game) -> Iterator[tuple[str, TypedRow]]:
        with self._at(""):
            entries = history_json.entries(self._json)
        read = history_json.own_row if self._numbered else history_json.row
        for number, entry in enumerate(entries, start=1):
            with self._at(f"entry {number}"):
                yield f"entry {number}", read(game, entry)

    def _table(self, game: Game) -> Iterator[tuple[str, TypedRow]]:
        table = _Table(game)
        for number, line in shares.paired(game, self._lines) if has_marks(game) else self._lines:
            with self._at(f"line {number}"):
                if row := table.read(number, line):
                    yield f"line {number}", row
        if table.skipped:
            lines = [f"line {n} ({brief(line.strip())})" for n, line in table.skipped.items()]
            self._warn(f"skipped as no row: {some(lines)}")
        if table.columns and table.columns.ignored:
            self._warn(f"columns not used: {', '.join(map(brief, table.columns.ignored))}")

    @contextmanager
    def _at(self, place: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.path}{', ' * bool(place)}{place}: {error}") from None

    def _warn(self, message: str) -> None:
        warn(f"{self.path}: {message}")


def _stated_game(head: dict[str, Any]) -> Game:
    game, _ = documents.read_header(head, FORMAT)
    return with_symbols(game, documents.field(head, "symbols", list))


class _Table:
    """Reads line after line. Before the first row there may be a title and a header."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self.columns: Columns | None = None
        self.delimiter, self.started = " ", False
        self.skipped: dict[int, str] = {}
        self.titles: dict[int, str] = {}

    def read(self, number: int, line: str) -> TypedRow | None:
        content = line.strip().strip(",;\t ")
        if is_filler(line) or self._is_first_header(line, content):
            return None
        try:
            row = self._row(line, content)
        except InputError:
            if not self._passes_over(number, line, content):
                raise
            return None
        self.started = True
        return row

    def _row(self, line: str, content: str) -> TypedRow:
        if self._is_comment(content) or _DATE.fullmatch(content):
            raise InputError("a date is no row")
        if re.match(r"\[?\s*\{\s*\"", content):
            return history_json.row(self.game, parse_value(content))
        if self.columns:
            return self.columns.row(self.game, cells_of(line, self.delimiter), content)
        code, answer = typed_row(self.game, content)
        if self.game.whites and re.fullmatch(
            "[^a-z]*[0-9][^a-z]+[0-9][^a-z]*", plain_words(answer)
        ):
            while self.titles:
                number, title = self.titles.popitem()
                if leaves_counts_open(title.lstrip("# "), line):
                    self.started = True
                    raise InputError(
                        f"its counts are ambiguous under the header in line {number}, "
                        f"{brief(title.strip())}: {HOW_TO_NAME}"
                    )
        return code, answer

    def _is_comment(self, content: str) -> bool:
        is_comment = re.match("#+( |$)", content) or shares.is_tags(content)
        return bool(is_comment) and "#" not in self.game.symbols

    def _is_first_header(self, line: str, content: str) -> bool:
        """In a game of words, "guess,black,white" would also read as a row."""
        if self.started or not self.game.secrets:
            return False
        names = cells_of(line, delimiter_of(line))
        is_row = is_code(self.game, "".join(names[:1])) and "question" not in roles_of(names)
        return not is_row and self._takes_header(line, content)

    def _takes_header(self, line: str, content: str) -> bool:
        delimiter = delimiter_of(line)
        names = cells_of(re.sub(r"^#+ +(?=\w)", "", line), delimiter)
        if re.search(r"^\{|[=:]\s*\w", content) or any(map(str.isdigit, names)):
            return False
        if found := Columns.named(names):
            self.columns, self.delimiter, self.started = found, delimiter, True
        return bool(found)

    def _passes_over(self, number: int, line: str, content: str) -> bool:
        """For a line that is no row: whether it is a header, a rule, a comment or a title."""
        if re.fullmatch(r"[-=+|:_\s]+", content):
            return True
        if self._takes_header(line, content):
            return True
        if not self._is_comment(content) and (self.started or _looks_like_row(self.game, content)):
            return False
        self.skipped[number] = self.titles[number] = line
        return True


def _looks_like_row(game: Game, line: str) -> bool:
    """Tells a mistyped or unusual first row from a title."""
    if has_marks(game) and shares.is_heading(line):
        return False
    line = _DATE.sub("date", plain(line).strip())
    label = LABEL.match(line)
    assert label
    words = re.findall(r"[^\s,;=:|()\[\]{}\"'>→]+", line)
    start = re.split(r"[-\s,;=:|]", line[label.end() :].lstrip("([\"'|*` "))[0].rstrip("\"'")
    pegs = alphabet_of(game).fewest_pegs(start)
    if game.secrets or has_marks(game):  # Any title may start with a word that the symbols spell.
        spelled = pegs == game.p and (len(words) < 3 or is_code(game, start))
    else:
        spelled = 1 <= pegs <= 20
    if line.startswith(("{", "[[", "[{")) or spelled or re.fullmatch("[0-9]+", start):
        return True
    if has_marks(game) and (set(line) & set(SQUARES) or any(is_answer(game, w) for w in words[1:])):
        return True
    said = plain_words(line)
    counts = r"(?<![a-z])[0-9] ?[kbwas](?![a-z])|[kw] ?[:=] ?[0-9]|[●○]"
    ending = r"([\s,;=:\"|][0-9][-\s,;|/]+[0-9]|[,;=\t>]\s*[0-9]|[\s,;=>]([kbw]{2,}|yes|win))"
    if re.search(counts, said) or re.search(rf"{ending}[\"|.)\] ]*$", said):
        return True
    return any(
        len(word) > 2 and is_code(game, word) and (after[0].isdigit() or is_answer(game, after))
        for word, after in pairwise(words)
    ) or bool(len(words) > 1 and re.search(r"[,;=>]\s*(no|[bw])\W*$", folded(line)))
