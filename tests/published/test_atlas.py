"""The tables of the atlas agree with each other."""

import csv
import itertools
from pathlib import Path

with open(Path(__file__).parents[2] / "docs" / "values.csv", encoding="utf-8") as file:
    ROWS = {
        (row["variant"], row["p"], row["c"], row["objective"], row["strategy"]): row
        for row in csv.DictReader(file)
    }


def test_no_cell_is_weaker_than_another_class_shows():
    pairs = itertools.combinations(("any", "memory-one", "consistent"), 2)
    compared = 0
    for (wide, narrow), board in itertools.product(pairs, {key[:4] for key in ROWS}):
        low, high = ROWS.get((*board, wide)), ROWS.get((*board, narrow))
        if low and high:
            assert all(int(low[side]) <= int(high[side]) for side in ("lower", "upper")), board
            compared += 1
    assert compared > 500


def test_a_carried_bound_stands_in_the_class_that_is_named():
    carried = [
        (key, side) for key in ROWS for side in ("lower", "upper") if ROWS[key][f"{side}_from"]
    ]
    for key, side in carried:
        source = ROWS[(*key[:4], ROWS[key][f"{side}_from"])]
        assert source[side] == ROWS[key][side] and not source[f"{side}_from"]
    assert carried
