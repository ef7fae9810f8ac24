"""What docs/architecture.md says of the source."""

import ast
import collections
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "gametree"
SOURCES = {path: path.read_text("utf-8") for path in PACKAGE.rglob("*.py")}

ASKING_THE_KIND = [
    r"\.variant [!=]= TABLE",
    r"(?<!assert )isinstance\((?!other)[\w.]+, (Table|PegRules|Counts|GivenWeights|\w+Notation)\)",
    r"\.are_given|[!=]= EQUAL|if [\w.]+weights\.digest",
    r"if [\w.]+\.naming\b|\.naming and|\.ending (is|[!=]=) ",
]


def test_imports_point_down_the_layers():
    command = "from importlinter.cli import lint_imports; exit(lint_imports(no_cache=True))"
    done = subprocess.run([sys.executable, "-c", command], cwd=ROOT, capture_output=True)
    assert done.returncode == 0, done.stdout.decode(errors="replace")


def test_the_manual_draws_those_layers():
    listed = re.search(r"(?s)^layers = (\[.*?\])", (ROOT / "pyproject.toml").read_text(), re.M)
    layers = [layer.split(" | ") for layer in ast.literal_eval(listed[1])]
    drawing = (ROOT / "docs" / "architecture.md").read_text("utf-8").split("```")[1]
    drawn = [re.findall(r"(\w+)(?:/|\.py)", line[:36]) for line in drawing.splitlines()]
    assert list(filter(None, drawn)) == layers[1:]


def test_no_folder_is_crowded():
    files = (path for path in PACKAGE.rglob("*.*") if path.suffix != ".pyc")
    assert max(collections.Counter(path.parent for path in files).values()) <= 24


def test_few_places_ask_what_kind_a_game_is():
    lines = (line for text in SOURCES.values() for line in text.splitlines())
    assert len(list(filter(re.compile("|".join(ASKING_THE_KIND)).search, lines))) <= 20


def test_nothing_is_written_behind_a_value_s_back():
    writing = re.compile(r"vars\(\w+\)(\[.*\] =|\.update|\.setdefault)|__dict__")
    assert not [path for path, text in SOURCES.items() if writing.search(text)]
