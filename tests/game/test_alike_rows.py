"""Secrets that no question tells apart each count, and each is named."""

import json
import re
from pathlib import Path
from random import Random

import networkx as nx
import pytest
from brute_force import BruteForce
from checks import require_proof, require_value
from tables import random_table

from gametree import Game, equilibrium, load, rank, review, save, secrets, solve, verify

TABLE = """illness,fever,cough
flu,yes,yes
cold,no,yes
sprain,no,no
bruise,no,no
fracture,no,no
"""
NAMES = ["bruise", "cold", "flu", "fracture", "sprain"]
TOTAL = "--table t.csv --objective average"


@pytest.fixture(autouse=True)
def table(own_folder):
    Path("t.csv").write_text(TABLE)


@pytest.mark.parametrize("seed", range(8))
def test_the_total_is_over_all_rows(seed, tmp_path):
    rng, distinct = Random(seed), random_table(seed, "identify")
    counts = {secret: rng.choice([1, 1, 2, 7]) for secret in distinct}
    rows = {f"{s} {n}": row for s, row in distinct.items() for n in range(counts[s])}
    game = Game.from_table(rows)
    total = BruteForce(distinct, "identify", weights=counts).value("average")
    require_value(game, total, objective="average")
    require_proof(game, total, tmp_path, objective="average")
    result = solve(game, objective="average")
    assert (result.secrets, result.weight, result.mean) == (len(rows), None, total / len(rows))


def test_each_command_counts_them(cli):
    line = "identify_total(5 secrets, 2 questions) = 7 (mean 1.4000)"
    done = cli(f"compute {TOTAL} --certificate proof.cert")
    assert (done.out, done.err) == (f"{line}\n", "")
    assert (
        line in cli("verify proof.cert").out
        and "5 secrets together." in cli("verify proof.cert").out
    )
    assert line in cli("cache").out and cli("cache check").status == 0
    assert [row["value"] for row in cli(f"rank {TOTAL} --json").json["questions"]] == [7, 9]
    cli(f"export {TOTAL} -o tree.json")
    assert "total: 7 over 5 secrets (mean 1.4000)" in cli("verify tree.json").out
    assert cli("verify tree.json --table t.csv --json").json["histogram"] == {"1": 3, "2": 2}
    for breaker in ("knuth", "auto"):
        found = cli(f"simulate --table t.csv --all --first cough --breaker {breaker} --json").json
        assert (found["games"], found["total"], "weight" in found) == (5, 7, False)
    assert "5 secrets left" in cli("assist --table t.csv").out
    (row,) = review(Game.from_table("t.csv"), ["fever=no"], objective="average")
    assert (row.secrets, row.left, row.asked.mean, row.weight) == (5, 4, 9 / 5, None)


def test_they_are_drawn_as_often_as_others(cli):
    found = cli("simulate --table t.csv --first cough --games 2000 --json").json
    assert found["mean"] == pytest.approx(1.4, abs=0.05)


@pytest.mark.parametrize("format", ["svg", "dot", "graphml", "paths", "html", "json"])
@pytest.mark.parametrize("kind", ["tree", "memory-one"])
def test_each_format_names_them(format, kind, cli):
    text = cli(f"export --table t.csv --kind {kind} --format {format}").out
    assert all(name in text for name in NAMES)


def test_the_other_outputs_name_them(cli, monkeypatch):
    game = Game.from_table("t.csv")
    tree, alike = solve(game, first="cough").strategy, "sprain or bruise or fracture"
    monkeypatch.setenv("PATH", "")  # No Graphviz.
    save(tree, "plain.svg")
    assert alike in Path("plain.svg").read_text() and alike in tree._repr_svg_()
    save(tree, "tree.graphml")
    assert {"question": alike, "secrets": 3, "can_win": True, "depth": 2} in [
        node for _, node in nx.read_graphml("tree.graphml").nodes(data=True)
    ]
    assert tree.to_networkx().nodes[1]["names"] == ("sprain", "bruise", "fracture")
    save(tree, "games.csv")
    assert [line.split(",")[-1] for line in Path("games.csv").read_text().split()] == NAMES
    assert verify(load("games.csv", game)).total == 7
    assert cli("secrets --table t.csv").out.split() == secrets(game) == NAMES
    assert game.text("bruise") == "bruise" and rank(game)[0].text in ("fever", "cough")
    assert (
        cli("assist --table t.csv --plain --first cough", typed="no\n").out == f"cough\n{alike}\n"
    )
    assert "sprain (or bruise, fracture)" in cli("assist --table t.csv --after cough=no").out
    found = equilibrium(game)
    assert sorted(found.codemaker) == NAMES and sum(found.codemaker.values()) == 1


def test_each_keeps_its_own_weight(cli):
    Path("w.txt").write_text("flu 1\ncold 1\nsprain 2\nbruise 6\nfracture 0\n")
    cli("assist --table t.csv --weights w.txt", typed="save game.txt\n")
    for game in ("--table t.csv --weights w.txt", "--history game.txt"):
        chances = re.findall(r"(\w+)\t(\d+)%", cli(f"secrets {game} --after cough=no").out)
        assert chances == [("bruise", "75"), ("sprain", "25"), ("fracture", "0")]
    assert json.loads(cli(f"export {TOTAL} --weights w.txt").out)["game"]["weights"]["bruise"] == 6
