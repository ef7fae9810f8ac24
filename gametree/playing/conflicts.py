"""Explaining answers that contradict each other."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from gametree.game.game import Game
from gametree.game.positions import others_fit
from gametree.model.code import Code, Row
from gametree.playing import secrets

_MOST_SHOWN = 20


@dataclass(frozen=True)
class Conflict:
    rows: list[int]
    """The places of rows that no secret fits together. On a listed board, none can be spared."""
    corrections: dict[int, list[str]]
    """For each row whose change alone would mend it all, the answers that would."""


def conflict_in(game: Game, rows: Sequence[Row], seconds: float = 0) -> Conflict | None:
    """None if some secret fits the rows, or if the board is too large to tell at once.

    `seconds` is the time to narrow down rows that are known to conflict, on such a board.
    """
    places: dict[Row, list[int]] = {}
    for place, row in enumerate(rows):
        places.setdefault(row, []).append(place)
    distinct = list(places)
    found = (
        _from_list(game, distinct) if game.rules.listable else _by_search(game, distinct, seconds)
    )
    corrections = {
        places[row][0]: sorted({a for secret in fitting for a in game.rules.scores(row[0], secret)})
        for row, fitting in found.items()
        if fitting and len(places[row]) == 1
    }
    needed = sorted(places[row][0] for row in found)
    return Conflict(needed, dict(sorted(corrections.items()))) if found else None


Needed = dict[Row, list[Code]]
"""Rows that conflict, each with secrets that fit all rows of the game but this one."""


def _from_list(game: Game, rows: list[Row]) -> Needed:
    """The row at which the secrets run out is needed. Put first, it shows the next such row."""
    codes = game.codes
    needed: list[Row] = []
    fit_needed = codes.fitting([])
    while fit_needed:
        left = fit_needed
        for row in rows:
            if not (left := codes.fitting([row], left)):
                break
        else:
            return {}
        needed.append(row)
        fit_needed = codes.fitting([row], fit_needed)
    fit_others = codes.fitting(row for row in rows if row not in needed)
    return {
        row: [codes.pegs[s] for s in codes.fitting(set(needed) - {row}, fit_others)]
        for row in needed
    }


def _by_search(game: Game, rows: list[Row], seconds: float) -> Needed:
    def fitting(some: list[Row]) -> list[Code] | None:
        """None if it is not known whether any secret fits."""
        found = secrets.quick_search(game, some)
        if not found and not found.complete and time.monotonic() < deadline:
            found = secrets.search(game, some, 1, min(deadline, time.monotonic() + seconds / 8))
        return list(found) if found or found.complete else None

    deadline = time.monotonic() + seconds
    if not seconds and fitting(rows) != []:
        return {}
    needed, size = rows, len(rows)
    while size > 1:  # Ever smaller runs of rows are left out, where the rest still conflict.
        size = (size + 1) // 2
        for start in reversed(range(0, len(needed), size)):
            if fitting(fewer := needed[:start] + needed[start + size :]) == []:
                needed = fewer
    return {row: fitting([other for other in rows if other != row]) or [] for row in needed}


def misscored(game: Game, rows: Sequence[Row], secret: Code) -> dict[int, str]:
    """A right answer for each row that has a wrong one."""
    right = (game.rules.scores(question, secret) for question, _ in rows)
    return {place: own[0] for place, own in enumerate(right) if rows[place][1] not in own}


def conflict_lines(game: Game, rows: Sequence[Row], conflict: Conflict) -> tuple[str, list[str]]:
    """What to say above the rows that conflict, and below them."""
    *others, last = (str(place + 1) for place in conflict.rows)
    places = f"rows {', '.join(others)} and {last}" if others else f"row {last}"
    if game.rules.secrets:
        unlisted = game.rules.unlisted(rows)
        head = "No listed secret fits" + (f", but {others_fit(game, unlisted)}" if unlisted else "")
        head += f". The list may lack the secret. If not, there is a mistake in {places}."
    elif others:
        head = f"No secret fits: {places} conflict."
    else:
        head = f"No secret fits: the answer in {places} is impossible for its question."
    if not conflict.corrections:
        return head, ["No single correction was found: more than one row may be wrong."]
    return head, ["Any one of these corrections would mend it:"] + [
        f"  row {place + 1}: {_either(answers)}, in place of {rows[place][1]}"
        for place, answers in conflict.corrections.items()
    ]


def _either(answers: list[str]) -> str:
    rest = len(answers) - _MOST_SHOWN
    return " or ".join(answers[:_MOST_SHOWN]) + (f" or {rest} others" if rest > 0 else "")
