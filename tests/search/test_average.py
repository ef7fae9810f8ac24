import random
from pathlib import Path

import pytest
from brute_force import BruteForce
from hypothesis import given, settings
from hypothesis import strategies as st
from positions import has_a_strategy, positions, secret_sets, solve_until

from gametree import Game, InputError, load, solve, verify
from gametree.model.position import Position
from gametree.native import core
from gametree.native.core import INFINITE, Core
from gametree.published.values import averages
from gametree.search.bounds import ProblemBounds
from gametree.search.least_total import LeastTotal
from gametree.search.narrow import NarrowSearches
from gametree.search.problem import Problem
from gametree.search.worst import offer_quick

classes = st.sampled_from(["any", "consistent"])
limits = st.sampled_from([None, 2, 3, 4, 5])


def average(game, strategy="any", **more):
    return solve(game, strategy, objective="average", **({"cache": False} | more))


@settings(max_examples=60)
@given(positions(most_codes=64, most_secrets=10), classes, limits)
def test_python_agrees_with_brute_force(position, strategy, most):
    game, rows = position
    expected = BruteForce.of(game, rows, strategy).value("average", most)
    result = average(game, strategy, after=rows, max_questions=most, engine="python")
    assert result.value == expected
    assert (result.status == "infeasible") == (result.value is None)


@settings(max_examples=120)
@given(positions(most_codes=260, most_secrets=18), classes, limits, st.sampled_from([1, 3]))
def test_native_agrees_with_python(position, strategy, most, threads):
    game, rows = position
    native = average(game, strategy, after=rows, max_questions=most, threads=threads)
    python = average(game, strategy, after=rows, max_questions=most, engine="python")
    assert (native.status, native.value) == (python.status, python.value)


@settings(max_examples=120)
@given(secret_sets(most_codes=130, most_secrets=16), classes, limits)
def test_native_agrees_with_python_on_any_set(position, strategy, most):
    game, secrets = position
    oracle = LeastTotal(Problem(game, strategy), 1 << 28, lambda: None)
    total = oracle.total(Position(secrets), most or len(secrets))
    search = Core(game, strategy == "consistent")
    assert search.total(secrets, most, total)[0] == total  # nothing is under it
    assert search.total(secrets, most, INFINITE) == (total, total)


@pytest.mark.parametrize(
    ("game", "consistent", "most"),
    [
        (Game("classic", 3, 5), False, None),
        (Game("classic", 3, 4), False, 4),
        (Game("classic", 4, 4), True, None),
        (Game("classic", 5, 3), False, None),
        (Game("black", 3, 3), False, None),
        (Game("ab", 3, 6), False, None),
        (Game("ab-black", 3, 4), False, 5),
        (Game("yes-no", 2, 4), False, None),
    ],
    ids=str,
)
def test_whatever_changes_the_course_keeps_the_total(game, consistent, most):
    searches = [Core(game, consistent, off=[name]) for name in core.native.techniques()]
    secrets = list(range(game.size))
    lower, upper = Core(game, consistent).total(secrets, most, INFINITE)
    assert {search.total(secrets, most, INFINITE) for search in searches} == {(lower, upper)}
    assert lower == upper < INFINITE and len({search.spent for search in searches}) > 5


@pytest.mark.parametrize(
    "entry",
    [
        pytest.param(entry, marks=[pytest.mark.slow] * entry.costly, id=str(entry.value))
        for entry in averages()
        if entry.problem.game.size < 10_000
    ],
)
@pytest.mark.parametrize("threads", [1, 4])
def test_published_totals(entry, threads):
    problem = entry.problem
    result = average(
        problem.game, problem.strategy, max_questions=problem.max_questions, threads=threads
    )
    verdict = verify(result.strategy)
    assert result.value == entry.value == verdict.total
    assert verdict.worst <= (problem.max_questions or verdict.worst)


def test_bounds_at_a_limit_hold_the_published_total():
    result = solve_until(has_a_strategy, Game("classic", 5, 8), "consistent", objective="average")
    assert result.status == "bounds" and result.lower <= 179929 <= result.upper


def test_text_has_the_mean(cli):
    done = cli("compute --p 4 --c 6 --objective average --max-questions 5")
    assert done.out == "f_total(4,6) within 5 questions = 5626 (mean 4.3410)\n"
    assert cli("compute --p 4 --c 6 --objective average --json").json["value"] == 5625


