"""Tables in which most secrets give each question the same answer."""

import itertools
from functools import partial
from random import Random

import pytest
from brute_force import BruteForce
from checks import ALONE, require_proof, require_value
from tables import lopsided_table, random_weights, ship_table

from gametree import Game, solve
from gametree.native.core import INFINITE, Core, Outcome

BOUNDS = ("cover", "rests", "prices")
pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


def random_game(seed):
    rng = Random(seed)
    ending = rng.choice(["guess", "identify", "identify"])
    sizes = (rng.randint(12, 14), 3) if ending == "guess" else (rng.randint(18, 28), 14)
    table = lopsided_table(seed, ending, *sizes)
    weights = random_weights(table, rng) if rng.random() < 0.5 else None
    return Game.from_table(table, ending, weights=weights, exact=True)


def values(game, off=()):
    """The worst case, and the totals without a limit and within that. Then the work."""
    core, secrets = Core(game, off=off), game.codes.secrets
    worst = next(d for d in itertools.count(1) if core.decide(secrets, d) is Outcome.WON)
    return (worst, *(core.total(secrets, limit, INFINITE) for limit in (worst, None))), core.spent


@pytest.mark.parametrize(
    "seeds", [range(40), pytest.param(range(40, 3000), marks=pytest.mark.slow)], ids=str
)
def test_the_values_are_those_without_the_bounds(seeds):
    acted = 0
    for seed in seeds:
        game = random_game(seed)
        (found, work), (plain, plain_work) = values(game), values(game, off=BOUNDS)
        assert found == plain, seed
        acted += work != plain_work
    assert acted > 0.8 * len(seeds)


@pytest.mark.parametrize("seed", range(6))
def test_values_and_certificates_against_a_brute_force(seed, tmp_path):
    table, rng = lopsided_table(seed, "identify", 20, 10), Random(seed)
    weights = {secret: rng.randint(1, 9) for secret in table} if seed % 2 else None
    game = Game.from_table(table, "identify", weights=weights, exact=True)
    brute = BruteForce(table, "identify", weights=weights)
    question = rng.choice(brute.questions)
    for objective in ("worst", "average"):
        value = brute.value(objective)
        require_value(game, value, engines=["native"], objective=objective)
        require_proof(game, value, tmp_path, checkers=["native"], objective=objective)
        value = brute.value(objective, secrets=brute.parts(question, brute.secrets)["no"])
        require_value(game, value, "any", ["native"], objective=objective, after=[(question, "no")])


@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize(
    ("side", "length", "objective", "value"),
    [(6, 3, "worst", 12), (7, 3, "worst", 17), (8, 4, "worst", 16), (7, 3, "average", 672)],
)
def test_one_ship_on_threads(side, length, objective, value, threads):
    """Another program, on sets of bits, has the same values."""
    game = Game.from_table(ship_table(side, length), "identify", exact=True)
    assert solve(game, objective=objective, cache=False, threads=threads).value == value


def in_turns(search, unfinished):
    """The result of a search that is stopped again and again."""
    results = (search(budget=1 << bits) for bits in itertools.count(18))
    assert next(results) is unfinished
    return next(result for result in results if result is not unfinished)


@pytest.mark.parametrize("seed", range(3))
def test_stopped_searches_on_threads_find_the_same(seed):
    game = Game.from_table(lopsided_table(seed, "identify", 44, 36), "identify", exact=True)
    secrets = game.codes.secrets
    search = partial(Core(game, threads=4).total, secrets, None, INFINITE)
    assert in_turns(search, None) == Core(game).total(secrets, None, INFINITE)


@pytest.mark.parametrize("threads", [1, 4])
def test_a_stopped_cover_finds_the_same(threads):
    game = Game.from_table(ship_table(10, 4), "identify", exact=True)
    worst = solve(game, **ALONE).value + 1  # The core counts the naming too.
    core = Core(game, threads=threads)
    for depth, outcome in ((worst - 1, Outcome.LOST), (worst, Outcome.WON)):
        search = partial(core.decide, game.codes.secrets, depth)
        assert in_turns(search, Outcome.UNFINISHED) is outcome


def test_huge_weights_leave_no_search_without_an_end():
    """With these, rounding leaves no part a share of what a sum lacks."""
    table = lopsided_table(923, "identify", 9, 15)
    numbers = """728922136316884 178903284999365 1189014694099296 1979535661295930 1609187686516950
        634777378356519 655463842297064 82895489547288 147059230363496"""
    weights = dict(zip(table, map(int, numbers.split()), strict=True))
    game = Game.from_table(table, "identify", weights=weights, exact=True)
    value = BruteForce(table, "identify", weights=weights).value("average")
    assert Core(game).total(game.codes.secrets, None, INFINITE)[0] == value + sum(weights.values())
