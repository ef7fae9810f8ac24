"""The answers of a function are the same exactly if they are equal."""

import enum
import pickle
from collections import Counter, OrderedDict, namedtuple
from dataclasses import dataclass
from fractions import Fraction
from itertools import product

import numpy as np
import pandas as pd
import pytest

from gametree import Game, InputError, load, save, solve


@dataclass
class Quiet:
    number: object

    def __repr__(self):
        return "quiet"


class Bare:
    def __str__(self):
        return "bare"


Side = enum.Enum("Side", "LEFT RIGHT")
LONG = np.arange(5000)
CHANGED = np.where(LONG == 2500, 0, LONG)


def game_of(*answers):
    return Game.from_function(range(len(answers)), ["ask"], lambda _, secret: answers[secret])


@pytest.mark.parametrize(
    "answers",
    [
        ({"a": 1, "b": 2}, {"b": 2, "a": 1}, Counter("bab"), OrderedDict(b=2, a=1)),
        (Counter("bab"), {"a": 1, "b": 2}, Counter(a=1, b=2, c=0)),
        ({0, 8}, {8, 0}, frozenset([8, 0])),
        ([{"x": {0, 8}, "y": 1}], [{"y": 1.0, "x": {8, 0}}]),
        (1, 1.0, True, np.int8(1), Fraction(1)),
        ((1, 2), namedtuple("Pegs", "black white")(1, 2), (1.0, np.int64(2))),
        (LONG, LONG.astype(float)),
        (Quiet([1]), Quiet([1.0])),
        (Side.LEFT, Side(1)),
    ],
)
def test_equal_answers_are_one(answers):
    game = game_of(*answers)
    assert len({game.score("ask", secret) for secret in range(len(answers))}) == 1


@pytest.mark.parametrize(
    "answers",
    [
        (LONG, CHANGED),
        ([LONG], [CHANGED]),
        (np.array([0.1]), np.array([0.1 + 1e-12])),
        (np.zeros((1, 2)), np.zeros(2)),
        (pd.Series(LONG), pd.Series(CHANGED), pd.Series(LONG, index=LONG + 1)),
        (1, "1", " 1", "1 (int)"),
        ([1], (1,)),
        ("", " ", "\0", "Yes", "yes", "nan"),
        (Quiet(1), Quiet(2)),
        (OrderedDict(a=1, b=2), OrderedDict(b=2, a=1)),
        (Side.LEFT, Side.RIGHT, int, str),
    ],
)
@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_other_answers_differ(answers):
    game = game_of(*answers)
    assert len({game.score("ask", secret) for secret in range(len(answers))}) == len(answers)
    save(solve(game).strategy, "tree.json")
    assert load("tree.json").game == game == pickle.loads(pickle.dumps(game))


@pytest.mark.parametrize(
    "answer", [Bare(), object(), (1, Bare()), float("nan"), [float("nan")], Quiet(LONG), pd.NA]
)
def test_an_answer_without_equality_is_refused(answer):
    with pytest.raises(InputError, match=r"'1' and the question 'ask', .* has no equality"):
        game_of(0, answer)


def test_a_list_that_is_used_again_counts_as_it_was():
    shared = Quiet([])

    def answer(_, secret):
        shared.number[:] = [secret % 2]
        return shared

    game = Game.from_function(range(4), ["ask"], answer)
    assert game.score("ask", 0) == game.score("ask", 2) != game.score("ask", 1)


def test_the_total_does_not_depend_on_the_order_within_an_answer():
    codes = list(product(range(3), repeat=3))

    def counted(question, secret):
        return dict(Counter(a == b for a, b in zip(question, secret, strict=True)))

    game = Game.from_function(codes, codes, counted)
    black = solve(Game("black", 3, 3), objective="average").value
    assert solve(game, objective="average").value == black
    assert solve(game, after=[((0, 0, 0), {True: 1, False: 2})]).secrets == 12


@pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")
def test_a_bare_text_names_neither_of_two_answers_that_print_alike():
    with pytest.raises(InputError, match=r"1 \(int\), 1 \(str\)"):
        solve(game_of(1, "1", 2), after=[("ask", 1)])
