"""The values of a game that is given as a plain map. It shares nothing with our search."""

import itertools
import math
from functools import cache, lru_cache

WIN = object()


def keeps(question, row):
    """Whether hard mode allows it after the row."""
    asked, marks = row
    for peg, color in enumerate(asked):
        marked = sum(c == color and mark != "B" for c, mark in zip(asked, marks, strict=True))
        if question.count(color) < marked or (marks[peg] == "G" and question[peg] != color):
            return False
    return True


class BruteForce:
    def __init__(self, table, ending, consistent=False, weights=None, hard=False):
        self.weights = weights or dict.fromkeys(table, 1)
        self.table, self.guesses = table, ending == "guess"
        self.consistent, self.hard = consistent, hard
        self.secrets, self.questions = frozenset(table), list(next(iter(table.values())))
        self._total, self.narrowed = cache(self._total), cache(self.narrowed)
        self.parts = lru_cache(1 << 16)(self.parts)

    @staticmethod
    def of(game, rows=(), strategy="any"):
        """For a position in a game of pegs, by its codes."""
        hard, codes = strategy == "hard", game.codes
        left = [s for s in codes.each_secret() if all(game.score(q, s) == a for q, a in rows)]
        allowed = [q for q in codes.pegs if not hard or all(keeps(q, row) for row in rows)]
        table = {secret: {q: game.score(q, secret) for q in allowed} for secret in left}
        return BruteForce(table, "guess", strategy == "consistent", hard=hard)

    def answer(self, question, secret):
        return WIN if self.guesses and question == secret else self.table[secret][question]

    def parts(self, question, secrets):
        """By answer, without the win."""
        parts = {}
        for secret in secrets:
            parts.setdefault(self.answer(question, secret), set()).add(secret)
        return {answer: frozenset(part) for answer, part in parts.items() if answer is not WIN}

    def is_over(self, secrets):
        return len(secrets) == 1 and not self.guesses

    def narrowed(self, allowed, row):
        return tuple(question for question in allowed or self.questions if keeps(question, row))

    def total(self, secrets, limit, allowed=None):
        """`allowed` has the questions that hard mode has left."""
        return self._total(secrets, min(limit, len(secrets)), allowed)  # Each rules out a secret.

    def _total(self, secrets, limit, allowed):
        if self.is_over(secrets):
            return 0
        questions = secrets if self.consistent else allowed or self.questions
        telling = [q for q in questions if secrets not in self.parts(q, secrets).values()]
        return min(self.total_with([question], secrets, limit, allowed) for question in telling)

    def total_with(self, openers, secrets, limit, allowed=None):
        if not openers or self.is_over(secrets):
            return self.total(secrets, limit, allowed)
        if limit == 0:
            return math.inf
        (question, *then), total = openers, sum(self.weights[secret] for secret in secrets)
        for answer, part in self.parts(question, secrets).items():
            left = self.narrowed(allowed, (question, answer)) if self.hard else None
            total += self.total_with(then, part, limit - 1, left)
        return total

    def value(self, objective, limit=None, first=None, secrets=None, then=()):
        """It is None if no strategy keeps to the limit."""
        secrets = secrets or self.secrets

        def total(most):
            return self.total_with((first, *then) if first else (), secrets, most)

        most = limit or len(secrets) + 1 + len(then)
        if total(most) == math.inf:
            return None
        if objective == "average":
            return total(most)
        return next(depth for depth in itertools.count() if total(depth) < math.inf)

    def by_question(self, objective, limit=None):
        """The value that each allowed question leads to, or infinity."""
        questions = self.secrets if self.consistent else self.questions
        return {q: self.value(objective, limit, q) or math.inf for q in sorted(questions)}

    def static(self):
        for length in itertools.count():
            for asked in itertools.combinations(self.questions, length):
                rows = {tuple(self.answer(q, s) for q in asked) for s in self.secrets}
                if len(rows) == len(self.secrets):
                    return length

    def memory_one(self):
        def completes(rules, pending):
            if not pending:
                return True
            (pair, secrets, depth), *others = pending
            if self.is_over(secrets):
                return completes(rules, others)
            if self.total(secrets, depth) == math.inf:
                return False
            return any(
                completes(
                    rules | {pair: q},
                    [((q, a), part, depth - 1) for a, part in self.parts(q, secrets).items()]
                    + others,
                )
                for q in ([rules[pair]] if pair in rules else self.questions)
            )

        return next(d for d in itertools.count() if completes({}, [(None, self.secrets, d)]))
