"""Rules that are a table: a row for each secret, a column for each question, and their answers."""

import hashlib
import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError, counted
from gametree.model.arrays import Numbers
from gametree.model.cells import Cells
from gametree.model.code import Code, Row
from gametree.model.codes import Codes
from gametree.model.ending import Ending
from gametree.model.feedback import Feedback
from gametree.model.rules import Rules
from gametree.model.variants import TABLE
from gametree.model.weights import EQUAL, Counts, Weights

Name = Any
"""The code of a row or column."""


@dataclass(frozen=True, eq=False, repr=False)
class Table(Rules, Feedback):
    """It is its own feedback."""

    variant = TABLE

    columns: Sequence[Name]
    rows: Sequence[Name]
    """Those that can be asked are in their order among the columns."""
    merged: Mapping[Name, Name]
    """The secrets that no question tells from an earlier one, each with that one."""
    cells: Cells
    """Each question numbers its own answers, in their order."""
    answers: Sequence[str]
    """All but the win, in order."""
    places: NDArray[np.uint32]
    """For one question after another, the places of its answers among `answers`."""
    starts: NDArray[np.intp]
    """Where each question's start in `places`, and then the end."""
    winning_cells: Mapping[Name, str]
    """For each secret that can be asked, what stands in its own column. The answer is `win`."""
    win: str
    ending: Ending
    counts_alike: bool = True
    """Whether those in `merged` count in a mean. In files up to version 4, they do not."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Table) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __repr__(self) -> str:
        sizes = f"{counted(self.size, 'secret')}, {counted(self.question_count, 'question')}"
        return f"<Table of {sizes} and the ending {self.ending.name}>"

    @cached_property
    def _identity(self) -> tuple[str, int]:
        return self.digest, self.size

    @cached_property
    def digest(self) -> str:
        merged = sorted(self.merged.items())
        names = self.ending.name, self.columns, self.rows, merged, self.answers, self.win
        digest = hashlib.sha256(json.dumps(names + self._further_facts).encode())
        for numbers in (self.cells.padded, self.places, self.starts.astype(np.uint32)):
            digest.update(numbers.astype(numbers.dtype.newbyteorder("<"), copy=False).data)
        return digest.hexdigest()[:32]

    @property
    def _further_facts(self) -> tuple[object, ...]:
        return ()

    @property
    def outline(self) -> dict[str, int | str]:
        return {"variant": TABLE, "ending": self.ending.name}

    def numbered(self) -> Codes:
        return TableCodes(self)

    # ---- Questions and answers

    @cached_property
    def column_of(self) -> dict[Name, int]:
        return {name: number for number, name in enumerate(self.columns)}

    @property
    def question_count(self) -> int:
        return len(self.columns)

    def may_ask(self, code: Code) -> bool:
        return code in self.column_of

    def as_numbers(self, question: Code) -> tuple[int, ...]:
        return (self.column_of[question],)

    def from_numbers(self, numbers: tuple[int, ...]) -> Code:
        if len(numbers) != 1 or not 0 <= numbers[0] < len(self.columns):
            raise InputError(f"the table has no question {list(numbers)}")
        return self.columns[numbers[0]]

    @property
    def feedback(self) -> Feedback:
        return self

    def score(self, question: Code, secret: Code) -> str:
        column = self.column_of[question]
        number = self.cells.padded.item(self.row_of[secret], column)
        if number == self.cells.win:
            return self.win
        return self.answers[self.places.item(self.starts.item(column) + number)]

    def number(self, question: Code, answer: str) -> int:
        return self.cells.win if answer == self.win else self.answers_to(question).index(answer)

    def numbers(self, questions: Numbers, secrets: Numbers) -> Numbers:
        return self.cells.padded[self._row_by_number[secrets[:, 0]], questions]

    @property
    def all_answers(self) -> Sequence[str]:
        """Without the win."""
        return self.answers

    def answers_to(self, question: Code) -> list[str]:
        """Without the win."""
        column = self.column_of[question]
        places = self.places[self.starts[column] : self.starts[column + 1]]
        return [self.answers[place] for place in places.tolist()]

    # ---- Secrets

    @cached_property
    def row_of(self) -> dict[Name, int]:
        return {name: number for number, name in enumerate(self.rows)}

    @cached_property
    def _row_by_number(self) -> NDArray[np.intp]:
        numbers = self.codes.secrets
        rows = np.zeros(numbers[-1] + 1, np.intp)
        rows[numbers] = np.arange(len(numbers))
        return rows

    @cached_property
    def _alike(self) -> dict[Name, list[Name]]:
        others: dict[Name, list[Name]] = {}
        for name, first in self.merged.items():
            others.setdefault(first, []).append(name)
        return others

    @property
    def distinct_secrets(self) -> int:
        return len(self.rows)

    @property
    def size(self) -> int:
        return len(self.rows) + len(self.merged) * self.counts_alike

    def each_secret(self) -> Iterator[Code]:
        return iter(self.rows)

    def names(self, secret: Code) -> list[Code]:
        return [secret, *self._alike.get(secret, ())]

    def count(self, secrets: Collection[Code]) -> int:
        others = (self._alike.get(secret, ()) for secret in secrets if self.counts_alike)
        return len(secrets) + sum(map(len, others))

    @cached_property
    def plain_weights(self) -> Weights:
        if self.size == len(self.rows):
            return EQUAL
        return Counts({secret: self.count([secret]) for secret in self.rows})

    # ---- The ending

    def can_win(self, question: Code) -> bool:
        return question in self.winning_cells

    def is_named(self, code: Code) -> bool:
        return code in self.row_of and not self.can_win(code)

    def end_after(self, rows: Sequence[Row]) -> Code | None:
        return self.codes.end(self.codes.fitting(rows))


class TableCodes(Codes):
    def __init__(self, table: Table) -> None:
        self._table, self.feedback, self.ending = table, table, table.ending
        self.pegs = [*table.columns, *filter(table.is_named, table.rows)]
        self.questions, self.number = range(len(table.columns)), table.column_of.__getitem__
        named = range(len(table.columns), len(self.pegs))
        self.secrets = [*map(self.number, table.winning_cells), *named]

    @cached_property
    def array(self) -> Numbers:
        """A code has only its number."""
        return np.arange(len(self.pegs), dtype=np.uint32)[:, None]

    @property
    def cells(self) -> Cells:
        return self._table.cells

    def count(self, secrets: Sequence[int]) -> int:
        return self._table.count([self.pegs[secret] for secret in secrets])
