"""Times searches of every kind beside another gametree: whole process, one thread, no cache.

    python scripts/wide.py --rival OTHER/bin/gametree

Each search takes release 1.1 from 1 to 20 s. Tune on the first half alone: a gain counts only if
it holds on the second.
"""

import argparse
import json
import math
import shlex
import statistics
import sys
import tempfile
from pathlib import Path

from benchmark import median_run

TOTAL, CONSISTENT = "--objective average", "--strategy consistent"
HALVES = {
    "tuned": [
        "--p 12 --c 2",
        "--p 4 --c 12",
        "--p 7 --c 4",
        f"--p 3 --c 15 {TOTAL}",
        f"--p 4 --c 9 {TOTAL}",
        f"--p 5 --c 6 {TOTAL} {CONSISTENT}",
        f"--p 5 --c 8 {TOTAL} --after 00112=0B3W",
        f"--p 4 --c 8 {TOTAL} --no-leading-zero",
        f"--variant ab --p 4 --c 11 {TOTAL}",
        "--variant black --p 9 --c 3",
        f"--variant black --p 5 --c 5 {TOTAL}",
        "--variant ab-black --p 4 --c 10",
        "--variant yes-no --p 4 --c 6",
        f"--variant yes-no --p 3 --c 8 {TOTAL}",
        f"--variant wordle --secrets {{lists}}/primes-5-3.txt {TOTAL}",
        f"--variant classic --secrets {{lists}}/primes-4-1.txt {TOTAL}",
    ],
    "held-out": [
        "--p 9 --c 3",
        "--p 3 --c 30",
        f"--p 5 --c 8 {CONSISTENT}",
        f"--p 11 --c 2 {TOTAL}",
        f"--p 4 --c 10 {TOTAL} {CONSISTENT}",
        f"--p 5 --c 7 {TOTAL} --after 00112=1B1W",
        "--variant ab --p 4 --c 13",
        f"--variant ab --p 3 --c 15 {TOTAL}",
        f"--variant ab --p 4 --c 10 {TOTAL} --no-leading-zero",
        "--variant black --p 7 --c 4",
        f"--variant black --p 8 --c 3 {TOTAL}",
        "--variant ab-black --p 5 --c 8",
        "--variant yes-no --p 3 --c 10",
        f"--variant wordle --p 4 --c 12 {TOTAL}",
        f"--variant wordle --secrets {{lists}}/primes-5-2.txt {TOTAL}",
        f"--variant wordle --secrets {{lists}}/primes-5-2.txt {TOTAL} {CONSISTENT}",
    ],
}


def write_lists(folder: str) -> None:
    """Every so-manyth prime of so many digits."""
    for digits, step in ((4, 1), (5, 2), (5, 3)):
        numbers = range(10 ** (digits - 1), 10**digits)
        primes = [n for n in numbers if all(n % k for k in range(2, math.isqrt(n) + 1))]
        Path(folder, f"primes-{digits}-{step}.txt").write_text("\n".join(map(str, primes[::step])))


def race(half: str, rival: list[str], lists: str, repeat: int) -> None:
    print(f"| {half} | value | s | rival s | ratio |")
    print("| --- | --: | --: | --: | --: |")
    ratios = []
    for search in HALVES[half]:
        options = ["compute", *search.format(lists=lists).split()]
        options += ["--threads", "1", "--no-cache", "--json"]
        ours = median_run([sys.executable, "-m", "gametree", *options], repeat)
        theirs = median_run([*rival, *options], repeat)
        value, other = (json.loads(run.output)["value"] for run in (ours, theirs))
        if value != other:
            sys.exit(f"{search}: we have {value}, and the rival has {other}")
        ratios.append(theirs.seconds / ours.seconds)
        figures = f"{value} | {ours.seconds:.2f} | {theirs.seconds:.2f} | {ratios[-1]:.2f}"
        print(f"| `{search.replace('{lists}/', '')}` | {figures} |", flush=True)
    print(f"| geometric mean | | | | {statistics.geometric_mean(ratios):.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--rival", required=True, metavar="COMMAND", help="the other gametree")
    parser.add_argument("--half", choices=HALVES, help="default: both")
    parser.add_argument("--repeat", type=int, default=1, help="runs to take the median of")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as lists:
        write_lists(lists)
        for half in [args.half] if args.half else HALVES:
            race(half, shlex.split(args.rival), lists, args.repeat)


if __name__ == "__main__":
    main()
