"""The notation of a table, whose codes are names. They may hold any sign."""

import contextlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from gametree.errors import InputError, brief, counted, some
from gametree.model.code import Code, Row
from gametree.model.table import Table
from gametree.notation.base import AnswerSyntax, AnyCode, Notation, TypedRow, takes
from gametree.notation.terms import NAMES
from gametree.text.cells import cells_of, filled
from gametree.text.json_values import parse_value
from gametree.text.letters import folded
from gametree.text.naming import cell_text, in_reading_order, text_of, tidied

# A sign that comes earlier here is likelier to stand between a question and its answer.
_GAPS = (" = ", "=", "->|=>|→", "[:\t,;|]", " ")
_MOST_GAPS, _MOST_OFFERED = 100, 12


class Names:
    """Finds the name that some text means. Where that is clear, letter case does not count."""

    def __init__(self, names: Iterable[str], others: Mapping[str, str] | None = None) -> None:
        """`others` has further names, each with the one that it stands for."""
        self._exact = {name: name for name in names} | dict(others or {})

    def find(self, given: object) -> Any:
        """None if there is no such name."""
        text = text_of(given)
        if text not in self._exact:
            text = tidied(text)
        return self._exact.get(text) or self._loose.get(_loosely(text))

    def nearest(self, given: object) -> str:
        """The end of a sentence, for text that is no name."""
        import difflib

        names = list(self._exact)
        if len(names) <= 12:
            return f"choose from {', '.join(names)}"
        near = difflib.get_close_matches(text_of(given)[:100], names[:20_000])
        return (
            f"the nearest {'is' if len(near) == 1 else 'are'} {some(near)}"
            if near
            else (f"it has {some(names, 6)}")
        )

    @cached_property
    def _loose(self) -> dict[str, str | None]:
        found: dict[str, str | None] = {}
        for text, name in self._exact.items():
            key = _loosely(text)
            found[key] = name if found.get(key, name) == name else None
        return found


def _loosely(text: str) -> str:
    return " ".join(folded(text).split())


