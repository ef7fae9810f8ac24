"""A user's own strategy: a map as a table or as typed, its value, and a function."""

from dataclasses import replace
from pathlib import Path

import pytest

from gametree import Game, InputError, MemoryOne, Tree, load, save, solve, verify

GAME, BOARD = Game("classic", 2, 3), "--p 2 --c 3"
RULES = [
    ("01", "0B0W", "22"),
    ("01", "0B1W", "20"),
    ("01", "0B2W", "10"),
    ("01", "1B0W", "21"),
    ("20", "0B1W", "12"),
    ("21", "0B0W", "00"),
    ("21", "0B1W", "02"),
    ("21", "1B0W", "11"),
]
MAP = MemoryOne(GAME, "01", RULES)


def typed(head, form, rules=RULES, between="\n"):
    lines = (form.format(q=q, a=a, n=n, b=a[0], w=a[2]) for q, a, n in rules)
    return f"{head}\n{between.join(lines)}\n"


def written(text):
    Path("map.txt").write_text(text, encoding="utf-8")
    return "map.txt"


def test_the_table_of_a_map(cli):
    save(MAP, "map.json")
    table = typed("question,answer,next\n,,01", "{q},{a},{n}")
    assert cli("export --from map.json --format rules").out == table
    save(MAP.to_tree(), "map.csv", "rules")
    assert Path("map.csv").read_text() == table
    done = cli("export --p 4 --c 6 --breaker knuth --format rules")
    assert (done.status, done.out) == (2, "") and "not memory-one" in done.err


@pytest.mark.parametrize(
    "text",
    [
        typed("question,answer,next\n,,01", "{q},{a},{n}"),
        typed("My map;;\n\nNext;Question;Answer\n01;;", "{n};{q};{a}"),
        typed("guess\tblack\twhite\tnext guess\nstart\t\t\t01", "{q}\t{b}\t{w}\t{n}"),
        typed("| question | answer | next |\n|---|---|---|\n| | | 01 |", "| {q} | {a} | {n} |"),
        typed(",,01", "{q},{a},{n}"),
        typed("first 01", "{q} {a} -> {n}"),
        typed("A map for two pegs\n# by hand\nFirst question: 01\n", "{q}={a} => {n}  # why"),
        typed("start -> 0 1", "({q}, {a}) → {n}"),
        typed("first = 01", "{q} {b},{w}: {n}"),
        typed("first 01", "{q} {a} {n}"),
        typed("first,01", "{q},{a},{n}"),
        typed("first 01", "- {q} {b} black {w} white then {n}"),
        typed("", "{q} {a} -> {n}") + "01 2B -> done\nfirst 01",
        typed('{"first": "01", "rules": [', '["{q}", "{a}", "{n}"]', between=",") + "]}",
        typed('{"first": [0, 1], "rules": {', '"{q} {a}": "{n}"', between=",") + "}}",
    ],
)
def test_a_map_as_people_type_it(text):
    assert load(written(text), GAME) == MAP


def test_a_map_of_maps():
    text = '{"first": "0", "rules": {"0": {"0B": "1"}, "1": {"0B": [2]}}}'
    assert verify(load(written(text), Game("black", 1, 3))).worst == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (typed("", "{q} {a} -> {n}"), "no first question: add a line such as: first 01"),
        (typed("first 01\nfirst 02", "{q} {a} -> {n}"), "line 2: a map has one first question"),
        (typed("first 03", "{q} {a} -> {n}"), "line 1: "),
        ("first 01\n01 0B0W -> 22\n01 1B -> 3\n", "line 3: .*Write a question, its answer"),
        ("first 01\n01 3B -> 22\n", "line 2: "),
        ("first 01\n01 0B0W -> 22\nand so on\n", "line 3: "),
        ("first 01\n01 2B -> 22\n", "line 2: a question follows the winning answer"),
        ("question,answer,next\n,,1\n1,0B0W,22\n", "line .: .*dropped its leading zeros"),
        ("question,answer,next\n,,01\n01,0B0W\n", "line 3: "),
    ],
)
def test_a_line_that_cannot_be_read_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        load(written(text), GAME)


def test_a_map_needs_its_game(cli):
    done = cli("verify", written(typed("first 01", "{q} {a} -> {n}")))
    assert done.status == 2 and "add --p and --c" in done.err


def test_a_faulty_map_is_shown_by_a_secret_and_its_play(cli):
    done = cli(f"verify {BOARD}", written(typed("first 01", "{q} {a} -> {n}", RULES[:-1])))
    assert done.status == 1 and done.out.endswith("secret: 11\nplay: 01=1B0W, 21=1B0W\n")


