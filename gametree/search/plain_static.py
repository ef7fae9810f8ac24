"""The definition of static play, in numpy: a second opinion for small games.

A list is complete if it tells every two secrets apart. Its order does not matter, so it can start
with a question that tells any given two apart.
"""

from collections.abc import Callable

import numpy as np

from gametree.errors import room_for_calls
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem

Groups = list[list[int]]
"""The secrets that are not yet told apart, in groups of two or more."""


class PlainStatic:
    def __init__(self, problem: Problem, watch: Callable[[], None]) -> None:
        self.game, self.codes, self.watch = problem.game, problem.game.codes, watch

    def close(self, bounds: ProblemBounds) -> None:
        """Some complete list, and then one length after another from below."""
        start: Groups = [bounds.problem.secrets]
        first = self.some_list(start)
        bounds.offer(first, len(first))
        with room_for_calls(1000 + len(first)):
            while not bounds.closed:
                if (found := self.completion(start, bounds.lower, frozenset())) is None:
                    bounds.at_least(bounds.lower + 1)
                else:
                    bounds.offer(found, len(found))

    def completion(self, groups: Groups, length: int, failed: frozenset[int]) -> list[int] | None:
        """At most so many questions that tell all groups apart. No such list has a `failed` one."""
        if not groups:
            return []
        for question in self.telling_apart(*groups[0][:2]) if length else ():
            if question not in failed:
                rest = self.completion(self.after(groups, question), length - 1, failed)
                if rest is not None:
                    return [question, *rest]
                failed |= {question}
        return None

    def some_list(self, groups: Groups) -> list[int]:
        questions = []
        while groups:
            largest = max(groups, key=len)
            questions.append(self.codes.sure_question(largest[(len(largest) - 1) // 2 :]))
            groups = self.after(groups, questions[-1])
        return questions

    def telling_apart(self, one: int, other: int) -> list[int]:
        array = self.codes.array
        table = self.game.feedback.numbers(array[: len(self.codes.questions)], array[[one, other]])
        return np.flatnonzero(table[:, 0] != table[:, 1]).tolist()

    def after(self, groups: Groups, question: int) -> Groups:
        self.watch()
        code = self.codes.pegs[question]
        parts = (part for group in groups for part in self.codes.split(code, group).values())
        return [part for part in parts if len(part) > 1]
