"""The rules of a variant on so many pegs and colors, with any lists and house rules."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from random import Random

from gametree.errors import InputError
from gametree.model.code import MAX_CODES, MAX_LISTED_COLORS, MAX_LISTED_PEGS, Code, CodeList, Row
from gametree.model.codes import Codes
from gametree.model.feedback import Feedback
from gametree.model.peg_codes import PegCodes
from gametree.model.rules import ALL, Rules
from gametree.model.variants import VARIANTS

MAX_MARKED_PEGS = 10


@dataclass(frozen=True)
class PegRules(Rules):
    """Colors are numbered from 0. With blanks, the number c stands for an empty peg."""

    variant: str
    p: int
    c: int
    secrets: CodeList | None = None
    questions: CodeList | str | None = None
    no_leading_zero: bool = False
    blanks: bool = False

    @cached_property
    def feedback(self) -> Feedback:
        return VARIANTS[self.variant].feedback(self.p)

    @cached_property
    def digest(self) -> str:
        import hashlib

        lists = (getattr(codes, "packed", codes) for codes in (self.secrets, self.questions))
        facts = (self.variant, self.p, self.c, self.no_leading_zero, self.blanks, *lists)
        return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]

    @property
    def outline(self) -> dict[str, int | str]:
        return {"variant": self.variant, "p": self.p, "c": self.c}

    @property
    def repeats(self) -> bool:
        return VARIANTS[self.variant].repeats

    @property
    def is_whole(self) -> bool:
        return not (self.secrets or self.questions or self.no_leading_zero or self.blanks)

    @cached_property
    def listable(self) -> bool:
        if self.c == 1 and self.is_whole and self.feedback.is_classical:
            return True
        pegs = MAX_MARKED_PEGS if self.feedback.has_hints else MAX_LISTED_PEGS
        is_small = self.p <= pegs and self.c + self.blanks <= MAX_LISTED_COLORS
        return is_small and self.question_count <= MAX_CODES

    def numbered(self) -> Codes:
        return PegCodes(self, self._each_question())

    # ---- The board: the codes that there are before any list is given

    def is_on_board(self, code: Code) -> bool:
        """For colors and blanks."""
        colors = [color for color in code if color != self.c]
        is_repeated = not self.repeats and len(set(colors)) < len(colors)
        return not is_repeated and not (self.no_leading_zero and not code[0])

    def may_be_secret(self, code: Code) -> bool:
        return self.c not in code and self.is_on_board(code)

    def _board_size(self, blanks: bool) -> int:
        def ways(p: int, c: int) -> int:
            if self.repeats:
                return int((self.c + blanks) ** p)
            return sum(math.comb(p, k) * math.perm(c, p - k) for k in range(p * blanks + 1))

        return ways(self.p, self.c) - self.no_leading_zero * ways(self.p - 1, self.c - 1)

    # ---- Questions

    @cached_property
    def _listed_questions(self) -> list[CodeList]:
        """Unless the secrets are listed, the board allows more."""
        lists = [codes for codes in (self.secrets, self.questions) if isinstance(codes, CodeList)]
        return list(map(self._with_blanks, lists)) if self.blanks else lists

    def _with_blanks(self, listed: CodeList) -> CodeList:
        codes = set(listed)
        for peg in range(self.p):
            codes |= {(*code[:peg], self.c, *code[peg + 1 :]) for code in codes}
            if len(codes) > MAX_CODES:
                raise InputError(f"with blanks, the list makes over {MAX_CODES:,} questions")
        return CodeList.of(codes, self.p)

    @cached_property
    def question_count(self) -> int:
        if self.questions == ALL:
            return int((self.c + self.blanks) ** self.p)
        if self.secrets and not self.blanks:
            return sum(map(len, self._listed_questions))
        listed = set(itertools.chain(*self._listed_questions))
        if self.secrets:
            return len(listed)
        return self._board_size(self.blanks) + sum(not self.is_on_board(code) for code in listed)

    def may_ask(self, code: Code) -> bool:
        if len(code) != self.p or min(code) < 0 or max(code) >= self.c + self.blanks:
            return False
        if self.any_colors or any(code in codes for codes in self._listed_questions):
            return True
        return not self.secrets and self.is_on_board(code)

    def _each_question(self) -> list[Code]:
        """In lexicographic order."""
        if self.any_colors:
            return list(itertools.product(range(self.c + self.blanks), repeat=self.p))
        if self.is_whole:
            return list(itertools.permutations(range(self.c), self.p))
        board: list[Code] = [] if self.secrets else [()]
        repeats, blank = self.repeats, self.c
        for peg in range(self.p):
            colors = range(int(self.no_leading_zero and not peg), self.c + self.blanks)
            board = [(*a, x) for a in board for x in colors if repeats or x == blank or x not in a]
        return list(dict.fromkeys(sorted(itertools.chain(board, *self._listed_questions))))

    # ---- Secrets

    @property
    def distinct_secrets(self) -> int:
        return self._board_size(blanks=False) if self.secrets is None else len(self.secrets)

    def each_secret(self) -> Iterator[Code]:
        if self.secrets:
            return iter(self.secrets)
        colors = range(self.c)
        if self.repeats:
            codes: Iterator[Code] = itertools.product(colors, repeat=self.p)
        else:
            codes = itertools.permutations(colors, self.p)
        return (code for code in codes if code[0] or not self.no_leading_zero)

    def random_secret(self, rng: Random) -> Code:
        if not self.is_whole:
            return super().random_secret(rng)
        if self.repeats:
            return tuple(rng.randrange(self.c) for _ in range(self.p))
        return tuple(rng.sample(range(self.c), self.p))

    def unlisted(self, rows: Sequence[Row]) -> list[Code]:
        if not self.secrets or not isinstance(self.questions, CodeList):
            return []
        fitting = self.codes.fitting(rows, list(map(self.codes.number, self.questions)))
        return list(filter(self.may_be_secret, map(self.codes.pegs.__getitem__, fitting)))
