"""A game that is a table: its secrets, its questions, and an answer for each pair.

A code of such a game is its name, where other games have a tuple of colors.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError, brief, some
from gametree.game.alphabet import Code
from gametree.game.cells import Cells
from gametree.game.feedback import Feedback
from gametree.text.letters import folded
from gametree.text.naming import cell_text, in_reading_order, text_of, tidied


class Names:
    """Finds the name that some text means. Where that is clear, letter case does not count."""

    def __init__(self, names: Iterable[str], others: Mapping[str, str] | None = None) -> None:
        """`others` has further names, each with the one that it stands for."""
        self._exact = {name: name for name in names} | dict(others or {})

    def find(self, given: object) -> Any:
        """None if there is no such name."""
        text = text_of(given)
        if text not in self._exact:
            text = tidied(text)
        return self._exact.get(text) or self._loose.get(_loosely(text))

    def nearest(self, given: object) -> str:
        """The end of a sentence, for text that is no name."""
        import difflib

        names = list(self._exact)
        if len(names) <= 12:
            return f"choose from {', '.join(names)}"
        near = difflib.get_close_matches(text_of(given)[:100], names[:20_000])
        return (
            f"the nearest {'is' if len(near) == 1 else 'are'} {some(near)}"
            if near
            else (f"it has {some(names, 6)}")
        )

    @cached_property
    def _loose(self) -> dict[str, str | None]:
        found: dict[str, str | None] = {}
        for text, name in self._exact.items():
            key = _loosely(text)
            found[key] = name if found.get(key, name) == name else None
        return found


def _loosely(text: str) -> str:
    return " ".join(folded(text).split())


@dataclass(frozen=True, eq=False, repr=False)
class Table(Feedback):
    ending: str
    questions: Sequence[str]
    secrets: Sequence[str]
    """In the order of the rows. With guesses, that is also their order among the questions."""
    merged: Mapping[str, str]
    """The secrets that no question tells from an earlier one, each with that one."""
    cells: Cells
    """Each question numbers its own answers, in the order of their texts."""
    texts: Sequence[str]
    """Of all answers but the win, in order."""
    places: NDArray[np.uint32]
    """For one question after another, the places of its answers among `texts`."""
    starts: NDArray[np.intp]
    """Where each question's start in `places`, and then the end."""
    winning_cells: Sequence[str]
    """With guesses, what stands where each secret is asked. The answer there is `win`."""
    win: str
    counts_alike: bool = True
    """Whether those in `merged` count in a mean. In files up to version 4, they do not."""

    def __post_init__(self) -> None:
        vars(self).update(
            p=0,
            has_guesses=self.ending == "guess",
            win_number=self.cells.win,
            example=(*self.answers_to(0), self.win)[0],
        )

    @cached_property
    def _columns(self) -> dict[Any, int]:
        return {name: number for number, name in enumerate(self.questions)}

    @cached_property
    def _rows(self) -> dict[Any, int]:
        return {name: number for number, name in enumerate(self.secrets)}

    @cached_property
    def digest(self) -> str:
        """The same for tables that make the same game."""
        names = self.ending, self.questions, self.secrets, sorted(self.merged.items()), self.texts
        digest = hashlib.sha256(json.dumps([*names, self.win]).encode())
        for numbers in (self.cells.padded, self.places, self.starts.astype(np.uint32)):
            digest.update(numbers.astype(numbers.dtype.newbyteorder("<"), copy=False).data)
        return digest.hexdigest()[:32]

    # ---- Numbers. The questions have the first. Without guesses, the secrets have the next ones.

    def codes(self) -> list[Code]:
        return cast(list[Code], [*self.questions, *(() if self.has_guesses else self.secrets)])

    def column(self, question: Code) -> int:
        return self._columns[question]

    def secret_numbers(self) -> list[int]:
        if self.has_guesses:
            return [self._columns[secret] for secret in self.secrets]
        return list(range(len(self.questions), len(self.questions) + len(self.secrets)))

    @cached_property
    def row_of_code(self) -> NDArray[np.intp]:
        numbers = self.secret_numbers()
        rows = np.zeros(numbers[-1] + 1, np.intp)
        rows[numbers] = np.arange(len(numbers))
        return rows

    # ---- Answers

    def score(self, question: Code, secret: Code) -> str:
        column = self._columns[question]
        number = self.cells.padded.item(self._rows[secret], column)
        if number == self.win_number:
            return self.win
        return self.texts[self.places.item(self.starts.item(column) + number)]

    def number(self, question: Code, answer: str) -> int:
        if answer == self.win:
            return self.win_number
        return self.answers_to(self._columns[question]).index(answer)

    def answers_to(self, column: int) -> list[str]:
        """Without the win."""
        places = self.places[self.starts[column] : self.starts[column + 1]]
        return [self.texts[place] for place in places.tolist()]

    # ---- Reading names. These raise InputError.

    def is_question(self, code: Code) -> bool:
        return code in self._columns

    def is_secret(self, code: Code) -> bool:
        return code in self._rows

    def question(self, given: object) -> Code:
        return self._found(self.question_names, given, "question")

    def secret(self, given: object) -> Code:
        return self._found(self._secret_names, given, "secret")

    def code(self, given: object) -> Code:
        """A question or a secret."""
        exact = isinstance(given, str) and (given in self._columns or given in self._rows)
        return (
            cast(Code, given)
            if exact
            else (
                self.question_names.find(given)
                or self._secret_names.find(given)
                or self.question(given)
            )
        )

    def answer(self, given: object, question: Code | None = None) -> str:
        """One that the question can get, or without a question, any of the table's."""
        names = self._answer_names if question is None else self._own_names(question)
        if answer := names.find(cell_text(given) or ascii(given)):
            return str(answer)
        place = "in the table" if question is None else f"to {question}"
        raise InputError(f"{brief(given)} is no answer {place}: {names.nearest(given)}")

    def offered(self, question: Code) -> list[str]:
        """All answers that the question can get, as a reader would sort them."""
        answers = sorted(self.answers_to(self._columns[question]), key=in_reading_order)
        return answers + [self.win] * (self.has_guesses and self.is_secret(question))

    def names(self, secret: Code) -> list[Code]:
        """This secret, and those that no question tells from it."""
        return [secret, *self._others.get(secret, [])]

    def count(self, secret: Code) -> int:
        """How many secrets it stands for."""
        return 1 + len(self._others.get(secret, ())) * self.counts_alike

    def _found(self, names: Names, given: object, what: str) -> Code:
        if (name := names.find(given)) is None:
            raise InputError(f"{brief(given)} is no {what} of the table: {names.nearest(given)}")
        return cast(Code, name)

    @cached_property
    def _others(self) -> dict[Any, list[Any]]:
        others: dict[str, list[str]] = {}
        for name, first in self.merged.items():
            others.setdefault(first, []).append(name)
        return others

    @cached_property
    def question_names(self) -> Names:
        return Names(self.questions)

    @cached_property
    def _secret_names(self) -> Names:
        return Names(self.secrets, self.merged)

    @cached_property
    def _answer_names(self) -> Names:
        return self._with_win(self.texts, ["win"] * self.has_guesses)

    def _own_names(self, question: Code) -> Names:
        answers = sorted(self.answers_to(self._columns[question]), key=in_reading_order)
        can_win = self.has_guesses and self.is_secret(question)
        words = ["win", self.winning_cells[self._rows[question]]] if can_win else []
        return self._with_win(answers, words)

    def _with_win(self, answers: Sequence[str], words: list[str]) -> Names:
        """If there are such words, they mean the win, unless they are other answers."""
        wins = {word: self.win for word in [self.win, *words] if words and word not in answers}
        return Names(answers, wins)
