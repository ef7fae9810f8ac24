"""Which spellings are one letter, and which are two."""

import pickle
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gametree import Game, GametreeWarning, InputError, load, save, secrets, solve

pytestmark = pytest.mark.filterwarnings("ignore:.*(includes|became another)")
TURKISH = "sınır sinir sıcak silah kitap kadın"


def wordle(words, **more):
    return Game("wordle", secrets=words.split(), **more)


def fitting(game, *rows):
    return " ".join(map(game.text, secrets(game, rows)))


def test_a_power_is_no_digit():
    game = wordle("2²+49-2=51 2³+45-2=51 2³+46-2=52 2³+48-2=54")
    assert solve(game, objective="average").value == 8


@pytest.mark.parametrize(
    ("words", "row", "left"),
    [
        ("3²+25-4=30 2³+31-7=32 4²+12-3=25", "3²+25-4=30 YBGYBGBGGB", "2³+31-7=32"),
        ("3²=9 33=9", "3³=9 GBGG", "33=9 3²=9"),
        (TURKISH, "SINIR=GGBBB", "sıcak"),
        (TURKISH, "KİTAP=GGGGG", "kitap"),
        ("SINIR SİNİR KADIN", "sınır=GGGGG", "sınır"),
        ("si\u0307ni\u0307r sınır kitap", "sinir=GGGGG", "sinir"),
        ("Insel İzmir " + "mitte iiiii " * 5, "INSEL=GGGGG", "insel"),
        ("ㅅㅏㄹㅏㅁ ㅂㅏㄹㅏㅁ ㄱㅜㄹㅡㅁ", "ㅂㅏㄹㅏㅁ=BGGGG", "ㅅㅏㄹㅏㅁ"),
        ("사람 바람", "\u1107\u1161\u1105\u1161\u11b7=BG", "사람"),
        ("λόγος σοφία", "ΛΌΓΟΣ=GGGGG", "λόγος"),
        ("λόγος σοφία", "σοφία=BYBBB", "λόγος"),
        ("ΛΟΓΟΣ ΣΟΦΙΑ", "σοφια=YGBBB", "λογος"),
        ("ΛΟΓΟΣ ΣΟΦΙΑ", "λογος=GGGGG", "λογος"),
        ("maße mast", "MAẞE=GGGG", "maße"),
        ("ªb ab", "ªb=BG", "ab"),
        ("ﬁn fn", "ﬁn=GG", "ﬁn"),
        ("crane slate", "ＣＲＡＮＥ＝ＧＧＧＧＧ", "crane"),
        ("crane\u200e slate", "crane=GGGGG", "crane"),
        ("می\u200cرم کتاب", "میرم=GGGG", "می\u200cرم"),
        ("l'eau crane", "l’eau=GGGGG", "l'eau"),
        ("नमस्ते कमरा", "नमस्ते=BGB", "कमरा"),
    ],
)
def test_rows(words, row, left):
    assert fitting(wordle(words), row) == left


@pytest.mark.parametrize(("words", "typed"), [(TURKISH, "KITAP"), ("12 34", "①②")])
def test_another_form_is_taken_only_for_a_listed_word_and_with_a_warning(words, typed):
    game = wordle(words)
    with pytest.warns(GametreeWarning, match="is read as"):
        assert len(secrets(game, [(typed, "win")])) == 1


@pytest.mark.parametrize(
    ("word", "pegs"),
    [("नमस्ते", 3), ("क्षत्रिय", 3), ("जगत्", 3), ("வணக்கம்", 5), ("น้ำตา", 3), ("👨‍👩‍👧🇳🇴👍🏽", 3)],
)
def test_pegs_are_the_same_everywhere(word, pegs):
    assert wordle(word).p == pegs


@pytest.mark.parametrize(
    ("words", "same", "row", "left"),
    [
        ("ácido saúde termo", "aá,uú", "acido=GGGGG", "ácido"),
        ("ácido saúde termo", ["AÁÃ", "uú"], "ÃCIDO=YBBGB", "saúde"),
        ("ácido termo", "aá", "acido=GGGGG", "ácido"),
        ("לבנים מוגדר שולחן", "מם,נן", "לבנים=BBBBY", "מוגדר"),
        ("λόγος σοφία", "σς,οό", "σοφία=YGBBB", "λόγος"),
    ],
)
def test_same_letters(words, same, row, left):
    game = wordle(words, same=same)
    save(solve(game).strategy, "tree.json")
    for copy in (game, load("tree.json").game, pickle.loads(pickle.dumps(game))):
        assert copy == game and fitting(copy, row) == left


def test_same_letters_in_commands(cli):
    Path("words.txt").write_text("sábia\nsabia\nsaúde", "utf-8")
    game = "--variant wordle --secrets words.txt"
    done = cli(f"secrets {game} --same aá,uú")
    assert done.out == "sábia\nsaúde\n" and "'sabia', which is 'sábia'" in done.err
    cli(f"assist {game} --same aá,uú", typed="save game.txt\n")
    assert cli("secrets --history game.txt --after saude=GGGGG").out == "saúde\n"
    cli(f"export {game} --same aá,uú -o tree.json")
    assert cli(f"verify tree.json {game} --same aá,uú").status == 0
    assert cli("verify tree.json --same eé").status == cli(f"verify tree.json {game}").status == 2
    assert "\\u00fa" in cli("export --from tree.json --format html").out


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"same": "a,á"}, "no group"),
        ({"same": "a=á"}, "no group"),
        ({"same": 7}, "no group"),
        ({"same": "aá,áb"}, "two groups"),
        ({"same": "aá", "symbols": "aáb"}, "several symbols"),
        ({"same": "aá", "secrets": None, "p": 2, "c": 2}, "only in a list"),
    ],
)
def test_bad_groups(more, cause):
    with pytest.raises(InputError, match=cause):
        Game("wordle", **{"secrets": ["ab", "áb"]} | more)


@given(st.sets(st.text("aá2²iıσςßㅏㅁ가क=🟥ﬁ", min_size=3, max_size=3), min_size=1, max_size=6))
def test_words_stay_apart_and_are_read_as_printed(words):
    game = Game("wordle", secrets=words)
    assert set(map(game.text, game.rules.secrets)) == words
    for word in words:
        assert fitting(game, (word, "win")) == word
