"""Each way to install gives the native core, in the checkout's root and outside it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
pytestmark = pytest.mark.slow


def install(tmp_path, *what, **environment):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    python = tmp_path / "venv" / "bin" / "python"
    subprocess.run(
        [python, "-m", "pip", "install", "-q", *what], check=True, env=os.environ | environment
    )

    def run(line, folder=tmp_path):
        command = [python, "-m", "gametree", *line.split()]
        return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True)

    return run


def find_clang(versions):
    """An installed Clang whose major version is one of these. Without one, the test is skipped."""
    names = ("clang++", *(f"clang++-{version}" for version in versions))
    for name in filter(shutil.which, names):
        version = subprocess.check_output([name, "-dumpversion"], text=True)
        if int(version.split(".")[0]) in versions:
            return name
    pytest.skip(f"no Clang {versions[0]} to {versions[-1]} is installed")


@pytest.mark.parametrize("way", ["editable", "folder", "wheel", "sdist", "git"])
def test_ways_to_install(tmp_path, way):
    what = {"editable": ["-e", ROOT], "folder": [ROOT], "git": [f"git+{ROOT.as_uri()}"]}.get(way)
    if what is None:
        subprocess.run([sys.executable, "-m", "build", f"--{way}", "-o", "dist", ROOT], check=True)
        what = list((tmp_path / "dist").iterdir())
    run = install(tmp_path, *what)
    for folder in (ROOT, tmp_path):
        assert "engine native" in run("--version", folder).stdout
        assert run("compute --variant black --p 3 --c 5", folder).stdout == "b(3,5) = 7\n"


def test_the_first_command_of_the_readme(tmp_path):
    subprocess.run(["git", "clone", "-q", ROOT, tmp_path / "clone"], check=True)
    command = ["scripts/run", "compute", "--p", "4", "--c", "6"]
    assert subprocess.check_output(command, cwd=tmp_path / "clone", text=True) == "f(4,6) = 5\n"


@pytest.mark.parametrize("compiler", ["missing", "old"])
def test_without_a_compiler_for_the_core(tmp_path, compiler):
    (tmp_path / "old").write_text('#!/bin/sh\nexec c++ "$@" -std=c++17\n')
    (tmp_path / "old").chmod(0o755)
    run = install(tmp_path, ROOT, CXX=str(tmp_path / compiler))
    done = run("compute --variant black --p 3 --c 5")
    assert done.stdout == "b(3,5) = 7\n" and done.stderr.count("\n") == 1
    assert "engine python" in run("--version").stdout


@pytest.mark.parametrize("flags", ["", "-stdlib=libc++"])
def test_a_clang_with_part_of_the_standard_installs_without_the_core(tmp_path, flags):
    run = install(tmp_path, ROOT, CXX=find_clang(range(13, 16)), CXXFLAGS=flags)
    assert "engine python" in run("--version").stdout


def test_clang_and_its_library_export_the_same_strategies(tmp_path, cli):
    run = install(tmp_path, ROOT, CXX=find_clang(range(16, 100)), CXXFLAGS="-stdlib=libc++")
    if "engine native" not in run("--version").stdout:
        pytest.skip("libc++ is not installed")
    for game in ("--p 4 --c 6 --objective average", "--p 4 --c 9", "--p 5 --c 5"):
        line = f"export {game} --threads 1 --no-cache"
        assert run(line).stdout == cli(line).out
