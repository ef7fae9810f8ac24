"""Machines that are larger, smaller or stricter than usual."""

import copy
import os
import pickle
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
from positions import GAMETREE
from systems import needs_ulimit

from gametree import Game, GametreeWarning, InputError, Interrupted, load, save, solve, verify
from gametree.breakers.protocol import Contradiction
from gametree.files.knuth_reader import WrongEntries
from gametree.host import machine
from gametree.search.problem import Problem
from gametree.solving.limits import Limits
from gametree.store import database


def under_ulimit(line, **kibibytes):
    import resource

    def limit():
        for name, amount in kibibytes.items():
            resource.setrlimit(getattr(resource, f"RLIMIT_{name}"), (amount << 10,) * 2)

    return subprocess.run(
        [*GAMETREE, *line.split()], preexec_fn=limit, capture_output=True, text=True
    )


@pytest.mark.parametrize("game", [Game("classic", 6, 8), Game("classic", 6, 10)], ids=str)
def test_as_many_threads_are_used_as_fit(game):
    threads, tables = Limits(None, None).share(Problem(game), 128)
    assert 1 < threads < 128 and tables > 1 << 28
    assert Limits(None, None).share(Problem(Game("classic", 4, 6)), 128)[0] == 128


def test_threads_that_do_not_fit_are_named():
    with pytest.warns(GametreeWarning, match="of the 64 threads"):
        assert solve(Game("classic", 4, 6), threads=64, memory_limit=100 << 20).value == 5


def test_the_cache_is_asked_before_memory_is_counted():
    solve(Game("classic", 4, 6))
    assert solve(Game("classic", 4, 6), memory_limit=1 << 20).value == 5


@pytest.mark.parametrize("limits", [{"AS": 1_000_000}, {"AS": 150_000}, {"DATA": 200_000}], ids=str)
@needs_ulimit
def test_a_search_under_ulimit(limits):
    done = under_ulimit("compute --p 4 --c 6", **limits)
    assert (done.stdout, done.stderr) == ("f(4,6) = 5\n", "")


@needs_ulimit
def test_threads_that_cannot_start_are_done_without():
    done = under_ulimit("compute --p 4 --c 6 --threads 4", AS=4_000_000, STACK=3_000_000)
    assert (done.stdout, done.stderr) == ("f(4,6) = 5\n", "")


@needs_ulimit
def test_a_deep_search_fits_the_small_stack_that_macos_gives_a_thread():
    done = under_ulimit("compute --p 1 --c 255 --objective average --threads 4", STACK=512)
    assert (done.returncode, done.stderr) == (0, "") and "= 32640 " in done.stdout


@pytest.mark.parametrize("name", ["tree.json", "tree.json.gz"])
@needs_ulimit
def test_a_small_file_needs_little_memory(name):
    save(solve(Game("classic", 2, 5)).strategy, name)
    assert under_ulimit(f"verify {name}", AS=70_000).returncode == 0


@pytest.mark.parametrize("kibibytes", range(60_000, 260_000, 25_000))
@needs_ulimit
def test_running_out_of_memory_is_never_taken_for_invalid(kibibytes):
    shutil.copy(Path(__file__).parents[1] / "released" / "v4" / "certificate.json", "proof.json")
    done = under_ulimit("verify proof.json", AS=kibibytes)
    assert (done.returncode, done.stderr) in ((0, ""), (3, "gametree: error: out of memory\n"))


@needs_ulimit
def test_a_board_that_does_not_fit():
    done = under_ulimit("assist --p 6 --c 10", AS=100_000)
    assert (done.returncode, done.stderr) == (3, "gametree: error: out of memory\n")


@pytest.mark.parametrize(
    "files",
    [
        {
            "cgroup": "0::/my job/step",
            "my job/step/memory.max": "max",
            "my job/memory.max": str(300 << 20),
            "my job/memory.stat": f"anon {60 << 20}\nfile {150 << 20}\nshmem {40 << 20}",
            "my job/cpu.max": "50000 100000",
        },
        {
            "cgroup": "4:memory:/docker/1\n2:cpu,cpuacct:/docker/1",
            "memory/memory.limit_in_bytes": str(300 << 20),
            "memory/memory.stat": f"shmem 0\ntotal_rss {60 << 20}\ntotal_shmem {40 << 20}",
            "cpu/cpu.cfs_quota_us": "100000",
            "cpu/cpu.cfs_period_us": "100000",
        },
    ],
    ids=["version 2", "version 1"],
)
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has cgroups")
def test_cgroups(files, monkeypatch):
    for name, text in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(text)
    monkeypatch.setattr(machine, "PROC", ".")
    monkeypatch.setattr(machine, "CGROUPS", ".")
    assert (machine.free_memory(), machine.cores()) == (200 << 20, 1)
    assert Limits(None, None).memory < 240 << 20
    with pytest.warns(GametreeWarning, match="lowered"):
        assert Limits(None, 8 << 30).memory < 240 << 20


@pytest.mark.parametrize("mode", ["NORMAL", "EXCLUSIVE"])
def test_a_locked_cache_does_not_use_up_the_time_limit(mode, cli):
    solve(Game("black", 2, 2))
    with closing(sqlite3.connect("cache/gametree.sqlite", isolation_level=None)) as other:
        other.execute(f"PRAGMA locking_mode = {mode}")
        other.execute("BEGIN EXCLUSIVE")
        done = cli("compute --p 3 --c 3 --time-limit 1")
    assert done.out == "f(3,3) = 4\n" and done.err.count("\n") == 1 and "locked" in done.err


def test_a_read_only_cache_is_read(cli, monkeypatch):
    solve(Game("black", 3, 4))
    monkeypatch.setattr(database, "_writable", lambda path: False)  # Root may write anywhere.
    assert "b(3,4) = 6" in cli("cache").out
    assert solve(Game("black", 3, 4)).source == "cache"
    assert os.listdir("cache") == ["gametree.sqlite"]
    with pytest.warns(GametreeWarning, match="readonly"):
        assert solve(Game("black", 3, 3)).value == 5


def test_an_unreadable_cache_is_not_called_empty(cli):
    Path("cache").mkdir()
    Path("cache/gametree.sqlite").write_text("junk" * 999)
    done = cli("cache")
    assert done.out == "" and "cannot read" in done.err


def test_a_tilde_is_the_home_folder(monkeypatch, tmp_path):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    save(solve(Game("black", 2, 2), cache="~/x").strategy, "~/tree.json")
    assert verify(load("~/tree.json")) and os.listdir() == ["home"]


def test_a_local_cluster_needs_no_main_guard():
    Path("script.py").write_text(
        "from gametree import Game, solve\n"
        "print(solve(Game('classic', 3, 4), scheduler='local', threads=1).value)"
    )
    done = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("4\n", "")


def test_results_and_errors_cross_between_processes():
    result = solve(Game("classic", 1, 255))
    assert pickle.loads(pickle.dumps(Interrupted(result))).result == result == copy.deepcopy(result)
    for error in (InputError("why"), Contradiction(), WrongEntries(["one", "two"])):
        back = pickle.loads(pickle.dumps(error))
        assert (type(back), str(back), vars(back)) == (type(error), str(error), vars(error))


def test_the_python_engine_goes_deep():
    result = solve(Game("classic", 1, 255), objective="average", engine="python")
    assert result.value == 255 * 256 // 2
