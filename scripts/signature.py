"""Shows that a change leaves the searches as they were: same values, same work, same strategies.

    python scripts/signature.py             # compares with signature.txt
    python scripts/signature.py --record    # writes that file anew

One thread always takes the same course, so its counted work is the same on every machine. Code that
is only moved or renamed must keep every line. A change that is meant to alter a search records the
file again, and its diff then shows which searches gained or lost.
"""

import argparse
import difflib
import math
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path

from gametree import Game
from gametree.notation.rows import legal_rows
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.result import result_text
from gametree.solving.run import Run

RECORD = Path(__file__).with_suffix(".txt")


class CountedRun(Run):
    """A run lets go of its core at the end, so this notes the work before that."""

    spent = 0

    def checkpoint(self) -> None:
        self.spent = self.engine.core.spent if self.engine.core else 0


def primes(digits: int, step: int, variant: str = "wordle") -> Game:
    numbers = range(10 ** (digits - 1), 10**digits)
    found = [str(n) for n in numbers if all(n % k for k in range(2, math.isqrt(n) + 1))]
    return Game(variant, secrets=found[::step])


def worst_cases() -> Iterator[Problem]:
    for board in (("classic", 4, 9), ("classic", 7, 4), ("classic", 11, 2), ("classic", 3, 20)):
        yield Problem(Game(*board))
    for board in (("ab", 4, 10), ("black", 6, 4), ("ab-black", 4, 8), ("yes-no", 3, 9)):
        yield Problem(Game(*board))
    yield Problem(Game("classic", 5, 6), "consistent")
    for strategy in ("any", "hard", "consistent"):
        yield Problem(primes(4, 1), strategy)


def totals() -> Iterator[Problem]:
    for board in (("classic", 4, 7), ("ab", 4, 9), ("black", 4, 5), ("yes-no", 3, 6)):
        yield Problem(Game(*board), objective="average")
    yield Problem(Game("classic", 4, 6), objective="average", max_questions=5)
    yield Problem(Game("classic", 4, 8), "consistent", objective="average")
    for game in (Game("classic", 4, 4), primes(4, 2)):
        lines = enumerate(game.codes.each_secret())
        yield Problem(game.weighed({code: 37 * n % 100 for n, code in lines}), objective="average")
    large = Game("classic", 5, 8)
    yield Problem(large, after=legal_rows(large.notation, ["00112=2B2W"]), objective="average")
    yield Problem(Game("classic", 4, 6, no_leading_zero=True), objective="average")
    yield Problem(primes(5, 6), objective="average")
    yield Problem(primes(4, 1), "hard", objective="average")
    yield Problem(primes(4, 3, "classic"), objective="average")


def with_less_memory() -> Iterator[Problem]:
    for board in (("classic", 4, 5), ("black", 3, 6)):
        yield Problem(Game(*board), "memory-one")
    for board in (("classic", 4, 6), ("black", 10, 2), ("yes-no", 3, 5)):
        yield Problem(Game(*board), "static")


def line_for(problem: Problem, certificate: bool = False) -> str:
    options = Options(threads=1, cache=False, memory_limit=1 << 30, certificate=certificate)
    run = CountedRun(problem, options)
    result = run.go()
    line = f"{result_text(result)}: work {run.spent:,}"
    line += f", strategy {zlib.crc32(repr(run.bounds.raw).encode()):08x}"
    if result.certificate and (proofs := result.certificate._proofs):
        line += f", proofs {zlib.crc32(b''.join(proofs.chunks())):08x}"
    return line


def lines() -> Iterator[str]:
    yield from map(line_for, (*worst_cases(), *totals(), *with_less_memory()))
    yield line_for(Problem(Game("classic", 4, 7)), certificate=True)
    yield line_for(Problem(primes(4, 1), "hard"), certificate=True)
    yield line_for(Problem(Game("classic", 4, 6), objective="average"), certificate=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--record", action="store_true", help=f"write {RECORD.name} anew")
    args, found = parser.parse_args(), list(lines())
    if args.record:
        RECORD.write_text("\n".join(found) + "\n")
    elif found != (recorded := RECORD.read_text().splitlines()):
        changes = difflib.unified_diff(recorded, found, "recorded", "now", n=0, lineterm="")
        sys.exit("\n".join(changes))
    else:
        print(f"All {len(found)} searches take the recorded course.")


if __name__ == "__main__":
    main()