class NameNotation(Notation):
    rules: Table
    terms = NAMES
    on_commands = "Where a command is also a name or an answer, put / before it."

    @property
    def _sizes(self) -> tuple[str, str]:
        return counted(self.rules.size, "secret"), counted(self.rules.question_count, "question")

    @property
    def title(self) -> str:
        return f"a table of {' and '.join(self._sizes)}"

    def value_name(self, suffix: str) -> str:
        return f"{self.rules.ending.name}{suffix}({', '.join(self._sizes)})"

    # ---- Names

    def text(self, code: Code) -> str:
        return str(code)

    def in_order(self, codes: Iterable[Code]) -> list[Code]:
        return sorted(codes, key=lambda name: in_reading_order(str(name)))

    @cached_property
    def _questions(self) -> Names:
        return Names(self.rules.columns)

    @cached_property
    def _secrets(self) -> Names:
        return Names([*self.rules.rows, *self.rules.merged])

    def code(self, given: Any) -> Code:
        """A question or a secret."""
        if isinstance(given, str) and given in self.rules.row_of:
            return self.secret(given)
        is_secret = not self._questions.find(given) and self._secrets.find(given)
        return self.secret(given) if is_secret else self.question(given)

    played_or_named = code

    def question(self, given: object) -> Code:
        return _found(self._questions, given, "question")

    def secret(self, given: object) -> Code:
        name = _found(self._secrets, given, "secret")
        return self.rules.merged.get(name, name)

    hidden = secret

    def respelled(self, given: AnyCode) -> str:
        is_alike = isinstance(given, str) and given in self.rules.merged
        return str(given if is_alike else self.code(given))

    def find_secret(self, word: object) -> Code | None:
        return self._secrets.find(word)

    def fault(self, code: Code) -> str | None:
        return None if self.rules.may_ask(code) else "it is no question of the table"

    # ---- Answers

    @property
    def takes_unknown(self) -> bool:
        return len(self.rules.winning_cells) < self.rules.question_count

    def answer(self, given: object, question: Code | None = None, bare_b: object = None) -> str:
        """One that the question can get, or without a question, any of the table's."""
        names = self._all_answers if question is None else self._answers_to(question)
        if answer := names.find(cell_text(given) or ascii(given)):
            return str(answer)
        place = "in the table" if question is None else f"to {question}"
        raise AnswerSyntax(f"{brief(given)} is no answer {place}: {names.nearest(given)}")

    def typed_answer(self, given: object) -> str:
        return cell_text(given)

    def answers_line(self, question: Code) -> str:
        answers = sorted(self.rules.answers_to(question), key=in_reading_order)
        answers += [self.rules.win] * self.rules.can_win(question)
        return f"Its answers: {some(answers, _MOST_OFFERED)}"

    @cached_property
    def _all_answers(self) -> Names:
        return self._with_win(self.rules.all_answers, ["win"] if self.rules.winning_cells else [])

    def _answers_to(self, question: Code) -> Names:
        answers = sorted(self.rules.answers_to(question), key=in_reading_order)
        own_cell = self.rules.winning_cells.get(question)
        return self._with_win(answers, [] if own_cell is None else ["win", own_cell])

    def _with_win(self, answers: Sequence[str], words: list[str]) -> Names:
        """If there are such words, they mean the win, unless they are other answers."""
        win = self.rules.win
        wins = {word: win for word in [win, *words] if words and word not in answers}
        return Names(answers, wins)

    # ---- Rows. The names tell where one is cut.

    def row_text(self, row: Row, gap: str = "=") -> str:
        """In JSON, where the plain form would be read as another row or none."""
        text = super().row_text(row, gap)
        with contextlib.suppress(InputError):
            if self.row(text) == row:
                return text
        return json.dumps({"question": row[0], "answer": row[1]}, ensure_ascii=False)

    def _row(self, text: str) -> TypedRow:
        if re.match(r'\{\s*"(question|answer)"', text):
            return self._json_row(text)
        fault: InputError | None = None
        for cuts in _cuts(text):
            rows = set()
            for name, answer in cuts:
                if question := self._questions.find(name):
                    try:
                        rows.add((question, self.answer(answer.strip(), question)))
                    except InputError as error:
                        fault = fault or error
            if len(rows) > 1:
                raise InputError(f"{brief(text)} is ambiguous: it can be cut in two ways")
            if rows:
                return rows.pop()
        if self._questions.find(text.rstrip("=: ")):
            raise InputError(f"{brief(text)} has a question, but no answer")
        if fault is None and (cut := next((cut for cuts in _cuts(text) for cut in cuts), None)):
            self.question(cut[0].strip())  # It says why that is none.
        raise fault or InputError(f"{brief(text)} is not understood as a question with its answer")

    def _json_row(self, text: str) -> Row:
        entry = parse_value(text)
        if not isinstance(entry, dict) or entry.keys() != {"question", "answer"}:
            raise InputError(f"{brief(entry)} is no question with its answer")
        question = self.question(entry["question"])
        return question, self.answer(entry["answer"], question)

    def is_no_command(self, line: str) -> bool:
        return any(takes(read, line) for read in (self.answer, self.question, self.row))

    # ---- Examples

    def example_answer(self) -> str:
        return (*self.rules.answers_to(self.example_code()), self.rules.win)[0]

    def example_code(self) -> Code:
        return self.rules.columns[0]

    def example_secret(self) -> Code:
        return self.rules.rows[0]


def _found(names: Names, given: object, what: str) -> Code:
    if (name := names.find(given)) is None:
        raise InputError(f"{brief(given)} is no {what} of the table: {names.nearest(given)}")
    return name


def _cuts(text: str) -> Iterator[list[tuple[str, str]]]:
    """The ways to cut it, for one kind of gap after another."""
    for gap in _GAPS:
        gaps = list(re.finditer(gap, text))[-_MOST_GAPS:]
        yield [(text[: found.start()], text[found.end() :]) for found in reversed(gaps)]
    with contextlib.suppress(InputError, ValueError):  # as two cells, which may be in quotes
        name, answer = filled(cells_of(text))
        yield [(name, answer)]
