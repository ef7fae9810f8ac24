import itertools
import json
import time
import tracemalloc
from pathlib import Path
from types import SimpleNamespace

import pytest
from positions import GAMETREE, has_a_strategy, solve_until
from systems import Interruptible

from gametree import Game, GametreeWarning, InputError, equilibrium, solve, verify
from gametree.model.feedback import Count
from gametree.native import core
from gametree.solving import limits
from gametree.solving.run import Run

ENDLESS = Game("black", 5, 7)


def test_a_time_limit_gives_bounds():
    result = solve(ENDLESS, time_limit=0.3)
    assert (result.status, result.value, result.stopped) == ("bounds", None, "time limit")


def test_the_python_engine_stops_too():
    assert solve(ENDLESS, time_limit=0.1, engine="python").stopped == "time limit"


def test_too_little_memory_gives_bounds(cli):
    done = cli("compute --p 6 --c 8 --memory-limit 64M --json")
    assert done.status == 3
    assert (done.json["status"], done.json["value"]) == ("bounds", None)
    assert "memory limit" in done.err


def test_an_interrupt_keeps_the_bounds_and_their_strategy():
    result = solve_until(has_a_strategy, ENDLESS)
    assert result.stopped == "interrupt"
    assert 1 < result.lower < result.upper == verify(result.strategy).worst


def test_ctrl_c_prints_bounds(tmp_path, cli):
    command = [*GAMETREE, "compute", "--variant", "black", "--p", "5", "--c", "7", "--json"]
    with Interruptible(command) as process:
        while process.poll() is None and not cli("cache --json").json["results"]:
            time.sleep(0.05)
        process.press_ctrl_c()
        out, err = process.communicate()
    assert process.returncode == 130 and b"Traceback" not in err
    assert json.loads(out)["status"] == "bounds"


def test_without_the_native_core(monkeypatch):
    monkeypatch.setattr(core, "native", None)
    with pytest.warns(GametreeWarning, match="Python search"):
        assert solve(Game("black", 3, 4), cache=False).value == 6
    with pytest.raises(InputError, match="not built"):
        solve(Game("black", 3, 4), engine="native")


# ---- The limits hold before the search too. Here each look at the clock takes a second.


@pytest.fixture
def looks(monkeypatch):
    clock = itertools.count()
    monkeypatch.setattr(limits, "time", SimpleNamespace(monotonic=lambda: next(clock)))
    return clock


@pytest.fixture
def large_table():
    rows = (f"s{n}," + ",".join(f"{n:0500b}") for n in range(2000))
    Path("t.csv").write_text("\n".join(["name," + ",".join(f"q{n}" for n in range(500)), *rows]))


@pytest.mark.parametrize("command", ["compute", "rank", "equilibrium", "review --after q1=0"])
def test_reading_a_table_keeps_the_time_limit(command, large_table, looks, cli):
    done = cli(f"{command} --table t.csv --time-limit 3 --json")
    assert (done.status, done.json["stopped"]) == (3, "time limit")
    assert "while the game was read" in done.err


def test_reading_a_table_keeps_the_memory_limit(large_table, cli):
    done = cli("export --table t.csv --memory-limit 1M")
    assert (done.status, done.out) == (3, "") and "memory limit while the game was read" in done.err


def test_the_time_of_reading_is_taken_from_the_search(large_table, looks, cli, monkeypatch):
    given = []
    monkeypatch.setattr(Run, "work", lambda run: given.append(run.options.time_limit))
    cli("compute --table t.csv --time-limit 1000")
    assert 0 < given[0] < 995


def test_making_the_table_of_jotto_keeps_the_limits(looks, monkeypatch):
    game, scored, answers = Game("jotto", 4, 8), [], Count.numbers
    monkeypatch.setattr(Count, "numbers", lambda *given: scored.append(1) or answers(*given))
    assert solve(game, memory_limit=60 << 20, cache=False).stopped == "memory limit" and not scored
    assert solve(game, time_limit=10, cache=False).stopped == "time limit" and 0 < len(scored) < 40
    assert game.codes.cells.rows[-1, 6:8].tolist() == [0, 1]
    assert len(scored) == 64  # No row was scored twice.


def test_an_equilibrium_keeps_the_time_limit_while_it_finds_its_classes(looks, monkeypatch):
    monkeypatch.setattr(Run, "go", lambda run: pytest.fail("the time was up"))
    found = equilibrium(Game("classic", 5, 7), time_limit=5)
    assert (found.stopped, found.lower, found.upper) == ("time limit", 1, None)
    assert sum(found.codemaker.values()) == 1


def test_a_line_of_a_table_has_a_limit():
    with open("t.csv", "w") as file:
        file.writelines(["a,b," * 1_000_000] * 25)
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="line 1: it is too long: the limit is 16,000,000"):
            Game.from_table("t.csv")
        assert tracemalloc.get_traced_memory()[1] < 50 << 20
    finally:
        tracemalloc.stop()
