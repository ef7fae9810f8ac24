"""A file is written whole or not at all, and no draft stays behind."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from gametree.files.saving import write_whole
from gametree.host import files

HALF_WRITTEN = """
import sys
from gametree.host import files
from gametree.files import saving
if sys.argv[1] == "named":
    files.nameless_file = lambda folder: None
def chunks():
    yield bytes(1 << 20)
    print(flush=True)
    input()
saving.write_whole("a.txt", chunks())
"""


def half_written(kind):
    command, pipe = [sys.executable, "-c", HALF_WRITTEN, kind], subprocess.PIPE
    process = subprocess.Popen(command, stdin=pipe, stdout=pipe)
    process.stdout.readline()
    return process


def test_a_kill_leaves_only_what_was_there():
    if not (file := files.nameless_file(".")):
        pytest.skip("this file system has no files without a name")
    file.close()
    Path("a.txt").write_text("old")
    with half_written("nameless") as process:
        process.kill()
    assert os.listdir() == ["a.txt"] and Path("a.txt").read_text() == "old"


def test_the_next_write_removes_a_draft_that_a_kill_has_left():
    Path(".gametree-notes").write_text("no draft")
    with half_written("named") as process:
        process.kill()
    assert len(os.listdir()) == 2
    write_whole("b.txt", b"new")
    assert sorted(os.listdir()) == [".gametree-notes", "b.txt"]


def test_a_draft_in_use_is_left_alone():
    with half_written("named") as process:
        write_whole("b.txt", b"new")
        process.communicate(b"\n")
    assert process.returncode == 0 and sorted(os.listdir()) == ["a.txt", "b.txt"]


def test_a_new_file_has_the_usual_permissions():
    Path("usual.txt").touch()
    write_whole("a.txt", b"new")
    assert os.stat("a.txt").st_mode == os.stat("usual.txt").st_mode
