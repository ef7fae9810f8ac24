import json
from pathlib import Path

import pytest
from systems import through_shell

from gametree import Game, GametreeWarning, InputError
from gametree.files.history.file import HistoryFile
from gametree.notation.rows import AnswerReader
from gametree.reading.sheet import Layout
from gametree.reading.source import Source

GAME = Game("classic", 4, 6, symbols="1-6")
ROWS = (((0, 0, 1, 1), "1B0W"), ((0, 2, 3, 3), "0B1W"))
pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


def rows_in(text, game=GAME, encoding="utf-8"):
    Path("game.csv").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    return HistoryFile(Source("game.csv", Layout())).rows(game, AnswerReader(game.notation))


@pytest.mark.parametrize(
    "text",
    [
        "1122 1B0W\n1344 0B1W",
        "1122=1B\n\n# a note\n1 3 4 4 -> W\n",
        "1,1,2,2,1,0\n1,3,4,4,0,1\n,,,,,\n",
        "My game, 20 December 2026\n\nguess;black;white\n1122;1;0\n1344;0;1;;\n",
        "Bulls and Cows\n2026-01-02\n1122 1 0\n1344 0 1",
        "Mastermind, 4 pegs and 6 colors\n=====\n1122 1 0\n1344 0 1",
        'sep=,\nQuestion,Answer\n"1,1,2,2","1,0"\n1344,0,1\n',
        "guess\twhite\tblack\n1122\t0\t1\n1344\t1\t0\n",
        'turn,Bulls,Cows,code,notes\n1,1,0,1122,"hm, well"\n2,0,1,1344\n',
        "attempt,white,black\n1122,0,1\n1344,1,0\n",
        "peg 1,peg 2,peg 3,peg 4,A,B\n1,1,2,2,1,0\n1,3,4,4,0,1\n",
        *(
            f"guess,{names}\n1122,0,1\n1344,1,0\n"
            for names in (
                *("white,red", "whitePegs,blackPegs", "misplaced,exact", "near,correct"),
                *("balls,strikes", "B,S", "B,A", "W,B", "num_white,num_black", "WhiteCount,Reds"),
                *("wrong position,correct position", "whitepegs,blackpegs"),
            )
        ),
        "# guess white black\n1122 0 1\n1344 1 0",
        "guess,black,white\n1122.0,1.0,0.0\n1344,0.0,1.0\n",
        "guess;black;white\n1122;1,0;0,0\n1344;0,0;1,0\n",
        "Versuch,Antwort\n1122,1B0W\n1344,0B1W",
        "Guess 1: 1122 -> 1 Black 0 White\nGuess #2 - 1344 => 0 Black, 1 White.",
        "guess: 1122, black: 1, white: 0\nguess=1344 white=1 black=0",
        "  1.  1122  1B0W\n  2)  1 3 4 4  0B1W",
        "1 1122 1 0\n2,1344,0,1",
        "- `1122` → ●\n* **1344** ○",
        "1-1-2-2 1-0\n1344 – 0 – 1",
        "1122(1,0)\n((1, 3, 4, 4), (0, 1)),",
        "\x1b[31m1122 1B0W\x1b[0m\n2. \x1b[1m\xa01\xa0\xa03\xa0\xa04\xa0\xa04\xa0\x1b[0m 0B1W",
        "| # | **guess** | white | black |\n|-|:-:|-|-|\n| 1 | `1122` | 0 | 1 |\n|2|1344|1|0|",
        "| 1122 | 1 | 0 |\n| 2 | 1344 | 0B1W |",
        '{"guess":[1,1,2,2],"black":1,"white":0}\n{"white":1,"black":0,"guess":"1344"}',
        '[\n {"guess": 1122, "feedback": {"white": 0, "black": 1}},\n ["1344", [0, 1]]\n]',
        '{"name": "x", "moves": [{"code": [1, 1, 2, 2], "answer": "1B"}, "1344=W"]}',
        '[[1, 1, 2, 2], "1B"]\n[[1, 3, 4, 4], [0, 1]]',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_forms(text, encoding):
    assert rows_in(text, encoding=encoding) == ROWS


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("1127 1B0W\n1344 0B1W", 1),
        ("A title\n112x 1B0W\n1344 0B1W", 2),
        ("1122\n1344 0B1W", 1),
        ("1122,1,0\n#N/A,0,1", 2),
        ("1122 1B0W\n\n1344 2", 3),
        ("guess,black,white\n1122,,1", 2),
        ("1122 1B0W\nthe end", 2),
        ("Guess 1: 1127 -> 1 Black 0 White", 1),
        ("Guess 1: 1122", 1),
        ("I tried 1122 and got 1 black, which is odd", 1),
        ("Anna asked 1122 ●○ then", 1),
        ("| 11x2 | 1 | 0 |", 1),
        ('{"guess": [1, 1, 2, 2], "black": 1,\n1344 0B1W', 2),
        ("1122 1A1B\n1344 1B1W\n1344 2B", 3),
    ],
)
def test_a_bad_row_is_named_and_never_skipped(text, line):
    with pytest.raises(InputError, match=f"line {line}:"):
        rows_in(text)


