"""The table of a program's function."""

from collections.abc import Iterable, Sequence
from typing import Any

from gametree.errors import InputError, brief
from gametree.model.cells import require_size
from gametree.reading.grid import Grid, grid_of
from gametree.reading.sheet import Sheet
from gametree.reading.values import ValueNumbers
from gametree.text.naming import text_of, tidied


def grid_of_function(secrets: Any, questions: Any, answer: Any) -> Grid:
    if not callable(answer):
        raise InputError(f"answer must be a function of question and secret, not {brief(answer)}")
    secrets, questions = _listed(secrets, "secrets"), _listed(questions, "questions")
    sheet = Sheet("the table", unit="secret")
    require_size(len(secrets), len(questions), sheet.name)
    rows = (
        (number, tidied(text_of(secret)), [answer(question, secret) for question in questions])
        for number, secret in enumerate(secrets, start=1)
    )
    names = [tidied(text_of(question)) for question in questions]
    return grid_of(sheet, names, rows, ValueNumbers())


def _listed(values: Any, what: str) -> Sequence[Any]:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise InputError(f"{what} must be a list, not {brief(values)}")
    if isinstance(values, set | frozenset):  # The same set then makes the same game in every run.
        return sorted(values, key=text_of)
    return values if isinstance(values, Sequence) else list(values)
