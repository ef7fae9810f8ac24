"""No command writes over its input, drops an option, or writes what was not asked for."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from positions import GAMETREE
from systems import windows_lacks

from gametree import Game, InputError, rank, solve

FILES = {
    "t.csv": "animal,legs,fur\nhen,2,no\ncat,4,yes\nnewt,4,no\nape,2,yes\n",
    "words.txt": "fight\nlight\nmight\nnight\n",
    "more.txt": "flown\n",
    "weights.txt": "fight 1\nlight 2\nmight 3\nnight 4\n",
    "fight.txt": "fight\n",
    "light.txt": "light\n",
    "game.txt": "flown=BBBBB\n",
}
WORDS = "--variant wordle --secrets words.txt --questions more.txt"
ALL_INPUTS = f"{WORDS} --weights weights.txt --exclude light.txt --exclude fight.txt"


@pytest.fixture(autouse=True)
def files(own_folder):
    for name, text in FILES.items():
        Path(name).write_text(text)


def require_refused(done, name):
    assert (done.status, done.out) == (2, "") and "which is the same file" in done.err
    assert Path(name).read_text() == FILES[name] and not Path("cache").exists()


@pytest.mark.parametrize("name", [name for name in FILES if name != "t.csv"])
@pytest.mark.parametrize("command", ["export --format json -o", "compute --certificate"])
def test_no_input_is_an_output(command, name, cli):
    require_refused(cli(f"{command} {name} {ALL_INPUTS} --history game.txt"), name)


@pytest.mark.parametrize("command", ["export -o", "equilibrium -o", "simulate --plot"])
@pytest.mark.parametrize("way", ["absolute", "home", "roundabout", "hard link"])
def test_another_path_is_the_same_file(command, way, cli, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, os.getcwd())
    os.mkdir("folder")
    os.link("t.csv", "link.svg")
    paths = {"absolute": os.path.abspath("t.csv"), "home": "~/t.csv", "hard link": "link.svg"}
    require_refused(cli(command, paths.get(way, "folder/../t.csv"), "--table", "t.csv"), "t.csv")


@windows_lacks("symbolic links for everyone, and no /dev/stdin")
def test_links_and_redirections(cli):
    os.symlink("t.csv", "link.csv")
    require_refused(cli("export --table t.csv -o link.csv"), "t.csv")
    require_refused(cli("export --table link.csv -o t.csv"), "t.csv")
    with open("t.csv", "r+") as table:
        for options, streams in (
            ("--table /dev/stdin -o t.csv", {"stdin": table}),
            ("--table t.csv", {"stdout": table}),
        ):
            done = subprocess.run([*GAMETREE, "export", *options.split()], **streams)
            assert done.returncode == 2 and Path("t.csv").read_text() == FILES["t.csv"]


def test_a_strategy_file_and_the_cache_are_inputs_too(cli):
    cli("export --p 2 --c 3 -o tree.json")
    before = [Path(name).read_bytes() for name in ("tree.json", "cache/gametree.sqlite")]
    assert cli("export --from tree.json --kind memory-one -o tree.json").status == 2
    assert cli("compute --game tree.json --certificate tree.json").status == 2
    assert cli("export --p 2 --c 3 --format json -o cache/gametree.sqlite").status == 2
    assert before == [Path(name).read_bytes() for name in ("tree.json", "cache/gametree.sqlite")]


def test_a_copy_is_another_file(cli):
    shutil.copy("t.csv", "copy.csv")
    assert cli("export --table t.csv -o copy.csv").status == 0


def test_each_exclusion_counts(cli):
    assert cli(f"secrets {WORDS} --exclude fight.txt --exclude light.txt").out == "might\nnight\n"
    for name in ("hen", "cat"):
        Path(name).write_text(name)
    assert cli("secrets --table t.csv --exclude hen --exclude cat").out == "ape\nnewt\n"
    assert Game.from_table("t.csv", exclude=[Path("hen"), Path("cat")]).size == 2


@pytest.mark.parametrize(
    "line",
    [
        "compute --p 2 --c 3 --first 00 --first 01",
        "compute --p 2 --c 3 --c 4",
        "compute --p 2 --c 3 --max-questions 3 --max-questions none",
        f"compute {WORDS} --secrets more.txt",
        f"compute {WORDS} --questions light.txt",
        f"compute {WORDS} --weights weights.txt --weights more.txt",
        "export --p 2 --c 3 -o a.json --output b.json",
        "cache --cache-dir a --cache-dir b",
    ],
)
def test_any_other_second_value_is_refused(line, cli):
    done = cli(line)
    assert (done.status, done.out) == (2, "") and "is given twice" in done.err


def test_the_same_value_twice_drops_nothing(cli):
    assert cli("compute --p 2 --c 3 --p 2").out == "f(2,3) = 3\n"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--p 4 --c 6 --breaker knuth --max-questions 4", "this strategy takes 5"),
        ("--p 3 --c 3 --breaker halving --strategy consistent", "--strategy consistent"),
        ("--p 2 --c 3 --construction --strategy static", "--strategy static"),
        ("--from knuth.json --max-questions 4", "this strategy takes 5"),
        ("--from knuth.json --strategy memory-one", "--strategy memory-one"),
    ],
)
def test_a_strategy_that_breaks_an_option_is_not_written(options, cause, cli):
    cli("export --p 4 --c 6 --breaker knuth -o knuth.json")
    for output in ("-o out.json", ""):
        done = cli(f"export {options} {output}")
        assert (done.status, done.out) == (1, "") and cause in done.err
    assert not Path("out.json").exists()


@pytest.mark.parametrize(
    "command",
    [
        *("compute", "compute --objective average", "compute --engine python", "export", "assist"),
        *("export --breaker knuth", "export --breaker first", "simulate", "assist --plain"),
    ],
)
@pytest.mark.parametrize(
    "game", [f"{WORDS} --first flown", f"{WORDS} --exclude light.txt --first light"]
)
def test_consistent_refuses_a_first_question_that_is_no_secret(command, game, cli):
    done = cli(f"{command} {game} --strategy consistent")
    assert (done.status, done.out) == (2, "") and "is no secret of the game" in done.err


def test_consistent_refuses_it_in_python_too():
    with pytest.raises(InputError, match="0_ is no secret"):
        solve(Game("classic", 2, 3, blanks=True), "consistent", first="0_")


@pytest.mark.filterwarnings("ignore:the ranking was stopped")
@pytest.mark.parametrize("has_rows", [True, False])
def test_a_stopped_ranking_says_so_in_each_form(has_rows, cli, monkeypatch):
    def press_ctrl_c(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        stage = "ranking.Ranking.place" if has_rows else "engine.Engine.classes"
        patch.setattr(f"gametree.solving.{stage}", press_ctrl_c)
        lines = cli("rank --p 3 --c 4").out.splitlines()
        assert "not complete" in lines[0] and "was stopped" in lines[-1]
        assert (len(lines) > 2) == has_rows
        assert cli("rank --p 3 --c 4 --json").json["complete"] is False
    rows = rank(Game("classic", 5, 8), time_limit=0)
    assert "not complete" in repr(rows) and "not complete" in rows._repr_html_()
    assert "complete" not in cli("rank --p 3 --c 4").out + repr(rank(Game("classic", 3, 4)))
