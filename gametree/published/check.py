"""Recomputing published values."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gametree.published.values import published
from gametree.solving.options import Options
from gametree.solving.solve import run


@dataclass(frozen=True)
class Comparison:
    symbol: str
    published: int
    lower: int
    upper: int | None
    source: str

    @property
    def status(self) -> str:
        """One of "ok", "bounds" if they hold the published value, and "mismatch"."""
        if self.published < self.lower or (self.upper is not None and self.published > self.upper):
            return "mismatch"
        return "ok" if self.lower == self.upper else "bounds"


def comparisons(options: Options, costly: bool) -> Iterator[Comparison]:
    for entry in published():
        if costly or not entry.costly:
            result = run(entry.problem, replace(options, cache=False))
            yield Comparison(result.symbol, entry.value, result.lower, result.upper, entry.source)
