"""Weighted totals, against a brute force."""

from dataclasses import replace
from random import Random

import pytest
from brute_force import BruteForce
from checks import ALONE, require_proof, require_value
from positions import families
from proofs import certified, refusals, true_value
from tables import random_table, random_weights, table_of_game

from gametree import Game, GametreeWarning, InputError, load, rank, save, solve, verify
from gametree.native import core
from gametree.native.core import INFINITE, Core

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
AVERAGE = {"objective": "average"}
BOARDS = [
    Game("classic", 2, 4),
    Game("classic", 3, 3),
    Game("classic", 4, 2),
    Game("black", 2, 4),
    Game("black", 4, 2),
    Game("ab", 3, 4),
    Game("ab-black", 2, 4),
    Game("yes-no", 2, 4),
    Game("wordle", 3, 3),
    Game("jotto", 2, 4),
    Game("classic", 2, 3, blanks=True),
    Game("ab", 2, 5, no_leading_zero=True),
]


def require_all(game, brute, strategy, rng, folder):
    """With no limit, with the tightest, with one too tight, and with a first question."""
    worst = brute.value("worst")
    firsts = sorted(brute.secrets) if strategy == "consistent" else brute.questions
    first = rng.choice(firsts) if worst else None
    for limit, opening in ((None, None), (worst - 1, None), (worst, None), (None, first)):
        limit = limit if limit and limit > 0 else None
        value = brute.value("average", limit, opening)
        problem = AVERAGE | {"max_questions": limit, "first": opening}
        require_value(game, value, strategy, **problem)
        require_proof(game, value, folder, strategy, **problem)


@pytest.mark.parametrize("ending", ["guess", "identify"])
@pytest.mark.parametrize("start", range(0, 60, 15))
def test_random_tables(ending, start, tmp_path):
    for seed in range(start, start + 15):
        table, rng = random_table(seed, ending, 11), Random(seed)
        weights = random_weights(table, rng)
        strategy = rng.choice(["any", "consistent"]) if ending == "guess" else "any"
        brute = BruteForce(table, ending, strategy == "consistent", weights)
        require_all(Game.from_table(table, ending, weights=weights), brute, strategy, rng, tmp_path)


@pytest.mark.parametrize("board", BOARDS, ids=str)
def test_boards(board, tmp_path):
    table, rng = table_of_game(board), Random(str(board))
    for strategy in ("any", "any", "consistent"):
        weights = random_weights(table, rng)
        brute = BruteForce(table, "guess", strategy == "consistent", weights)
        require_all(board.weighed(weights), brute, strategy, rng, tmp_path)


@pytest.mark.parametrize("board", [BOARDS[n] for n in (0, 2, 3, 5)], ids=str)
def test_a_symmetry_that_one_secret_breaks(board, tmp_path):
    table = table_of_game(board)
    for secret in list(table)[::3]:
        for weight in (0, 4, 90):
            weights = dict.fromkeys(table, 3) | {secret: weight}
            value = BruteForce(table, "guess", False, weights).value("average")
            require_value(board.weighed(weights), value, engines=["native"], **AVERAGE)
            require_proof(board.weighed(weights), value, tmp_path, **AVERAGE)


@pytest.mark.parametrize("seed", range(12))
def test_hard_mode(seed):
    rng, plain = Random(seed), families(seed, 14, 3, "abcdefghi", (0, 20))
    game = plain.weighed(random_weights(plain.rules.secrets, rng))
    for limit in (None, 3, 4):
        certificate = certified(game, "hard", max_questions=limit, **AVERAGE)
        assert not refusals(certificate)
        assert true_value(certificate) == (certificate.upper or float("inf"))
        require_value(game, certificate.upper, "hard", ["python"], max_questions=limit, **AVERAGE)


@pytest.mark.parametrize("ending", ["guess", "identify"])
def test_positions_with_one_secret_or_no_weight(ending):
    weightless = 0
    for seed in range(40):
        table, rng = random_table(seed, ending, 12), Random(seed)
        weights = {secret: rng.choice([0, 0, 7]) for secret in table} | {min(table): 5}
        game = Game.from_table(table, ending, weights=weights)
        brute = BruteForce(table, ending, False, weights)
        question = rng.choice(brute.questions)
        for answer, part in brute.parts(question, brute.secrets).items():
            limit = rng.choice([None, 2])
            value = brute.value("average", limit, secrets=part)
            require_value(game, value, after=[(question, answer)], max_questions=limit, **AVERAGE)
            weightless += len(part) > 2 and not any(weights[secret] for secret in part)
    assert weightless


def test_a_secret_with_no_weight_is_still_won_within_the_limit():
    game = Game("black", 1, 4, weights={"2": 1}, default_weight=0)
    result = solve(game, **AVERAGE)
    assert (result.value, result.weight, verify(result.strategy).worst) == (1, 1, 4)
    assert solve(game, max_questions=3, **AVERAGE).status == "infeasible"
    with pytest.raises(InputError, match="no weight is left"):
        solve(game, after=["2=0B"], certificate=True, **AVERAGE)


@pytest.mark.parametrize("bits", [6, 8, 16, 20, 22, 24, 32, 35, 39])
def test_equal_weights_multiply_the_total(bits, tmp_path):
    """Sums pass 16, 32 and 43 bits, which are the sizes of a lane, a checkpoint and the memo."""
    board, weight = Game("classic", 4, 4), 2**bits - 1
    game = board.weighed(dict.fromkeys(board.codes.pegs, weight))
    require_value(game, 905 * weight, engines=["native"], **AVERAGE)
    require_proof(game, 905 * weight, tmp_path, checkers=["native"], **AVERAGE)


