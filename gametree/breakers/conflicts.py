"""Explaining answers that contradict each other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from gametree.game.codes import codes_of, listable
from gametree.game.rules import Code, Game, Row, answer_pegs, score
from gametree.search import clues

_SKIPS = 3_000_000


@dataclass(frozen=True)
class Conflict:
    rows: list[int]
    """The places of rows that no secret fits together. On a listed board, none can be spared."""
    corrections: dict[int, list[str]]
    """For each row whose change alone would mend it all, the answers that would."""


def clues_of(game: Game, rows: Sequence[Row]) -> clues.Clues:
    known = clues.Clues(game)
    for question, answer in rows:
        known.add(question, *answer_pegs(answer))
    return known


def conflict_in(game: Game, rows: Sequence[Row]) -> Conflict | None:
    """None if some secret fits the rows, or if the board is too large to tell."""
    if not listable(game) and not (clues.supported(game) and len(rows) <= clues.MAX_CLUES):
        return None
    fitting = (_from_list if listable(game) else _by_search)(game, rows)
    everything = list(range(len(rows)))
    if fitting(everything) != []:
        return None
    needed = list(everything)
    for place in everything:
        if fitting([other for other in needed if other != place]) == []:
            needed.remove(place)
    corrections = {}
    for place in needed:
        secrets = fitting([other for other in everything if other != place]) or []
        if answers := {score(game, rows[place][0], secret) for secret in secrets}:
            corrections[place] = sorted(answers)
    return Conflict(needed, corrections)


Fitting = Callable[[list[int]], list[Code] | None]
"""Secrets that fit the rows at these places, or None if it is not known whether any do."""


def _from_list(game: Game, rows: Sequence[Row]) -> Fitting:
    codes = codes_of(game)
    fit = cache(lambda place: set(codes.fitting([rows[place]])))

    def fitting(places: list[int]) -> list[Code]:
        if not places:
            return codes.pegs
        return [codes.pegs[secret] for secret in set.intersection(*map(fit, places))]

    return fitting


def _by_search(game: Game, rows: Sequence[Row]) -> Fitting:
    def fitting(places: list[int]) -> list[Code] | None:
        known = clues_of(game, [rows[place] for place in places])
        if found := known.walk(100, 300_000, 0)[0]:
            return list(map(tuple, found))
        stop, code, _ = known.seek([0] * game.p, _SKIPS)
        return {clues.Scan.FOUND: [tuple(code)], clues.Scan.EXHAUSTED: []}.get(stop)

    return fitting


def misscored(game: Game, rows: Sequence[Row], secret: Code) -> dict[int, str]:
    """The right answer for each row that has a wrong one."""
    right = (score(game, question, secret) for question, _ in rows)
    return {place: answer for place, answer in enumerate(right) if answer != rows[place][1]}
