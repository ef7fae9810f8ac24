import itertools

import pytest
from hypothesis import given, settings
from positions import all_codes, games, has_a_strategy, positions, solve_until

from gametree import Game, Static, load, solve, verify
from gametree.native.core import Core, Outcome
from gametree.published.values import static_formulas
from gametree.search.problem import Problem


def brute_force(game, rows):
    codes = all_codes(game)
    secrets = [codes[number] for number in Problem(game, after=rows).secrets]
    answers = [[game.score(question, secret) for secret in secrets] for question in codes]
    for length in itertools.count():
        for chosen in itertools.combinations(answers, length):
            if len(set(zip(*chosen, strict=True)) or [()]) == len(secrets):
                return length


@pytest.mark.parametrize("game", games(16), ids=str)
def test_whole_games_against_brute_force(game):
    assert solve(game, "static", cache=False).value == brute_force(game, ())


@settings(max_examples=50)
@given(positions(most_codes=30, most_secrets=12))
def test_positions_against_brute_force(position):
    game, rows = position
    assert solve(game, "static", after=rows, cache=False).value == brute_force(game, rows)


@pytest.mark.parametrize("entry", list(static_formulas()), ids=lambda entry: entry.problem.symbol)
def test_published_formulas(entry):
    assert solve(entry.problem.game, "static", cache=False).value == entry.value


@pytest.mark.parametrize("off", ["one-pair", "memo", "canonical", "capacity"])
@pytest.mark.parametrize(
    "game",
    [Game("classic", 3, 4), Game("black", 2, 5), Game("ab", 3, 5), Game("yes-no", 3, 4)],
    ids=str,
)
def test_each_technique_can_be_left_out(off, game):
    value, search = solve(game, "static", cache=False).value, Core(game, off=[off])
    outcomes = [
        search.static_list(list(range(game.size)), k, None, None)[0] for k in (value - 1, value)
    ]
    assert outcomes == [Outcome.LOST, Outcome.WON]


def test_a_list_as_a_file(cli):
    assert cli("export --variant black --p 2 --c 4 --strategy static -o list.json").status == 0
    done = cli("verify list.json --json")
    assert (done.json["kind"], done.json["questions"], done.json["worst"]) == ("static", 4, 5)
    assert verify(load("list.json").to_tree()).valid
    assert solve(Game("black", 2, 4), "static").source == "cache"


def test_too_short_a_list_names_two_secrets():
    verdict = verify(Static(Game("black", 1, 3), ((0,),)))
    assert not verdict.valid and "1 and 2" in verdict.reason and verdict.secret == (1,)


def test_bounds_at_a_limit():
    result = solve_until(has_a_strategy, Game("black", 5, 6), "static")
    assert result.status == "bounds" and verify(result.strategy).questions == result.upper
