"""Fills the tables of every variant and strategy class outward, and writes docs/values.md and .csv.

A cell is tried once its two smaller neighbours are exact. Time goes round in growing shares, and
all work is kept in the cache folder, so another run goes on where this one stopped. The bounds that
the output folder has already are kept, unless --afresh is given. So are those of docs/records.
Bounds are carried between the classes of one board, as carrying.py says.

    python scripts/atlas.py --minutes 60
    python scripts/atlas.py --minutes 0     # only writes out what the cache holds
    python scripts/atlas.py --minutes 0 --equilibria 60
"""

import argparse
import csv
import os
import time
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from dataclasses import replace
from pathlib import Path

import equilibria
from carrying import Carried, Found, carried

from gametree import load, verify
from gametree.files.grid import Cell, Grid, as_markdown, bounds_text
from gametree.game.game import Game
from gametree.model.value import Number
from gametree.model.variants import VARIANTS
from gametree.published.values import formula_value, implied_by_tables, published
from gametree.search.problem import STRATEGIES, Problem
from gametree.solving.options import Options
from gametree.solving.run import run
from gametree.store.cache import cache_file
from gametree.store.inventory import inventory

ROOT = Path(__file__).parent.parent
STANDARD = [variant for variant in VARIANTS if Game(variant, 2, 2).is_standard]
PEGS, COLORS, MOST_CODES = range(2, 11), range(2, 15), 120_000
KINDS = {
    ("any", "worst"): "Worst case",
    ("consistent", "worst"): "Worst case, P-strategies",
    ("memory-one", "worst"): "Worst case, size-one memory",
    ("static", "worst"): "Static, without the winning question",
    ("any", "average"): "Average case: the total over all secrets",
    ("consistent", "average"): "Average case, P-strategies",
}
COLUMNS = (
    *("variant", "strategy", "objective", "p", "c", "status", "lower", "upper"),
    *("published", "source", "certificate", "lower_from", "upper_from"),
)

INTRODUCTION = """\
# Values

`python scripts/atlas.py` writes this page and [values.csv](values.csv). `gametree compute`
recomputes any cell, and never reads them. Pegs run down, and colors across.

- A single number is exact, and `6..7` gives proved bounds.
- A **bold** cell matches a published value or formula, or as bounds holds one. The CSV names it.
  [References](references.md#values) says what to make of the others.
- A ✓ says that a [certificate](certificates.md) of the value was written and checked, by
  `scripts/certify.py`. Other lower bounds rest on the search.
- A † says that a bound is carried over from another class on the same board, since f ≤ f1 ≤ f0
  and f_total ≤ f0_total. The CSV names that class as `lower_from` or `upper_from`.
- An empty cell has no game, or was not reached.

{exact:,} cells are exact, and {open} are bounds. Of the exact ones, {matched} match a published
value, and {certified} have a ✓. {carried} cells have a †.
"""


def problem_at(like: Problem, p: int, c: int) -> Problem | None:
    if p not in PEGS or c not in COLORS or (p > c and not like.game.repeats):
        return None
    game = Game(like.game.variant, p, c)
    return replace(like, game=game) if game.size <= MOST_CODES else None


def all_problems() -> list[Problem]:
    corners = (Problem(Game(v, 2, 2), s, objective=o) for v in STANDARD for s, o in KINDS)
    cells = (problem_at(corner, p, c) for corner in corners for p in PEGS for c in COLORS)
    return [problem for problem in cells if problem]


def is_due(problem: Problem, known: dict[Problem, Carried]) -> bool:
    def exact(other: Problem) -> bool:
        return other in known and known[other].is_exact

    p, c = problem.game.p, problem.game.c
    needed = [problem_at(problem, p - 1, c), problem_at(problem, p, c - 1)]
    if problem.strategy == "memory-one":
        needed.append(replace(problem, strategy="any"))
    return not exact(problem) and all(exact(other) for other in needed if other)


def attempt(problem: Problem, seconds: float, cache: Path) -> tuple[Number, Number | None]:
    result = run(problem, Options(time_limit=seconds, threads=1, cache=cache))
    return result.lower, result.upper


def merge(found: Found, problem: Problem, lower: Number, upper: Number | None) -> None:
    known = found.get(problem, (lower, upper))
    lower, upper = max(lower, known[0]), min(filter(None, (upper, known[1])), default=None)
    if upper is not None and lower > upper:
        raise SystemExit(f"{problem.symbol} contradicts its earlier bounds, {known}")
    found[problem] = int(lower), None if upper is None else int(upper)


def fill(
    found: Found, problems: list[Problem], seconds: float, least: float, cache: Path, processes: int
) -> None:
    """Each open cell gets the least share before any gets more."""
    end = time.monotonic() + seconds
    spent = dict.fromkeys(problems, 0.0)
    running: dict[Future[tuple[Number, Number | None]], Problem] = {}

    def urgency(problem: Problem) -> tuple[float, int]:
        """Open cells get time in inverse proportion to this. Wide bounds are far from closing."""
        lower, upper, *_ = known.get(problem, (1, None))
        gap = (upper or 2 * lower) - lower
        weight = 1 + 40 * gap / lower if problem.average else gap**2
        return spent[problem] * weight, problem.game.size

    with ProcessPoolExecutor(processes) as pool:
        while True:
            known = carried(found)
            due = [p for p in problems if is_due(p, known) and p not in running.values()]
            for problem in sorted(due, key=urgency)[: processes - len(running)]:
                share = min(max(least, spent[problem]), end - time.monotonic())
                if share > 0.5:
                    spent[problem] += share
                    running[pool.submit(attempt, problem, share, cache)] = problem
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                problem = running.pop(future)
                merge(found, problem, *future.result())
                print(problem.symbol, *found[problem], flush=True)


