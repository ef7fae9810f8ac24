"""The way into the native searches for static play."""

from gametree.native import core
from gametree.native.core import Core, Outcome, Sample


class StaticPlay:
    """Lists of fixed questions for one set of secrets. A list is complete if it tells all apart."""

    def __init__(self, searching: Core, secrets: list[int]) -> None:
        self._play = core.native.StaticPlay(searching._core, secrets)

    def least_by_counting(self) -> int:
        """No shorter list has enough different answers."""
        return self._play.least_by_counting()

    def greedy(self) -> list[int]:
        """Some complete list."""
        return self._play.greedy()

    def repair(self, start: list[int], seed: int, budget: int) -> tuple[bool, list[int]]:
        """A local search from this list: whether it has found a complete one of the same length,
        and that or else the last that it has met."""
        return self._play.repair(start, seed, budget)

    def decide(
        self, length: int, budget: int | None = None, sample: Sample | None = None
    ) -> tuple[Outcome, list[int]]:
        """A complete search for a list of at most this length, and the list if it is won."""
        found = self._play.decide(length, budget, sample)
        return (Outcome(found[0]), found[1]) if found else (Outcome.UNFINISHED, [])
