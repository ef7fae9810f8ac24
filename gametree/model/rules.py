"""Rules are four facts: the secrets, the questions, an answer for each pair, and an ending.

A board of pegs or a table gives them. For the core, they are stated again in native/rules/.
"""

import abc
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from random import Random
from typing import Any

from gametree.model.code import Code, CodeList, Row
from gametree.model.codes import Codes
from gametree.model.ending import GUESS
from gametree.model.feedback import Feedback
from gametree.model.value import Number, Value
from gametree.model.weights import EQUAL, Weights

ALL = "all"
"""For `questions`: any colors at any pegs."""


class Rules(Value, abc.ABC):
    """What is not abstract holds for rules with no pegs, or no secrets that are alike."""

    variant: str
    ending = GUESS
    p = c = 0
    secrets: CodeList | None = None
    """A list that says which codes are secrets. The real game may have others."""
    questions: CodeList | str | None = None
    """Those beyond the secrets."""
    no_leading_zero = blanks = False
    is_key = False
    """Whether it has goals, costs or several answers to a cell, and so a search of its own."""

    @property
    @abc.abstractmethod
    def feedback(self) -> Feedback: ...

    @property
    @abc.abstractmethod
    def digest(self) -> str:
        """The same for rules that make the same game. The cache has it in its keys."""

    @property
    @abc.abstractmethod
    def outline(self) -> dict[str, int | str]:
        """What a file or a graph says of them first."""

    @property
    def classes(self) -> tuple[str, ...]:
        """Of strategies with a whole memory: those that these rules give a meaning."""
        return ("any", "consistent", "hard")[: 2 - self.ending.naming + self.feedback.has_hints]

    @property
    def repeats(self) -> bool:
        """Whether a secret may hold a color more than once."""
        return False

    @property
    def own_palettes(self) -> bool:
        """Whether renaming each peg's colors on their own keeps the answers."""
        return (self.repeats or self.questions == ALL) and self.feedback.only_in_place

    @property
    def any_colors(self) -> bool:
        """Whether any colors, and blanks if there are any, may be asked at any pegs."""
        is_free = self.repeats and not self.secrets and not self.no_leading_zero
        return is_free or self.questions == ALL

    @property
    def is_whole(self) -> bool:
        """Whether the secrets and questions are just all codes of a variant."""
        return False

    @property
    def listable(self) -> bool:
        """Whether they are within the size limit of exact searches and of verification."""
        return True

    @property
    def codes(self) -> Codes:
        """For rules that are listable."""
        return _numbered(self)

    @abc.abstractmethod
    def numbered(self) -> Codes:
        """`codes`, made anew."""

    # ---- Questions

    @property
    @abc.abstractmethod
    def question_count(self) -> int: ...

    @abc.abstractmethod
    def may_ask(self, code: Code) -> bool: ...

    def score(self, question: Code, secret: Code) -> str:
        return self.feedback.score(question, secret)

    def scores(self, question: Code, secret: Code) -> list[str]:
        """Each answer that the secret may give."""
        return [self.score(question, secret)]

    @property
    def has_costs(self) -> bool:
        return False

    @property
    def has_several(self) -> bool:
        """Whether some secret may give a question several answers."""
        return False

    def cost(self, questions: Iterable[Code]) -> Number:
        """Of them all together."""
        return sum(1 for _ in questions)

    @property
    def least_cost(self) -> Number:
        return 1

    def unit(self, weights: Weights | None) -> Number:
        """What a search multiplies a worst case by, or a total with these weights, so that it is
        a whole number."""
        return 1

    def as_numbers(self, question: Code) -> tuple[int, ...]:
        return question

    def from_numbers(self, numbers: tuple[int, ...]) -> Code:
        return numbers

    # ---- Secrets

    @property
    @abc.abstractmethod
    def distinct_secrets(self) -> int:
        """Their number, where those that no question tells apart count as one."""

    @property
    def size(self) -> int:
        """Their number."""
        return self.distinct_secrets

    @abc.abstractmethod
    def each_secret(self) -> Iterator[Code]:
        """The distinct ones, in order. They need not be listable."""

    def may_be_secret(self, code: Code) -> bool:
        """Whether it could be on a list of secrets."""
        return False

    def names(self, secret: Code) -> list[Code]:
        """This secret, and those that no question tells from it."""
        return [secret]

    def namesakes(self, name: Code) -> list[Code]:
        """The secrets that stand under this name in their file."""
        return [name]

    def goals_of(self, names: Iterable[Code]) -> Sequence[Any]:
        """What is to be found of these secrets, without doubles."""
        return list(names)

    def count(self, secrets: Collection[Code]) -> int:
        """How many secrets these stand for."""
        return len(secrets)

    @property
    def plain_weights(self) -> Weights:
        """Those that a total goes by if none are given."""
        return EQUAL

    def random_secret(self, rng: Random) -> Code:
        return self.codes.pegs[rng.choice(self.codes.secrets)]

    def unlisted(self, rows: Sequence[Row]) -> list[Code]:
        """The listed questions that fit all rows and could be the secret, were they on its list."""
        return []

    # ---- The ending

    def can_win(self, question: Code) -> bool:
        """Whether it wins against some secret, which the lists may lack."""
        return True

    def is_named(self, code: Code) -> bool:
        """Whether it is only named at the end, and not asked: a secret, or a key's goals."""
        return False

    def end_after(self, rows: Sequence[Row]) -> Code | None:
        """What is named, if the rows end the game without a win."""
        return None

    def is_over(self, rows: Sequence[Row]) -> bool:
        return bool(self.end_after(rows) or (rows and rows[-1][1] == self.feedback.win))


@lru_cache(maxsize=3)
def _numbered(rules: Rules) -> Codes:
    """They are large, so only those of the latest games are kept."""
    return rules.numbered()
