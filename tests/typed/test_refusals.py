"""Each refusal names its place and shows a form, which the product then takes."""

import ast
import re
from pathlib import Path
from typing import NamedTuple

import pytest
from positions import parse_row

from gametree import Game, InputError, secrets
from gametree.model.variants import VARIANTS

WORDS = "fight light might night stare stone"
WORDLE = "--variant wordle --secrets words.txt"


class Kind(NamedTuple):
    options: str
    code: str
    answer: str
    impossible: str


KINDS = {
    "digits": Kind("--p 3 --c 4", "001", "1B0W", "2B1W"),
    "symbols": Kind("--p 3 --symbols RGBY", "RRG", "1B0W", "2B1W"),
    "names": Kind("--p 2 --symbols red,green,blue", "red green", "1B0W", "1B1W"),
    "ab": Kind("--variant ab --p 3 --c 5 --no-leading-zero", "123", "1B1W", "2B1W"),
    "permutations": Kind("--variant ab --p 3 --c 3", "012", "1B2W", "1B0W"),
    "black": Kind("--variant black --p 3 --c 3", "001", "1B", "1B1W"),
    "yes-no": Kind("--variant yes-no --p 3 --c 4", "012", "yes", "2B"),
    "wordle": Kind(WORDLE, "stare", "BYBBB", "GGGGY"),
    "words with pegs": Kind("--variant classic --secrets words.txt", "stare", "0B1W", "4B1W"),
}
each_kind = pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
BAD_ROWS = [
    *("{code}", "{code}=", "{code}=perhaps", "{code}={impossible}", "{code}9x={answer}"),
    *("={answer}", "Hint 1: Code {code}: One of them is right", "Try 1 is {code}"),
]


@pytest.fixture(autouse=True)
def word_list(own_folder):
    Path("words.txt").write_text(WORDS.replace(" ", "\n"))


def filled(text, kind):
    for name, value in kind._asdict().items():
        text = text.replace(f"{{{name}}}", value)
    return text


def shown(message):
    """The last example in a message."""
    example = message.strip().rpartition(" as in ")[2]
    return re.split(r" for [0-9]+ in place|\. A note", example)[0]


def refusal(done, place):
    assert done.status == 2 and f"error: {place}" in done.err and "--symbols" not in done.err
    return done.err


def from_file(cli, kind, text):
    Path("game.txt").write_text(text)
    return cli(f"secrets {kind.options} --history game.txt")


def is_taken(done):
    return done.status == 0 and "no row" not in done.err


@each_kind
@pytest.mark.parametrize("row", BAD_ROWS)
def test_after(cli, kind, row):
    command, row = f"secrets {kind.options} --after", filled(row, kind)
    message = refusal(cli(command, row), f"--after '{row[:20]}")
    assert is_taken(cli(command, shown(message)))


@each_kind
@pytest.mark.parametrize("row", BAD_ROWS)
def test_a_line_of_text(cli, kind, row):
    good, bad = f"{kind.code}={kind.answer}", filled(row, kind)
    message = refusal(from_file(cli, kind, f"{good}\n\n{bad}"), "game.txt, line 3: ")
    assert is_taken(from_file(cli, kind, shown(message)))
    assert "'# '" in message and from_file(cli, kind, f"{good}\n# {bad}").status == 0


@each_kind
@pytest.mark.parametrize(
    "table",
    [
        "guess,answer\n{code},perhaps",
        "answer;guess\n;{code}",
        "answer\tguess\n{answer}\t{code}9x",
        "| # | result | guess |\n| 1 | {impossible} | {code} |",
        "guess,white,black\n{code},x,1",
        "guess,black,white\n{code},9,9",
        "guess,answer,result\n{code},{answer},{answer}",
        "guess,red,black\n{code},1,0",
        "answer,guess\n{answer},{code},more",
    ],
)
def test_a_row_of_a_table(cli, kind, table):
    message = refusal(from_file(cli, kind, filled(table, kind)), "game.txt, line 2: ")
    other = re.search(r"Under the header (\S+), ", message)
    header = other[1] if other else table.partition("\n")[0]
    assert is_taken(from_file(cli, kind, f"{header}\n{shown(message)}"))


@each_kind
@pytest.mark.parametrize(
    ("text", "place"),
    [
        ('[["{code}", "{answer}"], ["{code}", null]]', ", entry 2"),
        ('[["{code}", [null]]]', ", entry 1"),
        ('[["{code}", 0, null]]', ", entry 1"),
        ('[["{code}", false]]', ", entry 1"),
        ('[["{code}", NaN]]', ", entry 1"),
        ('[[false, "{answer}"]]', ", entry 1"),
        ('[{"guess": "{code}", "answer": null}]', ", entry 1"),
        ('[{"guess": "{code}", "answer": "{impossible}"}]', ", entry 1"),
        ('[{"foo": "{code}", "bar": "{answer}"}]', ", entry 1"),
        ('["{code}"]', ", entry 1"),
        ('My game\n[{"guess": "{code}", "answer": "{answer}"}]', ", line 2"),
        ('{"guesses": ["{code}", "{code}"], "results": ["{answer}", "perhaps"]}', ", entry 2"),
        ('{"guess": "{code}", "answer": "{answer}"}\n{"guess": "{code}"}', ", entry 2"),
    ],
)
def test_json(cli, kind, text, place):
    message = refusal(from_file(cli, kind, filled(text, kind)), f"game.txt{place}")
    assert is_taken(from_file(cli, kind, shown(message)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            '{"guesses": ["001", "002"], "results": ["1B"]}',
            ": it holds several lists, which differ",
        ),
        ('{"guess": "001", "answer": "1B"}\n{"guess": ', ", line 2: this is not valid JSON"),
    ],
)
def test_json_that_holds_no_rows(cli, text, cause):
    refusal(from_file(cli, KINDS["digits"], text), f"game.txt{cause}")


