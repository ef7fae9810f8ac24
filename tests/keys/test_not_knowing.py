"""The answer "I don't know" in `assist`."""

from dataclasses import replace
from pathlib import Path
from random import Random

import pytest
from random_keys import MIXES, random_key

from gametree.playing.key_advice import adviser_kind
from gametree.playing.unknown import without

pytestmark = [
    pytest.mark.filterwarnings("ignore::gametree.GametreeWarning"),
    pytest.mark.usefixtures("patient"),
]
BIRDS = (
    "bird,call,swims,flies\nhen,cluck,no,no\nduck,quack,yes,yes\ncrow,caw,no,yes\nowl,hoot,no,yes\n"
)
ASSIST = "assist --table birds.csv"


@pytest.fixture(autouse=True)
def birds(tmp_path):
    (tmp_path / "birds.csv").write_text(BIRDS)


@pytest.mark.parametrize("features", ["", "weights", *MIXES])
def test_the_advice_is_the_best_without_that_question(features):
    for seed in range(6):
        key, objective = random_key(seed, features), ("worst", "average")[seed % 2]
        dropped = Random(seed).choice(key.questions)
        cells = {secret: row | {dropped: "a"} for secret, row in key.cells.items()}
        fewer = replace(key, cells=cells)
        if not (value := fewer.value(objective)):
            continue
        game = key.game()
        advice = without(adviser_kind(game)(game, objective=objective), [dropped]).advise(())
        mass = sum(weight for _, weight in key.after(()))
        reached = advice.mean or advice.cost or advice.guarantee
        assert advice.exact and advice.question != dropped
        assert reached == pytest.approx(value / mass if objective == "average" else value)


@pytest.mark.parametrize("typed", ["?", "I don't know", "I don’t know.", "idk", "/skip"])
def test_the_dialog_goes_on_without_it(cli, typed):
    said = cli(ASSIST, typed=f"{typed}\nno\nyes\n").out
    assert said.count("Question 1:") == 2 and "does without call" in said
    assert "The secret is crow (or owl), found in 2 questions" in said


def test_undo_and_a_later_answer_bring_it_back(cli):
    assert "The secret is owl" in cli(ASSIST, typed="?\nundo\nhoot\n").out
    assert "The secret is owl" in cli(ASSIST, typed="?\nno\ncall=hoot\n").out


def test_a_saved_game_keeps_it(cli):
    cli(ASSIST, typed="?\nno\nsave game.txt\n")
    said = cli("assist --history game.txt").out
    assert "Question 2: " in said and "call" not in said


def test_a_real_answer_comes_first(cli):
    Path("birds.csv").write_text(BIRDS.replace("hoot", "unknown"))
    assert "The secret is owl" in cli(ASSIST, typed="unknown\n").out


def test_a_guess_needs_an_answer(cli):
    said = cli(f"{ASSIST} --ending guess", typed="?\nowl\n?\n").out
    assert "does without call" in said and "may win the game, so it needs an answer" in said


def test_the_plain_protocol_of_the_advice(cli):
    out = cli(f"{ASSIST} --plain --objective worst", typed="?\nno\nyes\n").out
    assert out.splitlines()[0::3] == ["call", "crow or owl"]
