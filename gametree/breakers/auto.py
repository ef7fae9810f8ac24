"""The best method that we have for a board. The borders between them were set by measuring."""

import math
from random import Random

from gametree.breakers.protocol import Method, Play
from gametree.game.codes import listable
from gametree.game.rules import Game
from gametree.search import clues, core

# The most bits of a secret, p log2 c, at which a game of sampling takes only a few seconds.
_SAMPLING_BITS = {"classic": 150, "ab": 150, "black": 125, "ab-black": 140, "yes-no": 64}


def play(game: Game, rng: Random) -> Play:
    from gametree.breakers import one_step, sampling

    if uses_entropy(game):
        return one_step.play("entropy", game, rng)
    if samples(game):
        return sampling.play(game, rng, _for_large_boards(game))
    return _for_large_boards(game)(game, rng)


def uses_entropy(game: Game) -> bool:
    return listable(game) and game.size <= (50_000 if core.available() else 3_000)


def samples(game: Game) -> bool:
    if not clues.supported(game):
        return False
    p, c = game.p, game.c
    most_colors = 50 * p if game.whites else 2 * p if game.variant == "yes-no" else 50
    return p <= 48 and c <= most_colors and p * math.log2(c) <= _SAMPLING_BITS[game.variant]


def _for_large_boards(game: Game) -> Method:
    from gametree.breakers import joint_halving, many_colors, rotations

    if not game.repeats:
        return rotations.play
    return many_colors.play if game.whites and game.c > 6 * game.p else joint_halving.play
