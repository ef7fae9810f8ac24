"""Wordle's marks as people type them."""

import itertools
import re
from collections.abc import Iterator

from gametree.errors import InputError, brief, counted
from gametree.model.code import Code
from gametree.notation.alphabet import BLANK
from gametree.notation.base import IN_PLACE, AnswerSyntax
from gametree.notation.cutter import GAP, MOST_GAPS, SQUARES, Cut, RowCutter
from gametree.notation.pegs import PegNotation
from gametree.notation.prose import spelled_question
from gametree.text.letters import folded, letters, plain

_MARK_NAMES = {
    "g": ":?(large_)?green_square:|green|correct",  # Chat programs copy squares as their names.
    "y": ":?(large_)?yellow_square:|yellow|present",
    "b": ":?(black|white)_large_square:|gr[ae]y|black|absent",
}
_DOTS = "-–—._·"
_STAND_INS = "*w"
"""These mean neither, but only beside G and Y alone. Elsewhere they often mean a letter found."""
_MARKS = {
    ord(sign): mark
    for mark, signs in {"G": "g2🟩🟧", "Y": "y1🟨🟦🟪", "B": f"b0x{_DOTS}⬛⬜"}.items()
    for sign in signs
}
_LIKE_MARKS = re.compile(r"(?i).*[_?*].*|(.*[=,:])?[-.gybx]{4,}")
_HEADING = re.compile(r"#?[^\W\d].{0,60}? [0-9xX]{1,2}/[0-9]{1,2}\*?( .{0,40})?")


def _cuts_behind_marks(text: str) -> Iterator[Cut]:
    """For marks that come first. Digits do not, since those are as likely a code."""
    for gap in itertools.islice(GAP.finditer(text), 0 if text[:1].isdigit() else MOST_GAPS):
        yield Cut(text[gap.end() :], gap[0], text[: gap.start()])


class _MarksCutter(RowCutter):
    ways = (*RowCutter.ways, _cuts_behind_marks)

    def without(self, signs: list[str], text: str) -> list[str]:
        """Stars may be marks, unless they stand around a whole word."""
        readings = super().without(signs, text)
        if "*" in signs and "*" in text:
            starred = re.sub(rf"(?<![\w*])(\*\*?)(\w{{{self.p}}})\1(?![\w*])", r"\2", text)
            readings += super().without([sign for sign in signs if sign != "*"], starred)
        return readings

    def why_no_row(self, text: str, readings: list[str]) -> InputError:
        """A message should quote the marks with their stars."""
        notation = self.notation
        if notation.is_answer(text) and not notation.is_code(text):
            return InputError(f"{brief(text)} has marks, but no {notation.terms.code}")
        return super().why_no_row(text, sorted(readings, key=lambda reading: -reading.count("*")))

    def answer_for(self, question_with_blanks: str) -> str:
        return "".join("B" if peg == BLANK else "G" for peg in letters(question_with_blanks))


