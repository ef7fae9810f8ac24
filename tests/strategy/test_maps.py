import itertools
import json
from pathlib import Path

import pytest
from positions import all_codes

from gametree import (
    Game,
    InputError,
    MemoryOne,
    Node,
    Tree,
    construction,
    construction_step,
    load,
    save,
    verify,
)

CONSTRUCTIONS = [
    ("classic", 2, lambda c: c // 2 + 2),
    ("black", 2, lambda c: c + 1),
    ("black", 3, lambda c: c + 2),
]


@pytest.mark.parametrize("c", range(1, 21))
@pytest.mark.parametrize(("variant", "p", "worst"), CONSTRUCTIONS)
def test_constructions(variant, p, worst, c):
    verdict = verify(construction(Game(variant, p, c)))
    assert verdict.valid and verdict.memory_one
    assert verdict.worst == (worst(c) if c > 1 else 1)
    assert verdict.consistent or variant == "classic"


@pytest.mark.slow
@pytest.mark.parametrize(("board", "c"), [(0, 200), (0, 201), (1, 200), (2, 40)])
def test_large_constructions(board, c):
    variant, p, worst = CONSTRUCTIONS[board]
    assert verify(construction(Game(variant, p, c))).worst == worst(c)


@pytest.mark.parametrize(("variant", "p", "worst"), CONSTRUCTIONS)
def test_a_step_needs_no_map(variant, p, worst):
    game, secret = Game(variant, p, 1001), (700, 1000, 3)[:p]
    question, asked = (0, 1) if variant == "classic" else (0,) * p, 1
    while question != secret and asked <= worst(game.c):
        question, asked = construction_step(game, question, game.score(question, secret)), asked + 1
    assert asked <= worst(game.c)


def test_case_101_without_a_third_color():
    """The printed fourth question, (c-1, i, c-1), cannot be the secret when c = i + 3."""
    game = Game("black", 3, 3)
    assert game.score((1, 0, 2), (2, 0, 2)) != "1B"
    assert construction_step(game, (1, 0, 2), "1B") == (1, 2, 0)


def test_there_are_only_three_constructions(cli):
    done = cli("export --construction --p 4 --c 6")
    assert done.status == 2 and "no construction" in done.err


ONE_PEG = Game("black", 1, 3)
RULES = (((0,), "0B", (1,)), ((1,), "0B", (2,)))


@pytest.mark.parametrize(
    ("rules", "cause", "secret"),
    [
        (RULES[:1], "rule is missing", (2,)),
        ((RULES[0], ((1,), "0B", (0,))), "loops", (2,)),
        ((*RULES, ((0,), "0B", (2,))), "two different rules", None),
        ((*RULES, ((2,), "0B", (7,))), "illegal", None),
    ],
)
def test_faulty_maps(rules, cause, secret, cli):
    save(MemoryOne(ONE_PEG, (0,), rules), "map.json")
    done = cli("verify map.json --json")
    assert done.status == 1 and cause in done.json["reason"]
    assert verify(load("map.json")).secret == secret
    assert bool(done.json["play"]) == bool(secret)


def test_a_rule_may_stand_twice():
    verdict = verify(MemoryOne(ONE_PEG, (0,), RULES + RULES))
    assert (verdict.worst, verdict.total) == (3, 6)


def test_a_tree_that_needs_memory_shows_two_plays(cli):
    rest = Node((1,), {"0B": Node((2,))})
    tree = Tree(ONE_PEG, Node((0,), {"0B": Node((0,), {"0B": rest})}))
    verdict = verify(tree)
    assert verdict.valid and not verdict.memory_one and not verdict.consistent
    (one, after_one), (other, after_other) = verdict.clash
    assert one[-1] == other[-1] and one != other and after_one != after_other
    with pytest.raises(InputError, match="not memory-one"):
        tree.to_memory_one()
    save(tree, "tree.json")
    assert cli("verify tree.json").out.count("leads to") == 2


def test_maps_convert_to_trees_and_back(cli):
    strategy = construction(Game("classic", 2, 9))
    assert strategy.to_tree().to_memory_one() == strategy
    cli("export --construction --p 2 --c 9 --kind tree -o tree.json")
    cli("export --from tree.json --kind memory-one -o map.json")
    assert json.loads(Path("tree.json").read_text())["kind"] == "tree"
    assert load("map.json") == strategy


def test_a_map_has_one_node_a_question():
    strategy = construction(Game("classic", 2, 9))
    questions = [question for _, question in strategy.to_networkx().nodes(data="question")]
    assert sorted(questions) == all_codes(strategy.game)
    assert len(strategy.to_tree().to_networkx()) > len(questions)


def test_a_map_that_tries_the_codes_in_order():
    game = Game("black", 4, 4)
    codes = all_codes(game)
    rules = [(a, f"{black}B", b) for a, b in itertools.pairwise(codes) for black in range(4)]
    verdict = verify(MemoryOne(game, codes[0], tuple(rules)))
    assert (verdict.worst, verdict.total) == (256, 256 * 257 // 2)
