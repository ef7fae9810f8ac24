"""Random keys, and their values by a brute force that shares nothing with our search."""

import itertools
import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from random import Random

from gametree import Game


@dataclass
class PlainKey:
    cells: dict  # for each secret and question, such as "a", "a/b" or "?"
    goals: dict | None = None
    costs: dict | None = None
    weights: dict | None = None

    def __post_init__(self):
        self.questions = list(next(iter(self.cells.values())))
        self.best, self.are_apart = cache(self.best), cache(self.are_apart)
        self.answers = cache(self.answers)

    def game(self):
        table = {s: dict(row) for s, row in self.cells.items()}
        if self.costs:
            table["cost"] = {question: float(cost) for question, cost in self.costs.items()}
        for name in table if self.goals else ():
            table[name]["kind"] = self.goals.get(name, "")
        return Game.from_table(
            table,
            goal=self.goals and "kind",
            or_="/",
            costs=self.costs and "cost",
            weights=self.weights,
        )

    def answers(self, secret, question):
        if self.cells[secret][question] != "?":
            return set(self.cells[secret][question].split("/"))
        known = (row[question] for row in self.cells.values() if row[question] != "?")
        return {answer for cell in known for answer in cell.split("/")} or {"?"}

    def goal(self, secret):
        return self.goals[secret] if self.goals else secret

    def are_apart(self, one, other):
        tell = (not self.answers(one, q) & self.answers(other, q) for q in self.questions)
        return self.goal(one) != self.goal(other) and any(tell)

    def is_over(self, left):
        return not any(self.are_apart(a, b) for (a, _), (b, _) in itertools.combinations(left, 2))

    def parts(self, left, question):
        """A position is a tuple of secrets, each with its weight."""
        parts = {}
        for secret, weight in left:
            answers = self.answers(secret, question)
            for answer in answers:
                parts.setdefault(answer, []).append((secret, weight / len(answers)))
        return {answer: tuple(part) for answer, part in parts.items()}

    def after(self, rows):
        left = tuple((s, Fraction(self.weights[s] if self.weights else 1)) for s in self.cells)
        for question, answer in rows:
            left = self.parts(left, question)[answer]
        return left

    def tells(self, left, question):
        return any(len(part) < len(left) for part in self.parts(left, question).values())

    def best(self, left, asked, limit, objective, openers=()):
        if self.is_over(left):
            return 0
        if limit == 0:
            return math.inf
        values = []
        free = (q for q in self.questions if q not in asked and self.tells(left, q))
        for question in openers[:1] or free:
            cost = self.costs[question] if self.costs else 1
            rests = [
                self.best(part, asked | {question}, limit - 1, objective, openers[1:])
                for part in self.parts(left, question).values()
            ]
            if objective == "worst":
                values.append(cost + max(rests))
            else:
                values.append(cost * sum(weight for _, weight in left) + sum(rests))
        return min(values)

    def value(self, objective="worst", after=(), max_questions=None, first=None, then=()):
        """It is None if no strategy keeps to the limit."""
        asked, openers = frozenset(dict(after)), (first, *then) if first else ()
        limit = max_questions or len(self.questions)
        value = self.best(self.after(after), asked, limit, objective, openers)
        return None if value == math.inf else value

    def random_rows(self, rng):
        """Those of a game that is not yet over, unless it is at the start."""
        rows = []
        for question in rng.sample(self.questions, rng.choice([0, 0, 1, 2]) % len(self.questions)):
            row = question, rng.choice(sorted(self.parts(self.after(rows), question)))
            if not self.is_over(self.after([*rows, row])):
                rows.append(row)
        return tuple(rows)


def random_key(seed, features, most_secrets=9, most_questions=6):
    """`features` may have the words goals, several, costs and weights."""
    rng = Random(seed)
    secrets = [f"s{n}" for n in range(rng.randint(1 + most_secrets // 4, most_secrets))]
    questions = [f"q{n}" for n in range(rng.randint(1 + most_questions // 3, most_questions))]
    answers = {q: rng.choice(["ab", "ab", "aaab", "abc", "aaaabcd"]) for q in questions}
    vague = rng.choice([0.1, 0.2, 0.5]) * ("several" in features)

    def cell(question):
        if rng.random() >= vague:
            return rng.choice(answers[question])
        return rng.choice(["?", "/".join(rng.sample(answers[question], 2))])

    kinds = rng.choice([2, 2, 3, len(secrets)])
    prices = rng.choice([[1, 2], range(1, 10), [1, 3, 1000], [Fraction(n, 4) for n in (1, 2, 7)]])
    weights = rng.choice([[1, 2, 3], [0, 0, 1, 5], [1, 7, 10**6]])
    return PlainKey(
        {secret: {question: cell(question) for question in questions} for secret in secrets},
        {s: f"g{rng.randrange(kinds)}" for s in secrets} if "goals" in features else None,
        {question: rng.choice(prices) for question in questions} if "costs" in features else None,
        {s: rng.choice(weights) for s in secrets} | {"s0": 2} if "weights" in features else None,
    )


MIXES = [
    " ".join([*some, *weights])
    for count in (1, 2, 3)
    for some in itertools.combinations(["goals", "several", "costs"], count)
    for weights in ([], ["weights"])
]
