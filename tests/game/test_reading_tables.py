import gzip
import io
import json
import pickle
import warnings
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

from gametree import Game, GametreeWarning, InputError, secrets, solve

PLAIN = "name,legs,coat\nhen,2,feathers\ncat,4,fur\nnewt,4,007\n"
ANSWERS = {
    "hen": {"legs": 2, "coat": "feathers"},
    "cat": {"legs": 4, "coat": "fur"},
    "newt": {"legs": 4, "coat": "007"},
}


def read(content, ending=None, **more):
    Path("t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return Game.from_table("t.csv", ending, **more)


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ";").replace("\n", "\r\n"),
        PLAIN.replace(",", " , ").replace("\n", "\r"),
        "sep=;\n" + PLAIN.replace(",", ";"),
        PLAIN.replace("\n", ",,\n") + ",,,,\n\n",
        PLAIN.removeprefix("name").rstrip(),
        "".join(f",,{line}" for line in PLAIN.splitlines(keepends=True)),
        '"name","legs","coat"\n"hen", "2","feathers"\n\ncat,4,"fur\n"\nnewt,4,007',
        json.dumps(ANSWERS),
        json.dumps([{"name": name, **answers} for name, answers in ANSWERS.items()], indent=1),
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        pytest.param(gzip.compress(PLAIN.encode()), id="gzip"),  # Its bytes hold the time.
    ],
)
def test_as_spreadsheets_save_it(content):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        game = read(content)
    assert game == Game.from_table(ANSWERS) and game.score("coat", "newt") == "007"


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ("Some animals,,\n\n" + PLAIN, "passed over a title"),
        ("# animals, 2026\n" + PLAIN + "# the end\n", "passed over 2 comments"),
        (PLAIN + "name,legs,coat\n", "passed over a repeated header"),
        (PLAIN + "Total,10,\n", "passed over a row of sums"),
        (PLAIN.replace("cat,4", "cat,4.0"), "spellings such as '4.0' and '4' are one answer"),
        (PLAIN.replace("cat,4", "c\u200bat,4\ufeff"), "passed over 2 invisible characters"),
        (
            ",name,legs,coat\n0,hen,2,feathers\n1,cat,4,fur\n2,newt,4,007\n",
            "passed over a column of row numbers",
        ),
        (
            "| name | legs | coat |\n|:--|--:|---|\n| **hen** | 2 | feathers |\n| cat | 4 | fur |\n"
            "| newt | 4 | `007` |\n\nAll were seen in May.\n",
            "passed over a rule row and a line outside the table",
        ),
    ],
)
def test_what_is_passed_over_is_told_in_one_line(content, told):
    with pytest.warns(GametreeWarning) as caught:
        assert read(content) == Game.from_table(ANSWERS)
    assert [str(one.message) for one in caught] == [
        f"t.csv: read 3 secrets and 2 questions; {told}"
    ]


MARKS = "animal,flies,swims\nhen,no,no\nduck,yes,yes\ncrow,yes,no\notter,no,yes\n"


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
@pytest.mark.parametrize(
    ("content", "cause", "settled"),
    [
        (MARKS.replace("no", ""), "line 2: .*--blank no", {"blank": "no"}),
        (MARKS.replace("hen,no", "hen,#N/A"), "line 2: .*--blank no", {"blank": "no"}),
        (MARKS.replace("hen,no", "hen,NaN"), "line 2: .*--blank no", {"blank": "no"}),
        (MARKS + "Total,7,7\n", "line 6: .*--skip 'Total'", {"skip": "Total"}),
        (MARKS + "Average,0.5,0.5\n", "line 6: .*--skip 'Average'", {"skip": "Average"}),
        (MARKS + "Source: a book,,\n", "line 6: .*--skip", {"skip": "Source: a book"}),
        (MARKS + "\nplant,green,tall\noak,yes,yes\n", "line 7: this may be the header", None),
        (
            "animal,url,flies,swims\nhen,a,no,no\nduck,b,yes,yes\ncrow,c,yes,no\notter,d,no,yes\n",
            "--skip 'url'",
            {"skip": "url"},
        ),
        (
            pd.read_csv(io.StringIO(MARKS)).to_json(orient="index"),
            "--names",
            {"names": "animal"},
        ),
        (MARKS.replace("hen", "hén").encode("cp1252"), "line 2: .*--encoding", None),
        (
            "flies,swims,animal\nno,no,hen\nyes,yes,duck\nyes,no,crow\nno,yes,otter\n",
            "--names",
            {"names": "animal"},
        ),
        (
            "id,animal,flies,swims\n7,hen,no,no\n3,duck,yes,yes\n4,crow,yes,no\n9,otter,no,yes\n",
            "'animal' may have the names.*--names",
            {"names": "animal"},
        ),
        (
            "test,hen,duck,crow,otter\nflies,no,yes,yes,no\nswims,no,yes,no,yes\n",
            "--transpose",
            {"transpose": True},
        ),
    ],
)
def test_a_doubt_is_refused_with_what_settles_it(content, cause, settled):
    with pytest.raises(InputError, match=cause):
        read(content)
    assert not settled or read(content, **settled) == read(MARKS)


