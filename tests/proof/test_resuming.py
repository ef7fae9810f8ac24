"""A certificate whose writing is stopped goes on from there."""

import sqlite3
from pathlib import Path

import pytest
from positions import families
from proofs import refusals
from stopping import writing

from gametree import Game, GametreeWarning, InputError, load, solve, verify
from gametree.cli.arguments import stop_notice
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.run import Run
from gametree.solving.sitting import Sitting
from gametree.store import database, proof_pieces
from gametree.store.cache import cache_file

PRIMES = [n for n in range(1000, 10_000) if all(n % k for k in range(2, 100))]
SMALL = Problem(Game("black", 3, 4), objective="average")


@pytest.mark.parametrize(
    ("problem", "file"),
    [
        (Problem(Game("classic", 4, 7), objective="average"), "proof.cert"),
        (Problem(Game("yes-no", 3, 6), objective="average"), "proof.cert"),
        (Problem(Game("black", 4, 5)), "proof.cert"),
        (Problem(Game("black", 3, 9), first=(0, 0, 0)), "proof.cert.gz"),
        (Problem(Game("wordle", secrets=PRIMES), "hard", objective="average"), "proof.cert"),
        (Problem(families(5, words=300)), "proof.cert"),
        (Problem(families(5, words=300), "hard"), "proof.cert"),
        (Problem(Game("black", 3, 5)), "proof.cert"),
    ],
)
def test_four_runs_of_a_quarter_write_it(problem, file, cli):
    whole, steps = writing(problem, file)
    Path(file).unlink()
    quarter = steps // 4 + 1
    for runs in range(1, 6):
        run, _ = writing(problem, file, quarter, threads=runs % 2 + 1)
        assert run.sitting.resumed == (runs > 1)
        if not run.sitting.stopped:
            break
        assert "goes on from here" in stop_notice(run) and not Path(file).exists()
        assert cli("cache check --json").json["checkpoints"]
    assert runs > 2 and verify(load(file)).lower == whole.bounds.upper
    assert cli("cache check --json").json.items() >= {"checkpoints": 0, "faults": []}.items()


def test_a_stop_within_the_core_keeps_the_claims_that_are_proved(monkeypatch):
    problem = Problem(Game("yes-no", 3, 7), objective="average")

    def press_ctrl_c(sitting):
        if run.certifier and run.certifier._pieces.written:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Sitting, "watch", press_ctrl_c)
        run = Run(problem, Options(certificate=True))
        assert run.go().stopped == "interrupt" and stored_pieces()
    result = solve(problem.game, objective="average", certificate=True)
    assert result.resumed and verify(result.certificate).lower == result.value


def test_both_checkers_accept_a_proof_from_a_run_for_each_step():
    while (run := writing(SMALL, proofs=1)[0]).sitting.stopped:
        pass
    assert run.sitting.resumed and not refusals(load("proof.cert"))


def stored_pieces():
    with database.Database(cache_file(True)) as records:
        return {key: records[key] for key in records.keys_starting('["proof"')}


def test_a_damaged_piece_costs_only_the_work_from_there():
    for _ in range(3):
        writing(SMALL, proofs=1)
    with database.Database(cache_file(True)) as records:
        key, data = list(stored_pieces().items())[1]
        records[key] = data.replace(b'"bytes":"', b'"bytes":"A')
    with pytest.warns(GametreeWarning, match="ignoring a piece"):
        run, _ = writing(SMALL)
    assert run.sitting.resumed and verify(load("proof.cert")) and not stored_pieces()


def test_pieces_of_another_run_are_not_joined():
    for _ in range(3):
        writing(SMALL, proofs=1)
    others = dict(list(stored_pieces().items())[1:])
    writing(SMALL)
    writing(SMALL, proofs=2)
    with database.Database(cache_file(True)) as records:
        for key, data in others.items():
            records[key] = data
    writing(SMALL)
    assert not refusals(load("proof.cert"))


def test_a_proof_that_cannot_be_saved_is_not_written_again(monkeypatch):
    def full(*_):
        raise InputError("no space left")

    with monkeypatch.context() as patch, pytest.raises(InputError, match="no space"):
        patch.setattr("gametree.files.formats.write_whole", full)
        writing(SMALL)
    assert writing(SMALL)[1] == 0 and verify(load("proof.cert"))


@pytest.fixture
def disk(monkeypatch):
    """While its `trouble` is set, the cache can be read but not written."""
    execute = database._Connection.execute

    def execute_or_fail(connection, statement, *more):
        if execute_or_fail.trouble and statement.startswith("REPLACE"):
            raise sqlite3.OperationalError(execute_or_fail.trouble)
        return execute(connection, statement, *more)

    execute_or_fail.trouble = None
    monkeypatch.setattr(database._Connection, "execute", execute_or_fail)
    return execute_or_fail


@pytest.mark.parametrize("trouble", ["database or disk is full", "disk I/O error"])
def test_a_full_disk_is_not_said_to_hold_the_proof(trouble, disk):
    solve(SMALL.game, objective="average")
    disk.trouble = trouble
    with pytest.warns(GametreeWarning, match=trouble):
        run, _ = writing(SMALL, proofs=1)
    assert run.sitting.stopped and "goes on" not in stop_notice(run)


def test_nor_the_checkpoint_of_a_search(disk, stop_when, cli):
    def has_stored_bounds(run):
        disk.trouble = "database or disk is full" if run.bounds.upper else None
        return disk.trouble

    stop_when(has_stored_bounds)
    done = cli("compute --variant black --p 5 --c 7")
    assert done.status == 3 and "disk is full" in done.err and "goes on" not in done.err


def test_a_disk_that_was_full_is_tried_again(disk, monkeypatch):
    solve(SMALL.game, objective="average")
    monkeypatch.setattr(proof_pieces, "_PIECE_BYTES", 1)
    disk.trouble, store = "database or disk is full", proof_pieces.ProofPieces.store

    def store_and_make_room(pieces):
        store(pieces)
        disk.trouble = None

    monkeypatch.setattr(proof_pieces.ProofPieces, "store", store_and_make_room)
    run, _ = writing(SMALL, proofs=2)
    assert len(stored_pieces()) == 2 and "goes on from here" in stop_notice(run)
