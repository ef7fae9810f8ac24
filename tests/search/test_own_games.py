"""Lists and house rules, against a search with no pruning that has its own idea of the rules."""

import itertools
import math
import random

import numpy as np
import pytest
from brute_force import BruteForce
from hypothesis import given, settings
from hypothesis import strategies as st
from positions import VARIANTS

from gametree import Game, load, rank, save, solve, verify
from gametree.breakers import one_step
from gametree.model import arrays
from gametree.native import core
from gametree.native.core import INFINITE, Core, Outcome

classes, engines = st.sampled_from(["any", "consistent"]), st.sampled_from(["native", "python"])


def closure(codes, rng, p, c):
    """The codes with their images under a few swaps of colors and of pegs."""
    (a, b), (i, j) = rng.choices(range(c), k=2), rng.choices(range(p), k=2)
    swaps = [
        lambda code: tuple({a: b, b: a}.get(x, x) for x in code),
        lambda code: tuple(code[{i: j, j: i}.get(k, k)] for k in range(p)),
    ]
    for swap in swaps:
        codes = codes | set(map(swap, codes))
    return codes


@st.composite
def own_games(draw, most_secrets, boards=((1, 4), (2, 2), (2, 3), (2, 4), (3, 2), (3, 3), (3, 4))):
    """A game, its secrets and its questions. Either may be symmetric where the other is not."""
    rng, variant = draw(st.randoms(use_true_random=True)), draw(st.sampled_from(VARIANTS))
    repeats = Game(variant, 1, 1).repeats
    p, c = rng.choice([(p, c) for p, c in boards if repeats or p <= c])
    zero, blanks = rng.random() < 0.3, rng.random() < 0.25
    every = list(itertools.product(range(c), repeat=p))

    def allowed(code):
        pegs = [x for x in code if x != c]
        return (repeats or len(set(pegs)) == len(pegs)) and not (zero and code[0] == 0)

    secrets, keywords = set(filter(allowed, every)), {"no_leading_zero": zero, "blanks": blanks}
    asked = set(filter(allowed, itertools.product(range(c + blanks), repeat=p)))
    if len(secrets) > most_secrets or rng.random() < 0.5:
        some = set(rng.sample(sorted(secrets), rng.randint(1, min(len(secrets), most_secrets))))
        some = closure(some, rng, p, c) & secrets if len(some) * 4 <= most_secrets else some
        keywords["secrets"], secrets, asked = sorted(some), some, set()
    listed = set(keywords.get("secrets", ()))
    if (kind := rng.choice(["none", "all", "some", "symmetric"])) == "all":
        keywords["questions"], asked = "all", set(itertools.product(range(c + blanks), repeat=p))
    elif kind != "none":
        more = set(rng.choices(every, k=rng.randint(1, len(every))))
        keywords["questions"] = more = more if kind == "some" else closure(more, rng, p, c)
        listed |= more
    for code in listed:
        asked |= set(itertools.product(*({x, c} if blanks else {x} for x in code)))
    return Game(variant, p, c, **keywords), sorted(secrets), sorted(asked)


@settings(max_examples=150)
@given(own_games(most_secrets=64))
def test_the_lists_and_the_scorers(case):
    game, secrets, questions = case
    codes = game.codes
    assert (codes.pegs, list(codes.each_secret())) == (questions, secrets)
    assert (game.size, game.rules.question_count) == (len(secrets), len(questions))
    every = itertools.product(range(game.c + 1), repeat=game.p)
    assert [code for code in every if not game.notation.fault(code)] == questions
    pegs, search = game.codes.array, Core(game)
    for number, row in enumerate(game.feedback.numbers(pegs, pegs[codes.secrets])):
        answers = [game.score(questions[number], secret) for secret in secrets]
        assert row.tolist() == [game.feedback.number((), answer) for answer in answers]
        parts = codes.split(questions[number], codes.secrets)
        assert set(parts) == set(answers)
        parts.pop(game.win, None)
        assert sorted(search.split(codes.secrets, number)) == sorted(parts.values())


@settings(max_examples=300)
@given(own_games(most_secrets=13), classes, st.sampled_from(["worst", "average"]), engines)
def test_against_brute_force(case, strategy, objective, engine):
    game, secrets, questions = case
    expected = BruteForce.of(game, (), strategy).value(objective)
    result = solve(game, strategy, objective=objective, engine=engine, cache=False)
    assert result.value == expected and verify(result.strategy)
    best = rank(game, strategy, objective=objective, top=None, cache=False)
    assert best[0].value == expected
    assert sum(row.alike for row in best) == len(secrets if strategy == "consistent" else questions)


