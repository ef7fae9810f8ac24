"""Times the reading of large files: whole processes, in CPU seconds and peak MiB.

    python scripts/reading.py [--lists SECRETS QUESTIONS] [--beside PYTHON]

With Wordle's lists, it also reads that game as CSV. --beside names a Python that has another
release of gametree, whose runs then alternate with ours. It needs Linux.
"""

import argparse
import itertools
import json
import os
import statistics
import string
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

import numpy as np
import openpyxl

from gametree import Game

_TABLE = "import gametree, sys; gametree.Game.from_table(sys.argv[1])"
_LIST = "import gametree, pathlib, sys; gametree.Game('wordle', secrets=pathlib.Path(sys.argv[1]))"
_START = "-m gametree compute --p 4 --c 6 --no-cache"


def cost(command: list[str], folder: Path) -> tuple[float, float]:
    """A child's peak starts at the size of its parent, so a small Python stands between."""
    between = (
        "import os, subprocess, sys; "
        "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL); "
        "_, status, used = os.wait4(child.pid, 0); "
        "print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024); sys.exit(bool(status))"
    )
    printed = subprocess.check_output([sys.executable, "-c", between, *command], cwd=folder)
    seconds, memory = map(float, printed.split())
    return seconds, memory


def report(name: str, pythons: list[str], words: list[str], folder: Path, runs: int = 3) -> None:
    rounds = [[cost([python, *words], folder) for python in pythons] for _ in range(runs)]
    medians = [
        [statistics.median(figures) for figures in zip(*costs, strict=True)]
        for costs in zip(*rounds, strict=True)
    ]
    print(f"{name}: " + ", beside ".join(f"{s:.3f} s and {mib:.0f} MiB" for s, mib in medians))


def random_rows(secrets: int) -> Iterator[list[str]]:
    rng = Random(1)
    yield ["name", *(f"test {n}" for n in range(50))]
    for number in range(secrets):
        yield [f"secret {number}", *rng.choices(["red", "green", "blue"], k=50)]


def write_workbook(path: Path, secrets: int) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in random_rows(secrets):
        sheet.append(row)
    book.save(path)


def write_json(path: Path, secrets: int) -> None:
    header, *rows = random_rows(secrets)
    path.write_text(json.dumps([dict(zip(header, row, strict=True)) for row in rows]))


def write_wordle(path: Path, game: Game) -> None:
    codes = game.codes
    words = list(map(game.text, codes.pegs))
    marks = np.array(["".join(each) for each in itertools.product("BYG", repeat=game.p)])
    with path.open("w") as file:
        print("secret", *words, sep=",", file=file)
        for secret in codes.secrets:
            answers = game.feedback.numbers(codes.array, codes.array[[secret]])[:, 0]
            print(words[secret], ",".join(marks[answers].tolist()), sep=",", file=file)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lists", nargs=2, type=Path, metavar=("SECRETS", "QUESTIONS"))
    parser.add_argument("--beside", type=os.path.abspath, metavar="PYTHON")
    args = parser.parse_args()
    pythons = [sys.executable, *filter(None, [args.beside])]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        path = folder / "input"
        report("compute --p 4 --c 6", pythons, _START.split(), folder, runs=21)
        words = itertools.islice(itertools.product(string.ascii_lowercase, repeat=5), 0, 10**7, 10)
        path.write_text("\n".join(map("".join, words)))
        report("a million words", pythons, ["-c", _LIST, "input"], folder)
        if args.lists:
            write_wordle(path, Game("wordle", secrets=args.lists[0], questions=args.lists[1]))
            report("Wordle as CSV", pythons, ["-c", _TABLE, "input"], folder)
        for kind, write in (("a workbook", write_workbook), ("JSON", write_json)):
            for secrets in (20, 2000, 20_000):
                write(path, secrets)
                name = f"{kind} of {secrets * 50:,} cells"
                report(name, pythons[:1], ["-c", _TABLE, "input"], folder)


if __name__ == "__main__":
    main()