@pytest.mark.parametrize(
    "cells",
    [
        "Aa aa",
        "7 07",
        'fur "',
        "fur ditto",
        "red green red/green",
        "yes y no",
        "yes no -",
        "no no*",
    ],
)
def test_cells_in_doubt_need_exact(cells):
    cells = cells.split()
    content = "name,look\n" + "".join(f"s{n},{cell}\n" for n, cell in enumerate(cells))
    with pytest.raises(InputError, match=r"line [234]: for 's.' and the question 'look'.*--exact"):
        read(content)
    game = read(content, exact=True)
    assert [game.score("look", f"s{n}") for n in range(len(cells))] == cells


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_columns_that_have_different_spellings():
    game = read("animal,a,b\nhen,NO,no\nduck,Yes,yes\ncrow,YES,No\notter,no,YES\n")
    assert game == read(MARKS.replace("flies,swims", "a,b"))


def test_a_table_with_no_header():
    rows = MARKS.partition("\n")[2]
    with pytest.raises(InputError, match=r"line 1: .*--no-header"):
        read(rows)
    assert read(rows, no_header=True) == read(f"animal,1,2\n{rows}")


def workbook(**sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def test_a_far_cell_of_a_workbook_is_refused_before_it_is_loaded(monkeypatch):
    book = workbook(animals=[["name", "legs"], ["x", 2], ["y", 4]])
    book["animals"]["CV900000"].number_format = "0.0"
    book.save("t.xlsx")
    assert secrets(Game.from_table("t.xlsx")) == ["x", "y"]
    book["animals"]["CV900000"] = "stray"
    book.save("t.xlsx")
    monkeypatch.delattr("python_calamine.CalamineWorkbook")
    with pytest.raises(InputError, match="the limit is 5,000,000 cells"):
        Game.from_table("t.xlsx")


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_workbooks():
    rows = [["name", "legs", "coat"], *([name, *row.values()] for name, row in ANSWERS.items())]
    book = workbook(animals=[["Animals"], [], *rows])
    book["animals"].merge_cells("A1:C1")
    book["animals"].merge_cells("B5:B6")
    book.save("t.xlsx")
    assert Game.from_table("t.xlsx") == read(PLAIN)
    workbook(notes=[["see the next sheet"]], animals=rows).save("t.xlsx")
    with pytest.raises(InputError, match="notes, animals: name one with --sheet"):
        Game.from_table("t.xlsx")
    with pytest.raises(InputError, match="no sheet 'plants'"):
        Game.from_table("t.xlsx", sheet="plants")
    assert Game.from_table("t.xlsx", sheet="animals") == read(PLAIN)
    workbook(animals=[*rows, ["eel", "#DIV/0!", "slime"]]).save("t.xlsx")
    with pytest.raises(InputError, match="row 5: for 'eel' and the question 'legs'"):
        Game.from_table("t.xlsx")
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        read(Path("t.xlsx").read_bytes()[:2000])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "it is empty"),
        ("hen\ncat\n", "it has no line with several cells"),
        ("name,legs\n", "has no secrets"),
        ("name|legs\n|\n", "has no secrets"),
        ('[["name", "legs"], []]', "has no secrets"),
        (PLAIN + "dog,,fur\n", "line 5: for 'dog' and the question 'legs', the cell is empty"),
        (PLAIN + "dog,4, \n", "line 5: for 'dog' and the question 'coat', the cell is empty"),
        (PLAIN + "dog,4\n", "line 5: the row of 'dog' has 2 cells, and the header has 3"),
        (PLAIN + "dog,4,fur,x\n", "line 5: the row of 'dog' has 4 cells"),
        (PLAIN + ",4,fur\n", "line 5: a secret has no name"),
        (PLAIN + " cat ,4,fur\n", "line 5: the secret 'cat' stands twice, first in line 3"),
        ("x,a,b,a\ns,1,2,3\n", "the question 'a' stands twice"),
        ("x,a,,b\ns,1,2,3\n", "a question has no name"),
        (",a,b,x\na,1,0,0\nb,0,1,0\nc,0,0,0\n", "such as 'c'.*--ending identify"),
        (",a,b,c\na,1,1,0\nb,1,0,1\nc,0,1,1\n", "Give --ending guess .* or --ending identify"),
        (PLAIN + 'dog,4,"fur\n', "line 5: this is not CSV"),
        (PLAIN + "dog,4,\x07\n", "line 5: .* cannot be shown"),
    ],
)
def test_refusals_name_the_place(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_too_many_cells_are_refused_before_they_are_read(monkeypatch):
    with pytest.raises(InputError, match="limit of 200,000,000 cells"):
        Game.from_function(range(20_000), range(20_000), lambda question, secret: 1 / 0)
    with pytest.raises(InputError, match="limit of 200,000,000 cells"):
        solve(Game("jotto", 5, 8))
    monkeypatch.setattr("gametree.model.cells.MAX_CELLS", 70)
    monkeypatch.setattr("gametree.reading.table_layout.MAX_CELLS", 70)
    with pytest.raises(InputError, match="pass the limit of 70 cells"):
        read(PLAIN + 'dog,4,"fur\n' + "".join(f"eel {n},0,slime\n" for n in range(60)) + '"')


def test_endings():
    square = ",b,a\na,no,yes\nb,yes,no\n"
    assert (read(square).ending, read(square).win, read(PLAIN).ending) == (
        "guess",
        "yes",
        "identify",
    )
    assert [solve(read(square, ending)).value for ending in ("guess", "identify")] == [2, 1]
    guessing = read(PLAIN, "guess")
    assert (guessing.score("hen", "hen"), guessing.score("hen", "cat")) == ("yes", "no")
    with pytest.raises(InputError, match="unknown ending 'win'"):
        read(PLAIN, "win")


def test_the_question_of_a_secret_wins_whatever_its_cell_says():
    game = Game.from_function(["a", "b", "c"], ["a", "b", "c"], lambda *_: "win", "guess")
    assert (game.score("a", "a"), game.score("a", "b"), solve(game).value) == ("win!", "win", 3)
    assert secrets(game, ["a=win"]) == ["b", "c"]
    game = read(",x,a,b\na,yes,yes,no\nb,no,no,yes\n")
    assert secrets(game, ["a=yes"]) == secrets(game, ["a=win"]) == secrets(game, ["x=yes"]) == ["a"]


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_secrets_that_count_as_one():
    game = read(PLAIN + "dog,4,fur\n")
    assert (game.size, game.score("legs", "dog"), game.text("dog")) == (4, "4", "dog")
    assert game != read(PLAIN)


def test_data_frames():
    game = read(PLAIN)
    frame = pd.read_csv("t.csv")
    for source in (
        frame,
        frame.set_index("name"),
        pd.DataFrame(ANSWERS).T,
        frame.set_axis([7, 3, 9]),
    ):
        assert Game.from_table(source) == game == pickle.loads(pickle.dumps(game))
    for part in (frame.sort_values("name"), frame[frame.legs == 4], frame.iloc[::-2]):
        assert set(secrets(Game.from_table(part))) == set(part.name)
    higher = pd.DataFrame({q: {s: "higher" if s > q else "no" for s in (1, 2, 3)} for q in (1, 2)})
    assert secrets(Game.from_table(higher, "identify")) == ["1", "2", "3"]
    with pytest.raises(InputError, match="Give the index a name"):
        Game.from_table(higher.rename(columns=str).add_prefix("over "))
    mixed = Game.from_table(
        pd.DataFrame({"n": [1, 0], "b": [True, False], "f": [0.5, 2]}, ["x", "y"])
    )
    assert [mixed.score(question, "x") for question in "nbf"] == ["1", "True", "0.5"]
    assert solve(Game.from_table(pd.DataFrame(np.eye(3, dtype=int)))).value == 3
    for missing in (None, np.nan, pd.NA):
        with pytest.raises(
            InputError, match="row 2: for 'y' and the question 'q', the cell is empty"
        ):
            Game.from_table(pd.DataFrame({"q": [1, missing]}, ["x", "y"]))


def test_a_function_is_called_once_for_each_pair():
    calls = []

    def shared(question, secret):
        calls.append((question, secret))
        return set(question) & set(secret)

    game = Game.from_function(iter([(0, 8), (8, 0), (1,)]), [(8, 0, 2), (0,)], shared, "identify")
    assert len(calls) == len(set(calls)) == 6 and game.size == 3
    assert secrets(game, [((8, 0, 2), {0, 8})]) == ["(0, 8)", "(8, 0)"]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Game.from_table([[1, 2]]), "has no secrets"),
        (lambda: Game.from_table({"a": 1}), "must map each secret to a map"),
        (lambda: Game.from_table({"a": {"x": 1}, "b": {"y": 1}}), "'a' and the question 'y'"),
        (lambda: Game.from_table({}), "must map each secret to a map"),
        (lambda: Game.from_table("missing.csv"), "cannot read missing.csv"),
        (
            lambda: Game.from_function([1, "1"], [2], lambda *_: 0),
            "secret 2: the secret '1' stands twice",
        ),
        (lambda: Game.from_function("ab", [2], max), "secrets must be a list"),
        (lambda: Game.from_function([1], [2], {}), "answer must be a function"),
        (lambda: Game("table", 1, 1), "unknown variant"),
    ],
)
def test_bad_arguments(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


@pytest.mark.parametrize("answers", [200, 250, 256, 257, 70_000])
def test_any_number_of_different_answers(answers):
    def answer(question, secret):
        return (secret + 300 * question) % answers

    game = Game.from_function(range(-300, 0), range(240), answer)
    assert all(
        game.score(q, s) == str(answer(q, s)) for q in (0, 7, 239) for s in range(-300, 0)[:200]
    )
    assert solve(game, cache=False).value == 1
