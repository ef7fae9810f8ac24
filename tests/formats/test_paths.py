import random
from pathlib import Path

import pytest

from gametree import Game, load, save, solve, verify
from gametree.files.history.file import HistoryFile, history_text
from gametree.notation.rows import AnswerReader
from gametree.reading.sheet import Layout
from gametree.reading.source import Source


@pytest.mark.parametrize(
    "game",
    [
        Game("classic", 4, 6),
        Game("yes-no", 3, 4),
        Game("classic", 1, 3),
        Game("classic", 2, 12),
        Game("ab", 2, 3, symbols="red,light blue,green"),
    ],
    ids=str,
)
def test_round_trip(game):
    strategy = solve(game).strategy
    save(strategy, "paths.csv")
    assert Path("paths.csv").read_text().count("\n") == game.size
    assert load("paths.csv", game) == strategy


def test_a_position_comes_from_the_options(cli):
    position = "--p 3 --c 4 --after 001=1B"
    assert "same --after" in cli(f"export {position} -o paths.csv").err
    assert cli(f"verify paths.csv {position}").status == 0
    assert cli("verify paths.csv --p 3 --c 4").status == 1


@pytest.mark.parametrize(
    "text", ["00\n01\n", "00,01", "questions\n0 0\n0,1\n\n", "[[0, 0], [0, 1]]", '["00", "01"]']
)
@pytest.mark.filterwarnings("ignore:passed over line 1")
def test_a_plain_list_is_a_static_strategy(text):
    Path("list.txt").write_text(text)
    assert verify(load("list.txt", Game("black", 2, 2))).questions == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("00\n00,01\n01,10", "lines 1 and 3 disagree: first, one asks 00 and the other 01"),
        ("00\n00,01\n00,10", "lines 2 and 3 disagree: after 00=1B0W"),
        ("00\n00,01,00", "line 2: it goes on after its secret"),
        ("00\n00,1", "line 2: '1' is no code: it has 1 peg, not 2; a spreadsheet"),
        ("02\n00,01", "line 1: '02' is no code"),
        ("00 1B0W", "--history"),
        ("digraph strategy {\n0 [label=x];\n}", "this is DOT"),
        ("<?xml version='1.0'?><graphml/>", "this is XML"),
        ("|\n|", "layout is not known"),
        ("some words\nand more", "layout is not known"),
    ],
)
def test_bad_files(text, cause, cli):
    Path("bad.csv").write_text(text)
    done = cli("verify bad.csv --p 2 --c 2")
    assert (done.status, done.err.count("\n")) == (2, 1) and cause in done.err


@pytest.mark.parametrize(
    "text",
    [
        "crane\ncrane ..G.G slate\ncrane yGG.G trace",
        "crane,GGGGG\ncrane,BBGBG,slate,GGGGG\ncrane,YGGBG,trace,GGGGG",
        "CRANE=GGGGG\nCRANE=BBGBG -> SLATE\nCRANE=YGGBG -> TRACE",
        "crane\ncrane ⬛⬛🟩⬛🟩 slate\ncrane 🟨🟩🟩⬛🟩 trace",
        "crane\ncrane 00202 slate\ncrane 12202 trace",
        "first,other\ncrane\ncrane,slate\ncrane,trace",
    ],
)
@pytest.mark.parametrize("lists", ["", "--secrets words.txt"])
def test_games_of_wordle(text, lists, cli):
    Path("words.txt").write_text("crane\nslate\ntrace")
    Path("paths.txt").write_text(text, "utf-8")
    done = cli(f"verify paths.txt --variant wordle --json {lists}")
    assert (done.status, done.json["total"]) == (0, 5)
    assert ("the secrets are the 3 words" in done.err) == (not lists)


def test_marks_between_questions_are_checked(cli):
    Path("paths.txt").write_text("crane\ncrane ..G.. slate")
    assert "line 2: crane gets BBGBG from slate" in cli("verify paths.txt").err


def test_a_board_is_never_taken_from_the_games_that_are_there(cli):
    Path("paths.txt").write_text("00\n00,01")
    assert cli("verify paths.txt").status == cli("verify paths.txt --variant black").status == 2


FORMULAS = ["=1+1=2", "+1+1=2", "-1+3=2", "@1+1=2", "2+1=03", "1+1=02"]


def test_no_cell_is_a_formula(cli):
    Path("words.txt").write_text("\n".join(FORMULAS))
    cli("export --variant wordle --secrets words.txt -o paths.csv")
    cells = Path("paths.csv").read_text().replace("\n", ",").split(",")
    assert "'=1+1=2" in cells and not any(cell.startswith(tuple("=+-@")) for cell in cells)
    for lists in ("--secrets words.txt", ""):
        assert cli(f"verify paths.csv --variant wordle {lists} --json").json["total"] == 12


def test_a_semicolon_stands_in_quotes():
    save(solve(Game("wordle", secrets=["a;b", "b;a"])).strategy, "paths.csv")
    assert Path("paths.csv").read_text() == '"a;b"\n"a;b","b;a"\n'


@pytest.mark.parametrize(
    ("words", "text"),
    [(["a;b", "b;a"], "a;b\na;b,b;a\n"), (["=1+1", "-1+3"], "-1+3\n-1+3,=1+1\n")],
)
def test_files_without_quotes_or_apostrophes(words, text):
    Path("paths.csv").write_text(text)
    assert verify(load("paths.csv", Game("wordle", secrets=words))).total == 3


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_words_of_any_signs_come_back(seed):
    rng = random.Random(seed)
    for _ in range(40):
        signs, p = rng.sample("ab1=+-@;|\"'#{[(<`.:*\\&GB", 4), rng.randint(2, 4)
        words = ["".join(rng.choices(signs, k=p)) for _ in range(8)]
        game = Game(rng.choice(["wordle", "classic"]), secrets=words)
        strategy = solve(game, cache=False, threads=1).strategy
        save(strategy, "paths.csv")
        assert load("paths.csv", game) == strategy, words
        first, *others = game.codes.each_secret()
        rows = tuple((code, game.score(code, first)) for code in others)
        Path("game.txt").write_text(history_text(game, rows))
        assert (
            HistoryFile(Source("game.txt", Layout())).rows(game, AnswerReader(game.notation))
            == rows
        ), words


@pytest.mark.parametrize("text", ["1. R R\n2. R G", "Guess 1: RR\nGuess 2: RG", "1) R,R\n2) R,G"])
def test_a_numbered_list(text):
    Path("list.txt").write_text(text)
    verdict = verify(load("list.txt", Game("classic", 2, symbols="RG")))
    assert (verdict.questions, verdict.total) == (2, 9)


def test_a_tree_in_the_json_of_another_program(cli):
    Path("tree.json").write_text('{"guess": "00", "next": {"0B": {"guess": "11"}}}')
    done = cli("verify tree.json --p 2 --c 2")
    assert done.status == 2 and "not known" in done.err and "one game a line" in done.err
