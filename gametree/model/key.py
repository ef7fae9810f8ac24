"""A table in which rows may share a goal, a cell may allow several answers, and questions cost.

Two secrets are surely apart if their goals differ and some question has no answer that fits both.
The game is over when no two that are left are surely apart. Its end is the tuple of their goals.
"""

import itertools
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from gametree.errors import InputError, brief, listed
from gametree.model.code import Code
from gametree.model.codes import Codes, Parts
from gametree.model.position import Position
from gametree.model.rules import Rules
from gametree.model.table import Name, Table, TableCodes
from gametree.model.value import Number, whole_if_possible
from gametree.model.weights import MOST_TOTAL, Weights

OR = "\x1f"
"""Stands between the answers of a cell, in its text. No answer can hold it."""


@dataclass(frozen=True, eq=False, repr=False)
class Key(Table):
    """Its `answers` are the texts of its cells."""

    is_key = True

    goal: str = ""
    """The column that the goals came from."""
    goals: Mapping[Name, str] = field(default_factory=dict)
    """Of each secret, those in `merged` too. Without them, each is its own goal."""
    costs: tuple[int, ...] = ()
    """Of each question, if they are given."""
    cost_scale: Fraction = Fraction(1)
    """What the given costs were multiplied by."""

    @staticmethod
    def of(table: Table, **more: Any) -> "Key":
        return Key(**{own.name: getattr(table, own.name) for own in fields(table)}, **more)

    @property
    def _further_facts(self) -> tuple[object, ...]:
        return self.goal, sorted(self.goals.items()), self.costs, str(self.cost_scale)

    @property
    def outline(self) -> dict[str, int | str]:
        return super().outline | ({"goal": self.goal} if self.goals else {})

    def numbered(self) -> "KeyCodes":
        return KeyCodes(self)

    # ---- Questions and answers

    @property
    def has_costs(self) -> bool:
        return bool(self.costs)

    def cost(self, questions: Iterable[Code]) -> Number:
        whole = sum(self.whole_costs[self.column_of[question]] for question in questions)
        return whole_if_possible(whole / self.cost_scale)

    @cached_property
    def least_cost(self) -> Number:
        return whole_if_possible(min(self.whole_costs) / self.cost_scale)

    @cached_property
    def whole_costs(self) -> Sequence[int]:
        return self.costs or [1] * len(self.columns)

    @cached_property
    def has_several(self) -> bool:
        return any(OR in text for text in self.answers)

    @cached_property
    def all_answers(self) -> Sequence[str]:
        return _answers_in(self.answers)

    def answers_to(self, question: Code) -> list[str]:
        return _answers_in(super().answers_to(question))

    def allowed_by_cell(self, question: Code) -> list[list[int]]:
        """For each cell's number in this column, the places of its answers in `answers_to`."""
        places = {answer: place for place, answer in enumerate(self.answers_to(question))}
        return [[places[a] for a in text.split(OR)] for text in super().answers_to(question)]

    def scores(self, question: Code, secret: Code) -> list[str]:
        return super().score(question, secret).split(OR)

    def score(self, question: Code, secret: Code) -> str:
        first, *others = self.scores(question, secret)
        if others:
            answers = listed([brief(answer) for answer in (first, *others)])
            raise InputError(f"{secret} has several answers to {question}: {answers}")
        return first

    # ---- Secrets and their goals

    def goal_of(self, name: Name) -> str:
        return self.goals.get(name, name)

    def goals_of(self, names: Iterable[Name]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(self.goal_of, names)))

    def names(self, secret: Code) -> list[Any]:
        """For an end, its goals."""
        return list(secret) if self.is_named(secret) else super().names(secret)

    def namesakes(self, name: Code) -> list[Code]:
        return self._namesakes.get(name, [name])

    @cached_property
    def _namesakes(self) -> dict[Name, list[Name]]:
        found: dict[Name, list[Name]] = {}
        for name, goal in self.goals.items():
            if is_named_after(name, goal):
                found.setdefault(goal, []).append(name)
        return found

    def is_named(self, code: Code) -> bool:
        return isinstance(code, tuple)

    # ---- Values as whole numbers

    def unit(self, weights: Weights | None) -> Number:
        return self.cost_scale * (1 if weights is None else self.weight_scale(weights))

    def weight_scale(self, weights: Weights) -> int:
        """What a search multiplies the weights by, so that each answer of a cell gets a whole
        share. If that would be too much, it is a divisor, which serves all but long runs of such
        cells."""
        longest = len(self.columns if self.has_several else self.rows)
        dearest = sum(sorted(self.whole_costs)[-longest:])
        room = (MOST_TOTAL - 1) // (dearest * weights.mass(self.codes, self.codes.secrets))
        if not room:
            raise InputError("the weights times the costs are too large: divide either by a number")
        wanted, ways = self._shares
        if wanted <= room:
            return wanted
        scale, before = 1, 0
        while scale > before:
            before = scale
            for factor in ways:
                if scale * factor <= room and wanted % (scale * factor) == 0:
                    scale *= factor
        return scale

    @cached_property
    def _shares(self) -> tuple[int, list[int]]:
        """Into how many shares each weight must go, and the numbers of answers that cells have."""
        shares, ways = [1] * len(self.rows), set[int]()
        for column, question in enumerate(self.columns if self.has_several else ()):
            counts = list(map(len, self.allowed_by_cell(question)))
            cells = self.cells.rows[:, column].tolist()
            shares = [share * counts[cell] for share, cell in zip(shares, cells, strict=True)]
            ways.update(counts)
        return math.lcm(*shares), sorted(ways - {1})


