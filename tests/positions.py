"""Random positions of every variant."""

import itertools
import random
import sys

import pytest
from hypothesis import strategies as st

from gametree import Game, Interrupted, solve
from gametree.model import variants
from gametree.notation.rows import AnswerReader

GAMETREE = [sys.executable, "-m", "gametree"]


def parse_row(game, text):
    code, answer = game.notation.row(text)
    return code, AnswerReader(game.notation).read(answer, code)


# Those with relabelings and a kernel. test_tables.py has the others.
VARIANTS = tuple(name for name, rules in variants.VARIANTS.items() if rules.feedback.kernel)


def all_codes(game):
    codes = itertools.product(range(game.c), repeat=game.p)
    return [code for code in codes if game.repeats or len(set(code)) == game.p]


def games(most_codes, fewest_codes=1):
    boards = itertools.product(VARIANTS, range(1, 9), range(1, 9))
    legal = (Game(v, p, c) for v, p, c in boards if p <= c or Game(v, 1, 1).repeats)
    return [game for game in legal if fewest_codes <= game.size <= most_codes]


@st.composite
def positions(draw, most_codes, most_secrets, fewest_codes=4):
    """A game, and the rows of a play that leaves at most so many secrets."""
    game = draw(st.sampled_from(games(most_codes, fewest_codes)))
    codes, rng = all_codes(game), draw(st.randoms(use_true_random=True))
    secret, left, rows = rng.choice(codes), codes, []
    while len(left) > most_secrets:
        question = rng.choice([code for code in codes if code != secret])
        rows.append((question, game.score(question, secret)))
        left = [code for code in left if game.score(question, code) == rows[-1][1]]
    return game, tuple(rows)


@st.composite
def secret_sets(draw, most_codes, most_secrets):
    """A game and any set of its code numbers, whether or not a play can leave it."""
    game = draw(st.sampled_from(games(most_codes, 8)))
    rng = draw(st.randoms(use_true_random=True))
    return game, sorted(rng.sample(range(game.size), rng.randint(3, min(game.size, most_secrets))))


def solve_until(enough, game, *more, **options):
    """The result of a search that is interrupted at the first report that is `enough`."""

    def progress(result):
        if enough(result):
            raise KeyboardInterrupt

    with pytest.raises(Interrupted) as interrupt:
        solve(game, *more, progress=progress, **options)
    return interrupt.value.result


def has_a_strategy(result):
    return result.upper is not None


def follow(adviser, secret):
    """Each advice in a game against this secret."""
    rows, steps = (), []
    while not rows or rows[-1][0] != secret:
        steps.append(adviser.advise(rows))
        rows += ((steps[-1].question, adviser.game.score(steps[-1].question, secret)),)
    return steps


def families(seed, words=150, pegs=4, letters="abcdefghijklmn", more=(0, 30, 700)):
    """Words that come in families, as _ight, and one of these numbers of other words to ask."""
    rng, found = random.Random(seed), set()
    while len(found) < words:
        stem, peg = rng.choices(letters, k=pegs), rng.randrange(pegs)
        for letter in rng.sample(letters, rng.randint(1, 9)):
            found.add("".join([*stem[:peg], letter, *stem[peg + 1 :]]))
    others = ["".join(rng.choices(letters, k=pegs)) for _ in range(rng.choice(more))]
    return Game("wordle", secrets=sorted(found), questions=others or None)
