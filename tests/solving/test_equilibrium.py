"""Both sides of an equilibrium, each checked by other means than its own."""

import itertools
import json
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import highspy
import pytest
from brute_force import BruteForce
from positions import families
from tables import random_table, table_of_game

from gametree import Game, GametreeWarning, InputError, equilibrium, load, save, solve, verify
from gametree.strategy.replay import replay
from gametree.strategy.shuffle import Shuffle, shuffle_for

BOARDS = [
    Game("classic", 3, 3),
    Game("black", 2, 4),
    Game("ab", 3, 4),
    Game("yes-no", 2, 4),
    Game("wordle", 3, 3),
    Game("jotto", 3, 3),
    Game("classic", 2, 3, blanks=True),
    Game("ab", 2, 5, no_leading_zero=True),
    Game("black", 2, 3, secrets=["00", "01", "02", "10", "21"]),
]


def lengths(tree):
    return {turn.question: turn.asked for turn in replay(tree) if turn.wins}


@pytest.mark.parametrize(
    ("p", "c", "value"), [(2, 3, "29/12"), (3, 3, "73/27"), (3, 4, "219/68"), (4, 6, "5600/1290")]
)
def test_known_values(p, c, value):
    found = equilibrium(Game("classic", p, c))
    assert found.value == found.lower == verify(found.codebreaker).guarantee == Fraction(value)
    assert sum(found.codemaker.values()) == 1 and found.stopped is None


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
@pytest.mark.parametrize("ending", ["guess", "identify"])
def test_random_tables(ending):
    for seed in range(25):
        table = random_table(seed, ending, 10)
        found = equilibrium(Game.from_table(table, ending), engine=("native", "python")[seed % 2])
        assert BruteForce(table, ending, False, found.codemaker).value("average") == found.value
        for secret in table:
            means = (
                chance * lengths(tree)[secret] for chance, tree in found.codebreaker.strategies
            )
            assert sum(means) <= found.value


@pytest.mark.parametrize("game", BOARDS, ids=str)
@pytest.mark.parametrize("strategy", ["any", "consistent"])
def test_boards_and_the_same_games_as_tables_with_no_symmetry(game, strategy):
    found, table = equilibrium(game, strategy), table_of_game(game)
    chances = {game.text(secret): chance for secret, chance in found.codemaker.items()}
    assert BruteForce(table, "guess", strategy != "any", chances).value("average") == found.value
    assert equilibrium(Game.from_table(table, "guess"), strategy).value == found.value
    assert verify(found.codebreaker).consistent or strategy == "any"


@pytest.mark.parametrize("game", [BOARDS[n] for n in (0, 1, 4, 7)], ids=str)
def test_drawn_strategies_are_valid_and_favor_no_secret(game):
    found, totals, draws = equilibrium(game), Counter(), 400
    for seed in range(draws):
        totals.update(lengths(found.codebreaker.draw(seed)))
    assert len(totals) == game.size and max(totals.values()) / draws < found.value + 0.2


def test_hard_mode_and_a_limit():
    game = families(3, 14, 3, "abcdefghi", (20,))
    found, worst = equilibrium(game, "hard"), solve(game, "hard").value
    assert verify(found.codebreaker).hard and verify(found.codebreaker.draw(1)).hard
    limited = equilibrium(game, "hard", max_questions=worst)
    assert limited.value >= found.value and verify(limited.codebreaker).worst == worst
    none = equilibrium(game, "hard", max_questions=worst - 1)
    assert (none.status, none.codebreaker, none.stopped) == ("infeasible", None, None)


def test_many_classes_stop_with_bounds():
    game = families(0, 400)
    found = equilibrium(game, time_limit=1)
    assert (found.status, found.stopped, found.value) == ("bounds", "time limit", None)
    assert found.lower < found.upper == verify(found.codebreaker).guarantee
    assert equilibrium(game, time_limit=0).status == "bounds"


def test_weights_are_set_aside_with_a_warning():
    game = Game("black", 1, 2, weights={"0": 9, "1": 1})
    with pytest.warns(GametreeWarning, match="codemaker chooses them"):
        assert equilibrium(game).value == Fraction(3, 2)


