import re
from pathlib import Path

import pytest
from positions import all_codes, follow

from gametree import Game, solve
from gametree.playing import advice
from gametree.playing.advice import Adviser
from gametree.playing.conflicts import conflict_in
from gametree.text.letters import uncolored

ASSIST = "assist --p 4 --symbols 1-6"


@pytest.mark.parametrize("consistent", [False, True])
@pytest.mark.parametrize(
    "game", [Game("classic", 3, 6), Game("black", 4, 3), Game("yes-no", 3, 5)], ids=str
)
def test_every_guarantee_is_kept(game, consistent, patient):
    adviser = Adviser(game, "consistent" if consistent else "any")
    for secret in all_codes(game):
        steps = follow(adviser, secret)
        for asked, step in enumerate(steps):
            assert step.exact and len(steps) - asked <= step.guarantee
            assert step.possible == (step.question in step.secrets)
            assert step.possible or (step.needs_impossible and not consistent)
    assert steps[0].guarantee == solve(game, "consistent" if consistent else "any").value


@pytest.mark.parametrize(
    "game", [Game("classic", 5, 7), Game("classic", 9, 9), Game("black", 70, 3)], ids=str
)
def test_auto_takes_over(game, monkeypatch):
    monkeypatch.setattr(advice, "SECONDS", 0)
    steps = follow(Adviser(game), tuple(peg % 3 for peg in range(game.p)))
    assert steps[0].guarantee is None and len(steps) < 8 + game.p


def test_a_game_with_own_questions(cli, patient):
    done = cli(ASSIST, typed="1122\n1b\n1344=W\nlist\n3526 1,2\n1462 bw\n3632 win\n")
    assert done.status == 0
    assert "1,296 secrets left" in done.out and "within 5 more questions" in done.out
    assert "1 secret left: 3632" in done.out and "Won with question 5" in done.out


def test_a_suggestion_that_cannot_be_the_secret_is_explained(cli, patient):
    line = "assist --p 2 --c 5 --after 01=1B --after 02=1B"
    assert "cannot be the secret" in cli(line).out and "--strategy consistent" in cli(line).out
    assert "cannot be the secret" not in cli(line, "--strategy", "consistent").out


def test_mistakes_lose_nothing(cli):
    out = cli(ASSIST, typed="1122=1B\n3B1W\nnonsense\nfix 9 1B\n1177\nrows\nundo\nundo\n").out
    assert "impossible" in out and "rows 1 to 1" in out and "'7' is not one of" in out
    assert "1.  1122  1B0W" in out and "nothing to undo" in out


def test_a_conflict_is_explained_and_mended(cli):
    typed = "1122=0\n3344=1B\n1111=1B\nsecret 3555\nfix 3 0\n"
    out = cli(ASSIST, typed=typed).out
    assert "rows 1 and 3 conflict" in out and "row 3: 0B0W, in place of 1B0W" in out
    assert "Row 3 was scored wrongly: 1111 gets 0B0W" in out
    assert "secrets left" in out.partition("> fix 3 0")[2]


@pytest.mark.parametrize("game", [Game("classic", 4, 6), Game("classic", 9, 9)], ids=str)
def test_each_correction_mends_the_rows(game):
    rows = [((color,) * game.p, "0B0W") for color in range(game.c)]
    conflict = conflict_in(game, rows)
    assert conflict.rows == list(range(game.c))
    assert conflict.corrections == {place: [game.win] for place in range(game.c)}
    assert conflict_in(game, rows[1:]) is None


def test_a_win_that_contradicts_a_row_names_it(cli):
    assert "Row 1 was scored wrongly" in cli(ASSIST, typed="1122=0\n1234=win\n").out


def test_history_is_resumed_and_never_overwritten(cli):
    Path("game.csv").write_text("guess,black,white\n1122,1,0\n")
    out = cli(ASSIST, "--history", "game.csv", typed="1344=W\nsave game.csv\nsave new.txt\n").out
    assert "256 secrets left" in out and "exists" in out
    assert Path("game.csv").read_text() == "guess,black,white\n1122,1,0\n"
    assert "44 secrets left" in cli(ASSIST, "--history", "new.txt").out


def test_play(cli, patient):
    secret = re.search(r"secret was (\d+)", cli("play --seed 3", typed="quit\n").out)[1]
    done = cli("play --seed 3", typed=f"0000\n9\n{secret}\n")
    assert done.status == 0 and "You won in 2 questions" in done.out
    assert re.search(r"1\. +0000 +\dB0W +1,296 +\d+ +6 +\d{4} +5\n", done.out)


@pytest.mark.parametrize(
    "game", [Game("classic", 3, 4), Game("black", 3, 3), Game("ab", 3, 5)], ids=str
)
def test_the_devil_gives_nothing_away(game, patient):
    adviser, rows = Adviser(game), ()
    while not rows or rows[-1][1] != game.win:
        question = adviser.advise(rows).question
        rows += ((question, adviser.hardest_answer(rows, question)),)
    assert len(rows) == solve(game).value


def test_the_devil_on_the_command_line(cli):
    assert "You won in 3 questions" in cli("play --p 1 --c 3 --devil", typed="2\n0\n1\n").out


def test_a_color_terminal_never_breaks_a_code(cli, monkeypatch):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm-256color", "COLUMNS": "50"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delenv("NO_COLOR", raising=False)
    out = cli(ASSIST, "--after", "1122=1B2W", typed="list\n").out
    lines = uncolored(out.partition("> list\n")[2]).splitlines()[:-1]
    assert "\x1b" in out and [len(re.findall("[1-6]", line)) for line in lines] == [12] * 12


@pytest.mark.parametrize(
    ("symbols", "code"),
    [("RGBW", "R R W W"), ("red,white,blue", "red red white white"), ("🔴⚪🟢", "🔴🔴⚪⚪")],
)
def test_colors_named_like_key_pegs_make_a_question(cli, symbols, code):
    assert "(yours)" in cli("assist --symbols", symbols, typed=code).out


def test_an_own_question_is_told_what_it_costs(cli, patient):
    out = cli(ASSIST, typed="1111\n1122\n").out
    assert "1111 leaves at most 625 secrets" in out and ": 1 more than with the suggestion" in out
    assert "at most 5 questions from here: no more than" in out


def test_the_last_secret_is_the_solution(cli):
    assert "The solution is 10" in cli("assist --p 2 --c 3 --after 01=2W").out


def test_play_has_help_hint_and_undo(cli, patient):
    out = cli("play --seed 3", typed="undo\n0000\n1111\nundo\nundo\n/hint\nquit\n").out
    assert out.count("B counts your pegs") == 1 and "nothing to undo" in out
    assert "question 1> /hint\n1,296 secrets left. Try " in out
    assert "take back the last question" in cli("play", typed="help").out
