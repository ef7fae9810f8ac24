"""A notation turns what people type into the codes and answers of some rules, and these back.

What it cannot read raises InputError, with the cause alone. A `Place` adds where, and the advice.
"""

import abc
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from gametree.errors import InputError, brief, counted
from gametree.model.code import Code, CodeList, Row
from gametree.model.rules import ALL, Rules
from gametree.model.value import Value
from gametree.notation.alphabet import Alphabet
from gametree.notation.terms import AIMS, Aim, Terms

AnyCode = Sequence[int] | str
"""A code as a program may give it: color numbers, or text."""
TypedRow = tuple[Code, str]
"""A question, and its answer as it was typed."""

IN_PLACE, MISPLACED, EITHER = "k", "w", "b"
"""What a letter in a count of pegs stands for."""

_MOST_PEGS_SCORED, _MOST_PEGS_SHOWN = 10_000, 40
_LONGEST_ROW = 1_000_000
_Typed = TypeVar("_Typed")


class AnswerSyntax(InputError):
    """The text does not read as an answer, possible or not."""


def takes(read: Callable[[_Typed], object], typed: _Typed) -> bool:
    """Whether `read` accepts it."""
    try:
        read(typed)
    except InputError:
        return False
    return True


@dataclass(frozen=True)
class Notation(Value, abc.ABC):
    rules: Rules = field(repr=False)
    alphabet: Alphabet = field(default=Alphabet(0))

    legend = ""
    """What the answers mean, for the one who gives them. It may have {peg}."""
    explanation = ""
    """The same for the one who gets them."""
    on_commands = ""
    """What a dialog's help adds."""

    # ---- The game's names

    @property
    @abc.abstractmethod
    def terms(self) -> Terms: ...

    @property
    def aim(self) -> Aim:
        return AIMS[self.rules.ending.name]

    @property
    @abc.abstractmethod
    def title(self) -> str:
        """Without the house rules."""

    @abc.abstractmethod
    def value_name(self, suffix: str) -> str:
        """Such as f0(4,6), where the suffix is 0."""

    def house_rules(self) -> list[str]:
        rules = self.rules
        parts = [counted(rules.size, "listed secret")] if rules.secrets else []
        if rules.no_leading_zero:
            parts.append("no leading zero")
        if isinstance(rules.questions, CodeList):
            parts.append(counted(len(rules.questions), "more question"))
        if rules.questions == ALL:
            parts.append("all questions")
        return parts + ["blanks"] * rules.blanks

    # ---- Writing

    @abc.abstractmethod
    def text(self, code: Code) -> str: ...

    def pieces(self, code: Code) -> list[str]:
        """A name for each peg."""
        return [self.text(code)]

    def mention(self, code: Code) -> str:
        """For a message about a code that may be malformed."""
        return self.text(code)

    def secret_text(self, secret: Code) -> str:
        return " or ".join(map(self.text, self.rules.names(secret)))

    def goal_beside(self, secret: Code) -> list[str]:
        """Its goal, if it has one that its name does not tell."""
        return []

    def play_text(self, rows: Iterable[Row]) -> str:
        return ", ".join(f"{self.text(question)}={answer}" for question, answer in rows)

    def row_text(self, row: Row, gap: str = "=") -> str:
        """As `row` reads it back."""
        return f"{self.text(row[0])}{gap}{row[1]}"

    def in_order(self, codes: Iterable[Code]) -> list[Code]:
        """As a reader would sort them."""
        return sorted(codes)

    # ---- Reading codes

    @abc.abstractmethod
    def code(self, given: object) -> Code:
        """Whether or not the rules allow it."""

    @abc.abstractmethod
    def question(self, given: object) -> Code:
        """One that may be asked."""

    def played(self, given: object) -> Code:
        """The question of a row. The real game may take words that our lists lack."""
        return self.question(given)

    def secret(self, given: object) -> Code:
        """The real secret of a game, which our lists may lack too."""
        return self.played(given)

    def hidden(self, given: object) -> Code:
        """A code that questions can be scored against."""
        return self.question(given)

    @abc.abstractmethod
    def respelled(self, given: AnyCode) -> str:
        """The text of a code that is given in any form."""

    def played_or_named(self, given: object) -> Code:
        return self.played(given)

    @abc.abstractmethod
    def find_secret(self, word: object) -> Code | None:
        """The secret that a word of a list is, if it is one. It may be one that is like another."""

    @abc.abstractmethod
    def fault(self, code: Code) -> str | None:
        """Why this code may not be asked, if it may not."""

    def is_code(self, text: str) -> bool:
        return takes(self.question, text)

    def is_played(self, text: str) -> bool:
        return takes(self.played, text)

    # ---- Reading answers

    @abc.abstractmethod
    def answer(
        self, given: object, question: Code | None = None, bare_b: str | None = IN_PLACE
    ) -> str:
        """In its standard form. `bare_b` is what a B alone counts, or None if that is unclear."""

    @abc.abstractmethod
    def typed_answer(self, given: object) -> str:
        """What a program gave as an answer, as text."""

    def meaning_of_b(self, answer: str) -> str | None:
        """What a B counts in a game that has this typed answer, if that shows it."""
        return None

    def is_answer(self, text: str) -> bool:
        """Whether the text reads as an answer, possible or not."""
        try:
            self.answer(text)
        except InputError as fault:
            return not isinstance(fault, AnswerSyntax)
        return True

    def all_answers(self) -> list[str]:
        """Those that a codemaker could give whatever the question, if they are few."""
        return []

    @property
    def takes_unknown(self) -> bool:
        """Whether there are questions to which a player may not know the answer."""
        return False

    def answers_line(self, question: Code) -> str:
        """What a dialog says of the answers that it can get, unless each question has the same."""
        return ""

    def spelled_answer(self, answer: str) -> str:
        """For a reader who has not been told the form."""
        return answer

    def names_its_answers(self, cells: Iterable[str]) -> bool:
        """Whether these are the heads of columns that hold one answer together."""
        return False

    # ---- Reading rows, and the lines of a dialog

    def row(self, text: str) -> TypedRow:
        """Cuts a row in two."""
        if len(text) > _LONGEST_ROW:
            raise InputError(f"{brief(text)} is no row: it is far too long")
        return self._row(text.strip())

    @abc.abstractmethod
    def _row(self, text: str) -> TypedRow: ...

    def saved_row(self, line: str) -> Row:
        """For a line that may be as `row_text` writes it, with a gap of " = "."""
        return self.row(line)

    def bare_questions(self, text: str) -> list[Code]:
        """For text that is no row: its questions, if it has nothing else."""
        return [self.played(text)] if self.is_played(text) else []

    def code_in(self, text: str) -> Code | None:
        """The first question that a sentence mentions."""
        return None

    def is_title(self, line: str) -> bool:
        """Whether a line that is no row has nothing of one."""
        return False

    def is_heading(self, line: str) -> bool:
        """Whether the real game puts such a line above the rows that its players share."""
        return False

    def is_no_command(self, line: str) -> bool:
        """Whether it belongs to the game, even if a dialog has such a command."""
        return False

    def is_mistyped_answer(self, line: str) -> bool:
        """For a line that is no answer, and may pass for a question."""
        return False

    def likeliest_fault(
        self, line: str, as_answer: InputError, as_code: InputError, as_row: InputError
    ) -> InputError:
        """For a line that is refused as each of the three."""
        return as_row if "=" in line else as_answer

    # ---- Examples that are valid in the game, for messages to show

    @abc.abstractmethod
    def example_answer(self) -> str: ...

    @abc.abstractmethod
    def example_code(self) -> Code: ...

    def example_secret(self) -> Code:
        return self.example_code()

    def _some_secrets(self) -> Iterator[Code]:
        return self.rules.each_secret()

    def example_row(self, question: Code | None = None) -> Row:
        """A row that some secret fits, with an answer that shows the notation well."""
        rules, question = self.rules, question or self.example_code()
        most = max(2, _MOST_PEGS_SCORED // (rules.p or 1))
        secrets = itertools.islice(self._some_secrets(), most)
        answers = dict.fromkeys(a for secret in secrets for a in rules.scores(question, secret))
        if (usual := self.example_answer()) in answers:
            return question, usual
        win = rules.feedback.win
        return question, max(answers, key=lambda answer: (answer != win, len(set(answer))))

    def shown(self, code: Code) -> str:
        """The code's text, or a placeholder on a board that is too wide for a message."""
        return self.text(code) if self.rules.p <= _MOST_PEGS_SHOWN else self.terms.code.upper()

    def how_to_write(self, text: str = "") -> str:
        """The form of a row, with the question that the text has, if it has one."""
        question = self.code_in(text)
        code, answer = self.example_row(question)
        form = f"{self.terms.code.upper()}=ANSWER"
        meaning = self._spelled_out(answer) if question else ""
        return f"Write a row as {form}, as in {self.shown(code)}={answer}{meaning}"

    def _spelled_out(self, answer: str) -> str:
        """An example's answer is made up, which beside the user's own question needs saying."""
        return ""
