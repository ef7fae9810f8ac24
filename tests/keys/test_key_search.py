"""The searches of a key: their techniques, threads, stops, and the race on plain tables."""

from fractions import Fraction
from functools import cache
from random import Random

import pytest
from brute_force import BruteForce
from checks import ALONE, require_value
from random_keys import PlainKey, random_key
from tables import random_table

from gametree import Game, Tree, solve, verify
from gametree.native.core import INFINITE
from gametree.native.keys import KeyCore
from gametree.search import few_questions, worst
from gametree.search import key as schedule

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


def large_key(rows, columns, goals, vague=0, costs=False, seed=0):
    rng = Random(seed)
    answers = {f"q{n}": rng.choice(["ab", "aab", "abc"]) for n in range(columns)}
    cells = {
        f"s{n}": {q: "?" if rng.random() < vague else rng.choice(own) for q, own in answers.items()}
        for n in range(rows)
    }
    kinds = {secret: f"g{rng.randrange(goals)}" for secret in cells} if goals else None
    return PlainKey(cells, kinds, {q: rng.randint(1, 5) for q in answers} if costs else None).game()


TWO_GOALS, SPECIES = large_key(70, 14, 2), large_key(40, 10, 0, 0.1)
PRICED = large_key(40, 10, 4, 0.1, costs=True)


@cache
def value_and_work(game, average, limit, off=(), threads=1):
    core, start = KeyCore(game, average, off=off, threads=threads), game.codes.secrets
    if average:
        return core.search(start, limit, INFINITE).lower, core.spent
    return next(n for n in range(100) if core.search(start, limit, n + 1).questions), core.spent


@pytest.mark.parametrize(
    ("technique", "game", "average", "limit"),
    [
        *[("lost-sets", game, False, None) for game in (TWO_GOALS, SPECIES, PRICED)],
        *[("supersets", game, False, None) for game in (TWO_GOALS, PRICED)],
        ("lost-sets", PRICED, False, 6),
        ("capacity", SPECIES, False, None),
        ("memo", PRICED, False, None),
        *[(name, SPECIES, True, None) for name in ("memo", "entropy", "share-deficit")],
        *[(name, PRICED, True, None) for name in ("memo", "entropy", "share-deficit")],
    ],
)
def test_a_technique_saves_work_and_keeps_the_value(technique, game, average, limit):
    value, work = value_and_work(game, average, limit)
    plain_value, plain_work = value_and_work(game, average, limit, (technique,))
    assert value == plain_value and work < plain_work


@pytest.mark.parametrize("seed", range(12))
def test_lost_sets_keep_the_worst_case_of_keys_too_large_for_the_brute_force(seed):
    rng = Random(seed)
    game = large_key(60, 12, rng.choice([2, 5, 1000]), rng.choice([0, 0.1]), seed % 2, seed)
    off = "lost-sets", "supersets", "capacity"
    assert value_and_work(game, False, None)[0] == value_and_work(game, False, None, off)[0]


@pytest.mark.parametrize(
    ("game", "average"), [(large_key(200, 30, 2), False), (large_key(60, 14, 0, 0.1, True), True)]
)
def test_threads_find_the_same_value(game, average):
    alone = value_and_work(game, average, None)[0]
    assert value_and_work(game, average, None, threads=4)[0] == alone


@pytest.mark.parametrize("objective", ["worst", "average"])
def test_many_short_turns_find_the_same_value(objective, monkeypatch):
    value = solve(PRICED, objective=objective, **ALONE).value
    monkeypatch.setattr(schedule, "FIRST_BUDGET", 1 << 18)
    monkeypatch.setattr(schedule, "_FIRST_LOOK", 1 << 18)
    require_value(PRICED, value, engines=["native"], objective=objective)


@pytest.mark.parametrize(
    ("game", "objective"),
    [(large_key(900, 90, 2), "worst"), (large_key(400, 40, 0, 0.1, True), "average")],
)
def test_a_stopped_search_has_a_valid_key_and_goes_on(game, objective, stop_when, tmp_path):
    options = {"objective": objective, "cache": tmp_path, "threads": 1}
    stop_when(lambda run: run.bounds.upper)
    stopped = solve(game, **options)
    verdict = verify(stopped.strategy)
    assert stopped.status == "bounds" and stopped.lower < stopped.upper
    assert (verdict.worst if objective == "worst" else verdict.total) == stopped.upper
    assert solve(game, **options).resumed


def test_no_branch_costs_more_than_it_needs():
    for seed in range(20):
        key = random_key(seed, "goals costs")
        game = key.game()
        root = solve(game, **ALONE).strategy.root
        for answer, node in root.answers.items():
            after = ((root.question, answer),)
            tree = Tree(game, node, after=after)
            assert verify(tree).worst == key.value(after=after)


def test_a_mean_is_exact_where_a_row_has_more_unknown_cells_than_a_number_has_room_for():
    questions = [f"q{n}" for n in range(60)]
    cells = {name: dict.fromkeys(questions, name) for name in "abc"}
    cells["d"] = dict.fromkeys(questions, "?") | {"q0": "a", "q1": "b"}
    result = solve(PlainKey(cells).game(), objective="average", **ALONE)
    assert (result.status, result.value) == ("exact", 6)


def test_a_total_need_not_be_whole():
    cells = {"a": {"p": "x", "q": "x"}, "b": {"p": "?", "q": "y"}, "c": {"p": "y/z", "q": "z"}}
    key = PlainKey(cells, costs={"p": 1, "q": 100}, weights={"a": 1, "b": 1, "c": 1})
    first = solve(key.game(), objective="average", first="p", after=[], **ALONE)
    assert first.value == key.value("average", first="p") == 303
    later = solve(key.game(), objective="average", after=[("p", "x")], **ALONE)
    assert (later.value, later.weight, later.mean) == (Fraction(400, 3), Fraction(4, 3), 100)


@pytest.mark.parametrize("seed", range(12))
def test_the_race_alone_finds_the_worst_case_of_a_plain_table(seed, monkeypatch):
    """The main search never gets past its first bounds here."""
    table = random_table(seed, "identify", 14, 7)
    game, turns = Game.from_table(table, "identify", exact=True), []
    take_turn = few_questions.Race.take_turn
    monkeypatch.setattr(few_questions.Race, "take_turn", lambda *a: turns.append(take_turn(*a)))
    monkeypatch.setattr(worst, "try_depth", lambda *_: worst.Outcome.UNFINISHED)
    first = "q0" if seed % 2 and len(table) > 1 else None
    value = BruteForce(table, "identify").value("worst", first=first)
    require_value(game, value, engines=["native"], first=first)
    assert turns or len(table) == 1
