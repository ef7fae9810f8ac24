"""Times random keys, with costs and without.

    python scripts/keys.py [--seeds 4 5 6] [--sizes 120x40 250x50] [--limit 30]

A question has 2 to 4 answers. A twentieth of the cells is unknown, and a twentieth has two answers.
Costs are from 1 to 9. Tune on the seeds 1 to 3 alone. Times are CPU seconds on one thread. A mean
that is stopped is shown beside that of the greedy key, which asks what tells most for its cost.
Last comes a game of attributes, beside the same game from a function.
"""

import argparse
import time
from collections.abc import Callable
from random import Random
from typing import Any

from gametree import Game, Result, solve
from gametree.native.keys import KeyCore
from gametree.search.bounds import ProblemBounds
from gametree.search.key import KeySchedule
from gametree.search.problem import Problem


def random_key(species: int, characters: int, has_costs: bool, seed: int) -> Game:
    rng = Random(seed)
    answers = {f"q{n}": "abcd"[: rng.randint(2, 4)] for n in range(characters)}

    def cell(choices: str) -> str:
        luck = rng.random()
        return "?" if luck < 0.05 else "/".join(rng.sample(choices, 1 + (luck < 0.1)))

    table = {f"s{row}": {q: cell(own) for q, own in answers.items()} for row in range(species)}
    if has_costs:
        table["cost"] = {question: str(rng.randint(1, 9)) for question in answers}
    return Game.from_table(table, or_="/", costs="cost" if has_costs else None)


def timed(game: Game, objective: str, limit: float) -> tuple[Result, float]:
    started = time.thread_time()
    result = solve(game, objective=objective, cache=False, threads=1, time_limit=limit)
    return result, time.thread_time() - started


def greedy_mean(game: Game) -> float:
    bounds = ProblemBounds(problem := Problem(game, objective="average"), lambda: None)
    KeySchedule(KeyCore(game, average=True), bounds).sketch()
    return float(problem.as_value(bounds.upper or 0) / game.size)


def attributes(rows: int, seed: int) -> dict[str, dict[str, int | str]]:
    """Two columns of numbers, and four of text."""
    rng = Random(seed)
    return {
        f"s{row}": {"year": rng.randint(1990, 2025), "size": rng.randint(1, 12)}
        | {f"text{kinds}": f"t{rng.randrange(kinds)}" for kinds in (2, 4, 7, 15)}
        for row in range(rows)
    }


def time_comparing(rows: int, seed: int, limit: float) -> None:
    table = attributes(rows, seed)

    def outcome(asked: Any, own: Any) -> str:
        if own == asked:
            return "same"
        return "not" if isinstance(own, str) else "higher" if own > asked else "lower"

    def answer(question: str, secret: str) -> str:
        return ",".join(map(outcome, table[question].values(), table[secret].values()))

    makers: tuple[tuple[str, Callable[[], Game]], ...] = (
        ("--compare", lambda: Game.from_table(table, compare=True)),
        ("a function", lambda: Game.from_function(table, table, answer, "guess")),
    )
    for name, make in makers:
        started = time.thread_time()
        game = make()
        line = f"{rows} rows by {name:12}table {time.thread_time() - started:6.3f} s"
        for objective in ("worst", "average"):
            result, seconds = timed(game, objective, limit)
            line += f"   {objective} {result.lower}..{result.upper} {seconds:7.3f} s"
        print(line, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", nargs="+", type=int, default=[4, 5, 6])
    parser.add_argument("--sizes", nargs="+", default=["60x25", "120x40", "250x50"])
    parser.add_argument("--limit", type=float, default=30, help="seconds for each search")
    args = parser.parse_args()
    timed(random_key(5, 5, True, 0), "average", args.limit)  # This imports all that a search needs.
    for size in args.sizes:
        species, characters = map(int, size.split("x"))
        for has_costs, seed in ((costs, seed) for costs in (False, True) for seed in args.seeds):
            game = random_key(species, characters, has_costs, seed)
            worst, seconds = timed(game, "worst", args.limit)
            value = worst.value or f"{worst.lower}..{worst.upper}"
            line = f"{size:9}{'costs' * has_costs:6}seed {seed}  worst {value:>6} {seconds:7.3f} s"
            total, seconds = timed(game, "average", args.limit)
            lower, upper = (float((bound or 0) / species) for bound in (total.lower, total.upper))
            line += f"   mean {lower:.4f}{f'..{upper:.4f}' * (not total.value)} {seconds:7.3f} s"
            print(line + f"   greedy {greedy_mean(game):.4f}" * (not total.value), flush=True)
    time_comparing(1000, args.seeds[0], args.limit)


if __name__ == "__main__":
    main()
