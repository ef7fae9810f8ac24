"""Mastermind as a scale: the black pegs of a question weigh the hits on the pegs that it covers."""

import numpy as np

from gametree.breakers.protocol import Asking, relay
from gametree.breakers.weighing import Mask, Weighing
from gametree.model.arrays import Ints


def on_pegs(
    weighing: Weighing, colors: Ints, dummies: Ints, coins: Ints | None = None
) -> Asking[Ints]:
    """Runs a weighing over pegs. A peg off the scale gets its dummy: a color known to be wrong.

    `coins` has each peg's coin, unless each is one.
    """

    def ask(chosen: Mask) -> Asking[int]:
        return (yield np.where(chosen if coins is None else chosen[coins], colors, dummies))[0]

    return relay(weighing, ask)
