"""Bounds that one class of strategies gives another, for the atlas.

A P-strategy asks a code only where it may be the secret, and so in one place of its tree alone. The
last question and its answer then tell the next one: it needs only size-one memory. And each of the
two is a strategy. So f <= f1 <= f0, and likewise f_total <= f0_total.
"""

from dataclasses import replace
from typing import NamedTuple

from gametree.search.problem import Problem

Found = dict[Problem, tuple[int, int | None]]
"""The bounds that each problem's own search has proved."""
CHAINS = {"worst": ("any", "memory-one", "consistent"), "average": ("any", "consistent")}
"""For each objective, the classes from the widest to the narrowest."""


class Carried(NamedTuple):
    lower: int
    upper: int | None
    lower_from: str = ""
    """The class that gives the bound, where that is better than the problem's own."""
    upper_from: str = ""

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    @property
    def is_carried(self) -> bool:
        return bool(self.lower_from or self.upper_from)


def carried(found: Found) -> dict[Problem, Carried]:
    """The best bounds for each problem that was searched, and for others that they settle."""
    known = {problem: Carried(*bounds) for problem, bounds in found.items()}
    for widest in {replace(problem, strategy="any") for problem in found}:
        chain = [replace(widest, strategy=name) for name in CHAINS[widest.objective]]
        for place, problem in enumerate(chain):
            cell = _between(problem, chain[:place], chain[place + 1 :], found)
            if problem in found or cell.is_exact:
                known[problem] = cell
    return known


def _between(
    problem: Problem, wider: list[Problem], narrower: list[Problem], found: Found
) -> Carried:
    cell = Carried(*found.get(problem, (1, None)))
    for other in wider:
        if (lower := found.get(other, (1, None))[0]) > cell.lower:
            cell = cell._replace(lower=lower, lower_from=other.strategy)
    for other in narrower:
        upper = found.get(other, (1, None))[1]
        if upper is not None and (cell.upper is None or upper < cell.upper):
            cell = cell._replace(upper=upper, upper_from=other.strategy)
    if cell.upper is not None and cell.lower > cell.upper:
        raise SystemExit(f"{problem.symbol} contradicts another class: {cell}")
    return cell
