"""Hard mode, against a search with no pruning that checks each question against every row."""

import itertools
import math
import random

import pytest
from brute_force import BruteForce, keeps
from hypothesis import given, settings
from hypothesis import strategies as st

from gametree import Game, rank, solve, verify
from gametree.breakers import one_step
from gametree.game.positions import position_after
from gametree.native import core
from gametree.native.core import INFINITE, Core, Outcome

IGHT = "eight fight light might night right sight tight wight"
FAMILIES = f"{IGHT} batch catch hatch latch match watch shale share shave shame stare slate"
PROBES = "flown mewls blimp chomp lymph swift whelm filth mirth"


@st.composite
def positions(draw, most_secrets):
    """A game with families of words or with symmetries, and rows that may break the rule."""
    rng = draw(st.randoms(use_true_random=True))
    kind = rng.choice(["words", "families", "symmetric", "whole"])
    p, c = rng.choice([(2, 4), (2, 6), (3, 3), (3, 4), (4, 2), (4, 3)])
    every = list(itertools.product(range(c), repeat=p))
    if kind == "words":
        words = rng.sample(FAMILIES.split(), rng.randint(5, min(most_secrets, 21)))
        game = Game("wordle", secrets=words, questions=rng.sample(PROBES.split(), 5))
    elif kind == "whole":
        game = Game("wordle", p, c, blanks=len(every) < 30 and rng.random() < 0.3)
    else:
        stems = rng.sample(every, 3)
        secrets = {(color, *stem[1:]) for stem in stems for color in range(c)}
        if kind == "symmetric":
            secrets |= {code[::-1] for code in secrets}
        more = "all" if kind == "symmetric" else rng.sample(every, len(every) // 2)
        game = Game("wordle", p, c, secrets=secrets, questions=more)
    codes, rows = game.codes, []
    secret = rng.choice(list(codes.each_secret()))
    while len(codes.fitting(rows)) > most_secrets or rng.random() < 0.25:
        question = rng.choice([code for code in codes.pegs if code != secret])
        rows.append((question, game.score(question, secret)))
    return game, tuple(rows), rng


@settings(max_examples=150)
@given(
    positions(most_secrets=12),
    st.sampled_from(["worst", "average"]),
    st.sampled_from([None, None, 3, 4]),
    st.sampled_from(["native", "native", "python"]),
)
def test_against_brute_force(case, objective, most, engine):
    game, rows, rng = case
    values = BruteForce.of(game, rows, "hard").by_question(objective, most)
    options = {"objective": objective, "after": rows, "max_questions": most, "cache": False}
    options |= {"engine": engine, "threads": 1}
    result = solve(game, "hard", **options)
    assert (result.value or math.inf) == min(values.values())
    assert result.status == "infeasible" or verify(result.strategy).hard
    first = rng.choice(list(values))
    assert (solve(game, "hard", first=first, **options).value or math.inf) == values[first]
    if engine == "native":
        ranking = rank(game, "hard", top=None, **options)
        each = [row.value or math.inf for row in ranking for _ in range(row.alike)]
        assert each == sorted(values.values())


def values(game, position, **settings):
    search = Core(game, hard=True, **settings)
    depth = next(d for d in range(1, 99) if search.decide(position, d) is Outcome.WON)
    return depth, *(search.total(position, most, INFINITE)[0] for most in (None, depth))


def trapped_list(seed, size):
    """Words that mostly differ from another in one letter."""
    rng, weights = random.Random(seed), [1 / (color + 2) for color in range(14)]
    words = [tuple(rng.choices(range(14), weights, k=4)) for _ in range(size)]
    secrets = {(x, *word[1:]) for word in words[:12] for x in rng.sample(range(14), 6)}
    return Game("wordle", 4, 14, secrets=secrets | set(words[: size // 10]), questions=words)


@pytest.mark.parametrize(
    ("game", "rows"),
    [
        (trapped_list(1, 150), ()),
        pytest.param(trapped_list(1, 500), (), marks=pytest.mark.slow),
        (Game("wordle", 3, 5), ()),
        (Game("wordle", 3, 8), (((0, 1, 2), "YBB"),)),
        (Game("wordle", 4, 5), (((0, 1, 1, 1), "GBBB"), ((2, 2, 2, 1), "YBBB"))),
    ],
    ids=["words", "more words", "whole", "a yellow", "rows that break the rule"],
)
def test_no_technique_changes_a_value(game, rows, monkeypatch):
    position = position_after(game, rows, hard=True)
    expected = values(game, position)
    for off in core.native.techniques():
        assert values(game, position, off=[off]) == expected, off
    assert values(game, position, threads=3) == values(game, position, memory=0) == expected
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        assert values(game, position) == expected


@settings(max_examples=60)
@given(positions(most_secrets=60))
def test_symmetry_changes_no_value_in_larger_games(case):
    game, rows, _ = case
    position = position_after(game, rows, hard=True)
    plain = ["canonical", "twins", "orbits", "memo", "slices"]
    assert values(game, position) == values(game, position, off=plain)


def test_the_same_secrets_under_other_hints():
    """Both rows leave the family. The second only rules out another word, and obliges nothing."""
    secrets = [f"{letter}ight" for letter in "flmnw"]
    game = Game("wordle", secrets=[*secrets, "zzzzz"], questions=["flown", "xight"])
    search = Core(game, hard=True)
    for row, worst in [("xight=BGGGG", 5), ("zzzzz=BBBBB", 2), ("xight=BGGGG", 5)]:
        result = solve(game, "hard", after=[row])
        position = position_after(game, result.after, hard=True)
        assert (result.secrets, result.value) == (5, worst)
        assert search.decide(position, worst) is Outcome.WON
        assert search.decide(position, worst - 1) is Outcome.LOST


def test_a_symmetry_of_the_secrets_must_keep_the_hints():
    """Both secrets have 0 and 1, and only 0 is hinted."""
    game = Game("wordle", 3, 4, secrets=["012", "102"], questions="all")
    rows = rank(game, "hard", after=[("330", "BBY")], top=None)
    assert sum(row.alike for row in rows) == 4**3 - 3**3
    assert all(0 in row.question for row in rows)


def test_it_lies_between_the_other_two_classes():
    game = Game(
        "wordle",
        secrets=FAMILIES.split(),
        questions=f"{PROBES} films melts wefts flint newts".split(),
    )
    totals = [solve(game, s, objective="average").value for s in ("any", "hard", "consistent")]
    assert totals[0] < totals[1] < totals[2]
    assert totals[1] == BruteForce.of(game, (), "hard").value("average")


def test_a_checkpoint_spares_work_and_changes_no_value():
    game = Game("wordle", 3, 13)
    position = position_after(game, (), hard=True)
    whole, broken, resumed = (Core(game, hard=True) for _ in range(3))
    expected = whole.total(position, None, INFINITE)
    assert broken.total(position, None, INFINITE, None, whole.spent * 3 // 4) is None
    resumed.learn(broken.take_journal())
    assert resumed.total(position, None, INFINITE) == expected
    assert resumed.spent < whole.spent * 0.7


def test_a_stopped_search_goes_on(cli, stop_when):
    line = "compute --variant wordle --p 3 --c 13 --strategy hard --objective average --json"
    stop_when(
        lambda run: run.engine.core and run.engine.core.take_journal() and not run.sitting.resumed
    )
    assert cli(line).status == 3
    resumed = cli(line).json
    game = Game("wordle", 3, 13)
    unbroken = Core(game, hard=True).total(position_after(game, (), hard=True), None, INFINITE)
    assert resumed["resumed"] and resumed["value"] == unbroken[0]


@pytest.mark.parametrize("rule", one_step.RULES)
@settings(max_examples=30)
@given(positions(most_secrets=40))
def test_one_step_rules(rule, case):
    game, rows, _ = case
    position = position_after(game, rows, hard=True)
    chosen = one_step.choose(game, rule, position, "hard")
    assert chosen == one_step.choose_in_python(game, rule, position, "hard")
    assert all(keeps(game.codes.pegs[chosen], row) for row in rows)
