"""Sets that are mostly anagrams, at the edge of what three or four questions win."""

import itertools
import random
import subprocess
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

import pytest
from proofs import Proof, certified, refusals, with_proofs

from gametree import Game, save, solve
from gametree.native import core
from gametree.native.core import Core, Outcome
from gametree.proof import compiled


def anagrams(game, rng, groups):
    """Some of the largest groups, shuffled together."""
    by_colors = defaultdict(list)
    for number, code in enumerate(game.codes.pegs):
        by_colors[tuple(sorted(code))].append(number)
    largest = sorted(by_colors.values(), key=len, reverse=True)[: 2 * groups]
    secrets = list(itertools.chain(*rng.sample(largest, min(groups, len(largest)))))
    return rng.sample(secrets, len(secrets))


def edge(search, secrets, depth):
    """The longest start of the list that is won, and that with one more."""
    for size in range(1, len(secrets) + 1):
        if search.decide(sorted(secrets[:size]), depth) is Outcome.LOST:
            return sorted(secrets[: size - 1]), sorted(secrets[:size])
    raise AssertionError("the whole list is won")


def only(game, secrets):
    codes = list(game.codes.pegs)
    listed = [codes[secret] for secret in secrets]
    return Game(game.variant, game.p, game.c, secrets=listed, questions=codes)


@pytest.mark.parametrize("path", core.native.vector_paths())
@pytest.mark.parametrize(
    ("board", "groups", "depth"),
    [
        *((("classic", p, c), groups, 3) for p, c in ((5, 5), (6, 4), (7, 3)) for groups in (1, 2)),
        *((("ab", 5, 6), 2, 3), (("ab", 5, 5), 1, 4), (("classic", 6, 3), 1, 4)),
    ],
    ids=str,
)
def test_the_edge_is_the_same_without_the_rule(board, groups, depth, path, monkeypatch):
    monkeypatch.setenv("GAMETREE_VECTOR", path)
    game, rng = Game(*board), random.Random(1)
    with_it, without = Core(game), Core(game, off=["anagrams"])
    for _ in range(3):
        won, lost = edge(with_it, anagrams(game, rng, groups), depth)
        assert without.decide(won, depth) is Outcome.WON
        assert without.decide(lost, depth) is Outcome.LOST


@pytest.mark.parametrize("board", [("classic", 6, 5), ("classic", 7, 3), ("ab", 6, 7)], ids=str)
def test_anagrams_that_fill_a_strategy_keep_its_first_question(board):
    game, rng = Game(*board), random.Random(2)
    codes, search = game.codes, Core(game)
    for _ in range(3):
        group, secrets = anagrams(game, rng, 1), []
        for part in codes.split(codes.pegs[group[0]], group).values():
            splits = (codes.split(question, part) for question in rng.sample(codes.pegs, 50))
            secrets += map(rng.choice, max(splits, key=len).values())
        secrets.sort()
        left, classes = search.questions(secrets, 3), search.orbits(secrets)
        assert classes[group[0]] in {classes[question] for question in left}


def test_most_questions_fail_on_anagrams_alone():
    game = Game("classic", 6, 5)
    secrets = sorted(anagrams(game, random.Random(2), 4)[:70])
    left = Core(game).questions(secrets, 3)
    assert 10 * len(left) < len(Core(game, off=["anagrams"]).questions(secrets, 3))


@pytest.mark.parametrize(("board", "depth"), [(("classic", 5, 3), 3), (("ab", 5, 5), 4)], ids=str)
def test_both_checkers_accept_the_edge_and_no_more(board, depth):
    game, rng = Game(*board), random.Random(3)
    for secrets in edge(Core(game), anagrams(game, rng, 2), depth):
        true = certified(only(game, secrets))
        bare = with_proofs(true, [Proof(0, [], [], [])])
        assert not refusals(true)
        assert refusals(replace(bare, lower=true.lower + 1))
    assert true.lower == depth + 1


def test_the_rule_needs_no_reply():
    """The other secrets make so many parts that sizes say too little."""
    game, rng = Game("classic", 5, 4), random.Random(5)
    secrets = {*anagrams(game, rng, 1), *rng.sample(range(game.size), 20)}
    true = certified(Game("classic", 5, 4, secrets=[game.codes.pegs[s] for s in secrets]))
    assert true.lower == 5
    assert not refusals(with_proofs(true, [Proof(0, [], [], [])]))


@pytest.mark.parametrize("board", [("classic", 6, 4), ("classic", 7, 3), ("ab", 6, 6)], ids=str)
def test_each_build_of_the_checker_accepts_the_edge_and_no_more(board):
    game, rng = Game(*board), random.Random(4)
    for secrets in edge(Core(game), anagrams(game, rng, 2), 3):
        true = certified(only(game, secrets))
        false = replace(with_proofs(true, [Proof(0, [], [], [])]), lower=true.lower + 1)
        for certificate, status in ((true, 0), (false, 1)):
            save(certificate, "proof.cert")
            for program in compiled._programs().values():
                data = Path("proof.cert").read_bytes()
                done = subprocess.run([program, "1"], input=data, capture_output=True)
                assert done.returncode == status, done


@pytest.mark.slow
def test_six_pegs_and_six_colors_need_seven_questions():
    assert solve(Game("classic", 6, 6), cache=False).value == 7
