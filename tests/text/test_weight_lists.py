"""Frequency lists as they are published, and lists of words to exclude."""

import warnings
from fractions import Fraction
from pathlib import Path

import pandas
import pytest

from gametree import Game, InputError

WORDS = ["bat", "cat", "hat"]
USUAL = {"bat": 23135851162, "cat": 20, "hat": 3}


def read(source, **more):
    """The weights by word, and what was said of their file."""
    if isinstance(source, str):
        Path("w.txt").write_bytes(source.encode())
        source = Path("w.txt")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        game = Game("wordle", weights=source, **({"secrets": WORDS} | more))
    found = {game.text(code): game.weights[code] for code in game.rules.secrets}
    return found, "\n".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    "source",
    [
        "bat 23135851162\ncat 20\nhat 3\n",
        "\ufeffword,count\r\nbat,23135851162\r\ncat,20\r\n\r\nhat,3",
        "BAT\t23135851162\nCat\t20\nhat\t3\n",
        "23135851162 bat\n     20 cat\n      3 hat\n",
        '"word";"n"\n"bat";23135851162\n"cat";20\n"hat";3\n',
        "bat 23,135,851,162\ncat 20\nhat 3\n",
        "bat;23.135.851.162\ncat;20\nhat;3\n",
        "Wort,Anzahl\nbat,23135851162\ncat,20\nhat,3\n",
        "bat: 2.3135851162e10\ncat: 20.0\nhat: 3\n",
        '{"bat": 23135851162, "cat": 20, "hat": 3}',
        '[["bat", 23135851162], ["cat", 20], ["hat", 3]]',
        '[{"word": "bat", "n": 23135851162}, {"word": "cat", "n": 20}, {"word": "hat", "n": 3}]',
        "bat ２３１３５８５１１６２\ncat 20\nhat 3\n",
        USUAL,
        list(USUAL.items()),
        pandas.Series(USUAL),
        pandas.DataFrame({"word": list(USUAL), "count": list(USUAL.values())}),
    ],
    ids=lambda source: repr(source)[:30],
)
def test_forms_that_need_no_word(source):
    assert read(source) == (USUAL, "")


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("rank,word,count\n1,bat,23135851162\n2,cat,20\n3,hat,3\n", "another column"),
        ("bat 23135851162\ncat 20\nhat 3\nTotal 23135851185\n", "a row of sums"),
        ("# Counts\nbat 23135851162\ncat 20\nhat 3\n", "a comment"),
        ("| word | n |\n|--|--|\n| bat | 23135851162 |\n| cat | 20 |\n| hat | 3 |", "a rule row"),
        ("bat 23135851162\nthe 99\ncat 20\nhat 3\nit's 1\n", "2 words outside the secrets"),
    ],
)
def test_what_is_passed_over_is_told(source, said):
    assert read(source) == (USUAL, f"w.txt: read 3 weights; passed over {said}")


def test_a_secret_with_no_weight_needs_a_default():
    with pytest.raises(InputError, match=r"for 2 secrets, such as 'cat', 'hat'.*--default-weight"):
        read("bat 5\n")
    assert read("bat 5\n", default_weight=0) == ({"bat": 5, "cat": 0, "hat": 0}, "")
    assert read({"bat": 5}, default_weight=0.5)[0] == {"bat": 50, "cat": 5, "hat": 5}


def test_numbers_that_may_be_ranks_are_weights_if_they_are_called_so():
    ranks, weights = "bat,1\ncat,2\nhat,3\n", {"bat": 1, "cat": 2, "hat": 3}
    for text in (ranks, f"word,rank\n{ranks}", "1. bat\n2. cat\n3. hat\n"):
        with pytest.raises(InputError, match="may be ranks"):
            read(text)
    assert read(f"word,weight\n{ranks}")[0] == read(ranks, exact=True)[0] == weights


