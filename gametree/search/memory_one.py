"""Closing the bounds for size-one memory.

A map is a strategy, so f <= f1; a P-strategy asks no question twice and so is a map, and f1 <= f0.
Without guesses, a fixed list is a map, since it asks no question twice in a game.
Beyond f, the lower bound rises only when the search for a map has tried everything.
"""

from dataclasses import replace

from gametree.model.flat import in_turn
from gametree.native.core import Core, Outcome
from gametree.native.static_play import StaticPlay
from gametree.search.bounds import ProblemBounds, RawStrategy
from gametree.search.worst import close_worst, offer_quick, refute_by_counting

FIRST_BUDGET = 1 << 28


class _Unrestricted(ProblemBounds):
    """The search for f. Its lower bounds carry over, and each strategy suggests a depth to try."""

    def __init__(self, core: Core, restricted: ProblemBounds) -> None:
        super().__init__(replace(restricted.problem, strategy="any"), lambda: None)
        self.lower, self.target = restricted.lower, restricted.target
        self._core, self._restricted = core, restricted

    def at_least(self, value: int) -> None:
        super().at_least(value)
        self._restricted.at_least(value)

    def offer(self, raw: RawStrategy, value: int) -> None:
        self.target = value
        _attempt(self._core, self._restricted, value, 0)


def close_memory_one(core: Core, bounds: ProblemBounds) -> None:
    refute_by_counting(core, bounds)
    if bounds.target is None:
        _offer_some_map(core, bounds)
    close_worst(core, _Unrestricted(core, bounds))
    while not bounds.closed:
        seed = bounds.restarts + 1
        decided = _attempt(core, bounds, bounds.lower, seed)
        if not decided and bounds.target and bounds.target - 1 > bounds.lower:
            _attempt(core, bounds, bounds.target - 1, seed)
        bounds.restarts = seed


def _offer_some_map(core: Core, bounds: ProblemBounds) -> None:
    secrets = bounds.problem.secrets
    if core.game.codes.winners(secrets):
        return offer_quick(core, bounds)
    bounds.offer_tree(in_turn(core.game.codes, secrets, StaticPlay(core, secrets).greedy()))


def _attempt(core: Core, bounds: ProblemBounds, depth: int, seed: int) -> bool:
    """One restart. By Luby's sequence, many short ones find maps and ever longer ones refute."""
    secrets, length = bounds.problem.secrets, _luby(seed + 1)
    budget = length * max(FIRST_BUDGET, 32 * len(secrets) * core.game.rules.question_count)
    # Only an attempt of full width can refute, and that is in reach only for small games.
    width = None if len(secrets) < 200 or length > 16 else 8 * length**2
    outcome, tree = core.memory_one(secrets, depth, seed, width, budget)
    if outcome is Outcome.WON:
        bounds.offer_tree(tree)
    elif outcome is Outcome.LOST:
        bounds.at_least(depth + 1)
    return outcome in (Outcome.WON, Outcome.LOST)


def _luby(index: int) -> int:
    """
    >>> [_luby(index) for index in range(1, 8)]
    [1, 1, 2, 1, 1, 2, 4]
    """
    half = 1 << index.bit_length() - 1
    return half if index == 2 * half - 1 else _luby(index - half + 1)
