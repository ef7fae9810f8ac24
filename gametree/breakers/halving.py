"""The classic O(p log p) method for black pegs, after Chvátal and Goodrich.

Count each color, then split the pegs in two and find how each color's count divides, and so on.
"""

from random import Random

import numpy as np

from gametree.breakers.protocol import Asking, Play, expect
from gametree.game.game import Game


def count_colors(game: Game) -> Asking[dict[int, int]]:
    """How often each color of the secret occurs, by questions of one color."""
    counts, left = {}, game.p
    for color in range(game.c):
        count = left if color == game.c - 1 else (yield (color,) * game.p)[0]
        expect(count <= left)
        if count:
            counts[color] = count
        if not (left := left - count):
            break
    return counts


def play(game: Game, rng: Random) -> Play:
    totals = yield from count_colors(game)
    secret = np.zeros(game.p, dtype=int)
    pending = [(0, game.p, totals)]
    while pending:
        start, end, counts = pending.pop()
        filler, *others = counts
        if not others:
            secret[start:end] = filler
            continue
        # Each other color is asked on the left half, with the filler everywhere else. That gives
        # its count there less the filler's, and the sum of these tells the filler's.
        middle, gains = (start + end) // 2, {filler: 0}
        for color in others:
            question = (
                (filler,) * start + (color,) * (middle - start) + (filler,) * (game.p - middle)
            )
            gains[color] = (yield question)[0] - totals[filler]
        fillers, rest = divmod(middle - start - sum(gains.values()), len(counts))
        left = {color: gain + fillers for color, gain in gains.items()}
        expect(rest == 0 and all(0 <= left[color] <= counts[color] for color in counts))
        pending.append((start, middle, {x: n for x, n in left.items() if n}))
        pending.append((middle, end, {x: n - left[x] for x, n in counts.items() if n > left[x]}))
    return secret
