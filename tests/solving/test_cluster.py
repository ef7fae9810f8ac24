"""A real scheduler and real worker processes, on loopback."""

import contextlib
import itertools
import socket
import subprocess
import sys

import dask
import pytest
from distributed import Client, LocalCluster
from positions import families
from tables import defective_pairs

from gametree import Game, GametreeWarning, InputError, rank, solve, verify
from gametree.game.positions import position_after
from gametree.native.core import INFINITE, Core, Outcome
from gametree.solving import cluster
from gametree.solving.cluster import connection, work

WORKER = "--nthreads 1 --no-nanny --no-dashboard --host 127.0.0.1 --dashboard-address 127.0.0.1:0"


def by_place(game, unit):
    """With weights, of which each fifth is 0."""
    secrets = game.codes.each_secret()
    return game.weighed({secret: place % 5 * unit for place, secret in enumerate(secrets)})


@contextlib.contextmanager
def scheduler():
    on_loopback = {"dashboard_address": "127.0.0.1:0", "dashboard": False}
    with LocalCluster(
        n_workers=0, host="127.0.0.1", dashboard_address=None, scheduler_kwargs=on_loopback
    ) as running:
        yield running.scheduler_address


@contextlib.contextmanager
def workers(address, count, first="pass"):
    script = f"{first}; from distributed.cli.dask_worker import main; main()"
    command = [sys.executable, "-c", script, address, *WORKER.split()]
    with Client(address, set_as_default=False) as client:
        before = len(client.nthreads())
        processes = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(count)]
        try:
            client.wait_for_workers(before + count, timeout=60)
            yield processes
        finally:
            for process in processes:
                process.kill()
                process.wait()


@pytest.fixture
def own_time():
    """A client mostly waits, so here the clock is the real one."""


@pytest.fixture(scope="module")
def address():
    with scheduler() as address, workers(address, 2):
        yield address


@pytest.fixture
def fine_tasks(monkeypatch):
    """Budgets so small that small games are split several plies deep."""
    monkeypatch.setattr(work, "BUDGET", 1 << 22)
    monkeypatch.setattr(cluster, "_NARROW_BUDGET", 0)


@pytest.mark.parametrize(
    ("game", "more"),
    [
        (Game("classic", 4, 6), {}),
        (Game("classic", 4, 6), {"after": [((0, 0, 1, 1), "1B0W")], "strategy": "consistent"}),
        (Game("black", 4, 4), {}),
        (Game("ab", 3, 6, no_leading_zero=True, blanks=True), {}),
        (Game("wordle", secrets=map(str, range(100, 1000, 7))), {"objective": "average"}),
        (families(5, words=300), {}),
        (families(2, words=80), {"strategy": "hard", "objective": "average", "max_questions": 6}),
        (Game("wordle", 3, 7), {"strategy": "hard"}),
        (Game("wordle", 3, 6), {"strategy": "hard", "objective": "average", "after": ["012=YBB"]}),
        (Game("wordle", 3, 5), {"strategy": "hard", "objective": "average", "max_questions": 5}),
        (Game("classic", 4, 5), {"first": "0000"}),
        (Game("classic", 3, 5), {"objective": "average", "first": "000"}),
        (Game("yes-no", 3, 6), {}),
        (Game("classic", 1, 2), {}),
        (by_place(Game("classic", 3, 5), 10**9), {"objective": "average"}),
        (by_place(families(2, words=80), 1), {"objective": "average", "max_questions": 6}),
        (by_place(Game("ab", 3, 6), 1), {"objective": "average", "first": "012", "then": ["013"]}),
        (Game("classic", 4, 5), {"first": "0000", "then": ["1111"]}),
        (Game("classic", 3, 5), {"objective": "average"}),
        (Game("ab", 3, 6), {"objective": "average", "strategy": "consistent"}),
        (Game("classic", 4, 4), {"objective": "average", "max_questions": 4}),
        (Game("classic", 4, 4), {"objective": "average", "max_questions": 3}),
    ],
    ids=str,
)
def test_the_cluster_finds_the_same_value(address, fine_tasks, game, more):
    there, here = solve(game, scheduler=address, **more), solve(game, cache=False, **more)
    assert (there.status, there.value) == (here.status, here.value)
    assert there.status == "infeasible" or verify(there.strategy).valid


@pytest.mark.parametrize("limit", [None, 5])
@pytest.mark.parametrize("game", [Game("classic", 3, 5), Game("black", 3, 4), families(2, 60)])
def test_a_batch_loses_only_questions_that_are_no_better(game, limit):
    search, secrets = Core(game), game.codes.secrets
    questions = list(range(len(game.codes.pegs)))[:100]
    totals = {q: search.total(secrets, limit, INFINITE, first=q)[0] for q in questions}
    for below in sorted(set(totals.values()))[:3]:
        hopeful = set(search.hopeful(secrets, limit, below, questions))
        assert hopeful >= {question for question in questions if totals[question] < below}
    assert search.hopeful(secrets, limit, 2 * len(secrets), questions) == []


