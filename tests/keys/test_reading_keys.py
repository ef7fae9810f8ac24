"""Cells with several answers, unknown ones and costs, as people write them."""

import json
from fractions import Fraction

import pytest

from gametree import Game, InputError, load, save, solve

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
CLEAN = "moss,tip,stem\nm1,blunt,red\nm2,blunt/sharp,green\nm3,sharp,red\nm4,hairy,?\ncost,1,2.5\n"


def read(text, **options):
    with open("table.csv", "w", encoding="utf-8") as file:
        file.write(text)
    return Game.from_table("table.csv", **{"or_": "/", "costs": "cost"} | options)


def test_the_cells_and_costs():
    game = read(CLEAN)
    assert game.scores("tip", "m2") == ["blunt", "sharp"]
    assert game.scores("stem", "m4") == ["green", "red"] and game.score("tip", "m4") == "hairy"
    with pytest.raises(InputError, match="m2 has several answers to tip"):
        game.score("tip", "m2")
    assert solve(game).value == Fraction(7, 2)


@pytest.mark.parametrize(
    ("old", "new", "options"),
    [
        ("blunt/sharp", "sharp / Blunt", {}),
        ("blunt/sharp", "blunt/sharp/blunt/", {}),
        ("blunt/sharp", "blunt or sharp", {"or_": " or "}),
        ("blunt/sharp", '"sharp, blunt"', {"or_": ","}),
        ("?", "red/green", {}),
        ("?", "red/?", {}),
        ("?", "N/A", {"blank": "?"}),
        ("?", "", {"blank": "?", "exact": True}),
        ("cost,1,2.5", 'Cost, 1 ,"2,5"', {}),
        ("cost,1,2.5", "minutes,1,2.5", {"costs": "minutes"}),
    ],
)
def test_other_ways_to_write_it(old, new, options):
    assert read(CLEAN.replace(old, new), **options) == read(CLEAN)


def test_other_layouts():
    header, *rows, costs = CLEAN.splitlines()
    assert read("\n".join([header, costs, *rows])) == read(CLEAN)
    columns = zip(*(line.split(",") for line in CLEAN.splitlines()), strict=True)
    assert read("\n".join(map(",".join, columns)), transpose=True) == read(CLEAN)
    table = {
        "m1": {"tip": "blunt", "stem": "red"},
        "m2": {"tip": ["blunt", "sharp"], "stem": "green"},
        "m3": {"tip": "sharp", "stem": "red"},
        "m4": {"tip": "hairy", "stem": None},
        "cost": {"tip": 1, "stem": 2.5},
    }
    assert read(json.dumps(table), blank="?") == read(CLEAN)
    assert Game.from_table(table, or_="/", costs="cost", blank="?") == read(CLEAN)


def test_a_question_mark_needs_no_option_and_is_an_answer_only_with_exact():
    text = "name,fur\ncat,yes\nhen,no\nbat,?\n"
    assert read(text, or_=None, costs=None).scores("fur", "bat") == ["no", "yes"]
    assert read(text, or_=None, costs=None, exact=True).score("fur", "bat") == "?"


def test_the_row_of_costs_needs_no_goal():
    game = read("name,fur,class\ncat,yes,a\nhen,no,b\ncost,3\n", goal="class")
    assert solve(game).value == 3


@pytest.mark.parametrize("cost", ["", "0", "-1", "cheap", "nan", "?"])
def test_a_cost_that_is_none_is_refused_with_its_place(cost):
    with pytest.raises(InputError, match=r"line 6: the question 'stem' has .*above 0"):
        read(CLEAN.replace("2.5", cost))


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (CLEAN, {"or_": None}, "line 3.*Give --or '/'"),
        (CLEAN, {"costs": None}, "line 6.*Give --costs 'cost'"),
        (CLEAN, {"costs": "price", "skip": "cost"}, "'price' is the name of none of its rows"),
        (CLEAN + "cost,1,1\n", {}, "line 7: this is a second row of costs"),
        (CLEAN.replace("2.5", "1e12"), {}, "the limit for all costs"),
        (CLEAN, {"or_": ""}, "--or takes the sign"),
        (CLEAN, {"ending": "guess"}, "with costs can have only --ending identify"),
        (CLEAN, {"goal": "tip"}, "line 3.*Give a row to each"),
        (CLEAN, {"compare": True}, "drop --costs"),
    ],
)
def test_what_is_in_doubt_is_refused(text, options, cause):
    with pytest.raises(InputError, match=cause):
        read(text, **options)


def test_huge_weights_beside_huge_costs_are_refused():
    weights = dict.fromkeys(["m1", "m2", "m3", "m4"], 10**14)
    with pytest.raises(InputError, match="weights times the costs are too large"):
        solve(read(CLEAN.replace("2.5", "1e6"), weights=weights), objective="average")


def test_values_in_the_commands_are_in_the_units_of_the_costs(cli):
    read(CLEAN)
    table = "--table table.csv --or / --costs cost"
    assert cli(f"compute {table}").out.endswith("with costs = 3.5\n")
    assert cli(f"compute {table} --objective average --json").json["mean"] == 2.875
    cli(f"export {table} -o key.json")
    verdict = cli("verify key.json --json").json
    assert (verdict["worst"], verdict["depth"]) == (3.5, 2)
    assert cli(f"compute {table} --max-questions 1").status == 1
    assert "several games" in cli(f"export {table} --format paths").err


def test_verify_plays_each_answer_that_a_cell_allows(cli):
    save(solve(read(CLEAN), first="tip").strategy, "key.json")
    with open("key.json") as file:
        document = json.load(file)
    document["root"]["answers"]["sharp"] = {"goals": ["m3"]}
    with open("key.json", "w") as file:
        json.dump(document, file)
    assert cli("verify key.json").status == 1


@pytest.mark.parametrize(
    "damage",
    [
        {"costs": ["1"]},
        {"costs": ["0", "1"]},
        {"costs": [1, 2]},
        {"goals": ["a"]},
        {"rows": [[[]]]},
    ],
)
def test_a_damaged_file_is_bad_input(damage):
    save(solve(read(CLEAN)).strategy, "key.json")
    with open("key.json") as file:
        document = json.load(file)
    document["game"] |= damage
    with open("key.json", "w") as file:
        json.dump(document, file)
    with pytest.raises(InputError):
        load("key.json")


def test_a_large_key_is_packed_whole(monkeypatch):
    monkeypatch.setattr("gametree.files.table_json._MOST_UNPACKED", 0)
    save(strategy := solve(read(CLEAN)).strategy, "key.json")
    assert load("key.json") == strategy
