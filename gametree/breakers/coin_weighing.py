"""The O(p log log p) method of Doerr, Spöhel, Thomas and Winzen (2013), Sections 2 and 2.4.

Each peg keeps the colors that are still possible. A round asks one of them at each peg, cuts the
pegs into blocks that are likely to have no hit, finds those 0-blocks by coin weighing, and strikes
their colors out. As the sets shrink there are more blocks, and weighing gets cheaper for each.

The paper's random weighings and random endgame have no efficient decoding. So both forms here use
the weighing of weighing.py, and go on to four colors a peg, as Section 2.4 does.
"""

import itertools
from random import Random

import numpy as np

from gametree.breakers.halving import count_colors
from gametree.breakers.protocol import Asking, Play, expect
from gametree.breakers.scale import on_pegs
from gametree.breakers.weighing import Mask, weigh, weigh_light
from gametree.game.game import Game
from gametree.model.arrays import Ints

ENDGAME_COLORS = 4


def seeded(game: Game, rng: Random) -> Play:
    return _play(game, np.random.RandomState(rng.getrandbits(32)))


def deterministic(game: Game, rng: Random) -> Play:
    return _play(game, None)


def _play(game: Game, rng: np.random.RandomState | None) -> Play:
    dummies = yield from _find_dummies(game.p)
    palette = np.array(list((yield from count_colors(game))) if game.c > game.p else range(game.c))
    board = _Board(palette, dummies)
    while board.sizes().max() > ENDGAME_COLORS:
        yield from (board.seeded_phase(rng) if rng else board.fixed_phase())
    return (yield from board.endgame())


def _find_dummies(p: int) -> Asking[Ints]:
    """Turns one peg after another from color 0 to color 1. If that loses a hit, 1 is wrong."""
    blacks = []
    for ones in range(p + 1):
        blacks.append((yield (1,) * ones + (0,) * (p - ones))[0])
    expect(np.abs(np.diff(blacks)).max() <= 1)
    return (np.diff(blacks) < 0).astype(int)


class _Board:
    def __init__(self, palette: Ints, dummies: Ints) -> None:
        self.palette, self.dummies = palette, dummies
        self.pegs = np.arange(len(dummies))
        self.possible: Mask = np.ones((len(dummies), len(palette)), dtype=bool)

    def sizes(self) -> Ints:
        sizes: Ints = self.possible.sum(axis=1)
        return sizes

    def listed(self) -> Ints:
        """Each peg's possible colors, as places in the palette, filled up with struck ones."""
        return np.argsort(~self.possible, axis=1, kind="stable")[:, : self.sizes().max()]

    def round(self, chosen: Ints, size: int) -> Asking[Mask]:
        """Asks one color at each peg, and returns the pegs that it finds in 0-blocks."""
        blocks, colors = self.pegs // max(1, size // 4), self.palette[chosen]
        count = int(blocks[-1]) + 1
        black, _ = yield colors
        if 2 * black > count:
            return np.zeros(len(blocks), dtype=bool)
        weights = yield from on_pegs(weigh_light(count, black), colors, self.dummies, blocks)
        empty: Mask = weights[blocks] == 0
        return empty

    def seeded_phase(self, rng: np.random.RandomState) -> Asking[None]:
        """Algorithm 1: random rounds from the sets of the phase's start, until all are halved."""
        listed, sizes = self.listed(), self.sizes()
        size = listed.shape[1]
        for rounds in itertools.count():
            if sizes.max() <= (size + 1) // 2:
                return
            expect(rounds < 100 * size)  # an honest game needs a few times `size`
            chosen = listed[self.pegs, rng.randint(size, size=len(self.pegs))]
            strike = yield from self.round(chosen, size)
            strike &= self.possible[self.pegs, chosen] & (sizes > (size + 1) // 2)
            self.possible[self.pegs[strike], chosen[strike]] = False
            sizes -= strike

    def fixed_phase(self) -> Asking[None]:
        """Section 2.4: rounds that show each color once. At least a quarter of each set goes."""
        listed = self.listed()
        for chosen in listed.T:
            strike = yield from self.round(chosen, listed.shape[1])
            self.possible[self.pegs[strike], chosen[strike]] = False
        expect(self.sizes().min() > 0 and self.sizes().max() < listed.shape[1])

    def endgame(self) -> Asking[Ints]:
        """With few colors left, each peg is a coin: is its next possible color the right one?"""
        listed, sizes = self.palette[self.listed()], self.sizes()
        secret, open_pegs = listed[self.pegs, sizes - 1], sizes > 1
        for rank, colors in enumerate(listed.T[:-1]):
            hit = (yield from on_pegs(weigh(open_pegs.astype(int)), colors, self.dummies)) > 0
            secret[hit] = colors[hit]
            open_pegs &= ~hit & (sizes > rank + 2)
        return secret
