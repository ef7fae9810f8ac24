import itertools
import random

import pytest
from brute_force import BruteForce
from hypothesis import given, settings
from positions import VARIANTS, games, has_a_strategy, positions, solve_until

from gametree import Game, Static, load, solve, verify
from gametree.native import core
from gametree.native.core import Core, Outcome, Sample
from gametree.native.static_play import StaticPlay
from gametree.published.values import formulas
from gametree.search.problem import Problem


@pytest.mark.parametrize("game", games(16), ids=str)
def test_whole_games_against_brute_force(game):
    assert solve(game, "static", cache=False).value == BruteForce.of(game).static()


@settings(max_examples=50)
@given(positions(most_codes=30, most_secrets=12))
def test_positions_against_brute_force(position):
    game, rows = position
    assert (
        solve(game, "static", after=rows, cache=False).value == BruteForce.of(game, rows).static()
    )


@pytest.mark.parametrize(
    "entry",
    [e for e in formulas() if e.problem.strategy == "static" and not e.costly],
    ids=lambda entry: entry.problem.symbol,
)
def test_published_formulas(entry):
    assert solve(entry.problem.game, "static", cache=False).value == entry.value


def shortest(game, secrets, **settings):
    """By complete searches alone, so that no list found on the way hides a wrong refutation. With
    it comes the work."""
    search = Core(game, **settings)
    play = StaticPlay(search, secrets)
    for length in itertools.count():
        outcome, questions = play.decide(length)
        if outcome is Outcome.WON:
            answers = {tuple(game.codes.answer(q, s) for q in questions) for s in secrets}
            assert len(answers) == len(secrets) and len(questions) == length
            return length, search.spent


def random_position(rng):
    variant = rng.choice(VARIANTS)
    boards = [(1, 5), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2), (5, 2)]
    repeats = Game(variant, 1, 1).repeats
    p, c = rng.choice([(p, c) for p, c in boards if p < c or repeats])
    rules = rng.choice([{}, {}, {"no_leading_zero": True}, {"blanks": True}, {"questions": "all"}])
    game = Game(variant, p, c, **rules)
    codes = list(game.codes.each_secret())
    if rng.random() < 0.3:
        codes = rng.sample(codes, rng.randint(2, len(codes)))
        game = Game(variant, p, c, secrets=codes, **rules)
    secret, question = rng.sample(codes, 2)
    return game, ((question, game.score(question, secret)),) * (rng.random() < 0.4)


@pytest.mark.parametrize("seed", range(6))
def test_the_core_agrees_with_the_definition(seed):
    rng = random.Random(seed)
    for _ in range(25):
        game, rows = random_position(rng)
        plain = solve(game, "static", after=rows, engine="python")
        assert verify(plain.strategy).questions == plain.value
        secrets = Problem(game, after=rows).secrets
        assert shortest(game, secrets, threads=rng.choice([1, 3]))[0] == plain.value, (game, rows)
        assert solve(game, "static", after=rows, cache=False).value == plain.value


@pytest.mark.parametrize("game", games(16), ids=str)
def test_the_definition_against_brute_force(game):
    assert solve(game, "static", engine="python").value == BruteForce.of(game).static()


@pytest.mark.parametrize(
    ("off", "game"),
    [
        (
            "same-split",
            Game("classic", 2, 6, secrets=[(0, 1), (1, 2), (2, 2), (1, 1)], questions="all"),
        ),
        ("same-split", Game("black", 8, 2)),
        ("packing", Game("black", 2, 7)),
        ("lost-twos", Game("classic", 3, 7)),
        ("lost-twos", Game("black", 7, 2)),
        ("table", Game("classic", 3, 6)),
    ],
    ids=str,
)
def test_a_technique_that_does_not_pay_here_keeps_the_value_too(off, game):
    secrets = game.codes.secrets
    (value, work), (other, other_work) = shortest(game, secrets), shortest(game, secrets, off=[off])
    assert value == other and work != other_work


