import random

import pytest
from brute_force import BruteForce
from hypothesis import given, settings
from hypothesis import strategies as st
from positions import games, positions, secret_sets

from gametree import Game, solve, verify
from gametree.model.position import Position
from gametree.native import core
from gametree.native.core import Core, Outcome
from gametree.published.values import tabulated
from gametree.search.minimax import Minimax
from gametree.search.problem import Problem

classes = st.sampled_from(["any", "consistent"])


def native_value(game, secrets, consistent, **settings):
    """By complete searches alone, so that no strategy found on the way hides a wrong refutation."""
    search = Core(game, consistent, **settings)
    return next(d for d in range(1, 99) if search.decide(secrets, d) is Outcome.WON)


def test_the_native_core_is_built():
    assert core.available()


@given(positions(most_codes=64, most_secrets=12), classes)
def test_python_agrees_with_brute_force(position, strategy):
    game, rows = position
    result = solve(game, strategy, after=rows, engine="python", cache=False)
    assert result.value == BruteForce.of(game, rows, strategy).value("worst")


@settings(max_examples=150)
@given(positions(most_codes=400, most_secrets=28), classes, st.sampled_from([1, 3]))
def test_native_agrees_with_python(position, strategy, threads):
    game, rows = position
    native = solve(game, strategy, after=rows, threads=threads, cache=False)
    assert native.value == solve(game, strategy, after=rows, engine="python", cache=False).value
    assert verify(native.strategy).worst == native.value


@settings(max_examples=200)
@given(secret_sets(most_codes=260, most_secrets=22), classes)
def test_native_agrees_with_python_on_any_set(position, strategy):
    game, secrets = position
    value = native_value(game, secrets, strategy == "consistent")
    oracle = Minimax(Problem(game, strategy), 1 << 28, lambda: None)
    assert oracle.wins(Position(secrets), value) and not oracle.wins(Position(secrets), value - 1)


# The others do not act on so few secrets, or not in the worst case; see test_techniques.py.
SMALL_SET_TECHNIQUES = [
    *("memo", "canonical", "twins", "orbits", "capacity", "most-parts", "last-two"),
    *("mixtures", "anagrams", "peg-sums", "slices", "supersets", "lost-sets", "table"),
]


@pytest.mark.parametrize("off", [*SMALL_SET_TECHNIQUES, "all"])
@settings(max_examples=40)
@given(positions(most_codes=400, most_secrets=18), st.booleans())
def test_each_technique_can_be_left_out(off, position, consistent):
    game, rows = position
    secrets = Problem(game, after=rows).secrets
    # With neither memo nor counting, the search would take hours.
    names = [name for name in core.native.techniques() if name != "memo"] if off == "all" else [off]
    expected = native_value(game, secrets, consistent)
    assert native_value(game, secrets, consistent, off=names) == expected


@pytest.mark.parametrize("path", core.native.vector_paths())
@pytest.mark.parametrize(
    "board",
    [
        *(("classic", p, c) for p, c in ((4, 7), (5, 5), (7, 3))),
        *(("ab", 4, 9), ("ab", 5, 6), ("black", 6, 4), ("black", 4, 7), ("ab-black", 5, 7)),
    ],
    ids=str,
)
def test_mixtures_and_sums_rule_out_no_question_that_wins(board, path, monkeypatch):
    """A set that fills a strategy of three questions has little room for any other first one."""
    monkeypatch.setenv("GAMETREE_VECTOR", path)
    game = Game(*board)
    rng, codes = random.Random(1), game.codes
    with_it, without = Core(game), Core(game, off=["mixtures", "peg-sums"])
    for _ in range(4):
        secrets = []
        for part in codes.split(rng.choice(codes.pegs), range(game.size)).values():
            splits = (codes.split(question, part) for question in rng.sample(codes.pegs, 20))
            secrets += map(rng.choice, max(splits, key=len).values())
        assert with_it.decide(sorted(secrets), 3) is Outcome.WON
        more = sorted({*secrets, *rng.sample(range(game.size), 5)})
        assert with_it.decide(more, 3) is without.decide(more, 3)
        assert set(with_it.questions(more, 3)) <= set(
            Core(game, off=["mixtures", "peg-sums", "twins", "orbits", "most-parts"]).questions(
                more, 3
            )
        )


@pytest.mark.parametrize("off", ["slices", "peg-sums"])
@pytest.mark.parametrize(
    "game", [Game("yes-no", 3, 7), Game("ab-black", 4, 7), Game("black", 4, 5)], ids=str
)
def test_slices_and_sums_keep_the_values_of_games_with_few_answers(game, off):
    rng, with_it, without = random.Random(2), Core(game), Core(game, off=[off])
    everything = list(range(game.size))
    for secrets in (everything, *(sorted(rng.sample(everything, 30)) for _ in range(5))):
        value = next(d for d in range(1, 99) if with_it.decide(secrets, d) is Outcome.WON)
        assert without.decide(secrets, value - 1) is Outcome.LOST


@pytest.mark.parametrize("entry", list(tabulated()), ids=lambda entry: entry.problem.symbol)
def test_published_tables(entry):
    assert solve(entry.problem.game, entry.problem.strategy, cache=False).value == entry.value


@pytest.mark.parametrize("game", games(6), ids=str)
@pytest.mark.parametrize("engine", ["native", "python"])
def test_the_smallest_games(game, engine):
    assert solve(game, engine=engine, cache=False).value == BruteForce.of(game).value("worst")


def test_the_edges_of_the_size_limit():
    assert solve(Game("classic", 1, 255), cache=False).value == 255
    assert solve(Game("classic", 300, 1), cache=False).value == 1


def test_a_larger_game_can_be_easier_for_p_strategies():
    values = [solve(Game("classic", 8, c), "consistent", cache=False).value for c in (2, 3)]
    assert values == [7, 6]


@pytest.mark.parametrize(
    "game",
    [Game("classic", 4, 6), Game("classic", 8, 2), Game("black", 4, 4), Game("ab", 5, 7)],
    ids=str,
)
def test_one_thread_gives_one_strategy_on_every_path(game, monkeypatch):
    strategies = []
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        strategies.append(solve(game, threads=1, cache=False).strategy)
    assert all(strategy == strategies[0] for strategy in strategies)


@pytest.mark.parametrize("threads", [2, 8])
def test_values_do_not_depend_on_threads(threads):
    for game, value in ((Game("black", 4, 4), 6), (Game("classic", 5, 5), 5)):
        assert native_value(game, list(range(game.size)), False, threads=threads) == value


def test_a_full_memo_changes_no_value():
    game = Game("black", 4, 4)
    assert native_value(game, list(range(game.size)), True, memory=1) == 10
