"""A list makes the same game, whichever Unicode this Python knows."""

import unicodedata

import pytest

from gametree import Game
from gametree.text.unicode import category

NUKTA = "\u0c3c"  # Telugu's came with Unicode 14.


def test_a_later_mark_is_no_peg():
    game = Game("wordle", secrets=[f"జ{NUKTA}మాన", f"ఫ{NUKTA}సల"])
    assert game.p == 3 and f"జ{NUKTA}" in game.symbols


@pytest.mark.parametrize(
    "words",
    [
        ["\U00010570", "\U00010597"],  # a capital of Unicode 14, and its small letter
        ["\U000105c9", "\U000105d2\u0307"],  # two forms of a letter of Unicode 16
    ],
)
@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_later_letters_keep_their_case_and_form(words):
    assert Game("wordle", secrets=words).size == 2


def test_the_marks_are_those_of_this_python():
    is_listed = int(unicodedata.unidata_version.partition(".")[0]) <= 17
    for char in map(chr, range(0x20000 if is_listed else 0x800)):
        if (own := unicodedata.category(char)) != "Cn":
            assert (category(char) == "M") == (own[0] == "M"), ascii(char)
