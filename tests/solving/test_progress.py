import sys
from dataclasses import replace

import pytest

from gametree import Game, solve
from gametree.native.core import Core
from gametree.solving.progress import progress_bar


@pytest.mark.parametrize(
    "search",
    [
        lambda core, secrets, budget: core.decide(secrets, 5, None, budget),
        lambda core, secrets, budget: core.total(secrets, None, 11228, None, budget),
    ],
    ids=["worst", "average"],
)
def test_the_gauge_rises_with_the_work_done(search):
    game = Game("classic", 4, 7)
    secrets, shares = list(range(game.size)), []
    search(whole := Core(game), secrets, None)
    for budget in (0, whole.spent // 2, whole.spent * 3 // 4, None):
        core = Core(game)
        read = core.gauge()
        search(core, secrets, budget)
        shares.append(read())
    assert shares == sorted(shares) and shares[0] == 0 < shares[2] < shares[3] == 1


def test_a_stopped_search_says_how_far_it_came(cli):
    done = cli("compute --p 5 --c 7 --objective average --time-limit 2 --json")
    assert 0 <= done.json["explored"] < 1 and "% of the proof" in done.err
    assert solve(Game("classic", 3, 4), cache=False).explored is None


@pytest.mark.parametrize("explored", [None, 0.25])
def test_a_terminal_shows_the_share_where_it_is_known(explored, capsys, monkeypatch):
    result = replace(solve(Game("classic", 2, 3)), explored=explored)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    with progress_bar() as report:
        report(result)
    shown = capsys.readouterr().err
    assert "f(2,3) = 3" in shown
    assert ("25.0%" in shown) if explored else ("%" not in shown)
