import itertools
from random import Random

import pytest
from brute_force import BruteForce
from checks import ALONE, require_proof, require_value
from tables import random_table

from gametree import Game, rank, solve
from gametree.native import core

ENDINGS, OBJECTIVES = ("guess", "identify"), ("worst", "average")
pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("start", range(0, 60, 10))
def test_random_tables_against_a_brute_force(ending, start, tmp_path):
    for seed in range(start, start + 10):
        table, rng = random_table(seed, ending), Random(seed)
        game = Game.from_table(table, ending)
        classes = ["any", "consistent"] if ending == "guess" else ["any"]
        for strategy, objective in itertools.product(classes, OBJECTIVES):
            brute = BruteForce(table, ending, strategy == "consistent")
            worst = brute.value("worst")
            firsts = sorted(table) if strategy == "consistent" else brute.questions
            first = rng.choice(firsts) if worst else None
            for limit, opening in ((None, None), (worst - 1, None), (worst, None), (worst, first)):
                limit = limit if limit and limit > 0 else None
                value = brute.value(objective, limit, opening)
                problem = {"objective": objective, "max_questions": limit, "first": opening}
                require_value(game, value, strategy, **problem)
                require_proof(game, value, tmp_path, strategy, **problem)


@pytest.mark.parametrize("ending", ENDINGS)
def test_positions_against_a_brute_force(ending, tmp_path):
    for seed in range(100, 130):
        table, rng = random_table(seed, ending, 12), Random(seed)
        game, brute = Game.from_table(table, ending), BruteForce(table, ending)
        question = rng.choice(brute.questions)
        for answer, part in brute.parts(question, brute.secrets).items():
            objective = rng.choice(OBJECTIVES)
            value = brute.value(objective, secrets=part)
            require_value(game, value, objective=objective, after=[(question, answer)])
            require_proof(game, value, tmp_path, objective=objective, after=[(question, answer)])


@pytest.mark.parametrize("ending", ENDINGS)
def test_static_and_memory_one_against_a_brute_force(ending):
    costly = 0
    for seed in range(150):
        table = random_table(seed, ending, *((7, 3) if ending == "guess" else (14, 5)))
        game, brute = Game.from_table(table, ending), BruteForce(table, ending)
        require_value(game, brute.static(), "static")
        require_value(game, brute.memory_one(), "memory-one")
        costly += brute.static() > brute.value("worst") - (ending == "guess")
    assert costly >= 10  # So many tables are not settled by the value for any strategy.


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_rankings_against_a_brute_force(ending, objective):
    for seed in range(25):
        table = random_table(seed, ending)
        game, brute = Game.from_table(table, ending), BruteForce(table, ending)
        if brute.is_over(brute.secrets):
            continue
        values = sorted(brute.value(objective, first=q) for q in brute.questions)
        rows = rank(game, objective=objective, top=None, **ALONE)
        assert [row.value for row in rows for _ in range(row.alike)] == values
        assert all(row.value == brute.value(objective, first=row.text) for row in rows)
        best = rank(game, objective=objective, top=2, **ALONE)
        assert [row.value for row in best] == [row.value for row in rows[:2]]


def written_out(game):
    codes = game.codes
    secrets, questions = list(codes.each_secret()), codes.pegs
    return Game.from_function(secrets, questions, game.score, "guess")


VARIANTS = [
    Game("classic", 3, 4),
    Game("black", 3, 3),
    Game("ab", 3, 5),
    Game("ab-black", 3, 4),
    Game("yes-no", 3, 4),
    Game("wordle", 4, 3),
    Game("wordle", 6, 2),
    Game("jotto", 2, 4),
    Game("ab", 3, 5, no_leading_zero=True, questions="all"),
]


@pytest.mark.parametrize("game", VARIANTS, ids=str)
def test_a_variant_written_out_as_a_table(game, tmp_path):
    table = written_out(game)
    for strategy, objective in itertools.product(("any", "consistent"), OBJECTIVES):
        value = solve(game, strategy, objective=objective, **ALONE).value
        require_value(table, value, strategy, ["native"], objective=objective)
        require_proof(table, value, tmp_path, strategy, ["native"], objective=objective)
    for strategy in ("static", "memory-one"):
        require_value(table, solve(game, strategy, **ALONE).value, strategy, ["native"])


