"""What all games of pegs share: their codes. Each kind of answer has a notation built on this."""

import abc
import itertools
import operator
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from gametree.errors import InputError, brief, counted
from gametree.model.code import Code, Row
from gametree.model.pegs import PegRules
from gametree.model.variants import VARIANTS
from gametree.notation import prose
from gametree.notation.base import IN_PLACE, AnswerSyntax, AnyCode, Notation, TypedRow
from gametree.notation.cutter import RowCutter
from gametree.notation.terms import NUMBERS, PEGS, WORDS, Terms
from gametree.text.letters import folded, letters

_MOST_CHARACTERS = 300
"""Of an answer, and some more for each peg."""


class PegNotation(Notation):
    rules: PegRules
    cutter = RowCutter

    @cached_property
    def terms(self) -> Terms:
        """Whoever plays Wordle on a list has met no pegs and no codes."""
        if not self.rules.secrets or self.rules.feedback.is_classical:
            return PEGS
        return NUMBERS if all(map(str.isdigit, self.alphabet.symbols)) else WORDS

    @property
    def title(self) -> str:
        return f"{self.rules.variant} {self.rules.p}x{self.rules.c}"

    def value_name(self, suffix: str) -> str:
        return f"{VARIANTS[self.rules.variant].symbol}{suffix}({self.rules.p},{self.rules.c})"

    # ---- Codes

    def text(self, code: Code) -> str:
        return self.alphabet.write(code)

    def pieces(self, code: Code) -> list[str]:
        return self.alphabet.names(code)

    def mention(self, code: Code) -> str:
        is_well_formed = self.alphabet.symbols and not self._colors_fault(code)
        return self.text(code) if is_well_formed else brief(list(code))

    def code(self, given: Any) -> Code:
        if isinstance(given, str):
            listed = self.rules.may_ask if self.rules.secrets else None
            return self.alphabet.read(given, self.rules.p, listed, self.terms)
        try:
            return tuple(map(operator.index, given))
        except TypeError:
            cause = f"a code is text or a sequence of color numbers, not {brief(given)}"
            raise InputError(cause) from None

    def question(self, given: object) -> Code:
        return self._checked(given, code := self.code(given), self.fault(code))

    def played(self, given: object) -> Code:
        fault = self._colors_fault if self.rules.secrets else self.fault
        return self._checked(given, code := self.code(given), fault(code))

    def respelled(self, given: AnyCode) -> str:
        return self.text(self.question(given) if isinstance(given, str) else self.played(given))

    def _checked(self, given: object, code: Code, fault: str | None) -> Code:
        if fault and isinstance(given, str):
            raise InputError(f"{brief(given)} {self.terms.no_code}: {fault}")
        if fault:
            raise InputError(f"{brief(code)} is no code of {self.title}: {fault}")
        return code

    def find_secret(self, word: object) -> Code | None:
        rules, code = self.rules, self._listed_code(word)
        is_secret = code and (code in rules.secrets if rules.secrets else rules.may_be_secret(code))
        return code if is_secret else None

    def _listed_code(self, word: object) -> Code | None:
        alphabet, p = self.alphabet, self.rules.p
        if isinstance(word, Iterable) and not isinstance(word, str):
            colors = tuple(word)
            is_code = len(colors) == p and all(color in range(alphabet.c) for color in colors)
            return tuple(map(int, colors)) if is_code else None
        text = str(word)
        if alphabet.single_letters and text.isascii() and text.isalnum() and len(text) != p:
            return None  # Most of a frequency list ends here.
        return alphabet.spelled(text, p)

    def fault(self, code: Code) -> str | None:
        if self.rules.may_ask(code):
            return None
        if fault := self._colors_fault(code):
            return fault
        return "it is not on the game's lists" if self.rules.secrets else self.board_fault(code)

    def board_fault(self, code: Code) -> str:
        """For a code that is not on the board."""
        if self.rules.no_leading_zero and not code[0]:
            return f"it starts with {self.alphabet.name(0)}"
        return f"it repeats a color, which {self.rules.variant} does not allow"

    def _colors_fault(self, code: Code) -> str | None:
        rules = self.rules
        if len(code) != rules.p:
            return f"it has {counted(len(code), self.terms.peg)}, not {rules.p}"
        for color in code:
            is_color = 0 <= color < rules.c + rules.blanks
            if not is_color and not (rules.secrets and self.alphabet.is_stranger(color)):
                return f"color {color} is not one of 0 to {rules.c - 1}"
        return None

    # ---- Answers

    def answer(
        self, given: object, question: Code | None = None, bare_b: str | None = IN_PLACE
    ) -> str:
        text = self.typed_answer(given)
        if len(text) > _MOST_CHARACTERS + 30 * self.rules.p:
            raise AnswerSyntax(f"{brief(text)} is no answer: it is far too long")
        word = folded(text).strip("\"'()[]! ")
        if word.rstrip(".") in ("win", "won"):
            return self.rules.feedback.win
        return self._answer(text, word, bare_b)

    @abc.abstractmethod
    def _answer(self, text: str, word: str, bare_b: str | None) -> str:
        """`word` is the text in small letters, and without quotes or brackets around it."""

    def typed_answer(self, given: object) -> str:
        """It may also be a count, or several."""
        if isinstance(given, str):
            return given
        # A named tuple is left to print its names, since they tell the order of its counts.
        if isinstance(given, tuple | list) and not hasattr(given, "_fields"):
            text = ", ".join(map(str, given))
        else:
            text = str(given)
        # None would read as "none", and b"" as one black peg, also within a list or an array.
        if re.search(r"""\bNone\b|(?<![\w'"])b['"]""", text):
            example = self.example_answer()
            raise AnswerSyntax(f"{brief(given)} is no answer: give text, as in {example}")
        return text

    # ---- Rows, and the lines of a dialog

    def _row(self, text: str) -> TypedRow:
        return self.cutter(self).row(text)

    def saved_row(self, line: str) -> Row:
        question, _, answer = line.rpartition(" = ")
        return self.played(question), self.answer(answer)

    def bare_questions(self, text: str) -> list[Code]:
        return self.cutter(self).bare_questions(text)

    def code_in(self, text: str) -> Code | None:
        return prose.code_in(self, text)

    def is_title(self, line: str) -> bool:
        rest = prose.without_codes(self, line)
        return rest is not None and not self._may_hold_an_answer(rest)

    def _may_hold_an_answer(self, line: str) -> bool:
        return bool(re.search(r"(?i)[●○=]|[0-9] ?[bwas]\b|[0-9][\s,;|]+[0-9]\W*$", line))

    def likeliest_fault(
        self, line: str, as_answer: InputError, as_code: InputError, as_row: InputError
    ) -> InputError:
        if not isinstance(as_answer, AnswerSyntax):
            return as_answer
        p, words = self.rules.p, re.split(r"[\s,;]+", line)
        starts_with_code = len(words) > 1 and len(words[0]) == p > 2
        if "=" in line or len(words) > p or starts_with_code:
            return as_row
        like_answer = len(line) < min(3, p) or re.search(r"[0-9] ?[bw]", line.lower())
        has_length = p in (len(words), len(letters(line)))
        like_code = self.rules.secrets or has_length or prose.resembles_code(self, line)
        return as_code if like_code and not like_answer else as_answer

    # ---- Examples

    def example_code(self) -> Code:
        rules = self.rules
        if rules.secrets:
            return next(iter(rules.secrets))
        return tuple((rules.no_leading_zero + peg) % rules.c for peg in range(rules.p))

    def _some_secrets(self) -> Iterator[Code]:
        rules = self.rules
        if rules.secrets:
            return iter(rules.secrets)
        # Color 0 comes last, since a secret may not be allowed to start with it.
        colors = [*range(1, min(rules.c, rules.p + 10)), 0]
        if rules.repeats:
            codes: Iterator[Code] = itertools.product(colors, repeat=rules.p)
        else:
            codes = itertools.permutations(colors, rules.p)
        return itertools.takewhile(rules.may_be_secret, codes)
