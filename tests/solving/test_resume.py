import math
import subprocess
import time

import pytest
from positions import GAMETREE
from stopping import run_for
from tables import defective_pairs

from gametree import Game, solve, verify
from gametree.native.core import INFINITE, Core
from gametree.search.problem import Problem
from gametree.solving.ranking import Ranking
from gametree.solving.run import Run
from gametree.store import checkpoints

LONG = "compute --p 4 --c 9 --objective average --json"


def test_a_killed_search_goes_on_to_the_same_value(cli):
    with subprocess.Popen([*GAMETREE, *LONG.split(), "--threads", "1"]) as process:
        while process.poll() is None and not cli("cache --json").json["checkpoints"]:
            time.sleep(0.05)
        process.kill()
    resumed, unbroken = cli(LONG).json, cli(LONG, "--no-cache").json
    assert resumed["resumed"] and not unbroken["resumed"]
    assert resumed["value"] == unbroken["value"] == 34666
    assert cli("cache check --json").json.items() >= {"checkpoints": 0, "faults": []}.items()


@pytest.mark.parametrize(
    ("game", "search"),
    [
        (
            Game("classic", 4, 9),
            lambda core, secrets, budget: core.decide(secrets, 6, None, budget),
        ),
        (
            Game("classic", 4, 7),
            lambda core, secrets, budget: core.total(secrets, None, INFINITE, None, budget),
        ),
    ],
    ids=["worst", "average"],
)
def test_entries_save_most_of_the_work_done(game, search):
    secrets, unbroken, broken, resumed = list(range(game.size)), Core(game), Core(game), Core(game)
    expected = search(unbroken, secrets, None)
    assert search(broken, secrets, unbroken.spent * 3 // 4) != expected
    resumed.learn(broken.dearest(1 << 20))
    assert search(resumed, secrets, None) == expected
    assert resumed.spent < unbroken.spent * 0.6


def test_short_runs_add_up():
    game, runs = Game("yes-no", 3, 9), 1
    half = solve(game, cache=False).seconds / 2
    while (result := solve(game, time_limit=half)).status == "bounds":
        runs += 1
        assert runs < 200
    assert result.value == verify(result.strategy).worst == 11


@pytest.mark.parametrize(
    ("kind", "problem"),
    [
        (Run, Problem(Game("yes-no", 3, 10))),
        (Run, Problem(Game("yes-no", 3, 7), objective="average")),
        (Ranking, Problem(Game("classic", 4, 8), objective="average")),
        pytest.param(
            Run, Problem(Game("classic", 4, 9), objective="average"), marks=pytest.mark.slow
        ),
    ],
    ids=["worst", "average", "rank", "a larger average"],
)
def test_six_stops_cost_little_more_work(kind, problem, monkeypatch):
    monkeypatch.setattr(checkpoints, "MOST_BYTES", 1 << 20)  # as in a search that outgrows it
    whole, work = run_for(math.inf, kind, problem, cache=False)
    spent = 0
    for stop in range(7):
        run, done = run_for(work / 7 if stop < 6 else math.inf, kind, problem, cache=True)
        spent += done
        if not run.sitting.stopped:
            break
    assert stop > 2 and spent < 1.3 * work
    assert run.rows() == whole.rows() if kind is Ranking else run.bounds.upper == whole.bounds.upper


def test_a_search_on_a_table_goes_on(stop_when, monkeypatch):
    game, options = defective_pairs(10, "guess"), {"objective": "average", "threads": 1}
    unbroken = solve(game, cache=False, **options)
    with monkeypatch.context() as patch:
        patch.setattr(Run, "store", Run.store)
        stop_when(lambda run: run.engine.core and run.engine.core.dearest(1000))
        stopped = solve(game, **options)
    resumed = solve(game, **options)
    assert stopped.status == "bounds" and stopped.lower <= unbroken.value
    assert resumed.resumed and resumed.value == unbroken.value
