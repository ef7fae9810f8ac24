"""A game so far, as rows of question and answer in text or CSV."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from gametree.formats.disk import Path, read_text
from gametree.game.answers import parse_answer
from gametree.game.errors import InputError
from gametree.game.rules import Game, Row
from gametree.game.symbols import folded
from gametree.game.text import code_text, parse_code, parse_row

MAX_LINE = 100_000
_COLUMNS = {
    "question": r"guess|question|code|query|(peg|p|pos|position|slot|colou?r) ?[0-9]+",
    "answer": r"answer|feedback|response|reply|result|score",
    "black": r"(blacks?|bulls?|b)( pegs?)?",
    "white": r"(whites?|cows?|w|c)( pegs?)?",
}


def read_history(game: Game, path: Path) -> tuple[Row, ...]:
    """The rows of a file. Before the first of them there may be a title and a header."""
    rows: list[Row] = []
    header = None
    for number, line in enumerate(read_text(path).split("\n"), start=1):
        content = line.strip().strip(",;\t ")
        comment = re.match("#+( |$)|```", content) and "#" not in game.symbols
        try:
            if len(line) > MAX_LINE:
                raise InputError("the line is too long")
            if (found := _Header.of(line)) and not _is_row(game, content):
                header = found
            elif content.strip('",;\t ') and not comment:
                rows.append(header.row(game, line) if header else parse_row(game, content))
        except InputError as error:
            if rows or header or _meant_as_row(game, content):
                raise InputError(f"{path}, line {number}: {error}") from None
    return tuple(rows)


def history_text(game: Game, rows: Sequence[Row]) -> str:
    return "".join(f"{code_text(game, question)} = {answer}\n" for question, answer in rows)


def _is_row(game: Game, line: str) -> bool:
    """Colors may be named like columns."""
    try:
        return bool(parse_row(game, line))
    except InputError:
        return False


def _meant_as_row(game: Game, line: str) -> bool:
    """Tells a mistyped first row from a title: it starts like a code or ends like an answer."""
    line = folded(line)
    start = re.split(r"[\s,;=:]", line.lstrip("([\"' "))[0].rstrip("\"'")
    names = "|".join(map(re.escape, map(folded, game.symbols))) or "[0-9]"
    pegs = r"[0-9] ?[abcw]|[\s,;=:\"][0-9][\s,;]+[0-9]|[,;=\t]\s*[0-9]"
    ending = rf"({pegs}|[\s,;=]([bw]+|yes|no|win))\"?$"
    return bool(re.fullmatch(f"({names}){{1,20}}|[0-9]+", start) or re.search(ending, line))


@dataclass(frozen=True)
class _Header:
    """What each column holds, so that white before black, or a column of notes, is read rightly."""

    delimiter: str
    roles: list[str | None]

    @staticmethod
    def of(line: str) -> "_Header | None":
        delimiter = next((char for char in "\t;,|" if char in line), " ")
        names = [folded(cell).replace("_", " ").strip(":") for cell in _cells(line, delimiter)]
        if "a" in names and "b" in names:
            names = [{"a": "black", "b": "white"}.get(name, name) for name in names]
        roles = [
            next((role for role, pattern in _COLUMNS.items() if re.fullmatch(pattern, name)), None)
            for name in names
        ]
        # Beside black and white, a third word names the question, in whatever way.
        if len(roles) == 3 and set(roles) == {None, "black", "white"} and min(map(len, names)) > 1:
            roles[roles.index(None)] = "question"
        return (
            _Header(delimiter, roles)
            if "question" in roles and {"answer", "black"} & set(roles)
            else None
        )

    def row(self, game: Game, line: str) -> Row:
        cells = _cells(line, self.delimiter)
        usual = [role for role in self.roles if role != "question"]
        if self.roles[0] == "question" and usual in (["answer"], ["black"], ["black", "white"]):
            if len(cells) != len(self.roles):  # a separator within a code or an answer
                return parse_row(game, line.strip().strip(",;\t "))
        elif len(cells) > len(self.roles):
            raise InputError(f"it has {len(cells)} cells, and the header has {len(self.roles)}")
        columns: dict[str | None, list[str]] = {}
        for role, cell in zip_longest(self.roles, cells, fillvalue=""):
            columns.setdefault(role, []).append(cell)
        code = parse_code(game, ",".join(columns["question"]))
        if "black" not in columns:
            return code, parse_answer(game, columns["answer"][0])
        pegs = [*columns["black"], *columns.get("white", [])]
        if not all(pegs):
            raise InputError("a number of pegs is missing")
        return code, parse_answer(game, " ".join(pegs))


def _cells(line: str, delimiter: str) -> list[str]:
    """The cells of a line, without empty ones at its end."""
    try:
        reader = csv.reader([line.strip(" ")], delimiter=delimiter, skipinitialspace=True)
        cells = [cell.strip() for cell in next(reader, [])]
    except csv.Error as error:
        raise InputError(f"this is not CSV: {error}") from None
    while cells and not cells[-1]:
        cells.pop()
    return cells
