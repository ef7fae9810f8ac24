"""The rule of subsets: the search's lost sets are accepted, and nothing false comes of them."""

import itertools
import random
from dataclasses import replace

import pytest
from positions import families
from proofs import Proof, Reply, Subset, certified, proofs_of, refusals, true_value, with_proofs

from gametree import Game, load, save, solve, verify
from gametree.model.hints import Hints

IGHT = Game(
    "wordle", secrets=["fight", "light", "might", "night", "wight", "batch"], questions=["flown"]
)


def subsets(certificate):
    return [subset for proof in proofs_of(certificate) for subset in proof.subsets]


def numbers(game, words):
    codes = game.codes
    return [number for number, code in enumerate(codes.pegs) if game.text(code) in words.split()]


def lost_within(limit, game, strategy, listed):
    """States that so many questions are not enough, with these subsets and no other reason."""
    stated = certified(game, strategy, max_questions=1)
    stated = replace(stated, max_questions=limit, lower=limit + 1)
    opened = [Proof(number + 1, [], [], []) for number in range(len(listed))]
    return with_proofs(stated, [Proof(0, [], [], [], listed), *opened])


def refused(certificate, cause):
    reasons = refusals(certificate)
    return reasons and all(cause in reason for reason in reasons)


@pytest.mark.parametrize("strategy", ["any", "hard"])
@pytest.mark.parametrize("seed", range(4))
def test_both_checkers_accept_lost_sets(seed, strategy):
    game = families(seed, words=100, pegs=(3, 4, 4, 6)[seed], more=[30])
    save(certified(game, strategy), "proof.cert")
    certificate = load("proof.cert")
    assert subsets(certificate) and not refusals(certificate)
    assert refused(replace(certificate, lower=certificate.lower + 1), "is not shown")


@pytest.mark.parametrize("strategy", ["any", "hard"])
def test_a_value_from_the_cache_gets_them_too(strategy):
    game = families(2, words=300)
    value = solve(game, strategy).value
    result = solve(game, strategy, certificate=True, threads=3)
    assert result.source == "cache" and subsets(result.certificate)
    assert verify(result.certificate).lower == value


@pytest.mark.parametrize("strategy", ["any", "hard"])
def test_a_limit_on_a_total(strategy):
    game = families(2, words=80, more=[30])
    limit = solve(game, strategy).value - 1
    certificate = certified(game, strategy, objective="average", max_questions=limit)
    assert certificate.upper is None and subsets(certificate) and not refusals(certificate)


@pytest.mark.parametrize("strategy", ["any", "hard"])
def test_a_subset_is_named_again_through_a_relabeling(strategy):
    words = random.Random(1).sample(list(itertools.product(range(9), repeat=3)), 340)
    certificate = certified(Game("wordle", 3, 9, secrets=words, questions="all"), strategy)
    assert any(subset.relabeling for subset in subsets(certificate)) and not refusals(certificate)


def test_a_subset_that_is_not_lost():
    """Asking flown tells these apart."""
    listed = Subset(0, secrets=numbers(IGHT, "fight light might night wight"))
    assert refused(lost_within(3, IGHT, "any", [listed]), "is not shown")


def test_a_subset_with_a_word_that_is_not_left():
    true = certified(IGHT)
    listed = Subset(0, secrets=numbers(IGHT, "fight flown"))
    proofs = [Proof(0, [], [], [], [listed]), Proof(1, [], [], [])]
    assert refused(with_proofs(true, proofs), "not within the position")


def test_a_subset_of_one_secret():
    """It is lost with no question, and every question leaves it whole, even the one that wins."""
    game = Game("wordle", secrets=["fight"], questions=["flown"])
    false = replace(certified(game), lower=2)
    listed = [Proof(0, [], [], [], [Subset(0, secrets=[0])]), Proof(1, [], [], [])]
    assert refused(with_proofs(false, listed), "the size of a subset is out of range")

    # Nor may a link name a claim on one secret, which a reply has opened.
    game = Game("wordle", secrets=["ab", "ac", "de"])
    true = certified(game, objective="average", max_questions=2)
    one, two = Reply(0, 0, 1, 0, []), Reply(0, 2, 1, 0, [])
    proofs = [Proof(0, [], [], [one, two]), Proof(1, [], [], [Reply(0, 0, 0, 0, [])])]
    proofs += [Proof(2, [], [], [], [Subset(7)]), Proof(3, [], [], [])]
    assert refused(with_proofs(true, proofs), "fewer than two secrets")


def test_no_subsets_where_only_possible_secrets_may_be_asked():
    """There, the words in _ight alone take more questions than with flown among the secrets."""
    game = Game("wordle", secrets=["fight", "light", "might", "night", "wight", "flown"])
    family = numbers(game, "fight light might night wight")
    alone = Game("wordle", secrets=["fight", "light", "might", "night", "wight"])
    assert solve(alone, "consistent").value > solve(game, "consistent").value
    forged = lost_within(3, game, "consistent", [Subset(0, secrets=family)])
    assert refused(forged, "the number of subsets is out of range")


def test_a_subset_must_keep_to_its_own_hints():
    (fight,) = numbers(IGHT, "fight")
    listed = Subset(0, secrets=numbers(IGHT, "light might night"), hints=[2, fight])
    assert refused(lost_within(3, IGHT, "hard", [listed]), "ignores its own hints")


def all_lost_with_two(game, hard):
    """Each set of three secrets that no allowed question tells apart, with any hints of a row."""
    codes = game.codes
    rows = {Hints(): [0] * hard}
    for number, secret in itertools.product(range(len(codes.pegs)) if hard else [], codes.secrets):
        if number != secret:
            answer = codes.answer(number, secret)
            hints = Hints().after((codes.pegs[number], answer))
            rows.setdefault(hints, [game.feedback.number((), answer), number])
    for hints, row in rows.items():
        allowed = [number for number, code in enumerate(codes.pegs) if hints.allow(code)]
        for three in itertools.combinations(sorted(set(allowed) & set(codes.secrets)), 3):
            if all(len({codes.answer(q, secret) for secret in three}) < 3 for q in allowed):
                yield Subset(0, secrets=list(three), hints=row)


@pytest.mark.parametrize("strategy", ["any", "hard"])
def test_all_lost_sets_together_prove_nothing_false(strategy):
    """In hard mode, one that is lost with some hints must not refute a question without them."""
    accepted = []
    for seed in range(15):
        game = families(seed, words=9, pegs=3, letters="abcdefghi", more=[10, 30])
        forged = lost_within(3, game, strategy, list(all_lost_with_two(game, strategy == "hard")))
        accepted.append(not refusals(forged))
        assert not accepted[-1] or true_value(forged) > 3
    assert any(accepted) and not all(accepted)
