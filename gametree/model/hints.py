"""Wordle's hard mode: what the rows so far oblige a question to have.

Each question keeps the greens of every earlier row in place, and has each color at least as often
as any one row marked it green or yellow. Greys are free, and a yellow may stay where it was.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from gametree.model.code import Code, Row


@dataclass(frozen=True)
class Hints:
    greens: frozenset[tuple[int, int]] = frozenset()
    """Pegs with their colors."""
    colors: tuple[int, ...] = ()
    """In order, each as often as it is needed, green or not."""

    def after(self, *rows: Row) -> "Hints":
        greens, needed = set(self.greens), Counter(self.colors)
        for question, answer in rows:
            pegs = list(zip(range(len(question)), question, answer, strict=True))
            greens |= {(peg, color) for peg, color, mark in pegs if mark == "G"}
            needed |= Counter(color for _, color, mark in pegs if mark != "B")
        return Hints(frozenset(greens), tuple(sorted(needed.elements())))

    def relabeled(self, pegs: Sequence[int], colors: Sequence[int]) -> "Hints":
        """With peg i at pegs[i], and color x renamed to colors[x]."""
        greens = frozenset((pegs[peg], colors[color]) for peg, color in self.greens)
        return Hints(greens, tuple(sorted(colors[color] for color in self.colors)))

    def allow(self, question: Code) -> bool:
        return all(question[peg] == color for peg, color in self.greens) and all(
            question.count(color) >= self.colors.count(color) for color in self.colors
        )

    def as_marks(self, secret: Code) -> str:
        """The marks for which a secret that is left would give these same hints."""
        yellow = Counter(self.colors) - Counter(color for _, color in self.greens)
        marks = ""
        for peg, color in enumerate(secret):
            if (peg, color) in self.greens:
                marks += "G"
            else:
                marks += "Y" if yellow[color] > 0 else "B"
                yellow[color] -= 1
        return marks
