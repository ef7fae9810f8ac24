from pathlib import Path

import pandas as pd
import pytest

from gametree import Game, GametreeWarning, InputError, load, save, solve, verify

WORDS = ["añejo", "crane", "guess", "slate"]
pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


def words_in(text, variant="wordle", encoding="utf-8", **more):
    Path("words.txt").write_bytes(text.encode(encoding))
    named = {"encoding": encoding} if encoding == "cp1252" else {}
    game = Game(variant, secrets=Path("words.txt"), **named, **more)
    return list(map(game.text, game.rules.secrets))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "añejo\ncrane\nguess\nslate\n",
        "SLATE \r\n\r\nguess\r\nCrane\r\ncrane\r\nAÑEJO",
        "word\nañejo\ncrane\nguess\nslate",
        "Words\nañejo\ncrane\nguess\nslate",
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
        "word\nañejo\ncrane\nword\nguess\nslate",
        "word,count\nañejo,1\ncrane,2\nword,count\nguess,3\nslate,4\nTotal,10",
        "añejo;1,5\ncrane;2\nguess;3\nslate;4\nSum;10,5",
        "añejo,n/a\ncrane,2\nguess,3\nslate,1\nTotal,6",
        "añejo,1\ncrane,2\nguess,3\nslate,1\ntotal,7",
        "shape,count\nañejo,1\ncrane,2\nguess,3\nslate,4",
        "crane (bird)\nañejo\nguess\nslate",
        "crane # a bird\nañejo\nguess\nslate",
        "guess,12\nañejo,3\ncrane,2\nslate,1",
        "añejo,old\ncrane,bird\nguess,attempt\nslate,stone",
        "añejo,basic\ncrane,basic\nguess,tough\nslate,basic",
        "| word | n |\n|---|--:|\n| añejo | 1 |\n| crane | 2 |\n| guess | 3 |\n| slate | 4 |",
        "añejo\ncrane\n*****\nguess\nslate\n-----",
        "4\nañejo/S\ncrane/DSMG po:noun\nguess\nslate/12,7\tst:slate",
        "export const WORDS = ['añejo', 'crane', 'guess', 'slate'];",
        "// all\nconst words: string[] = [\n 'a\\u00f1ejo', /* 'other', */ 'crane',\n"
        " `guess`, 'slate', // it's [last]\n]\nexport default words",
        "module.exports = Object.freeze(['añejo', 'crane', 'guess', 'slate'])",
        "let all = new Set(['añejo', 'crane', 'guess', 'slate'])",
        "# all\nWORDS = (\n 'añejo', 'crane',  # two\n 'guess', 'slate',\n)",
        "{'añejo', 'crane', 'guess', 'slate'}",
        "['añejo', 'crane', 'guess', 'slate']",
        '["añejo", "crane", "guess", "slate", "*****",]',
        '{"añejo": 1e-6, "crane": 2, "guess": 0, "slate": 3}',
        "COUNTS = {'añejo': 1e-6, 'crane': 2, 'guess': 0, 'slate': None}",
        "const counts = {añejo: 1, crane: 2, guess: 0, slate: 3}",
        '{"size": 4, "words": {"añejo": 1, "crane": 2, "guess": 0, "slate": 3}}',
        '{"1": "añejo", "2": "crane", "3": "guess", "4": "slate"}',
        '[["añejo", 1], ["crane", 2], ["guess", 0], ["slate", 3]]',
        "[" + ",".join(f'{{"id": 1, "word": "{word}", "class": "other"}}' for word in WORDS) + "]",
        "\n".join(f'{{"text": "{word}", "count": 1}}' for word in WORDS),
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
    assert words[1] in Path(f"tree.{ending}").read_text("utf-8")
    assert load(f"tree.{ending}", game) == strategy
    assert solve(game, after=[f"{words[0]}={game.score(*words[:2])}"]).secrets < len(words)


def test_a_dictionary_needs_p():
    text = "cat\ncrane\nslate\nhorses"
    with pytest.raises(InputError, match=r"line 1: 'cat' has 3 pegs.*needs --p"):
        words_in(text)
    with pytest.warns(GametreeWarning, match="passed over 2 words of another length"):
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
        ("var a = ['ab'], b = ['cd']", {}, "several lists, up to line 1"),
        ('{"answers": ["ab"], "guesses": ["cd"]}', {}, "which column has the words"),
        ('{"answers": ["ab"], "guesses": ["cd", "ef"]}', {}, "several lists"),
        ("all = ['ab', ...more]", {}, "no plain list"),
        ("all = ['ab', 'cd'", {}, "never closed"),
        ('[{"a": "ab", "b": "cd"}]', {}, "which column has the words"),
        ("2²\n22", {"symbols": "0-9"}, "has '²', which is no color"),
        ("\u200d", {}, "has no letter"),
        ("a" * 16, {}, "limited to 15 pegs"),
    ],
)
def test_bad_lists(text, more, cause):
    with pytest.raises(InputError, match=cause):
        words_in(text, **more)


