"""No false claim about a weighted total is accepted."""

import random
from dataclasses import replace

import pytest
from positions import families
from proofs import (
    certified,
    numbers_of,
    proofs_of,
    refusals,
    true_value,
    with_numbers,
    with_proofs,
)
from tables import defective_pairs, random_weights

from gametree import Game, verify

BOARDS = [Game("classic", 3, 3), Game("black", 3, 3), Game("ab", 2, 6), families(1, 25, more=(9,))]


def in_game(certificate, game):
    """The same proofs for other weights, with the total that its strategy has for those."""
    strategy = replace(certificate.strategy, game=game)
    total = verify(strategy).total
    return replace(certificate, strategy=strategy, lower=total, upper=total)


@pytest.mark.parametrize("board", [*BOARDS, defective_pairs(7)], ids=str)
def test_a_bound_that_is_raised_by_one_whatever_the_proofs_say(board):
    rng = random.Random(0)
    for _ in range(4):
        game = board.weighed(random_weights(board.codes.each_secret(), rng))
        certificate = certified(game, objective="average")
        assert not refusals(certificate)
        raised = replace(certificate, lower=certificate.lower + 1)
        assert refusals(raised)
        proofs = proofs_of(certificate)
        for reply in (reply for proof in proofs for reply in proof.replies):
            reply.bound += reply.bound > 0
        assert refusals(with_proofs(raised, proofs))
        for _ in range(3):
            numbers = numbers_of(certificate)
            numbers[rng.randrange(len(numbers))] += rng.randint(1, 3)
            assert refusals(with_numbers(raised, numbers))


@pytest.mark.parametrize("board", BOARDS, ids=str)
def test_proofs_for_equal_weights_with_one_secret_made_heavier(board):
    """Their symmetries no longer keep the weights."""
    secrets, false_claims = list(board.codes.each_secret()), 0
    alike = dict.fromkeys(secrets, 1)
    certificate = certified(board.weighed(alike), objective="average")
    for secret in secrets[::3]:
        forged = in_game(certificate, board.weighed(alike | {secret: 2}))
        if true_value(forged) < forged.lower:
            false_claims += 1
            assert refusals(forged)
    assert false_claims


def test_a_symmetry_must_keep_the_weights_though_the_claim_is_true():
    board = Game("classic", 3, 4)
    alike = dict.fromkeys(board.codes.pegs, 1)
    certificate = certified(board.weighed(alike), objective="average")
    heavier = in_game(certificate, board.weighed(alike | {(1, 2, 3): 2}))
    reasons = refusals(replace(heavier, lower=certificate.lower))
    assert reasons and all("weights" in reason for reason in reasons)
