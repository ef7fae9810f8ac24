"""The definition of the average case, in numpy.

The total for a set is its size, for the question that is asked now, plus the least sum of the
totals of the parts that a question leaves. With weights, their sum takes the place of the size.
"""

import numpy as np

from gametree.model.position import Position
from gametree.native.core import INFINITE
from gametree.search.bounds import ProblemBounds
from gametree.search.minimax import Minimax


class LeastTotal(Minimax):
    def total(self, secrets: Position, depth: int) -> int:
        """The least total with at most `depth` questions for each secret, or INFINITE."""
        depth = min(depth, len(secrets))
        if len(secrets) <= 2 or depth <= 1:
            return self.floor(secrets) if len(secrets) <= depth else INFINITE
        return self.remembered(secrets, depth, lambda: self.best_question(secrets, depth)[0])

    def floor(self, secrets: Position) -> int:
        """At best the heaviest secret is won at once, and the others next. For two, that is so."""
        winners = secrets if len(secrets) == 1 else self.game.codes.winners(secrets)
        heaviest = max(map(self.game.numbered_weights.__getitem__, winners), default=0)
        return 2 * self.game.mass(secrets) - heaviest

    def best_question(self, secrets: Position, depth: int) -> tuple[int, int]:
        """The total, and a question that reaches it."""
        questions, sizes = self.ranked(secrets)
        # The sizes and the least weight bound the sum of the floors. That spares listing parts.
        floors = len(secrets) + np.maximum(2 * sizes[:, :-1] - 1, 0).sum(axis=1)
        floors *= min(map(self.game.numbered_weights.__getitem__, secrets))
        telling = sizes.max(axis=1) < len(secrets)
        best = INFINITE, 0
        questions, floors = questions[telling], floors[telling]
        for question, least in zip(questions.tolist(), floors.tolist(), strict=True):
            if least >= best[0]:
                continue
            parts = list(self.parts(secrets, question))
            total = self.game.mass(secrets) + sum(map(self.floor, parts))
            for part in parts:
                if total < best[0]:
                    total += self.total(part, depth - 1) - self.floor(part)
            if total < best[0]:
                best = total, question
        return best

    def find_value(self, bounds: ProblemBounds) -> None:
        problem, size = bounds.problem, len(bounds.problem.secrets)
        sets, before = self.starts(problem)
        depth = problem.depth or size + before
        bounds.offer_tree(self.greedy(problem))
        bounds.at_least(self.floor(problem.secrets))
        total = before * self.game.mass(problem.secrets)
        total += sum(self.total(secrets, depth - before) for secrets in sets)
        bounds.at_least(min(total, INFINITE))
        if not bounds.closed:
            best = self.tree(problem, lambda left, n: self.best_question(left, depth - n)[1])
            bounds.offer_tree(best)
