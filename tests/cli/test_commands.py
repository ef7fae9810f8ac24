import csv
import io
import re
import subprocess
import sys
from pathlib import Path

import pytest

from gametree.cli import COMMANDS


def test_compute(cli):
    assert cli("compute --variant black --p 3 --c 5").out == "b(3,5) = 7\n"
    assert (
        cli("compute --variant black --p 3 --c 5 --json").json.items()
        >= {
            "game": {"variant": "black", "p": 3, "c": 5},
            "strategy": "any",
            "objective": "worst",
            "symbol": "b(3,5)",
            "status": "exact",
            "value": 7,
            "lower": 7,
            "upper": 7,
            "source": "cache",
        }.items()
    )


def test_after(cli):
    done = cli("compute --variant black --p 3 --c 5 --after 444=0B --after 3,3,3=0B --json")
    assert (done.json["secrets"], done.json["value"]) == (27, 5)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("compute --p 0 --c 3", "at least 1"),
        ("compute --p 3 --c -1", "at least 1"),
        ("compute --p x --c 3", "--p"),
        ("compute --p 3", "--c"),
        ("compute --variant ab --p 4 --c 3", "repeats no color"),
        ("compute --variant chess --p 4 --c 3", "unknown variant"),
        ("compute --p 4 --c 3 --strategy luck", "unknown strategy"),
        ("compute --p 40 --c 40", "too large"),
        ("compute --p 1000000000 --c 2", "too large"),
        ("compute --p 4 --c 6 --after 0011=3B1W", "impossible"),
        ("compute --p 4 --c 6 --after 0000=1B1W", "impossible"),
        ("compute --p 4 --c 6 --after 0011=4B0W", "wins"),
        ("compute --p 4 --c 6 --after 0011", "CODE=ANSWER"),
        ("compute --p 4 --c 6 --after 0011=0B0W --after 0000=1B0W", "contradicts"),
        ("compute --p 4 --c 6 --time-limit nan", "time limit"),
        ("compute --p 4 --c 6 --memory-limit lots", "size"),
        ("compute --p 4 --c 6 --threads 0", "at least 1"),
        ("table --p 5-2 --c 3", "range"),
        ("table --p 40 --c 40", "too large"),
        ("table --variant ab --p 4 --c 2-3", "repeats no color"),
        ("export --p 2 --c 2 -o tree.xyz", "names no format"),
        ("export --p 2 --c 2 -o nowhere/tree.dot", "no folder"),
        ("export --p 2 --c 2 --depth 1", "depth"),
        ("verify missing.json", "cannot read"),
        ("solve", "invalid choice"),
    ],
)
def test_bad_input(cli, line, cause):
    done = cli(line)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert cause in done.err


def test_table_formats(cli):
    line = "table --variant ab --p 2-3 --c 2-4 --format"
    rows = list(csv.reader(io.StringIO(cli(line, "csv").out)))
    assert rows[1:] == [["2", "2", "3", "3"], ["3", "", "4", "4"]]
    assert cli(line, "text").out.split()[-4:] == ["3", "-", "4", "4"]
    assert "p=3 |     |   4 |   4 |" in cli(line, "markdown").out
    assert r"3 &   & 4 & 4 \\" in cli(line, "latex").out
    assert [cell["value"] for cell in cli(line, "json").json["cells"]] == [2, 3, 3, 4, 4]


def test_an_unfinished_cell_shows_bounds(cli):
    done = cli("table --variant black --p 5 --c 7 --time-limit 0.5")
    assert done.status == 3 and re.search(r"\d\.\.\d|>=\d", done.out)


def test_export_and_verify(cli):
    assert cli("export --p 4 --c 6 -o tree.json").status == 0
    assert cli("verify tree.json --json").json["worst"] == 5
    assert cli("export --from tree.json --format dot --depth 1").out.count("shape=") == 1


def test_an_unfinished_export_leaves_the_file(cli):
    Path("tree.json").write_text("precious")
    assert cli("export --variant black --p 5 --c 7 --time-limit 0.2 -o tree.json").status == 3
    assert Path("tree.json").read_text() == "precious"


@pytest.mark.parametrize("command", COMMANDS)
def test_help(cli, capsys, command):
    with pytest.raises(SystemExit):
        cli(f"{command} --help")
    assert f"usage: gametree {command}" in capsys.readouterr().out


def test_version(cli):
    from importlib.metadata import version

    assert cli("--version").out.startswith(f"gametree {version('gametree')} (engine native, vector")


def test_a_small_run_loads_no_heavy_library():
    script = (
        "import sys, gametree.cli; gametree.cli.main('compute --p 3 --c 3'.split());"
        "print({'numpy', 'networkx', 'rich', 'pydot', 'gametree.files.formats'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).endswith("set()\n")