@each_kind
@pytest.mark.parametrize(
    "line",
    [
        *("perhaps", "{impossible}", "{code}=perhaps", "{code}9x", "ask", "ask 9x", "secret 9x"),
        *("fix", "fix 1 perhaps", "fix 7 {answer}", "fix 1 {code}={impossible}"),
    ],
)
def test_assist(cli, kind, line):
    command = f"assist {kind.options} --after", f"{kind.code}={kind.answer}"
    advice = r"\. Type (?:an answer such as (.+), a row such as (.+), or help|.+, as in (.+)\.)"
    found = re.search(advice, cli(*command, typed=filled(line, kind)).out)
    for form in filter(None, found.groups()):
        assert not re.search(advice, cli(*command, typed=form).out)


def test_assist_shows_fix_while_the_rows_conflict(cli):
    out = cli("assist --p 2 --c 3 --after 00=0 --after 00=1B", typed="1B\n").out
    assert "Mend the rows first" in out and "as in fix 2 " in out


@each_kind
def test_assist_for_programs(cli, kind):
    command = f"assist {kind.options} --plain"
    message = refusal(cli(command, typed="perhaps\n"), "answer 1, to ")
    assert "answer 1" not in cli(command, typed=shown(message)).err


@each_kind
def test_play(cli, kind):
    command = f"play {kind.options} --seed 1 --max-questions 1"
    code = re.search("such as (.+), or help", cli(command, typed="9x\n").out)[1]
    assert re.search("You (won|have used)", cli(command, typed=code).out)


def test_play_shows_a_word_that_hard_mode_allows(cli):
    out = cli(f"play {WORDLE} --strategy hard --seed 1", typed="stone\n9x\n").out
    assert "such as stone" in out


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("row", [("012", None), ("01", "win"), "012", 7])
def test_a_row_from_a_program(variant, row):
    game = Game(variant, 3, 4)
    with pytest.raises(InputError, match=r"^row 2: ") as caught:
        secrets(game, [("012", "win"), row])
    form = shown(str(caught.value))
    assert secrets(game, [form if isinstance(row, str) else ast.literal_eval(form)])


@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize(("p", "c"), [(1, 1), (1, 2), (2, 2), (2, 3), (3, 3), (4, 5), (2, 12)])
@pytest.mark.parametrize("no_leading_zero", [False, True])
def test_examples_are_valid_on_any_board(variant, p, c, no_leading_zero):
    game = Game(variant, p, c, no_leading_zero=no_leading_zero and c > 1)
    question, answer = game.notation.example_row()
    assert game.notation.answer(game.notation.example_answer()) == game.notation.example_answer()
    assert parse_row(game, f"{game.notation.text(question)}={answer}") == (question, answer)
    assert secrets(game, [(question, answer)])


@pytest.mark.parametrize(
    ("row", "form"),
    [("??ght=BBGGG", "__ght=BBGGG"), ("..ght ..ggg", "__ght=BBGGG"), ("__ght", "__ght=BBGGG")],
)
def test_letters_that_are_not_known(cli, row, form):
    message = refusal(cli(f"secrets {WORDLE} --after", row), "--after")
    assert "add --blanks" in message and shown(message) == form
    done = cli(f"secrets {WORDLE} --blanks --after", form)
    assert done.out.split() == ["fight", "light", "might", "night"]
    assert "--blanks" in cli(f"assist {WORDLE}", typed=row).out


@pytest.mark.parametrize(
    ("options", "row", "advice", "given"),
    [
        ("--p 4 --c 6", "1126=1B", "--symbols 1-6", True),
        ("--p 4 --c 6", "0126=1B", "--symbols", False),
        ("--p 4 --c 6", "RGBY=1B", "--symbols", True),
        ("--p 4 --c 6", "Total=1B", "--symbols", False),
        ("--p 4 --c 6", "1,1,2=1B", "leading zeros", False),
        (WORDLE, "BBGGG stre", "'stre' is not a valid guess", True),
        (WORDLE, "stare=*Y..*", "--blanks", False),
        (WORDLE, "stare=*Y..*", "'*Y..*' is no answer", True),
    ],
)
def test_advice_is_given_only_where_it_helps(cli, options, row, advice, given):
    done = cli(f"secrets {options} --after", row)
    assert done.status == 2 and (advice in done.err) == given
