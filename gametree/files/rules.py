"""A memory-one map as a table of rules, and as people type one.

question,answer,next          first 00
,,00                          00 1B -> 01
00,1B0W,01
"""

import contextlib
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from gametree.errors import InputError, brief, warn
from gametree.files.columns import Roles, header_in, row_under
from gametree.files.spreadsheet import csv_text, from_cell
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.notation.base import TypedRow, takes
from gametree.notation.cutter import ARROW
from gametree.notation.places import Explained, Place
from gametree.notation.rows import AnswerReader
from gametree.strategy.kinds import MemoryOne, Strategy
from gametree.text.cells import cells_of, delimiter_of, is_filler
from gametree.text.cutting import unwrapped

_Rule = tuple[TypedRow | None, str]
"""A row and the text of the next question. The first question has no row."""

_START = r"(?:first|start|begin|opening|initial)(?: (?:question|guess|with))?"
_FIRST = re.compile(rf"(?i)[-*•\s]*{_START}(?:\s*(?:{ARROW}|[:=,;])|\s)[\s,;]*(.*)")
_ONLY_NEXT = re.compile(r"(?:,\s*,|;\s*;|\t\t)\s*(.+)")
_GAPS = (ARROW, r"\b(?:then|next)\b:?", "[:=]", "[,;|\t]", " ")
"""A sign that comes earlier here is likelier to stand before the next question."""
_MOST_GAPS, _MOST_CHARACTERS, _LINES_LOOKED_AT = 24, 100_000, 50


def write(strategy: Strategy) -> str:
    found = strategy.to_memory_one()
    if strategy.after:
        warn("rules hold only the further questions, so verify needs the same --after")
    text = strategy.game.notation.text
    rules = ([text(question), answer, text(next_)] for question, answer, next_ in found.rules)
    return csv_text([["question", "answer", "next"], ["", "", text(found.first)], *rules])


def is_map(text: str, game: Game | None) -> bool:
    """By its header, its first question or its arrows. The lines of whole games open alike."""
    lines = [line for _, line in _lines(text[:_MOST_CHARACTERS])][:_LINES_LOOKED_AT]
    if any(map(_header, lines)):
        return True
    openings = [re.split(r"[\s,;=:]", line.strip())[0].lower() for line in lines]
    arrows = [len(re.findall(ARROW, line)) for line in lines]
    has_first = game is not None and any(
        _first_in(game, line) and (any(arrows) or not takes(partial(_code, game), opening))
        for line, opening in zip(lines, openings, strict=True)
    )
    return len(set(openings)) > 1 and (has_first or 2 * arrows.count(1) > len(lines))


def read(text: str, game: Game) -> MemoryOne:
    rules: list[tuple[Place, _Rule]] = []
    header: tuple[str, Roles] | None = None
    for number, line in _lines(text):
        with (place := Place(f"line {number}", partial(_how_to_write, game))):
            if len(line) > _MOST_CHARACTERS:
                raise Explained(f"it is too long: the limit is {_MOST_CHARACTERS:,} characters")
            if found := _header(line):
                header = found
            elif first := _first_in(game, line):
                rules.append((place, (None, first)))
            elif header:
                rules.append((place, _in_columns(game, line, *header)))
            elif rules or re.search(ARROW, line) or _starts_with_code(game, line):
                rules.append((place, _typed(game, line)))
    return _map_of(game, rules)


def is_json_map(document: dict[str, Any]) -> bool:
    return document.keys() >= {"first", "rules"}


def read_json(document: dict[str, Any], game: Game) -> MemoryOne:
    """Its rules are a list, or a map from each question to a map from answer to next question."""
    entries = document["rules"]
    if isinstance(entries, dict):
        entries = [
            [key, *rest]
            for key, value in entries.items()
            for rest in (value.items() if isinstance(value, dict) else [[value]])
        ]
    if not isinstance(entries, list):
        raise InputError(f'"rules" must be a list, not {brief(entries)}')
    rules: list[tuple[Place, _Rule]] = [(Place('"first"'), (None, _text(document["first"])))]
    for number, entry in enumerate(entries, start=1):
        with (place := Place(f"rule {number}", partial(_how_to_write, game))):
            rules.append((place, _in_json(game, entry)))
    return _map_of(game, rules)


def _in_json(game: Game, entry: object) -> _Rule:
    if isinstance(entry, dict) and entry.keys() == {"question", "answer", "next"}:
        entry = [entry["question"], entry["answer"], entry["next"]]
    match list(map(_text, entry)) if isinstance(entry, list) else [_text(entry)]:
        case [line]:
            return _typed(game, line)
        case [row, following]:
            return game.notation.row(row), following
        case [question, answer, following]:
            return (_code(game, question), answer), following
    raise InputError(f"{brief(entry)} is no rule")


