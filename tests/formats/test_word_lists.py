from pathlib import Path

import pytest

from gametree import Game, GametreeWarning, InputError, load, save, solve, verify
from gametree.formats.word_list import read_words

WORDS = ["añejo", "crane", "guess", "slate"]
pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


def words_in(text, variant="wordle", encoding="utf-8", **more):
    Path("words.txt").write_bytes(text.encode(encoding))
    game = Game(variant, secrets=read_words("words.txt"), **more)
    return list(map(game.text, game.secrets))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "añejo\ncrane\nguess\nslate\n",
        "guess\r\n\r\nSLATE \r\nCrane\r\ncrane\r\nAÑEJO",
        "word\nañejo\ncrane\nguess\nslate",
        "words\nañejo\ncrane\nguess\nslate",
        "My favorite words\n# of five letters\nañejo\ncrane\nguess\nslate",
        '["añejo", "crane",\n "guess", "slate"]',
        '{"words": ["añejo", "crane", "guess", "slate"]}',
        "añejo,crane, guess,slate",
        "'añejo', 'crane',\n'guess', 'slate'",
        "añejo crane guess slate",
        '"añejo"\n"crane"\n"guess"\n"slate"',
        "word;frequency\nañejo;0,5\ncrane;12\nguess;1e3\nslate;7",
        "A table\n,word,remark\n1,añejo,old\n2,crane,a bird\n3,guess\n,slate,n/a",
        '```json\n["añejo", "crane", "guess", "slate"]\n```',
        "a ñ e j o\nc,r,a,n,e\ng u e s s\ns l a t e",
    ],
)
def test_forms(text, encoding):
    assert words_in(text, encoding=encoding) == WORDS


def test_both_forms_of_an_accent_are_one_letter():
    assert words_in("an\u0303ejo\nañejo\ncrane\nguess\nslate") == WORDS


@pytest.mark.parametrize(
    "words", [["0012", "0340"], ["1+2=3", "3-1=2", "8/4=2"], ["mast", "maße"], ["=1", "a."]]
)
@pytest.mark.parametrize("ending", ["json", "csv"])
def test_words_stay_text(words, ending):
    assert words_in("\n".join(words)) == words
    game = Game("wordle", secrets=words)
    strategy = solve(game).strategy
    save(strategy, f"tree.{ending}")
    assert words[1] in Path(f"tree.{ending}").read_text()
    assert load(f"tree.{ending}", game) == strategy
    assert solve(game, after=[f"{words[0]}={game.score(*words[:2])}"]).secrets < len(words)


def test_a_dictionary_needs_p():
    text = "cat\ncrane\nslate\nhorses"
    with pytest.raises(InputError, match=r"line 1: 'cat' has 3 pegs.*needs --p"):
        words_in(text)
    with pytest.warns(GametreeWarning, match="left out 2 words"):
        assert words_in(text, p=5) == ["crane", "slate"]


@pytest.mark.parametrize(
    ("text", "more", "cause"),
    [
        ("\n\n", {}, "the list is empty"),
        ("crane\n\nguess", {"variant": "ab"}, "line 3: 'guess' can be no secret: it repeats"),
        ("012\n017", {"symbols": "0-5"}, "line 2: '017' has '7'"),
        ("ab\na_", {"blanks": True}, "line 2: 'a_' can be no secret"),
        ("123\n456\n12", {}, "leading zeros"),
        ("crane", {"p": 4}, "no word has 4 pegs"),
        ('["ab", null]', {}, "entry 2"),
        ("a" * 16, {}, "limited to 15 pegs"),
    ],
)
def test_bad_lists(text, more, cause):
    with pytest.raises(InputError, match=cause):
        words_in(text, **more)


TREE = """\
ab BB1 cc GG2
   GB1 aa GG2
          GB2 ac GG3
   GG1
"""


def test_the_indented_layout(cli):
    Path("a.tree").write_text(TREE)
    assert verify(load("a.tree")).total == 8
    Path("words.txt").write_text("aa ab ac cc ca")
    done = cli("verify a.tree --variant wordle --secrets words.txt")
    assert done.status == 1 and "secret: ca" in done.out
    Path("a.tree").write_text(TREE.replace("GB2", "GB4"))
    assert "line 3: 'GB4' is out of place" in cli("verify a.tree").err
