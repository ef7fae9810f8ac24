"""From a table back to its grid, and to the game in which some questions get no answer."""

from collections.abc import Collection

import numpy as np

from gametree.game.game import Game
from gametree.game.tabling import table_in
from gametree.model.code import Code
from gametree.model.key import Key
from gametree.model.table import Table
from gametree.model.weights import GivenWeights
from gametree.reading.grid import Grid
from gametree.reading.sheet import Sheet


def grid_of_table(table: Table) -> Grid:
    """The secrets that are like an earlier one come last."""
    texts = list(dict.fromkeys([*table.answers, *table.winning_cells.values()]))
    place_of = {text: place for place, text in enumerate(texts)}
    secrets = [*table.rows, *table.merged]
    numbers = np.empty((len(secrets), len(table.columns)), np.min_scalar_type(len(texts)))
    for secret, row in zip(secrets, numbers, strict=True):
        cells = table.cells.rows[table.row_of[table.merged.get(secret, secret)]]
        is_win = cells == table.win_number
        row[~is_win] = table.places[(table.starts[:-1] + cells)[~is_win]]
        if table.can_win(secret):
            row[is_win] = place_of[table.winning_cells[secret]]
    sheet = Sheet("the table", unit="secret")
    grid = Grid(sheet, list(table.columns), secrets, [0] * len(secrets), texts, numbers)
    if isinstance(table, Key):
        grid.goal, grid.goals = table.goal, [table.goals[name] for name in secrets if table.goals]
        grid.costs = [cost / table.cost_scale for cost in table.costs]
    return grid


def without_questions(game: Game, questions: Collection[Code]) -> Game:
    """Of a table. They are still there, and tell nothing. None of them may be one that can win."""
    table = game.rules
    assert isinstance(table, Table)
    grid = grid_of_table(table)
    grid.numbers[:, list(map(table.column_of.__getitem__, questions))] = len(grid.texts)
    grid.texts.append("?")
    fewer = Game.of(table_in(grid, table.ending.name))
    if not isinstance(weights := game.weights, GivenWeights):
        return fewer
    return fewer.weighed({name: weights.of_name(name) for name in (*table.rows, *table.merged)})
