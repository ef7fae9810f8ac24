"""Each technique is seen to save work, and the search without it finds the same value."""

import itertools
import random
from functools import cache

import pytest
from tables import lopsided_table, ship_table

from gametree import Game
from gametree.native import core
from gametree.native.core import INFINITE, Core, Outcome
from gametree.native.static_play import StaticPlay


def words(count, seed=0):
    """With common and rare letters, as in a language."""
    rng, letters = random.Random(seed), "eeeaaarrootlisncuydhpmgbfkwvzxqj"
    return sorted({"".join(rng.choices(letters, k=5)) for _ in range(count)})


def least(is_enough):
    return next(number for number in itertools.count(1) if is_enough(number) is Outcome.WON)


# All are complete searches, so that no strategy found on the way hides a wrong refutation.
def worst(search, secrets):
    return least(lambda depth: search.decide(secrets, depth))


def total(search, secrets):
    return search.total(secrets, None, INFINITE)


def total_within_4(search, secrets):
    return search.total(secrets, 4, INFINITE)


def memory_one(search, secrets):
    return least(lambda depth: search.memory_one(secrets, depth, 1, None, None)[0])


def static(search, secrets):
    play = StaticPlay(search, secrets)
    return least(lambda length: play.decide(length)[0])


def boards(search, text):
    """From such as "classic 4x6, black 3x7"."""
    for board in text.split(", "):
        variant, size = board.split()
        yield search, Game(variant, *map(int, size.split("x")))


PRIMES = Game("wordle", secrets=[n for n in range(1000, 4000) if all(n % k for k in range(2, 64))])
SHIP = Game.from_table(ship_table(5, 3), "identify", exact=True)
SYMPTOMS = Game.from_table(lopsided_table(1, "identify", 34, 19), "identify", exact=True)
CASES = {
    "memo": [
        *boards(worst, "classic 4x7, classic 3x12, black 3x7, ab-black 4x7, yes-no 3x6"),
        *boards(total_within_4, "classic 3x4"),
        *boards(memory_one, "black 2x5"),
    ],
    "canonical": [
        *boards(worst, "black 3x7, black 4x6, yes-no 3x8"),
        *boards(total, "yes-no 3x6"),
        *boards(memory_one, "black 3x6"),
    ],
    "twins": [
        *boards(worst, "classic 4x7, ab 4x6, black 3x7, black 6x4, ab-black 4x7"),
        *boards(total, "ab 3x6, classic 4x6"),
    ],
    "orbits": [
        *boards(worst, "classic 4x7, classic 3x6, classic 9x2, black 3x7, ab-black 4x7"),
        *boards(total, "classic 3x5, classic 5x3, black 3x3, ab 3x6"),
        *boards(total_within_4, "classic 3x4"),
        *boards(memory_one, "black 3x3"),
        *boards(static, "black 3x4"),
        (static, Game("classic", 3, 6, no_leading_zero=True)),
    ],
    "same-split": [
        *boards(static, "black 10x2"),
        (
            static,
            Game("classic", 4, 6, secrets=itertools.product(range(3), repeat=4), questions="all"),
        ),
    ],
    "capacity": [
        *boards(worst, "classic 3x6, classic 4x3, black 4x3, ab 4x6, yes-no 3x6"),
        *boards(total, "classic 3x5, classic 5x3, black 3x3, ab 3x6, yes-no 2x4"),
        *boards(total_within_4, "classic 3x4"),
        *boards(memory_one, "classic 3x3"),
        *boards(static, "black 7x2"),
        (total, PRIMES),
    ],
    "most-parts": [*boards(worst, "classic 3x12, classic 9x2, ab 4x6, yes-no 3x6")],
    "last-two": [
        *boards(worst, "classic 3x6, classic 4x3, black 4x3, ab 4x6"),
        *boards(total_within_4, "classic 3x4"),
        *boards(memory_one, "classic 3x4"),
        *boards(static, "classic 3x6"),
        (worst, PRIMES),
    ],
    "mixtures": [
        *boards(worst, "classic 4x7, classic 6x4, classic 7x3"),
        *boards(total, "classic 5x3, classic 4x6, ab 3x6, ab 5x6"),
    ],
    "anagrams": [*boards(worst, "classic 6x3, classic 6x4, classic 7x3")],
    "peg-sums": [
        *boards(worst, "ab-black 4x8"),
        (worst, Game("classic", secrets=words(300))),
        (worst, Game("black", secrets=words(40))),
    ],
    "rare-marks": [
        (worst, Game("wordle", secrets=words(500))),
        (total, Game("wordle", secrets=words(300), questions=words(3000, 1))),
    ],
    "slices": [*boards(worst, "yes-no 3x8")],
    "supersets": [*boards(worst, "classic 4x7, classic 3x12, classic 9x2, black 3x7")],
    "lost-sets": [(worst, PRIMES)],
    "cover": [(worst, SHIP), (worst, SYMPTOMS)],
    "rests": [(total, SHIP), (total, SYMPTOMS)],
    "prices": [(total, SHIP), (total, SYMPTOMS)],
    "table": [(worst, PRIMES), (total, PRIMES)],
    "unrestricted-first": [*boards(memory_one, "black 3x5, black 2x8, classic 2x9")],
    "backjump": [*boards(memory_one, "yes-no 3x5")],
    "one-pair": [*boards(static, "black 2x6, classic 3x6")],
    "packing": [*boards(static, "black 2x10, yes-no 2x7")],
    "majority": [*boards(static, "classic 3x8, ab 3x9")],
    "lost-twos": [*boards(static, "yes-no 3x5, ab-black 3x6")],
    "first-count": [
        *boards(total, "classic 3x5, classic 5x3, black 3x3, ab 3x6, yes-no 2x4"),
        *boards(total_within_4, "classic 4x4"),
        (total, PRIMES),
    ],
    "share-deficit": [*boards(total, "classic 4x6, ab 5x6")],
    "hit-merits": [*boards(total, "classic 4x7, ab 5x6")],
    "recent": [*boards(total, "yes-no 3x6"), (total, PRIMES)],
}


@cache
def value_and_work(search, game, off=()):
    searching = Core(game, off=off)
    return search(searching, game.codes.secrets), searching.spent


def test_each_technique_has_cases():
    only_for_keys = {"entropy"}  # See tests/keys/test_key_search.py.
    assert set(CASES) == set(core.native.techniques()) - only_for_keys and all(CASES.values())


@pytest.mark.parametrize(
    ("technique", "search", "game"),
    [(technique, *case) for technique, cases in CASES.items() for case in cases],
    ids=lambda value: getattr(value, "__name__", str(value)),
)
def test_it_saves_work_and_keeps_the_value(technique, search, game):
    value, work = value_and_work(search, game)
    plain_value, plain_work = value_and_work(search, game, (technique,))
    assert value == plain_value and work < plain_work
