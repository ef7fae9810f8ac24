"""Checking a certificate's refutation, by the rules in positions.py.

This imports nothing from the search, and takes no claim on trust: it scores every answer itself.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.game.positions import secrets_after
from gametree.model.arrays import BATCH, Ints, Numbers, part_sizes
from gametree.model.relabeling import Relabeling
from gametree.proof.certificate import Certificate
from gametree.proof.positions import MAX_WORK, LostPosition, Reply, work_of
from gametree.strategy.failure import Failure


class PositionChecker:
    """A game's codes as arrays, and what can be said of a position without any reply."""

    def __init__(self, game: Game, consistent: bool) -> None:
        self.game, self.consistent = game, consistent
        self.codes, self._win = game.codes.array, game.feedback.win_number
        self._values = _as_bytes(self.codes)
        self._kept: set[tuple[tuple[int, ...], ...]] = set()

    def image(self, relabeling: Relabeling, numbers: Ints | slice) -> Ints:
        """The numbers of the relabeled codes. A relabeling must keep the questions and answers."""
        game, pegs, colors = self.game, relabeling.pegs, relabeling.colors
        if (name := (tuple(pegs), *map(tuple, colors))) not in self._kept:
            if sorted(pegs) != list(range(game.p)) or len(colors) != game.p:
                raise Failure("a relabeling does not permute the pegs")
            if any(
                sorted(palette) != list(range(game.c + game.rules.blanks)) for palette in colors
            ):
                raise Failure("a relabeling does not permute the colors")
            if not game.rules.own_palettes and any(palette != colors[0] for palette in colors):
                raise Failure(
                    f"in {game.variant}, a relabeling must rename colors alike at all pegs"
                )
            if game.is_own and not np.array_equal(
                np.sort(self._renamed(relabeling, slice(None))), self._values
            ):
                raise Failure("a relabeling does not map the questions to themselves")
            self._kept.add(name)
        return np.searchsorted(self._values, self._renamed(relabeling, numbers))

    def _renamed(self, relabeling: Relabeling, numbers: Ints | slice) -> NDArray[Any]:
        renamed = np.array(relabeling.colors, np.uint8)[np.arange(self.game.p), self.codes[numbers]]
        return _as_bytes(renamed[:, np.argsort(relabeling.pegs)])

    def orbits(self, secrets: Ints, symmetries: list[Relabeling]) -> Ints:
        """For each code, the lowest one that the symmetries lead to."""
        moves = [self.image(symmetry, slice(None)) for symmetry in symmetries]
        if any(not np.array_equal(np.sort(move[secrets]), secrets) for move in moves):
            raise Failure("a symmetry does not map the secrets to themselves")
        return orbits_of(moves, len(self.codes))

    def open_questions(self, secrets: Ints, depth: int, orbits: Ints) -> Ints:
        """The lowest question of each orbit that needs a reply."""
        if depth < 1:
            return secrets[:0]
        questions = np.unique(orbits[secrets] if self.consistent else orbits)
        step, largest, parts, branches = max(1, BATCH // max(len(secrets), 256)), [], 0, 0
        for start in range(0, len(questions), step):
            sizes = part_sizes(self.scores(questions[start : start + step], secrets), self._win)
            largest.append(sizes[:, :-1].max(axis=1))
            parts = max(parts, int(np.count_nonzero(sizes, axis=1).max()))
            branches = max(branches, int(np.count_nonzero(sizes[:, :-1], axis=1).max()))
        # No allowed question makes more parts of a subset. So one question wins 1 secret, two win
        # `parts`, and each further one at most 1 + branches times as many.
        room = 0
        for asked in range(1, min(depth, len(secrets) + 1)):
            room = parts if asked == 2 else min(len(secrets), 1 + branches * room)
        return questions[np.concatenate(largest) <= min(room, len(secrets) - 1)]

    def scores(self, questions: Ints, secrets: Ints) -> Numbers:
        return self.game.feedback.numbers(self.codes[questions], self.codes[secrets])


def orbits_of(moves: list[Ints], count: int) -> Ints:
    """For each of so many questions, the lowest that these permutations of them lead to."""
    lowest = np.arange(count)
    while True:
        before = lowest
        for move in moves:
            lowest = np.minimum(lowest, lowest[move])
        lowest = lowest[lowest]
        if np.array_equal(lowest, before):
            return lowest


def _as_bytes(codes: Numbers) -> NDArray[Any]:
    """Each code as one value that sorts as the code does."""
    width = 8 if codes.shape[1] <= 8 else 16
    padded = np.zeros((len(codes), width), dtype=np.uint8)
    padded[:, : codes.shape[1]] = codes
    return (padded.view(">u8").astype(np.uint64) if width == 8 else padded.view("S16")).ravel()


def check_refutation(certificate: Certificate, watch: Callable[[float], None]) -> None:
    """Raises Failure unless no strategy wins with fewer questions than the lower bound."""
    game, positions = certificate.game, certificate.positions
    more = (
        certificate.hard,
        certificate.first,
        certificate.max_questions,
        game.feedback.is_tabulated,
    )
    if certificate.objective != "worst" or any(more):
        raise Failure("lost positions prove only a worst case, for any or consistent")
    if sum(work_of(game, position) for position in positions) > MAX_WORK:
        raise InputError(
            f"the certificate is too large: the limit is {MAX_WORK:,} answers to score"
        )
    start = secrets_after(game, certificate.after)
    if not positions or list(positions[-1].secrets) != start:
        raise Failure("the last position is not the start of the game")
    if positions[-1].depth != certificate.lower - 1:
        refuted = positions[-1].depth
        raise Failure(
            f"the lower bound is {certificate.lower}, but {refuted} questions are refuted"
        )
    if len(start) == 1:
        if certificate.lower > 1:
            raise Failure("one question wins the only secret")
        return

    checker = PositionChecker(game, certificate.consistent)
    proved: list[tuple[Ints, int]] = []
    for index, position in enumerate(positions):
        watch(index / len(positions))
        try:
            proved.append((_check_position(checker, position, proved), position.depth))
        except Failure as failure:
            raise Failure(f"position {index}: {failure}") from None


def _check_position(
    checker: PositionChecker, position: LostPosition, proved: list[tuple[Ints, int]]
) -> Ints:
    """Its secrets, if it holds. `proved` has the secrets and depth of each earlier position."""
    listed = list(position.secrets)
    is_ascending = listed == sorted(set(listed))
    if not (listed and is_ascending and listed[0] >= 0 and listed[-1] < len(checker.codes)):
        raise Failure("its secrets are not code numbers in ascending order")
    secrets = np.array(listed)
    orbits = checker.orbits(secrets, list(position.symmetries))
    met = np.zeros(len(orbits), dtype=bool)
    for reply in position.replies:
        met[orbits[_check_reply(checker, reply, secrets, position.depth, proved)]] = True
    unmet = checker.open_questions(secrets, position.depth, orbits)
    if len(unmet := unmet[~met[unmet]]):
        question = checker.game.notation.text(checker.game.codes.pegs[unmet[0]])
        raise Failure(f"the question {question} has no reply")
    return secrets


def _check_reply(
    checker: PositionChecker,
    reply: Reply,
    secrets: Ints,
    depth: int,
    proved: list[tuple[Ints, int]],
) -> int:
    """The number of the question that the reply meets."""
    game = checker.game
    if fault := game.notation.fault(reply.question):
        raise Failure(f"a reply is to an illegal question: {fault}")
    name = f"the reply {reply.answer} to {game.notation.text(reply.question)}"
    if reply.answer == game.win:
        raise Failure(f"{name} ends the game")
    if not 0 <= reply.position < len(proved):
        raise Failure(f"{name} leads to no earlier position")
    others, refuted = proved[reply.position]
    if refuted < depth - 1:
        raise Failure(f"{name} leads to a position of depth {refuted}, not {depth - 1}")
    if reply.subset and checker.consistent:
        raise Failure(f"{name} takes a subset, and for P-strategies a subset may be harder")

    question = game.codes.number(reply.question)
    row = checker.scores(np.array([question]), secrets)[0]
    left = secrets[row == game.feedback.number(reply.question, reply.answer)]
    image = np.sort(checker.image(reply.relabeling, others))
    if not (np.isin(image, left).all() if reply.subset else np.array_equal(image, left)):
        raise Failure(f"{name} does not leave the secrets of position {reply.position}")
    return question
