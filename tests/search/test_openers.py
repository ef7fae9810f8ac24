"""Several fixed questions."""

from random import Random

import pytest
from brute_force import BruteForce
from checks import require_value
from tables import random_table, random_weights, table_of_game

from gametree import Game, InputError, load, solve, verify

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")


@pytest.mark.parametrize("ending", ["guess", "identify"])
@pytest.mark.parametrize("objective", ["worst", "average"])
def test_random_tables_against_a_brute_force(ending, objective):
    for seed in range(60):
        table, rng = random_table(seed, ending, 14), Random(seed)
        weights = random_weights(table, rng) if seed % 2 else None
        game = Game.from_table(table, ending, weights=weights)
        brute = BruteForce(table, ending, False, weights)
        if brute.is_over(brute.secrets):
            continue
        first, *then = rng.choices(brute.questions, k=rng.randint(2, 4))
        worst = brute.value("worst", None, first, then=then)
        for limit in {None, 1, len(then), len(then) + 1, worst, max(1, worst - 1)}:
            value = brute.value(objective, limit, first, then=then)
            problem = {"objective": objective, "max_questions": limit}
            require_value(game, value, first=first, then=then, **problem)


def test_a_board_against_a_brute_force():
    game = Game("classic", 3, 4)
    brute = BruteForce(table_of_game(game), "guess")
    for objective in ("worst", "average"):
        value = brute.value(objective, None, "001", then=["223", "000"])
        require_value(game, value, objective=objective, first="001", then=["223", "000"])


def test_the_cache_keeps_them_apart(cli):
    line = "compute --p 3 --c 4 --objective average --json"
    fixed = ["--first 001 --then 000", "--first 001", "--first 001 --then 000 --then 111", ""]
    found = [cli(f"{line} {more}").json for more in fixed]
    assert [one["value"] for one in found] == [
        cli(f"{line} {m} --no-cache").json["value"] for m in fixed
    ]
    assert len({one["value"] for one in found}) >= 3 and found[0]["then"] == [[0, 0, 0]]
    assert cli(f"{line} {fixed[0]}").json["source"] == "cache"
    assert cli("cache check --json").json["faults"] == []
    assert "from 001 then 000 then 111" in cli("cache").out


def test_a_stop_gives_bounds_and_a_strategy_that_keeps_them(stop_when):
    stop_when(lambda run: run.bounds.upper is not None)
    result = solve(Game("classic", 5, 8), objective="average", first="00000", then=["00011"])
    assert (
        result.status == "bounds" and result.lower < verify(result.strategy).total == result.upper
    )
    assert {node.question for node in result.strategy.root.answers.values()} == {(0, 0, 0, 1, 1)}


def test_export(cli):
    assert cli("export --p 3 --c 4 --first 001 --then 223 -o tree.json").status == 0
    assert {node.question for node in load("tree.json").root.answers.values()} == {(2, 2, 3)}


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ("compute --then 001", "give --first too"),
        ("compute --first 001 --then 019", "--then: '019'"),
        ("compute --first 001 --then 012 --strategy consistent", "for the strategy any"),
        ("compute --first 001 --then 012 --strategy static", "only for any and consistent"),
        ("compute --first 001 --then 012 --certificate p.cert", "none after it"),
        ("export --first 001 --then 012 --breaker knuth", "needs a search"),
        ("assist --then 001", "give --first too"),
        ("assist --first 001 --then 001", "stands twice"),
        ("assist --first 001 --after 000=0 --strategy consistent", "does not allow it"),
        ("assist --first 001 --from tree.json", "none can be fixed"),
    ],
)
def test_refusals(cli, more, cause):
    done = cli(f"{more} --p 3 --c 4")
    assert done.status == 2 and cause in done.err


def test_a_program_gives_a_list():
    with pytest.raises(InputError, match="must be a list"):
        solve(Game("classic", 3, 4), first="001", then="012")
