import gzip
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from positions import positions

from gametree import Game, load, save, solve, verify
from gametree.proof import positions_check
from gametree.published.values import tabulated
from gametree.search import refutation


@pytest.mark.parametrize("entry", list(tabulated()), ids=lambda entry: entry.problem.symbol)
def test_the_papers_values(entry):
    result = solve(entry.problem.game, entry.problem.strategy, certificate=True, cache=False)
    save(result.certificate, "proof.json.gz")
    verdict = verify(load("proof.json.gz"))
    assert verdict.valid and verdict.lower == verdict.upper == entry.value


@settings(max_examples=60)
@given(
    positions(most_codes=260, most_secrets=40, fewest_codes=1),
    st.sampled_from(["any", "consistent"]),
)
def test_positions_of_every_variant(position, strategy):
    game, rows = position
    result = solve(game, strategy, after=rows, certificate=True, cache=False)
    assert verify(result.certificate).lower == result.value


def test_the_commands(cli):
    for source in ("search", "cache"):
        assert cli("compute --p 4 --c 6 --certificate proof.gz --json").json["source"] == source
        found = cli("verify proof.gz --json").json
        assert (
            found.items() >= {"valid": True, "kind": "certificate", "lower": 5, "upper": 5}.items()
        )
    assert json.loads(gzip.decompress(Path("proof.gz").read_bytes()))["version"] == 1
    assert cli("verify proof.gz").out == "valid certificate: f(4,6) = 5\n"


def document_of(game, strategy):
    save(solve(game, strategy, certificate=True, threads=1, cache=False).certificate, "proof.json")
    return json.loads(Path("proof.json").read_text())


def replies(document):
    return [reply for position in document["positions"] for reply in position["replies"]]


def leave_out_a_question(document):
    document["positions"][-1]["replies"].pop()


def wrong_answer(document):
    reply = document["positions"][-1]["replies"][0]
    reply["answer"] = "0B0W" if reply["answer"] != "0B0W" else "1B0W"


def false_symmetry(document):
    game = document["game"]
    colors = list(range(game["c"]))
    turn = {"pegs": list(range(game["p"])), "colors": [colors[1:] + colors[:1]] * game["p"]}
    document["positions"][0]["symmetries"].append(turn)


def symmetry_of_another_variant(document):
    symmetry = document["positions"][-1]["symmetries"][0]
    symmetry["colors"][0] = symmetry["colors"][0][::-1]


def no_permutation(document):
    document["positions"][-1]["symmetries"][0]["pegs"] = [0] * document["game"]["p"]


def cycle(document):
    document["positions"][-1]["replies"][0]["position"] = len(document["positions"]) - 1


def another_game(document):
    document["game"]["c"] += 1
    document["strategy"] = document_of(Game("classic", 3, 9), document["class"])["strategy"]
    document["upper"] = solve(Game("classic", 3, 9), document["class"]).value


def raise_the_bound(document):
    document["lower"] += 1


def raise_the_bound_and_every_depth(document):
    document["lower"] += 1
    for position in document["positions"]:
        position["depth"] += 1


def lower_the_upper_bound(document):
    document["upper"] -= 1


def shallow_position(document):
    document["positions"][0]["depth"] -= 1


def forged_position(document):
    document["positions"][0]["secrets"] = document["positions"][0]["secrets"][:1]
    document["positions"][0]["symmetries"] = []


def drop_a_branch(document):
    document["strategy"]["root"]["answers"].popitem()


@pytest.mark.parametrize("strategy", ["any", "consistent"])
@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (leave_out_a_question, "has no reply"),
        (wrong_answer, "does not leave"),
        (false_symmetry, "does not map the secrets"),
        (symmetry_of_another_variant, "alike at all pegs"),
        (no_permutation, "does not permute"),
        (cycle, "no earlier position"),
        (another_game, "not the start"),
        (raise_the_bound, "lower bound"),
        (raise_the_bound_and_every_depth, "has no reply"),
        (lower_the_upper_bound, "upper bound"),
        (shallow_position, "of depth"),
        (forged_position, "position 0"),
        (drop_a_branch, "missing"),
    ],
)
def test_damage_is_rejected(damage, cause, strategy, cli):
    document = document_of(Game("classic", 3, 8), strategy)
    damage(document)
    Path("bad.json").write_text(json.dumps(document))
    done = cli("verify bad.json --json")
    assert done.status == 1 and cause in done.json["reason"]


def verdict_on(document):
    Path("bad.json").write_text(json.dumps(document))
    return verify(load("bad.json"))


def test_a_subset_step_holds_only_where_any_question_is_allowed():
    document = document_of(Game("black", 3, 4), "consistent")
    replies(document)[0]["subset"] = True
    assert "a subset may be harder" in verdict_on(document).reason

    document = document_of(Game("black", 4, 5), "any")
    next(reply for reply in replies(document) if reply["subset"])["subset"] = False
    assert "does not leave" in verdict_on(document).reason


def test_a_proof_for_p_strategies_proves_nothing_of_others():
    document = document_of(Game("black", 4, 3), "consistent")
    assert not verdict_on(document | {"class": "any"}).valid


def test_a_lone_secret_cannot_be_claimed_hard():
    document = document_of(Game("classic", 2, 1), "any")
    raise_the_bound_and_every_depth(document)
    assert not verdict_on(document).valid


def test_size_limits(cli, monkeypatch):
    Path("bomb.gz").write_bytes(gzip.compress(b" " * (65 << 20), 1))
    assert "too large" in cli("verify bomb.gz").err
    document_of(Game("black", 4, 4), "any")
    monkeypatch.setattr(positions_check, "MAX_WORK", 1000)
    assert "too large" in cli("verify proof.json").err
    monkeypatch.setattr(refutation, "MAX_NUMBERS", 100)
    done = cli("compute --variant black --p 4 --c 4 --certificate big.json")
    assert done.status == 0 and "JSON cannot hold" in done.err
    assert cli("verify big.json --json").json["lower"] == 6


def test_a_truncated_file(cli):
    cli("compute --p 3 --c 5 --certificate proof.gz")
    Path("proof.gz").write_bytes(Path("proof.gz").read_bytes()[:-30])
    assert "cannot unzip" in cli("verify proof.gz").err
