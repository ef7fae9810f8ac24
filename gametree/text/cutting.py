"""The ways to cut a typed code into pieces, whatever its colors are called."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator

ColorOf = Callable[[str], int | None]
_PAIRS = ("()", "[]", '""', "''", "“”", "``")
_MOST_PAIRS = 4


def unwrapped(text: str) -> str:
    """The text without one pair of brackets or quotes around it."""
    return text[1:-1].strip() if len(text) > 1 and text[0] + text[-1] in _PAIRS else text


def separated(text: str) -> Iterator[list[str]]:
    """Cuts at separators, most leniently last. Symbols may hold spaces, quotes or brackets."""
    for _ in range(_MOST_PAIRS):
        yield [piece.strip() for piece in text.split(",")]
        yield text.split()
        yield [piece.strip() for piece in re.split(r"[,;\t]", text)]
        yield re.split(r"[\s,;|]+", text)
        if unwrapped(text) == text:
            break
        text = unwrapped(text)
    text = re.sub(r"(?<=[0-9])\.0(?![0-9.])", "", text)  # A spreadsheet's 1.0
    text = re.sub(r"(?<=\S)( [-–] |[-–](?=\S))", " ", text)
    yield [piece.strip("'\"") for piece in re.split(r"[\s,;|]+", text) if piece]


class RunTogether:
    """A word as names of colors with nothing between them. None is longer than `longest`."""

    def __init__(self, word: str, longest: int, color_of: ColorOf) -> None:
        self._steps: list[list[tuple[int, int]]] = [[] for _ in range(len(word) + 1)]
        self._fewest = [math.inf] * len(word) + [0]
        self._most = [-math.inf] * len(word) + [0]
        """How many pegs the rest of the word can be, from each place."""
        for start in reversed(range(len(word))):
            for end in range(start + 1, min(len(word), start + longest) + 1):
                if self._most[end] >= 0 and (color := color_of(word[start:end])) is not None:
                    self._steps[start].append((end, color))
                    self._fewest[start] = min(self._fewest[start], self._fewest[end] + 1)
                    self._most[start] = max(self._most[start], self._most[end] + 1)

    def codes(self, pegs: int) -> Iterator[tuple[int, ...]]:
        """Those of so many pegs that spell the word. If there are two or more, it gives two."""
        code = [0] * (pegs + 1)
        pending = [(0, 0, 0)]
        visits = Counter[tuple[int, int]]()
        while pending:
            start, done, color = pending.pop()
            code[done] = color
            visits[start, done] += 1
            if visits[start, done] > 2:
                continue
            if not self._fewest[start] <= pegs - done <= self._most[start]:
                continue
            if done == pegs:
                yield tuple(code[1:])
            pending += [(end, done + 1, following) for end, following in self._steps[start]]
