"""Times games that are tables, in CPU seconds on one thread and with no cache.

    python scripts/tables.py [--table FILE] [--lists SECRETS QUESTIONS]

With Wordle's lists, it writes that game out as a table, and times it beside --variant wordle.
"""

import argparse
import itertools
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from gametree import Game, solve
from gametree.host import machine

T = TypeVar("T")
RUNS = 5


def timed(work: Callable[[], T]) -> tuple[T, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def report(name: str, game: Game, **problem: Any) -> float:
    runs = [timed(lambda: solve(game, cache=False, threads=1, **problem)) for _ in range(RUNS)]
    seconds = statistics.median(seconds for _, seconds in runs)
    print(f"{name}: {runs[0][0].symbol} = {runs[0][0].value} in {seconds:.3f} s")
    return seconds


def made(name: str, make: Callable[[], Game]) -> Game:
    before = machine.resident()
    game, seconds = timed(make)
    print(f"{name}: made in {seconds:.2f} s, and takes {(machine.resident() - before) >> 20} MiB")
    return game


def coins(count: int) -> Game:
    """One is too heavy or too light. A weighing puts each coin left, right or aside."""
    weighings = (pans for pans in itertools.product((-1, 0, 1), repeat=count) if sum(pans) == 0)
    fakes = itertools.product(range(count), (-1, 1))
    return Game.from_function(fakes, weighings, lambda pans, fake: pans[fake[0]] * fake[1])


def written_out(game: Game) -> Game:
    codes = game.codes
    words = list(map(game.text, codes.pegs))
    rows: dict[str, dict[str, int]] = {}

    def answer(question: str, secret: str) -> int:
        if secret not in rows:
            rows.clear()
            row = game.feedback.numbers(codes.array, codes.array[[words.index(secret)]])
            rows[secret] = dict(zip(words, row[:, 0].tolist(), strict=True))
        return rows[secret][question]

    return Game.from_function([words[secret] for secret in codes.secrets], words, answer)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--table", type=Path)
    parser.add_argument("--lists", nargs=2, type=Path, metavar=("SECRETS", "QUESTIONS"))
    args = parser.parse_args()
    if args.table:
        game = made(args.table.name, lambda: Game.from_table(args.table))
        for objective in ("worst", "average"):
            report(args.table.name, game, objective=objective)
    if args.lists:
        variant = Game("wordle", secrets=args.lists[0], questions=args.lists[1])
        table = made("Wordle", lambda: written_out(variant))
        for problem in ({"objective": "average", "first": "salet"}, {}):
            ratio = report("table", table, **problem) / report("variant", variant, **problem)
            print(f"the table takes {ratio:.2f} times as long")
    for count in (12, 13):
        report(f"{count} coins", made(f"{count} coins", partial(coins, count)))


if __name__ == "__main__":
    main()
