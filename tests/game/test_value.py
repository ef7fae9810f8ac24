"""A game is a plain value."""

import copy
import dataclasses
import itertools
import pickle

import pytest

from gametree import Game, Static, solve, verify

WORDS = ["fight", "light", "might"]
BIRDS = {"hen": {"swims": "no"}, "duck": {"swims": "yes"}}
MAKERS = [
    lambda: Game("classic", 2, 3),
    lambda: Game("black", 2, 3),
    lambda: Game("classic", 2, 3, blanks=True),
    lambda: Game("classic", 2, 3, weights={"00": 2}, default_weight=1),
    lambda: Game("classic", 2, 3, weights={"00": 3}, default_weight=1),
    lambda: Game("wordle", secrets=WORDS),
    lambda: Game("wordle", secrets=WORDS, exclude=["might"]),
    lambda: Game("wordle", secrets=WORDS, questions="all"),
    lambda: Game.from_table(BIRDS),
    lambda: Game.from_table(BIRDS, weights={"hen": 1, "duck": 2}),
    lambda: Game.from_table(BIRDS | {"swan": {"swims": "yes"}}),
]


def test_games_are_equal_if_they_are_made_alike():
    for (one, make_one), (other, make_other) in itertools.product(enumerate(MAKERS), repeat=2):
        assert len({make_one(), make_other()}) == 1 + (one != other)
        assert (repr(make_one()) == repr(make_other())) == (one == other)


@pytest.mark.parametrize("make", MAKERS)
def test_a_copy_has_the_fields_and_nothing_that_was_worked_out(make):
    game = make()
    size = len(pickle.dumps(game))
    value = solve(game, objective="average", cache=False).value
    assert len(pickle.dumps(game)) == size
    for twin in (pickle.loads(pickle.dumps(game)), copy.deepcopy(game)):
        assert (twin, str(twin), twin.symbols) == (game, str(game), game.symbols)
        assert solve(twin, objective="average", cache=False).value == value


@pytest.mark.parametrize("make", MAKERS)
def test_no_field_can_be_changed(make):
    for value in (game := make(), game.rules, game.weights, game.notation):
        for field in dataclasses.fields(value):
            with pytest.raises(dataclasses.FrozenInstanceError):
                setattr(value, field.name, None)


def test_equal_games_keep_their_own_symbols():
    plain, named = Game("classic", 2, 3), Game("classic", 2, 3, symbols="RGB")
    assert [solve(game, first=(0, 1)).text for game in (plain, named, plain)] == ["01", "RG", "01"]


def test_rows_may_come_in_a_list():
    rows = [((0, 1), "1B0W")]
    fixed = Static(Game("classic", 2, 3), ["00", "02"], after=rows)
    assert fixed.after == tuple(rows) and verify(fixed.to_tree()).secrets == 4
