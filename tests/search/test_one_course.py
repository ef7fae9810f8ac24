"""One thread does the same work, and finds the same strategy, on every vector path."""

import pytest

from gametree import Game
from gametree.native import core
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.run import Run

PRIMES = [n for n in range(1000, 4000) if all(n % k for k in range(2, 64))]


class Counted(Run):
    def checkpoint(self):
        self.spent = self.engine.core.spent


@pytest.mark.parametrize("objective", ["worst", "average"])
@pytest.mark.parametrize(
    "game",
    [
        Game("classic", 4, 6),
        Game("classic", 3, 9),
        Game("classic", 5, 4),
        Game("classic", 7, 2),
        Game("ab", 4, 7),
        Game("black", 4, 4),
        Game("wordle", secrets=PRIMES),
    ],
    ids=str,
)
def test_on_every_vector_path(game, objective, monkeypatch):
    courses = []
    for path in core.native.vector_paths():
        monkeypatch.setenv("GAMETREE_VECTOR", path)
        run = Counted(Problem(game, objective=objective), Options(threads=1, cache=False))
        run.go()
        courses.append((run.spent, run.bounds.raw))
    assert all(course == courses[0] for course in courses)
