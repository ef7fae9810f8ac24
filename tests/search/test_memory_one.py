import pytest
from hypothesis import given, settings
from positions import all_codes, positions, secret_sets

from gametree import (
    Game,
    solve,
    verify,
)
from gametree.native.core import Core, Outcome
from gametree.published.values import tabulated


@pytest.mark.parametrize(
    "entry", [e for e in tabulated() if e.problem.strategy == "any"], ids=lambda e: e.problem.symbol
)
def test_memory_costs_nothing_in_the_papers_games(entry):
    result = solve(entry.problem.game, "memory-one", cache=False)
    assert result.strategy.kind == "memory-one"
    assert result.value == entry.value == verify(result.strategy).worst


@given(positions(most_codes=130, most_secrets=40))
def test_the_value_lies_between_the_other_two(position):
    game, rows = position
    low, value, high = (
        solve(game, strategy, after=rows, cache=False).value
        for strategy in ("any", "memory-one", "consistent")
    )
    assert low <= value <= high


def test_a_map_comes_back_from_the_cache():
    first, second = (solve(Game("black", 4, 3), "memory-one") for _ in range(2))
    assert second.source == "cache" and second.strategy == first.strategy


def test_memory_can_cost_a_question_on_a_list():
    letters = "abcdefghijklmnop"
    bits = ["".join(x for n, x in enumerate(letters) if n >> bit & 1) for bit in range(4)]
    game = Game("black", secrets=[x * 8 for x in letters], questions=bits)
    free, bound = solve(game), solve(game, "memory-one")
    assert (free.value, bound.value) == (5, 6)
    assert not verify(free.strategy).memory_one and verify(bound.strategy).worst == 6


def some_map_wins(game, secrets, depth):
    """Plays one secret after another, and tries every question for a rule that is not yet set."""
    codes = all_codes(game)

    def play(rules, index, pair, asked):
        if index == len(secrets):
            return True
        secret = codes[secrets[index]]
        for question in [rules[pair]] if pair in rules else codes:
            more = rules | {pair: question}
            if question == secret:
                if play(more, index + 1, None, 1):
                    return True
            elif asked < depth and play(
                more, index, (question, game.score(question, secret)), asked + 1
            ):
                return True
        return False

    return play({}, 0, None, 1)


@pytest.mark.parametrize("off", [[], ["backjump"], ["unrestricted-first"], ["capacity", "orbits"]])
@settings(max_examples=30)
@given(secret_sets(most_codes=12, most_secrets=6))
def test_the_search_for_maps_is_complete(off, position):
    game, secrets = position
    for depth in (2, 3):
        outcome, _ = Core(game, off=off).memory_one(secrets, depth, 1, None, None)
        assert outcome is (Outcome.WON if some_map_wins(game, secrets, depth) else Outcome.LOST)


def test_a_narrow_search_that_fails_refutes_nothing():
    game = Game("yes-no", 4, 6)
    outcome, _ = Core(game).memory_one(list(range(game.size)), 9, 0, 1, 1 << 30)
    assert outcome in (Outcome.OPEN, Outcome.UNFINISHED)


@settings(max_examples=60)
@given(positions(most_codes=64, most_secrets=16))
def test_the_core_agrees_with_the_definition(position):
    game, rows = position
    plain = solve(game, "memory-one", after=rows, engine="python")
    assert plain.value == solve(game, "memory-one", after=rows, cache=False).value
    assert plain.strategy.kind == "memory-one" and verify(plain.strategy).worst == plain.value


@pytest.mark.slow
def test_the_definition_also_finds_that_memory_costs_a_question():
    letters = "abcdefghijklmnop"
    bits = ["".join(x for n, x in enumerate(letters) if n >> bit & 1) for bit in range(4)]
    game = Game("black", secrets=[x * 8 for x in letters], questions=bits)
    assert solve(game, "memory-one", engine="python").value == 6
