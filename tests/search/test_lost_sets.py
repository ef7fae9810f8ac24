"""Learning lost sets changes the work, and no value."""

import random

import pytest
from positions import families

from gametree import solve
from gametree.game.positions import position_after
from gametree.native import core
from gametree.native.core import INFINITE, Core, Outcome


def value_and_work(game, hard, **settings):
    """By complete searches alone, so that no strategy found on the way hides a wrong refutation."""
    search, start = Core(game, hard=hard, **settings), position_after(game, (), hard)
    value = next(d for d in range(1, 99) if search.decide(start, d) is Outcome.WON)
    return value, search.spent


@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("seed", range(12))
def test_they_act_and_keep_the_value(seed, hard):
    game = families(seed, words=50 + 10 * seed, pegs=(3, 4, 4, 6)[seed % 4])
    value, work = value_and_work(game, hard)
    other, other_work = value_and_work(game, hard, off=["lost-sets"])
    assert value == other == value_and_work(game, hard, threads=3)[0] and work != other_work


@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_what_one_position_has_taught_holds_in_others(seed, hard):
    """Rows with the same secrets may oblige more or less, so a set must keep its hints."""
    game, rng = families(seed, words=200, letters="abcdefghij"), random.Random(seed)
    codes = game.codes
    learning, plain = Core(game, hard=hard), Core(game, hard=hard, off=["lost-sets"])
    for _ in range(60):
        question, secret = rng.sample(list(codes.each_secret()), 2)
        position = position_after(game, ((question, game.score(question, secret)),), hard)
        for depth in (3, 4, 5):
            assert learning.decide(position, depth) is plain.decide(position, depth)


@pytest.mark.parametrize("strategy", ["any", "hard"])
@pytest.mark.parametrize("seed", range(5))
def test_against_the_definition(seed, strategy):
    game = families(seed, words=30, pegs=3, letters="abcdefghij")
    expected = solve(game, strategy, engine="python").value
    assert value_and_work(game, strategy == "hard")[0] == expected


def test_they_are_not_learned_where_only_possible_secrets_may_be_asked():
    game = families(0)
    searches = [Core(game, consistent=True, off=off) for off in ([], ["lost-sets"])]
    for search in searches:
        assert search.decide(game.codes.secrets, 4) is Outcome.LOST
    assert searches[0].spent == searches[1].spent


def test_a_store_that_is_too_small_changes_no_value():
    game = families(1, words=250)
    table = 2 * game.size * (len(game.codes.pegs) + 128)  # With less, none are learned.
    cramped, roomy = value_and_work(game, False, memory=table), value_and_work(game, False)
    assert cramped[0] == roomy[0] and cramped[1] != roomy[1]


def test_they_save_work():
    game = families(5, words=600, pegs=5, letters="abcdefghijklmnopqrst")
    assert 3 * value_and_work(game, False)[1] < value_and_work(game, False, off=["lost-sets"])[1]


@pytest.mark.parametrize("seed", range(3))
def test_a_total_within_a_limit(seed):
    game = families(seed, words=60)
    secrets, (worst, _) = game.codes.secrets, value_and_work(game, False)
    for limit in (worst - 1, worst):
        totals = [
            Core(game, off=off).total(secrets, limit, INFINITE) for off in ([], ["lost-sets"])
        ]
        assert totals[0] == totals[1]


def test_every_vector_path_takes_one_course(monkeypatch):
    courses = set()
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        courses.add(value_and_work(families(3, words=300, pegs=6), False))
    assert len(courses) == 1
