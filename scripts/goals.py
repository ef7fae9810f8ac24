"""Times the least depth of a decision tree without errors, on tables of yes and no.

    python scripts/goals.py datasets/*.txt [--threads 2] [--rival "./solver {table}"]

Each file has a line for each row: its class, and then its answers, with spaces between. Of equal
rows, the first is kept. Our times leave out the start and the reading. A rival gets a CSV file with
names first and the class last, and prints the depth, and then perhaps its own seconds. Its command
may hold {words}, the number of 64-bit words that a set of the rows takes.
"""

import argparse
import time
from pathlib import Path

from rivals import Rival, Table

from gametree import Game, Result, solve


def table_of(path: Path) -> Table:
    classes: dict[tuple[str, ...], str] = {}
    for goal, *answers in filter(None, map(str.split, path.read_text().splitlines())):
        classes.setdefault(tuple(answers), goal)
    return {
        f"s{row}": {f"q{n}": answer for n, answer in enumerate(answers)} | {"class": goal}
        for row, (answers, goal) in enumerate(classes.items())
    }


def time_ours(table: Table, threads: int, limit: float) -> tuple[Result, float]:
    game = Game.from_table(table, goal="class", exact=True)
    started = time.perf_counter()
    result = solve(game, cache=False, threads=threads, time_limit=limit)
    return result, time.perf_counter() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--threads", type=int, default=1, help="compare one thread with so many")
    parser.add_argument("--rival")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each search")
    args = parser.parse_args()
    time_ours({"a": {"q": "0", "class": "0"}, "b": {"q": "1", "class": "1"}}, 1, 1)  # It imports.
    rival = Rival(args.rival, args.limit)
    for path in args.files:
        result, seconds = time_ours(table := table_of(path), 1, args.limit)
        value = result.value or f"{result.lower}..{result.upper}"
        line = f"{path.stem:18}{len(table):5} rows {value:>6} {seconds:8.4f} s"
        if args.threads > 1:
            shared = time_ours(table, args.threads, args.limit)[1]
            line += f"   {args.threads} threads {shared:8.4f} s {seconds / shared:5.2f} times"
        print(rival.beside(line, table, result, seconds), flush=True)
    rival.print_mean()


if __name__ == "__main__":
    main()
