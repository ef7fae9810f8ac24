"""All that docs/commands.md shows: each option, JSON key and exit status. A redesign must leave
this file alone."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from systems import Interruptible

MANUAL = (Path(__file__).parents[2] / "docs" / "commands.md").read_text("utf-8")
PROGRAM = [sys.executable, "-m", "gametree"]
SMALL = "--p 2 --c 3"
WORDS = "--variant wordle --secrets words.txt --questions more.txt"
FILES = {
    "words.txt": "fight\nlight\nmight\nnight\nwight\n",
    "more.txt": "flown\n",
    "past.txt": "wight\n",
    "weights.txt": "fight 1\nlight 6\nmight 1\nnight 1\nwight 1\n",
    "animals.csv": "animal,legs,swims\nhen,2,no\nduck,2,yes\ncat,4,no\n",
    "game.txt": "0011=1B2W\n",
}


@pytest.fixture(autouse=True)
def files(own_folder):
    for name, text in FILES.items():
        Path(name).write_text(text)


def has(document, /, **keys):
    assert {key: document[key] for key in keys} == keys


def test_every_option_and_key_of_the_manual_is_used_here():
    prose = re.sub(r"(?s)```.*?```", "", MANUAL)
    code = re.findall("`([^`]+)`", prose)
    shown = {word for word in code if re.fullmatch("[a-z][a-z_]*", word)} - {"head", "ulimit"}
    shown |= set(re.findall("--[a-z-]+", " ".join(code)))
    assert shown - set(re.findall(r"--[a-z-]+|\w+", Path(__file__).read_text("utf-8"))) == set()


def test_the_ways_to_start_it():
    script = shutil.which("gametree", path=sysconfig.get_path("scripts"))
    for start in (PROGRAM, [script]):
        done = subprocess.run([*start, "compute", *SMALL.split()], capture_output=True, text=True)
        assert (done.returncode, done.stdout, done.stderr) == (0, "f(2,3) = 3\n", "")


@pytest.mark.parametrize(
    "command",
    [
        *("compute", "rank", "secrets", "equilibrium", "table", "check", "export", "verify"),
        *("simulate", "assist", "play", "review", "cache"),
    ],
)
def test_help(command, cli, capsys):
    with pytest.raises(SystemExit) as end:
        cli(f"{command} --help")
    assert end.value.code == 0 and f"usage: gametree {command}" in capsys.readouterr().out


def test_an_option_without_effect_gets_a_warning(cli):
    done = cli(f"export {SMALL} --seed 1")
    assert done.status == 0 and "warning: --seed has no effect" in done.err


# ---- compute


@pytest.mark.parametrize(
    ("options", "line"),
    [
        ("--variant classic --p 2 --c 3", "f(2,3) = 3"),
        ("--variant black --p 2 --c 3", "b(2,3) = 4"),
        ("--variant ab --p 2 --c 4", "ab(2,4) = 3"),
        ("--variant ab-black --p 2 --c 4", "abb(2,4) = 4"),
        ("--variant yes-no --p 2 --c 3", "yn(2,3) = 3"),
        ("--variant wordle --p 2 --c 3", "w(2,3) = 3"),
        ("--variant jotto --p 3 --c 4", "j(3,4) = 8"),
        (f"{SMALL} --strategy any", "f(2,3) = 3"),
        (f"{SMALL} --strategy consistent", "f0(2,3) = 3"),
        (f"{SMALL} --strategy memory-one", "f1(2,3) = 3"),
        (f"{SMALL} --strategy static", "f_static(2,3) = 2"),
        ("--variant wordle --p 2 --c 3 --strategy hard", "w_hard(2,3) = 3"),
        (f"{SMALL} --objective average", "f_total(2,3) = 21 (mean 2.3333)"),
        (f"{SMALL} --first 00 --then 11", "f(2,3) from 00 then 11 = 4"),
        ("--p 4 --c 6 --history game.txt --after 0102=2B1W", "f(4,6) after 2 questions = 2"),
        ("--p 2 --symbols RGB --after RG=0B2W", "f(2,3) after 1 question = 1"),
        ("--table animals.csv --ending identify", "identify(3 secrets, 2 questions) = 2"),
        (f"{SMALL} --threads 1 --memory-limit 500M --time-limit 60 --engine native", "f(2,3) = 3"),
        (f"{SMALL} --engine python", "f(2,3) = 3"),
    ],
)
def test_compute(options, line, cli):
    done = cli(f"compute {options}")
    assert (done.status, done.out, done.err) == (0, f"{line}\n", "")


def test_the_json_of_compute(cli):
    found = cli(f"compute {SMALL} --first 01 --then 02 --after 22=0B0W --max-questions 5 --json")
    has(found.json, game={"variant": "classic", "p": 2, "c": 3}, strategy="any", symbol="f(2,3)")
    has(found.json, objective="worst", status="exact", value=3, lower=3, upper=3, secrets=4)
    has(found.json, source="search", resumed=False, stopped=None, explored=None, max_questions=5)
    has(found.json, question=[0, 1], text="01", first=[0, 1], then=[[0, 2]])
    has(found.json, after=[{"question": [2, 2], "answer": "0B0W"}])
    assert found.json["seconds"] >= 0 and found.json["version"] in cli("--version").out


def test_the_json_of_own_games(cli):
    found = cli(f"compute {WORDS} --weights weights.txt --objective average --json").json
    has(found, weight=10, symbol="w_total(5,10)")
    has(found["game"], secret_count=5, question_count=6, symbols=list("fghilmnotw"))
    has(cli(f"compute {WORDS} --exclude past.txt --json").json, secrets=4)
    found = cli("compute --table animals.csv --first legs --json").json
    has(found["game"], variant="table", ending="identify", secret_count=3, question_count=2)
    has(found, question="legs", text="legs")


def test_compute_without_a_value(cli):
    done = cli(f"compute {SMALL} --max-questions 2 --json")
    assert (done.status, done.json["status"], done.json["value"]) == (1, "infeasible", None)
    done = cli(f"compute {SMALL} --objective average --below 20 --json")
    assert (done.status, done.json["status"], done.json["stopped"]) == (1, "bounds", None)
    assert done.json["lower"] >= 20
    for limit, stopped in (("--time-limit 0", "time limit"), ("--memory-limit 1M", "memory limit")):
        done = cli(f"compute --p 5 --c 8 {limit} --json")
        assert done.status == 3
        has(done.json, status="bounds", value=None, upper=None, stopped=stopped)


def test_a_cluster_takes_only_some_classes(cli):
    for command in ("compute", "table"):
        done = cli(f"{command} {SMALL} --strategy static --scheduler local")
        assert done.status == 2 and "cluster" in done.err


# ---- table and check


def test_table(cli):
    line = "table --variant black --p 2-3 --c 2,3"
    for format in ("text", "csv", "markdown", "latex"):
        assert re.findall("[0-9]", cli(f"{line} --format {format}").out)[-6:] == list("234345")
    found = cli(f"{line} --format json").json
    has(found, p=[2, 3], c=[2, 3], unreached=[])
    assert [cell["value"] for cell in found["cells"]] == [3, 4, 4, 5]
    assert "none" in cli(f"{line} --max-questions 4").out
    assert "?" in cli("table --p 2,20 --c 3").out
    has(cli("table --p 2,20 --c 3 --json").json, unreached=[{"p": 20, "c": 3}])


def test_check(cli):
    done = cli("check --time-limit 0 --json")
    assert done.status == 0 and done.json["ok"]
    for value in done.json["values"]:
        assert value["status"] in ("ok", "bounds"), "a mismatch"
        assert value["lower"] <= value["published"] <= (value["upper"] or value["published"])
        assert value["symbol"] and value["source"]


# ---- export and verify


def test_export(cli):
    assert json.loads(cli(f"export {SMALL}").out)["kind"] == "tree"
    assert cli(f"export {SMALL} --strategy consistent -o tree.json").status == 0
    assert cli("export --from tree.json --depth 2 --format dot").out.startswith("digraph")
    assert cli("export --from tree.json --kind memory-one").json["kind"] == "memory-one"
    assert cli(f"export {SMALL} --construction").json["kind"] == "memory-one"
    assert cli(f"export {SMALL} --construction --kind tree").json["kind"] == "tree"
    assert cli("export --p 4 --c 6 --breaker knuth").json["root"]["question"] == [0, 0, 1, 1]


def test_a_failed_export_leaves_the_file(cli):
    Path("tree.json").write_text("mine")
    assert cli(f"export {SMALL} --max-questions 2 -o tree.json").status == 1
    assert cli("export --p 5 --c 8 --time-limit 0 -o tree.json").status == 3
    assert Path("tree.json").read_text() == "mine"


def test_verify_a_tree(cli):
    cli(f"export {SMALL} --strategy consistent --objective average -o tree.json")
    found = cli("verify tree.json --json").json
    has(found, valid=True, kind="tree", game={"variant": "classic", "p": 2, "c": 3}, worst=3)
    has(found, total=21, histogram={"1": 1, "2": 4, "3": 4}, consistent=True, memory_one=True)
    assert cli("verify tree.json --p 2 --c 4").status == 2
    cli("export --p 4 --c 6 --breaker knuth -o knuth.json")
    one, other = cli("verify knuth.json --json").json["clash"]
    assert one["play"][-1] == other["play"][-1] and one["next"] != other["next"]


def test_verify_with_marks_and_weights(cli):
    cli(f"export {WORDS} --weights weights.txt --objective average --first light -o tree.json")
    found = cli("verify tree.json --json").json
    has(found, hard=False, weight=10, total=18)
    assert len(found["breach"]["play"]) == 1 and len(found["breach"]["next"]) == 5


def test_verify_a_list_and_a_mix(cli):
    Path("list.txt").write_text("01\n02\n")
    has(cli(f"verify list.txt {SMALL} --json").json, valid=True, kind="static", questions=2)
    assert cli(f"equilibrium {SMALL} -o mix.json").status == 0
    found = cli("verify mix.json --json").json
    has(found, valid=True, kind="mix", guarantee="29/12", hard=None)
    assert found["worst"] >= 3 and isinstance(found["consistent"], bool)


def test_verify_certificates(cli):
    cli(f"compute {SMALL} --certificate proof.cert")
    has(cli("verify proof.cert --json").json, valid=True, kind="certificate", lower=3, upper=3)
    assert cli("compute --game proof.cert").out == "f(2,3) = 3\n"
    cli(f"export {SMALL} --construction --format rules -o map.csv")
    has(cli("verify proof.cert map.csv --json").json, symbol="f1(2,3)", status="exact", value=3)
    for first in ("000", "001"):
        cli(f"compute --p 3 --c 4 --objective average --first {first} --certificate {first}.cert")
    done = cli("verify 000.cert 001.cert --json")
    assert done.status == 1 and "--first 012" in done.json["missing"][0]


def test_verify_an_invalid_strategy(cli):
    Path("games.csv").write_text("0\n0,1\n")
    done = cli("verify games.csv --variant black --p 1 --c 3 --json")
    assert done.status == 1 and "missing" in done.json["reason"]
    has(done.json, valid=False, secret=[2])
    assert [row["answer"] for row in done.json["play"]] == ["0B", "0B"]
    Path("knuth.txt").write_text("9(12: 1, 2, 2; 0, 4A; 1)\nA = (13*)")
    done = cli(f"verify knuth.txt {SMALL} --json")
    assert done.status == 1 and len(done.json["faults"]) == 1


# ---- simulate, assist and the questions about a position


def test_simulate(cli):
    found = cli("simulate --p 4 --c 6 --breaker knuth --all --json").json
    has(found, games=1296, total=5801, mean=5801 / 1296, standard_error=0, worst=5)
    has(found, breaker="knuth", strategy="any", game={"variant": "classic", "p": 4, "c": 6})
    assert sum(found["histogram"].values()) == 1296
    assert found["seconds"] >= 0 and found["slowest_seconds"] is None
    has(cli(f"simulate {WORDS} --weights weights.txt --all --json").json, weight=10)
    line = "simulate --p 2-3 --c 2,3 --diagonal --breaker auto,first --games 9 --seed 1 --json"
    one, other = (cli(f"{line} --plot grid.png").json["results"] for _ in range(2))
    assert [run["total"] for run in one] == [run["total"] for run in other] and len(one) == 4
    assert "Arya's mean" in one[0]["published"]
    assert Path("grid.png").read_bytes().startswith(b"\x89PNG")


def test_the_protocol_of_assist(cli):
    line = "assist --plain --breaker knuth --p 4 --symbols RGBYOP"
    done = cli(line, typed="0B0W\nwin\n")
    assert (done.status, done.out) == (0, "R R G G\nB B Y O\n")
    assert cli(line, typed="0B0W\n").status == 2
    assert cli(f"assist --plain {SMALL} --first 22", typed="win\n").out == "2 2\n"


def test_rank_and_secrets(cli):
    found = cli(f"rank {SMALL} --objective average --json").json
    assert [row["value"] for row in found["questions"]] == [21, 24] and found["complete"]
    assert cli(f"secrets {SMALL} --after 01=0B1W").out == "12\n20\n"
    assert cli(f"secrets {SMALL} --after 01=0B2W --after 10=0B0W").status == 1
    has(found["questions"][0], possible=True, alike=6)


def test_the_secrets_in_json(cli):
    line = f"secrets {WORDS} --json --after"
    has(cli(line, "fight=GBBBB").json, count=0, conflict=[1], unlisted=["flown"])
    found = cli(line, "flown=BYBBB", "--weights", "weights.txt").json
    has(found, count=1, chances=[1])


def test_a_review_in_json(cli):
    line = "review --p 4 --c 6 --objective average --after 0011=1B0W --time-limit 600 --json"
    (row,) = cli(line).json["rows"]
    has(row, text="0011", answer="1B0W", secrets=1296, left=256)
    assert (row["asked"]["value"], row["best"]["value"]) == (5702, 5625)

    Path("trap.txt").write_text("\n".join(letter + "ight" for letter in "flmnrstw"))
    line = "review --variant wordle --secrets trap.txt --after sigma --after night --json"
    row = cli(line).json["rows"][0]
    assert "sigma" in row["fault"] and row["beyond_limit"]


def test_an_equilibrium_in_json(cli):
    found = cli("equilibrium --p 1 --c 2 --json").json
    has(found, value="3/2", codemaker={"0": "1/2", "1": "1/2"})
    assert found["codebreaker"]["format"] == "gametree-mix"


def test_the_factor_for_decimal_weights(cli):
    Path("some.txt").write_text("fight 1.5\nlight 6\n")
    found = cli("compute --variant wordle --weights some.txt --objective average --json").json
    assert (found["weight"], found["game"]["weight_scale"]) == (75, "10")


# ---- cache


def test_the_cache(cli, monkeypatch):
    sources = [cli(f"compute {SMALL} --json {more}").json["source"] for more in ("", "--no-cache")]
    assert (*sources, cli(f"compute {SMALL} --json").json["source"]) == (
        "search",
        "search",
        "cache",
    )
    found = cli("cache --json").json
    has(found, checkpoints=0, faults=[])
    assert found["path"].startswith(os.environ["GAMETREE_CACHE"]) and len(found["results"]) == 1
    assert cli("cache check").status == 0
    cli("compute --p 2 --c 4 --cache-dir other")
    (merged,) = cli("cache merge other --json").json["merged"]
    has(merged, results=1, checkpoints=0, contradictions=[], faults=[])
    assert "other" in merged["path"]
    assert cli("cache clear").status == 0 and cli("cache --json").json["results"] == []


# ---- Exit status


def test_bad_input(cli):
    done = cli("compute --p 0 --c 3")
    assert (done.status, done.out) == (2, "") and done.err.startswith("gametree: error: ")


def test_an_interrupt():
    with Interruptible([*PROGRAM, "check", "--all"]) as process:
        process.stdout.readline()
        process.press_ctrl_c()
        _, said = process.communicate()
    assert process.returncode == 130 and b"interrupt" in said


def test_a_closed_output():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*PROGRAM, "secrets", "--p", "5", "--c", "9"], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("hen,2,no\nduck,2,yes\ncat,4,no\n", "--no-header"),
        ("test,hen,duck,cat\nlegs,2,2,4\nswims,no,yes,no\n", "--transpose"),
        ("id,legs,swims,name\n1,2,,hen\n2,2,x,duck\n3,4,,cat", "--names name --skip id --blank no"),
        ("name,legs,swims\nhen,2,é\nduck,2,?\ncat,4,é\n", "--exact --encoding cp1252"),
    ],
)
def test_how_a_table_is_read(cli, text, options):
    Path("t.csv").write_bytes(text.encode("cp1252"))
    assert cli("compute --table t.csv").status == 2
    has(cli(f"compute --table t.csv --objective average --json {options}").json, value=5, secrets=3)


def test_a_key(cli):
    Path("t.csv").write_text("name,legs,coat,class\nhen,2,?,bird\ncat,4/3,fur,mammal\ncost,5,1,\n")
    key = "--table t.csv --goal class --or / --costs cost"
    has(cli(f"compute {key} --json").json, value=5, shared_ends=0)
    assert cli(f"export {key} -o key.json").status == 0
    has(cli("verify key.json --json").json, worst=5, depth=1)


def test_a_game_of_attributes(cli):
    has(cli("compute --table animals.csv --compare --json").json, value=2)


def test_a_default_weight(cli):
    Path("some.txt").write_text("light 6\n")
    line = f"compute {WORDS} --objective average --json --weights"
    assert cli(line, "some.txt").status == 2
    value = cli(line, "weights.txt").json["value"]
    has(cli(line, "some.txt", "--default-weight", 1).json, value=value, weight=10)


def test_an_option_for_files_with_no_file(cli):
    assert "--encoding has no effect" in cli(f"compute {SMALL} --encoding cp1252").err
