import subprocess
import time

import pytest
from positions import GAMETREE

from gametree import Game, solve, verify
from gametree.native.core import INFINITE, Core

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
    resumed.learn(broken.entries())
    assert search(resumed, secrets, None) == expected
    assert resumed.spent < unbroken.spent * 0.6


def test_short_runs_add_up():
    game, runs = Game("yes-no", 3, 9), 1
    while (result := solve(game, time_limit=0.4)).status == "bounds":
        runs += 1
        assert runs < 200
    assert result.value == verify(result.strategy).worst == 11
