"""Asking the first, or a random, code that fits all answers."""

from random import Random

from gametree.breakers.protocol import Play, expect, random_code, text_of
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.native import history

MAX_CODES = 1 << 24


def first(game: Game, rng: Random, opening: Code | None = None) -> Play:
    if not history.supported(game):
        return (yield from _from_list(game, None, opening))
    known, code = history.history_of(game), [0] * game.p
    if opening:
        known.add(opening, *(yield opening))
    while True:
        stop, code, _ = known.seek(code, 1 << 62)
        expect(stop == history.FOUND)
        known.add(code, *(yield code))


def random(game: Game, rng: Random, opening: Code | None = None) -> Play:
    if not history.supported(game):
        return (yield from _from_list(game, rng, opening))
    known, code = history.history_of(game), list(opening or random_code(game, rng))
    while True:
        known.add(code, *(yield code))
        code = known.draw(rng.getrandbits(64))
        expect(code)


def _from_list(game: Game, rng: Random | None, opening: Code | None) -> Play:
    codes = game.codes
    secrets = codes.secrets
    while True:
        question, opening = opening or codes.pegs[rng.choice(secrets) if rng else secrets[0]], None
        answer = text_of((yield question))
        secrets = codes.split(question, secrets).get(answer, [])
        expect(secrets)
