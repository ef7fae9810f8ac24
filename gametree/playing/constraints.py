"""The rows as constraints, for OR-Tools' CP-SAT. It proves that a list of secrets is complete."""

import importlib.util
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.feedback import answer_pegs
from gametree.text.listing import Listing

MAX_CELLS = 100_000
"""Pegs times colors."""


def available() -> bool:
    return importlib.util.find_spec("ortools") is not None


def solutions(game: Game, rows: Sequence[Row], most: int, seconds: float) -> Listing[Code]:
    """Up to so many secrets that fit, in no order."""
    assert game.is_standard
    cp_model: Any = importlib.import_module("ortools.sat.python.cp_model")
    model = cp_model.CpModel()
    has = [[model.new_bool_var("") for _ in range(game.c)] for _ in range(game.p)]
    _constrain(model, has, game, rows)
    solver, found = cp_model.CpSolver(), Listing[Code]()

    class Collector(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            found.append(tuple([*map(self.boolean_value, peg)].index(True) for peg in has))
            if len(found) >= most:
                self.stop_search()

    solver.parameters.enumerate_all_solutions, solver.parameters.num_workers = True, 1
    solver.parameters.max_time_in_seconds = max(0.0, seconds)
    solver.parameters.catch_sigint_signal = False
    with ThreadPoolExecutor(1) as pool:  # This thread stays free to hear Ctrl-C.
        try:
            status = pool.submit(solver.solve, model, Collector()).result()
        finally:
            solver.stop_search()
    found.complete = status in (cp_model.OPTIMAL, cp_model.INFEASIBLE) and len(found) < most
    return found


def _constrain(model: Any, has: list[list[Any]], game: Game, rows: Sequence[Row]) -> None:
    for peg in has:
        model.add_exactly_one(peg)
    counts = [sum(column) for column in zip(*has, strict=True)]
    for count in () if game.repeats else counts:
        model.add(count <= 1)
    shared: dict[tuple[int, int], Any] = {}
    for question, answer in rows:
        blacks = sum(peg[color] for peg, color in zip(has, question, strict=True))
        black, white = (game.p, 0) if answer == game.win else answer_pegs(answer)
        if answer == "yes":
            model.add_linear_constraint(blacks, 1, game.p - 1)
        else:
            model.add(blacks == black)
        if game.whites:
            asked = Counter(question).items()
            for color, times in asked - shared.keys():
                shared[color, times] = model.new_int_var(0, times, "")
                model.add_min_equality(shared[color, times], [times, counts[color]])
            model.add(sum(map(shared.__getitem__, asked)) == black + white)
