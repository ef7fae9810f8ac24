"""The `console` examples of the README and the manual run, and print what they show.

An example that shows nothing must print nothing, and `...` stands for what differs from run to
run. Those of one page share a folder. The examples in Python run as doctests.
"""

import os
import re
import subprocess
import sysconfig
from pathlib import Path

import pytest
from systems import ON_WINDOWS

from gametree import Game

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def examples(page):
    """Each command, with what it prints."""
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block, flags=re.M)[1:]:
            command, _, output = example.replace("\\\n", "").partition("\n")
            yield command, output


def run(command):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    return subprocess.run(
        re.sub(" (gametree|docs)/", lambda folder: f" {ROOT}/{folder[1]}/", command),
        shell=True,
        env=os.environ | {"PATH": path},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
    )


@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "console")], ids=lambda p: p.name)
def test_console_examples(page):
    for command, output in examples(page):
        if ON_WINDOWS and (program := command.split()[0]) in ("c++", "cat", "printf"):
            pytest.skip(f"Windows has no {program}, so the rest of the page is left out")
        done = run(command)
        fails = output.startswith("invalid: ") or "--below" in command
        assert done.returncode == (2 if "gametree: error" in output else fails), (command, done)
        printed = done.stderr * output.startswith("gametree: ") + done.stdout
        assert is_shown_as(printed, output), (command, printed)


def is_shown_as(printed, shown):
    if shown.startswith("{") and printed.count("\n") == 1:  # The page breaks a long line of JSON.
        shown = shown.replace("\n ", " ")
    return bool(re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.S))


def test_no_difference_passes():
    assert is_shown_as("f = 5 in 0.1 s\n", "f = 5 in ... s\n")
    assert not is_shown_as("f = 5\n", "") and not is_shown_as("f = 5\nmore\n", "f = 5\n")


def test_the_dialog_that_the_manual_shows(cli, patient):
    shown = blocks(ROOT / "docs" / "playing.md", "text")[0]
    assert is_shown_as(cli("assist --symbols RGBYOP", typed="1,1\n").out, f"...{shown}...")


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_the_workbook_that_the_manual_shows(tmp_path):
    (shown,) = re.findall(
        r"(?m)^\| tree .*\n(?:\|.*\n)+", (ROOT / "docs" / "keys.md").read_text("utf-8")
    )
    (tmp_path / "trees.md").write_text(shown)
    paths = tmp_path / "trees.md", ROOT / "docs" / "trees.xlsx"
    assert len({Game.from_table(path, or_="/", costs="cost") for path in paths}) == 1


def test_no_example_is_left_out():
    """test_installing.py runs the first command of the README, and .ci/run the second."""
    others = [
        (page.name, language)
        for page in PAGES
        for language in re.findall(r"(?ms)^```(\w*)\n.*?^```$", page.read_text("utf-8"))
        if language not in ("console", "pycon")
    ]
    assert others == [("README.md", "sh"), ("architecture.md", "text"), ("playing.md", "text")]
    commands = [line.partition("#")[0].strip() for line in blocks(PAGES[0], "sh")[0].splitlines()]
    assert commands == ["scripts/run compute --p 4 --c 6", "scripts/test"]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text("utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [*PAGES, *ROOT.glob("C*.md")], ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r'(?:\]\(|src="|href=")(?!https:)([^)"]+)', page.read_text("utf-8"))
    for link in links:
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), link


def test_the_version_is_the_same_everywhere(cli):
    version = cli("compute --p 2 --c 2 --json").json["version"]
    assert f"gametree {version} " in run("gametree --version").stdout
    assert f'\nversion = "{version}"\n' in (ROOT / "pyproject.toml").read_text("utf-8")
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
