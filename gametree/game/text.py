"""Codes and rows as text, as we write them and as people type them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from gametree.game.answers import AnswerSyntax, parse_answer
from gametree.game.errors import InputError, brief
from gametree.game.rules import Code, Game, Row, code_fault, legal_code
from gametree.game.symbols import folded

_GAP = r"(?:->|=>|[\s,;:=|→])+"
_PAIRS = ("()", "[]", '""', "''", "“”")


def code_text(game: Game, code: Code) -> str:
    if not game.symbols:
        return ("" if game.c <= 10 else " ").join(map(str, code))
    names = game.symbols
    gap = "" if max(map(len, names)) == 1 else ", " if any(" " in name for name in names) else " "
    return gap.join(names[color] if 0 <= color < game.c else str(color) for color in code)


def play_text(game: Game, rows: Iterable[Row]) -> str:
    return ", ".join(f"{code_text(game, question)}={answer}" for question, answer in rows)


def parse_code(game: Game, text: str) -> Code:
    """
    >>> game = Game("classic", 4, 6, symbols="RGBYOP")
    >>> {parse_code(game, text) for text in ("rrgb", "R R G B", "(r, r, g, b)")}
    {(0, 0, 1, 2)}
    """
    colors = {folded(name): color for color, name in enumerate(game.symbols)}

    def color_of(word: str) -> int | None:
        if colors:
            return colors.get(word)
        return int(word) if re.fullmatch("0|[1-9][0-9]{0,8}", word) and int(word) < game.c else None

    readings = list(_readings(folded(text)))
    for words in readings:
        code = tuple(color for word in words if (color := color_of(word)) is not None)
        if len(code) == len(words) == game.p:
            return _legal(game, code, text)
    words = readings[-1]
    if len(words) == 1:
        longest = max(map(len, colors or [str(game.c - 1)]))
        found = list(islice(_run_together(words[0], game.p, longest, color_of), 2))
        if len(found) > 1:
            raise InputError(f"{brief(text)} is ambiguous: put spaces between the colors")
        if found:
            return _legal(game, found[0], text)
        words = list(words[0]) if longest == 1 else words
    raise InputError(f"{brief(text)} is no code: {_why_not(game, words, color_of)}")


def _readings(text: str) -> Iterator[list[str]]:
    """Ways to cut a code into words. Symbols may themselves hold spaces, quotes or brackets."""
    while True:
        for gap in (r"\s*,\s*", r"\s+", r"\s*[,;\t]\s*", r"[\s,;|]+"):
            yield re.split(gap, text)
        if len(text) < 2 or text[0] + text[-1] not in _PAIRS:
            break
        text = text[1:-1].strip()
    yield [word.strip("'\"") for word in re.split(r"[\s,;|]+", text) if word]


def _run_together(
    word: str, pegs: int, longest: int, color_of: Callable[[str], int | None]
) -> Iterator[Code]:
    """The codes of so many pegs that spell the word."""
    pending: list[tuple[int, Code]] = [(0, ())]
    visits = Counter[tuple[int, int]]()
    while pending:
        start, code = pending.pop()
        if start == len(word) and len(code) == pegs:
            yield code
        visits[start, len(code)] += 1
        if visits[start, len(code)] <= 2 and len(code) < pegs:
            for end in range(start + 1, min(len(word), start + longest) + 1):
                if (color := color_of(word[start:end])) is not None:
                    pending.append((end, (*code, color)))


def _legal(game: Game, code: Code, text: str) -> Code:
    if fault := code_fault(game, code):
        raise InputError(f"{brief(text)} is no code: {fault}")
    return code


def _why_not(game: Game, words: list[str], color_of: Callable[[str], int | None]) -> str:
    unknown = [word for word in words if color_of(word) is None]
    if not unknown:
        return f"it has {len(words)} peg{'s' * (len(words) != 1)}, not {game.p}"
    if game.symbols:
        names = game.symbols if game.c <= 12 else (*game.symbols[:3], "...", game.symbols[-1])
        return f"{brief(unknown[0])} is not one of {', '.join(names)}"
    if str(game.c) in unknown:
        hint = f"; if yours count from 1, add --symbols 1-{game.c}"
    else:
        hint = "" if unknown[0].isdigit() else "; --symbols gives the colors other names"
    return f"the colors are 0 to {game.c - 1}, not {brief(unknown[0])}{hint}"


def parse_row(game: Game, text: str) -> Row:
    """A question and its answer, with any usual separator between them.

    >>> {parse_row(Game("ab", 3, 9), text) for text in ("012=1A2B", "0,1,2,1,2", "012 bww")}
    {((0, 1, 2), '1B2W')}
    """
    text = folded(text)
    rows, faults = set(), []
    # An answer has few words, so only the last gaps can be the one before it.
    for gap in list(re.finditer(_GAP, text))[-20:]:
        marked = bool(re.search("[=:>→]", gap[0]))
        try:
            code = parse_code(game, text[: gap.start()])
        except InputError as fault:
            faults.append((2 * marked + _reads_as_answer(game, text[gap.end() :]), fault))
            continue
        try:
            rows.add((code, parse_answer(game, text[gap.end() :])))
        except InputError as fault:
            faults.append((4, fault))
    if len(rows) > 1:
        raise InputError(f"{brief(text)} is ambiguous: write it as CODE=ANSWER")
    if rows:
        return rows.pop()
    likeliest = max(faults, key=lambda fault: fault[0], default=None)
    if likeliest and likeliest[0]:
        raise likeliest[1]
    raise InputError(f"{brief(text)} is no question with its answer: write it as CODE=ANSWER")


def _reads_as_answer(game: Game, text: str) -> bool:
    try:
        parse_answer(game, text)
    except InputError as fault:
        return not isinstance(fault, AnswerSyntax)
    return True


def legal_rows(game: Game, rows: Iterable[tuple[Sequence[int], str]]) -> tuple[Row, ...]:
    """Pairs of question and answer from a program, checked and in their standard form."""
    try:
        pairs = [(question, answer) for question, answer in rows]
    except (TypeError, ValueError):
        raise InputError(f"expected pairs of question and answer, not {brief(rows)}") from None
    return tuple((legal_code(game, code), parse_answer(game, answer)) for code, answer in pairs)
