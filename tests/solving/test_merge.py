"""Taking one cache into another."""

import itertools
import math
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import pytest
from proofs import refusals
from stopping import run_for, writing
from tables import defective_pairs

from gametree import Game, load, solve
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.ranking import Ranking
from gametree.solving.run import Run, run
from gametree.store import checkpoints, merge, records
from gametree.store.cache import cache_file
from gametree.store.checkpoints import Checkpoint
from gametree.store.database import Database

GAME = Game("classic", 3, 4)
TOTAL = Problem(GAME, objective="average")
WORDS = ["abbey", "babes", "kebab", "ebbed", "abbes", "bayed"]
PROBLEMS = [
    *(Problem(GAME, strategy) for strategy in ("any", "consistent", "memory-one", "static")),
    TOTAL,
    replace(TOTAL, max_questions=3),
    replace(TOTAL, first=(0, 0, 1), then=((0, 1, 2),)),
    replace(TOTAL, after=(((0, 0, 1), "1B0W"),)),
    Problem(Game("wordle", secrets=WORDS), "hard"),
    Problem(Game("wordle", weights=dict(zip(WORDS, itertools.count()))), objective="average"),
    Problem(defective_pairs(5, "identify"), objective="average"),
]


def content(folder):
    with closing(sqlite3.connect(cache_file(folder))) as database:
        return dict(database.execute("SELECT key, value FROM records"))


def files_of(folder):
    return {
        file.name: (file.read_bytes(), file.stat().st_mtime_ns) for file in Path(folder).iterdir()
    }


def copy_folder(folder, name):
    """Wine 8 lacks the call with which Python would copy the files' times too."""
    return shutil.copytree(folder, name, copy_function=shutil.copy)


def change(folder, problem, **fields):
    key = records.key_of(problem)
    with Database(cache_file(folder)) as database:
        database[key] = records.encode(key, replace(records.decode(key, database[key]), **fields))


def bounds_in(folder, problem):
    record = records.decode(key := records.key_of(problem), content(folder)[key])
    return record.lower, record.upper


def put_worse(folder, lower):
    """Stores for TOTAL the strategy that opens with 000, and returns its total."""
    opened = replace(TOTAL, first=(0, 0, 0))
    run(opened, Options(cache=folder))
    with Database(cache_file(folder)) as database:
        record = records.decode(key := records.key_of(opened), database.pop(key))
        key = records.key_of(TOTAL)
        database[key] = records.encode(key, replace(record, lower=lower or record.upper))
    return record.upper


def test_every_kind_of_result_is_taken_in_once_and_the_other_cache_stays(cli):
    expected = [run(problem, Options(cache="other", threads=1)) for problem in PROBLEMS]
    before = files_of("other")
    done = cli("cache merge other")
    assert (done.status, done.err) == (0, "")
    assert done.out.endswith(f"took in {len(PROBLEMS)} results and 0 checkpoints\n")
    assert files_of("other") == before and content(None) == content("other")
    for problem, alone in zip(PROBLEMS, expected, strict=True):
        result = run(problem, Options())
        assert (result.source, result.status, result.value) == ("cache", alone.status, alone.value)
    report = {"results": 0, "checkpoints": 0, "contradictions": [], "faults": []}
    again = cli("cache merge other --json").json
    assert again == {"path": cache_file(None), "merged": [{"path": cache_file("other")} | report]}


@pytest.mark.parametrize("folders", [("a", "b"), ("b", "a")])
def test_the_better_of_each_bound_is_kept(folders, cli):
    best = run(TOTAL, Options(cache="a")).value
    change("a", TOTAL, lower=100)
    assert put_worse("b", lower=best) > best
    assert cli("cache merge", folders[0], "--cache-dir", folders[1]).status == 0
    assert bounds_in(folders[1], TOTAL) == (best, best)


def test_pieces_from_several_caches_close_the_whole(cli, monkeypatch):
    for first in ("000", "001", "012"):
        solve(GAME, objective="average", first=first, cache=first)
    shutil.move("012/gametree.sqlite", "copied.sqlite")
    assert cli("cache merge 000 001 copied.sqlite").status == 0
    monkeypatch.delattr("gametree.native.core.Core.total")
    assert (result := run(TOTAL, Options())).source == "cache" and result.value == 206


@pytest.mark.parametrize(("wrong", "right", "side"), [("a", None, "there"), (None, "a", "here")])
def test_a_contradiction_is_named_and_the_rest_is_taken(wrong, right, side, cli):
    worse = put_worse(wrong, lower=None)
    run(TOTAL, Options(cache=right or True))
    solve(GAME, cache="a")
    before, done = bounds_in(None, TOTAL), cli("cache merge a")
    assert done.status == 1 and "took in 1 result " in done.out
    assert all(f"f_total(3,4) = {value} " in done.out for value in (206, worse))
    assert f"The lower bound {side} is wrong" in done.out
    assert bounds_in(None, TOTAL) == before and solve(GAME).source == "cache"


