import math

import pandas
import pytest
from brute_force import BruteForce
from hypothesis import given, settings
from hypothesis import strategies as st
from positions import positions

from gametree import Game, GametreeWarning, InputError, Interrupted, rank, solve, verify
from gametree.native import core

CLASSIC = Game("classic", 4, 6)
classes, objectives = st.sampled_from(["any", "consistent"]), st.sampled_from(["worst", "average"])


@settings(max_examples=40)
@given(
    positions(most_codes=30, most_secrets=8),
    classes,
    objectives,
    st.sampled_from(["native", "python"]),
)
def test_against_brute_force(position, strategy, objective, engine):
    game, rows = position
    expected = BruteForce.of(game, rows, strategy).by_question(objective)
    options = {"after": rows, "objective": objective, "engine": engine, "cache": False}
    ranked = rank(game, strategy, top=None, **options)
    assert ranked.complete and all(row.value == expected[row.question] for row in ranked)
    assert [row.value for row in ranked for _ in range(row.alike)] == sorted(expected.values())
    assert rank(game, strategy, top=2, **options) == ranked[:2]
    last = solve(game, strategy, first=max(expected), **options)
    assert (last.value, last.question) == (expected[max(expected)], max(expected))
    assert verify(last.strategy)


def test_the_openings_of_the_classic_game(cli):
    rows = cli("rank --p 4 --c 6 --objective average --json").json["questions"]
    assert [(row["text"], row["value"], row["alike"]) for row in rows] == [
        ("0012", 5625, 720),
        ("0123", 5673, 360),
        ("0011", 5702, 90),
        ("0001", 5791, 120),
        ("0000", 6318, 6),
    ]
    done = cli("compute --p 4 --c 6 --objective average --first 0123 --json")
    assert (done.json["source"], done.json["question"]) == ("cache", [0, 1, 2, 3])
    assert "f_total(4,6) from 0000 = 6318" in cli("cache check").out


def test_a_second_ranking_needs_no_search(monkeypatch):
    options = {"after": [("0011", "1B0W")], "objective": "average", "top": 3}
    first = rank(CLASSIC, **options)
    monkeypatch.setattr(core.Core, "total", None)
    assert rank(CLASSIC, **options) == first


@pytest.mark.parametrize("objective", ["worst", "average"])
def test_a_cap_puts_questions_last_that_cannot_keep_to_it(objective):
    rows = rank(CLASSIC, objective=objective, max_questions=5)
    assert [row.status for row in rows] == ["exact"] * 4 + ["infeasible"]


def test_a_row_that_is_cut_off_shows_bounds(cli):
    done = cli("rank --variant black --p 5 --c 7 --after 00000=1B --time-limit 1 --json")
    assert done.status == 3 and not done.json["complete"] and "classes are open" in done.err
    assert all(row["value"] is None for row in done.json["questions"])
    with pytest.warns(GametreeWarning, match="time limit"):
        assert not rank(Game("black", 5, 7), time_limit=0.2).complete


def test_an_interrupt_has_the_rows():
    def stop(result):
        raise KeyboardInterrupt

    with pytest.raises(Interrupted) as interrupt:
        rank(Game("black", 5, 7), progress=stop)
    assert [row.lower < (row.upper or math.inf) for row in interrupt.value.result] == [True]


def test_without_the_native_core(monkeypatch):
    monkeypatch.setattr(core, "native", None)
    with pytest.warns(GametreeWarning, match="Python search"):
        rows = rank(Game("classic", 2, 3), objective="average", top=None, cache=False)
    assert [row.value for row in rows for _ in range(row.alike)] == [21] * 6 + [24] * 3


def test_results_and_rows_make_flat_tables():
    results = [solve(Game("classic", 2, c), objective="average") for c in (2, 3)]
    table = pandas.DataFrame(results)
    assert table[["c", "value", "mean"]].values.tolist() == [[2, 8, 2], [3, 21, 21 / 9]]
    assert "strategy" not in table and "value=21" in repr(results[1])
    assert pandas.DataFrame(rank(Game("classic", 2, 3)))["text"].tolist() == ["01", "00"]


def test_a_breaker_from_a_first_question(cli):
    line = "simulate --p 2 --c 3 --all --json --breaker knuth --first"
    assert cli(line, "01").json["total"] == 21
    for name in ("knuth", "first", "random", "auto"):
        done = cli(f"export --p 3 --c 4 --breaker {name} --first 333")
        assert done.json["root"]["question"] == [3, 3, 3]
    assert cli("simulate --p 8 --c 8 --games 1 --first 00000000").status == 0


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("compute --p 4 --c 6 --first 0016", "--first: '0016' is no code"),
        ("compute --p 2 --c 3 --strategy consistent --after 00=0 --first 01", "after 00=0B0W"),
        ("compute --p 2 --c 3 --strategy static --first 01", "only for any and consistent"),
        ("compute --p 2 --c 3 --strategy static --certificate x", "only for any and consistent"),
        ("export --p 2 --c 3 --construction --first 01", "needs a search or a breaker"),
        ("simulate --p 2 --c 3 --breaker halving --first 01", "its own first question"),
        ("rank --p 2 --c 3 --top 0", "at least 1"),
        ("rank --p 2 --c 3 --strategy memory-one", "only for any and consistent"),
    ],
)
def test_bad_input(cli, line, cause):
    done = cli(line)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1) and cause in done.err


def test_progress_must_be_true_or_a_function():
    with pytest.raises(InputError, match="progress"):
        solve(CLASSIC, progress="yes")
