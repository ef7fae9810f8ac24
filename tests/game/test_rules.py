import random

import numpy as np
import pytest
from positions import all_codes, games

from gametree import Game, InputError


@pytest.mark.parametrize(
    ("variant", "question", "secret", "answer"),
    [
        ("classic", (2, 2, 1, 4), (2, 3, 4, 5), "1B1W"),
        ("classic", (0, 0, 1, 1), (1, 1, 0, 0), "0B4W"),
        ("classic", (0, 0, 0, 1), (1, 0, 2, 2), "1B1W"),
        ("black", (0, 0, 0, 1), (1, 0, 2, 2), "1B"),
        ("ab", (0, 1, 2, 3), (0, 2, 1, 5), "1B2W"),
        ("ab-black", (0, 1, 2, 3), (0, 2, 1, 3), "2B"),
        ("yes-no", (0, 1, 2, 3), (0, 2, 1, 3), "yes"),
        ("yes-no", (0, 1, 2, 3), (1, 2, 3, 0), "no"),
        ("yes-no", (0, 1, 2, 3), (0, 1, 2, 3), "win"),
    ],
)
def test_answers(variant, question, secret, answer):
    assert Game(variant, 4, 6).score(question, secret) == answer


@pytest.mark.parametrize("game", games(40), ids=str)
def test_the_three_scorers_agree(game):
    codes, listed = game.codes, all_codes(game)
    assert codes.pegs == listed and game.size == len(listed)
    table = game.feedback.numbers(game.codes.array, game.codes.array)
    for q, question in enumerate(listed):
        assert codes.number(question) == q
        for s, secret in enumerate(listed):
            answer = game.score(question, secret)
            assert codes.answer(q, s) == answer
            assert table[q, s] == game.feedback.number((), answer)
            assert game.notation.answer(answer) == answer


@pytest.mark.parametrize(
    "board", [("classic", 0, 3), ("ab", 4, 3), ("chess", 4, 6), ("black", 2.0, 3), ("ab", True, 3)]
)
def test_bad_games(board):
    with pytest.raises(InputError):
        Game(*board)


def test_scoring_refuses_illegal_codes():
    with pytest.raises(InputError, match="repeats a color"):
        Game("ab", 2, 3).score((1, 1), (0, 1))


@pytest.mark.parametrize("rule", ["blanks", "no_leading_zero"])
def test_a_house_rule_is_true_or_false(rule):
    for value in (True, 1, np.True_, False, 0, None):
        assert getattr(Game("classic", 2, 3, **{rule: value}).rules, rule) is bool(value)
    for value in ("no", "False", [False]):
        with pytest.raises(InputError, match=f"{rule} must be True or False"):
            Game("classic", 2, 3, **{rule: value})


@pytest.mark.parametrize("variant", ["classic", "black", "yes-no", "wordle"])
def test_numpy_splits_a_large_set_as_plain_python_does(variant, monkeypatch):
    game = Game(variant, secrets=["abc", "bca", "cab", "acb", "bad", "dab"])
    codes, questions = game.codes, [(0, 1, 2), (3, 3, 0), (0, -ord("x"), 1)]
    expected = [list(codes.split(question, codes.secrets).items()) for question in questions]
    monkeypatch.setattr("gametree.model.peg_codes._NUMPY_FROM", 1)
    assert [
        list(codes.split(question, codes.secrets).items()) for question in questions
    ] == expected


def test_rows_are_followed_alike_whichever_were_followed_before():
    codes, rng = Game("classic", 3, 3).codes, random.Random(0)
    choices = [(code, answer) for code in [(0, 0, 1), (0, 1, 2)] for answer in ["1B0W", "1B1W"]]
    for _ in range(300):
        rows = rng.choices(choices, k=rng.randrange(4))
        assert codes.fitting(rows) == codes.fitting(rows, among=codes.secrets)