def test_codes_beside_counts_are_told_apart_by_a_header_or_a_list():
    codes, text = ["1033", "1039", "1049"], "5000 1033\n2000 1039\n1000 1049\n"
    with pytest.raises(InputError, match="which column has the words"):
        read(text, secrets=None)
    weights = dict(zip(codes, (5000, 2000, 1000), strict=True))
    assert read(text, secrets=codes)[0] == read(f"count code\n{text}", secrets=None)[0] == weights


def test_a_sum_above_the_rows_is_no_secret():
    with pytest.raises(InputError, match="line 1: 'Total' is the sum of the rows below"):
        read("Total 9\ncrane 7\nslate 2\n", secrets=None)


def test_total_is_a_word_in_a_map_unless_it_is_the_sum():
    assert read({"crane": 7, "slate": 2, "total": 4}, secrets=None)[0]["total"] == 4
    with pytest.raises(InputError, match="entry 3: 'total' is the sum of the others"):
        read('{"crane": 7, "slate": 2, "total": 9}', secrets=None)


def test_decimals_are_scaled():
    found, message = read("bat 0.5\ncat 0.25\nhat 1e-3\n")
    assert found == {"bat": 500, "cat": 250, "hat": 1} and "multiplied by 1,000" in message
    assert read("bat;0,5\ncat;0,25\nhat;1\n")[0] == {"bat": 50, "cat": 25, "hat": 100}
    assert read(dict(zip(WORDS, map(Fraction, ["1/3", "1/2", "1/6"]), strict=True)))[0]["bat"] == 2
    found, message = read({"bat": 2 / 3, "cat": 1 / 3, "hat": 1e-40})
    assert found["hat"] == 1 and "rounded, but never to 0" in message
    assert found["bat"] / found["cat"] == pytest.approx(2)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("bat 1\ncat -2\nhat -3\n", "line 2: 'cat' has '-2', which is no number from 0 up"),
        ("bat 1\ncat nan\nhat 3\n", "line 2: 'cat' has 'nan'"),
        ("bat NaN\ncat 2\nhat 3\n", "line 1: 'bat' has 'NaN'"),
        ("word,count\nbat,about 5\ncat,2\nhat,3\n", "line 2: 'bat' has 'about 5'"),
        ("bat;1.200\ncat;34.500\nhat;560\n", "line 1: 1.200 may have decimals or thousands"),
        ("bat 1,234\ncat 2,500\nhat 560\n", "line 1: 1,234 may have decimals or thousands"),
        ("bat 7\ncat 15\nhat 3\nCat 5\n", "line 4: 'Cat' stands twice"),
        ("bat 1\ncat\nhat 3\n", "line 2"),
        ("bat\ncat\n", "line 1: 'bat' is no secret with its number"),
        ("bat 0\ncat 0\nhat 0\n", "no secret has a weight above 0"),
        ("bat,4,7\ncat,9,5\nhat,2,2\n", "which column has the weights"),
        ("bat 1e30\ncat 1\nhat 1\n", "divide them"),
        ("", "w.txt"),
        (5, "weights must be a list, a map or a Path"),
        ({"bat": True, "cat": None, "hat": 1}, "'bat' has True"),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(InputError, match=cause):
        read(source)


def test_without_secrets_or_a_board_its_words_are_the_secrets():
    assert read(USUAL, secrets=None) == (USUAL, "")
    assert Game("wordle", weights=USUAL) != Game("wordle", secrets=WORDS)


def test_excluded_words_may_still_be_asked():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        game = Game("wordle", secrets=WORDS, exclude=["cat", "dog"])
    assert game == Game("wordle", secrets=["bat", "hat"], questions=["cat"])
    board = Game("ab", 2, 3, exclude=["01"])
    assert board.size == 5 and board.rules.may_ask((0, 1)) and not board.rules.may_ask((0, 0))
    assert Game("classic", 2, 3, exclude=[(0, 1)]).size == 8
    table = Game.from_function(
        [*"abc"], [*"abc"], lambda asked, secret: asked < secret, "guess", exclude=["b"]
    )
    assert table.size == 2 and table.score("b", "c") == "True"
    with pytest.raises(InputError, match="excludes every secret"):
        Game("wordle", secrets=WORDS, exclude=WORDS)
