"""Codes as text, as we write them and as people type them."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Protocol

from gametree.game.errors import InputError, brief
from gametree.game.symbols import characters, folded

Code = tuple[int, ...]
Row = tuple[Code, str]
"""A question and its answer."""
BLANK = "_"
"""An empty peg. Its number is one more than the last color's."""
_PAIRS = ("()", "[]", '""', "''", "“”", "``")


class Board(Protocol):
    """What spelling needs of a game."""

    @property
    def p(self) -> int: ...
    @property
    def c(self) -> int: ...
    @property
    def symbols(self) -> Sequence[str]: ...
    @property
    def blanks(self) -> bool: ...


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def unwrapped(text: str) -> str:
    """The text without one pair of brackets or quotes around it."""
    return text[1:-1].strip() if len(text) > 1 and text[0] + text[-1] in _PAIRS else text


def code_text(game: Board, code: Code) -> str:
    gap = _gap(tuple(game.symbols)) if game.symbols else "" if game.c <= 10 else " "
    return gap.join(color_name(game, color) for color in code)


def color_name(game: Board, color: int) -> str:
    if game.blanks and color == game.c:
        return BLANK
    return game.symbols[color] if 0 <= color < len(game.symbols) else str(color)


@lru_cache(maxsize=4)
def _gap(names: tuple[str, ...]) -> str:
    if all(len(characters(name)) == 1 for name in names) and characters("".join(names)) == list(
        names
    ):
        return ""
    return ", " if any(" " in name for name in names) else " "


@lru_cache(maxsize=4)
def _numbers(names: tuple[str, ...]) -> dict[str, int]:
    return {folded(name): color for color, name in enumerate(names)}


def play_text(game: Board, rows: Iterable[Row]) -> str:
    return ", ".join(f"{code_text(game, question)}={answer}" for question, answer in rows)


def parse_colors(game: Board, text: str) -> Code:
    """The colors that the text spells, whether or not the rules allow them.

    >>> from gametree import Game
    >>> game = Game("classic", 4, 6, symbols="RGBYOP")
    >>> {parse_colors(game, text) for text in ("rrgb", "R R G B", "(r, r, g, b)")}
    {(0, 0, 1, 2)}
    """
    colors = _numbers(tuple(game.symbols))

    def color_of(word: str) -> int | None:
        if game.blanks and word == BLANK:
            return game.c
        if colors:
            return colors.get(word)
        return int(word) if re.fullmatch("0|[1-9][0-9]{0,8}", word) and int(word) < game.c else None

    letters = list(map(folded, characters(text.strip())))
    single = colors and not _gap(tuple(game.symbols))
    readings = [letters] * bool(single) + list(_readings(folded(text)))
    for words in readings:
        code = tuple(color for word in words if (color := color_of(word)) is not None)
        if len(code) == len(words) == game.p:
            return code
    longest = max(map(len, colors or [str(game.c - 1)]))
    for word in dict.fromkeys(words[0] for words in readings if len(words) == 1):
        found = list(islice(_run_together(word, game.p, longest, color_of), 2))
        if len(found) > 1:
            raise InputError(f"{brief(text)} is ambiguous: put spaces between the colors")
        if found:
            return found[0]
    words = readings[-1]
    words = list(words[0]) if len(words) == longest == 1 else words
    raise InputError(f"{brief(text)} is no code: {_why_not(game, words, color_of)}")


def _readings(text: str) -> Iterator[list[str]]:
    """Ways to cut a code into words. Symbols may themselves hold spaces, quotes or brackets."""
    while True:
        for gap in (r"\s*,\s*", r"\s+", r"\s*[,;\t]\s*", r"[\s,;|]+"):
            yield re.split(gap, text)
        if unwrapped(text) == text:
            break
        text = unwrapped(text)
    text = re.sub(r"(?<=[0-9])\.0(?![0-9.])", "", text)  # A spreadsheet's 1.0
    text = re.sub(r"(?<=\S)( [-–] |[-–](?=\S))", " ", text)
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


def _why_not(game: Board, words: list[str], color_of: Callable[[str], int | None]) -> str:
    unknown = [word for word in words if color_of(word) is None]
    if not unknown:
        short = len(words) < game.p and "".join(words).isdigit() and words[0] != "0"
        hint = "; a spreadsheet may have dropped leading zeros" * (
            short and color_of("0") is not None
        )
        return f"it has {counted(len(words), 'peg')}, not {game.p}{hint}"
    if game.symbols:
        names = game.symbols if game.c <= 12 else (*game.symbols[:3], "...", game.symbols[-1])
        return f"{brief(unknown[0])} is not one of {', '.join(names)}"
    if str(game.c) in unknown:
        hint = f"; if yours count from 1, add --symbols 1-{game.c}"
    else:
        hint = "" if unknown[0].isdigit() else "; --symbols gives the colors other names"
    return f"the colors are 0 to {game.c - 1}, not {brief(unknown[0])}{hint}"