@settings(max_examples=60)
@given(own_games(most_secrets=70, boards=[(2, 7), (3, 4), (3, 5), (4, 3)]), st.booleans())
def test_symmetry_changes_no_value_in_larger_games(case, consistent):
    game, secrets = case[0], case[0].codes.secrets[: 70 if case[0].whites else 24]
    plain = Core(game, consistent, off=["canonical", "twins", "orbits"])
    search = Core(game, consistent)
    depth = next(d for d in range(1, 99) if search.decide(secrets, d) is Outcome.WON)
    assert (plain.decide(secrets, depth - 1), plain.decide(secrets, depth)) == (
        Outcome.LOST,
        Outcome.WON,
    )
    assert search.total(secrets, None, INFINITE) == plain.total(secrets, None, INFINITE)


@settings(max_examples=60)
@given(own_games(most_secrets=30), classes)
def test_certificates_and_files(case, strategy):
    result = solve(case[0], strategy, certificate=True)
    save(result.certificate, "proof.cert")
    assert load("proof.cert").game == case[0] and verify(load("proof.cert")).lower == result.value
    assert solve(case[0], strategy).strategy == result.strategy


@settings(max_examples=60)
@given(own_games(most_secrets=9, boards=[(2, 3), (2, 4), (3, 3)]))
def test_the_other_strategy_classes(case):
    game, secrets, questions = case
    rows = {tuple(game.score(question, secret) for secret in secrets) for question in questions}
    fixed = solve(game, "static", cache=False)
    shorter = itertools.combinations(rows, fixed.value - 1) if fixed.value > 1 else ()
    assert verify(fixed.strategy)
    assert all(len(set(zip(*some, strict=True))) < len(secrets) for some in shorter)
    low, value, high = (
        solve(game, s, cache=False).value for s in ("any", "memory-one", "consistent")
    )
    assert low <= value <= high


@pytest.mark.parametrize("rule", one_step.RULES)
@settings(max_examples=40)
@given(own_games(most_secrets=40))
def test_one_step_rules(rule, case):
    game, secrets = case[0], case[0].codes.secrets
    assert one_step.choose(game, rule, secrets) == one_step.choose_in_python(game, rule, secrets)


@pytest.mark.parametrize(
    ("game", "worst", "total"),
    [
        (Game("ab", 2, 3, no_leading_zero=True), 2, 7),
        (Game("ab", 3, 3, questions="all"), 3, None),
        (Game("wordle", 2, 3), 3, 19),
    ],
    ids=str,
)
def test_small_values(game, worst, total):
    assert solve(game).value == worst
    assert total in (None, solve(game, objective="average").value)


@pytest.mark.parametrize("path", core.native.vector_paths())
@pytest.mark.parametrize("off", [[], ["table"]], ids=str)
@pytest.mark.parametrize(
    ("p", "c", "size"), [(5, 6, 40), (5, 6, 400), (7, 5, 90), (10, 7, 700), (10, 60, 200)]
)
def test_the_kernels_for_many_answers(p, c, size, off, path, monkeypatch):
    monkeypatch.setenv("GAMETREE_VECTOR", path)
    rng = random.Random(size)
    words = [rng.choices(range(c), k=p) for _ in range(size + 100)]
    game = Game("wordle", p, c, secrets=words[:size], questions=words)
    secrets, pegs, search = game.codes.secrets, game.codes.array, Core(game, off=off)
    sizes = arrays.part_sizes(game.feedback.numbers(pegs, pegs[secrets]), game.feedback.win_number)
    order = np.argsort((sizes**2).sum(axis=1) - 2 * sizes[:, -1], kind="stable").tolist()
    assert search.by_evenness(secrets, sorted(order)) == order
    merit = int((np.count_nonzero(sizes, axis=1) + sizes[:, -1]).max())
    total = search.total(secrets, None, INFINITE)[0]
    assert (
        3 * game.size - merit
        <= total
        == solve(game, objective="average", cache=False).value
        < math.inf
    )
    assert Core(game, off=off).floor(secrets, None) >= 3 * game.size - merit


@pytest.mark.parametrize("path", core.native.vector_paths())
@pytest.mark.parametrize(("p", "c"), [(5, 26), (4, 40), (7, 16)])
def test_rare_marks_miss_no_good_question(p, c, path, monkeypatch):
    """Some letters are far commoner than others, as in a language."""
    monkeypatch.setenv("GAMETREE_VECTOR", path)
    rng, weights = random.Random(p), [1 / (color + 1) for color in range(c)]
    words = sorted({tuple(rng.choices(range(c), weights, k=p)) for _ in range(1500)})
    game = Game("wordle", p, c, secrets=rng.sample(words, 200), questions=words)
    pegs, with_it, without = game.codes.array, Core(game), Core(game, off=["rare-marks"])
    for size in (30, 40, 60, 120, 200):
        secrets = sorted(rng.sample(game.codes.secrets, size))
        sizes = arrays.part_sizes(
            game.feedback.numbers(pegs, pegs[secrets]), game.feedback.win_number
        )
        merit = int((np.count_nonzero(sizes, axis=1) + sizes[:, -1]).max())
        assert Core(game).floor(secrets, None) == 3 * size - merit
        assert with_it.total(secrets, None, INFINITE) == without.total(secrets, None, INFINITE)
        assert with_it.decide(secrets, 3) is without.decide(secrets, 3)
