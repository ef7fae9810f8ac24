"""What a release has stored must open in every later one. The files in released/ never change."""

import itertools
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from proofs import proofs_of, refusals

from gametree import Game, load, save, secrets, solve, verify
from gametree.native.core import Core, Outcome
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.store.cache import Cache

V1 = Path(__file__).parent / "released" / "v1"


@pytest.mark.parametrize(
    ("name", "kind", "figure"),
    [
        ("tree.json", "tree", 4),
        ("map.json", "memory-one", 4),
        ("static.json", "static", 5),
        ("after.json", "tree", 3),
        ("certificate.json.gz", "certificate", 6),
    ],
)
def test_files(name, kind, figure):
    verdict = verify(load(V1 / name))
    assert (verdict.valid, verdict.kind, verdict.worst or verdict.lower) == (True, kind, figure)


@pytest.fixture
def folder(tmp_path):
    shutil.copy(V1 / "gametree.sqlite", tmp_path)
    return tmp_path


def test_cached_results(folder, cli):
    found = cli("cache check --json --cache-dir", folder).json
    assert (len(found["results"]), found["checkpoints"], found["faults"]) == (5, 1, [])
    assert solve(Game("black", 2, 4), "static", cache=folder).source == "cache"
    after = [((0, 1, 2), "1B1W")]
    assert solve(Game("ab", 3, 4), objective="average", after=after, cache=folder).source == "cache"


def test_a_checkpoint_still_spares_its_work(folder):
    problem = Problem(Game("classic", 4, 7))
    fresh, resumed = Core(problem.game), Core(problem.game)
    resumed.learn(Cache(folder, ProblemBounds(problem, lambda: None)).load_checkpoint().entries)
    assert fresh.decide(problem.secrets, 5) is resumed.decide(problem.secrets, 5) is Outcome.LOST
    assert resumed.spent < fresh.spent / 10


@pytest.mark.parametrize(
    ("name", "options", "left"),
    [
        ("v1/history.txt", [], 44),
        ("v1/history-names.txt", ["--p", 3, "--symbols", "red,light blue,green"], 6),
        ("v2/history.txt", [], 200),
    ],
)
def test_histories(name, options, left, cli):
    done = cli("assist --history", V1.parent / name, *options)
    assert f"\n{left} secrets left" in done.out and done.err == ""


@pytest.mark.parametrize(
    ("name", "kind", "figure"),
    [
        ("words.json", "tree", 2),
        ("later-marks.json", "tree", 2),  # from Python 3.10, which took a Telugu mark for a peg
        ("map.json", "memory-one", 3),
        ("static.json", "static", 4),
        ("certificate.json.gz", "certificate", 5),
    ],
)
def test_files_of_own_games(name, kind, figure):
    verdict = verify(load(V1.parent / "v2" / name))
    assert (verdict.valid, verdict.kind, verdict.worst or verdict.lower) == (True, kind, figure)


def test_cached_results_of_version_2(tmp_path, cli):
    shutil.copy(V1.parent / "v2" / "gametree.sqlite", tmp_path)
    found = cli("cache check --json --cache-dir", tmp_path).json
    assert (len(found["results"]), found["faults"]) == (4, [])
    words = Game(
        "wordle", secrets=["abbey", "babes", "kebab", "ebbed", "abbes"], questions=["bayed"]
    )
    assert solve(words, cache=tmp_path).source == "cache"
    assert solve(Game("classic", 2, 3), first="00", cache=tmp_path).source == "cache"


@pytest.mark.parametrize(
    ("name", "pegs", "total"), [("conjuncts.json", 3, 17), ("half-letters.json", 3, 14)]
)
def test_words_are_cut_by_the_symbols_of_their_file(name, pegs, total):
    strategy = load(V1.parent / "v2" / name)
    assert (strategy.game.p, verify(strategy).total) == (pegs, total)


V3 = V1.parent / "v3"


def test_files_of_version_3(cli):
    tree, certificate = load(V3 / "same.json"), load(V3 / "certificate.json.gz")
    assert verify(tree).hard and tree.game.text("saude") == "saúde"
    assert certificate.game.text(certificate.strategy.after[0][0]) == "fuzzy"
    assert verify(certificate).lower == 2
    assert cli("secrets --history", V3 / "history.txt").out == "ácido\ntermo\n"


def test_cached_results_of_version_3(tmp_path, cli):
    shutil.copy(V3 / "gametree.sqlite", tmp_path)
    found = cli("cache check --json --cache-dir", tmp_path).json
    assert (len(found["results"]), found["checkpoints"], found["faults"]) == (2, 1, [])
    assert solve(Game("wordle", 3, 4), "hard", cache=tmp_path).source == "cache"
    result = solve(Game("wordle", 3, 13), "hard", objective="average", cache=tmp_path)
    assert (result.resumed, result.value) == (True, 14390)


@pytest.mark.parametrize(
    ("name", "lower", "upper"), [("total.cert", 2463, 2463), ("no-strategy.cert.gz", 5, None)]
)
def test_certificates_of_version_4(name, lower, upper):
    verdict = verify(load(V1.parent / "v4" / name))
    assert (verdict.valid, verdict.lower, verdict.upper) == (True, lower, upper)


def test_a_certificate_that_is_saved_again_keeps_its_version(tmp_path):
    save(load(V1.parent / "v4" / "total.cert"), tmp_path / "again.cert")
    assert (tmp_path / "again.cert").read_bytes().startswith(b"gametree-certificate 4\n")
    assert not refusals(load(tmp_path / "again.cert"))


