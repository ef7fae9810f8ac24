"""Each command on a table, whose names and answers are awkward text."""

import csv
import json
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pydot
import pytest
from brute_force import BruteForce

from gametree import Game, Node, Tree, breaker, load, save, solve, verify
from gametree.files import table_json

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
QUESTIONS = ["legs", "a = b?", "help", '<b>"coat", 毛']
ROWS = {
    "hen": ["2", "q", "007", "?"],
    "=cat": ["4", "q", "7", "x = y"],
    "newt, great": ["4", "1.0", "7", "?"],
    "ox; cow": ["4", "q", "7", "?"],
    "# 5": ["0", "1.0", "007", "x = y"],
    "owl": ["2", "1.0", "007", "?"],
}
ENDINGS = ("identify", "guess")


def answers(ending):
    table = {name: dict(zip(QUESTIONS, row, strict=True)) for name, row in ROWS.items()}
    guesses = list(ROWS) if ending == "guess" else []
    return {s: row | {q: str(q == s) for q in guesses} for s, row in table.items()}


@pytest.fixture(params=ENDINGS)
def brute(request):
    """The table is in t.csv."""
    table = answers(request.param)
    with open("t.csv", "w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerow(["name", *table["hen"]])
        csv.writer(file).writerows([secret, *row.values()] for secret, row in table.items())
    return BruteForce(table, request.param)


def only(ending):
    return pytest.mark.parametrize("brute", [ending], indirect=True)


def test_compute_and_the_cache(cli, brute):
    line = "compute --exact --table t.csv --objective average --json --after legs=4 --first"
    value = brute.value("average", None, "a = b?", brute.parts("legs", brute.secrets)["4"])
    for source in ("search", "cache"):
        found = cli(line, "a = b?").json
        assert (found["value"], found["source"]) == (value, source)
    assert found["first"] == found["question"] == found["text"] == "a = b?"
    assert found["after"] == [{"question": "legs", "answer": "4"}]
    listed = cli("cache check").out
    assert f"after legs=4 from a = b? = {value}" in listed and "all intact" in listed

    total = brute.value("average")
    assert (
        cli("rank --exact --table t.csv --objective average --all --json").json["questions"][0][
            "value"
        ]
        == total
    )
    assert cli("compute --exact --table t.csv --objective average --json").json["value"] == total
    below = cli(
        f"compute --exact --table t.csv --objective average --no-cache --json --below {total}"
    )
    assert (below.status, below.json["lower"]) == (1, total)
    Path("t.csv").write_text(Path("t.csv").read_text("utf-8").replace("hen,2", "hen,3"), "utf-8")
    assert (
        cli("compute --exact --table t.csv --objective average --json").json["source"] == "search"
    )


@pytest.mark.parametrize("strategy", ["any", "memory-one", "static"])
def test_a_file_holds_its_table(cli, brute, strategy):
    value = {
        "any": brute.value("worst"),
        "memory-one": brute.memory_one(),
        "static": brute.static(),
    }
    assert cli(f"export --exact --table t.csv --strategy {strategy} -o s.json").status == 0
    assert cli("verify s.json --exact --table t.csv").status == 0
    game = Game.from_table("t.csv", exact=True)
    Path("t.csv").unlink()
    found = cli("verify s.json --json").json
    assert found["valid"] and found.get("questions", found["worst"]) == value[strategy]
    assert load("s.json").game == game
    for ending in ("html", "svg", "csv"):
        assert cli(f"export --from s.json -o s.{ending}").status == 0


def test_a_large_table_is_packed(brute, monkeypatch):
    monkeypatch.setattr(table_json, "_MOST_UNPACKED", 0)
    result = solve(Game.from_table("t.csv", exact=True))
    save(result.strategy, "s.json")
    assert load("s.json") == result.strategy
    assert all(isinstance(r, str) for r in json.loads(Path("s.json").read_bytes())["game"]["rows"])


@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("rows", [], "0 rows for 6 secrets"),
        ("rows", [["1"]] * 6, "row 1 of the table must have"),
        ("rows", ["AAAA"] * 6, "row 1 of the table is damaged"),
        ("secrets", [1, 2, 3, 4, 5, 6], "must hold text"),
        ("ending", "never", "unknown ending"),
        ("variant", "tabel", "unknown variant"),
    ],
)
def test_a_damaged_table_in_a_file(cli, brute, key, value, cause):
    document = cli("export --exact --table t.csv").json
    document["game"][key] = value
    Path("s.json").write_text(json.dumps(document))
    done = cli("verify s.json")
    assert done.status == 2 and cause in done.err


