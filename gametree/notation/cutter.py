"""Rows of pegs as people post them: a question and its answer, perhaps numbered or labelled."""

import itertools
import re
from collections import deque
from collections.abc import Callable, Iterator
from operator import itemgetter
from typing import NamedTuple

from gametree.errors import InputError, brief
from gametree.model.code import Code, Row
from gametree.notation.base import MISPLACED, Notation, TypedRow, takes
from gametree.notation.places import Explained
from gametree.notation.prose import resembles_code
from gametree.text.cutting import unwrapped
from gametree.text.letters import plain, uncolored

PEG_SIGNS = "●⚫⬛■🔴○⚪⬜□◯"
SQUARES = "🟩🟧🟨🟦🟪⬛⬜"
ARROW = "-{1,2}>|={1,2}>|[→⇒⟶➔➜➡>]"
# A dash that touches only what follows it is a minus sign, or an empty hole.
_DASH = r"(?<=\s)[-–—]+(?=\s)|(?<=\w)[-–—]+(?=\w)"
_BESIDE_SIGNS = rf"(?<=\S)(?=[(\[{PEG_SIGNS}{SQUARES}])|(?<=[{SQUARES}])(?=\w)"
GAP = re.compile(rf"(?:{ARROW}|{_DASH}|[\s,;:=|])+|{_BESIDE_SIGNS}")
_TURN = "guess|question|try|attempt|turn|round|row|move|code|clue|hint|step"
LABEL = re.compile(
    r"(?:[-*•>] +)?(?:"
    rf"(?:[0-9]+(?:st|nd|rd|th) )?(?:{_TURN})(?: ?#?[0-9]{{1,2}}(?![0-9]) ?[-–.:)=])?[ :=]*"
    r"|[(\[]?(?:[^\W\d]+\.? ?)?#?[0-9]{1,6} ?[.:)\]] *"
    r"|#[0-9]+ +"
    r"|)",
    re.IGNORECASE,
)
_SECOND_LABEL = re.compile(rf"(?:{_TURN})[ :=]+", re.IGNORECASE)
MOST_GAPS = 24
"""An answer has few words, so only the gaps at a row's end can be the one beside it."""


class Cut(NamedTuple):
    question: str
    gap: str
    answer: str


def _cuts(text: str) -> Iterator[Cut]:
    for gap in deque(GAP.finditer(text), MOST_GAPS):
        yield Cut(text[: gap.start()], gap[0], text[gap.end() :])


