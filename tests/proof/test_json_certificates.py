"""Certificates in JSON are no longer written, and those of earlier releases are still checked."""

import gzip
import json
from pathlib import Path

import pytest

from gametree import Game, InputError, load, save, solve, verify
from gametree.proof import positions_check

PROOFS = Path(__file__).parents[1] / "released" / "v4" / "proofs"


@pytest.mark.parametrize("path", sorted(PROOFS.iterdir()), ids=lambda path: path.name)
def test_each_proves_the_value(path):
    certificate = load(path)
    strategy = "consistent" if certificate.consistent else "any"
    value = solve(certificate.game, strategy, after=certificate.after).value
    assert verify(certificate).lower == certificate.upper == value


def test_they_may_be_pieces(cli):
    verdict = cli("verify --json", *PROOFS.glob("after-*")).json
    assert (verdict["lower"], verdict["upper"], verdict["first"]) == (3, 3, [0, 1])


def test_none_is_written(cli):
    done = cli("compute --p 3 --c 4 --certificate proof.json")
    assert done.status == 0 and "proof.json is no JSON" in done.err
    assert verify(load("proof.json")).lower == 4
    with pytest.raises(InputError, match="as cert"):
        save(load("proof.json"), "other.json", "json")
    with pytest.raises(InputError, match="only read"):
        save(load(PROOFS / "classic-3x8-any.json.gz"), "proof.cert")
    assert not Path("proof.cert").exists()


def document_of(name):
    return json.loads(gzip.decompress((PROOFS / f"{name}.json.gz").read_bytes()))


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
    result = solve(Game("classic", 3, 9), document["class"])
    save(result.strategy, "other.json")
    document.update(strategy=json.loads(Path("other.json").read_text()), upper=result.value)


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
    document = document_of(f"classic-3x8-{strategy}")
    damage(document)
    Path("bad.json").write_text(json.dumps(document))
    done = cli("verify bad.json --json")
    assert done.status == 1 and cause in done.json["reason"]


def verdict_on(document):
    Path("bad.json").write_text(json.dumps(document))
    return verify(load("bad.json"))


def test_a_subset_step_holds_only_where_any_question_is_allowed():
    document = document_of("black-3x4-consistent")
    replies(document)[0]["subset"] = True
    assert "a subset may be harder" in verdict_on(document).reason

    document = document_of("black-4x5-any")
    next(reply for reply in replies(document) if reply["subset"])["subset"] = False
    assert "does not leave" in verdict_on(document).reason


def test_a_proof_for_p_strategies_proves_nothing_of_others():
    document = document_of("black-4x3-consistent")
    assert not verdict_on(document | {"class": "any"}).valid


def test_a_lone_secret_cannot_be_claimed_hard():
    document = document_of("classic-2x1-any")
    raise_the_bound_and_every_depth(document)
    assert not verdict_on(document).valid


def test_size_limits(cli, monkeypatch):
    Path("bomb.gz").write_bytes(gzip.compress(b" " * (65 << 20), 1))
    assert "too large" in cli("verify bomb.gz").err
    monkeypatch.setattr(positions_check, "MAX_WORK", 1000)
    assert "too large" in cli("verify", PROOFS / "black-4x5-any.json.gz").err


def test_a_symmetry_of_the_secrets_alone_does_not_count():
    document = document_of("one-more-question")
    document["positions"][-1]["symmetries"].append({"pegs": [0, 1, 2], "colors": [[0, 2, 1]] * 3})
    assert "does not map the questions" in verdict_on(document).reason


def test_a_truncated_file(cli):
    Path("proof.gz").write_bytes((PROOFS / "classic-3x8-any.json.gz").read_bytes()[:-30])
    assert "cannot unzip" in cli("verify proof.gz").err
