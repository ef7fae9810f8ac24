"""The atlas's table of equilibria, which equilibria.csv keeps. atlas.py fills and writes it."""

import csv
from fractions import Fraction
from pathlib import Path

from gametree import Game, equilibrium
from gametree.files.grid import Cell, Grid, as_markdown
from gametree.solving.equilibrium import bounds_in_decimals

Found = dict[tuple[int, int], tuple[Fraction, Fraction]]
"""The bounds for each number of pegs and colors."""
FILE = "equilibria.csv"
PUBLISHED = {(4, 6): Fraction(5600, 1290)}  # Wiener 1995
INTRODUCTION = """\
### The equilibrium: the mean when the codemaker picks the chances

[`gametree equilibrium`](weights.md#the-equilibrium) recomputes a cell, and
[equilibria.csv](equilibria.csv) has them all. In the other variants on this page, relabelings turn
any secret into any other. There the codemaker does best with equal chances, and the value is the
total divided by the number of secrets.
"""


def read(folder: Path) -> Found:
    if not (folder / FILE).exists():
        return {}
    with open(folder / FILE, encoding="utf-8", newline="") as file:
        return {
            (int(row["p"]), int(row["c"])): (Fraction(row["lower"]), Fraction(row["upper"]))
            for row in csv.DictReader(file)
        }


def fill(folder: Path, pegs: range, colors: range, seconds: float) -> None:
    """Gives each open cell so long, once its two smaller neighbours are exact."""
    found = read(folder)

    def is_exact(p: int, c: int) -> bool:
        return (p, c) in found and found[p, c][0] == found[p, c][1]

    for p in pegs:
        for c in colors:
            is_due = (p == pegs[0] or is_exact(p - 1, c)) and (c == colors[0] or is_exact(p, c - 1))
            if is_exact(p, c) or not is_due:
                continue
            result = equilibrium(Game("classic", p, c), time_limit=seconds)
            print(p, c, result.lower, result.upper, f"{result.seconds:.1f} s", flush=True)
            if result.upper is not None:
                lower, upper = found.get((p, c), (result.lower, result.upper))
                found[p, c] = max(lower, result.lower), min(upper, result.upper)
                _store(found, folder)


def _store(found: Found, folder: Path) -> None:
    with open(folder / FILE, "w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(["variant", "p", "c", "status", "lower", "upper"])
        for (p, c), (lower, upper) in sorted(found.items()):
            rows.writerow(["classic", p, c, "exact" if lower == upper else "bounds", lower, upper])


def section(folder: Path) -> list[str]:
    if not (found := read(folder)):
        return []
    pegs, colors = (sorted(set(numbers)) for numbers in zip(*found, strict=True))
    cells: dict[tuple[int, int], Cell] = {(p, c): None for p in pegs for c in colors}
    for board, (lower, upper) in found.items():
        if not lower <= PUBLISHED.get(board, lower) <= upper:
            raise SystemExit(f"the equilibrium of {board} contradicts the published one")
        text = (
            str(lower) if lower == upper else bounds_in_decimals(lower, upper).replace(" to ", "..")
        )
        cells[board] = f"**{text}**" if board in PUBLISHED else text
    return [INTRODUCTION, as_markdown(Grid("mean", pegs, colors, cells))]
