"""Coin weighing: the weights of many coins from fewer weighings of subsets.

Weighings are numbered from 1, and each number is read as a set of bits. Coins are put into slots,
also numbered from 1. A coin of slot a is on the scale in weighing x if x & a is among the first m
subsets of a that have an odd size. The alternating sum of the weighings over all subsets of b then
counts that coin m times if a = b, and not at all unless b is a subset of a. So slots can be read
from the last down, and with the m of a slot's coins as place values, one sum spells all their
weights. This is Lindström's detecting matrix, in the form for bounded weights that Bshouty gave.
"""

from collections import deque
from collections.abc import Generator
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gametree.breakers.protocol import expect, relay
from gametree.model.arrays import Ints

NOBODY = -1

Mask = NDArray[np.bool_]
Weighing = Generator[Mask, int, Ints]
"""Yields which coins to weigh, is sent their total, and returns all weights."""


def weigh(most: Ints) -> Weighing:
    """Finds weights from 0 to `most`, in no more weighings than coins, and often far fewer."""
    slots = _pack(most)
    numbers = np.arange(len(slots) + 1)
    scale = np.zeros((len(slots) + 1, len(most)), dtype=bool)
    for slot, coins in enumerate(slots, start=1):
        subsets, signs = _subsets(slot)
        rank = np.full(len(numbers), len(numbers))
        rank[subsets[signs > 0]] = np.arange(np.count_nonzero(signs > 0))
        for coin, place_value in coins:
            scale[:, coin] = rank[numbers & slot] < place_value

    totals = np.zeros(len(numbers), dtype=int)
    for weighing in numbers[1:]:
        totals[weighing] = yield scale[weighing]

    weights = np.zeros(len(most), dtype=int)
    for slot, coins in reversed(list(enumerate(slots, start=1))):
        subsets, signs = _subsets(slot)
        spelled = int(signs @ totals[subsets])
        for coin, place_value in reversed(coins):
            weights[coin], spelled = divmod(spelled, place_value)
            expect(0 <= weights[coin] <= most[coin])
            totals -= weights[coin] * scale[:, coin]
    return weights


def _pack(most: Ints) -> list[list[tuple[int, int]]]:
    """Each slot's coins with their place values. The last of a slot may be of any weight."""
    waiting = deque(sorted(np.flatnonzero(most).tolist(), key=most.tolist().__getitem__))
    slots: list[list[tuple[int, int]]] = []
    while waiting:
        room, place_value, coins = 1 << (len(slots) + 1).bit_count() - 1, 1, []
        while len(waiting) > 1 and place_value * (most[waiting[0]] + 1) <= room:
            coins.append((waiting.popleft(), place_value))
            place_value *= int(most[coins[-1][0]]) + 1
        slots.append([*coins, (waiting.pop(), place_value)])
    return slots


@lru_cache(maxsize=4096)
def _subsets(number: int) -> tuple[Ints, Ints]:
    """The subsets of a number's bits, with the sign 1 for an odd size and -1 for an even one."""
    subsets, signs = np.array([0]), np.array([-1])
    for bit in range(number.bit_length()):
        if number >> bit & 1:
            subsets, signs = np.r_[subsets, subsets | 1 << bit], np.r_[signs, -signs]
    return subsets, signs


def weigh_light(count: int, total: int) -> Weighing:
    """Finds the weights of coins that weigh `total` together, best where most weigh nothing.

    Every group that weighs anything is halved, and all left halves are weighed as coins at once.
    """
    weights = np.zeros(count, dtype=int)
    groups = [(0, count, total)]
    while True:
        for start, end, weight in groups:
            if end - start == 1:
                weights[start] = weight
        groups = [group for group in groups if group[1] - group[0] > 1 and group[2]]
        if not groups:
            return weights
        owners = np.full(count, NOBODY)
        for index, (start, end, _) in enumerate(groups):
            owners[start : (start + end) // 2] = index
        lefts = yield from weigh_together(owners, np.array([group[2] for group in groups]))
        groups = [
            half
            for (start, end, weight), left in zip(groups, lefts.tolist(), strict=True)
            for half in (
                (start, (start + end) // 2, left),
                ((start + end) // 2, end, weight - left),
            )
        ]


def weigh_together(owners: Ints, most: Ints, least: Ints | None = None) -> Weighing:
    """`weigh` for coins that are made of items: `owners` has each item's coin, or NOBODY.

    The masks are over the items. A coin weighs at least `least`, where that is given.
    """
    least = np.zeros_like(most) if least is None else least

    def ask(chosen: Mask) -> Generator[Mask, int, int]:
        return (yield np.append(chosen, False)[owners]) - int(least[chosen].sum())

    return (yield from relay(weigh(most - least), ask)) + least
