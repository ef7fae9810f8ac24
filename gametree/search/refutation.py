"""Writing out, for JSON, why a set of secrets cannot be won: the native core names the replies."""

from collections.abc import Callable

import numpy as np

from gametree.errors import InputError
from gametree.game.arrays import Ints
from gametree.game.codes import codes_of
from gametree.game.rules import question_count
from gametree.native.core import Core, Outcome
from gametree.proof.positions import MAX_WORK, LostPosition, Relabeling, Reply, work_of
from gametree.proof.positions_check import Board
from gametree.search.problem import Problem

MAX_NUMBERS = 8_000_000
"""In all secrets, replies and symmetries. This keeps the file within its limit."""


class TooLarge(InputError):
    def __init__(self) -> None:
        super().__init__(
            f"the certificate would be past its size limit of {MAX_NUMBERS:,} numbers "
            f"or {MAX_WORK:,} answers to score"
        )


def refutation(
    core: Callable[[], Core], problem: Problem, depth: int, watch: Callable[[], None]
) -> list[LostPosition]:
    """For a problem that cannot be won within `depth` questions."""
    if depth == 0:
        return [LostPosition(problem.secrets, 0, [], [])]
    if question_count(problem.game) * len(problem.secrets) > MAX_WORK:
        raise TooLarge
    writer = _Writer(core(), problem.consistent, watch)
    writer.add(np.array(problem.secrets), depth)
    return writer.positions


class _Writer:
    def __init__(self, core: Core, consistent: bool, watch: Callable[[], None]) -> None:
        self.core, self.game, self.watch = core, core.game, watch
        self.board, self.codes = Board(core.game, consistent), codes_of(core.game)
        self.positions: list[LostPosition] = []
        self.places: dict[tuple[bytes, int], int] = {}
        self.work = self.numbers = 0

    def add(self, secrets: Ints, depth: int) -> int:
        """Adds a position after those that it needs, and returns its place."""
        self.watch()
        listed, game = secrets.tolist(), self.game
        symmetries = self.core.symmetries(listed)
        pending = self.board.open_questions(secrets, depth, self.board.orbits(secrets, symmetries))
        if not len(pending) and len(secrets) < 100:
            symmetries = []  # Counting alone refutes it.
        replies: list[Reply] = []
        while len(pending):
            self.watch()
            part, place, back = self.lost_part(listed, int(pending[0]), depth - 1)
            # The same position meets every question that keeps these secrets together.
            together = np.arange(len(pending)) == 0
            if not self.board.consistent:
                table = self.board.scores(pending, np.array(part))
                together = (table == table[:, :1]).all(axis=1)
            for question in map(self.codes.pegs.__getitem__, pending[together]):
                answer = self.codes.answer(self.codes.number(question), part[0])
                subset = len(self.codes.split(question, listed)[answer]) > len(part)
                replies.append(Reply(question, answer, place, back, subset))
            pending = pending[~together]
            self.charge(0, int(together.sum()) * game.p * (3 + game.c))

        self.positions.append(LostPosition(listed, depth, symmetries, replies))
        self.charge(
            work_of(game, self.positions[-1]), len(listed) + len(symmetries) * game.p * (1 + game.c)
        )
        return len(self.positions) - 1

    def charge(self, work: int, numbers: int) -> None:
        self.work, self.numbers = self.work + work, self.numbers + numbers
        if self.work > MAX_WORK or self.numbers > MAX_NUMBERS:
            raise TooLarge

    def lost_part(
        self, secrets: list[int], question: int, depth: int
    ) -> tuple[list[int], int, Relabeling]:
        """A part that cannot be won, its position's place, and the relabeling from there."""
        forms = []
        for part in self.core.split(secrets, question):
            if len(part) > depth:
                form, back = self.core.canonical(part)
                forms.append((part, np.array(form), back))
                if (key := (forms[-1][1].tobytes(), depth)) in self.places:
                    return part, self.places[key], back
        part, secrets_there, back = next(
            form for form in forms if self.core.decide(form[0], depth) is Outcome.LOST
        )
        place = self.places[secrets_there.tobytes(), depth] = self.add(secrets_there, depth)
        return part, place, back
