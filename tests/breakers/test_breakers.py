import contextlib
import itertools
import math
import random
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from positions import all_codes, games, positions

from gametree import Game, InputError, breaker, load, verify
from gametree.breakers import one_step, weighing
from gametree.breakers.catalog import BREAKERS, fitting
from gametree.breakers.referee import Foul, rows_of, simulate
from gametree.native import core
from gametree.published.breakers import arya_mean, published_figures
from gametree.search.problem import Problem

CLASSIC = Game("classic", 4, 6)


def worst(statistics):
    return max(statistics.histogram)


@pytest.mark.parametrize(
    ("name", "total", "most"),
    [
        ("first", 7471, 9),
        ("knuth", 5801, 5),
        ("expected-size", 5696, 6),
        ("most-parts", 5668, 6),
        ("entropy", 5722, 6),
    ],
)
def test_published_totals(name, total, most):
    statistics = simulate(name, CLASSIC, None, 0)
    assert (statistics.total, worst(statistics)) == (total, most)


@pytest.mark.parametrize("rule", one_step.RULES)
@given(positions(most_codes=1300, most_secrets=60))
def test_native_rules_choose_as_their_definition(rule, position):
    game, rows = position
    secrets = Problem(game, after=rows).secrets
    for case in ((game, rule, secrets, "any"), (game, rule, secrets, "consistent")):
        assert one_step.choose(*case) == one_step.choose_in_python(*case)


def test_a_rule_plays_its_own_tree():
    game = Game("ab", 3, 5)
    lengths = [len(list(rows_of(breaker("knuth", game), game, s))) for s in all_codes(game)]
    assert sum(lengths) == simulate("knuth", game, None, 0).total


@pytest.mark.parametrize("name", BREAKERS)
def test_every_breaker_wins_every_small_game(name):
    boards = [game for game in games(32) if name in fitting(game)]
    assert boards
    for game in boards:
        assert simulate(name, game, None, 1).games == game.size


MIDDLE = [
    *(Game(v, p, c) for v in ("classic", "black") for p, c in ((9, 7), (13, 2), (3, 70), (70, 5))),
    *(Game(v, p, c) for v in ("ab", "ab-black", "yes-no") for p, c in ((9, 9), (5, 14), (70, 71))),
    Game("classic", 2, 300),
]


@pytest.mark.parametrize("game", MIDDLE, ids=str)
def test_breakers_win_on_larger_boards(game):
    for name in set(fitting(game)) - set(one_step.RULES):
        if name not in ("swaszek", "arya", "split") or game.p < 20:
            assert simulate(name, game, 2, 5).games == 2


@pytest.mark.parametrize("name", ["auto", "first", "random", "knuth"])
def test_without_the_native_core(name, monkeypatch):
    game = Game("classic", 3, 4)
    expected = simulate(name, game, None, 0).total
    monkeypatch.setattr(core, "native", None)
    one_step._position.cache_clear()
    assert simulate(name, game, None, 0).total == expected or name == "random"


def rotation_bound(name, game):
    if name == "yes-no":
        return game.p * math.ceil(math.log2(game.p)) + game.c + 2 * game.p
    (bound,) = published_figures(name, game).values()
    return bound if game.p > 1 else game.c


SMALL_BOARDS = [(p, c) for p in range(1, 7) for c in range(p, 9) if math.perm(c, p) < 1000]


@pytest.mark.parametrize(("name", "variant"), [("permutation", "ab-black"), ("yes-no", "yes-no")])
@pytest.mark.parametrize(
    ("p", "c"),
    [
        *SMALL_BOARDS,
        *(pytest.param(7, c, marks=pytest.mark.slow) for c in (7, 8)),
        (120, 120),
        (90, 200),
    ],
)
def test_rotations_keep_their_bounds(name, variant, p, c):
    game = Game(variant, p, c)
    assert worst(simulate(name, game, None if p < 8 else 3, 0)) <= rotation_bound(name, game)


@pytest.mark.parametrize(("name", "variant"), [("permutation", "ab-black"), ("yes-no", "yes-no")])
def test_a_secret_that_every_rotation_hits_once(name, variant):
    game = Game(variant, 31, 31)
    for shift in range(31):
        secret = tuple((2 * i + shift) % 31 for i in range(31))
        rows = list(rows_of(breaker(name, game), game, secret))
        assert {answer for _, answer in rows[:30]} <= {"1B", "yes"}
        assert len(rows) <= rotation_bound(name, game)


@pytest.mark.parametrize(
    ("name", "game", "questions", "printed"),
    [("permutation", Game("ab-black", 1, 2), 2, 1), ("yes-no", Game("yes-no", 2, 3), 6, 5)],
)
def test_the_smallest_boards_that_break_a_printed_bound(name, game, questions, printed):
    assert worst(simulate(name, game, None, 0)) == questions
    assert list(published_figures(name, game).values())[-1] == printed


def weighed(process, weights):
    count, total = 0, None
    try:
        while True:
            total, count = int(weights[process.send(total)].sum()), count + 1
    except StopIteration as stop:
        assert (stop.value == weights).all()
    return count


