"""A table before it is a game: named questions and secrets, and each answer as a number."""

import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError, brief
from gametree.model.cells import require_size
from gametree.model.key import OR
from gametree.notation.comparing import Compared
from gametree.reading.sheet import Sheet
from gametree.text.naming import tidied
from gametree.watching import watched

MAX_TEXTS = 1 << 20
"""Of different answers."""

GridRow = tuple[int, str, Sequence[Any]]
"""The number of its record, its secret, and its answers."""


@dataclass
class Grid:
    sheet: Sheet
    questions: list[str]
    secrets: list[str]
    places: list[int]
    """For each secret, the number of its record."""
    texts: list[str]
    numbers: NDArray[Any]
    """A row for each secret, with places in `texts`. A text may be several answers."""
    goal: str = ""
    goals: list[str] = field(default_factory=list)
    """For each secret, from the column with that name."""
    has_goals_as_names: bool = False
    costs: list[Fraction] = field(default_factory=list)
    compared: tuple[Compared, ...] = ()
    """The attributes that its answers compare, if it was made from those."""
    noun: str = "question"
    """What its columns are."""

    def answers(self, column: int, rows: slice = slice(None)) -> list[str]:
        """The different ones."""
        texts = (self.texts[number] for number in np.unique(self.numbers[rows, column]).tolist())
        return list(dict.fromkeys(answer for text in texts for answer in text.split(OR)))

    def fault(self, text: str, cause: str, column: int | None = None) -> InputError:
        """At the first cell that has this text or answer."""
        cells = self.numbers if column is None else self.numbers[:, column : column + 1]
        has_it = np.array([text == own or text in own.split(OR) for own in self.texts])
        row, place = divmod(int(np.argmax(has_it[cells])), cells.shape[1])
        secret, question = self.secrets[row], self.questions[place if column is None else column]
        pair = f"{brief(secret)} and the {self.noun} {brief(question)}"
        return self.sheet.fault(self.places[row], f"for {pair}, {cause}")


class Numbering(Protocol):
    """It numbers answers as they come."""

    def __len__(self) -> int: ...

    def numbers(self, cells: Sequence[Any]) -> list[int]: ...

    @property
    def texts(self) -> list[str]: ...


class TextNumbers(dict[str, int]):
    """Cells that are the same once tidied get one number."""

    def __init__(self, tidy: bool = True) -> None:
        """Without `tidy`, they are those of a table that was stored."""
        self.texts: list[str] = []
        self._tidied = tidied if tidy else str

    def __len__(self) -> int:
        return len(self.texts)

    def numbers(self, cells: Sequence[str]) -> list[int]:
        return list(map(self.__getitem__, cells))

    def __missing__(self, cell: str) -> int:
        if (text := self._tidied(cell)) not in self:
            self[text] = len(self.texts)
            self.texts.append(text)
        self[cell] = self[text]
        return self[cell]


def grid_of(
    sheet: Sheet, questions: list[str], rows: Iterable[GridRow], answers: Numbering
) -> Grid:
    """The rows are gone through once. Whether names stand twice is left open."""
    secrets, places, cells = list[str](), list[int](), array.array("B")
    for number, secret, row in watched(rows, every=1 + (1 << 17) // (len(questions) + 50)):
        require_size(len(secrets) + 1, len(questions), sheet.name)
        try:
            numbers = answers.numbers(row)
        except InputError:
            cause = next(_faults(answers, secret, questions, row))
            raise sheet.fault(number, cause) from None
        if len(answers) > MAX_TEXTS:
            raise sheet.fault(number, f"a table is limited to {MAX_TEXTS:,} different answers")
        while len(answers) > 256**cells.itemsize:
            cells = array.array("H" if cells.typecode == "B" else "I", cells)
        cells.fromlist(numbers)
        secrets.append(secret)
        places.append(number)
    if not questions or not secrets:
        raise InputError(f"{sheet.name} has no {'secrets' if questions else 'questions'}")
    matrix = np.frombuffer(cells, cells.typecode).reshape(len(secrets), -1)
    return Grid(sheet, questions, secrets, places, answers.texts, matrix)


def _faults(answers: Numbering, secret: str, asked: list[str], row: Sequence[Any]) -> Iterator[str]:
    for question, cell in zip(asked, row, strict=True):
        try:
            answers.numbers([cell])
        except InputError as error:
            yield f"for {brief(secret)} and the question {brief(question)}, {error}"