def test_certificates_hold_their_table(cli, brute):
    total = brute.value("average")
    assert cli("compute --exact --table t.csv --objective average --certificate p.cert").status == 0
    assert cli("compute --exact --table t.csv --certificate w.cert").status == 0
    Path("t.csv").write_text(Path("t.csv").read_text("utf-8").replace("hen,2", "hen,3"), "utf-8")
    assert "t.csv is another" in cli("verify p.cert --exact --table t.csv").err
    for engine in ("native", "python"):
        assert f"= {total} (mean" in cli(f"verify p.cert --engine {engine}").out
        assert cli(f"verify w.cert --json --engine {engine}").json["lower"] == brute.value("worst")


def test_names_and_answers_stay_text(cli, brute):
    cli("export --exact --table t.csv --first help -o s.json")
    for ending in ("graphml", "dot", "svg", "csv"):
        cli(f"export --from s.json -o s.{ending}")
    graph = nx.read_graphml("s.graphml")
    assert {answer for *_, answer in graph.edges("0", data="answer")} == {"007", "7"}
    assert {name for _, name in graph.nodes(data="question")} >= {*ROWS, "help"}
    (dot,) = pydot.graph_from_dot_file("s.dot", encoding="utf-8")
    assert '"007"' in {edge.get_label() for edge in dot.get_edges()}
    assert {*ROWS, "007"} <= set(ElementTree.parse("s.svg").getroot().itertext())
    assert cli("verify s.csv --exact --table t.csv --json").json == cli("verify s.json --json").json


@only("identify")
def test_a_tree_must_name_the_right_secret(brute):
    game, after = Game.from_table("t.csv", exact=True), [("legs", "2")]

    def verdict(root):
        return verify(Tree(game, root, after=after))

    assert verdict(Node("a = b?", {"q": Node("hen"), "1.0": Node("owl")})).total == 2
    assert verdict(Node("a = b?")).total == 2  # The game is over by itself.
    assert "names owl, where only hen" in verdict(Node("a = b?", {"q": Node("owl")})).reason
    assert "hen is illegal" in verdict(Node("hen")).reason
    assert "a branch is missing" in verdict(Node("help")).reason


@pytest.mark.parametrize(
    "rows",
    [
        "legs=4\na = b? = q\n",
        "question,answer\nLEGS,4\n# a note\na = b?;q\n",
        'legs: 4\n{"question": "a = b?", "answer": "q"}',
        '{"legs": 4, "a = b?": "q"}',
        '[["legs", 4], "a = b? -> q"]',
    ],
)
def test_rows_in_a_file(cli, brute, rows):
    Path("rows.txt").write_text(rows)
    assert cli("secrets --exact --table t.csv --history rows.txt").out == "=cat\nox; cow\n"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("secrets --after legs=7", "'7' is no answer to legs: choose from 0, 2, 4"),
        ("secrets --after leg=4", "'leg' is no question of the table"),
        ("secrets --after legs", "has a question, but no answer"),
        ("compute --first hen", "'hen' is no question"),
        ("compute --after legs=0 --first help", "only # 5 is left"),
        ("compute --strategy consistent", "with the ending identify no secret is asked"),
        ("assist --strategy consistent", "with the ending identify no secret is asked"),
        ("compute --strategy hard", "has none"),
        ("compute --variant black", "--table takes no --variant"),
        ("play --blanks", "--table takes no --blanks"),
        ("export --format knuth", "Knuth's notation has entries for black and white pegs"),
        ("export --construction", "construction"),
        ("simulate --breaker halving", "halving plays only classic and black"),
        ("review --after legs=0 --after help=007", "only # 5 is left before row 2"),
    ],
)
@only("identify")
def test_what_cannot_apply(cli, brute, line, cause):
    done = cli(f"{line} --exact --table t.csv")
    assert done.status == 2 and cause in done.err