def _text(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, list) else str(value)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Without empty lines, comments and the rule under a header in Markdown."""
    for number, line in enumerate(text.split("\n"), start=1):
        if not is_filler(line) and not re.match(r"\s*(#+ |//|[-|: ]{3,}$)", line):
            yield number, line


def _header(line: str) -> tuple[str, Roles] | None:
    """Its delimiter, and what each column holds."""
    delimiter = delimiter_of([line])
    roles = header_in(cells_of(line, delimiter)) if line.count('"') % 2 == 0 else None
    return (delimiter, roles) if roles and "next" in roles else None


def _first_in(game: Game, line: str) -> str | None:
    """Words such as `first` may be questions too, so the rest of the line must be a code."""
    found = _FIRST.fullmatch(line.rstrip(" \t,;.")) or _ONLY_NEXT.fullmatch(line.rstrip(" \t,;"))
    text = found and from_cell(unwrapped(found[1]))
    if not text or takes(partial(_typed, game), line):
        return None
    is_mistyped = game.p and re.fullmatch("[0-9 ,]+", text)  # Only pegs are numbers.
    return text if is_mistyped or takes(partial(_code, game), text) else None


def _starts_with_code(game: Game, line: str) -> bool:
    """Any other line above the first rule is a title."""
    start = re.split(r"[\s,;=:]", line.strip("([| "))[0]
    return takes(partial(_code, game), start)


def _in_columns(game: Game, line: str, delimiter: str, roles: Roles) -> _Rule:
    cells = [from_cell(cell.strip()) for cell in cells_of(line, delimiter)]
    cell = dict.fromkeys(roles, "") | dict(zip(roles, cells, strict=False))
    has_answer = any(cell.get(role, "").strip("-") for role in ("answer", "black"))
    if not has_answer and re.fullmatch(f"(?i)-?|{_START}", cell["question"]):
        return None, cell["next"]
    _code(game, cell["question"])
    return row_under(game, roles, cells), cell["next"]


def _typed(game: Game, line: str) -> _Rule:
    """The last gap that has a row before it and a code behind it. A comment may follow."""
    fault: InputError | None = None
    for text in dict.fromkeys([line, line.partition(" #")[0]]):
        text = unwrapped(text.strip(" \t,;|."))
        for gap in _GAPS:
            for found in reversed(list(re.finditer(gap, text))[-_MOST_GAPS:]):
                following = text[found.end() :].strip()
                try:
                    row = game.notation.row(text[: found.start()].strip(" ,;"))
                    if not _is_won(game, row):
                        _code(game, following)
                    return row, following
                except InputError as error:
                    fault = fault or (error if gap == ARROW else None)
    raise fault or InputError(f"{brief(line.strip())} is not understood as a rule")


def _is_won(game: Game, row: TypedRow) -> bool:
    with contextlib.suppress(InputError):
        return game.notation.answer(row[1], row[0]) == game.win
    return False


def _code(game: Game, text: str) -> Code:
    """Without guesses, a rule may also lead to the secret that is left."""
    try:
        return game.notation.played_or_named(text)
    except InputError as error:
        if text.isdigit() and game.notation.is_played(text.zfill(game.p)):
            raise Explained(f"{error}. A spreadsheet may have dropped its leading zeros") from None
        raise


def _map_of(game: Game, typed: list[tuple[Place, _Rule]]) -> MemoryOne:
    reader, firsts, rules = AnswerReader(game.notation), list[Code](), []
    reader.look_ahead(row[1] for _, (row, _) in typed if row)
    for place, (row, following) in typed:
        with place:
            if row is None:
                firsts.append(_code(game, following))
                if firsts[-1] != firsts[0]:
                    raise Explained("a map has one first question, and this is another")
            elif (answer := reader.read(row[1], row[0])) != game.win:
                rules.append((row[0], answer, _code(game, following)))
            elif takes(partial(_code, game), following) and _code(game, following) != row[0]:
                raise Explained(f"a question follows the winning answer {brief(row[1])}")
    if not firsts:
        example = game.notation.shown(rules[0][0] if rules else game.notation.example_row()[0])
        raise InputError(f"the map has no first question: add a line such as: first {example}")
    return MemoryOne(game, firsts[0], tuple(rules))


def _how_to_write(game: Game) -> str:
    question, answer = game.notation.example_row()
    code = game.notation.shown(question)
    return f"Write a question, its answer and the next question, as in {code} {answer} -> {code}"
