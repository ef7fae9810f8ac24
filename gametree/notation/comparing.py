"""The notation of a game of attributes, whose answer has a word for each column."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from gametree.errors import InputError, brief, counted
from gametree.model.code import Code
from gametree.notation.base import AnswerSyntax, takes
from gametree.notation.names import NameNotation
from gametree.text.letters import folded
from gametree.text.naming import cell_text

OUTCOMES = {
    "number": ("same", "higher", "lower"),
    "text": ("same", "not"),
    "several": ("same", "partly", "not"),
}
"""For each kind of column. The secret's number is the higher or the lower one."""

_FORMS = {
    "same": "same yes correct right exact equal match green s g = ✓ ✔ ✅ 🟩 🟢",
    "partly": "partly partial partially some yellow orange p ~ ≈ 🟨 🟧 🟡 🟠",
    "not": "not no none wrong incorrect different red grey gray black n x - ≠ ✗ ✘ ❌ 🟥 🔴 ⬛ ⬜",
    "higher": "higher up more greater later newer h u + ^ ↑ ⬆ ▲ △ 🔼 🔺 ⏫",
    "lower": "lower down less smaller earlier l d - v ↓ ⬇ ▼ ▽ 🔽 🔻 ⏬",
}
_PHRASES = {"too low": "higher", "too high": "lower", "not the same": "not", "not same": "not"}
_UNCLEAR = {
    **dict.fromkeys("<>", "may speak of the guess or of the secret"),
    "y": "may be yes or yellow",
}
_WORD = re.compile(rf"{'|'.join(_PHRASES)}|[^\W_]+|[^\s,;|/:'\"()\[\]{{}}\ufe0e\ufe0f]")


class Compared(NamedTuple):
    name: str
    kind: str

    @property
    def choices(self) -> str:
        *first, last = OUTCOMES[self.kind]
        return f"{', '.join(first)} or {last}"

    def outcome(self, word: str) -> str | None:
        word = _PHRASES.get(word, word)
        return next((own for own in OUTCOMES[self.kind] if word in _FORMS[own].split()), None)


def answer_of(outcomes: Iterable[str]) -> str:
    return ",".join(outcomes)


@dataclass(frozen=True)
class CompareNotation(NameNotation):
    compared: tuple[Compared, ...] = ()

    @property
    def legend(self) -> str:  # type: ignore[override]
        return self._how_to_answer.replace("{", "{{").replace("}", "}}")

    @property
    def _how_to_answer(self) -> str:
        columns = "; ".join(f"{column.name}: {column.choices}" for column in self.compared)
        has_numbers = any(column.kind == "number" for column in self.compared)
        numbers = " Higher means that the secret has the higher number." * has_numbers
        return f"An answer has a word for each column. {columns}.{numbers}"

    def answers_line(self, question: Code) -> str:
        return self._how_to_answer

    def spelled_answer(self, answer: str) -> str:
        if "," not in answer and answer == self.rules.feedback.win:
            return answer
        outcomes = zip(self.compared, answer.split(","), strict=True)
        return ", ".join(f"{column.name}: {outcome}" for column, outcome in outcomes)

    def names_its_answers(self, cells: Iterable[str]) -> bool:
        return [folded(cell.strip()) for cell in cells] == [folded(c.name) for c in self.compared]

    def answer(self, given: object, question: Code | None = None, bare_b: object = None) -> str:
        plainly = super().answer
        if takes(lambda text: plainly(text, question), given):
            return plainly(given, question)
        answer = answer_of(self._outcomes(cell_text(given)))
        try:
            return plainly(answer, question)
        except AnswerSyntax:
            to = "any question" if question is None else str(question)
            raise InputError(f"no secret answers {to} with {self.spelled_answer(answer)}") from None

    def is_mistyped_answer(self, line: str) -> bool:
        return self.is_answer(line) and not self.is_code(line)

    def _outcomes(self, text: str) -> list[str]:
        words = _WORD.findall(self._in_order(folded(text)))
        outcomes = []
        for column in self.compared:
            # Such games draw an arrow on a tile that is red or yellow.
            is_tile = words and any(words[0] in _FORMS[own].split() for own in ("not", "partly"))
            has_arrow = words[1:] and column.outcome(words[1]) in ("higher", "lower")
            if is_tile and has_arrow and not column.outcome(words[0]):
                del words[0]
            if not words:
                raise AnswerSyntax(f"{brief(text)} has no word for {column.name}: {column.choices}")
            if not (outcome := column.outcome(word := words.pop(0))):
                why = _UNCLEAR.get(word, f"is no answer for {column.name}")
                raise AnswerSyntax(f"{brief(word)} {why}: write {column.choices}")
            outcomes.append(outcome)
        if words:
            raise AnswerSyntax(f"{brief(text)} has more than {counted(len(outcomes), 'word')}")
        return outcomes

    def _in_order(self, text: str) -> str:
        """Where each column is named before its word, those words in the order of the columns."""
        names = [folded(column.name) for column in self.compared]
        any_name = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        before, *pieces = re.split(
            rf"(?<!\w)({any_name})(?!\w)['\"]?\s*(?::|=(?=\s*[^\s,;]))?", text
        )
        if _WORD.search(before) or sorted(pieces[::2]) != sorted(names):
            return text
        said = dict(zip(pieces[::2], pieces[1::2], strict=True))
        return " ".join(map(said.__getitem__, names))
