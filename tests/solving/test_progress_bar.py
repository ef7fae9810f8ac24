import sys
from dataclasses import replace

import pytest

from gametree import Game, solve
from gametree.solving.progress import progress_bar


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
