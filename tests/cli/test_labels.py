"""A result says what was computed, and no option is ignored in silence."""

from pathlib import Path

import pytest
from wcwidth import wcswidth

from gametree import Game, GametreeWarning, Node, Tree, load, solve, verify
from gametree.solving.run import Run


@pytest.mark.parametrize("format", ["text", "markdown", "latex", "csv"])
def test_a_table_shows_its_cap(cli, format):
    out = cli(f"table --p 4 --c 6 --objective average --max-questions 5 --format {format}").out
    shown = "\n".join(line for line in out.splitlines() if not line.startswith("%"))
    assert "5626" in shown and "within 5 questions" in shown


def test_the_rows_of_a_position_are_shown(cli):
    result = solve(Game("classic", 4, 6), after=[((0, 0, 1, 1), "1B2W")], max_questions=9)
    assert "1B2W" in repr(result) and "max_questions=9" in repr(result)
    assert "f(4,6) after 0011=1B2W = 4" in cli("cache").out


def test_a_verdict_is_true_only_if_valid():
    game = Game("black", 1, 2)
    assert verify(solve(game).strategy) and not verify(Tree(game, Node((0,))))


def test_a_rule_keeps_to_possible_secrets(cli):
    line = "export --p 4 --c 6 --breaker knuth --strategy consistent -o tree.json"
    done = cli(line, "--objective", "average")
    assert done.status == 0 and verify(load("tree.json")).consistent
    assert "--objective has no effect" in done.err and "--strategy" not in done.err
    assert cli(line, "--max-questions", 6).err == ""


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("export --p 2 --c 3 --construction --threads=2 --no-cache", "--threads, --no-cache have"),
        ("export --p 2 --c 3 --breaker knuth --seed 1", "--seed"),
        ("export --p 2 --c 3 --seed 1", "--seed"),
        ("compute --p 2 --c 3 --no-cache --cache-dir x", "--cache-dir"),
        ("compute --p 2 --c 3 --engine python --cache-dir x", "cache folder is not used"),
        ("compute --p 2 --c 3 --engine python --threads 2", "one thread"),
        ("table --p 2 --c 3 --format latex --json", "--format"),
        ("simulate --p 2 --c 3 --all --breaker knuth --seed 1", "--seed"),
        ("play --p 2 --c 3 --devil --seed 1", "--seed"),
        ("assist --variant wordle", "the game is wordle 4x6"),
        ("play --variant wordle --p 3", "add --secrets FILE"),
    ],
)
def test_an_option_without_effect_gets_a_warning(cli, line, warning):
    done = cli(line)
    assert done.status == 0 and done.err.count("warning") == 1 and warning in done.err


def test_the_engines_check_each_other():
    game = Game("black", 3, 3)
    engines = ("python", "native", "python", "native")
    sources = [solve(game, engine=engine).source for engine in engines]
    assert sources == ["search", "search", "search", "cache"]
    with pytest.warns(GametreeWarning, match="one thread"):
        solve(game, engine="python", threads=2)


def test_an_interrupted_table_marks_what_it_did_not_reach(cli, monkeypatch):
    go = Run.go

    def interrupt_at_three_pegs(run):
        if run.problem.game.p == 3:
            raise KeyboardInterrupt
        return go(run)

    monkeypatch.setattr(Run, "go", interrupt_at_three_pegs)
    done = cli("table --variant ab --p 2-3 --c 2-3")
    assert done.status == 130 and done.out.split()[-6:] == ["2", "2", "3", "3", "-", "?"]
    assert cli("table --variant ab --p 2-3 --c 3 --json").json["unreached"] == [{"p": 3, "c": 3}]


@pytest.mark.parametrize(
    ("more", "promised"),
    [
        ("--time-limit 1", True),
        ("--time-limit 1 --no-cache", False),
        ("--time-limit 1 --cache-dir file/x", False),
        ("--time-limit 0.2 --engine python", False),
        ("--memory-limit 1M", False),
    ],
)
def test_only_a_stored_search_is_said_to_go_on(cli, more, promised):
    Path("file").touch()
    done = cli(f"compute --variant black --p 5 --c 7 {more}")
    assert done.status == 3 and ("goes on from here" in done.err) == promised


def test_the_cap_of_a_static_list(cli):
    line = "compute --variant black --p 2 --c 4 --strategy static --max-questions"
    assert cli(line, 4).out == "b_static(2,4) = 4\n"
    assert "no list of at most 3 questions" in cli(line, 3).out


@pytest.mark.parametrize("symbols", ["🟥🟩🟦", "❤️💚🇳🇴", "赤緑青", "e\u0301ab"])
def test_wide_symbols_keep_a_table_straight(cli, symbols):
    lines = cli(f"rank --p 3 --symbols {symbols}").out.splitlines()[1:]
    assert len(set(map(wcswidth, lines))) == 1 < len(lines)