@pytest.mark.parametrize(
    "text",
    [
        "guess,foo,bar\n1122,1,0",
        "Versuch;weiß;schwarz\n1122;1;0",
        "guess,white,foo\n1122,1,0",
        "guess,foo,black\n1122,1,0",
        "guess,red,black\n1122,1,0",
        "guess,score,foo\n1122,1,0",
        "guess foo bar\n1122 1 0",
        "Each guess has its (white, black)\n1122 (1, 0)",
        "| guess | x | y |\n|-|-|-|\n| 1122 | 1 | 0 |",
        '{"guess": "1122", "foo": 1, "bar": 0}',
    ],
)
def test_counts_under_unknown_names_are_refused(text):
    with pytest.raises(InputError, match="name the columns guess, black and white"):
        rows_in(text)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("My game\n1122 1B\n# 1344 W", "read 1 row; passed over a title and a comment"),
        ("", "no row"),
        ("[]", "no row"),
        ("guess,black,white\n", "no row"),
        ("guess,black,white,mood\n1122,1,0,fine", "another column"),
        ('[{"guess": 1122, "answer": "1B", "mood": null}]', "another key"),
        ('{"guesses": [1122], "answers": ["1B"], "moods": [null]}', "another key"),
    ],
)
def test_what_is_left_out_is_named(text, notice):
    with pytest.warns(GametreeWarning, match=notice):
        rows_in(text)


def test_a_bare_b_follows_its_game(cli):
    game = "assist --variant ab --p 4 --c 10"
    Path("both.txt").write_text("5678 2B\n1234 1A1B\n")
    Path("first.txt").write_text("1234 1A1B\n")
    for done in (
        cli(game, "--history", "both.txt"),
        cli(game, "--history", "first.txt", "--after", "5678=2B"),
        cli(game, "--history", "first.txt", typed="5678\n2B\n"),
        cli(game, typed="1234=1A1B\n5678=2B\n"),
    ):
        assert "168 secrets left" in done.out


@pytest.mark.parametrize(
    ("options", "row", "other"),
    [
        ("--p 4 --c 8", "0011=1B", "--c 6"),
        ("--variant ab --p 3 --symbols 1-7", "123=1B", "--symbols 0-6"),
        ("--p 2 --symbols ❤️💚💙", "❤️💚=1B", "--variant black"),
        ("--p 2 --c 3 --strategy consistent", "01=1B", "--symbols 1-3"),
        ("--p 2 --symbols #*-", "#*=1B", "--p 3"),
    ],
)
def test_a_saved_game_carries_its_board(cli, options, row, other):
    out = cli(f"assist {options}", typed=f"{row}\nsave my game.txt\n").out
    command = through_shell(out.partition("Resume with: gametree ")[2].splitlines()[0])
    resumed = cli("", *command)
    assert resumed.err == "" and resumed.out.split("\n\n")[1].removesuffix("\n") in out
    refused = cli(f"assist {other} --history", "my game.txt")
    assert refused.status == 2 and "my game.txt: the file" in refused.err


