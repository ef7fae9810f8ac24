"""The kinds of answer. Other code asks a game's feedback for what it needs, not for its kind.

Each kind scores in plain Python, and in numpy for many codes at once. That loads on first use.
"""

import abc
import operator
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from gametree.model.code import Code

if TYPE_CHECKING:
    from gametree.model.arrays import Numbers


class Feedback(abc.ABC):
    """How a question is answered."""

    kernel: str | None = None
    """What the core and certificates call it. Without a name, they get a table of its answers."""
    has_hints = False
    """Whether an answer tells something of each peg, which hard mode makes binding."""
    has_hits = False
    """Whether it counts the shared colors, which are the same for all orders of a question's."""
    only_in_place = False
    """Whether it compares each peg with its own place alone."""
    has_counts = False
    """Whether it tells the number of black pegs."""
    is_classical = False
    """Whether it follows from the black and white pegs, as all answers in the literature do."""
    objective = "worst"
    """What players of the game mostly go by."""
    usual_limit: int | None = None
    """The questions that the real game allows."""

    win: str

    @cached_property
    def win_number(self) -> int:
        """It is the highest."""
        return self.number((), self.win)

    @property
    def is_tabulated(self) -> bool:
        return self.kernel is None

    @abc.abstractmethod
    def score(self, question: Code, secret: Code) -> str: ...

    @abc.abstractmethod
    def number(self, question: Code, answer: str) -> int:
        """The number of an answer, as in a certificate."""

    @abc.abstractmethod
    def numbers(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        """That for each question (a row) and secret (a column). Both are given as rows."""


class PegFeedback(Feedback):
    """For codes of p pegs."""

    def __init__(self, p: int) -> None:
        self.p = p
        self.win = self.score((0,) * p, (0,) * p)

    def _blacks(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        import numpy as np

        black = np.zeros((len(questions), len(secrets)), dtype=np.uint8)
        for peg in range(self.p):
            black += questions[:, peg, None] == secrets[:, peg]
        return black


def answer_pegs(answer: str) -> tuple[int, int]:
    """The black and white pegs in such as 1B2W or 1B. A yes counts as one black."""
    if answer in ("yes", "no"):
        return int(answer == "yes"), 0
    black, _, white = answer.partition("B")
    return int(black), int(white[:-1] or 0)


class PegCounts(PegFeedback):
    is_classical = True

    @abc.abstractmethod
    def answer(self, black: int, white: int) -> str: ...

    def score(self, question: Code, secret: Code) -> str:
        black = sum(map(operator.eq, question, secret))
        hits = (Counter(question) & Counter(secret)).total() if self.has_hits else black
        return self.answer(black, hits - black)


class BlackWhite(PegCounts):
    kernel, has_hits, has_counts = "black-white", True, True

    def answer(self, black: int, white: int) -> str:
        return f"{black}B{white}W"

    def number(self, question: Code, answer: str) -> int:
        black, white = answer_pegs(answer)
        return (black + white) * (black + white + 1) // 2 + black

    def numbers(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        import numpy as np

        numbers = self._blacks(questions, secrets)
        hits = np.zeros_like(numbers)
        # A secret's peg is a hit if the question has more of its color than the earlier pegs have.
        for peg, colors in enumerate(secrets.T.copy()):
            asked = np.zeros_like(numbers)
            for column in questions.T:
                asked += (column[:, None] == colors).view(np.uint8)
            hits += asked > (secrets[:, :peg] == colors[:, None]).sum(axis=1, dtype=np.uint8)
        return numbers + hits * (hits + 1) // 2


class Black(PegCounts):
    kernel, only_in_place, has_counts = "black", True, True

    def answer(self, black: int, white: int) -> str:
        return f"{black}B"

    def number(self, question: Code, answer: str) -> int:
        return answer_pegs(answer)[0]

    def numbers(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        return self._blacks(questions, secrets)


class YesNo(PegCounts):
    kernel, only_in_place = "yes-no", True

    def answer(self, black: int, white: int) -> str:
        return "win" if black == self.p else "yes" if black else "no"

    def number(self, question: Code, answer: str) -> int:
        return ("no", "yes", "win").index(answer)

    def numbers(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        black = self._blacks(questions, secrets)
        return (black > 0).view("u1") + (black == self.p)


class Marks(PegFeedback):
    """Wordle's."""

    kernel, has_hints, objective, usual_limit = "marks", True, "average", 6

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
        """The marks as digits in base 3, lowest first."""
        return sum("BYG".index(mark) * 3**peg for peg, mark in enumerate(answer))

    def numbers(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        import numpy as np

        asked, own = questions.T[:, :, None], secrets.T.copy()
        missed = [question != secret for question, secret in zip(asked, own, strict=True)]
        numbers = np.zeros(missed[0].shape, dtype=np.uint16)
        for peg, color in enumerate(asked):
            unmatched = np.zeros(numbers.shape, dtype=np.int8)
            for other, open_peg in enumerate(missed):
                unmatched += open_peg & (color == own[other])
                if other < peg:
                    unmatched -= open_peg & (color == asked[other])
            numbers += np.where(missed[peg], unmatched > 0, np.uint16(2)) * np.uint16(3**peg)
        return numbers


class Count(PegFeedback):
    """An answer that is one number from 0 to p. Only the secret itself wins."""

    @staticmethod
    @abc.abstractmethod
    def count(question: Sequence[Any], secret: Sequence[Any]) -> Any:
        """The colors may also be arrays of numpy, and it then counts for many pairs at once."""

    def score(self, question: Code, secret: Code) -> str:
        return "win" if question == secret else str(self.count(question, secret))

    def number(self, question: Code, answer: str) -> int:
        return self.p + 1 if answer == self.win else int(answer)

    def numbers(self, questions: "Numbers", secrets: "Numbers") -> "Numbers":
        numbers = self.count(list(questions.T[:, :, None]), list(secrets.T.copy())).astype("u1")
        numbers[self._blacks(questions, secrets) == self.p] = self.win_number
        return numbers


class SharedPegs(Count):
    """Jotto's."""

    @staticmethod
    def count(question: Sequence[Any], secret: Sequence[Any]) -> Any:
        """A secret's peg is shared if the question has more of its color than the earlier pegs."""
        return sum(
            sum(asked == color for asked in question) > sum(own == color for own in secret[:peg])
            for peg, color in enumerate(secret)
        )