@pytest.mark.parametrize(
    ("text", "cause", "settled", "words"),
    [
        ("words\ncrane\nslate", "line 1: .*--skip words", {"skip": "words"}, "crane slate"),
        ("guess\ncrane\nslate", "line 1: .*--no-header", {"no_header": True}, "crane guess slate"),
        ("Texte\nabend\nblume\ncreme", "line 1: ", {"skip": "Texte"}, "abend blume creme"),
        ("crane,basic\nslate,tough", "line 1: .*--names", {"names": 1}, "crane slate"),
        ("crane,often\nslate,8", "line 1: ", {"no_header": True, "names": 1}, "crane slate"),
        ("crane,basic\nslate,tough", "--exact", {"exact": True}, "basic crane slate tough"),
        (
            "crane,15\nslate,8\ntotal,4",
            "line 3: .*no sum",
            {"names": 1, "exact": True},
            "crane slate total",
        ),
        ("crane\nslate\nTotal", "line 3: .*--skip Total", {"skip": "Total"}, "crane slate"),
    ],
)
def test_a_doubt_is_refused_with_what_settles_it(text, cause, settled, words):
    with pytest.raises(InputError, match=cause):
        words_in(text)
    assert words_in(text, **settled) == words.split()


def test_capitals_and_signs_are_letters_as_they_stand():
    assert words_in("crane\nCrane\nParis\ndog's") == ["crane", "dog's", "paris"]


@pytest.mark.parametrize(
    ("words", "encoding"), [(["łąka", "mąka"], "cp1250"), (["사과", "학교"], "cp949")]
)
def test_bytes_that_are_not_utf_8_need_their_encoding(words, encoding):
    Path("words.txt").write_bytes("\n".join(words).encode(encoding))
    with pytest.raises(InputError, match=r"line 1: this is not UTF-8.*--encoding cp1252"):
        Game("wordle", secrets=Path("words.txt"))
    game = Game("wordle", secrets=Path("words.txt"), encoding=encoding)
    assert game == Game("wordle", secrets=words)


def test_a_repeated_header_is_told():
    with pytest.warns(GametreeWarning, match="a repeated header"):
        assert words_in("word,n\nable,1\nword,n\nword,2") == ["able", "word"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", ["CRANE\nSLATE", "Haus\nMaus", "1+2=3\n8/4=2", "**\n*1", "12\n34"])
def test_a_clean_list_gets_no_warning(text):
    assert len(words_in(text)) == 2


@pytest.mark.parametrize(
    "words",
    [
        pd.DataFrame({"word": WORDS}),
        pd.DataFrame(WORDS),
        pd.DataFrame({"count": range(4), "entry": WORDS}),
        pd.DataFrame({"count": range(4)}, index=WORDS),
        pd.DataFrame(WORDS).to_numpy(),
        pd.Series(WORDS),
        pd.Series(range(4), index=WORDS),
        dict.fromkeys(WORDS, 1),
        {"words": WORDS},
        [{"word": word} for word in WORDS],
    ],
    ids=lambda words: type(words).__name__,
)
def test_what_a_program_gives(words):
    assert Game("wordle", secrets=words) == Game("wordle", secrets=WORDS)


def test_a_table_in_doubt():
    with pytest.raises(InputError, match="'aback' may be a word or a header"):
        Game("wordle", secrets=pd.DataFrame({"aback": WORDS}))
    assert Game("wordle", secrets=pd.DataFrame({"aback": WORDS}), no_header=True).size == 5
    with pytest.raises(InputError, match="not clear which column"):
        Game("wordle", secrets=pd.DataFrame({"a": WORDS, "b": WORDS}))
    with pytest.raises(InputError, match="or a Path"):
        Game("wordle", secrets="words.txt")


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


@pytest.mark.parametrize(
    "words",
    [
        {"crane": 15, "slate": 2.5},
        {"words": {"crane": 15, "slate": 2.5}},
        [("crane", 15), ("slate", 2.5)],
        pd.Series({"crane": 15, "slate": 2}),
        pd.DataFrame({"count": [15, 2]}, index=["crane", "slate"]),
        Path("words.json"),
    ],
    ids=["map", "inner map", "pairs", "series", "frame", "file"],
)
def test_frequencies_are_not_dropped_in_silence(words):
    Path("words.json").write_text('{"crane": 15, "slate": 2.5}')
    with pytest.warns(GametreeWarning, match="passed over another column"):
        assert Game("wordle", secrets=words) == Game("wordle", secrets=["crane", "slate"])


def test_a_truth_value_is_no_word():
    with pytest.raises(InputError, match="entry 2: False is neither"):
        Game("wordle", secrets=["crane", False])
