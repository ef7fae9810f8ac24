import json
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace

import pytest
from positions import GAMETREE, has_a_strategy, solve_until
from systems import windows_lacks

from gametree import Game, GametreeWarning, solve, verify
from gametree.search.problem import Problem
from gametree.solving.limits import Limits
from gametree.solving.options import Options
from gametree.solving.run import run
from gametree.store import records

GAME = Game("black", 3, 4)


@pytest.fixture
def stored(tmp_path):
    """The path of a cache that holds b(3,4)."""
    solve(GAME)
    return tmp_path / "cache" / "gametree.sqlite"


def rewrite(path, change):
    with closing(sqlite3.connect(path)) as database, database:
        key, value = database.execute("SELECT * FROM records").fetchone()
        database.execute("UPDATE records SET value = ?", (change(key, value),))


def test_a_second_run_is_answered_from_the_cache(stored):
    result = solve(GAME)
    assert (result.source, result.value, verify(result.strategy).worst) == ("cache", 6, 6)
    assert solve(GAME, cache=False).source == "search"
    assert solve(GAME, "consistent").source == "search"
    assert solve(GAME, after=[((0, 0, 0), "0B")]).source == "search"


def test_records_are_versioned_json(stored):
    with closing(sqlite3.connect(stored)) as database:
        record = json.loads(database.execute("SELECT value FROM records").fetchone()[0])
    assert (record["format"], record["version"]) == ("gametree-cache", 5)


def test_bounds_are_kept_and_never_called_exact(monkeypatch):
    game = Game("black", 5, 7)
    first = solve_until(has_a_strategy, game)
    monkeypatch.setattr(Limits, "check_loading", lambda *_: None)  # however long the replay takes
    second = solve(game, time_limit=0)
    assert (second.status, second.lower, second.upper) == ("bounds", first.lower, first.upper)


def wrong_strategy(key, value):
    record = records.decode(key, value)
    return records.encode(key, replace(record, lower=5, upper=5))


@pytest.mark.parametrize(
    "change",
    [
        lambda key, value: value.replace(b'"lower":6', b'"lower":5'),
        lambda key, value: value[:100],
        lambda key, value: b"\x80\x04cos\nsystem\n.",
        lambda key, value: None,
        wrong_strategy,
    ],
)
def test_a_damaged_record_is_reported_and_mended(stored, change, cli):
    rewrite(stored, change)
    assert cli("cache check").status == 1
    with pytest.warns(GametreeWarning, match="ignoring"):
        assert solve(GAME).value == 6
    assert solve(GAME).source == "cache"
    assert cli("cache check").status == 0


def test_a_newer_record_is_left_alone(stored):
    rewrite(stored, lambda key, value: value.replace(b'"version": 5', b'"version": 99'))
    for _ in range(2):
        with pytest.warns(GametreeWarning, match="version 99"):
            assert solve(GAME).value == 6


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"junk" * 999,
        lambda data: data[:5000],
        lambda data: data[:4096] + b"\xff" * 9000,
    ],
)
def test_a_damaged_file_is_never_deleted(stored, damage, cli):
    damaged = damage(stored.read_bytes())
    stored.write_bytes(damaged)
    done = cli("compute --variant black --p 3 --c 4")
    assert (done.status, done.out) == (0, "b(3,4) = 6\n")
    assert done.err.count("\n") == 1 and "warning: cache" in done.err
    assert cli("cache check").status == 1
    assert stored.read_bytes() == damaged


def test_a_cache_that_cannot_be_written(tmp_path):
    (tmp_path / "file").write_text("in the way")
    with pytest.warns(GametreeWarning, match="going on without"):
        assert solve(GAME, cache=tmp_path / "file" / "below").value == 6


def test_a_read_only_database(stored):
    data = bytearray(stored.read_bytes())
    data[18] = 3  # a write version that SQLite does not know, which binds root as well
    stored.write_bytes(data)
    with pytest.warns(GametreeWarning, match="readonly"):
        assert solve(Game("black", 3, 3)).value == 5


def test_processes_share_a_cache(cli):
    command = [*GAMETREE, "table", "--p", "2-3", "--c", "2-6"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    outputs = [p.communicate() for p in [subprocess.Popen(command, **pipes) for _ in range(4)]]
    assert len(set(outputs)) == 1 and outputs[0][1] == b""
    assert len(cli("cache check --json").json["results"]) == 10


def test_what_was_reported_survives_a_kill(cli):
    script = (
        "import gametree as g\n"
        "for c in range(2, 200): print(g.solve(g.Game('black', 1, c)).value, flush=True)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as process:
        reported = [int(process.stdout.readline()) for _ in range(20)]
        process.kill()
    assert all(solve(Game("black", 1, c)).source == "cache" for c in reported)
    assert cli("cache check").status == 0


def test_show_and_clear(stored, cli):
    assert "b(3,4) = 6" in cli("cache").out
    assert cli("cache clear").status == 0
    assert solve(GAME).source == "search"


def test_one_thread_exports_its_own_strategy_whatever_is_stored(cli):
    solve(Game("classic", 3, 5), threads=2)
    line = "export --p 3 --c 5 --threads 1"
    assert cli(line).out == cli(line).out == cli(line, "--no-cache").out


def test_one_thread_does_not_export_what_another_release_has_found(cli, monkeypatch):
    line, options = "export --p 3 --c 5 --threads 1", Options(threads=1, reproducible=True)
    cli(line)
    assert run(Problem(Game("classic", 3, 5)), options).source == "cache"
    monkeypatch.setattr(records, "RELEASE", "99")
    assert run(Problem(Game("classic", 3, 5)), options).source == "search"


@pytest.mark.parametrize(
    "folder", ["/{}/a", "{}/a b#d%20", pytest.param("{}/a?b", marks=windows_lacks("? in a name"))]
)
def test_any_name_of_a_folder(folder, tmp_path, recwarn):
    sources = [solve(GAME, cache=folder.format(tmp_path)).source for _ in range(2)]
    assert sources == ["search", "cache"] and not recwarn
