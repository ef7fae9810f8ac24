"""Explaining answers that contradict each other."""

from collections.abc import Sequence
from dataclasses import dataclass

from gametree.game.codes import codes_of, listable
from gametree.game.rules import Code, Game, Row, score
from gametree.native import history

_SKIPS = 3_000_000


@dataclass(frozen=True)
class Conflict:
    rows: list[int]
    """The places of rows that no secret fits together. On a listed board, none can be spared."""
    corrections: dict[int, list[str]]
    """For each row whose change alone would mend it all, the answers that would."""


def conflict_in(game: Game, rows: Sequence[Row]) -> Conflict | None:
    """None if some secret fits the rows, or if the board is too large to tell."""
    places: dict[Row, list[int]] = {}
    for place, row in enumerate(rows):
        places.setdefault(row, []).append(place)
    if listable(game):
        found = _from_list(game, list(places))
    elif history.supported(game):
        found = _by_search(game, list(places))
    else:
        return None
    corrections = {
        places[row][0]: sorted({score(game, row[0], secret) for secret in secrets})
        for row, secrets in found.items()
        if secrets and len(places[row]) == 1
    }
    needed = sorted(places[row][0] for row in found)
    return Conflict(needed, dict(sorted(corrections.items()))) if found else None


Needed = dict[Row, list[Code]]
"""Rows that conflict, each with secrets that fit all rows of the game but this one."""


def _from_list(game: Game, rows: list[Row]) -> Needed:
    """The row at which the secrets run out is needed. Put first, it shows the next such row."""
    codes = codes_of(game)
    needed: list[Row] = []
    fit_needed = codes.fitting([])
    while fit_needed:
        secrets = fit_needed
        for row in rows:
            if not (secrets := codes.fitting([row], secrets)):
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


def _by_search(game: Game, rows: list[Row]) -> Needed:
    def fitting(some: list[Row]) -> list[Code] | None:
        """None if it is not known whether any secret fits."""
        found = history.history_of(game, some[: history.MAX_ROWS]).walk(100, 300_000, 0)[0]
        rest = some[history.MAX_ROWS :]
        secrets = [s for s in map(tuple, found) if all(score(game, q, s) == a for q, a in rest)]
        if secrets:
            return secrets
        stop, code, _ = history.history_of(game, some).seek([0] * game.p, _SKIPS)
        return {history.FOUND: [tuple(code)], history.EXHAUSTED: []}.get(stop)

    if fitting(rows) != []:
        return {}
    needed, size = rows, len(rows)
    while size > 1:  # Ever smaller runs of rows are left out, where the rest still conflict.
        size = (size + 1) // 2
        for start in reversed(range(0, len(needed), size)):
            if fitting(fewer := needed[:start] + needed[start + size :]) == []:
                needed = fewer
    return {row: fitting([other for other in rows if other != row]) or [] for row in needed}


def misscored(game: Game, rows: Sequence[Row], secret: Code) -> dict[int, str]:
    """The right answer for each row that has a wrong one."""
    right = (score(game, question, secret) for question, _ in rows)
    return {place: answer for place, answer in enumerate(right) if answer != rows[place][1]}