@pytest.mark.parametrize(
    "narrow",
    [
        replace(TOTAL, first=(0, 0, 1)),
        replace(TOTAL, strategy="consistent"),
        replace(TOTAL, max_questions=4),
    ],
)
def test_a_strategy_for_a_narrower_problem_contradicts_a_lower_bound(narrow, cli):
    put_worse(None, lower=None)
    run(narrow, Options(cache="a"))
    (report,) = cli("cache merge a --json").json["merged"]
    assert (report["results"], len(report["contradictions"])) == (0, 1)


def test_a_lower_bound_contradicts_our_strategy_for_an_opening(cli):
    put_worse("a", lower=None)
    run(replace(TOTAL, first=(0, 0, 1)), Options())
    (report,) = cli("cache merge a --json").json["merged"]
    assert (report["results"], len(report["contradictions"])) == (0, 1)


def test_two_openings_are_never_compared(cli, monkeypatch):
    """A word list has thousands, so their pairs would take minutes."""
    for word in WORDS:
        solve(Game("wordle", secrets=WORDS), objective="average", first=word, cache="a")
    includes, compared = merge._includes, []

    def noting(wide, narrow):
        compared.append((wide.first, narrow.first))
        return includes(wide, narrow)

    monkeypatch.setattr(merge, "_includes", noting)
    assert f"took in {len(WORDS)} results" in cli("cache merge a").out
    assert compared and all(one == other for one, other in compared)


@pytest.mark.parametrize("fields", [{"lower": 205, "upper": 205}, {"raw": [0, 1]}])
def test_a_strategy_that_fails_its_replay_is_not_taken(fields, cli):
    run(TOTAL, Options(cache="a"))
    change("a", TOTAL, **fields)
    done = cli("cache merge a")
    assert done.status == 1 and "its strategy fails" in done.err and content(None) == {}


def test_a_damaged_record_of_ours_is_replaced(cli):
    for folder in ("a", True):
        run(TOTAL, Options(cache=folder))
    change(None, TOTAL, lower=205, upper=205)
    assert cli("cache merge a").status == 0 and bounds_in(None, TOTAL) == (206, 206)


@pytest.mark.parametrize("newer", ["a", None])
def test_a_record_of_a_later_release_is_named_and_stays(newer, cli):
    for folder in ("a", True):
        run(TOTAL, Options(cache=folder))
    with Database(cache_file(newer)) as database:
        key = records.key_of(TOTAL)
        database[key] = database[key].replace(b'"version": 5', b'"version": 99')
    before, done = content(None), cli("cache merge a")
    assert done.status == 1 and "version 99" in done.err and content(None) == before


def test_strange_records_are_named(cli):
    keys = ["junk", '["result"]', '["checkpoint", 1]', '["game", "x"]', '["proof", "x", 0]']
    with Database(cache_file("a")) as database:
        for key in keys:
            database[key] = b"{}"
    (report,) = cli("cache merge a --json").json["merged"]
    assert len(report["faults"]) == len(keys) and content(None) == {}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("merge", "name the cache"),
        ("merge nowhere", "there is no cache in nowhere"),
        ("merge a nowhere", "there is no cache in nowhere"),
        ("merge a --cache-dir a", "would take it in"),
        ("merge junk.txt", "not a database"),
        ("merge a --cache-dir junk.txt", "cannot"),
        ("clear a", "only merge takes a folder"),
    ],
)
def test_bad_input(line, cause, cli):
    solve(GAME, cache="a")
    Path("junk.txt").write_text("junk" * 999)
    before, done = files_of("a"), cli(f"cache {line}")
    assert done.status == 2 and cause in done.err and files_of("a") == before
    assert not Path("cache").exists() and not Path("nowhere").exists()


@pytest.mark.parametrize(
    ("kind", "problem"),
    [
        (Run, Problem(Game("yes-no", 3, 7), objective="average")),
        (Ranking, Problem(Game("classic", 4, 7), objective="average")),
    ],
    ids=["compute", "rank"],
)
def test_a_search_goes_on_from_the_further_checkpoint(kind, problem, cli):
    _, work = run_for(math.inf, kind, problem, cache=False)
    run_for(work * 0.1, kind, problem, cache=True)
    run_for(work * 0.8, kind, problem, cache="a")
    assert "and 1 checkpoint\n" in cli("cache merge a").out
    assert "0 results and 0 checkpoints" in cli("cache merge a").out
    resumed, rest = run_for(math.inf, kind, problem, cache=True)
    assert resumed.sitting.resumed and rest < work * 0.6


def test_a_closed_result_needs_no_checkpoint(cli):
    problem = Problem(Game("yes-no", 3, 7), objective="average")
    _, work = run_for(math.inf, Run, problem, cache="closed")
    run_for(work / 2, Run, problem, cache="open")
    for order in ("open closed", "closed open"):
        assert cli(f"cache merge {order} --cache-dir", order).status == 0
        assert list(content(order)) == [records.key_of(problem)]