def test_the_command_and_its_file(cli):
    done = cli("equilibrium --p 2 --c 3 --json -o mix.json").json
    assert (done["value"], done["codemaker"]["00"], done["codemaker"]["12"]) == (
        "29/12",
        "1/6",
        "1/12",
    )
    assert done["codebreaker"] == json.loads(Path("mix.json").read_text())
    assert cli("verify mix.json --json").json["guarantee"] == "29/12"
    assert "more than 29/12 = 2.4167 questions on average" in cli("verify mix.json").out
    assert "holds a mix" in cli("export --from mix.json --seed 3 -o tree.json").err
    assert verify(load("tree.json"))
    assert cli("equilibrium --p 2 --c 3 --max-questions 2").status == 1
    stopped = cli("equilibrium --p 5 --c 8 --time-limit 0.5 -o mix.json")
    assert stopped.status == 3 and "is left as it was" in stopped.err
    assert load("mix.json").game == Game("classic", 2, 3)
    with pytest.raises(InputError, match="written whole"):
        save(load("mix.json"), "mix.svg", "svg")


def test_no_false_mix_is_accepted():
    mix = equilibrium(Game("ab", 2, 5, no_leading_zero=True)).codebreaker
    (chance, tree), *others = mix.strategies
    assert "sum to 1" in verify(replace(mix, strategies=((chance / 2, tree), *others))).reason
    for shuffle in (
        Shuffle(pegs=((0, 1),)),
        Shuffle(colors=((0, 1),)),
        Shuffle(colors=((1, 2),), by_peg=True),
        Shuffle(colors=((1, 2), (2, 3))),
        Shuffle(colors=((1, 9),)),
        Shuffle(pegs=((),)),
    ):
        assert "does not keep the game" in verify(replace(mix, _shuffle=shuffle)).reason
    assert verify(replace(mix, _shuffle=Shuffle())).guarantee > verify(mix).guarantee


def test_classes():
    for game, count in ((Game("classic", 4, 6), 5), (Game("black", 3, 3), 1), (BOARDS[7], 2)):
        classes = shuffle_for(game).classes(game)
        assert len(classes) == count
        assert sorted(code for members in classes for code in members) == list(
            game.codes.each_secret()
        )


def solved_by_highs(threads):
    program = highspy.Highs()
    program.silent()
    program.setOptionValue("threads", threads)
    program.addVar(0, 1)
    return program.run() == highspy.HighsStatus.kOk


def test_the_program_around_us_may_use_highs_with_other_threads():
    highspy.Highs.resetGlobalScheduler(True)
    assert solved_by_highs(2)
    assert equilibrium(Game("classic", 2, 3)).value == Fraction(29, 12)
    assert solved_by_highs(3)


@pytest.mark.parametrize("successes", [0, 1])
@pytest.mark.parametrize(
    ("call", "failure", "said"),
    [
        ("run", highspy.HighsStatus.kError, "solve the linear program"),
        ("getModelStatus", highspy.HighsModelStatus.kIterationLimit, "Iteration limit"),
        ("addRow", highspy.HighsStatus.kError, "add a row"),
    ],
)
def test_a_failure_of_highs_is_named(call, failure, said, successes, cli, monkeypatch):
    real, calls = getattr(highspy.Highs, call), itertools.count()
    monkeypatch.setattr(
        highspy.Highs, call, lambda *given: real(*given) if next(calls) < successes else failure
    )
    done = cli("equilibrium --p 3 --c 4 --json")
    assert done.status == 3 and "failure of HiGHS" in done.err and said in done.json["stopped"]
    assert Fraction(done.json["lower"]) <= Fraction(219, 68) <= Fraction(done.json["upper"] or 9)


def test_a_mix_with_huge_denominators_is_refused(cli):
    cli("equilibrium --p 2 --c 2 -o mix.json")
    mix = json.loads(Path("mix.json").read_text())
    tree = mix["strategies"][0]
    for chances in ([f"1/{10**3000 + n}" for n in range(500)], ["1/" + "7" * 4001]):
        strategies = [tree | {"chance": chance} for chance in chances]
        Path("huge.json").write_text(json.dumps(mix | {"strategies": strategies}))
        for line in ("verify huge.json", "export --from huge.json"):
            done = cli(line)
            assert done.status == 2 and "4,000 digits" in done.err
