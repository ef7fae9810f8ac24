"""Our method for large boards with repeats: halving, in all segments at once.

Halving asks how one color divides in one segment, and the answer is mostly 0 or 1. Segments do not
overlap, so these counts are coins that can be weighed together, in far fewer questions.
"""

from dataclasses import dataclass, field
from random import Random

import numpy as np

from gametree.breakers.halving import count_colors
from gametree.breakers.protocol import Asking, Play, expect, relay
from gametree.breakers.scale import on_pegs
from gametree.breakers.weighing import NOBODY, Mask, weigh, weigh_together
from gametree.game.game import Game
from gametree.model.arrays import Ints


@dataclass
class _Segment:
    """Pegs and their colors' counts, as these are being shared between its two halves."""

    pegs: Ints
    waiting: list[tuple[int, int]]
    left: list[tuple[int, int]] = field(default_factory=list)
    right: list[tuple[int, int]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.waiting.sort(key=lambda entry: -entry[1])  # the commonest color is never asked
        self.half = len(self.pegs) // 2
        self.left_room, self.right_room = self.half, len(self.pegs) - self.half

    def span(self) -> tuple[int, int]:
        """The least and the most pegs that the next color can have on the left."""
        count = self.waiting[-1][1]
        return max(0, count - self.right_room), min(count, self.left_room)

    def share(self, on_left: int) -> None:
        color, count = self.waiting.pop()
        self.left += [(color, on_left)] * (on_left > 0)
        self.right += [(color, count - on_left)] * (count > on_left)
        self.left_room -= on_left
        self.right_room -= count - on_left

    def needs_asking(self) -> bool:
        while self.waiting and len(set(span := self.span())) == 1:
            self.share(span[0])
        return bool(self.waiting)


def play(game: Game, rng: Random) -> Play:
    counts = yield from count_colors(game)
    if len(counts) == 1:
        return [*counts] * game.p
    secret = np.full(game.p, NOBODY)
    if len(counts) < game.c:
        dummies: Ints = np.full(game.p, next(x for x in range(game.c) if x not in counts))
    else:
        dummies = yield from _place_two_colors(game, counts, secret)

    segments = [_Segment(np.flatnonzero(secret == NOBODY), list(counts.items()))] if counts else []
    while segments:
        for segment in segments:
            if len(segment.waiting) == 1:
                secret[segment.pegs] = segment.waiting[0][0]
        segments = [segment for segment in segments if len(segment.waiting) > 1]
        while asking := [segment for segment in segments if segment.needs_asking()]:
            owners, colors = np.full(game.p, NOBODY), dummies.copy()
            for index, segment in enumerate(asking):
                owners[segment.pegs[: segment.half]] = index
                colors[segment.pegs] = segment.waiting[-1][0]
            least, most = np.array([segment.span() for segment in asking]).T
            shares = yield from on_pegs(weigh_together(owners, most, least), colors, dummies)
            for segment, share in zip(asking, shares.tolist(), strict=True):
                segment.share(share)
        segments = [
            half
            for s in segments
            for half in (_Segment(s.pegs[: s.half], s.left), _Segment(s.pegs[s.half :], s.right))
        ]
    return secret


def _place_two_colors(game: Game, counts: dict[int, int], secret: Ints) -> Asking[Ints]:
    """Where every color occurs, places the two commonest, and so finds a dummy for each peg.

    Changing a peg from one of them to the other changes the answer by -1, 0 or 1.
    """
    old, new = sorted(counts, key=lambda color: -counts[color])[:2]
    step = 2 if game.c == 2 else 1

    def ask(chosen: Mask) -> Asking[int]:
        black, _ = yield np.where(chosen, new, old)
        return (black - counts[old] + int(chosen.sum())) // step

    weights = step * (yield from relay(weigh(np.full(game.p, 2 // step)), ask))
    for color, weight in ((old, 0), (new, 2)):
        secret[weights == weight] = color
        expect(np.count_nonzero(weights == weight) == counts.pop(color))
    return np.where(weights == 0, new, old)
