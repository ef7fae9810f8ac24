"""Both engines against the brute force, on random keys with every mix of features."""

from random import Random

import pytest
from checks import ALONE, require_value
from random_keys import MIXES, random_key

from gametree import load, rank, save, secrets, solve, verify

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
OBJECTIVES = ("worst", "average")


def random_problem(key, rng):
    problem = {"after": key.random_rows(rng), "max_questions": rng.choice([None, None, 2, 3, 4])}
    free = [question for question in key.questions if question not in dict(problem["after"])]
    if rng.random() < 0.4 and not key.is_over(key.after(problem["after"])):
        first, *then = rng.sample(free, min(len(free), rng.choice([1, 1, 2])))
        problem |= {"first": first, "then": tuple(then)}
    return problem


def require_right_values(seed, features, engines=("native", "python"), **size):
    key = random_key(seed, features, **size)
    game, problem = key.game(), random_problem(key, Random(seed))
    for objective in OBJECTIVES:
        value = key.value(objective, **problem)
        require_value(game, value, engines=engines, objective=objective, **problem)


@pytest.mark.parametrize("features", MIXES)
def test_values(features):
    for seed in range(20):
        require_right_values(seed, features)


@pytest.mark.parametrize("features", MIXES[::2])
def test_values_with_one_or_two_questions(features):
    for seed in range(20):
        require_right_values(seed, features, most_questions=2)


@pytest.mark.slow
@pytest.mark.parametrize("features", MIXES)
def test_values_of_larger_keys(features):
    for seed in range(100, 125):
        require_right_values(seed, features, ["native"], most_secrets=30, most_questions=8)


@pytest.mark.parametrize("features", MIXES)
def test_ranking(features):
    for seed in range(20, 26):
        key, objective = random_key(seed, features), OBJECTIVES[seed % 2]
        game, after = key.game(), key.random_rows(Random(seed))
        if key.is_over(left := key.after(after)) or not game.rules.is_key:
            continue
        allowed = [q for q in key.questions if q not in dict(after) and key.tells(left, q)]
        values = {q: key.value(objective, after, first=q) for q in allowed}
        for engine in ("native", "python"):
            rows = rank(game, top=None, objective=objective, after=after, engine=engine, **ALONE)
            assert all(row.value == values[row.question] for row in rows)
            every = [row.value for row in rows for _ in range(row.alike)]
            assert every == sorted(values.values())
        best = rank(game, top=2, objective=objective, after=after, **ALONE)
        assert [row.value for row in best] == [row.value for row in rows[:2]]


@pytest.mark.parametrize("features", MIXES)
def test_no_secret_is_ruled_out_by_an_answer_that_it_could_give(features):
    for seed in range(10):
        key = random_key(seed, features)
        rows = key.random_rows(Random(seed))
        assert sorted(secrets(key.game(), rows)) == [secret for secret, _ in key.after(rows)]


@pytest.mark.parametrize("features", MIXES)
def test_a_file_and_the_cache_hold_it_all(features, tmp_path):
    for seed in range(4):
        key, objective = random_key(seed, features), OBJECTIVES[seed % 2]
        problem = {"objective": objective, "after": key.random_rows(Random(seed))}
        result = solve(game := key.game(), cache=tmp_path, **problem)
        save(result.strategy, tmp_path / "key.json")
        loaded = load(tmp_path / "key.json")
        assert loaded == result.strategy and verify(loaded) == verify(result.strategy)
        again = solve(loaded.game, cache=tmp_path, **problem)
        assert again.value == key.value(**problem)
        assert again.source == "cache" or game.codes.end(game.codes.fitting(problem["after"]))
