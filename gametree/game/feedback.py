"""The kinds of answer. Other code asks a game's feedback for what it needs, not for its kind."""

import abc
import operator
from collections import Counter
from collections.abc import Sequence
from typing import Any

from gametree.game.alphabet import Code


class Feedback(abc.ABC):
    """How a question is answered, for codes of p pegs. An answer is text."""

    kernel: str | None = None
    """What the core and certificates call it. Without a name, they get a table of its answers."""
    has_guesses = True
    """Whether the game ends when the secret is asked, and not as soon as it alone is left."""
    has_hints = False
    """Whether an answer tells something of each peg, which hard mode makes binding."""
    has_hits = False
    """Whether it counts the shared colors, which are the same for all orders of a question's."""
    only_in_place = False
    """Whether it compares each peg with its own place alone."""
    has_counts = False
    """Whether it is written as counts of black and white pegs."""
    objective = "worst"
    """What players of the game mostly go by."""
    usual_limit: int | None = None
    """The questions that the real game allows."""

    legend = ""
    """What its answers mean, for the one who gives them. It may have {peg}."""
    explanation = ""
    """The same for the one who gets them."""
    example: str | None = None
    """An answer, for messages to show. With counts, that depends on the board."""

    win = "win"
    win_number: int
    """It is the highest."""

    def __init__(self, p: int) -> None:
        self.p = p

    @abc.abstractmethod
    def score(self, question: Code, secret: Code) -> str: ...

    @abc.abstractmethod
    def number(self, question: Code, answer: str) -> int:
        """The number of an answer in a certificate."""


def answer_pegs(answer: str) -> tuple[int, int]:
    """The black and white pegs in such as 1B2W or 1B. A yes counts as one black."""
    if answer in ("yes", "no"):
        return int(answer == "yes"), 0
    black, _, white = answer.partition("B")
    return int(black), int(white[:-1] or 0)


class PegCounts(Feedback):
    """The literature's answers, which follow from the numbers of black and white pegs."""

    def __init__(self, p: int) -> None:
        super().__init__(p)
        self.win = self.text(p, 0)
        self.win_number = self.number((), self.win)

    @abc.abstractmethod
    def text(self, black: int, white: int) -> str: ...

    def score(self, question: Code, secret: Code) -> str:
        black = sum(map(operator.eq, question, secret))
        hits = (Counter(question) & Counter(secret)).total() if self.has_hits else black
        return self.text(black, hits - black)


class BlackWhite(PegCounts):
    kernel, has_hits, has_counts = "black-white", True, True
    legend = (
        "1B2W means 1 black peg (right color, right place) "
        "and 2 white pegs (right color, wrong place)."
    )
    explanation = (
        "B counts your pegs that have the right color in the right place, and W "
        "those that have a color of the secret in the wrong place."
    )

    def text(self, black: int, white: int) -> str:
        return f"{black}B{white}W"

    def number(self, question: Code, answer: str) -> int:
        black, white = answer_pegs(answer)
        return (black + white) * (black + white + 1) // 2 + black


class Black(PegCounts):
    kernel, only_in_place, has_counts = "black", True, True
    legend = "1B means 1 black peg (right color, right place)."
    explanation = "B counts your pegs that have the right color in the right place."

    def text(self, black: int, white: int) -> str:
        return f"{black}B"

    def number(self, question: Code, answer: str) -> int:
        return answer_pegs(answer)[0]


class YesNo(PegCounts):
    kernel, only_in_place = "yes-no", True
    legend = "Answer yes if some pegs are in the right place, no if none is, and win if all are."
    explanation = "It is yes if any of your pegs has the right color in the right place."

    def text(self, black: int, white: int) -> str:
        return "win" if black == self.p else "yes" if black else "no"

    def number(self, question: Code, answer: str) -> int:
        return ("no", "yes", "win").index(answer)


class Marks(Feedback):
    """Wordle's."""

    kernel, has_hints, objective, usual_limit = "marks", True, "average", 6
    legend = "G is green (right place), Y is yellow (elsewhere), and B is grey (neither)."
    explanation = "G marks a {peg} that is in place, Y one that belongs elsewhere, and B neither."

    def __init__(self, p: int) -> None:
        self.p, self.win, self.win_number = p, "G" * p, 3**p - 1
        self.example = ("GY" if p > 2 else "G").ljust(p, "B")

    def score(self, question: Code, secret: Code) -> str:
        """Y is given from the left, while the secret has unmatched pegs of that color."""
        unmatched = [own for asked, own in zip(question, secret, strict=True) if asked != own]
        answer = ""
        for asked, own in zip(question, secret, strict=True):
            if asked == own:
                answer += "G"
            elif asked in unmatched:
                unmatched.remove(asked)
                answer += "Y"
            else:
                answer += "B"
        return answer

    def number(self, question: Code, answer: str) -> int:
        return marks_number(answer)


def marks_number(answer: str) -> int:
    """The marks as digits in base 3, lowest first, as the core and numpy count them."""
    return sum("BYG".index(mark) * 3**peg for peg, mark in enumerate(answer))


class Count(Feedback):
    """An answer that is one number from 0 to p. Only the secret itself wins."""

    example = "1"

    def __init__(self, p: int) -> None:
        self.p, self.win_number = p, p + 1

    @staticmethod
    @abc.abstractmethod
    def count(question: Sequence[Any], secret: Sequence[Any]) -> Any:
        """The colors may also be arrays of numpy, and it then counts for many pairs at once."""

    def score(self, question: Code, secret: Code) -> str:
        return self.win if question == secret else str(self.count(question, secret))

    def number(self, question: Code, answer: str) -> int:
        return self.win_number if answer == self.win else int(answer)


class SharedPegs(Count):
    """Jotto's."""

    legend = explanation = "The answer is how many {peg}s the two share, wherever they stand."

    @staticmethod
    def count(question: Sequence[Any], secret: Sequence[Any]) -> Any:
        """A secret's peg is shared if the question has more of its color than the earlier pegs."""
        return sum(
            sum(asked == color for asked in question) > sum(own == color for own in secret[:peg])
            for peg, color in enumerate(secret)
        )
