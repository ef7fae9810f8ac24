"""The codes of a game of pegs, in lexicographic order, and quick ways to split them.

A code is packed into two bit masks, and an answer in pegs is two counts of common bits. Only a
large set is left to numpy.
"""

import itertools
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache
from typing import TYPE_CHECKING

from gametree.model.code import Code, unsigned
from gametree.model.codes import Codes, Parts
from gametree.model.feedback import PegCounts
from gametree.model.rules import Rules
from gametree.watching import watched

if TYPE_CHECKING:
    from gametree.model.arrays import Numbers
    from gametree.model.cells import Cells

_NUMPY_FROM = 50_000
"""Scoring so many secrets one by one takes about as long as loading numpy."""
_TABULATED_AT_ONCE = 1 << 18

_Masks = tuple[list[int], list[int]]
"""A place has a bit for each color at each peg; a tally counts each color in unary."""


class PegCodes(Codes):
    def __init__(self, rules: Rules, questions: list[Code]) -> None:
        self._rules, self.feedback = rules, rules.feedback
        self.pegs, self.questions = questions, range(len(questions))
        self.secrets = list(self.questions)
        self.number = lru_cache(maxsize=1 << 14)(self._place_in_whole)
        if not rules.is_whole:
            self.number = dict(zip(questions, self.secrets, strict=True)).__getitem__
            self.secrets = list(map(self.number, rules.each_secret()))
        self._answers = _Answers(self.feedback) if isinstance(self.feedback, PegCounts) else None
        self._tabulated = 0
        """The rows of `cells` that are filled. Stopped at a limit, it goes on from there."""

    def _place_in_whole(self, code: Code) -> int:
        c, number = self._rules.c, 0
        if self._rules.repeats:
            for color in code:
                number = number * c + color
        else:
            for peg, color in enumerate(code):
                number = number * (c - peg) + color - sum(map(color.__gt__, code[:peg]))
        return number

    @cached_property
    def array(self) -> "Numbers":
        from gametree.model.arrays import array_of

        return array_of(self.pegs)

    @cached_property
    def _unfilled_cells(self) -> "Cells":
        from gametree.model.cells import Cells, require_size

        require_size(len(self.secrets), len(self.pegs), "the game")
        return Cells.empty(len(self.secrets), len(self.pegs), self.feedback.win_number)

    @cached_property
    def cells(self) -> "Cells":
        cells, step = self._unfilled_cells, 1 + _TABULATED_AT_ONCE // len(self.pegs)
        for start in watched(range(self._tabulated, len(self.secrets), step), every=4):
            some = self.array[self.secrets[start : start + step]]
            cells.rows[start : start + step] = self.feedback.numbers(self.array, some).T
            self._tabulated = start + step
        cells.pad()
        return cells

    def answer(self, question: int, secret: int) -> str:
        if self._answers is None:
            return super().answer(question, secret)
        places, tallies = self._masks
        black = (places[question] & places[secret]).bit_count()
        return self._answers[black, (tallies[question] & tallies[secret]).bit_count()]

    def split(self, question: Code, secrets: Sequence[int]) -> Parts:
        if len(secrets) >= _NUMPY_FROM:
            return self._split_in_numpy(question, secrets)
        if self._answers is None or (self._rules.secrets and not self._rules.may_ask(question)):
            return super().split(question, secrets)
        (places, tallies), answers = self._masks, self._answers
        number, parts = self.number(question), Parts()
        place, tally = places[number], tallies[number] if self.feedback.has_hits else 0
        for s in secrets:
            answer = answers[(place & places[s]).bit_count(), (tally & tallies[s]).bit_count()]
            if answer in parts:
                parts[answer].append(s)
            else:
                parts[answer] = [s]
        return parts

    def _split_in_numpy(self, question: Code, secrets: Sequence[int]) -> Parts:
        from gametree.model.arrays import array_of, grouped

        (row,) = self.feedback.numbers(array_of([unsigned(question)]), self.array[list(secrets)])
        groups = grouped(secrets, row)
        return {self.feedback.score(question, self.pegs[group[0]]): group for group in groups}

    @cached_property
    def _masks(self) -> _Masks:
        rules = self._rules
        return _masks_of_all(rules) if rules.is_whole else _masks_of_each(rules, self.pegs)


def _masks_of_all(rules: Rules) -> _Masks:
    """For all codes of a variant, which share the work on their prefixes."""
    p, c = rules.p, rules.c
    places, tallies = [0], [0]
    ones = [1 << color * p for color in range(c)]
    free = cache(lambda tally: [x for x in range(c) if rules.repeats or not tally & ones[x]])
    grown = cache(lambda tally: [tally | tally + ones[x] for x in free(tally)])
    for peg in range(p):
        bits = [1 << peg * c + color for color in range(c)]
        prefixes = zip(places, tallies, strict=True)
        places = [place | bits[x] for place, tally in prefixes for x in free(tally)]
        tallies = list(itertools.chain.from_iterable(map(grown, tallies)))
    return places, tallies


def _masks_of_each(rules: Rules, codes: list[Code]) -> _Masks:
    places = tallies = [0] * len(codes)
    ones = [1 << color * rules.p for color in range(rules.c + 1)]
    for peg in range(rules.p):
        places = [x | ones[code[peg]] << peg for x, code in zip(places, codes, strict=True)]
        tallies = [x | x + ones[code[peg]] for x, code in zip(tallies, codes, strict=True)]
    return places, tallies


class _Answers(dict[tuple[int, int], str]):
    """By black pegs and shared colors, made when first met."""

    def __init__(self, feedback: PegCounts) -> None:
        self._feedback = feedback

    def __missing__(self, hits: tuple[int, int]) -> str:
        self[hits] = self._feedback.answer(hits[0], hits[1] - hits[0])
        return self[hits]
