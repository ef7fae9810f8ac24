"""The best method that we have for a board. The borders between them were set by measuring."""

import math
from random import Random

from gametree.breakers.protocol import Method, Play
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.model.feedback import Black, BlackWhite, YesNo
from gametree.native import core, history

# The most bits of a secret, p log2 c, at which a game of sampling takes only a few seconds.
_SAMPLING_BITS: dict[type, int] = {BlackWhite: 150, Black: 125, YesNo: 64}


def play(game: Game, rng: Random, first: Code | None = None) -> Play:
    from gametree.breakers import consistent, one_step, sampling

    if uses_entropy(game):
        return one_step.play("entropy", game, rng, first)
    if not game.is_standard:
        return consistent.random(game, rng, first)
    if samples(game):
        return sampling.play(game, rng, _for_large_boards(game), first)
    return _for_large_boards(game)(game, rng)


def uses_entropy(game: Game) -> bool:
    if "consistent" not in game.rules.classes:  # The others ask possible secrets.
        return True
    return (
        game.rules.listable
        and game.size * game.rules.question_count <= (50_000 if core.available() else 3_000) ** 2
    )


def samples(game: Game) -> bool:
    if not history.supported(game):
        return False
    p, c = game.p, game.c
    feedback = type(game.feedback)
    most_colors = 50 * p if feedback is BlackWhite else 2 * p if feedback is YesNo else 50
    bits = _SAMPLING_BITS[feedback] + 15 * (feedback is Black and not game.repeats)
    return p <= 48 and c <= most_colors and p * math.log2(c) <= bits


def _for_large_boards(game: Game) -> Method:
    from gametree.breakers import joint_halving, many_colors, rotations

    if not game.repeats:
        return rotations.play
    return many_colors.play if game.whites and game.c > 6 * game.p else joint_halving.play
