"""The text that Wordle gives to share: a heading, and squares to which people add their words."""

import re
from collections.abc import Iterable, Iterator

from gametree.game.game import Game
from gametree.notation.cutter import RowCutter
from gametree.reading.sheet import Record
from gametree.text.letters import plain

_TAG = re.compile(r"#[^\W\d]\w*|https?://\S+")


def is_tags(line: str) -> bool:
    """Whether it has only links and hashtags."""
    return all(map(_TAG.fullmatch, line.split()))


def paired(game: Game, records: Iterable[Record]) -> Iterator[Record]:
    """Where words and marks have lines of their own, each pair becomes one line, in order."""
    run, words, marks = list[Record](), list[str](), list[tuple[int, str]]()
    for record in records:
        text = plain(record.line or "").strip().strip(",;")
        # Digits may be either, and are marks where a word waits for some.
        is_marks = game.notation.is_answer(text) and text.strip("-_*") != ""
        if is_marks and (len(words) > len(marks) or not game.notation.is_code(text)):
            marks.append((record.number, text))
        elif word := next(
            (
                w
                for w in (text, *RowCutter(game.notation).undressed(text))
                if game.notation.is_played(w)
            ),
            "",
        ):
            words.append(word)
        else:
            yield from (*_joined(game, run, words, marks), record)
            run, words, marks = [], [], []
            continue
        run.append(record)
    yield from _joined(game, run, words, marks)


def _joined(
    game: Game, run: list[Record], words: list[str], marks: list[tuple[int, str]]
) -> list[Record]:
    """Lines that do not pair up are left as they are, and so are named as faults or titles."""
    starts_with_word = not marks or run[0].number != marks[0][0]
    titles = int(
        starts_with_word and len(words) > len(marks) and not game.notation.is_code(words[0])
    )
    if len(words) - titles != len(marks):
        return run
    pairs = zip(words[titles:], marks, strict=True)
    return run[:titles] + [Record(n, [word, text], f"{word}={text}") for word, (n, text) in pairs]