def test_the_greatest_sum_is_taken_and_one_more_is_refused(tmp_path):
    most = (2**56 - 1) // 4
    weights = {"0": most - 2, "1": 1, "2": 1}
    require_proof(Game("black", 1, 3, weights=weights), most + 3, tmp_path, **AVERAGE)
    with pytest.raises(InputError, match="divide them"):
        Game("black", 1, 3, weights=weights | {"1": 2})


def larger_games():
    rng = Random(0)
    for board in (Game("classic", 4, 4), Game("ab", 3, 7), Game("black", 4, 3), families(1, 300)):
        secrets = list(board.codes.each_secret())
        yield board.weighed({secret: 10**5 // rng.randint(1, 300) for secret in secrets})


@pytest.mark.parametrize("game", list(larger_games()), ids=str)
def test_each_technique_and_vector_path_gives_the_same_total(game, monkeypatch):
    secrets = game.codes.secrets
    total = Core(game).total(secrets, None, INFINITE)[:2]
    for off in ("canonical", "twins", "orbits", "capacity", "most-parts", "first-count", "recent"):
        assert Core(game, off=[off]).total(secrets, None, INFINITE) == total, off
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        assert Core(game, threads=2).total(secrets, None, INFINITE) == total, path
    certificate = certified(game, **AVERAGE)
    assert verify(certificate).lower == total[0]
    assert not verify(replace(certificate, lower=certificate.lower + 1))


@pytest.mark.parametrize("scale", [1, 10**8])
def test_a_stopped_search_resumes(scale):
    board, rng = Game("classic", 4, 6), Random(0)
    game = board.weighed({code: scale * rng.randint(1, 99) for code in board.codes.pegs})
    secrets, first = game.codes.secrets, 8
    unbroken, broken, resumed = Core(game), Core(game), Core(game)
    expected = unbroken.total(secrets, None, INFINITE, first=first)
    assert not broken.total(secrets, None, INFINITE, None, unbroken.spent * 3 // 4, first)
    resumed.learn(broken.dearest(1 << 20))
    assert resumed.total(secrets, None, INFINITE, first=first) == expected
    assert resumed.spent < unbroken.spent * 0.6


def test_the_cache_keeps_weights_apart(cli):
    board, values = Game("classic", 3, 3), {}
    for source in ("search", "cache"):
        for weight in (1, 50, 2**40):
            game = board.weighed(dict.fromkeys(table_of_game(board), 1) | {"111": weight})
            result = solve(game, **AVERAGE)
            assert (
                result.source == source and values.setdefault(weight, result.value) == result.value
            )
            assert solve(game, max_questions=2, **AVERAGE).status == "infeasible"
    assert values[1] == solve(board, **AVERAGE).value == 73 < values[50] < values[2**40]
    assert cli("cache check --json").json["faults"] == []


def test_rankings():
    table = table_of_game(BOARDS[1])
    weights = random_weights(table, Random(1)) | {"012": 17}
    brute = BruteForce(table, "guess", False, weights)
    rows = rank(BOARDS[1].weighed(weights), top=None, **AVERAGE, **ALONE)
    values = sorted(brute.value("average", first=question) for question in brute.questions)
    assert [row.value for row in rows for _ in range(row.alike)] == values
    assert rows[0].mean == values[0] / sum(weights.values())


def test_the_worst_case_says_that_it_has_no_use_for_them():
    game = Game("classic", 3, 3, weights={"012": 5, "000": 1}, default_weight=0)
    with pytest.warns(GametreeWarning, match="no effect on the worst case"):
        result = solve(game, certificate="p.cert")
    assert (result.value, result.weight) == (4, None)
    assert verify(load("p.cert")).lower == 4


def test_a_strategy_file_holds_them():
    game = Game("classic", 3, 3, weights={"012": 5, "000": 1, "221": 2**50}, default_weight=0)
    result = solve(game, **AVERAGE)
    save(result.strategy, "tree.json")
    verdict = verify(load("tree.json"))
    assert load("tree.json").game == game and (verdict.total, verdict.weight) == (
        result.value,
        2**50 + 6,
    )


def test_a_long_list_has_a_good_strategy_before_any_search():
    """A greedy strategy that ignores the weights takes over a third more."""
    rng, letters = Random(1), "eeeaaarrootlisncuydhpmgbfkwvzxqj"
    words = sorted({"".join(rng.choices(letters, k=5)) for _ in range(4200)})
    weights = {word: 100_000 // (1 + 1009 * n % len(words)) for n, word in enumerate(words)}
    game = Game("wordle", secrets=words, weights=weights)
    core, secrets = Core(game), game.codes.secrets
    greedy = core.quick_strategy(secrets).total(game.numbered_weights)
    unweighted = Core(game.without_weights()).quick_strategy(secrets).total(game.numbered_weights)
    lower, narrow = core.total(secrets, None, INFINITE, 1)
    assert lower == narrow == core.average_strategy(secrets, None, 1).total(game.numbered_weights)
    assert narrow <= greedy <= 1.05 * narrow and unweighted > 4 / 3 * greedy
