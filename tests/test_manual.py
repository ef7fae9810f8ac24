"""The README's commands and the manual's `console` examples run, and print what they say.

Those of one page share a folder. The examples in Python run as doctests.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from systems import ON_WINDOWS

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
INSTALLING = ("pip install .", 'pip install ".[dev]"', "python -m pytest")
"""test_installing.py and .ci/run do these."""


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def examples(page):
    """Each command, with what it prints if the page shows that."""
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, output = example.partition("\n")
            yield command, output


def run(command):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return subprocess.run(
        command.replace(" gametree/", f" {ROOT}/gametree/"),
        shell=True,
        env=os.environ | {"PATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
    )


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_console_examples(page):
    for command, output in examples(page):
        if ON_WINDOWS and (program := command.split()[0]) in ("c++", "printf"):
            pytest.skip(f"Windows has no {program}, so the rest of the page is left out")
        done = run(command)
        if "--time-limit" in command:  # How far it gets depends on the machine.
            symbol = re.search(r"\w+\(\d+,\d+\)", output)[0]
            assert done.returncode in (0, 3) and symbol in done.stdout, (command, done)
        else:
            fails = output.startswith("invalid: ") or "--below" in command
            assert done.returncode == fails, (command, done)
            assert done.stdout == output or not output, command


def test_the_other_commands_of_the_readme():
    lines = [line for block in blocks(PAGES[0], "sh") for line in block.splitlines()]
    commands = [line for line in lines if not line.startswith(INSTALLING)]
    for command in commands:
        assert (done := run(command)).returncode == 0, (command, done)
    assert len(commands) == len(lines) - len(INSTALLING) and Path("strategy.svg").exists()


def test_the_python_of_the_readme(capsys):
    (code,) = blocks(PAGES[0], "python")
    exec(code, {})
    assert capsys.readouterr().out.startswith("5 DiGraph")


def test_the_version_is_the_same_everywhere(cli):
    version = cli("compute --p 2 --c 2 --json").json["version"]
    assert f"gametree {version} " in run("gametree --version").stdout
    assert f'\nversion = "{version}"\n' in (ROOT / "pyproject.toml").read_text("utf-8")
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
