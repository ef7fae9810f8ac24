import gzip
import pickle
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from gametree import Game, GametreeWarning, InputError, secrets, solve
from gametree.game import cells
from gametree.text import disk

PLAIN = "name,legs,coat\nhen,2,feathers\ncat,4,fur\nnewt,4,007\n"
ANSWERS = {
    "hen": {"legs": 2, "coat": "feathers"},
    "cat": {"legs": 4, "coat": "fur"},
    "newt": {"legs": 4, "coat": "007"},
}


def read(content, ending=None):
    Path("t.csv").write_bytes(content if isinstance(content, bytes) else content.encode())
    return Game.from_table("t.csv", ending)


@pytest.fixture(params=["whole", "as a stream"])
def either_way(request, monkeypatch):
    if request.param != "whole":
        monkeypatch.setattr(disk, "_STREAMED_FROM", 0)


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
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        pytest.param(gzip.compress(PLAIN.encode()), id="gzip"),  # Its bytes hold the time.
    ],
)
def test_as_spreadsheets_save_it(content, either_way):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        game = read(content)
    assert game == Game.from_table(ANSWERS) and game.score("coat", "newt") == "007"


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("Some animals,,\n\n" + PLAIN, r"skipped as a title: line 1 \('Some animals'\)"),
        (PLAIN + "name,legs,coat\n", "skipped the header again in line 5"),
        (PLAIN + "Total,10,3\n", "the last secret, 'Total', is taken as it stands"),
        (PLAIN + "dog,4,Fur\n", "'Fur' and 'fur' count as different answers to 'coat'"),
        (PLAIN + "dog,4.0,fur\n", "'4' and '4.0' count as different answers to 'legs'"),
        (PLAIN + "eel,#N/A,slime\n", "not as a missing one: '#N/A'"),
        (",name,legs\n0,hen,2\n1,cat,4\n2,newt,4\n", "remove the first column"),
        (",a,b,x\na,1,0,0\nb,0,1,0\nc,0,0,0\n", "ending is identify, .* such as 'c'"),
        (PLAIN.replace("cat", "café").encode("cp1252"), "read as Windows-1252"),
    ],
)
def test_what_deserves_a_warning(content, warning):
    with pytest.warns(GametreeWarning, match=warning):
        read(content)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "it is empty"),
        ("hen\ncat\n", "it has no line with several cells"),
        ("name,legs\n", "has no secrets"),
        (PLAIN + "dog,,fur\n", "line 5: for 'dog' and the question 'legs', the cell is empty"),
        (PLAIN + "dog,4, \n", "line 5: for 'dog' and the question 'coat', the cell is empty"),
        (PLAIN + "dog,4\n", "line 5: the row of 'dog' has 2 cells, and the header in line 1 has 3"),
        (PLAIN + "dog,4,fur,x\n", "line 5: the row of 'dog' has 4 cells"),
        (PLAIN + ",4,fur\n", "line 5: the secret has no name"),
        (PLAIN + " cat ,4,x\n", "line 5: the secret 'cat' stands twice, first at line 3"),
        (
            "x,a,b,a\ns,1,2,3\n",
            "column 4: the question 'a' stands twice, first at line 1, column 2",
        ),
        ("x,a,,b\ns,1,2,3\n", "line 1, column 3: the question has no name"),
        (PLAIN + 'dog,4,"fur\n', "line 5: this is not CSV"),
        (PLAIN + "dog,4,\x07\n", "line 5: .* cannot be shown"),
    ],
)
def test_refusals_name_the_place(content, cause, either_way):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_too_many_cells_are_refused_before_they_are_read(monkeypatch):
    with pytest.raises(InputError, match="limit of 200,000,000 cells"):
        Game.from_function(range(20_000), range(20_000), lambda question, secret: 1 / 0)
    with pytest.raises(InputError, match="limit of 200,000,000 cells"):
        solve(Game("jotto", 5, 8))
    monkeypatch.setattr(cells, "MAX_CELLS", 7)
    with pytest.raises(InputError, match="4 secrets and 2 questions"):
        read(PLAIN + "dog,4,fur\neel,0,slime\n")
    monkeypatch.setattr(disk, "_STREAMED_FROM", 0)
    with pytest.raises(InputError, match="4 secrets and 2 questions"):
        read(PLAIN.replace("hen,2", "hen,") + "dog,4,fur\n")


def test_endings():
    square = ",b,a\na,no,yes\nb,yes,no\n"
    assert (read(square).ending, read(square).win, read(PLAIN).ending) == (
        "guess",
        "yes",
        "identify",
    )
    assert [solve(read(square, ending)).value for ending in ("guess", "identify")] == [2, 1]
    with pytest.raises(InputError, match="3 of 3 secrets have none, such as 'hen'"):
        read(PLAIN, "guess")
    with pytest.raises(InputError, match="unknown ending 'win'"):
        read(PLAIN, "win")


def test_the_question_of_a_secret_wins_whatever_its_cell_says():
    game = Game.from_function(["a", "b", "c"], ["a", "b", "c"], lambda question, secret: "win")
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
        (lambda: Game.from_table([[1, 2]]), "a path, a DataFrame or a map of maps"),
        (lambda: Game.from_table({"a": 1}), "'a' has 1"),
        (lambda: Game.from_table({"a": {"x": 1}, "b": {"y": 1}}), "'a' and the question 'y'"),
        (lambda: Game.from_table({}), "has no questions"),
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
