"""Asking the first, or a random, code that fits all answers."""

from random import Random

from gametree.breakers.protocol import Play, expect, random_code
from gametree.game.codes import codes_of
from gametree.game.rules import Game, answer_text
from gametree.native import history

MAX_CODES = 1 << 24


def first(game: Game, rng: Random) -> Play:
    if not history.supported(game):
        return (yield from _from_list(game, None))
    known, code = history.history_of(game), [0] * game.p
    while True:
        stop, code, _ = known.seek(code, 1 << 62)
        expect(stop == history.FOUND)
        known.add(code, *(yield code))


def random(game: Game, rng: Random) -> Play:
    if not history.supported(game):
        return (yield from _from_list(game, rng))
    known, code = history.history_of(game), random_code(game, rng)
    while True:
        known.add(code, *(yield code))
        code = known.draw(rng.getrandbits(64))
        expect(code)


def _from_list(game: Game, rng: Random | None) -> Play:
    codes = codes_of(game)
    secrets = codes.secrets
    while True:
        question = codes.pegs[rng.choice(secrets) if rng else secrets[0]]
        answer = answer_text(game, *(yield question))
        secrets = codes.split(question, secrets).get(answer, [])
        expect(secrets)
