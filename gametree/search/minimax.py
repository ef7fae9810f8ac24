"""The definition of the search, in numpy: the tests' oracle, and what runs without a compiler.

A set of secrets is won in d questions if some question leaves only parts that are won in d - 1.
In hard mode, each set comes with the hints of all rows that led to it. Without guesses, the last
secret is named, and that counts as a question here.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from gametree.errors import room_for_calls
from gametree.model.arrays import BATCH, Ints, Numbers, part_sizes
from gametree.model.flat import FlatTree, grow
from gametree.model.hints import Hints
from gametree.model.position import Position
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem


class Minimax:
    def __init__(self, problem: Problem, memory: int, watch: Callable[[], None]) -> None:
        self.game, self.consistent, self.watch = problem.searched, problem.consistent, watch
        self.codes = self.game.codes.array
        self.win = self.game.feedback.win_number
        self.memo: dict[tuple[bytes, Hints | None, int], int] = {}
        self.memory, self.stored = memory, 0

    def wins(self, secrets: Position, depth: int) -> bool:
        """Whether every one of the secrets can be won within `depth` questions."""
        if len(secrets) <= depth or depth <= 1:
            return len(secrets) <= depth
        question = partial(self.winning_question, secrets, depth)
        return bool(self.remembered(secrets, depth, lambda: question() is not None))

    def winning_question(self, secrets: Position, depth: int) -> int | None:
        questions, sizes = self.ranked(secrets)
        # No question makes more parts of a subset than of this set, so k questions win at most
        # 1 + parts + ... + parts^(k-1) of its secrets. A question must also tell something.
        branches = int(np.count_nonzero(sizes[:, :-1], axis=1).max())
        room = min(len(secrets) - 1, sum(branches**k for k in range(depth - 1)))
        for question in questions[sizes[:, :-1].max(axis=1) <= room]:
            if all(self.wins(part, depth - 1) for part in self.parts(secrets, int(question))):
                return int(question)
        return None

    def ranked(self, secrets: Position, most: int | None = None) -> tuple[Ints, Ints]:
        """The allowed questions (or `most` secrets), most even first, and their parts' sizes."""
        questions = np.array(secrets) if self.consistent else self.allowed(secrets.hints)
        if most is not None and self.game.codes.winners(secrets):
            questions = np.array(secrets[:: -(-len(secrets) // most)])
        step, batches = max(1, BATCH // max(len(secrets), 256)), []
        pegs = self.pegs(secrets)
        for start in range(0, len(questions), step):
            self.watch()
            asked = self.codes[questions[start : start + step]]
            batches.append(part_sizes(self.game.feedback.numbers(asked, pegs), self.win))
        sizes = np.concatenate(batches)
        order = np.argsort((sizes[:, :-1] ** 2).sum(axis=1), kind="stable")
        return questions[order], sizes[order]

    def allowed(self, hints: Hints | None) -> Ints:
        kept = np.arange(len(self.codes)) < len(self.game.codes.questions)
        for peg, color in hints.greens if hints else ():
            kept &= self.codes[:, peg] == color
        for color, times in Counter(hints.colors if hints else ()).items():
            kept &= (self.codes == color).sum(axis=1) >= times
        return np.flatnonzero(kept)

    def parts(self, secrets: Position, question: int) -> Iterator[Position]:
        """The secrets that give each answer but the winning one, largest part first."""
        row = self.game.feedback.numbers(self.codes[[question]], self.pegs(secrets))[0]
        parts: dict[int, list[int]] = {}
        for secret, answer in zip(secrets, row.tolist(), strict=True):
            parts.setdefault(answer, []).append(secret)
        order = sorted(parts.keys() - {self.win}, key=lambda answer: (-len(parts[answer]), answer))
        return (secrets.part(self.game.codes, question, parts[answer]) for answer in order)

    def pegs(self, secrets: Position) -> Numbers:
        return self.codes.take(np.fromiter(secrets, np.intp, len(secrets)), axis=0)

    def remembered(self, secrets: Position, depth: int, search: Callable[[], int]) -> int:
        key = self.relabeled(secrets), secrets.hints, depth
        if key not in self.memo:
            found = search()
            self.stored += len(key[0]) + 250
            if self.stored > self.memory:
                self.memo, self.stored = {}, 0
            self.memo[key] = found
        return self.memo[key]

    def relabeled(self, secrets: Position) -> bytes:
        """The set with its colors renamed by how often they occur, which keeps every answer."""
        if self.game.is_own or secrets.hints is not None:  # That need not keep the questions.
            return self.pegs(secrets).tobytes()
        pegs = self.pegs(secrets)
        counts = np.array([np.bincount(column, minlength=self.game.c) for column in pegs.T])
        if self.game.rules.own_palettes:
            names = counts.argsort(axis=1, kind="stable").argsort(axis=1)
            pegs = np.take_along_axis(names.T, pegs, axis=0).astype(np.uint8)
        else:
            pegs = np.lexsort(counts).argsort()[pegs].astype(np.uint8)
        return pegs[np.lexsort(pegs.T)].tobytes()

    def classes(self, secrets: Position) -> dict[int, int]:
        """For one of the questions that lead to the same positions, how many do. Evenest first."""
        leaders: dict[frozenset[object], int] = {}
        sizes = Counter[int]()
        for question in self.ranked(secrets)[0].tolist():
            self.watch()
            parts = frozenset((tuple(part), part.hints) for part in self.parts(secrets, question))
            sizes[leaders.setdefault(parts, question)] += 1
        return sizes

    def tree(self, problem: Problem, choose: Callable[[Position, int], int]) -> FlatTree:
        """The strategy that asks choose(secrets left, questions asked), where it has the choice."""
        return grow(self.game.codes, problem.secrets, choose, problem.opening)

    def greedy(self, problem: Problem) -> FlatTree:
        return self.tree(problem, lambda left, _: int(self.ranked(left, 64)[0][0]))

    def starts(self, problem: Problem) -> tuple[list[Position], int]:
        """The sets at which the choice begins, and how many questions come before."""
        secrets = problem.secrets
        if problem.opening is None:
            return [secrets], 0
        return list(self.parts(secrets, problem.opening)), 1

    def close(self, bounds: ProblemBounds) -> None:
        with room_for_calls(1000 + 6 * len(bounds.problem.secrets)):  # A question rules one out.
            self.find_value(bounds)

    def find_value(self, bounds: ProblemBounds) -> None:
        """A greedy strategy, then one depth after another from below."""
        sets, before = self.starts(bounds.problem)
        bounds.offer_tree(self.greedy(bounds.problem))
        while not bounds.closed and not all(self.wins(s, bounds.lower - before) for s in sets):
            bounds.at_least(bounds.lower + 1)

        def choose(left: Position, asked: int) -> int:
            question = self.winning_question(left, bounds.lower - asked)
            assert question is not None
            return question

        if not bounds.closed:
            bounds.offer_tree(self.tree(bounds.problem, choose))
