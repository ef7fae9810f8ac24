"""A table of answers before it is a game: a header that names the questions, and a row for each
secret."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

from gametree.errors import InputError, brief
from gametree.text.naming import PLAIN, cell_text, text_of


class GridRow(NamedTuple):
    place: str
    secret: str
    cells: Sequence[Any]


@dataclass(frozen=True)
class Grid:
    """Its texts are not yet tidied. The rows can be gone through once."""

    name: str
    questions: Sequence[str]
    rows: Iterable[GridRow]
    height: int | None = None
    """The number of rows, where that is known before they are read."""
    place_of_question: Callable[[int], str] = lambda column: f"question {column + 1}"
    has_values: bool = False
    """Whether its cells are any values of a program, and not text."""


def _texts(values: list[object]) -> list[str]:
    """Most rows hold only text or whole numbers, and are spared a call for each cell."""
    is_plain = set(map(type, values)) <= PLAIN
    return list(map(str if is_plain else cell_text, values))


def grid_of_function(secrets: Any, questions: Any, answer: Any) -> Grid:
    if not callable(answer):
        raise InputError(f"answer must be a function of question and secret, not {brief(answer)}")
    secrets, questions = _listed(secrets, "secrets"), _listed(questions, "questions")
    rows = (
        GridRow(f"secret {n}", text_of(secret), [answer(q, secret) for q in questions])
        for n, secret in enumerate(secrets, start=1)
    )
    return Grid("the table", _Names(questions), rows, len(secrets), has_values=True)


def _listed(values: Any, what: str) -> Sequence[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {brief(values)}")
    if isinstance(values, set | frozenset):  # The same set then makes the same game in every run.
        return sorted(values, key=text_of)
    return values if isinstance(values, Sequence) else list(values)


class _Names(Sequence[str]):
    """The texts of some values. A table that is too large is refused before they are needed."""

    def __init__(self, values: Sequence[object]) -> None:
        self._values = values

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, place: Any) -> Any:
        return text_of(self._values[place])


def grid_of_map(answers: Mapping[Any, Any]) -> Grid:
    """From each secret to a map from each question to its answer."""
    for secret, row in answers.items():
        if not isinstance(row, Mapping):
            raise InputError(
                f"the table must map each secret to a map of its answers, "
                f"and {brief(secret)} has {brief(row)}"
            )
    questions = list({question: None for row in answers.values() for question in row})
    rows = (
        GridRow(f"secret {n}", text_of(secret), _texts(list(map(row.get, questions))))
        for n, (secret, row) in enumerate(answers.items(), start=1)
    )
    return Grid("the table", _Names(questions), rows, len(answers))


def grid_of_frame(frame: Any) -> Grid:
    """The index names the secrets. Where it only numbers the rows, the first column does."""
    columns, named = list(frame.columns), not _only_numbers_rows(frame)

    def rows() -> Iterator[GridRow]:
        step = 1 + (1 << 20) // max(1, len(columns))
        for start in range(0, len(frame), step):
            some = frame.iloc[start : start + step]
            for n, cells in enumerate(some.to_numpy(dtype=object).tolist()):
                secret = some.index[n] if named else cells.pop(0)
                yield GridRow(f"row {start + n + 1}", text_of(secret), _texts(cells))

    return Grid("the table", _Names(columns if named else columns[1:]), rows(), len(frame))


def _only_numbers_rows(frame: Any) -> bool:
    """That is so where pandas has read a file, even if some rows were then left out."""
    index, columns = frame.index, frame.columns
    if index.name is not None or index.dtype.kind not in "iu":
        return False
    if all(isinstance(column, Integral) for column in columns):  # a bare matrix
        return False
    first = frame.iloc[:, 0]
    has_names = first.is_unique and all(isinstance(cell, str) for cell in first)
    return has_names or list(index) == list(range(len(index)))
