"""Games as plain maps."""

import itertools
from random import Random

from gametree import Game


def random_table(seed, ending, most_secrets=8, most_questions=6):
    """With the ending guess, the secrets are among the questions. Else, no two rows are equal."""
    rng = Random(seed)
    secrets = [f"s{n}" for n in range(rng.randint(1, most_secrets))]
    questions = [f"q{n}" for n in range(rng.randint(ending == "identify", most_questions))]
    questions += secrets * (ending == "guess")
    rng.shuffle(questions)
    answers = {q: rng.choice(["a", "ab", "ab", "aaab", "abc", "aaaabcd"]) for q in questions}
    table = {s: {q: rng.choice(answers[q]) for q in questions} for s in secrets}
    if ending == "guess":
        return table
    return dict({tuple(row.values()): (s, row) for s, row in table.items()}.values())


def table_of_game(game):
    """By the text of each secret and question."""
    codes = game.codes
    return {
        game.text(secret): {game.text(asked): game.score(asked, secret) for asked in codes.pegs}
        for secret in codes.each_secret()
    }


def random_weights(secrets, rng):
    """Close, skewed, with zeros, alike but for one, or with a sum near a critical power of two."""
    secrets, kind = sorted(secrets), rng.choice(["few", "skewed", "zeros", "one", "large"])
    if kind == "one":
        return dict.fromkeys(secrets, 3) | {rng.choice(secrets): rng.choice([1, 2, 4, 50])}
    if kind == "large":
        total = min(2 ** rng.choice([14, 16, 28, 30, 32, 43, 56]), 2**56 // (len(secrets) + 1))
        cuts = [0, *sorted(rng.randrange(total) for _ in secrets[1:]), total - 1]
        return dict(zip(secrets, (b - a for a, b in itertools.pairwise(cuts)), strict=True))
    choices = {"few": [1, 2, 3], "skewed": [1, 1, 7, 100, 10**4, 10**9], "zeros": [0, 0, 0, 1, 5]}
    return {secret: rng.choice(choices[kind]) for secret in secrets} | {rng.choice(secrets): 2}


def defective_pairs(items, ending="identify"):
    """Group testing: two items are defective, and a test tells whether a group has one."""
    groups = [set(g) for n in range(1, items) for g in itertools.combinations(range(items), n)]
    pairs = [group for group in groups if len(group) == 2]
    return Game.from_function(pairs, groups, lambda group, pair: bool(group & pair), ending)


def lopsided_table(seed, ending, secrets, questions):
    """Few secrets give a question anything but "no". No two rows are equal."""
    rng, names = Random(seed), [f"s{n}" for n in range(secrets)]
    asked = [f"q{n}" for n in range(questions)] + names * (ending == "guess")
    table = {name: dict.fromkeys(asked, "no") for name in names}
    answers = rng.choice(["a", "a", "ab", "abcd"])
    for question in asked:
        for name in rng.sample(names, rng.randint(1, max(2, secrets // 6))):
            table[name][question] = rng.choice(answers)
    return dict({tuple(row.values()): (s, row) for s, row in table.items()}.values())


def ship_table(side, length):
    """Is the one ship on this square?"""
    rows = [[f"{y}-{x}" for x in range(side)] for y in range(side)]
    lines = [*rows, *zip(*rows, strict=True)]
    ships = [line[at : at + length] for line in lines for at in range(side - length + 1)]
    return {
        f"s{number}": {
            square: "hit" if square in ship else "miss" for row in rows for square in row
        }
        for number, ship in enumerate(ships)
    }
