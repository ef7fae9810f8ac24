"""What deserves a second look in a table that is read as it stands."""

import re

import numpy as np

from gametree.errors import brief, some, warn
from gametree.game.table import Table
from gametree.text.naming import in_reading_order
from gametree.text.words import TOTAL

_MISSING = re.compile(r"nan|n/?a|null|#[a-z/0]+[!?]|#n/a", re.IGNORECASE)


def warn_of_doubts(name: str, table: Table) -> None:
    _warn_of_row_numbers(name, table)
    _warn_of_near_answers(name, table)
    if missing := [brief(text) for text in table.texts if _MISSING.fullmatch(text)]:
        warn(f"{name}: taken as an answer like any other, not as a missing one: {some(missing)}")
    for what, last in (("secret", table.secrets[-1]), ("question", table.questions[-1])):
        if TOTAL.fullmatch(last):
            warn(f"{name}: the last {what}, {brief(last)}, is taken as it stands, not as a total")


def _warn_of_row_numbers(name: str, table: Table) -> None:
    """pandas and R write the numbers of the rows before their names."""
    size = len(table.secrets)
    counts_up = any(table.secrets == list(map(str, range(n, n + size))) for n in (0, 1))
    if size > 2 and counts_up and not table.has_guesses:
        answers = table.answers_to(0)
        if len(answers) == size and any(in_reading_order(answer)[0] for answer in answers):
            warn(
                f"{name}: the secrets are the numbers in the first column, and the question "
                f"{brief(table.questions[0])} tells them all apart. If that has their names, "
                "remove the first column"
            )


def _warn_of_near_answers(name: str, table: Table) -> None:
    """Such as Yes and yes, or 1 and 1.0, to one question."""

    def gist(text: str) -> object:
        is_text, number, *_ = in_reading_order(text)
        return text.casefold() if is_text else number

    gists: dict[object, int] = {}
    classes = np.array([gists.setdefault(gist(text), len(gists)) for text in table.texts])
    if len(gists) == len(table.texts):
        return
    columns = np.repeat(np.arange(len(table.questions)), np.diff(table.starts))
    keys = np.sort(columns * len(gists) + classes[table.places])
    if len(twice := keys[1:][keys[1:] == keys[:-1]]):
        column, shared = divmod(int(twice[0]), len(gists))
        one, other, *_ = (text for text in table.answers_to(column) if gists[gist(text)] == shared)
        warn(
            f"{name}: {brief(one)} and {brief(other)} count as different answers to "
            f"{brief(table.questions[column])}"
        )