V4, V5 = V1.parent / "v4", V1.parent / "v5"


@pytest.mark.parametrize(
    ("name", "kind", "total"),
    [
        ("table.json", "tree", 12),
        ("packed-table.json.gz", "tree", 8997),
        ("weights.json", "tree", 3707),
        ("jotto-map.json", "memory-one", 25),
    ],
)
def test_strategies_of_version_4(name, kind, total):
    verdict = verify(load(V4 / name))
    assert (verdict.valid, verdict.kind, verdict.total) == (True, kind, total)


def test_other_files_of_version_4(cli):
    assert verify(load(V4 / "certificate.json")).lower == 3
    assert cli("secrets --history", V4 / "history.txt").out == "crow\nduck\nhen\n"


def test_a_mix():
    assert verify(load(V1 / "mix.json")).guarantee == Fraction(29, 12)


def test_cached_results_of_version_4(tmp_path, cli):
    shutil.copy(V4 / "gametree.sqlite", tmp_path)
    found = cli("cache check --json --cache-dir", tmp_path).json
    assert (len(found["results"]), found["checkpoints"], found["faults"]) == (7, 3, [])
    total = {"objective": "average", "cache": tmp_path}
    assert solve(load(V4 / "table.json").game, cache=tmp_path).source == "cache"
    assert solve(load(V4 / "weights.json").game, **total).source == "cache"
    assert solve(Game("jotto", 2, 3), "memory-one", cache=tmp_path).source == "cache"
    assert solve(Game("classic", 3, 4), first="001", then=["223"], **total).source == "cache"

    codes = enumerate(itertools.product(range(6), repeat=3))
    game = Game("classic", 3, 6, weights={code: (10 + n * 37 % 100) * 10**7 for n, code in codes})
    result = solve(game, **total)
    assert result.resumed and result.value == solve(game, objective="average", cache=False).value


def test_a_stored_proof_is_taken_up(tmp_path, monkeypatch):
    shutil.copy(V4 / "gametree.sqlite", tmp_path)
    prove, pieces = Core.prove, []

    def prove_and_tell(core, secrets, depth, bound, first, earlier, write):
        pieces.extend(earlier)
        prove(core, secrets, depth, bound, first, pieces, write)

    monkeypatch.setattr(Core, "prove", prove_and_tell)
    result = solve(Game("black", 3, 4), objective="average", cache=tmp_path, certificate=True)
    assert pieces and result.value == 280 and not refusals(result.certificate)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("table.cert", 12),
        ("weights.cert", 3707),
        ("subsets-any.cert.gz", 5),
        ("subsets-hard.cert.gz", 6),
    ],
)
def test_certificates_of_version_5(name, value):
    certificate = load(V5 / name)
    assert certificate.lower == certificate.upper == value and not refusals(certificate)
    assert "subsets" not in name or any(proof.subsets for proof in proofs_of(certificate))


def test_pieces_of_version_5(cli):
    verdict = cli("verify --json", *V5.glob("opening-*.cert")).json
    assert (verdict["lower"], verdict["upper"], verdict["first"]) == (206, 206, None)


@pytest.mark.parametrize(
    ("name", "secrets", "total"),
    [
        ("v4/alike.json", 3, 5),
        ("v5/alike.cert", 3, 5),
        ("v5/counted.json", 6, 9),
        ("v5/counted.cert", 6, 9),
    ],
)
def test_rows_that_are_alike_count_as_their_file_says(name, secrets, total):
    stored = load(V1.parent / name)
    verdict = verify(stored)
    assert (verdict.valid, stored.game.size, verdict.total or verdict.upper) == (
        True,
        secrets,
        total,
    )


def test_a_total_that_counted_alike_rows_once_is_not_served(tmp_path):
    shutil.copy(V4 / "alike.sqlite", tmp_path / "gametree.sqlite")
    total = {"objective": "average", "cache": tmp_path}
    old = solve(load(V4 / "alike.json").game, **total)
    new = solve(Game.from_table(V4 / "alike.csv"), **total)
    assert (old.source, old.value, new.source, new.value) == ("cache", 5, "search", 9)


def test_other_files_of_version_5(tmp_path, cli):
    shutil.copy(V5 / "gametree.sqlite", tmp_path)
    result = solve(Game.from_table(V4 / "alike.csv"), objective="average", cache=tmp_path)
    assert (result.source, result.value) == ("cache", 9)
    assert cli("secrets --history", V5 / "history.txt").out == "crow\nduck\ngoose\nswan\n"


def test_a_key_of_version_5(tmp_path):
    key = load(V5 / "key.json")
    verdict = verify(key)
    assert (verdict.worst, verdict.total, verdict.depth) == (Fraction(17, 2), Fraction(31, 2), 3)
    shutil.copy(V5 / "key.sqlite", tmp_path / "gametree.sqlite")
    for objective, value in (("worst", verdict.worst), ("average", verdict.total)):
        result = solve(key.game, objective=objective, cache=tmp_path)
        assert (result.source, result.value) == ("cache", value)


def test_a_saved_game_still_lacks_what_its_player_did_not_know(cli):
    done = cli("assist --history", V5 / "history-unknown.txt", typed="quit\n")
    assert "Question 1: lights" in done.out


def test_a_game_of_attributes_of_version_5():
    tree = load(V5 / "compare.json")
    assert verify(tree).total == 7
    assert secrets(tree.game, ["Ada: year=up, clan=yes, roles=partial"]) == ["Bo"]
