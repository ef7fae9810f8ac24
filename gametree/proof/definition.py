"""What it means for a certificate's proofs to hold, in numpy and with no thought of speed.

docs/certificates.md states each rule, with why it is sound. checker/ does the same quickly.
"""

import itertools
import math
import operator
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gametree.errors import InputError
from gametree.game.positions import secrets_after
from gametree.model import arrays
from gametree.model.hints import Hints
from gametree.model.relabeling import Relabeling
from gametree.proof.certificate import Certificate
from gametree.proof.encoding import Reader, most_bound
from gametree.strategy.failure import Failure

MOST_CLAIMS, MOST_MOVES, MOST_PROOF_BYTES = 1 << 26, 1 << 12, 1 << 25
MOST_IN_SUBSETS = 1 << 26


class Position(NamedTuple):
    secrets: tuple[int, ...]
    hints: Hints


@dataclass
class Claim:
    """With at most `limit` questions, the position takes at least `bound` in total."""

    position: Position
    limit: float
    bound: float
    proved: bool = False


class Capacity(NamedTuple):
    """The most that an allowed question has of each."""

    parts: int
    branches: int
    merit: int
    guesses: bool = True

    def room(self, questions: float, most: int) -> int:
        """How many secrets so many questions can win, up to `most`."""
        won, asked = (int(questions), questions) if questions < 2 else (self.parts, 2)
        while asked < questions and won < most:
            won, asked = self.guesses + self.branches * won, asked + 1
        return min(won, most)

    def least_total(self, secrets: int, limit: float) -> float:
        if self.room(limit, secrets) < secrets:
            return math.inf
        if not self.guesses:
            full, total = 1, secrets
            while full * self.branches <= secrets:
                full, total = full * self.branches, total + secrets
            return total + (secrets - full) + math.ceil((secrets - full) / (self.branches - 1))
        total, asked = 3 * secrets - min(self.merit, secrets + 1), 3
        while left := secrets - self.room(asked, secrets):
            total, asked = total + left, asked + 1
        return total

    def least_weighted(self, weights: list[int], limit: float) -> float:
        """The rule of size, with weights."""
        if self.least_total(len(weights), limit) == math.inf:
            return math.inf
        if self.guesses:
            totals = [0, *(self.least_total(k + 1, limit) for k in range(len(weights)))]
            steps = (more - less for less, more in itertools.pairwise(totals))
            return sum(map(operator.mul, sorted(weights, reverse=True), steps))
        trees, total = (
            sorted(weights + [0] * ((1 - len(weights)) % (self.branches - 1))),
            sum(weights),
        )
        while len(trees) > 1:
            total += (joined := sum(trees[: self.branches]))
            trees = sorted([joined, *trees[self.branches :]])
        return total

    def within(self, most: int) -> "Capacity":
        return self._replace(
            parts=min(self.parts, most),
            branches=min(self.branches, most),
            merit=min(self.merit, most),
        )


@dataclass
class Proof:
    moves: list[Relabeling] = field(default_factory=list)
    subsets: list[Position] = field(default_factory=list)
    """Each is lost with one question fewer, as another claim says."""
    replies: dict[int, dict[int, float]] = field(default_factory=lambda: defaultdict(dict))
    """For each question and answer, the bound that another claim gives."""


def check_proofs(certificate: Certificate, watch: Callable[[float], None]) -> None:
    """Raises Failure unless they prove the lower bound. `watch` is told the share that is done."""
    assert certificate._proofs is not None
    reader, checker = Reader(certificate._proofs.chunks()), _Checker(certificate)
    for claims_proved in range(MOST_CLAIMS + 1):
        if claims_proved == len(checker.claims):
            return reader.require_end()
        watch(reader.place / max(1, len(certificate._proofs)))
        number = reader.number(0, len(checker.claims) - 1, "a claim's number")
        try:
            checker.check(number, checker.read_proof(reader, number))
        except Failure as failure:
            raise Failure(f"claim {number}: {failure}") from None
    raise InputError("the certificate is too large")


