"""A long search in pieces: by openings, by the parts of a question, and only below a value."""

from dataclasses import replace

import pytest

from gametree import Game, GametreeWarning, load, solve, verify
from gametree.native.core import Core
from gametree.search import average
from gametree.search.bounds import ProblemBounds
from gametree.search.parts import join_parts, part_problems
from gametree.search.problem import Problem
from gametree.search.worst import offer_quick
from gametree.solving.options import Options
from gametree.solving.run import run
from gametree.store.cache import cache_file
from gametree.store.database import Database
from gametree.store.records import key_of

CLASSIC = Game("classic", 4, 6)
WORDS = Game("wordle", secrets=[str(n) for n in range(100, 1000, 7)], questions=["123", "456"])
OPENED = [
    Problem(CLASSIC, objective="average", first=(0, 0, 1, 1)),
    Problem(CLASSIC, objective="average", first=(0, 0, 1, 2), max_questions=5),
    Problem(CLASSIC, objective="average", first=(0, 0, 0, 0), max_questions=5),
    Problem(CLASSIC, "consistent", objective="average", first=(0, 1, 2, 3)),
    Problem(WORDS, "hard", (((0, 0, 0), "BBB"),), "average", first=(1, 2, 3)),
]


@pytest.mark.parametrize("spared", [0, 3])
@pytest.mark.parametrize("problem", OPENED)
def test_stored_parts_are_not_searched_again(problem, spared, monkeypatch):
    alone = run(problem, Options(cache=False))
    parts = sorted(part_problems(problem).values(), key=lambda part: len(part.secrets))
    for part in parts[spared:]:
        run(part, Options())
    monkeypatch.delattr(average, "NarrowSearches")
    joined = run(problem, Options())
    assert (joined.status, joined.value) == (alone.status, alone.value)


@pytest.mark.parametrize("problem", [replace(problem, first=None) for problem in OPENED[1:]])
def test_stored_openings_are_not_searched_again(problem, monkeypatch):
    alone = run(problem, Options(cache=False))
    lowest = Core(problem.game, problem.consistent, hard=problem.hard).orbits(problem.secrets)
    allowed = problem.secrets if problem.consistent else problem.secrets.allowed(problem.game.codes)
    for question in {lowest[question]: question for question in allowed}.values():
        run(problem.opening_with(question), Options(below=alone.value + 1))
    monkeypatch.delattr(Core, "total")
    joined = run(problem, Options())
    assert joined.value == verify(joined.strategy).total == alone.value
    assert joined.source == "cache"


def test_openings_prove_nothing_while_one_is_missing():
    for first in ("0000", "0001", "0011", "0123"):
        assert solve(CLASSIC, objective="average", first=first).value > 5625
    solve(Game("classic", 4, 6, no_leading_zero=True), objective="average", first="1123")
    assert solve(CLASSIC, objective="average").value == 5625


def test_a_damaged_opening_is_ignored_with_a_warning():
    problem = Problem(Game("classic", 3, 3), objective="average")
    with Database(cache_file(None)) as database:
        database[key_of(problem.opening_with(0))] = b"{}"
    with pytest.warns(GametreeWarning, match="ignoring the stored openings"):
        assert run(problem, Options()).value == 73


def test_a_solved_part_betters_the_strategy_at_once():
    core, bounds = Core(CLASSIC), ProblemBounds(OPENED[0], lambda: None)
    offer_quick(core, bounds)
    greedy = bounds.target
    join_parts(core, bounds, 0)
    floor = bounds.lower
    core.total(core.split(OPENED[0].secrets, OPENED[0].opening)[0], None, greedy)
    join_parts(core, bounds, 0)
    bounds.settle()
    assert floor < bounds.lower < 5702 < bounds.upper < greedy


def test_parts_bound_only_their_own_question():
    core, bounds = Core(CLASSIC), ProblemBounds(Problem(CLASSIC, objective="average"), lambda: None)
    tree = core.quick_strategy(bounds.problem.secrets, 0)
    bounds.offer(tree, tree.total())
    join_parts(core, bounds, 1 << 40)
    assert (bounds.lower, bounds.target) == (1, 6318)


@pytest.mark.parametrize(
    "options",
    [
        *({"strategy": name} for name in ("any", "consistent", "memory-one", "static")),
        *({"engine": "python"}, {"objective": "average", "engine": "python"}),
        *({"objective": "average"}, {"objective": "average", "first": "000", "max_questions": 5}),
    ],
    ids=str,
)
def test_below(options):
    game = Game("classic", 3, 4)
    value = solve(game, cache=False, **options).value
    for below in (1, value - 1, value):
        result = solve(game, below=below, **options)
        assert below <= result.lower <= value and result.stopped is None
    assert solve(game, below=value + 1, **options).value == value
    if "engine" not in options:
        assert solve(game, below=value - 1, **options).value == value


@pytest.mark.parametrize(
    ("objective", "below", "first"),
    [("average", 5626, "--first 0000"), ("worst", 5, "--first 0000"), ("worst", 4, "")],
)
def test_a_bound_has_a_certificate(cli, objective, below, first):
    line = f"compute --p 4 --c 6 --objective {objective} {first} --below {below} --json"
    done = cli(line, "--certificate", "proof.cert")
    verdict = verify(load("proof.cert"))
    assert (done.status, done.err) == (1, "") and below <= verdict.lower <= verdict.upper
    assert (verdict.lower, verdict.upper) == (done.json["lower"], done.json["upper"])
    assert cli("compute --p 4 --c 6 --below 6").status == 0
    assert "at least 1" in cli("compute --p 4 --c 6 --below 0").err
