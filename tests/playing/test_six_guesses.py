"""`assist` and `review` keep to Wordle's six guesses wherever some strategy can."""

import re
from pathlib import Path

import pytest
from systems import through_shell

from gametree import Game, review, solve

# Each word is far likelier than the next, so the least mean asks them in turn, and takes 8.
WEIGHTS = {f"{letter}ight": 10 ** (8 - place) for place, letter in enumerate("lnmrsftw")}
TRAP = "--variant wordle --weights weights.txt"
GAME = f"{TRAP} --questions more.txt"


@pytest.fixture(autouse=True)
def files(own_folder, patient):
    Path("weights.txt").write_text("".join(f"{word} {n}\n" for word, n in WEIGHTS.items()))
    Path("more.txt").write_text("swift\nfrost\n")


def test_the_advice_keeps_to_them_and_says_so(cli):
    out = cli(f"assist {GAME}").out
    assert "The advice keeps to 6 guesses" in out
    assert "and at most 6. That is proved best within 6 guesses." in out
    lifted = cli(f"assist {GAME} --max-questions none").out
    assert "and at most 8. That is proved best." in lifted and "keeps to" not in lifted


def test_following_it_wins_within_them(cli):
    game = Game("wordle", weights=WEIGHTS, questions=["swift", "frost"])
    for secret in WEIGHTS:
        rows = []
        while not rows or rows[-1][0] != secret:
            out = cli(f"assist {GAME}", *(f"--after={q}={a}" for q, a in rows)).out
            asked = re.search(r"Question \d+: (\w+)", out)[1]
            rows.append((asked, game.score(asked, secret)))
        assert len(rows) <= 6


def test_where_no_strategy_can_the_advice_says_so(cli):
    out = cli(f"assist {TRAP}").out
    assert "No play is sure to win within the limit of 6 guesses" in out
    assert "and at most 8. That is proved best." in out


def test_a_review_keeps_to_them_as_long_as_some_strategy_can(cli):
    game = Game("wordle", weights=WEIGHTS, questions=["swift", "frost"])
    rows = [(word, "BGGGG") for word in list(WEIGHTS)[:6]]
    usual, lifted = review(game, rows), review(game, rows, max_questions=None)
    assert usual[0].best.value == solve(game, objective="average", max_questions=6).value
    assert lifted[0].best.value == solve(game, objective="average").value < usual[0].best.value
    assert [row.asked.status for row in usual[3:]] == ["exact", "infeasible", "exact"]
    assert [row.beyond_limit for row in usual] == [False] * 5 + [True]
    assert usual[5].best == lifted[5].best
    assert review(game, rows, max_questions=6)[5].best.status == "infeasible"

    line = f"review {GAME} " + " ".join(f"--after {word}={marks}" for word, marks in rows)
    out = cli(line).out
    assert "within 6 guesses" in out and "In row 6, no play is sure" in out
    assert cli(f"{line} --json").json["max_questions"] == 6
    assert "within" not in cli(f"{line} --max-questions none").out


def test_other_games_and_commands_have_no_limit(cli):
    assert "keeps to" not in cli("assist --p 2 --c 3").out
    assert cli(f"compute {GAME} --objective average --json").json["max_questions"] is None
    assert "You have" not in cli(f"play {GAME}").out


@pytest.mark.parametrize(
    "options",
    [
        f"{GAME} --max-questions none --objective worst",
        f"{GAME} --from tree.json --max-questions 9",
        "--p 2 --symbols=-+x --first=-+ --then=-x --seed 3",
    ],
)
def test_the_command_to_resume_runs_as_printed(options, cli):
    cli(f"export {GAME} --first swift -o tree.json")
    before, _, saved = cli(f"assist {options}", typed="save -my game\n").out.partition("answer>")
    _, *words = through_shell(re.search("Resume with: (.*)", saved)[1])
    assert cli("", *words).out.partition("answer>")[0] == before
