"""What differs between systems comes out the same on each."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from positions import GAMETREE

import gametree
from gametree import Game, solve
from gametree.host import machine
from gametree.native import core
from gametree.solving.limits import Limits
from gametree.watching import LimitReached

WORDS = "кит\nкот\nток\n"


def through_pipes(line, typed=b""):
    Path("words.txt").write_text(WORDS, encoding="utf-8")
    command = [*GAMETREE, *line.split(), "--variant", "wordle", "--secrets", "words.txt"]
    done = subprocess.run(command, input=typed, capture_output=True)
    return done.stdout.decode(), done.stderr.decode()


def test_pipes_carry_utf8():
    assert through_pipes("secrets")[0].split() == WORDS.split()
    assert "кок" in through_pipes("rank --after кок=GGG")[1]
    assert "Won with guess 1: ток" in through_pipes("assist", "ток=GGG\n".encode())[0]


def test_a_line_that_is_no_text_takes_no_other_with_it():
    said, _ = through_pipes("assist", b"\xff\xfe\n" + "ток=GGG\n".encode())
    assert "Won with guess 1: ток" in said


@pytest.mark.parametrize("line", ["compute --p 2 --c 3", "export --p 2 --c 3", "assist"])
def test_a_reader_that_has_gone(line):
    reader, writer = os.pipe()
    os.close(reader)
    streams = {"stdin": subprocess.DEVNULL, "stdout": writer, "stderr": subprocess.PIPE}
    done = subprocess.run([*GAMETREE, *line.split()], **streams)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.parametrize("name", ["with space", "кэш", "100%41#1"])
def test_a_cache_in_any_folder(name):
    sources = [solve(Game("black", 2, 3), cache=name).source for _ in range(2)]
    assert sources == ["search", "cache"] and os.listdir() == [name]


def test_the_memory_limit_holds_without_proc(monkeypatch):
    monkeypatch.setattr(machine, "IS_LINUX", False)
    monkeypatch.setattr(machine, "PROC", "nowhere")
    assert 0 < machine.resident() < machine.free_memory() < machine.UNLIMITED
    limits = Limits(None, 60 << 20)
    held = b"x" * (120 << 20)
    with pytest.raises(LimitReached, match="memory limit"):
        limits.check()
    del held


@pytest.mark.parametrize("line", ["--version", "compute --p 2 --c 2", "rank --p 2 --c 2"])
def test_a_missing_core_is_named_with_the_way_to_get_it(line, cli, monkeypatch):
    monkeypatch.setattr(core, "native", None)
    done = cli(line)
    assert (done.status, done.err.count("\n")) == (0, 1)
    assert "native core is not built" in done.err and "To get it" in done.err


def test_nothing_else_asks_for_the_system():
    root = Path(gametree.__file__).parent
    asking = r"sys\.platform|os\.name|hasattr\(os|/proc|_WIN32|__APPLE__|__linux__|<sys/|<unistd"
    files = [path for path in root.rglob("*") if path.suffix in (".py", ".cpp", ".hpp")]
    found = {path for path in files if re.search(asking, path.read_text("utf-8"))}
    # The checker must build alone, and so has its own line for binary input.
    others = {path for path in found if path.parent.name != "host"}
    assert found - others and others <= {root / "proof" / "checker" / "input.hpp"}
