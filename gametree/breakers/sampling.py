"""Our method for boards of middle size: find codes that fit the answers, and split those well.

A code that fits all answers, or nearly, tells far more than one that is built to be decoded.
"""

from collections.abc import Sequence
from random import Random

from gametree.breakers.protocol import Method, Play, expect
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.native.history import EXHAUSTED, FOUND, MAX_ROWS, history_of

_SAMPLE = 100
_STEPS = 4_000_000
_SKIPS = 200_000


def play(game: Game, rng: Random, fallback: Method, first: Code | None) -> Play:
    """`fallback` takes over if nothing fits for long, and so ends any game of wrong answers."""
    known, misses = history_of(game), 0
    answers: dict[Sequence[int], tuple[int, int]] = {}
    if first:
        answers[first] = yield first
        known.add(first, *answers[first])
    for _ in range(MAX_ROWS - len(answers)):
        fitting, question = known.walk(_SAMPLE, _STEPS, rng.getrandbits(64))
        if fitting:
            question = known.telling_question(fitting, rng.getrandbits(64))
        else:
            stop, code, _ = known.seek([0] * game.p, _SKIPS)
            expect(stop != EXHAUSTED)
            question = code if stop == FOUND else question
            if (misses := misses + 1) > 2 * game.p:
                break
        pegs = yield question
        expect(answers.setdefault(tuple(question), pegs) == pegs)
        known.add(question, *pegs)
    return (yield from fallback(game, rng))
