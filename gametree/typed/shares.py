"""The text that Wordle gives to share: a heading, and squares to which people add their words."""

import re
from collections.abc import Iterable, Iterator

from gametree.game.rules import Game
from gametree.text.cells import is_filler
from gametree.text.letters import plain
from gametree.typed.answers import SQUARES
from gametree.typed.rows import is_answer, is_code, is_played, undressed

Line = tuple[int, str]
"""A line's number and its text."""

_HEADING = re.compile(r"#?[^\W\d].{0,60}? [0-9xX]{1,2}/[0-9]{1,2}\*?( .{0,40})?")
_TAG = re.compile(r"#[^\W\d]\w*|https?://\S+")


def is_heading(line: str) -> bool:
    """
    >>> is_heading("Wordle 1,234 3/6*"), is_heading("Wordle 1,234 ⬛🟩 3/6")
    (True, False)
    """
    return bool(_HEADING.fullmatch(plain(line).strip())) and set(line).isdisjoint(SQUARES)


def is_tags(line: str) -> bool:
    """Whether it has only links and hashtags."""
    return all(map(_TAG.fullmatch, line.split()))


def paired(game: Game, lines: Iterable[Line]) -> Iterator[Line]:
    """Where words and marks have lines of their own, each pair becomes one line, in order."""
    run: list[Line] = []
    words: list[str] = []
    marks: list[Line] = []
    for number, line in lines:
        text = plain(line).strip().strip(",;")
        if is_filler(line):
            continue
        # Digits may be either, and are marks where a word waits for some.
        is_marks = is_answer(game, text) and text.strip("-_*") != ""
        if is_marks and (len(words) > len(marks) or not is_code(game, text)):
            marks.append((number, text))
        elif word := next((w for w in (text, *undressed(game, text)) if is_played(game, w)), ""):
            words.append(word)
        else:
            yield from _joined(game, run, words, marks)
            yield number, line
            run, words, marks = [], [], []
            continue
        run.append((number, line))
    yield from _joined(game, run, words, marks)


def _joined(game: Game, run: list[Line], words: list[str], marks: list[Line]) -> list[Line]:
    """Lines that do not pair up are left as they are, and so are named as faults or titles."""
    starts_with_word = not marks or run[0][0] != marks[0][0]
    titles = int(starts_with_word and len(words) > len(marks) and not is_code(game, words[0]))
    if len(words) - titles != len(marks):
        return run
    pairs = zip(words[titles:], marks, strict=True)
    return run[:titles] + [(number, f"{word}={answer}") for word, (number, answer) in pairs]
