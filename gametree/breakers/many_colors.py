"""Doerr et al., Section 3: with white pegs, find the secret's colors first, p at a time.

Unlike the paper, we drop a random set at once if it has no color of the secret, and play the games
of black pegs inside it by joint_halving.py.
"""

import itertools
from collections.abc import Iterable
from random import Random

from gametree.breakers import joint_halving
from gametree.breakers.protocol import Asking, Pegs, Play, expect, relay
from gametree.game.game import Game


def play(game: Game, rng: Random) -> Play:
    p = game.p
    zeros, _ = yield (0,) * p

    def present(colors: list[int]) -> Asking[int]:
        """Lemma 7: how many of at most p colors, other than 0, are in the secret."""
        hits = sum((yield colors + [0] * (p - len(colors)))) - min(p - len(colors), zeros)
        expect(0 <= hits <= len(colors))
        return hits

    pool: list[int] = []  # Lemma 8
    count = 0
    for start in range(1, game.c, p):
        colors = list(range(start, min(game.c, start + p)))
        if found := (yield from present(colors)):
            pool, count = pool + colors, count + found
        expect(count + zeros <= p)
        if count + zeros == p:
            break

    sets: list[list[int]] = []  # Lemma 9
    for tries in itertools.count():
        if len(sets) == count:
            break
        expect(len(pool) >= count - len(sets) and tries < 100 + 20 * count)
        rng.shuffle(pool)
        size = -(-len(pool) // (count - len(sets)))
        found = yield from present(pool[:size])
        if found == 1:
            sets.append(pool[:size])
        if found <= 1:
            pool = pool[size:]

    def ask_colors(places: Iterable[int]) -> Asking[Pegs]:  # Lemma 10
        chosen = [colors[k] for colors, k in zip(sets, places, strict=True) if k < len(colors)]
        return (yield from present(chosen)), 0

    palette = [0] * (zeros > 0)
    if sets:
        inner = joint_halving.play(Game("black", count, max(map(len, sets))), rng)
        for colors, place in zip(sets, (yield from relay(inner, ask_colors)), strict=True):
            expect(place < len(colors))
            palette.append(colors[place])
    expect(palette)
    # One color that is not in the secret gives the last game its dummy.
    palette += [x for x in range(min(game.c, len(palette) + 1)) if x not in palette][:1]

    def ask_pegs(places: Iterable[int]) -> Asking[Pegs]:
        return (yield [palette[place] for place in places])

    places = yield from relay(joint_halving.play(Game("black", p, len(palette)), rng), ask_pegs)
    return [palette[place] for place in places]