def is_named_after(name: str, goal: str) -> bool:
    """As rows are whose goals stand in the column of names.

    >>> [is_named_after(name, "starter") for name in ("starter", "starter (2)", "starter 2")]
    [True, True, False]
    """
    return name.startswith(goal) and bool(re.fullmatch(r"( \(\d+\))?", name[len(goal) :]))


def _answers_in(cells: Iterable[str]) -> list[str]:
    return sorted({answer for text in cells for answer in text.split(OR)})


class KeyPosition(Position):
    """It also has the way there: each question's number, with that of its answer."""

    def __init__(self, secrets: Iterable[int], rows: tuple[tuple[int, int], ...] = ()) -> None:
        super().__init__(secrets)
        self.rows = rows

    @property
    def asked(self) -> set[int]:
        return {question for question, _ in self.rows}

    def part(self, codes: Codes, question: int, secrets: list[int]) -> "KeyPosition":
        assert isinstance(secrets, KeyPosition)
        return secrets


class _Column(NamedTuple):
    answers: list[str]
    allowed: list[list[int]]
    """For each secret's number, the places of the answers that it may give."""


class KeyCodes(TableCodes):
    """Each set of secrets that it returns is a `KeyPosition`."""

    def __init__(self, key: Key) -> None:
        super().__init__(key)
        self.key, self._first = key, len(key.columns)
        self.pegs = [*key.columns, *key.rows]
        self.secrets = KeyPosition(range(self._first, len(self.pegs)))
        self._columns: dict[int, _Column] = {}

    def _column(self, question: int) -> _Column:
        if question not in self._columns:
            key, name = self.key, self.pegs[question]
            allowed = key.allowed_by_cell(name)
            cells = map(allowed.__getitem__, key.cells.rows[:, question].tolist())
            self._columns[question] = _Column(key.answers_to(name), [[]] * self._first + [*cells])
        return self._columns[question]

    def split(self, question: Code, secrets: Sequence[int]) -> Parts:
        """A secret is in the part of each answer that it may give. The answers are in order."""
        answers, allowed = self._column(number := self.number(question))
        parts = defaultdict[int, list[int]](list)
        for secret in secrets:
            for answer in allowed[secret]:
                parts[answer].append(secret)
        rows = secrets.rows if isinstance(secrets, KeyPosition) else ()
        return {answers[n]: KeyPosition(parts[n], (*rows, (number, n))) for n in sorted(parts)}

    def shares(self, secrets: Sequence[int]) -> list[Number] | None:
        """The answers of a cell are equally likely."""
        if not (self.key.has_several and isinstance(secrets, KeyPosition)):
            return None
        columns = [self._column(question).allowed for question in secrets.asked]
        ways = (math.prod([len(allowed[secret]) for allowed in columns]) for secret in secrets)
        return [1 if count == 1 else Fraction(1, count) for count in ways]

    # ---- The end

    @cached_property
    def _goals(self) -> list[tuple[str, ...]]:
        """By number: those of a secret, and of all that are like it."""
        key = self.key
        goals = {name: (key.goals.get(name, name),) for name in key.rows}
        goals |= {name: key.goals_of(key.names(name)) for name in set(key.merged.values())}
        return [*itertools.repeat((), self._first), *goals.values()]

    @cached_property
    def goal_numbers(self) -> dict[int, int]:
        """For each secret. Rows that are alike and have several goals are apart from all others,
        and so get a number of their own."""
        numbers: dict[object, int] = {}
        kinds = {n: self._goals[n] if len(self._goals[n]) == 1 else n for n in self.secrets}
        return {n: numbers.setdefault(kind, len(numbers)) for n, kind in kinds.items()}

    def end(self, secrets: Sequence[int]) -> Any:
        if not secrets or not self.is_over(secrets):
            return None
        goals = dict.fromkeys(map(self._goals.__getitem__, secrets))
        return tuple(dict.fromkeys(itertools.chain(*goals)))

    def is_over(self, secrets: Sequence[int]) -> bool:
        goals = self.goal_numbers
        if all(map(goals[secrets[0]].__eq__, map(goals.__getitem__, secrets))):
            return True
        if not self.key.has_several:
            return False
        pairs = itertools.combinations(secrets, 2)
        return not any(goals[a] != goals[b] and self._are_told_apart(a, b) for a, b in pairs)

    def _are_told_apart(self, one: int, other: int) -> bool:
        """Whether some question has no answer that fits both."""
        columns = map(self._column, self.questions)
        return any(set(allowed[one]).isdisjoint(allowed[other]) for _, allowed in columns)

    # ---- For choosing a question without a search

    def promising(self, secrets: Sequence[int]) -> dict[int, int]:
        """Of the questions that may be asked, one for each way to split the secrets, with the
        number of those that do it at the same cost. Those that tell most for their cost come first.
        """
        assert isinstance(secrets, KeyPosition)
        leaders: dict[object, int] = {}
        alike, merits = dict[int, int](), dict[int, float]()
        for question in sorted(set(self.questions) - secrets.asked):
            parts = self.split(self.pegs[question], secrets).values()
            if all(len(part) == len(secrets) for part in parts):
                continue
            cost = self.key.whole_costs[question]
            leader = leaders.setdefault((cost, *sorted(map(tuple, parts))), question)
            alike[leader] = alike.get(leader, 0) + 1
            merits[leader] = (self._pairs(secrets) - max(map(self._pairs, parts))) / cost
        return {q: alike[q] for q in sorted(alike, key=lambda question: -merits[question])}

    def _pairs(self, secrets: Sequence[int]) -> int:
        """Those whose goals differ."""
        counts = Counter(map(self.goal_numbers.__getitem__, secrets))
        return (len(secrets) ** 2 - sum(count**2 for count in counts.values())) // 2

    def sure_question(self, secrets: Sequence[int]) -> int:
        return next(iter(self.promising(secrets)))


def key_codes(rules: Rules) -> KeyCodes:
    """For rules that are known to be a key."""
    codes = rules.codes
    assert isinstance(codes, KeyCodes)
    return codes
