"""Wordle's hard mode: what the rows so far oblige a question to have.

Each question keeps the greens of every earlier row in place, and has each color at least as often
as any one row marked it green or yellow. Greys are free, and a yellow may stay where it was.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from gametree.errors import InputError
from gametree.game.codes import codes_of, listable
from gametree.game.rules import (
    Code,
    Game,
    Row,
    alphabet_of,
    code_text,
    feedback_of,
    has_guesses,
    is_identified,
    table_of,
)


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

    def ignored_by(self, game: Game, question: Code) -> str | None:
        """A sentence on the first hint that the question ignores, if it does."""
        name, word = alphabet_of(game).name, code_text(game, question)
        for peg, color in sorted(self.greens):
            if question[peg] != color:
                return f"{word} does not keep the green {name(color)} in place {peg + 1}"
        for color, times in Counter(self.colors).items():
            if question.count(color) < times:
                needed = name(color) if times == 1 else f"{name(color)} {times} times"
                return f"{word} does not have {needed}"
        return None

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


def require_marks(game: Game) -> None:
    if not feedback_of(game).has_hints:
        cause = f"{game.variant} has none: use --variant wordle, or --strategy consistent"
        cause = "a table has none" if table_of(game) else cause
        raise InputError(f"hard mode is a rule on Wordle's marks, and {cause}")


def require_guesses(game: Game) -> None:
    if not has_guesses(game):
        raise InputError(
            "consistent asks only possible secrets, and with the ending identify no secret is asked"
        )


def require_secret(game: Game, question: Code) -> None:
    """For the class consistent. On a board that is too large to list, each code is a secret."""
    require_guesses(game)
    if listable(game) and not codes_of(game).is_secret(question):
        asked = code_text(game, question)
        raise InputError(f"{asked} is no secret of the game, so consistent does not allow it")


class Position(list[int]):
    """The numbers of the secrets that are left, and in hard mode alone, the hints."""

    def __init__(self, secrets: Iterable[int], hints: Hints | None = None) -> None:
        super().__init__(secrets)
        self.hints = hints

    def part(self, game: Game, question: int, secrets: list[int]) -> "Position":
        """The position after a question, from some secrets that give it one answer."""
        if self.hints is None:
            return Position(secrets)
        codes = codes_of(game)
        row = codes.pegs[question], codes.answer(question, secrets[0])
        return Position(secrets, self.hints.after(row))

    def parts(self, game: Game, question: int) -> dict[str, "Position"]:
        """By answer, the winning one included."""
        codes = codes_of(game)
        parts = codes.split(codes.pegs[question], self)
        return {answer: self.part(game, question, part) for answer, part in parts.items()}

    def allows(self, game: Game, question: int, consistent: bool) -> bool:
        if consistent:
            return question in self
        if is_identified(game, len(self)):
            return False
        return self.hints is None or self.hints.allow(codes_of(game).pegs[question])

    def allowed(self, game: Game) -> list[int]:
        """The questions that the hints allow."""
        codes = codes_of(game)
        return [n for n in codes.questions if not self.hints or self.hints.allow(codes.pegs[n])]


def position_after(game: Game, rows: tuple[Row, ...], hard: bool) -> Position:
    """Raises InputError if no secret is left. Rows bind whether or not they kept to the rule."""
    return Position(codes_of(game).after(rows), Hints().after(*rows) if hard else None)
