from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gametree import Game, InputError
from gametree.formats.history import read_history
from gametree.game.answers import parse_answer
from gametree.game.text import code_text, parse_code, parse_row

GAME = Game("classic", 4, 6, symbols="1-6")


@pytest.mark.parametrize(
    ("symbols", "text"),
    [
        *(
            ("1-6", text)
            for text in ("1122", "1 1 2 2", "1,1,2,2", "(1, 1, 2, 2)", " [1;1;2;2] ", "１１２２")
        ),
        *(("RGBYOP", text) for text in ("RRGG", "rrGG", "r r g g", "('R', 'R', 'G', 'G')")),
        *(("red,green,a,b,c,d", text) for text in ("red red GREEN green", "redredgreengreen")),
        ("light blue,blue,a,b,c,d", "light blue, Light Blue, blue, blue"),
        ("A-F", "aabb"),
        ((), "0011"),
    ],
)
def test_codes(symbols, text):
    assert parse_code(Game("classic", 4, 6, symbols=symbols), text) == (0, 0, 1, 1)


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        *(
            (text, "1B2W")
            for text in ("1B2W", "1b 2w", "2W1B", "1,2", "1 2", "BWW", "wbw", "(1, 2)")
        ),
        *((text, "1B2W") for text in ("1A2B", "2B1A", "1B2C", "1 bull, 2 cows", "1 black 2 white")),
        ("2W", "0B2W"),
        ("2B", "2B0W"),
        ("0A2B", "0B2W"),
        ("0", "0B0W"),
        ("win", "4B0W"),
    ],
)
def test_answers(text, answer):
    assert parse_answer(GAME, text) == answer


@pytest.mark.parametrize(
    ("game", "text", "cause"),
    [
        (Game("classic", 4, 6), "1126=1B", "--symbols 1-6"),
        (GAME, "1120=1B", "not one of 1, 2"),
        (GAME, "112=1B", "3 pegs, not 4"),
        (GAME, "1122=3B1W", "no other place"),
        (GAME, "1122=3B2W", "only 4 pegs"),
        (GAME, "1122=2", "ambiguous"),
        (GAME, "1122=12", "ambiguous"),
        (GAME, "1122=1B2B", "no answer"),
        (GAME, "1122=1 2W", "no answer"),
        (Game("classic", 2, 12), "111=1B", "ambiguous"),
        (Game("ab", 4, 10), "1123=1B", "repeats a color"),
        (Game("black", 4, 6), "1123=1B1W", "no white"),
    ],
)
def test_messages(game, text, cause):
    with pytest.raises(InputError, match=cause):
        parse_row(game, text)


@pytest.mark.parametrize("symbols", ["RGBr", "6-1", "a,,b", "a,b\x07", "1-99999999"])
def test_bad_symbols(symbols, cli):
    assert cli("compute --p 2 --symbols", symbols).status == 2


def test_symbols_set_the_colors(cli):
    assert cli("compute --p 4 --symbols RGBYOP --after rrgg=1A2B --json").json["secrets"] == 36
    assert "6 symbols for 5 colors" in cli("compute --p 4 --c 5 --symbols RGBYOP").err


@given(st.text(max_size=20))
def test_any_text_is_read_or_refused(text):
    try:
        question, answer = parse_row(GAME, text)
    except InputError as error:
        assert str(error)
    else:
        assert parse_row(GAME, f"{code_text(GAME, question)}={answer}") == (question, answer)


ROWS = (((0, 0, 1, 1), "1B0W"), ((0, 2, 3, 3), "0B1W"))


@pytest.mark.parametrize(
    "text",
    [
        "1122 1B0W\n1344 0B1W",
        "1122=1B\n\n# a note\n1 3 4 4 -> W\n",
        "1,1,2,2,1,0\n1,3,4,4,0,1\n,,,,,\n",
        "My game, 20 December 2026\n\nguess;black;white\n1122;1;0\n1344;0;1;;\n",
        'sep=,\nQuestion,Answer\n"1,1,2,2","1,0"\n1344,0,1\n',
        "guess\twhite\tblack\n1122\t0\t1\n1344\t1\t0\n",
        'turn,Bulls,Cows,code,notes\n1,1,0,1122,"hm, well"\n2,0,1,1344\n',
        "attempt,white,black\n1122,0,1\n1344,1,0\n",
        "peg 1,peg 2,peg 3,peg 4,A,B\n1,1,2,2,1,0\n1,3,4,4,0,1\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_history_files(text, encoding):
    Path("game.csv").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert read_history(GAME, "game.csv") == ROWS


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
    ],
)
def test_a_bad_row_is_named_and_never_skipped(text, line):
    Path("game.txt").write_text(text)
    with pytest.raises(InputError, match=f"line {line}:"):
        read_history(GAME, "game.txt")
