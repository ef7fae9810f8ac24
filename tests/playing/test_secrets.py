import math
import random
from pathlib import Path

import pytest
from hypothesis import given, settings
from positions import positions

from gametree import Game, secrets
from gametree.playing import constraints
from gametree.playing.secrets import search

LOCK = "--after 682=1B --after 614=1W --after 206=2W --after 738=0 --after 780=1W"
needs_solver = pytest.mark.skipif(not constraints.available(), reason="OR-Tools is not installed")


def test_a_lock(cli):
    line = f"secrets --variant ab --p 3 --c 10 {LOCK}"
    assert cli(line).out == "042\n"
    assert cli(line, "--json").json == {"count": 1, "complete": True, "secrets": [[0, 4, 2]]}


def test_rows_that_conflict_are_named(cli):
    done = cli("secrets --p 4 --c 6 --after 0011=0 --after 2233=1B --after 0000=1B")
    assert (done.status, done.out) == (1, "") and "rows 1 and 3 conflict" in done.err


@needs_solver
@settings(max_examples=40)
@given(positions(most_codes=400, most_secrets=30).filter(lambda found: found[0].is_standard))
def test_the_solver_and_the_scan_agree_with_the_list(position):
    game, rows = position
    for found in (constraints.solutions(game, rows, 99, 60), search(game, rows, 99, math.inf)):
        assert found.complete and sorted(found) == secrets(game, rows)


@pytest.fixture
def puzzle():
    """Like Project Euler's problem 185."""
    game, rng = Game("black", 16, 10), random.Random(2)
    secret, *questions = (tuple(rng.choices(range(10), k=16)) for _ in range(40))
    rows = [(question, game.score(question, secret)) for question in questions]
    rows = [row for row in rows if row[1] != "0B"]
    Path("puzzle.txt").write_text(game.notation.play_text(rows).replace(", ", "\n"))
    return game, rows, secret


@needs_solver
def test_a_puzzle_past_the_size_limit(puzzle, cli):
    done = cli("secrets --variant black --p 16 --c 10 --history puzzle.txt --json")
    assert done.json == {"count": 1, "complete": True, "secrets": [list(puzzle[2])]}


def test_without_the_solver_the_list_is_not_called_complete(puzzle, monkeypatch, cli):
    monkeypatch.setattr(constraints, "available", lambda: False)
    done = cli("secrets --variant black --p 16 --c 10 --history puzzle.txt --json")
    assert done.json["secrets"] == [list(puzzle[2])] and not done.json["complete"]
    assert ".[puzzles]" in done.err


@needs_solver
def test_a_conflict_past_the_size_limit(puzzle, cli):
    wrong = puzzle[0].notation.play_text([(puzzle[1][0][0], "9B")])
    done = cli("secrets --variant black --p 16 --c 10 --history puzzle.txt --json --after", wrong)
    assert done.status == 1 and done.json["conflict"] == [1, len(puzzle[1]) + 1]


def test_a_list_that_is_cut_short_says_so(cli):
    done = cli("secrets --p 16 --c 10")
    assert done.out.count("\n") == 1000 and "not complete" in done.err
    assert secrets(Game("classic", 2, 2), most=4).complete
    assert not secrets(Game("classic", 2, 2), most=3).complete


@needs_solver
def test_a_board_too_large_for_the_scan():
    assert secrets(Game("yes-no", 70, 70), [(range(70), "win")]) == [tuple(range(70))]