@pytest.mark.parametrize("board", [(1, 3), (2, 2), (2, 3), (3, 2), (2, 4)])
def test_jotto_against_a_brute_force(board, tmp_path):
    def shared(question, secret):
        return sum(min(question.count(color), secret.count(color)) for color in set(question))

    game = Game("jotto", *board)
    codes = ["".join(code) for code in itertools.product("0123"[: game.c], repeat=game.p)]
    table = {secret: {question: shared(question, secret) for question in codes} for secret in codes}
    for strategy, objective in itertools.product(("any", "consistent"), OBJECTIVES):
        value = BruteForce(table, "guess", strategy == "consistent").value(objective)
        require_value(game, value, strategy, objective=objective)
        require_proof(game, value, tmp_path, strategy, objective=objective)
    require_value(game, BruteForce(table, "guess").static(), "static")


def test_jotto_after_a_word_that_is_not_listed(tmp_path):
    game = Game("jotto", secrets=["tea", "eat", "ate", "tan", "ant", "one", "ten"])
    assert [game.score("tea", word) for word in ("tea", "eat", "tan")] == ["win", "3", "2"]
    require_value(game, 3, after=["axt=2"])
    require_proof(game, 3, tmp_path, after=["axt=2"])


def weighings(coins):
    for size in range(1, coins // 2 + 1):
        for both in itertools.combinations(range(coins), 2 * size):
            for left in itertools.combinations(both[1:], size - 1):
                yield frozenset((both[0], *left)), frozenset(both[1:]) - set(left)


@pytest.mark.parametrize(("coins", "value"), [(3, 2), (4, 3), (8, 3)])
def test_the_counterfeit_coin(coins, value, tmp_path):
    """Dyson (1946): w weighings tell which coin and how exactly if 3 <= n <= (3^w - 3) / 2."""
    secrets = list(itertools.product(range(coins), (-1, 1)))
    game = Game.from_function(
        secrets, weighings(coins), lambda pans, s: s[1] * ((s[0] in pans[0]) - (s[0] in pans[1]))
    )
    require_value(game, value)
    require_proof(game, value, tmp_path)


def noisy_table(secrets, questions, answers, ending, seed=0):
    """Some answers are far commoner than others, so that counting alone settles little."""
    rng = Random(seed)
    return Game.from_function(
        range(secrets) if ending == "guess" else range(-secrets, 0),
        range(questions),
        lambda question, secret: int(answers * rng.random() ** 6),
        ending,
    )


# The kernels count few answers, many, those of 244 to 256 in two bytes, and cells of two bytes.
SIZES = [(60, 70, 2), (90, 100, 12), (200, 210, 40), (400, 410, 3000), (700, 710, 9000)]


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("size", SIZES, ids=str)
def test_each_kernel_and_vector_path(size, ending, monkeypatch, tmp_path):
    game = noisy_table(*size, ending)
    codes = game.codes
    secrets = codes.secrets[:: 1 + size[0] // 400][:: 3 if size[2] < 20 else 1]
    sizes = {
        question: [len(part) for part in codes.split(codes.pegs[question], secrets).values()]
        for question in codes.questions
    }
    largest = {q: max(parts) for q, parts in sizes.items() if max(parts) < len(secrets)}
    totals = set()
    for path, off in itertools.product(core.native.vector_paths(), ([], ["table"])):
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        search = core.Core(game, off=off)
        found = search.questions_below(secrets, None, 1 << 20)
        assert {question: most for question, _, most in found} == largest
        totals.add(search.total(secrets, None, core.INFINITE))
    assert len(totals) == 1


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize(
    "technique", ["capacity", "most-parts", "lost-sets", "first-count", "memo"]
)
def test_the_bounds_change_no_value(ending, technique):
    work = {}
    for seed, answers in itertools.product(range(3), (3, 5)):
        game = noisy_table(18, 24, answers, ending, seed)
        secrets, found = game.codes.secrets, set()
        for off in ((), (technique,)):
            search = core.Core(game, off=off)
            worst = next(d for d in range(1, 30) if search.decide(secrets, d) is core.Outcome.WON)
            totals = [search.total(secrets, depth, core.INFINITE) for depth in (worst, None)]
            found.add((worst, *totals))
            work[off] = work.get(off, 0) + search.spent
        assert len(found) == 1
    assert len(set(work.values())) == 2


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_table_whose_questions_rule_out_one_secret_each(ending, stop_when):
    size = 1200
    game = Game.from_function(range(size), range(size), int.__eq__, ending)
    stop_when(lambda run: run.bounds.upper is not None)
    result = solve(game, cache=False, threads=2)
    assert result.lower <= size - (ending == "identify") == result.upper
