"""A peg is what a reader takes for one letter, whichever Unicode this Python knows."""

import pytest

from gametree import Game

NUKTA = "\u0c3c"  # Telugu's came with Unicode 14.


def test_a_later_mark_is_no_peg():
    game = Game("wordle", secrets=[f"జ{NUKTA}మాన", f"ఫ{NUKTA}సల"])
    assert game.p == 3 and f"జ{NUKTA}" in game.symbols


@pytest.mark.parametrize("word", ["नमस्ते", "한국어", "👩‍👩‍👧🇸🇪👍🏽", "an\u0303o"])
def test_three_letters(word):
    assert Game("wordle", secrets=[word]).p == 3