def test_joined_checkpoints_keep_the_dearest_entries_and_the_higher_floors(monkeypatch):
    def entries(*efforts):
        return b"".join(bytes([effort]) * 29 + bytes(3) for effort in efforts)

    monkeypatch.setattr(checkpoints, "MOST_BYTES", 3 * 32)
    ours, theirs = Checkpoint(entries(1, 9), 2, (4, 50, 5, 60), 7), Checkpoint(entries(5, 9, 3))
    both = checkpoints.joined(ours, replace(theirs, floors=(5, 55, 4, 51, 6, 1), restarts=3))
    assert both == Checkpoint(entries(9, 5, 3), 3, (4, 51, 5, 60, 6, 1), 7)
    assert checkpoints.joined(both, ours) == both


@pytest.mark.parametrize(("ours", "theirs"), [(0, 3), (2, 3), (4, 1)])
def test_a_certificate_goes_on_from_the_longer_proof(ours, theirs, cli):
    def pieces(folder):
        return {key: data for key, data in content(folder).items() if "proof" in key}

    problem = Problem(Game("black", 3, 5), objective="average")
    for folder, runs, proofs in ((True, ours, 1), ("a", theirs, 2)):
        for _ in range(runs):
            writing(problem, proofs=proofs, cache=folder)
    longer = pieces(None if ours > theirs else "a")
    assert cli("cache merge a").status == 0 and pieces(None) == longer
    assert writing(problem)[0].sitting.resumed and not refusals(load("proof.cert"))


KILLED = """
import os, sys
from gametree.cli import main
from gametree.store.database import _Connection

execute, left = _Connection.execute, int(sys.argv[1])

def execute_or_die(connection, statement, *more):
    global left
    left -= statement.startswith(("REPLACE", "DELETE", "COMMIT"))
    if not left:
        os._exit(9)
    return execute(connection, statement, *more)

_Connection.execute = execute_or_die
main(["cache", "merge", "a", "--cache-dir", sys.argv[2]])
"""


def test_a_kill_before_any_write_loses_nothing(cli, monkeypatch, tmp_path):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    proved = Problem(Game("black", 3, 4), objective="average")
    run(PROBLEMS[-1], Options(cache="a"))
    run(TOTAL, Options(cache="a"))
    put_worse("ours", lower=1)
    for folder in ("a", "a", "ours"):
        writing(proved, proofs=1, cache=folder)
    copy_folder("ours", "whole")
    assert cli("cache merge a --cache-dir whole").status == 0
    theirs, before, after = files_of("a"), content("ours"), content("whole")
    for writes in itertools.count(1):
        folder = copy_folder("ours", f"killed-{writes}")
        if subprocess.run([sys.executable, "-c", KILLED, str(writes), folder]).returncode == 0:
            break
        now = content(folder)
        assert all(now.get(key) in (before.get(key), after.get(key)) for key in before | after)
        assert cli("cache merge a --cache-dir", folder).status == 0
        assert content(folder) == after and files_of("a") == theirs
    assert writes > 8


def test_what_a_killed_search_wrote_last_is_taken_too(cli):
    solve(GAME, cache="live")
    with Database(cache_file("live")) as database:  # While this is open, writes stay in the log.
        len(database)
        run(TOTAL, Options(cache="live"))
        Path("a").mkdir()
        for name in ("gametree.sqlite", "gametree.sqlite-wal"):
            shutil.copy(Path("live", name), "a")
    before = files_of("a")
    assert "took in 2 results" in cli("cache merge a").out and files_of("a") == before


def test_a_cache_that_changes_is_copied_again(cli, monkeypatch):
    solve(GAME, cache="a")
    copy, searches = shutil.copyfile, [TOTAL]

    def copy_and_search(*names):
        copy(*names)
        if searches:
            run(searches.pop(), Options(cache="a"))

    monkeypatch.setattr(shutil, "copyfile", copy_and_search)
    assert "took in 2 results" in cli("cache merge a").out


@pytest.mark.parametrize("version", sorted(Path(__file__).parents[1].glob("released/*/*.sqlite")))
def test_released_caches_are_taken_in_whole(version, cli):
    shutil.copy(version, "old.sqlite")
    assert cli("cache merge old.sqlite").status == 0
    Path("old").mkdir()
    shutil.copy(version, "old/gametree.sqlite")
    ours, theirs = (cli("cache check --json --cache-dir", name).json for name in ("cache", "old"))
    assert ours == theirs | {"path": ours["path"]}


def test_the_copy_of_a_killed_merge_goes_with_the_next_one(cli, tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setattr("tempfile.tempdir", None)
    cli("compute --p 2 --c 3 --cache-dir other")
    waits = (
        "from gametree.store import merge\n"
        "merge.merge('ours/gametree.sqlite', 'other/gametree.sqlite', lambda _: input('copied\\n'))"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", waits], **pipes) as running:
        running.stdout.readline()
        assert cli("cache merge other").status == 0 and list(temporary.glob("*/copy.sqlite"))
        running.kill()
    assert cli("cache merge other").status == 0 and not list(temporary.iterdir())
