import math
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from positions import parse_row

from gametree import Game, InputError, breaker, review, secrets, solve
from gametree.notation.rows import AnswerReader, legal_rows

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
    assert Game("classic", 4, 6, symbols=symbols).notation.question(text) == (0, 0, 1, 1)


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        *(
            (text, "1B2W")
            for text in ("1B2W", "1b 2w", "2W1B", "1,2", "1 2", "BWW", "wbw", "(1, 2)")
        ),
        *((text, "1B2W") for text in ("1A2B", "2B1A", "1B2C", "1 bull, 2 cows", "1 black 2 white")),
        *((text, "1B2W") for text in ("1S2B", "1-2", "1.0 2.0", "●○○", "⚫⚪⚪", "B1W2", "1 / 2")),
        *((text, "1B2W") for text in ("1 Bull, 2 Cows.", "white: 2, red: 1", "1 strike 2 balls")),
        ("one exact and two misplaced", "1B2W"),
        ("One number is correct and well placed", "1B0W"),
        ("Two numbers are correct but wrongly placed", "0B2W"),
        ("Nothing is correct", "0B0W"),
        ("2W", "0B2W"),
        ("2B", "2B0W"),
        ("0A2B", "0B2W"),
        ("0", "0B0W"),
        ("win", "4B0W"),
    ],
)
def test_answers(text, answer):
    assert GAME.notation.answer(text) == answer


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
        (GAME, "1122=1.0", "ambiguous"),
        (GAME, "1122=1.5 0", "no answer"),
        (GAME, "1122,-1,0", "no answer"),
        (GAME, "1122=2 correct, 1 in place", "no answer"),
        (GAME, "1,1,2,2,3,1,0", "no answer"),
        (GAME, "1-1-2-2-3 1B", "no answer|5 pegs"),
        (Game("classic", 4, 6), "11,1,0", "leading zeros"),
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
        assert parse_row(GAME, f"{GAME.notation.text(question)}={answer}") == (question, answer)


@pytest.mark.parametrize(
    ("typed", "last"),
    [
        (["2B"], "2B0W"),
        (["1A1B", "2B"], "0B2W"),
        (["1S", "2B"], "0B2W"),
        (["1A1B", "BB"], "0B2W"),
        (["1A1B", "4B"], "0B4W"),
        (["1A1B", "2 black"], "2B0W"),
        (["1A1B", "2B0W"], "2B0W"),
        (["1B1W", "1A1B", "2B"], "0B2W"),
    ],
)
def test_the_game_tells_what_a_bare_b_means(typed, last):
    reader = AnswerReader(GAME.notation)
    assert [reader.read(text) for text in typed][-1] == last


@pytest.mark.parametrize("text", ["10,8=b", "10, 8 b", "10,8: 1 0"])
def test_colors_of_two_digits_are_not_taken_for_counts(text):
    assert parse_row(Game("classic", 2, 12), text) == ((10, 8), "1B0W")


def test_a_bare_b_in_a_program():
    code = (0, 1, 2, 3)
    assert legal_rows(GAME.notation, [(code, "2B"), (code, "1A1B")])[0] == (code, "0B2W")
    with pytest.raises(InputError, match="ambiguous"):
        legal_rows(GAME.notation, [(code, "1A1B"), (code, "1B1W"), (code, "2B")])


def test_a_symbol_is_what_looks_like_one_character():
    game = Game("classic", 3, 4, symbols="❤️💚🇳🇴🩷")
    assert game.notation.question("❤️❤🇳🇴") == (0, 0, 2)
    assert Game("classic", 1, 2, symbols="e\u0301a").symbols == ("e\u0301", "a")


@pytest.mark.parametrize("variant", ["classic", "black", "yes-no", "wordle"])
@pytest.mark.parametrize(
    "value",
    [None, False, True, math.nan, b"", b"w", [None], (0, None), np.array([None]), (), {}],
    ids=repr,
)
def test_a_value_that_only_prints_like_an_answer_is_refused(variant, value):
    game = Game(variant, 3, 4)
    for use in (secrets, review, lambda game, rows: solve(game, after=rows)):
        with pytest.raises(InputError, match=r"row 1: .* is no answer"):
            use(game, [("012", value)])
    player = breaker("first", game)
    next(player)
    with pytest.raises(InputError, match="is no answer"):
        player.send(value)


class Pegs(NamedTuple):
    white: int
    black: int


@pytest.mark.parametrize(
    ("variant", "value", "answer"),
    [
        *(("black", value, "2B") for value in (2, 2.0, np.int64(2))),
        *(("classic", value, "1B2W") for value in ((1, 2), [1, 2], np.array([1, 2]), Pegs(2, 1))),
        ("classic", (np.int64(1), np.int64(2)), "1B2W"),
        ("classic", 0, "0B0W"),
        ("classic", "None", "0B0W"),
        *(("wordle", value, "GYBB") for value in (2100, 2100.0, [2, 1, 0, 0], list("gybb"))),
    ],
)
def test_answers_that_are_not_text(variant, value, answer):
    assert legal_rows(Game(variant, 4, 6).notation, [("0123", value)])[0][1] == answer


WORDLE = Game("wordle", secrets=["stare", "night"])


@pytest.mark.parametrize(
    "text",
    [
        *("stare=*Y***", "stare * y * * *", "*Y*** stare", "2. stare *Y***", "| stare | *Y*** |"),
        *("**stare** *Y***", "stare **BYBBB**", "stare=wywww", "Guess 1: STARE WYWWW"),
    ],
)
def test_a_star_or_a_w_is_a_letter_that_is_absent(text):
    assert parse_row(WORDLE, text)[1] == "BYBBB"


@pytest.mark.parametrize("marks", ["gw---", "bwbbb", "*y..*", "*w***", "210.0"])
def test_marks_of_two_notations_are_refused(marks):
    with pytest.raises(InputError, match="is no answer"):
        parse_row(WORDLE, f"stare={marks}")


def test_a_color_called_w_is_no_mark():
    game = Game("wordle", 4, 4, symbols="GYBW")
    assert parse_row(game, "GYBB WWGG") == ((3, 3, 0, 0), "GYBB")


@pytest.mark.parametrize(
    "text", ["012=1A2B", "0,1,2,1,2", "0-1-2 1-2", "Guess 3: 012 -> 1 black, 2 white"]
)
def test_rows_of_bulls_and_cows(text):
    assert parse_row(Game("ab", 3, 9), text) == ((0, 1, 2), "1B2W")