def stored(cache: Path) -> Found:
    path, wanted = cache_file(cache), set(all_problems())
    entries = inventory(path, replay=False).results if os.path.exists(path) else []
    return {problem: (r.lower, r.upper) for problem, r in entries if problem in wanted}


def recorded() -> Found:
    """What the stored strategies reach."""
    found: Found = {}
    for path in (ROOT / "docs" / "records").glob("*.json.gz"):
        strategy = load(path)
        if not (verdict := verify(strategy)):
            raise SystemExit(f"{path} is not valid: {verdict.reason}")
        merge(found, Problem(strategy.game), 1, verdict.worst)
        merge(found, Problem(strategy.game, objective="average"), 1, verdict.total)
    return found


def _rows(folder: Path) -> dict[Problem, dict[str, str]]:
    if not (folder / "values.csv").exists():
        return {}
    rows = {}
    with open(folder / "values.csv", encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            game = Game(row["variant"], int(row["p"]), int(row["c"]))
            rows[Problem(game, row["strategy"], objective=row["objective"])] = row
    return rows


def written(folder: Path) -> Found:
    """Without the bounds that were carried, which `write` works out again."""
    found: Found = {}
    for problem, row in _rows(folder).items():
        lower = 1 if row.get("lower_from") else int(row["lower"])
        upper = None if row.get("upper_from") or not row["upper"] else int(row["upper"])
        found[problem] = lower, upper
    return found


def certified(folder: Path) -> set[Problem]:
    return {problem for problem, row in _rows(folder).items() if row.get("certificate")}


def write(found: Found, folder: Path, marked: set[Problem]) -> None:
    tabulated = {entry.problem: entry for entry in (*implied_by_tables(), *published())}
    known, sources = carried(found), {}
    for problem, (lower, upper, *_) in known.items():
        if entry := tabulated.get(problem) or formula_value(problem):
            if not lower <= entry.value <= (upper or entry.value):
                raise SystemExit(f"{problem.symbol} contradicts {entry.source}")
            sources[problem] = entry
    problems = [problem for problem in all_problems() if problem in known]
    exact = {problem for problem in problems if known[problem].is_exact}

    with open(folder / "values.csv", "w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file, lineterminator="\n")
        rows.writerow(COLUMNS)
        for problem in problems:
            game, cell, entry = problem.game, known[problem], sources.get(problem)
            row = [game.variant, problem.strategy, problem.objective, game.p, game.c]
            row += ["exact" if cell.is_exact else "bounds", cell.lower, cell.upper]
            row += [entry.value, entry.source] if entry else ["", ""]
            row += ["checked" if problem in marked else "", cell.lower_from, cell.upper_from]
            rows.writerow(row)

    counts = {
        "exact": len(exact),
        "matched": len(exact & set(sources)),
        "certified": len(marked),
        "carried": sum(known[problem].is_carried for problem in problems),
        "open": len(problems) - len(exact),
    }
    page = [INTRODUCTION.format(**counts)]
    for variant in STANDARD:
        page.append(f"## {variant}\n")
        for kind, title in KINDS.items():
            own = [
                p for p in problems if (p.game.variant, p.strategy, p.objective) == (variant, *kind)
            ]
            if own:
                page += [f"### {title}\n", _table(own, known, set(sources), marked)]
        if variant == "classic":
            page += equilibria.section(folder)
    (folder / "values.md").write_text("\n".join(page), encoding="utf-8")


def _table(
    problems: list[Problem], known: dict[Problem, Carried], bold: set[Problem], marked: set[Problem]
) -> str:
    pegs, colors = sorted({p.game.p for p in problems}), sorted({p.game.c for p in problems})
    cells: dict[tuple[int, int], Cell] = {(p, c): None for p in pegs for c in colors}
    for problem in problems:
        cell = known[problem]
        text = bounds_text(cell.lower, cell.upper, at_least="≥{}")
        text = f"**{text}**" if problem in bold else text
        text = f"{text} †" if cell.is_carried else text
        cells[problem.game.p, problem.game.c] = f"{text} ✓" if problem in marked else text
    return as_markdown(Grid(problems[0].symbol.partition("(")[0], pegs, colors, cells))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("--minutes", type=float, default=60, help="the time budget (default: 60)")
    parser.add_argument(
        "--least", type=float, default=20, help="each open cell's first seconds (default: 20)"
    )
    parser.add_argument("--cache-dir", type=Path, default=ROOT / "cache" / "atlas")
    parser.add_argument("--output", type=Path, default=ROOT / "docs", help="the folder to write to")
    parser.add_argument(
        "--processes", type=int, default=Options().thread_count, help="default: all cores"
    )
    parser.add_argument("--afresh", action="store_true", help="ignore the table that is there")
    parser.add_argument("--strategy", choices=STRATEGIES, help="work on this class alone")
    parser.add_argument(
        "--equilibria", type=float, metavar="S", help="also give each open equilibrium S seconds"
    )
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    found = {} if args.afresh else written(args.output)
    marked = set() if args.afresh else certified(args.output)
    for problem, bounds in (*stored(args.cache_dir).items(), *recorded().items()):
        merge(found, problem, *bounds)
    try:
        problems = [p for p in all_problems() if args.strategy in (None, p.strategy)]
        fill(found, problems, 60 * args.minutes, args.least, args.cache_dir, args.processes)
        if args.equilibria:
            equilibria.fill(args.output, PEGS, COLORS, args.equilibria)
    finally:
        write(found, args.output, marked)


if __name__ == "__main__":
    main()