class MarksNotation(PegNotation):
    """
    >>> from gametree import Game
    >>> texts = "GYBBY", "gy--y", "gy..y", "21001", "🟩🟨⬛⬜🟨", "[2, 1, 0, 0, 1]", "GY**Y"
    >>> set(map(Game("wordle", 5, 3).notation.answer, texts))
    {'GYBBY'}
    """

    legend = "G is green (right place), Y is yellow (elsewhere), and B is grey (neither)."
    explanation = "G marks a {peg} that is in place, Y one that belongs elsewhere, and B neither."
    cutter = _MarksCutter

    def answer(
        self, given: object, question: Code | None = None, bare_b: str | None = IN_PLACE
    ) -> str:
        answer = super().answer(given)
        if question:
            self._require_no_letters(question, self.typed_answer(given), answer)
        return answer

    def _answer(self, text: str, word: str, bare_b: str | None) -> str:
        word = re.sub(r"(?<![\w.])([0-9]+)\.0(?![\w.])", r"\1", folded(text))  # A spreadsheet's 1.0
        word = re.sub(r"""[\s,;"'()\[\]|]""", "", word)
        for mark, names in _MARK_NAMES.items():
            word = re.sub(names, mark, word)
        others = set(word) - set("gy")
        if len(others) == 1 and others <= set(_STAND_INS) and not spelled_question(self, text):
            word = word.replace(others.pop(), "b")
        answer, p = word.translate(_MARKS), self.rules.p
        if not answer or set(answer) - set("GYB"):
            raise AnswerSyntax(
                f"{brief(text)} is no answer: write a mark for each {self.terms.peg}, "
                f"G for in place, Y for elsewhere and B for neither, as in {self.example_answer()}"
            )
        both = [f"{mark} and {mark.upper()}" for mark in "gy" if {mark, mark.upper()} <= set(text)]
        if both and re.fullmatch(r"(?i)(?:\W|[gybxw_])+", text):
            raise InputError(
                f"the marks {brief(text)} are ambiguous, since {both[0]} may differ: "
                "write G for in place, Y for elsewhere and B for neither"
            )
        if len(answer) != p:
            cause = f"it has {counted(len(answer), 'mark')}, not {p}"
            if re.fullmatch(r"[12][012]*(\.0)?", text) and len(answer) < p:
                cause += "; a spreadsheet may have dropped leading zeros"
            raise AnswerSyntax(f"{brief(text)} is no answer: {cause}")
        if answer.count("G") == p - 1 and "Y" in answer:
            raise InputError(f"the answer {answer} is impossible: the Y has no other place to go")
        return answer

    def _require_no_letters(self, question: Code, text: str, answer: str) -> None:
        """Some write the letters that were found, with dots for the rest: B.... for BLOAT."""
        signs = letters("".join(plain(text).split()))
        if len(signs) != self.rules.p:
            return
        pairs = zip(signs, self.pieces(question), strict=True)
        rest = {sign.lower() for sign, name in pairs if folded(sign) != folded(name)}
        if len(rest) != 1:
            return
        filler = rest.pop()
        if filler != "*" and filler.translate(_MARKS) != "B":
            return
        shown = {mark for sign, mark in zip(signs, answer, strict=True) if sign.lower() != filler}
        if "B" in shown or ("Y" in shown and filler in f"{_DOTS}*"):
            raise InputError(
                f"{self.text(question)}={text} is ambiguous: it may show letters that were "
                f"found, or marks. If they are marks, write {answer}"
            )

    def example_answer(self) -> str:
        return ("GY" if self.rules.p > 2 else "G").ljust(self.rules.p, "B")

    def is_heading(self, line: str) -> bool:
        """Such as Wordle 1,234 3/6*."""
        return bool(_HEADING.fullmatch(plain(line).strip())) and set(line).isdisjoint(SQUARES)

    def is_title(self, line: str) -> bool:
        return self.is_heading(line) or super().is_title(line)

    def _may_hold_an_answer(self, line: str) -> bool:
        return any(map(_LIKE_MARKS.fullmatch, line.split())) or not set(line).isdisjoint(SQUARES)

    def is_mistyped_answer(self, line: str) -> bool:
        """Any word may be played, but one that is not listed and nearly all marks hardly was."""
        if len(line) > 2 * self.rules.p:  # long enough for a row
            return False
        return len(re.sub("[-gybx._*]", "", line.lower())) <= 1 and not self.is_code(line)

    def likeliest_fault(
        self, line: str, as_answer: InputError, as_code: InputError, as_row: InputError
    ) -> InputError:
        if isinstance(as_answer, AnswerSyntax) and " " not in line and "=" not in line:
            return as_answer if re.fullmatch(r"[-gybw._*]+|\W+", line.lower()) else as_code
        return super().likeliest_fault(line, as_answer, as_code, as_row)
