"""Times lopsided tables, in which most secrets give each question the same answer.

    python scripts/lopsided.py [--half tuning] [--rival "./solver {table} {objective}"]

The tables come from seeds. Tune on the first half alone: a gain counts only if it holds on the
second. Our times are CPU seconds on one thread, and leave out the start and the reading.
A rival gets a CSV file and "worst" or "total", and prints the value. Its command may hold {words},
the number of 64-bit words that a set of the secrets takes.
"""

import argparse
import time
from collections.abc import Callable, Iterable, Iterator
from random import Random

from rivals import Rival, Table

from gametree import Game, Result, solve

LETTERS = "eeeeaaarrrootttlllissnncuydhpmgbfkwvzx"
SYMPTOMS = [(40, 130), (80, 60), (100, 80), (150, 30), (150, 100), (200, 60), (300, 40), (500, 30)]
# Each has its seed, and the height, width and ship of its boards.
HALVES = {
    "tuning": (1, [(7, 7, 3), (8, 8, 4), (6, 9, 3), (9, 9, 3), (11, 11, 4), (12, 12, 5)]),
    "report": (2, [(6, 7, 3), (7, 9, 4), (8, 8, 3), (10, 10, 3), (10, 12, 4), (14, 14, 5)]),
}


def having(features: Iterable[Iterable[object]]) -> Table:
    """Each secret is a set of features, and each question asks for one."""
    sets = list(dict.fromkeys(frozenset(map(str, own)) for own in features))
    questions = sorted(frozenset().union(*sets))
    return {
        f"s{row}": {question: "yes" if question in own else "no" for question in questions}
        for row, own in enumerate(sets)
    }


def ships(height: int, width: int, length: int) -> Table:
    """Is the one ship on this square?"""
    lines = [[f"{y}-{x}" for x in range(width)] for y in range(height)]
    lines += map(list, zip(*lines, strict=True))
    return having(line[at : at + length] for line in lines for at in range(len(line) - length + 1))


def symptoms(illnesses: int, count: int, seed: int) -> Table:
    """Each illness has from three to six of so many symptoms."""
    rng = Random(seed)
    chosen = (rng.sample(range(count), rng.randint(3, 6)) for _ in range(illnesses))
    return having((f"q{symptom}" for symptom in own) for own in chosen)


def letters(words: int, length: int, seed: int) -> Table:
    """Is this letter at this place?"""
    rng = Random(seed)
    spelled = (rng.choices(LETTERS, k=length) for _ in range(words))
    return having((f"{letter}{place}" for place, letter in enumerate(word)) for word in spelled)


def cases(seed: int, boards: list[tuple[int, int, int]]) -> Iterator[tuple[str, Table, str]]:
    """Each with its name and objective. A total is far dearer, and so gets the smaller tables."""
    sizes: dict[str, list[tuple[Callable[..., Table], list[tuple[int, int, int]]]]] = {
        "worst": [
            (ships, boards),
            (symptoms, [(*size, seed) for size in SYMPTOMS]),
            (letters, [(words, 5, seed) for words in (50, 100, 150, 200)]),
        ],
        "average": [
            (ships, boards[:3]),
            (symptoms, [(*size, seed) for size in SYMPTOMS[:4]]),
            (letters, [(words, 5, seed) for words in (50, 80)]),
        ],
    }
    for objective, families in sizes.items():
        for make, members in families:
            for arguments in members:
                yield f"{make.__name__}{arguments}", make(*arguments), objective


def time_ours(table: Table, objective: str, limit: float) -> tuple[Result, float]:
    game = Game.from_table(table, "identify", exact=True)
    started = time.process_time()
    result = solve(game, objective=objective, cache=False, threads=1, time_limit=limit)
    return result, time.process_time() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--half", choices=HALVES, default="report")
    parser.add_argument("--rival")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each search")
    args = parser.parse_args()
    time_ours(ships(4, 4, 2), "average", args.limit)  # This imports all that a search needs.
    rival = Rival(args.rival, args.limit)
    for name, table, objective in cases(*HALVES[args.half]):
        result, seconds = time_ours(table, objective, args.limit)
        value = result.value or f"{result.lower}..{result.upper}"
        line = f"{objective:8}{name:24}{len(table):4} rows {value:>11} {seconds:7.3f} s"
        aim = "total" if objective == "average" else objective
        print(rival.beside(line, table, result, seconds, objective=aim), flush=True)
    rival.print_mean()


if __name__ == "__main__":
    main()