def test_an_ending_needs_a_table(cli):
    assert "--ending is for a table" in cli("compute --p 2 --c 2 --ending guess").err


@only("identify")
def test_assist(cli, brute, patient):
    typed = "help\n7\n/help\nsave g.txt\nlegs=2\nfix 2 4\na = b?\nq\n/undo\na = b? = 1.0\n"
    done = cli("assist --exact --table t.csv", typed=typed)
    assert done.status == 0 and "Its answers: 007, 7" in done.out and "put / before it" in done.out
    assert "rows 1 and 2 conflict" in done.out
    assert "The secret is newt, great, found in 3 questions." in done.out
    assert cli("secrets --history g.txt").out == "=cat\nnewt, great\nox; cow\n"


def test_the_advice_and_the_breakers_find_every_secret(cli, brute, patient):
    game, total = Game.from_table("t.csv", exact=True), 0
    root = solve(game, objective="average").strategy.root
    for secret in ROWS:
        node, lines, typed = root, [], ""
        while node and not (node.question == secret and not brute.guesses):
            lines.append(node.question)
            typed += (answer := game.score(node.question, secret)) + "\n"
            node = node.answers.get(answer)
        done = cli("assist --exact --table t.csv --plain --objective average", typed=typed)
        assert done.out.splitlines() == lines + [secret] * (not brute.guesses)
        total += len(lines)
    assert total == brute.value("average")
    for name in ("auto", "knuth", "most-parts"):
        assert (
            cli(f"simulate --exact --table t.csv --breaker {name} --all --json").json["total"]
            >= total
        )
        assert next(breaker(name, game)) in brute.questions


def test_play_and_review(cli, brute, patient):
    typed = "".join(f"{question}\n" for question in brute.questions)
    done = cli("play --exact --table t.csv --devil", typed=typed)
    assert done.status == 0 and ("You won in" if brute.guesses else "You found it in") in done.out
    (row,) = cli("review --exact --table t.csv --after help=7 --objective average --json").json[
        "rows"
    ]
    assert row["asked"]["value"] == brute.value("average", first="help")
    assert (row["best"]["value"], row["secrets"], row["left"]) == (brute.value("average"), 6, 3)


def test_jotto_in_each_command(cli, patient):
    Path("w.txt").write_text("tea\neat\nate\ntan\nant\none\nten\n")
    game = "--variant jotto --secrets w.txt"
    assert cli(f"secrets {game} --after tea=3").out == "ate\neat\n"
    assert "only 3 letters" in cli(f"secrets {game} --after tea=4").err
    Path("rows.csv").write_text("guess,answer\nant,3\n")
    assert cli(f"secrets {game} --history rows.csv").out == "tan\n"
    assert "The solution is tan" in cli(f"assist {game}", typed="ant 3\n").out
    assert "how many letters the two share" in cli(f"play {game} --devil", typed="one\n").out
    value = cli(f"compute {game} --json --certificate p.cert").json["value"]
    cli(f"export {game} -o s.json")
    assert (
        cli("verify s.json --json").json["worst"]
        == cli("verify p.cert --json").json["lower"]
        == value
    )
    assert cli(f"review {game} --after tea=3 --json").json["rows"][0]["best"]["value"] == value
