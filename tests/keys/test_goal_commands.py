"""--goal in each command, and how its column is read."""

import pytest

from gametree import Game, InputError, Node, Tree, load, review, solve, verify

MUSHROOMS = """\
sample,cap,ring,smell,class
s1,flat,yes,none,safe
s2,flat,no,none,safe
s3,bell,yes,none,safe
s4,bell,no,sweet,safe
s5,flat,yes,sour,toxic
s6,bell,no,none,toxic
"""
GOAL = "--table m.csv --goal class"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "m.csv").write_text(MUSHROOMS)


def write(text, name="m.csv"):
    with open(name, "w", encoding="utf-8") as file:
        file.write(text)


def test_compute(cli):
    assert (
        cli(f"compute {GOAL}").out == "identify(6 secrets, 3 questions) with the goal class = 3\n"
    )
    found = cli(f"compute {GOAL} --objective average --json").json
    assert (found["value"], found["mean"], found["game"]["goal"]) == (12, 2, "class")
    assert cli(f"compute {GOAL} --max-questions 2").status == 1
    assert cli(f"compute {GOAL} --after smell=sour --json").json["value"] == 0
    assert cli(f"compute {GOAL} --after ring=yes --first cap --json").json["value"] == 2
    assert cli(f"compute {GOAL} --below 3").status == 1


def test_the_cache_keeps_goals_apart(cli):
    values = [
        cli(f"compute --table m.csv {options} --objective average --json").json["value"]
        for options in ("--goal class", "--goal sample --skip class", "--goal class")
    ]
    assert values == [12, 14, 12]
    assert cli("cache check").status == 0


def test_rank_and_secrets(cli):
    rows = cli(f"rank {GOAL} --after ring=yes --json").json["questions"]
    assert [(row["text"], row["value"]) for row in rows] == [("smell", 1), ("cap", 2)]
    assert cli(f"secrets {GOAL} --after ring=yes").out == "s1\tsafe\ns3\tsafe\ns5\ttoxic\n"
    assert cli(f"secrets {GOAL} --json").json["goals"] == ["safe", "toxic"]
    assert "only toxic is left" in cli(f"rank {GOAL} --after smell=sour").err


@pytest.mark.parametrize("name", ["k.json", "k.csv"])
def test_export_and_verify(cli, name):
    assert cli(f"export {GOAL} --objective average -o {name}").status == 0
    verdict = cli(f"verify {name} --json {GOAL * name.endswith('csv')}").json
    assert (verdict["valid"], verdict["total"]) == (True, 12)


@pytest.mark.parametrize("format", ["dot", "graphml", "svg", "html"])
def test_a_picture_names_the_goals(cli, format):
    assert "toxic" in cli(f"export {GOAL} --format {format}").out


def test_verify_refuses_a_wrong_or_early_end(cli):
    cli(f"export {GOAL} --objective average -o k.json")
    tree = load("k.json")
    tree.root.answers["sour"] = Node(("safe",))
    assert verify(tree).reason == "it names safe, where only toxic is left"
    tree.root.answers |= {"sour": Node(("toxic",)), "none": Node(("safe",))}
    assert "can still be told apart" in verify(tree).reason
    again = Tree(tree.game, Node("cap", {"bell": Node("cap"), "flat": Node("cap")}))
    assert "cap is asked twice" in verify(again).reason


def test_assist_play_and_review(cli):
    said = cli(f"assist {GOAL} --objective average", typed="none\nflat\n").out
    assert "Their goals: safe, toxic" in said and "The goal is safe, found in 2 questions" in said
    assert cli(f"assist {GOAL} --plain --first smell", typed="sour\n").out == "smell\ntoxic\n"
    played = cli(f"play {GOAL} --devil", typed="smell\nsmell\nhint\ncap\nring\n").out
    assert "asked twice" in played and "You found it in 3 questions" in played
    game = Game.from_table("m.csv", goal="class")
    rows = review(game, ["ring=yes", "cap=flat", "smell=sour"], objective="average")
    assert [(row.asked.value, row.best.value) for row in rows] == [(14, 12), (5, 3), (2, 2)]


def test_goals_that_nothing_tells_apart_share_an_end(cli):
    write(MUSHROOMS + "s7,flat,yes,sour,safe\n")
    done = cli(f"compute {GOAL} --json")
    assert done.json["shared_ends"] == 1 and "1 end names several goals" in done.err
    assert "The goal is toxic (or safe)" in cli(f"assist {GOAL} --after smell=sour").out


def test_the_goal_may_be_the_column_of_names(cli):
    write("fault,cranks,lights\nbattery,no,dim\nstarter,no,on\nbattery,no,off\nfuel,yes,on\n")
    assert "--names" in cli("compute --table m.csv").err
    listed = cli("secrets --table m.csv --goal fault --after cranks=no").out
    assert listed == "battery\nbattery (2)\nstarter\n"
    with pytest.warns(match="share its weight"):
        game = Game.from_table("m.csv", goal=1, weights={"battery": 4, "starter": 1, "fuel": 1})
    assert solve(game, objective="average").weight == 6
    assert Game.from_table("m.csv", goal="fault", exclude=["battery"]).size == 2


def test_goals_are_spelled_as_answers_are(cli):
    write(MUSHROOMS.replace("sweet,safe", "sweet, Safe "))
    done = cli(f"secrets {GOAL} --json")
    assert done.json["goals"] == ["safe", "toxic"] and "spellings" in done.err


def test_other_layouts():
    value = solve(Game.from_table("m.csv", goal="class"), objective="average").value
    rows = [line.split(",") for line in MUSHROOMS.splitlines()]
    for table, options in (
        (zip(*rows, strict=True), {"goal": "Class", "transpose": True}),
        (rows[1:], {"goal": 5, "no_header": True}),
        ((row[1:] for row in rows), {"goal": "class", "names": "class"}),
        ([[row[4], *row[1:4]] for row in rows], {"goal": "class"}),
    ):
        write("\n".join(map(",".join, table)))
        assert solve(Game.from_table("m.csv", **options), objective="average").value == value


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("compute --table m.csv --goal kind", "--goal 'kind' is no column"),
        (f"compute {GOAL} --skip class", "is a column that is left out"),
        ("compute --p 2 --c 2 --goal class", "--goal is for a table"),
        (f"compute {GOAL} --strategy static", "only the strategy any"),
        (f"compute {GOAL} --certificate p.cert", "no certificate yet"),
        (f"compute {GOAL} --scheduler local", "no search on a cluster"),
        (f"compute {GOAL} --ending guess", "only --ending identify"),
        (f"compute {GOAL} --first class", "is no question"),
        (f"compute {GOAL} --after cap=flat --first cap", "cap is asked twice"),
        (f"review {GOAL} --after cap=flat --after cap=flat", "cap is asked twice"),
        (f"export {GOAL} --format rules", "no maps"),
        (f"simulate {GOAL}", "no breakers"),
        (f"equilibrium {GOAL}", "no equilibrium"),
    ],
)
def test_what_cannot_apply_is_a_clear_error(cli, command, cause):
    done = cli(command)
    assert done.status == 2 and cause in done.err


@pytest.mark.parametrize("goal", ["", "?"])
def test_a_goal_that_is_not_known_is_refused_with_its_place(goal):
    write(MUSHROOMS.replace("sweet,safe", f"sweet,{goal}"))
    with pytest.raises(InputError, match="line 5: for 's4' and the goal 'class'"):
        Game.from_table("m.csv", goal="class", blank=goal or None)