def test_what_compute_prints_is_a_history(cli):
    Path("a.json").write_text(cli("compute --p 3 --symbols 1-4 --after 112=1B --json").out)
    assert "1.  112  1B0W" in cli("assist --history a.json --symbols 1-4").out


def test_a_long_history_with_one_wrong_answer(cli):
    game, secret = Game("classic", 4, 6), (2, 5, 2, 1)
    codes = [(n % 6, n // 6 % 6, n // 36 % 6, 0) for n in range(3000)]
    lines = [f"{code} {game.score(code, secret)}" for code in codes]
    Path("long.txt").write_text("\n".join([*lines, "1344 0B0W"]))
    out = cli("assist --history long.txt", typed="undo\n").out
    assert "row 3001: 0B1W, in place of 0B0W" in out and "left: 2521" in out
    assert out.count("\n") < 200


WORDLE = Game("wordle", secrets=["crane", "slate", "trace", "bloat", "guess"])


@pytest.mark.parametrize(
    "text",
    [
        "Wordle 1,234 3/6\n\n⬛⬛🟩⬛🟩 CRANE\n⬜🟨🟩🟨⬜BLAST\n#Wordle https://example.org",
        "Wordle 1.234 X/6*\nCRANE\n⬛️⬛️🟩⬛️🟩\n\nBLAST\n⬛🟨🟩🟨⬛",
        "Daily\n⬛⬛🟩⬛🟩\n⬛🟨🟩🟨⬛\n\n1. crane\n2. ||blast||",
        "crane\nblast\nBBGBG\n.ygy.",
        "BBGBG crane\nbygyb: blast",
        "crane absent absent correct absent correct\nblast absent,present,correct,present,absent",
        '[{"word": "crane", "result": ["absent", "absent", "correct", "absent", "correct"]},\n'
        '{"word": "blast", "result": ["absent", "present", "correct", "present", "absent"]}]',
        "crane bbgbg\nblast :black_large_square::large_yellow_square::green_square:yb",
    ],
)
def test_shared_results(text):
    rows = rows_in(text, WORDLE)
    assert WORDLE.notation.play_text(rows) == "crane=BBGBG, blast=BYGYB"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Wordle 1,234 3/6\n⬛⬛🟩⬛🟩", "line 2: .* has marks, but no word"),
        ("crane\n⬛⬛🟩⬛🟩\nslate", "line 1: "),
        ("crane\n-----\nslate bbbbb", "line 1: "),
        ("crane bbbbb\nWordle 1,235 3/6\nslate bbbbb", "line 2: "),
        ("BLOAT=B....", "line 1: bloat=B.... is ambiguous"),
        ("bloat b----", "ambiguous"),
        ("blobs BxxBx", "ambiguous"),
        ("xenon X....", "ambiguous"),
        ("YACHT=Y....", "If they are marks, write YBBBB"),
        ("crane yY..G", "y and Y may differ"),
    ],
)
def test_marks_in_doubt_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        rows_in(text, WORDLE)


def test_marks_that_only_look_like_letters():
    rows = rows_in("bloat BBBBB\nguess G....\ncrane B....\nbloat B..y.", WORDLE)
    assert [answer for _, answer in rows] == ["BBBBB", "GBBBB", "BBBBB", "BBBYB"]


@pytest.mark.parametrize("header", ["guess,black,white", "Zeile,black,white"])
def test_a_header_is_no_row_of_a_word(header):
    game = Game("classic", secrets=["crane", "guess"])
    assert rows_in(f"{header}\ncrane,0,1", game) == rows_in("crane,white", game)


def test_an_answer_in_our_own_json_need_not_be_text(cli):
    document = cli("compute --p 3 --c 4 --after 001=1B0W --json").json
    document["after"][0]["answer"] = [1, 0]
    assert rows_in(json.dumps(document), Game("classic", 3, 4)) == (((0, 0, 1), "1B0W"),)


LOCK = Game("ab", 3, 10)


