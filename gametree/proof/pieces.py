"""What several certificates prove together, if each of them holds.

docs/certificates.md has the rules and their proof, under "Joining pieces". A bound is infinite
where no strategy is known, or where none keeps to the limit.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.game.positions import position_after
from gametree.model.code import Row
from gametree.model.position import Position
from gametree.model.relabeling import Relabeling
from gametree.proof.certificate import Certificate, class_of, lower_if_infeasible
from gametree.strategy.failure import Failure

MOST_ROWS = 100
Rows = frozenset[Row]
"""They name a position, whatever their order."""


class Piece(NamedTuple):
    name: str
    certificate: Certificate


class Bounds(NamedTuple):
    lower: float = 0
    upper: float = math.inf

    def tightened(self, other: "Bounds") -> "Bounds":
        return Bounds(max(self.lower, other.lower), min(self.upper, other.upper))


class Pieces:
    """The pieces of one problem. Raises Failure if they are not.

    `propose` gives relabelings that may be symmetries of a position. It is not trusted.
    """

    def __init__(
        self, pieces: Sequence[Piece], propose: Callable[[Game, Position], Iterable[Relabeling]]
    ) -> None:
        self._model = model = pieces[0].certificate
        self.game, self.is_total = _game_of(model), model.objective == "average"
        self.start = frozenset.intersection(*(frozenset(p.certificate.after) for p in pieces))
        """The rows that all pieces share."""
        for piece in pieces:
            self._require_alike(pieces[0], piece)
            if len(set(piece.certificate.after) - self.start) > MOST_ROWS:
                raise InputError(f"{piece.name} has over {MOST_ROWS} rows that the others lack")
        self.limit = max(self._limit_of(piece) or 0 for piece in pieces) or None
        """On the questions from the start. In the worst case it is the highest that is stated."""
        self._pieces, self._propose = pieces, propose
        self._stated: dict[Rows, dict[int | None, Bounds]] = defaultdict(dict)
        """By position and first question."""
        for _, certificate in pieces:
            code = certificate.first
            first = None if code is None else self.game.codes.number(code)
            known = self._stated[frozenset(certificate.after)]
            known[first] = _bounds_in(certificate).tightened(known.get(first, Bounds()))
        self.value = cache(self._value)
        self.cost = cache(self._cost)
        self.classes = cache(self._classes)
        self.split = cache(self._split)

    # ---- The rules

    def _value(self, rows: Rows) -> Bounds:
        """A position's value is the least cost of a question."""
        bounds = self._plain_value(rows).tightened(self._stated[rows].get(None, Bounds()))
        if not (costs := {question: self.cost(rows, question) for question in self.opened(rows)}):
            return bounds
        lower = min(
            max(costs[question].lower if question in costs else 0 for question in alike)
            for alike in self.classes(rows)
        )
        return bounds.tightened(Bounds(lower, min(cost.upper for cost in costs.values())))

    def _cost(self, rows: Rows, question: int) -> Bounds:
        """A question's cost follows from the values of all its parts."""
        bounds = self._stated[rows].get(question, Bounds())
        if question not in self.split(rows):
            return bounds
        parts = [self.value(part) for part in self.parts(rows, question)]
        lowers, uppers = [part.lower for part in parts], [part.upper for part in parts]
        if self.is_total:
            mass = self.game.mass(self.position(rows))
            return bounds.tightened(Bounds(mass + sum(lowers), mass + sum(uppers)))
        return bounds.tightened(Bounds(1 + max(lowers), 1 + max(uppers)))

    def _plain_value(self, rows: Rows) -> Bounds:
        """What needs no certificate. The limit is at least 1 here, as it is for some piece."""
        secrets = self.position(rows)
        mass = self.game.mass(secrets) if self.is_total else 1
        if self.game.rules.ending.is_over(len(secrets)):
            return Bounds(0, 0)
        is_settled = len(secrets) == 1 or (mass == 0 and self.limit is None)
        return Bounds(mass, mass if is_settled else math.inf)

    def bounds(self) -> Bounds:
        """Of what the pieces are about."""
        first = self.sole_opening()
        return self.value(self.start) if first is None else self.cost(self.start, first)

    def statement(self) -> Certificate | None:
        """What is proved, as a certificate with no proof of its own. None if there is a gap."""
        (lower, upper), subject, limit = self.bounds(), self.subject(), self.limit
        if lower > upper:
            raise Failure(f"the pieces contradict each other: their bounds are {lower}..{upper}")
        if lower == upper < math.inf:
            limit = limit if self.is_total else None  # A worst case within it is the same.
            return replace(subject, lower=int(lower), upper=int(upper), max_questions=limit)
        if limit and upper == math.inf and lower >= (math.inf if self.is_total else limit + 1):
            secrets = self.position(self.start)
            least = lower_if_infeasible(self.game, subject.objective, limit, secrets)
            return replace(subject, lower=least)
        return None

    # ---- What the pieces are about

    def subject(self) -> Certificate:
        """The problem, with bounds that say nothing."""
        first = self.sole_opening()
        return Certificate(
            None,
            self._model.consistent,
            0,
            None,
            hard=self._model.hard,
            objective=self._model.objective,
            max_questions=self.limit,
            first=None if first is None else self.game.codes.pegs[first],
            _start=(self.game, self.in_order(self.start)),
        )

    def sole_opening(self) -> int | None:
        """The question whose cost is meant, if the pieces are its parts and others differ."""
        opened, split = self.opened(self.start), self.split(self.start)
        if len(opened) != 1 or not split or None in self._stated[self.start]:
            return None
        is_whole = all(opened[0] in alike for alike in self.classes(self.start))
        return None if is_whole else opened[0]

    def opened(self, rows: Rows) -> list[int]:
        """The questions that have a piece of their own, or are split."""
        stated = (question for question in self._stated[rows] if question is not None)
        return sorted({*stated, *self.split(rows)})

    def _split(self, rows: Rows) -> set[int]:
        """The questions that have a piece within one of their parts, by the order of its rows."""
        position, depth, questions = self.position(rows), len(rows - self.start), set()
        for name, certificate in self._pieces:
            path = [row for row in dict.fromkeys(certificate.after) if row not in self.start]
            if len(path) <= depth or not rows.issuperset(path[:depth]):
                continue
            code = path[depth][0]
            number = self.game.codes.number(code) if self.game.rules.may_ask(code) else None
            if number is None or not position.allows(
                self.game.codes, number, certificate.consistent
            ):
                asked = self.game.notation.text(code)
                raise Failure(f"{name} is for a position after {asked}, which may not be asked")
            questions.add(number)
        return questions

    def _classes(self, rows: Rows) -> list[list[int]]:
        from gametree.proof import openings

        position = self.position(rows)
        proposed = self._propose(self.game, position)
        return openings.classes(self.game, position, self._model.consistent, proposed)

    def parts(self, rows: Rows, question: int) -> list[Rows]:
        code = self.game.codes.pegs[question]
        answers = self.game.codes.split(code, self.position(rows)).keys() - {self.game.win}
        return [rows | {(code, answer)} for answer in sorted(answers)]

    def position(self, rows: Rows) -> Position:
        return position_after(self.game, self.in_order(rows), self._model.hard)

    def in_order(self, rows: Rows) -> tuple[Row, ...]:
        """Those of the first piece come first."""
        known = [row for row in dict.fromkeys(self._model.after) if row in rows]
        return (*known, *sorted(rows.difference(known)))

    def limit_at(self, rows: Rows) -> int | None:
        return self.limit and self.limit - len(rows - self.start)

    def _limit_of(self, piece: Piece) -> int | None:
        """As counted from the start."""
        limit = piece.certificate.max_questions
        return limit and limit + len(set(piece.certificate.after) - self.start)

    def _require_alike(self, model: Piece, piece: Piece) -> None:
        one, other = model.certificate, piece.certificate
        if class_of(one) != class_of(other):
            differs = f"is for the class {class_of(other)}, and {model.name} for {class_of(one)}"
        elif one.objective != other.objective:
            differs = f"has the objective {other.objective}, and {model.name} {one.objective}"
        elif not one.game.is_like(other.game):
            differs = f"is for {other.game}, and {model.name} for {one.game.beside(other.game)}"
        elif _game_of(one) != _game_of(other):
            differs = f"has other weights than {model.name}"
        elif self.is_total and self._limit_of(model) != self._limit_of(piece):
            theirs, ours = (self._limit_of(p) or "any number of" for p in (piece, model))
            differs = f"allows {theirs} questions in all, and {model.name} {ours}"
        else:
            return
        raise Failure(f"the pieces are not of one problem: {piece.name} {differs}")


def _game_of(certificate: Certificate) -> Game:
    """Weights are nothing to a worst case."""
    game = certificate.game
    return game if certificate.objective == "average" else game.without_weights()


def _bounds_in(certificate: Certificate) -> Bounds:
    if certificate.upper is not None:
        return Bounds(certificate.lower, certificate.upper)
    return Bounds(math.inf if certificate.objective == "average" else certificate.lower)
