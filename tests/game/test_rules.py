import pytest
from positions import all_codes, games

from gametree import Game, InputError
from gametree.game import arrays
from gametree.game.codes import codes_of
from gametree.game.rules import answer_fault, answer_pegs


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
    codes, listed = codes_of(game), all_codes(game)
    assert codes.pegs == listed and game.size == len(listed)
    table = arrays.answers(game, arrays.all_questions(game), arrays.all_questions(game))
    for q, question in enumerate(listed):
        assert codes.number(question) == q
        for s, secret in enumerate(listed):
            answer = game.score(question, secret)
            pegs = (game.p, 0) if q == s else answer_pegs(answer)
            assert codes.answer(q, s) == answer
            assert table[q, s] == arrays.answer_number(game, answer)
            assert game.variant in ("yes-no", "wordle") or answer_fault(game, *pegs) is None


@pytest.mark.parametrize(
    "board", [("classic", 0, 3), ("ab", 4, 3), ("chess", 4, 6), ("black", 2.0, 3), ("ab", True, 3)]
)
def test_bad_games(board):
    with pytest.raises(InputError):
        Game(*board)


def test_scoring_refuses_illegal_codes():
    with pytest.raises(InputError, match="repeats a color"):
        Game("ab", 2, 3).score((1, 1), (0, 1))
