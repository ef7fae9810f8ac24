"""Measures inside the native core: what each technique is worth, and the forecast of a proof.

python scripts/anatomy.py techniques
python scripts/anatomy.py forecast
"""

import argparse
import math
import os
import random
import time

from gametree import Result, solve
from gametree.game.game import Game
from gametree.native import core
from gametree.search.average import close_average
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.search.worst import close_worst


def word_list() -> Game:
    """Random words, in which some letters are far commoner than others."""
    rng, weights = random.Random(0), [1 / (letter + 2) for letter in range(26)]
    words = sorted({tuple(rng.choices(range(26), weights, k=5)) for _ in range(8000)})
    return Game("wordle", 5, 26, secrets=rng.sample(words, 450), questions=words)


WORDS = word_list()
PROBLEMS = [
    Problem(Game("classic", 4, 9)),
    Problem(Game("classic", 7, 4)),
    Problem(Game("classic", 11, 2)),
    Problem(Game("black", 7, 4)),
    Problem(Game("yes-no", 3, 9)),
    Problem(WORDS),
    Problem(Game("classic", 4, 8), objective="average"),
    Problem(WORDS, objective="average"),
]
OTHER_SEARCHES = ["unrestricted-first", "backjump"]
OTHER_SEARCHES += ["same-split", "one-pair", "packing", "majority", "lost-twos"]
MOST_SECONDS = 6


def seconds(problem: Problem, off: list[str], path: str) -> float:
    os.environ["GAMETREE_VECTOR"] = path
    started = time.perf_counter()

    def watch() -> None:
        if time.perf_counter() - started > MOST_SECONDS:
            raise TimeoutError

    search = core.Core(problem.game, memory=1 << 30, watch=watch, off=off)
    try:
        (close_average if problem.average else close_worst)(search, ProblemBounds(problem, watch))
    except TimeoutError:
        return MOST_SECONDS
    return time.perf_counter() - started


def techniques() -> None:
    paths = core.native.vector_paths()
    whole = [min(seconds(problem, [], paths[0]) for _ in range(3)) for problem in PROBLEMS]
    print("| without |", " | ".join(problem.symbol for problem in PROBLEMS), "|")
    print("| --- |" + " --: |" * len(PROBLEMS))
    print("| nothing, in seconds |", " | ".join(f"{base:.2f}" for base in whole), "|")

    def row(name: str, off: list[str], path: str) -> None:
        """Runs with and without take turns, so that a slow spell of the machine hits both."""
        cells = []
        for problem in PROBLEMS:
            base, taken = math.inf, math.inf
            for _ in range(3):
                base = min(base, seconds(problem, [], paths[0]))
                taken = min(taken, seconds(problem, off, path))
                if taken > 3 * base:
                    break
            cells.append(f">{taken / base:.0f}" if taken >= MOST_SECONDS else f"{taken / base:.1f}")
        print(f"| {name} |", " | ".join(cells), "|", flush=True)

    for name in core.native.techniques():
        if name not in OTHER_SEARCHES:
            row(f"`{name}`", [name], paths[0])
    for path in paths[1:]:
        row(f"{paths[0]}, on {path}", [], path)


FORECASTS = [
    (Game("classic", 4, 10), "any", "average"),
    (Game("classic", 5, 6), "any", "average"),
    (Game("classic", 3, 19), "any", "average"),
    (Game("classic", 4, 12), "consistent", "average"),
    (Game("ab", 4, 12), "any", "average"),
    (Game("classic", 4, 9, no_leading_zero=True), "any", "average"),
    (Game("black", 8, 3), "any", "average"),
    (Game("classic", 5, 8), "any", "worst"),
    (Game("classic", 6, 6), "any", "worst"),
    (Game("ab-black", 5, 8), "any", "worst"),
]


def forecast() -> None:
    """The share of the proof that is shown when a tenth and half of the time have passed."""
    print("| value | seconds | at 10% | at 50% |")
    print("| --- | --: | --: | --: |")
    for game, strategy, objective in FORECASTS:
        shown: list[Result] = []
        done = solve(
            game, strategy, objective=objective, threads=1, cache=False, progress=shown.append
        )
        cells = [done.symbol, f"{done.seconds:.0f}"]
        for passed in (0.1, 0.5):
            share = next(r.explored for r in shown if r.seconds >= passed * done.seconds)
            cells.append("none" if share is None else f"{share:.1%}")
        print("|", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("what", choices=("techniques", "forecast"))
    {"techniques": techniques, "forecast": forecast}[parser.parse_args().what]()
