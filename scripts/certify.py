"""Writes certificates and checks them. No file is kept.

    python scripts/certify.py speed [--lists SECRETS QUESTIONS]    # beside the search alone
    python scripts/certify.py readme [--lists SECRETS QUESTIONS]   # the README's values, and more
    python scripts/certify.py atlas --minutes 60                   # marks the cells that check

The lists are Wordle's. Times are CPU seconds of one thread. `readme` marks the atlas too.
"""

import argparse
import math
import os
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import atlas
from carrying import carried

from gametree import Game, load, save
from gametree.notation.rows import legal_rows
from gametree.proof.verify import check_certificate
from gametree.search.problem import TREES, Problem
from gametree.solving.options import Options
from gametree.solving.result import Result, result_text
from gametree.solving.run import run

CHECK_SECONDS = 60
"""An atlas cell is marked if its certificate checks within this time."""
WRITE_SECONDS = (10, 120, 600)
"""What a cell's search and writing get, in one round after another."""


class Checked(NamedTuple):
    result: Result
    writing: float
    """With the search."""
    checking: float
    megabytes: float


class SlowToCheck(TimeoutError):
    pass


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def certify(problem: Problem, writing: float | None = None, checking: float = math.inf) -> Checked:
    """Raises TimeoutError if either takes longer."""
    options = Options(threads=1, cache=False, certificate=True, time_limit=writing)
    with tempfile.TemporaryDirectory() as folder:
        path, started = Path(folder, "proof.cert"), cpu_seconds()
        result = run(problem, options)
        if result.certificate is None:
            raise TimeoutError
        save(result.certificate, path)
        written, end = cpu_seconds(), time.monotonic() + checking

        def watch(share: float) -> None:
            if time.monotonic() > end:
                raise SlowToCheck

        verdict = check_certificate(load(path), watch, threads=1)  # type: ignore[arg-type]
        if not verdict or (verdict.lower, verdict.upper) != (result.value, result.value):
            raise SystemExit(f"the certificate for {result_text(result)} fails: {verdict}")
        return Checked(
            result, written - started, cpu_seconds() - written, path.stat().st_size / 1e6
        )


def total(game: Game, strategy: str = "any", limit: int | None = None) -> Problem:
    return Problem(game, strategy, objective="average", max_questions=limit)


def speed(wordle: Game | None) -> None:
    part = Game("classic", 5, 8)
    problems = [
        *(total(Game(*board)) for board in (("classic", 4, 9), ("ab", 4, 11), ("black", 8, 3))),
        total(Game("yes-no", 3, 8)),
        total(Game("classic", 5, 6), "consistent"),
        Problem(part, after=legal_rows(part.notation, ["00112=0B3W"]), objective="average"),
        *(Problem(Game("classic", p, c)) for p, c in ((7, 4), (4, 12), (12, 2))),
        Problem(Game("black", 9, 3)),
        Problem(Game("ab-black", 4, 10)),
        *([Problem(wordle), Problem(wordle, "hard"), total(wordle)] if wordle else []),
    ]
    print("| value | search s | with writing, times that | checking, times that | MB |")
    print("| --- | --: | --: | --: | --: |")
    for problem in problems:
        started = cpu_seconds()
        run(problem, Options(threads=1, cache=False))
        alone = cpu_seconds() - started
        done = certify(problem)
        ratios = f"{done.writing / alone:.1f} | {done.checking / alone:.1f}"
        print(f"| {_name(done)} | {alone:.1f} | {ratios} | {done.megabytes:.2f} |", flush=True)


def readme_problems(wordle: Game | None) -> Iterator[Problem]:
    for p, c in ((4, 6), (4, 10), (5, 7), (6, 5), (10, 2), (5, 8), (6, 6)):
        yield Problem(Game("classic", p, c))
    for board in (("classic", 4, 6), ("ab", 4, 11), ("classic", 5, 6), ("classic", 4, 10)):
        yield total(Game(*board))
    if wordle:
        yield from (Problem(wordle), Problem(wordle, "hard"))
        yield from (total(wordle), total(wordle, "hard", 6))
    numbers = range(10_000, 100_000)
    primes = [str(n) for n in numbers if all(n % k for k in range(2, math.isqrt(n) + 1))]
    yield total(Game("wordle", secrets=primes))
    yield total(Game("classic", 5, 7))
    yield Problem(Game("ab", 5, 10))


def readme(wordle: Game | None, folder: Path) -> None:
    print("| value | search and writing s | checking s | MB |")
    print("| --- | --: | --: | --: |")
    for problem in readme_problems(wordle):
        done = certify(problem)
        figures = f"{done.writing:.1f} | {done.checking:.1f} | {done.megabytes:.2f}"
        print(f"| {_name(done)} | {figures} |", flush=True)
        mark(problem, done, folder)


def _name(done: Checked) -> str:
    return result_text(done.result).partition(" (mean")[0]


def mark(problem: Problem, done: Checked, folder: Path) -> None:
    """Gives the problem's cell its ✓, if the atlas has one."""
    found = atlas.written(folder)
    if problem in found:
        atlas.merge(found, problem, done.result.lower, done.result.upper)
        atlas.write(found, folder, atlas.certified(folder) | {problem})


def mark_atlas(minutes: float, folder: Path) -> None:
    found, marked = atlas.written(folder), atlas.certified(folder)
    end = time.monotonic() + 60 * minutes
    due = [p for p, cell in carried(found).items() if cell.is_exact and p.strategy in TREES]
    due = sorted(set(due) - marked, key=lambda problem: (problem.game.size, problem.symbol))
    for seconds in WRITE_SECONDS:
        for problem in list(due):
            if time.monotonic() > end:
                return print(f"{len(due)} cells have not had their full time")
            try:
                done = certify(problem, seconds, CHECK_SECONDS)
            except SlowToCheck:
                due.remove(problem)
                print(f"{problem.symbol} takes too long to check", flush=True)
                continue
            except TimeoutError:
                continue
            due.remove(problem)
            mark(problem, done, folder)
            print(_name(done), flush=True)
    print(f"{len(due)} cells take too long to write")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("what", choices=("speed", "readme", "atlas"))
    parser.add_argument("--lists", nargs=2, type=Path, metavar=("SECRETS", "QUESTIONS"))
    parser.add_argument("--minutes", type=float, default=math.inf, help="for the atlas")
    parser.add_argument("--output", type=Path, default=atlas.ROOT / "docs", help="its folder")
    args = parser.parse_args()
    if args.what == "atlas":
        return mark_atlas(args.minutes, args.output)
    wordle = args.lists and Game("wordle", secrets=args.lists[0], questions=args.lists[1])
    if args.what == "readme":
        return readme(wordle, args.output)
    speed(wordle)


if __name__ == "__main__":
    main()