@pytest.mark.parametrize("seed", range(4))
def test_symmetry_keeps_the_value_of_larger_positions(seed):
    rng = random.Random(seed)
    boards = [("classic", 3, 6), ("black", 3, 5), ("black", 7, 2), ("ab", 3, 7), ("yes-no", 3, 5)]
    for board in boards:
        game = Game(*board)
        question = rng.choice(game.codes.pegs)
        secrets = max(game.codes.split(question, game.codes.secrets).values(), key=len)
        plain = shortest(game, secrets, off=["orbits", "same-split", "lost-twos", "majority"])
        assert shortest(game, secrets)[0] == plain[0]


@pytest.mark.parametrize("memory", [0, 1 << 14])
def test_few_pairs_or_none_give_the_same_value(memory):
    for game, value in ((Game("black", 3, 4), 6), (Game("classic", 3, 5), 4)):
        assert shortest(game, game.codes.secrets, memory=memory)[0] == value


def test_marks_of_two_bytes():
    rng = random.Random(0)
    game = Game(
        "wordle", secrets=["aaaaa" + "".join(rng.choices("bcdefg", k=2)) for _ in range(20)]
    )
    plain = solve(game, "static", engine="python").value
    assert shortest(game, game.codes.secrets)[0] == plain > 2


def test_every_vector_path_takes_one_course(monkeypatch):
    courses = set()
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        game = Game("classic", 3, 8)
        strategy = solve(game, "static", threads=1, cache=False).strategy
        courses.add((strategy, shortest(game, game.codes.secrets)))
    assert len(courses) == 1


@pytest.mark.parametrize(
    ("board", "value"), [(("classic", 4, 6), 6), (("black", 3, 7), 10), (("black", 11, 2), 8)]
)
def test_larger_values(board, value):
    assert solve(Game(*board), "static", cache=False, threads=2).value == value


@pytest.mark.parametrize("off", [[], ["table"]])
def test_the_local_search_finds_a_list_of_the_published_length(off):
    game = Game("black", 3, 8)
    play = StaticPlay(Core(game, off=off), game.codes.secrets)
    is_complete, questions = play.repair(play.greedy()[:12], 1, 1 << 38)
    strategy = Static(game, [game.codes.pegs[question] for question in questions])
    assert is_complete and verify(strategy).questions == 12


@pytest.mark.parametrize("threads", [1, 3])
def test_a_stopped_proof_goes_on_in_another_core(threads):
    game = Game("black", 3, 8)
    secrets, whole, entries, spent = game.codes.secrets, Core(game), b"", 0
    assert StaticPlay(whole, secrets).decide(11)[0] is Outcome.LOST
    for stops in range(30):  # noqa: B007
        search = Core(game, threads=threads)
        search.learn(entries)
        outcome, _ = StaticPlay(search, secrets).decide(11, whole.spent // 4)
        entries, spent = search.dearest(1 << 22), spent + search.spent
        if outcome is not Outcome.UNFINISHED:
            break
    assert outcome is Outcome.LOST and stops > 1 and spent < 3 * whole.spent


def test_a_sample_refutes_nothing():
    game = Game("classic", 4, 6)
    play = StaticPlay(Core(game), game.codes.secrets)
    assert play.decide(5, sample=Sample(1000, 0))[0] is Outcome.OPEN
    assert play.decide(6)[0] is Outcome.WON


def test_the_share_of_the_proof_is_shown():
    result = solve_until(lambda result: result.explored, Game("classic", 5, 6), "static")
    assert 0 < result.explored < 1 and result.status == "bounds"


def test_a_list_as_a_file(cli):
    assert cli("export --variant black --p 2 --c 4 --strategy static -o list.json").status == 0
    done = cli("verify list.json --json")
    assert (done.json["kind"], done.json["questions"], done.json["worst"]) == ("static", 4, 5)
    assert verify(load("list.json").to_tree()).valid
    assert solve(Game("black", 2, 4), "static").source == "cache"


def test_too_short_a_list_names_two_secrets():
    verdict = verify(Static(Game("black", 1, 3), ((0,),)))
    assert not verdict.valid and "1 and 2" in verdict.reason and verdict.secret == (1,)


def test_bounds_at_a_limit():
    result = solve_until(has_a_strategy, Game("black", 5, 6), "static")
    assert result.status == "bounds" and verify(result.strategy).questions == result.upper
