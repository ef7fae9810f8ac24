"""Doerr et al., Section 4: random questions that are fixed beforehand, and then decoding.

The paper shows that O(p log p) such questions determine the secret, and gives no way to find it.
We decode by belief propagation, and accept a code only if it gives every answer. Questions depend
on the seed alone. If they were too few, more of the same sequence follow.
"""

import math
from random import Random

import numpy as np

from gametree.breakers.protocol import Contradiction, Play, expect
from gametree.game.game import Game
from gametree.model.arrays import Ints

_MOST_BATCHES = 40


def play(game: Game, rng: Random) -> Play:
    p, c, side = game.p, game.c, max(game.p, game.c)
    draw = np.random.RandomState(rng.getrandbits(32))
    planned = math.ceil(side * math.log2(side) / c)
    questions: list[Ints] = []
    blacks: list[int] = []
    for blocks in [planned] + [-(-planned // 4)] * _MOST_BATCHES:
        for _ in range(blocks):
            # A block of c questions shows each color once at each peg.
            for question in draw.random_sample((c, p)).argsort(axis=0):
                questions.append(question)
                blacks.append((yield question)[0])
            expect(sum(blacks[-c:]) == p)
        if (code := _decode(np.array(questions), np.array(blacks), c)) is not None:
            yield code  # It fits, and wins unless another code fits too.
    raise Contradiction


def _decode(questions: Ints, blacks: Ints, c: int) -> Ints | None:
    """Each answer tells each peg how likely it is a hit, given what the other pegs believe."""
    p = questions.shape[1]
    cells = questions + np.arange(p) * c
    barred = np.zeros(p * c, dtype=bool)
    barred[cells[blacks == 0]] = True
    expect(not barred.reshape(p, c).all(axis=1).any())
    votes = np.zeros(questions.shape)
    for _ in range(100):
        sums = np.bincount(cells.ravel(), votes.ravel(), p * c)
        beliefs = np.where(barred, -np.inf, sums).reshape(p, c)
        code: Ints = beliefs.argmax(axis=1)
        if ((questions == code).sum(axis=1) == blacks).all():
            return code
        odds = np.exp(beliefs - beliefs.max(axis=1, keepdims=True))
        own = odds.ravel()[cells]
        without_vote = own * np.exp(-votes)
        hit = without_vote / (np.maximum(odds.sum(axis=1) - own, 0) + without_vote)
        mean = hit.sum(axis=1, keepdims=True) - hit
        spread = (hit * (1 - hit)).sum(axis=1, keepdims=True) - hit * (1 - hit)
        fresh = (blacks[:, None] - mean - 0.5) / (spread + 0.1)
        votes = 0.6 * votes + 0.4 * np.clip(fresh, -8, 8)
    return None