@pytest.mark.parametrize(
    "game",
    [
        Game("black", 2, 4, symbols=["=1", "light blue", "-", "a;b"]),
        Game("wordle", secrets=["first", "start", "begin", "other", "fifth"]),
        Game("yes-no", 2, 3),
        Game.from_table(
            {n: {"first": n % 2, "=a -> b, c": n // 2, "next": n % 3} for n in range(6)}
        ),
    ],
)
def test_what_is_written_is_read_back(game):
    found = solve(game, "memory-one").strategy
    save(found, "map.csv", "rules")
    assert load("map.csv", game) == found
    assert not any(
        line.lstrip('"').startswith("=") for line in Path("map.csv").read_text().split("\n")
    )


def test_a_rule_may_name_the_secret_that_is_left():
    rows = {"hen": (2, "no"), "cat": (4, "yes"), "newt": (4, "no")}
    game = Game.from_table({name: {"legs": a, "has fur": b} for name, (a, b) in rows.items()})
    text = "first legs\nlegs 2 -> hen\nlegs=4 -> has fur\nhas fur: yes -> {}\n"
    assert verify(load(written(text.format("cat")), game)).worst == 2
    assert verify(load(written(text.format("newt")), game)).secret == "cat"


# ---- A certificate beside a map


@pytest.fixture
def proof(cli):
    written(typed("first 01", "{q} {a} -> {n}"))
    cli(f"compute {BOARD} --certificate proof.cert")


def test_they_prove_the_value_together(proof, cli):
    for files in ("proof.cert map.txt", "map.txt proof.cert"):
        done = cli(f"verify {files}")
        assert done.status == 0 and "valid certificate and map: f1(2,3) = 3\n" in done.out
    found = cli("verify proof.cert map.txt --json").json
    assert [found[key] for key in ("valid", "symbol", "value", "total")] == [True, "f1(2,3)", 3, 21]


def test_the_certificate_may_be_in_pieces(proof, cli):
    for first in ("00", "01"):
        cli(f"compute {BOARD} --first {first} --certificate {first}.cert")
    assert "f1(2,3) = 3" in cli("verify 00.cert map.txt 01.cert").out


def test_a_longer_map_gives_bounds(proof, cli):
    save(Tree.from_function(GAME, min), "lowest.csv", "rules")
    done = cli("verify proof.cert lowest.csv --json")
    assert [done.json[key] for key in ("status", "value", "lower", "upper")] == [
        "bounds",
        None,
        3,
        4,
    ]
    assert "3 <= f1(2,3) <= 4" in cli("verify proof.cert lowest.csv").out


def test_neither_is_taken_on_trust(proof, cli):
    save(Tree.from_function(GAME, min), "lowest.csv", "rules")
    save(
        replace(load("proof.cert"), lower=4, upper=4, strategy=load("lowest.csv", GAME)), "no.cert"
    )
    assert cli("verify no.cert lowest.csv").status == 1
    written(typed("first 01", "{q} {a} -> {n}", RULES[:-1]))
    done = cli("verify proof.cert map.txt")
    assert done.status == 1 and "secret: 11" in done.out
    cli("compute --p 4 --c 6 --certificate big.cert")
    cli("export --p 4 --c 6 --breaker knuth -o knuth.json")
    done = cli("verify big.cert knuth.json")
    assert done.status == 1 and "not memory-one" in done.out


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (f"{BOARD} --strategy consistent", "the class consistent"),
        (f"{BOARD} --objective average", "a total"),
        (f"{BOARD} --first 00", "one first question"),
        ("--p 2 --c 4", "is for classic 2x3, and the certificate for classic 2x4"),
    ],
)
def test_a_certificate_that_bounds_no_map_is_refused(options, cause, cli):
    save(MAP, "map.json")
    cli(f"compute {options} --certificate proof.cert")
    done = cli("verify proof.cert map.json")
    assert (done.status, done.out) == (2, "") and cause in done.err


# ---- A function


def test_a_function_is_played_out():
    seen = []
    tree = Tree.from_function(Game("classic", 4, 6), lambda left: seen.append(left) or left[0])
    assert (verify(tree).total, verify(tree).worst, len(seen[0])) == (7471, 9, 1296)
    assert min(map(len, seen)) == 2
    later = Tree.from_function(GAME, lambda left: GAME.text(left[-1]), after=["01=1B0W"])
    assert (later.root.question, verify(later).total) == ((2, 1), 7)


def test_a_function_on_a_table():
    game = Game.from_table({"hen": {"legs": 2}, "emu": {"legs": 2}, "cat": {"legs": 4}})
    seen = []
    assert verify(Tree.from_function(game, lambda left: seen.append(left) or "legs")).worst == 1
    assert seen == [["hen", "emu", "cat"]]


@pytest.mark.parametrize(
    ("ask", "cause"),
    [
        (lambda left: "00", "after 00=.*would be asked for ever"),
        (lambda left: (0, 3), "at the start, with 9 secrets left: .*color 3"),
        (lambda left: None, "not None"),
        ("00", "must be a function"),
    ],
)
def test_a_function_that_cannot_be_played(ask, cause):
    with pytest.raises(InputError, match=cause):
        Tree.from_function(GAME, ask)
