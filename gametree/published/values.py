"""Values from the literature, each with its source."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from gametree.game.game import Game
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


@dataclass(frozen=True)
class _Formula:
    variant: str
    p: int
    strategy: str
    value: Callable[[int], int]
    source: str
    checked: int
    """`check` goes up to so many colors."""
    least: int = 2
    objective: str = "worst"


def _classic_total(c: int) -> int:
    return (8 * c**3 + 51 * c**2 + (69 - 80 * c if c % 2 else 48 - 74 * c)) // 24


def _ab_total(c: int) -> int:
    return (4 * c**3 + 21 * c**2 + (105 - 82 * c if c % 2 else 72 - 76 * c)) // 12


def _black(p: int, strategy: str, source: str) -> _Formula:
    return _Formula("black", p, strategy, lambda c: c + p - 1, f"{source}: c + p - 1", 28 - 6 * p)


_CHEN, _CHEN_AB, _DREWES = "Chen and Lin 2004", "Chen and Lin 2004, AB", "Jäger and Drewes 2022"
_THEOREM_1 = f"{JAEGER_PECZARSKI}, Theorem 1: floor(c/2) + 2"
# Where a source counts the winning question of a static strategy, its formula says "less 1".
_BLACK_2 = "Jäger 2016: ceil((4c - 1)/3), less 1"
_BLACK_3 = "Jäger and Drewes 2018: floor(3c/2) + 1, less 1"
_CLASSIC_2 = "OEIS A004523: floor(2(c + 1)/3)"
_AB_2, _AB_3 = f"{_DREWES}: ceil(4c/3) - 2", f"{_DREWES}: floor((3c - 1)/2) - 1"
_FORMULAS = (
    _Formula("classic", 2, "any", lambda c: c // 2 + 2, f"{_CHEN}: floor(c/2) + 2", 16),
    _Formula("classic", 2, "memory-one", lambda c: c // 2 + 2, _THEOREM_1, 16),
    *(_black(p, "any", "Jäger and Peczarski 2011") for p in (2, 3)),
    *(_black(p, "consistent", JAEGER_PECZARSKI) for p in (2, 3)),
    *(_black(p, "memory-one", f"{JAEGER_PECZARSKI}, Theorem 2") for p in (2, 3)),
    _Formula("ab", 2, "any", lambda c: (c + 1) // 2 + 1, f"{_CHEN_AB}: ceil(c/2) + 1", 16),
    _Formula("classic", 2, "any", _classic_total, f"{_CHEN}: a cubic in c", 12, 3, "average"),
    _Formula("ab", 2, "any", _ab_total, f"{_CHEN_AB}: a cubic in c", 12, 2, "average"),
    _Formula("black", 2, "static", lambda c: (4 * c + 1) // 3 - 1, _BLACK_2, 8, least=3),
    _Formula("black", 3, "static", lambda c: 3 * c // 2, _BLACK_3, 5),
    _Formula("classic", 2, "static", lambda c: 2 * (c + 1) // 3, _CLASSIC_2, 9),
    _Formula("ab-black", 2, "static", lambda c: (4 * c + 2) // 3 - 2, _AB_2, 8),
    _Formula("ab-black", 3, "static", lambda c: (3 * c - 1) // 2 - 1, _AB_3, 5, least=4),
)
# Static black with two colors is the metric dimension of the hypercube, here from one peg up.
_HYPERCUBE = (1, 2, 3, 4, 4, 5, 6, 6, 7, 7, 8, 8, 8)


def formula_value(problem: Problem) -> Published | None:
    """What a published formula says of a problem, if one covers it."""
    if problem.after or problem.first or problem.max_questions or problem.game.is_own:
        return None
    game = problem.game
    kind = game.variant, game.p, problem.strategy, problem.objective
    for formula in _FORMULAS:
        is_of_kind = kind == (formula.variant, formula.p, formula.strategy, formula.objective)
        if is_of_kind and game.c >= formula.least:
            return Published(problem, formula.value(game.c), formula.source)
    is_cube = (game.variant, game.c, problem.strategy) == ("black", 2, "static")
    if is_cube and game.p <= len(_HYPERCUBE):
        return Published(problem, _HYPERCUBE[game.p - 1], "OEIS A303735", costly=game.p > 7)
    return None


def formulas() -> Iterator[Published]:
    for formula in _FORMULAS:
        for c in range(formula.least, formula.checked + 1):
            game = Game(formula.variant, formula.p, c)
            problem = Problem(game, formula.strategy, objective=formula.objective)
            yield Published(problem, formula.value(c), formula.source)
    cubes = (Problem(Game("black", p, 2), "static") for p in (1, 2, *range(4, 11)))
    yield from filter(None, map(formula_value, cubes))


def averages() -> Iterator[Published]:
    """Totals over all secrets."""
    koyama, page = "Koyama and Lai 1993", "Super Master Mind strategy page"
    trees = "github.com/arfst23/Mastermind, 2023"
    for game, strategy, most, total, source, costly in (
        (Game("classic", 4, 6), "any", None, 5625, koyama, False),
        (Game("classic", 4, 6), "any", 5, 5626, koyama, False),
        (Game("classic", 3, 5), "consistent", None, 455, page, False),
        (Game("classic", 4, 6), "consistent", None, 5660, page, False),
        (Game("classic", 4, 7), "any", None, 11228, "Ville 2013", True),
        (Game("ab", 4, 10), "any", None, 26274, SLOVESNOV, True),
        (Game("classic", 4, 8), "any", None, 20471, trees, True),
        (Game("classic", 4, 8), "any", 6, 20473, trees, True),
        (Game("ab", 4, 6), "any", None, 1446, trees, False),
        (Game("ab", 4, 7), "any", None, 3639, trees, False),
        (Game("ab", 4, 8), "any", None, 7817, trees, False),
        (Game("classic", 5, 8), "consistent", None, 179929, page, True),
    ):
        yield Published(Problem(game, strategy, (), "average", most), total, source, costly)


def published() -> Iterator[Published]:
    yield from tabulated()
    yield from formulas()
    yield from averages()
    yield Published(Problem(Game("ab", 4, 10)), 7, SLOVESNOV)
