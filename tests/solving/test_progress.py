import sys
from dataclasses import replace

import pytest

from gametree import Game, solve
from gametree.native.core import Core
from gametree.solving.progress import progress_bar
from gametree.text.letters import uncolored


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


def test_a_stopped_search_says_how_far_it_came(cli, stop_when):
    stop_when(lambda run: run.explored is not None)
    done = cli("compute --p 5 --c 7 --objective average --json")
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


def test_a_ranking_gives_the_share_of_its_classes(cli):
    done = cli("rank --p 5 --c 7 --objective average --time-limit 1")
    assert "7 of 7 classes are open" in done.err and "with 0.0% of the proof" in done.err


@pytest.mark.parametrize("width", [50, 80, 200])
def test_a_long_name_gives_way_to_the_bounds_and_the_time(width, capsys, monkeypatch):
    game = Game("wordle", secrets=["crane", "slate"], questions=["salet"], blanks=True)
    result = replace(solve(game, objective="average"), lower=7900, upper=7920, seconds=12)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", str(width))
    with progress_bar() as report:
        report(replace(result, explored=1.0))
    shown = uncolored(capsys.readouterr().err)
    assert all(piece in shown for piece in ("━" * 12, "100.0%", "7900", "7920", "12 s"))
    assert ("listed secrets" in shown) == (width == 200)