@pytest.mark.parametrize(
    "line",
    [
        "Hint 1: Code 291: One digit is right",
        "Hint 1: Code 291 has a lucky digit",
        "Lock 291: two digits are correct but in each other's place",
        "With 2 9 1, one was right",
        "The code 291 is wrong",
        "For 291 we got nothing",
        "Try 1 is 291",
        "Hinweis 1: Zahl 291: eine Ziffer stimmt",
        "291: eine Ziffer stimmt",
    ],
)
def test_a_line_that_tells_of_a_row_is_refused_with_its_code(line):
    with pytest.raises(InputError, match=r"line 2: .*291=1B0W") as caught:
        rows_in(f"A lock\n{line}\n245=1B", LOCK)
    assert "--symbols" not in str(caught.value)


@pytest.mark.parametrize(
    ("game", "text", "line"),
    [
        (LOCK, "With 2911, one digit is right\n245=1B", 1),
        (LOCK, "With 299, one digit is right\n245=1B", 1),
        (LOCK, "We began with 291\nOne digit is right\n245=1B", 1),
        (LOCK, "The 682 lock\n245=1B", 1),
        (LOCK, "245=1B\nThe code 291 was correct", 2),
        (GAME, "I opened with 1122 and got a single red peg\n1344 0B1W", 1),
        (LOCK, "Bei 291 stimmt eine\nBei 245 auch", 1),
        (LOCK, "3\n291 1 0\n245 1 0", 1),
        (LOCK, "1\n291 1 0\n245 1 0", 1),
        (Game("yes-no", 3, 5), "I asked 012 and she said no\n013=yes", 1),
        (WORDLE, "I tried crane and the A was green\nslate BBGBG", 1),
        (WORDLE, "BBGB crane\nslate BBGBG", 1),
        (WORDLE, "BBGBG crne\nslate BBGBG", 1),
        (WORDLE, "__a_e\nslate BBGBG", 1),
    ],
)
def test_other_lines_that_are_no_titles(game, text, line):
    with pytest.raises(InputError, match=f"line {line}:"):
        rows_in(text, game)


@pytest.mark.parametrize(
    "title",
    [
        "A lock",
        "Puzzle 7: The lock",
        "The lock (no digit repeats)",
        "The lock, which everybody gets wrong",
        "The lock\nPut the 3 digits in the right order",
        "# The 682 lock",
    ],
)
def test_a_line_with_no_code_is_a_title(title):
    with pytest.warns(GametreeWarning, match="read 1 row; passed over"):
        assert LOCK.notation.play_text(rows_in(f"{title}\n245=1B", LOCK)) == "245=1B0W"


def test_a_number_in_a_title_is_not_the_answer_no():
    assert rows_in("Puzzle no. 7\n012=yes", Game("yes-no", 3, 5)) == (((0, 1, 2), "yes"),)


@pytest.mark.parametrize(
    "text",
    [
        "2\n291 1 0\n245 0 2",
        "Hint 1: Code 291: One number is correct and well placed\nHint 2: Code 245: 2 misplaced",
        "[[291, 1, 0], [245, 0, 2]]",
        "[[2, 9, 1, 1, 0], [2, 4, 5, 0, 2]]",
        '{"guesses": [291, 245], "results": [[1, 0], "2W"]}',
        '{"guess": [[2, 9, 1], [2, 4, 5]], "cows": [0, 2], "bulls": [1, 0]}',
    ],
)
def test_layouts_of_puzzles(text):
    assert LOCK.notation.play_text(rows_in(text, LOCK)) == "291=1B0W, 245=0B2W"


@pytest.mark.parametrize(
    "text",
    [
        '{"guesses": ["crane"], "results": ["BBGBG"]}',
        '{"word": ["c", "r", "a", "n", "e"], "result": [0, 0, 2, 0, 2]}',
        '[{"guess": "crane", "result": "BBGBG", "correct": false}]',
        "crane\n**G*G",
    ],
)
def test_one_row_of_wordle(text):
    assert WORDLE.notation.play_text(rows_in(text, WORDLE)) == "crane=BBGBG"