@given(st.lists(st.integers(0, 5), min_size=1, max_size=200), st.randoms(use_true_random=True))
def test_coins_of_any_bounds(most, rng):
    weights = np.array([rng.randint(0, bound) for bound in most])
    assert weighed(weighing.weigh(np.array(most)), weights) <= np.count_nonzero(most)
    assert weighed(weighing.weigh_light(len(most), int(weights.sum())), weights) < len(most)


def test_weighing_saves_three_quarters_of_1024_coins():
    weights = np.random.RandomState(0).randint(2, size=1024)
    assert weighed(weighing.weigh(np.ones(1024, dtype=int)), weights) == 255


def test_auto_beats_halving_and_the_report():
    game = Game("black", 128, 128)
    assert simulate("auto", game, 2, 0).mean < 0.85 * simulate("halving", game, 2, 0).mean
    assert simulate("auto", Game("classic", 15, 15), 10, 0).mean < 20


@pytest.mark.parametrize("board", [(5, 6), (9, 9), (15, 15)])
def test_arya_is_near_the_report(board):
    game = Game("classic", *board)
    assert simulate("arya", game, 60, 0).mean == pytest.approx(arya_mean(game), rel=0.12)


def test_many_colors_asks_far_fewer_questions_than_colors():
    assert worst(simulate("many-colors", Game("classic", 64, 4096), 2, 0)) < 4096 / 4


def test_static_random_fixes_its_questions():
    game = Game("black", 64, 64)
    plays = [
        [question for question, _ in rows_of(breaker("static-random", game, 3), game, secret)]
        for secret in ((0,) * 64, tuple(range(64)))
    ]
    assert plays[0][:384] == plays[1][:384] and max(map(len, plays)) < 2 * 384


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "game"),
    [
        *((name, Game("black", 1024, 1024)) for name in fitting(Game("black", 1024, 1024))),
        *(("permutation", Game("ab-black", 1000, c)) for c in (1000, 1500)),
        *(("yes-no", Game("yes-no", 1000, c)) for c in (1000, 1500)),
    ],
    ids=str,
)
def test_a_thousand_pegs(name, game):
    bound = 30 * game.p if game.repeats else rotation_bound(name, game)
    assert worst(simulate(name, game, 1, 0)) <= bound


@pytest.mark.parametrize(
    "game",
    [
        Game(v, p, c)
        for v in ("classic", "black", "ab", "ab-black", "yes-no")
        for p, c in ((3, 4), (9, 9))
    ]
    + [Game("black", 70, 3), Game("classic", 3, 300)],
    ids=str,
)
def test_wrong_answers_end_in_an_error(game):
    pairs = itertools.product(range(min(game.p, 4)), range(game.p + 1))
    answers = sorted(
        {game.feedback.answer(*pegs) for pegs in pairs} & {*game.notation.all_answers()}
    )
    names = [name for name in fitting(game) if name not in one_step.RULES or game.p == 3]
    for name, seed in itertools.product(names, range(4)):
        if game.p > 20 and name == "split":
            continue
        rng, player = random.Random(seed), breaker(name, game, seed)
        next(player)
        with pytest.raises(InputError, match="contradict"):
            for _ in range(20_000):
                player.send(answers[seed] if seed < 2 else rng.choice(answers))


def test_the_referee_refuses_an_illegal_question():
    with pytest.raises(Foul, match="repeats a color"):
        list(rows_of((question for question in [(1, 1)]), Game("ab-black", 2, 3), (0, 1)))


def test_a_breaker_stops_when_it_has_won():
    player = breaker("auto", CLASSIC)
    next(player)
    with contextlib.suppress(StopIteration):
        player.send("win")
    assert list(player) == []


def test_a_misfit_is_refused_with_those_that_fit(cli):
    done = cli("simulate --variant ab --p 12 --c 12 --breaker halving")
    assert done.status == 2 and done.err.endswith("are auto, permutation\n")


def test_the_same_seed_gives_the_same_games(cli):
    line = "simulate --p 8 --c 8 --breaker arya --games 20 --json --seed"
    first, again, other = (cli(line, seed).json for seed in (1, 1, 2))
    assert first["histogram"] == again["histogram"] != other["histogram"]
    assert first["total"] == pytest.approx(20 * first["mean"]) and first["standard_error"] > 0


@pytest.mark.parametrize("boards", ["--p 3 --c 3", "--p 2-4 --c 3", "--p 2-3 --c 2-4"])
def test_plots(cli, boards):
    done = cli(f"simulate {boards} --breaker first,knuth --games 5 --plot plot.png")
    assert done.status == 0 and "knuth" in done.out
    assert Path("plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", ["knuth", "random", "halving", "static-random"])
def test_export(cli, name):
    assert cli(f"export --p 3 --c 4 --breaker {name} --seed 2 -o tree.json").status == 0
    assert verify(load("tree.json")).total == simulate(name, Game("classic", 3, 4), None, 2).total


def test_the_plain_protocol(cli):
    line = "assist --plain --breaker first --variant black --p 2 --c 3"
    done = cli(line, typed="0B\n1B\nwin\n")
    assert (done.status, done.out) == (0, "0 0\n1 1\n1 2\n")
    assert "contradict" in cli(line, typed="0B\n0B\n0B\n").err
    assert cli(line, typed="0B\n").status == 2
