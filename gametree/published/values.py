"""Values from the literature, each with its source."""

from collections.abc import Iterator
from dataclasses import dataclass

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


def formulas() -> Iterator[Published]:
    for c in range(2, 17):
        source = "Chen and Lin 2004: floor(c/2) + 2"
        yield Published(Problem(Game("classic", 2, c)), c // 2 + 2, source)
    for p, quick, costly in ((2, 16, 16), (3, 7, 12)):
        for strategy, year in (("any", 2011), ("consistent", 2015)):
            for c in range(2, costly + 1):
                source = f"Jäger and Peczarski {year}: c + p - 1"
                yield Published(
                    Problem(Game("black", p, c), strategy), c + p - 1, source, c > quick
                )


def theorems() -> Iterator[Published]:
    """Theorems 1 and 2: size-one memory costs nothing in these games."""
    for c in range(2, 13):
        for variant, p, value, theorem in (
            ("classic", 2, c // 2 + 2, 1),
            ("black", 2, c + 1, 2),
            ("black", 3, c + 2, 2),
        ):
            problem = Problem(Game(variant, p, c), "memory-one")
            source = f"{JAEGER_PECZARSKI}, Theorem {theorem}"
            yield Published(problem, value, source, costly=p == 3 and c > 7)


def static_formulas() -> Iterator[Published]:
    """Both sources count the winning question, which a static value leaves out."""
    for c in range(3, 9):
        source = "Jäger 2016: ceil((4c - 1)/3), less 1"
        yield Published(Problem(Game("black", 2, c), "static"), -(-(4 * c - 1) // 3) - 1, source)
    for c in range(2, 6):
        source = "Jäger and Drewes 2018: floor(3c/2) + 1, less 1"
        yield Published(Problem(Game("black", 3, c), "static"), 3 * c // 2, source)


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
    yield from theorems()
    yield from static_formulas()
    yield from averages()
    yield Published(Problem(Game("ab", 4, 10)), 7, SLOVESNOV)
