"""All codes of a game that is small enough to list, and how a question splits them.

This is plain Python, so that a short run need not wait for numpy.
"""

import abc
import bisect
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from gametree.model.code import Code, Row
from gametree.model.ending import GUESS
from gametree.model.feedback import Feedback
from gametree.model.value import Number

if TYPE_CHECKING:
    from gametree.model.arrays import Numbers
    from gametree.model.cells import Cells

Parts = dict[str, list[int]]
"""The secrets that give each answer."""


class Codes(abc.ABC):
    """The questions, and then any secrets that are none. A code's place in `pegs` is its number."""

    pegs: list[Code]
    questions: range
    secrets: list[int]
    """The numbers of those that may be the secret."""
    number: Callable[[Code], int]
    """The number of a question."""
    feedback: Feedback
    ending = GUESS

    _trail: tuple[tuple[Row, Parts], ...] = ()
    """The rows that were last followed from the start, each with the parts of its question."""

    @property
    @abc.abstractmethod
    def array(self) -> "Numbers":
        """The codes for numpy, one a row."""

    @property
    @abc.abstractmethod
    def cells(self) -> "Cells":
        """All answers. Raises InputError if they are too many."""

    def count(self, secrets: Sequence[int]) -> int:
        """How many secrets they stand for, with those that are like them."""
        return len(secrets)

    def end(self, secrets: Sequence[int]) -> Code | None:
        """What is named, if the game is over with these secrets left, though none was asked."""
        return self.pegs[secrets[0]] if self.ending.is_over(len(secrets)) else None

    def shares(self, secrets: Sequence[int]) -> Sequence[Number] | None:
        """How much of each one's weight gets here, unless that is all of it."""
        return None

    def is_secret(self, question: Code) -> bool:
        number = self.number(question)
        place = bisect.bisect_left(self.secrets, number)
        return self.secrets[place : place + 1] == [number]

    def each_secret(self) -> Iterator[Code]:
        return map(self.pegs.__getitem__, self.secrets)

    def winners(self, secrets: Sequence[int]) -> Sequence[int]:
        """The questions that win one of these secrets. Either all can be asked, or none."""
        return secrets if secrets[0] in self.questions else ()

    def sure_question(self, secrets: Sequence[int]) -> int:
        """One that is sure to rule out one of the secrets, or else the only secret."""
        if self.winners(secrets) or len(secrets) == 1:
            return secrets[0]
        one, other = secrets[:2]
        return next(q for q in self.questions if self.answer(q, one) != self.answer(q, other))

    def answer(self, question: int, secret: int) -> str:
        """The answer between two numbered codes."""
        return self.feedback.score(self.pegs[question], self.pegs[secret])

    def split(self, question: Code, secrets: Sequence[int]) -> Parts:
        """For any question that may have been played."""
        parts: Parts = {}
        score = self.feedback.score
        for secret in secrets:
            parts.setdefault(score(question, self.pegs[secret]), []).append(secret)
        return parts

    def fitting(self, rows: Iterable[Row], among: list[int] | None = None) -> list[int]:
        """The secrets that fit all rows, which may be none."""
        if among is None:
            trail = self.follow(rows)
            if not trail:
                return self.secrets
            (_, answer), parts = trail[-1]
            return parts.get(answer, [])
        for question, answer in dict.fromkeys(rows):
            among = self.split(question, among).get(answer, [])
        return among

    def follow(self, rows: Iterable[Row]) -> tuple[tuple[Row, Parts], ...]:
        """Each distinct row, with the parts that its question makes of the secrets left by then.

        One game is mostly followed many times, to one row or another. So the parts are kept, and
        must not be changed.
        """
        known, trail, secrets = self._trail, [], self.secrets
        for place, row in enumerate(dict.fromkeys(rows)):
            if place < len(known) and known[place][0][0] == row[0]:
                earlier, parts = known[place]
                known = known if earlier == row else known[: place + 1]
            else:
                known, parts = (), self.split(row[0], secrets)
                if len(parts) == 1:  # Many rows that tell nothing then take no more memory.
                    parts = dict.fromkeys(parts, secrets)
            trail.append((row, parts))
            secrets = parts.get(row[1], [])
        if not known:
            self._trail = tuple(trail)
        return tuple(trail)
