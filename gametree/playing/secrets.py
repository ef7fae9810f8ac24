"""The secrets that fit some rows, on a board of any size."""

import math
import re
import time
from collections.abc import Sequence
from functools import partial

from gametree.errors import InputError, counted, seconds_in, whole_number
from gametree.game.game import Game, require_game
from gametree.model.code import Code, Row
from gametree.native import history
from gametree.notation.rows import AnyRows, legal_rows
from gametree.playing import constraints
from gametree.text.listing import Listing
from gametree.text.shown import Table

MOST, SECONDS = 1000, 60
"""Past the size limit, unless asked otherwise."""
INSTALL = 'in the checkout, run pip install ".[puzzles]"'
_MOST_SHOWN = 60
_SKIPS, _STEPS = 3_000_000, 300_000


def secrets(
    game: Game, after: AnyRows = (), *, most: int | None = None, time_limit: float | None = None
) -> Listing[Code]:
    """The secrets that fit the rows, in order. The list's `complete` says whether these are all.

    With weights, the likeliest come first.

    Past the size limit, it looks for at most 1,000 and for 60 seconds, unless `most` and
    `time_limit` say otherwise. To prove a list complete there, it mostly needs OR-Tools.

    >>> secrets(Game("ab", 2, 4), [("01", "0B2W")])
    [(1, 0)]
    """
    rows = list(dict.fromkeys(legal_rows(require_game(game).notation, after)))
    most = None if most is None else whole_number(most, "the number of secrets", 1)
    seconds = SECONDS if time_limit is None else seconds_in(time_limit)
    game.require_playable()
    if game.rules.listable:
        codes = game.codes
        found = Listing(
            name for n in codes.fitting(rows) for name in game.rules.names(codes.pegs[n])
        )
    elif history.supported(game) or _solver_fits(game):
        most = most or MOST
        found = search(game, rows, most + 1, time.monotonic() + seconds)
    elif game.p * game.c <= constraints.MAX_CELLS:
        raise InputError(f"finding the secrets of {game} needs OR-Tools: {INSTALL}")
    else:
        raise InputError(
            f"{game} is too large: the limit is {constraints.MAX_CELLS:,} for p times c"
        )
    complete = found.complete and len(found) <= (most or math.inf)
    chances = game.weights.chances(ordered := game.notation.in_order(found))
    return Listing(list(chances or ordered)[:most], complete, partial(_table, game, chances))


def chance_text(chance: float) -> str:
    """
    >>> list(map(chance_text, (1, 0.9999, 0.25, 0.000123, 1e-9, 0)))
    ['100%', '>99.9%', '25%', '0.0123%', '<0.0001%', '0%']
    """
    if 0 < chance < 1e-6:
        return "<0.0001%"
    return ">99.9%" if 0.999 < chance < 1 else f"{100 * chance:.3g}%"


def _table(game: Game, chance: dict[Code, float], found: Listing[Code]) -> Table:
    title = counted(len(found), game.terms.secret)
    title += "" if found.complete else ", and there may be more"
    if not found:
        return Table(title, [], [])
    texts = [game.notation.text(code) for code in found[:_MOST_SHOWN]]
    gap = " | " if re.search("[ ,]", texts[0]) else ", "
    if chance:
        texts = [
            f"{text} ({chance_text(chance[c])})" for text, c in zip(texts, found, strict=False)
        ]
    rest = len(found) - len(texts)
    more = f" and {rest:,} more" if rest else ""
    return Table(title, [], [gap.join(texts) + more])


def _solver_fits(game: Game) -> bool:
    return game.p * game.c <= constraints.MAX_CELLS and constraints.available()


def search(game: Game, rows: Sequence[Row], most: int, deadline: float) -> Listing[Code]:
    """On a board too large to list: a scan in order, and then the solver or a local search."""
    if any(answer == game.win for _, answer in rows):
        return quick_search(game, rows)
    found = _scan(game, rows, most, deadline)
    if found.complete or len(found) >= most:
        return found
    if _solver_fits(game):
        more = constraints.solutions(game, rows, most, deadline - time.monotonic())
        return Listing({*found, *more}, more.complete)
    codes, seed, last = set(found), 0, 0
    # It goes on while nothing is found, and then for a while after each new code.
    while len(codes) < most and time.monotonic() < deadline and (not codes or seed < 2 * last + 20):
        before, seed = len(codes), seed + 1
        codes.update(walk(game, rows, seed, 10 * _STEPS))
        last = seed if len(codes) > before else last
    return Listing(codes, complete=False)


def quick_search(game: Game, rows: Sequence[Row]) -> Listing[Code]:
    """Some secrets, or a proof that there is none, or neither, in a fraction of a second."""
    if won := [question for question, answer in rows if answer == game.win]:
        return Listing(
            code for code in won[:1] if all(game.rules.score(q, code) == a for q, a in rows)
        )
    if not history.supported(game):
        return Listing(complete=False)
    found = walk(game, rows, 0)
    return Listing(found, False) if found else _scan(game, rows, 1, math.inf)


def walk(game: Game, rows: Sequence[Row], seed: int, steps: int = _STEPS) -> list[Code]:
    """The codes that a local search finds. It looks at no more rows than it can take."""
    found = history.history_of(game, rows[: history.MAX_ROWS]).walk(100, steps, seed)[0]
    return [
        code for code in map(tuple, found) if all(game.rules.score(q, code) == a for q, a in rows)
    ]


def _scan(game: Game, rows: Sequence[Row], most: int, deadline: float) -> Listing[Code]:
    found = Listing[Code](complete=False)
    if not history.supported(game):
        return found
    known, code = history.history_of(game, rows), [0] * game.p
    while len(found) < most and (not found or time.monotonic() < deadline):
        stop, code, _ = known.seek(code, _SKIPS)
        if stop != history.FOUND:
            return Listing(found, stop == history.EXHAUSTED)
        found.append(tuple(code))
        lower = [peg for peg, color in enumerate(code) if color < game.c - 1]
        if not lower:
            return Listing(found)
        code[lower[-1] :] = [code[lower[-1]] + 1] + [0] * (game.p - 1 - lower[-1])
    return found