@pytest.mark.parametrize("hard", [False, True])
def test_a_batch_loses_only_questions_that_lost_sets_refute(hard):
    game = families(3, words=100, more=[30])
    secrets, questions = position_after(game, (), hard), list(range(len(game.codes.pegs)))
    learning, plain = Core(game, hard=hard), Core(game, hard=hard, off=["lost-sets"])
    refuted = 0
    for depth in (3, 4, 5, 6):
        winning = {q for q in questions if plain.decide(secrets, depth, first=q) is Outcome.WON}
        learning.decide(secrets, depth)
        left = set(learning.unrefuted(secrets, depth, questions))
        assert left >= winning
        refuted += len(questions) - len(left)
    assert refuted


def test_a_worker_is_killed_midway(fine_tasks, monkeypatch):
    game, run, tasks = Game("classic", 4, 7), connection.Connection.run, itertools.count(1)

    async def run_and_count(*arguments):
        report = await run(*arguments)
        if next(tasks) == 20:
            victim.kill()
        return report

    monkeypatch.setattr(connection.Connection, "run", run_and_count)
    with scheduler() as address, workers(address, 2) as (victim, _):
        result = solve(game, scheduler=address, cache=False)
    assert next(tasks) > 21 and result.value == solve(game).value


def test_a_time_limit_leaves_bounds_and_a_checkpoint(address, cli, stop_when):
    stop_when(lambda run: run.bounds.upper and run.engine.core.take_journal())
    done = cli("compute --variant yes-no --p 3 --c 14 --json --scheduler", address)
    assert done.status == 3 and done.json["lower"] < done.json["upper"]
    assert cli("cache --json").json["checkpoints"] == 1


def test_a_scheduler_that_dies_is_an_error():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{free.getsockname()[1]}"
    options = f"--host {address} --no-dashboard --dashboard-address 127.0.0.1:0"
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", *options.split()]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        try:
            with workers(address, 1), pytest.raises(InputError, match="lost the"):
                solve(
                    Game("yes-no", 3, 14),
                    scheduler=address,
                    progress=lambda r: r.seconds > 2 and process.kill(),
                )
        finally:
            process.kill()


def test_a_local_cluster_fills_a_table(cli):
    line = "table --p 3 --c 3-4 --no-cache --threads 1"
    assert cli(line, "--scheduler", "local").out == cli(line).out


def test_an_unreachable_scheduler(cli, monkeypatch):
    monkeypatch.setattr(connection, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        done = cli("compute --p 3 --c 3 --scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert done.status == 2 and "cannot reach the scheduler" in done.err
    assert cli("compute --p 3 --c 3 --scheduler nonsense://127.0.0.1").status == 2


def test_a_worker_of_another_version():
    with (
        scheduler() as address,
        workers(address, 1, "import gametree.version as v; v.VERSION = '0.1'"),
    ):
        with pytest.raises(InputError, match=r"has gametree 0\.1, and the client"):
            solve(Game("classic", 3, 3), scheduler=address)


def test_workers_free_their_memory_after_a_job(address, fine_tasks):
    solve(Game("black", 4, 4), scheduler=address)
    with Client(address, set_as_default=False) as client:
        kept = client.run(lambda: len(sys.modules["gametree.solving.cluster.work"]._kept))
    assert set(kept.values()) == {0}


def test_a_task_that_kills_its_workers_leaves_bounds():
    deadly = "import os, gametree.solving.cluster.work as w; w._core_for = lambda *_: os._exit(1)"
    with dask.config.set({"distributed.scheduler.allowed-failures": 0}), scheduler() as address:
        with workers(address, 1, deadly), pytest.warns(GametreeWarning, match="lost every worker"):
            result = solve(Game("classic", 4, 9), scheduler=address)
    assert (result.status, result.stopped) == ("bounds", "worker failure")
    assert 1 < result.lower <= 7 <= result.upper


@pytest.mark.parametrize("objective", ["worst", "average"])
def test_a_ranking(address, fine_tasks, objective):
    game, options = Game("classic", 3, 5), {"objective": objective, "top": 2, "cache": False}
    assert rank(game, scheduler=address, **options) == rank(game, **options)


@pytest.mark.parametrize("ending", ["guess", "identify"])
@pytest.mark.parametrize("objective", ["worst", "average"])
def test_a_table(address, fine_tasks, ending, objective):
    game = defective_pairs(8, ending)
    found = solve(game, objective=objective, max_questions=6, scheduler=address, cache=False)
    assert found.value == solve(game, objective=objective, max_questions=6, cache=False).value
    assert verify(found.strategy)
