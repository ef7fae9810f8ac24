"""The methods of Arya's report (2019): Swaszek's scan with an escape, the split, and the switch."""

import itertools
import math
from collections.abc import Iterable
from random import Random

from gametree.breakers import consistent
from gametree.breakers.protocol import Asking, Pegs, Play, expect, random_code, relay
from gametree.game.game import Game
from gametree.native.history import EXHAUSTED, STUCK, history_of

RANDOM_BELOW = 5_000_000
# The report gives no figure for this switch. This one is read off its table of running times, and
# matches that in every cell but 11x11.
SWASZEK_BELOW = 500_000_000_000
MOST_TRIES_FOR_NO_BLACK = 100_000


def swaszek(game: Game, rng: Random) -> Play:
    return _scan(game, rng)


def _scan(game: Game, rng: Random, wrong: list[int] | None = None) -> Asking[list[int]]:
    """Asks the next code in order that fits. When that takes too long, asks the code reached."""
    known = history_of(game)
    if wrong:  # It has no black peg, and any number of white ones.
        known.add(wrong, 0, -1)
    question, reached, patience = list(random_code(game, rng)), [0] * game.p, 10_000
    while True:
        black, white = yield question
        if black == game.p:  # only in a segment
            return question
        known.add(question, black, white)
        stop, reached, peg = known.seek(reached, patience)
        expect(stop != EXHAUSTED)
        question = list(reached)
        if stop == STUCK:
            patience -= 150 * (patience > 1500)
            for _ in range(peg, game.p):
                question[rng.randrange(peg, game.p)] = rng.randrange(game.c)


def tries_for_no_black(game: Game) -> float:
    """How many random codes it takes, on average, until one has no black peg."""
    return math.exp(min(99, -game.p * math.log1p(-1 / game.c))) if game.c > 1 else 1


def split(game: Game, rng: Random) -> Play:
    """Solves one half by black pegs alone beside a wrong other half, and then that half."""
    for tries in itertools.count():
        expect(tries < 50 * tries_for_no_black(game))  # an honest game gets here once in e^50
        wrong = list(random_code(game, rng))
        if (yield wrong)[0] == 0:
            break
    half = game.p // 2

    def segment(rules: Game, before: list[int], after: list[int]) -> Asking[list[int]]:
        def ask(colors: Iterable[int]) -> Asking[Pegs]:
            black, white = yield [*before, *colors, *after]
            expect(0 <= black - len(before) <= rules.p)
            return black - len(before), white

        return relay(_scan(rules, rng, wrong[len(before) : len(before) + rules.p]), ask)

    first = (yield from segment(Game("black", half, game.c), [], wrong[half:])) if half else []
    return first + (yield from segment(Game(game.variant, game.p - half, game.c), first, []))


def arya(game: Game, rng: Random) -> Play:
    if game.size < RANDOM_BELOW:
        return consistent.random(game, rng)
    if game.size < SWASZEK_BELOW or tries_for_no_black(game) > MOST_TRIES_FOR_NO_BLACK:
        return swaszek(game, rng)
    return split(game, rng)