class _Checker:
    def __init__(self, certificate: Certificate) -> None:
        game = certificate.game
        self.game = game = game if certificate.objective == "average" else game.without_weights()
        self.most_bound = most_bound(game, certificate.objective)
        self.consistent, self.hard = certificate.consistent, certificate.hard
        self.codes = game.codes
        self.array, self.weights = self.codes.array, game.weights.listed(self.codes)
        self.numbers = {self.codes.pegs[number]: number for number in self.codes.questions}
        self.feedback, self.win = game.feedback, game.feedback.win_number
        self.has_pegs, self.colors = not game.feedback.is_tabulated, game.c + game.rules.blanks
        self.first = None if certificate.first is None else self.numbers[certificate.first]
        self.capacity = lru_cache(maxsize=1 << 16)(self._capacity)
        self.by_weighing = lru_cache(maxsize=1 << 16)(self._by_weighing)
        self.has_subsets, self.listed = certificate._version > 4, 0
        self.good_swaps: set[tuple[int, int, int]] = set()

        rows = certificate.after
        start = Position(tuple(secrets_after(game, rows)), Hints().after(*rows * self.hard))
        self.secrets = (
            set(start.secrets) if game.feedback.is_tabulated else range(len(self.codes.pegs))
        )
        lower = certificate.lower + game.namings(certificate.objective, start.secrets)
        limit, bound = (certificate.max_questions or math.inf) + game.naming, math.inf
        if certificate.upper is not None and certificate.objective == "average":
            bound = lower
        elif certificate.upper is not None:
            limit = lower - 1
        self.claims = [Claim(start, limit, bound)]

    # ---- Positions

    def allowed(self, position: Position) -> list[int]:
        if self.consistent:
            return list(position.secrets)
        return [n for code, n in self.numbers.items() if position.hints.allow(code)]

    def sizes(self, position: Position) -> arrays.Ints:
        """For each allowed question, the sizes of its parts and some zeros. The win is last."""
        questions, secrets = self.array[self.allowed(position)], self.array[list(position.secrets)]
        step = max(1, arrays.BATCH // max(len(secrets), 256))
        tables = (questions[start : start + step] for start in range(0, len(questions), step))
        answers = (self.feedback.numbers(table, secrets) for table in tables)
        return np.concatenate([arrays.part_sizes(table, self.win) for table in answers])

    def _capacity(self, position: Position) -> Capacity:
        occurs = self.sizes(position) > 0
        parts, wins = occurs.sum(axis=1), occurs[:, -1]
        if self.game.naming:
            most = max(2, int(parts.max()))
            return Capacity(most, most, most, guesses=False)
        return Capacity(int(parts.max()), int((parts - wins).max()), int((parts + wins).max()))

    def parts(self, position: Position, question: int) -> dict[int, Position]:
        """By answer, without the winning one."""
        code, parts = self.codes.pegs[question], {}
        for answer, secrets in self.codes.split(code, position.secrets).items():
            hints = position.hints.after((code, answer)) if self.hard else position.hints
            parts[self.feedback.number(code, answer)] = Position(tuple(secrets), hints)
        parts.pop(self.win, None)
        return parts

    def image(self, relabeling: Relabeling, position: Position) -> Position:
        codes = (relabeling.of(self.codes.pegs[secret]) for secret in position.secrets)
        hints = position.hints.relabeled(relabeling.pegs, relabeling.colors[0])
        return Position(tuple(sorted(self.numbers[code] for code in codes)), hints)

    # ---- The rules

    def check(self, number: int, proof: Proof) -> None:
        claim = self.claims[number]
        if claim.limit == 0:
            return
        if self.game.rules.ending.is_over(len(claim.position.secrets)):
            if claim.bound > self.game.mass(claim.position.secrets):
                raise Failure("its one secret is simply named")
            return
        first = self.first if number == 0 else None
        questions = list(proof.replies)
        if first is not None:
            questions.append(first)
        else:
            classes = self.classes(proof.moves)
            others = {classes[question]: question for question in self.allowed(claim.position)}
            for question in [*proof.replies, *self.refuted(proof.subsets)]:
                others.pop(classes[question], None)
            questions += others.values()
        for question in questions:
            if not self.reaches(claim, question, proof.replies[question], question == first):
                raise Failure(f"question {question} is not shown to reach the bound")

    def refuted(self, subsets: list[Position]) -> list[int]:
        """The rule of subsets: the questions that keep to the hints of one, and leave it whole."""
        questions = []
        for subset in subsets:
            is_whole = self.sizes(subset).max(axis=1) == len(subset.secrets)
            questions += np.array(self.allowed(subset))[is_whole].tolist()
        return questions

    def classes(self, moves: list[Relabeling]) -> list[int]:
        """For each question, one of those that moves join it to."""
        leaders = list(range(len(self.numbers)))

        def leader(question: int) -> int:
            while leaders[question] != question:
                leaders[question] = leaders[leaders[question]]
                question = leaders[question]
            return question

        for move in moves:
            for code, question in self.numbers.items():
                leaders[leader(question)] = leader(self.numbers.get(move.of(code), question))
        return [leader(question) for question in range(len(leaders))]

    def reaches(self, claim: Claim, question: int, given: dict[int, float], forced: bool) -> bool:
        """Whether the question costs at least the claim's bound, or may be left out."""
        size, limit = len(claim.position.secrets), claim.limit - 1
        capacity, parts = self.capacity(claim.position), self.parts(claim.position, question)
        if not forced and any(len(part.secrets) == size for part in parts.values()):
            return True
        mass = self.game.mass(claim.position.secrets)
        bounds = {
            answer: max(given.get(answer, 0), self.by_size(part, limit, capacity))
            for answer, part in parts.items()
        }
        for answer, part in parts.items():
            if mass + sum(bounds.values()) >= claim.bound:
                break
            if claim.bound < math.inf:
                bounds[answer] = max(bounds[answer], self.by_count(part, limit, capacity))
            elif self.is_crowded(part, limit) or self.is_lost_ahead(part, limit, capacity):
                bounds[answer] = math.inf
        return mass + sum(bounds.values()) >= claim.bound

    def by_size(self, position: Position, limit: float, capacity: Capacity) -> float:
        if not self.weights:
            return capacity.least_total(len(position.secrets), limit)
        return capacity.least_weighted([self.weights[s] for s in position.secrets], limit)

    def by_count(self, position: Position, limit: float, capacity: Capacity) -> float:
        if not self.weights:
            return self.by_size(position, limit, capacity.within(self.capacity(position).merit))
        return self.by_weighing(position, limit) if len(position.secrets) > 2 else 0

    def _by_weighing(self, position: Position, limit: float) -> float:
        """The rule of count, with weights."""
        own, costs = self.capacity(position), []
        for question in self.allowed(position):
            parts = self.parts(position, question).values()
            if all(part.secrets != position.secrets for part in parts):
                costs.append(sum(self.by_size(part, limit - 1, own) for part in parts))
        least = self.game.mass(position.secrets) + min(costs, default=math.inf)
        return max(least, self.by_size(position, limit, own))

    def is_crowded(self, position: Position, limit: float) -> bool:
        """The rule of anagrams."""
        if not self.feedback.has_hits:
            return False
        mixtures = Counter(tuple(sorted(self.codes.pegs[secret])) for secret in position.secrets)
        most, p = max(mixtures.values()), self.game.p
        return most > Capacity(p, p, p + 1).room(limit, most)

    def is_lost_ahead(self, position: Position, limit: float, capacity: Capacity) -> bool:
        if self.game.rules.ending.is_over(len(position.secrets)):
            return False
        room = capacity.room(limit - 1, len(position.secrets))
        fitting = np.array(self.allowed(position))[self.sizes(position)[:, :-1].max(axis=1) <= room]
        return all(
            any(self.is_crowded(part, limit - 1) for part in self.parts(position, q).values())
            for q in fitting.tolist()
        )

    # ---- Reading

    def read_proof(self, reader: Reader, number: int) -> Proof:
        claim, proof, end = self.claims[number], Proof(), reader.place + MOST_PROOF_BYTES
        if claim.proved:
            raise Failure("it is proved twice")
        claim.proved = True
        for _ in range(reader.number(0, MOST_MOVES, "the number of symmetries")):
            proof.moves.append(self.read_relabeling(reader))
            if self.image(proof.moves[-1], claim.position) != claim.position:
                raise Failure("a symmetry does not keep the position")
        if merges := reader.number(0, MOST_MOVES * self.has_pegs, "the number of merges"):
            proof.moves.append(self.read_merges(reader, merges, claim.position))
        most = MOST_PROOF_BYTES if claim.limit > 0 else 0
        if self.has_subsets:
            for _ in range(reader.number(0, most * (not self.consistent), "the number of subsets")):
                proof.subsets.append(self.read_subset(reader, claim))
        question = 0
        for _ in range(reader.number(0, most, "the number of replies")):
            question += reader.number(0, len(self.numbers) - 1 - question, "a question")
            answer, bound = self.read_reply(reader, claim, question)
            proof.replies[question][answer] = max(bound, proof.replies[question].get(answer, 0))
        if reader.place > end or self.listed > MOST_IN_SUBSETS:
            raise InputError("the certificate is too large")
        return proof

    def read_subset(self, reader: Reader, claim: Claim) -> Position:
        subset = self.read_link(reader, claim.limit - 1, math.inf, lambda: self.read_listed(reader))
        if len(subset.secrets) < 2:
            raise Failure("a subset has fewer than two secrets")
        if not set(subset.secrets) <= set(claim.position.secrets):
            raise Failure("a subset is not within the position")
        return subset

    def read_listed(self, reader: Reader) -> Position:
        pegs, secrets, hints = self.codes.pegs, [-1], Hints()
        for _ in range(reader.number(2, len(pegs), "the size of a subset")):
            following = secrets[-1] + 1
            secrets.append(following + reader.number(0, len(pegs) - 1 - following, "a secret"))
        del secrets[0]
        if not all(secret in self.secrets for secret in secrets):
            raise InputError("a secret is out of range")
        self.listed += len(secrets)
        if self.hard and (marks := reader.number(0, self.win - 1, "an answer")):
            question = pegs[reader.number(0, len(pegs) - 1, "a question")]
            answer = "".join("BYG"[marks // 3**peg % 3] for peg in range(self.game.p))
            hints = hints.after((question, answer))
        if not all(hints.allow(pegs[secret]) for secret in secrets):
            raise Failure("a subset ignores its own hints")
        return Position(tuple(secrets), hints)

    def read_reply(self, reader: Reader, claim: Claim, question: int) -> tuple[int, float]:
        """Its answer and bound."""
        answer = reader.number(0, self.win - 1, "an answer")
        bound = reader.number(0, self.most_bound, "a bound") or math.inf
        part = self.parts(claim.position, question).get(answer)
        if part is None:
            raise Failure("a reply has an answer that leaves no secrets")
        if self.read_link(reader, claim.limit - 1, bound, lambda: part) != part:
            raise Failure("a reply does not leave the position of its claim")
        return answer, bound

    def read_link(
        self, reader: Reader, limit: float, bound: float, opened: Callable[[], Position]
    ) -> Position:
        """Opens a claim with this limit and bound, or raises an open one. Returns the position for
        which that holds."""
        link = reader.number(0, 2 * len(self.claims), "a link")
        if link == 0:
            self.claims.append(Claim(opened(), limit, bound))
            return self.claims[-1].position
        other = self.claims[(link - 1) // 2]
        position = other.position
        if link % 2 == 0:
            position = self.image(self.read_relabeling(reader), position)
        if other.proved:
            raise Failure("a link names a claim that is no longer open")
        if other.limit != limit:
            raise Failure("a link names a claim with another limit")
        other.bound = max(other.bound, bound)
        return position

    def unchanged(self) -> tuple[Relabeling, list[list[int]]]:
        """A relabeling that changes nothing, and its lists: that of the pegs, and the palettes."""
        p, own = self.game.p, self.game.rules.own_palettes
        pegs, palettes = list(range(p)), [list(range(self.colors)) for _ in range(p if own else 1)]
        return Relabeling(pegs, palettes if own else palettes * p), [pegs, *palettes]

    def read_relabeling(self, reader: Reader) -> Relabeling:
        if not self.has_pegs:
            raise InputError("a table has no relabelings")
        relabeling, lists = self.unchanged()
        for which, places in enumerate(lists):
            for group in range(0, len(places) - 1, 7):
                radices = range(len(places) - group, max(1, len(places) - group - 7), -1)
                digits = reader.number(0, math.prod(radices) - 1, "a relabeling")
                for i, radix in enumerate(radices, group):
                    digits, further = divmod(digits, radix)
                    self.require_swap(which, i, i + further)
                    places[i], places[i + further] = places[i + further], places[i]
        return relabeling

    def require_swap(self, which: int, i: int, j: int) -> None:
        """Of two pegs, or of two colors in a palette."""
        if i != j and (which, i, j) not in self.good_swaps:
            swap, lists = self.unchanged()
            lists[which][i], lists[which][j] = j, i
            if not all(swap.of(code) in self.numbers for code in self.numbers):
                raise Failure("a swap does not keep the questions")
            weights = self.game.numbered_weights
            if any(
                weights[self.numbers[swap.of(c)]] != weights[n] for c, n in self.numbers.items()
            ):
                raise Failure("a swap does not keep the weights")
            self.good_swaps.add((which, i, j))

    def read_merges(self, reader: Reader, count: int, position: Position) -> Relabeling:
        move, (_, *palettes) = self.unchanged()
        secrets = self.array[list(position.secrets)]
        for _ in range(count):
            cell = reader.number(0, len(palettes) * self.colors - 1, "a cell")
            palette, color = divmod(cell, self.colors)
            palettes[palette][color] = other = reader.number(0, self.colors - 1, "a color")
            if np.isin([color, other], secrets[:, palette] if len(palettes) > 1 else secrets).any():
                raise Failure("a merged color is not dead")
        return move
