"""From a table and the rest of its grid to a key."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction

from gametree.errors import InputError
from gametree.game.weighing import whole_numbers
from gametree.model.key import OR, Key
from gametree.model.table import Table
from gametree.reading.grid import Grid

MOST_COST = 10**9
"""Of all questions together, as whole numbers."""


def what_makes_a_key(grid: Grid) -> str | None:
    if grid.goals:
        return "a goal"
    if grid.costs:
        return "costs"
    return "several answers to a cell" if any(OR in text for text in grid.texts) else None


def named_by_goals(grid: Grid) -> Grid:
    """Where the goals are the names, a second row of one is called such as "starter (2)"."""
    if not grid.has_goals_as_names:
        return grid
    taken, seen, names = set(grid.goals), Counter[str](), []
    for goal in grid.goals:
        seen[goal] += 1
        while seen[goal] > 1 and f"{goal} ({seen[goal]})" in taken:
            seen[goal] += 1
        names.append(goal if seen[goal] == 1 else f"{goal} ({seen[goal]})")
    return replace(grid, secrets=names)


def key_of(table: Table, grid: Grid) -> Table:
    """It stays a table if the only cells with several answers were in rows that are excluded."""
    if not (grid.goals or grid.costs or any(OR in text for text in table.answers)):
        return table
    names = {*table.rows, *table.merged}
    goals = {n: goal for n, goal in zip(grid.secrets, grid.goals, strict=False) if n in names}
    costs, scale = _whole_costs(grid) if grid.costs else ((), Fraction(1))
    return Key.of(table, goal=grid.goal, goals=goals, costs=costs, cost_scale=scale)


def _whole_costs(grid: Grid) -> tuple[tuple[int, ...], Fraction]:
    if sum(grid.costs) > MOST_COST:
        cause = f"the limit for all costs together is {MOST_COST:,}: divide them by some number"
        raise InputError(f"{grid.sheet.name}: {cause}")
    costs, scale = whole_numbers(grid.costs, MOST_COST)
    if any(cost != given * scale for cost, given in zip(costs, grid.costs, strict=True)):
        grid.sheet.remarks.append(f"the costs are rounded to steps of {float(1 / scale):g}")
    return tuple(costs), scale