class RowCutter:
    ways: tuple[Callable[[str], Iterator[Cut]], ...] = (_cuts,)

    def __init__(self, notation: Notation) -> None:
        self.notation, self.p = notation, notation.rules.p

    def row(self, text: str) -> TypedRow:
        """Text that is a row as it stands is never taken to have a label."""
        text = plain(uncolored(text)).strip()
        forms = [[text], list(self.undressed(text))]
        for way, readings in itertools.product(self.ways, forms):
            cuts = itertools.chain.from_iterable(map(way, readings))
            found = dict(filter(None, map(self._row_at, cuts)))
            if len(found) > 1:
                raise InputError(f"{brief(text)} is ambiguous: it can be cut in two ways")
            if found:
                (code, _), answer = found.popitem()
                return code, answer
        raise self.why_no_row(text, [*forms[1], text])

    def bare_questions(self, text: str) -> list[Code]:
        notation, text = self.notation, plain(uncolored(text)).strip()
        for reading in (text, *self.undressed(text)):
            listed = re.split(rf"\s*(?:[,;|]|{ARROW})\s*", reading)
            for words in ([reading], listed, reading.split()):
                # Among several, each must be listed: a title too may have words of that length.
                if words and all(map(notation.is_code if words[1:] else notation.is_played, words)):
                    return list(map(notation.played, words))
        return []

    def undressed(self, text: str) -> Iterator[str]:
        """The row without emphasis, a table's bars, brackets, a label or a number."""
        signs = [sign for sign in "*`|" if sign not in "".join(self.notation.alphabet.symbols)]
        bare = [reading.strip(" ,;") for reading in self.without(signs, text)]
        for reading in dict.fromkeys([*bare, *map(unwrapped, bare)]):
            label = LABEL.match(reading)
            assert label
            rest = reading[label.end() :]
            yield from (other for other in dict.fromkeys([rest, reading]) if other != text)
            if label[0] and (second := _SECOND_LABEL.match(rest)):  # as in "Hint 1: Code 517"
                yield rest[second.end() :]
            # A bare number could be a peg too many, unless the pegs after it are one word.
            if numbered := re.match(r"#?[0-9]{1,6}[-–\s,;]+(?=[^-–\s,;]{3}|[(\[\"])", rest):
                first = re.split(r"[-–\s,;=:]", rest[numbered.end() :])[0]
                is_wrapped = first.startswith(("(", "[", '"'))
                if is_wrapped or (self.p > 2 and self.notation.is_played(first)):
                    yield rest[numbered.end() :]

    def without(self, signs: list[str], text: str) -> list[str]:
        """The ways to read it where these signs are markup."""
        return [text.translate(dict.fromkeys(map(ord, signs), " "))]

    def _row_at(self, cut: Cut) -> tuple[Row, str] | None:
        """The row, and its answer as it was typed. An answer is short, and so is read first."""
        try:
            answer = self._peek(cut.answer)
            return (self.notation.played(cut.question), answer), cut.answer
        except InputError:
            return None

    def _peek(self, answer: str) -> str:
        """Only the whole game tells what a bare B means, so it passes if it can be either kind."""
        try:
            return self.notation.answer(answer)
        except InputError as fault:
            try:
                return self.notation.answer(answer, bare_b=MISPLACED)
            except InputError:
                raise fault from None

    # ---- Refusing

    def why_no_row(self, text: str, readings: list[str]) -> InputError:
        """Blames a code or an answer only where there are signs that it was meant as one."""
        notation, terms = self.notation, self.notation.terms
        if any(notation.is_played(reading.rstrip("=:")) for reading in readings):
            return InputError(f"{brief(text)} has a {terms.question}, but no answer")
        cuts = [cut for way in self.ways for reading in readings for cut in way(reading)]
        for cut in [*cuts, Cut(text, "", "")]:
            if advice := self._how_to_leave_open(cut):
                return Explained(f"{brief(cut.question)} {terms.no_code}: {advice}")
        if notation.code_in(text):  # Then other words, such as "Try", were not meant as the code.
            cuts = [cut for cut in cuts if resembles_code(notation, cut.question)]
        faults = (self._fault(cut) for cut in cuts if cut.question)
        likelihood, fault = max(faults, key=itemgetter(0), default=(0, None))
        if likelihood and fault:
            return fault
        return InputError(f"{brief(text)} is not understood as a {terms.question} with its answer")

    def _how_to_leave_open(self, cut: Cut) -> str | None:
        """For a question of which only some pegs are known, such as ??ght."""
        notation, alphabet = self.notation, self.notation.alphabet
        question = alphabet.with_blanks(cut.question, self.p, bool(notation.rules.secrets))
        if not question or notation.is_played(cut.question):
            return None
        if notation.is_answer(cut.question) or notation.is_code(cut.answer):  # Dots may be marks.
            return None
        is_answered = takes(notation.answer, cut.answer)
        answer = notation.answer(cut.answer) if is_answered else self.answer_for(question)
        return alphabet.how_to_leave_open(f"{question}={answer}", notation.terms)

    def answer_for(self, question_with_blanks: str) -> str:
        return self.notation.example_answer()

    def _fault(self, cut: Cut) -> tuple[int, InputError | None]:
        """How likely the cut is the one that was meant, and why it fails."""
        notation = self.notation
        try:
            notation.played(cut.question)
        except InputError as fault:
            marked = bool(re.search("[=:>→]", cut.gap))
            if notation.is_answer(cut.answer):
                return 2 + marked, fault
            return int(marked and resembles_code(notation, cut.question)), fault
        listed = notation.is_code(cut.question)
        if not listed and notation.is_answer(cut.question):  # Marks may pass for an unlisted word.
            return 0, None
        try:
            self._peek(cut.answer)
        except InputError as fault:
            return 4 + listed, fault
        return 0, None