@pytest.mark.parametrize("objective", ["worst", "average"])
@pytest.mark.parametrize("command", ["compute", "export"])
def test_a_limit_that_no_strategy_meets(cli, objective, command):
    for _ in ("search", "cache"):
        done = cli(f"{command} --p 4 --c 6 --objective {objective} --max-questions 4")
        assert done.status == 1 and "no strategy wins within 4 questions" in done.out + done.err
    assert cli("compute --p 4 --c 6 --max-questions 5").out == "f(4,6) = 5\n"


def test_the_cache_keeps_objectives_apart():
    game = Game("classic", 3, 4)
    assert solve(game).value == 4
    first, second = (average(game, cache=True) for _ in range(2))
    assert (first.source, second.source, second.value) == ("search", "cache", first.value)


def test_other_strategy_classes_have_no_average():
    with pytest.raises(InputError, match="any and consistent"):
        average(Game("classic", 2, 2), "static")


@pytest.mark.parametrize("board", [("classic", 5, 4), ("classic", 7, 3), ("ab", 5, 6)], ids=str)
def test_every_vector_path_finds_the_same_total_without_mixtures(board, monkeypatch):
    game = Game(*board)
    secrets = sorted(random.Random(3).sample(range(game.size), 150))
    expected = Core(game, off=["mixtures", "share-deficit"]).total(secrets, None, INFINITE)
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        assert Core(game).total(secrets, None, INFINITE) == expected


@pytest.mark.parametrize("size", [20, 130, 255, 256, 700, 2048])
@pytest.mark.parametrize(
    "board",
    [("classic", 4, 7), ("classic", 5, 5), ("classic", 6, 4), ("classic", 8, 3), ("ab", 5, 7)],
    ids=str,
)
def test_mixtures_leave_the_questions_that_a_count_for_each_leaves(board, size, monkeypatch):
    game, chance = Game(*board), random.Random(size)
    plain = Core(game, off=["mixtures", "twins", "orbits"])
    parts = plain.split(list(range(game.size)), chance.randrange(game.size))
    alike = sorted([secret for part in parts for secret in part][:size])
    for secrets, depth in ((alike, None), (sorted(chance.sample(range(game.size), size)), 4)):
        each = sorted(plain.questions_below(secrets, depth, INFINITE))
        totals = sorted(total for _, total, _ in each) or [INFINITE]
        for path in core.native.vector_paths():
            monkeypatch.setenv("GAMETREE_VECTOR", path)
            mixed = Core(game, off=["twins", "orbits"])
            for below in (totals[0], totals[0] + 1, totals[len(totals) // 8] + 1, INFINITE):
                expected = [question for question in each if question[1] < below]
                assert sorted(mixed.questions_below(secrets, depth, below)) == expected


def test_the_record_for_five_pegs_and_eight_colors():
    strategy = load(Path(__file__).parents[2] / "docs" / "records" / "classic-5x8.json.gz")
    verdict = verify(strategy)
    assert strategy.game == Game("classic", 5, 8) and not strategy.after
    assert (verdict.valid, verdict.total, verdict.worst) == (True, 178292, 7)


@pytest.mark.parametrize("threads", [1, 3])
def test_rough_searches_find_strategies_and_prove_nothing(threads):
    """With this many questions, the two narrowest searches are rough."""
    game = Game("classic", 5, 8)
    problem = Problem(game, after=(((0, 0, 1, 1, 2), "2B2W"),), objective="average")
    search, bounds = Core(game, threads=threads), ProblemBounds(problem, lambda: None)
    offer_quick(search, bounds)
    quick, narrow = bounds.target, NarrowSearches(search, bounds)
    while narrow.width <= 2:
        narrow.try_next(1 << 60)
    bounds.settle()
    exact = Core(game).total(problem.secrets, None, INFINITE)
    assert exact[0] <= bounds.upper < quick and bounds.lower == 1
    assert search.total(problem.secrets, None, INFINITE) == exact


@pytest.mark.slow
@pytest.mark.parametrize(("p", "c", "greedy"), [(4, 12, 128188), (6, 5, 74506), (5, 9, 342916)])
def test_a_stopped_search_beats_the_published_greedy_strategies(p, c, greedy):
    def beats(result):
        return (result.upper or greedy) < greedy

    assert verify(solve_until(beats, Game("classic", p, c), objective="average").strategy)
