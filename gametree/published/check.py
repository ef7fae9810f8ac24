"""Recomputing published values."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

from gametree.errors import warn
from gametree.model.value import Number
from gametree.proof.verify import verify
from gametree.published.values import JAEGER_PECZARSKI, published
from gametree.solving.options import Options
from gametree.solving.result import Result
from gametree.solving.run import run
from gametree.strategy.constructions import construction


@dataclass(frozen=True)
class Comparison:
    symbol: str
    published: int
    lower: Number
    upper: Number | None
    """0 for a map that is not valid, which matches nothing."""
    source: str

    @property
    def status(self) -> str:
        """One of "ok", "bounds" if they hold the published value, and "mismatch"."""
        if self.published < self.lower or (self.upper is not None and self.published > self.upper):
            return "mismatch"
        return "ok" if self.lower == self.upper else "bounds"


def comparisons(options: Options, costly: bool) -> Iterator[Comparison]:
    # The theorems rest on the same searches as the formulas.
    solved = cache(run)
    options = replace(options, cache=False)
    for entry in published():
        problem = entry.problem
        if entry.costly and not costly:
            continue
        if problem.strategy == "static" and not options.has_native:
            warn("the static values are left out: their search needs the native core")
            continue
        # As in the paper, the unrestricted value is the lower bound and the construction the upper.
        memory_one = problem.strategy == "memory-one"
        searched = replace(problem, strategy="any") if memory_one else problem
        is_static = problem.strategy == "static"
        result = solved(searched, replace(options, threads=1) if is_static else options)
        if memory_one:
            worst = verify(construction(problem.game)).worst
            yield Comparison(problem.symbol, entry.value, result.lower, worst or 0, entry.source)
            continue
        within = f" within {problem.max_questions}" if problem.max_questions else ""
        yield Comparison(
            result.symbol + within, entry.value, result.lower, result.upper, entry.source
        )
        if entry.source == JAEGER_PECZARSKI and problem.consistent and result.status == "exact":
            yield _proposition_1(result, entry.value)


def _proposition_1(result: Result, value: int) -> Comparison:
    """Every P-strategy is memory-one: the optimal one, played as a map, takes as many questions."""
    assert result.strategy is not None
    is_map = verify(result.strategy).memory_one
    worst = verify(result.strategy.to_memory_one()).worst if is_map else None
    source = f"{JAEGER_PECZARSKI}, Proposition 1"
    return Comparison(f"{result.symbol} as a map", value, result.lower, worst or 0, source)
