"""Values from the literature, each with its source."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from gametree.game.rules import Game
from gametree.search.problem import Problem

JAEGER_PECZARSKI = "Jäger and Peczarski 2015"
SLOVESNOV = "Slovesnov's bulls and cows site"


@dataclass(frozen=True)
class Published:
    problem: Problem
    value: int
    source: str
    costly: bool = False


# Section 6 of the paper. For each number of pegs, the values from two colors up.
_TABLES = {
    ("classic", "any"): {
        2: (3, 3, 4, 4, 5),
        3: (3, 4, 4, 5, 5),
        4: (4, 4, 4, 5, 5),
        5: (4, 4, 5),
        6: (5, 5),
    },
    ("classic", "consistent"): {
        2: (3, 3, 4, 5, 6),
        3: (3, 4, 4, 5, 6),
        4: (4, 4, 5, 5, 6),
        5: (4, 4, 5),
        6: (5, 5),
    },
    ("black", "any"): {4: (5, 5, 6), 5: (5, 6), 6: (6,)},
    ("black", "consistent"): {4: (5, 9, 10), 5: (6, 9), 6: (7,)},
}


def tabulated() -> Iterator[Published]:
    """The 52 values of Jäger and Peczarski's tables."""
    for (variant, strategy), rows in _TABLES.items():
        for p, values in rows.items():
            for c, value in enumerate(values, start=2):
                yield Published(Problem(Game(variant, p, c), strategy), value, JAEGER_PECZARSKI)


def implied_by_tables() -> Iterator[Published]:
    """Where f0 = f in those tables, the paper concludes that f1 is the same."""
    values = {entry.problem: entry.value for entry in tabulated()}
    for problem, value in values.items():
        if problem.consistent and values[replace(problem, strategy="any")] == value:
            yield Published(replace(problem, strategy="memory-one"), value, JAEGER_PECZARSKI)


def formula_value(problem: Problem) -> Published | None:
    """What a published formula says of a problem, if one covers it."""
    game, strategy, c = problem.game, problem.strategy, problem.game.c
    if c < 2 or problem.average or problem.after:
        return None
    if (game.variant, game.p) == ("classic", 2) and strategy in ("any", "memory-one"):
        source = "Chen and Lin 2004" if strategy == "any" else f"{JAEGER_PECZARSKI}, Theorem 1"
        return Published(problem, c // 2 + 2, f"{source}: floor(c/2) + 2")
    if game.variant != "black" or game.p not in (2, 3):
        return None
    if strategy != "static":
        sources = {"any": "Jäger and Peczarski 2011", "consistent": JAEGER_PECZARSKI}
        source = sources.get(strategy, f"{JAEGER_PECZARSKI}, Theorem 2")
        return Published(problem, c + game.p - 1, f"{source}: c + p - 1")
    # Both of these count the winning question, which a static value leaves out.
    if game.p == 3:
        return Published(problem, 3 * c // 2, "Jäger and Drewes 2018: floor(3c/2) + 1, less 1")
    value = -(-(4 * c - 1) // 3) - 1
    return Published(problem, value, "Jäger 2016: ceil((4c - 1)/3), less 1") if c > 2 else None


def _formulas(strategy: str, *ranges: tuple[str, int, int]) -> Iterator[Published]:
    """For each variant and number of pegs, up to so many colors."""
    for variant, p, most in ranges:
        problems = (Problem(Game(variant, p, c), strategy) for c in range(2, most + 1))
        yield from filter(None, map(formula_value, problems))


def formulas() -> Iterator[Published]:
    for strategy in ("any", "consistent", "memory-one"):
        yield from _formulas(strategy, ("classic", 2, 16), ("black", 2, 16), ("black", 3, 10))


def static_formulas() -> Iterator[Published]:
    return _formulas("static", ("black", 2, 8), ("black", 3, 5))


def averages() -> Iterator[Published]:
    """Totals over all secrets."""
    koyama, page = "Koyama and Lai 1993", "Super Master Mind strategy page"
    for game, strategy, most, total, source, costly in (
        (Game("classic", 4, 6), "any", None, 5625, koyama, False),
        (Game("classic", 4, 6), "any", 5, 5626, koyama, False),
        (Game("classic", 3, 5), "consistent", None, 455, page, False),
        (Game("classic", 4, 6), "consistent", None, 5660, page, False),
        (Game("classic", 4, 7), "any", None, 11228, "Ville 2013", True),
        (Game("ab", 4, 10), "any", None, 26274, SLOVESNOV, True),
        (Game("classic", 5, 8), "consistent", None, 179929, page, True),
    ):
        yield Published(Problem(game, strategy, (), "average", most), total, source, costly)


def published() -> Iterator[Published]:
    yield from tabulated()
    yield from formulas()
    yield from static_formulas()
    yield from averages()
    yield Published(Problem(Game("ab", 4, 10)), 7, SLOVESNOV)
