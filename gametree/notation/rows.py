"""The rows of one game, as a person types them or a program gives them."""

from collections.abc import Iterable, Sequence
from functools import partial

from gametree.errors import InputError, brief
from gametree.model.code import Code, Row
from gametree.notation.base import IN_PLACE, MISPLACED, AnyCode, Notation, TypedRow, takes
from gametree.notation.places import Place

PlacedRow = tuple[Place, TypedRow]
AnyRows = Iterable[tuple[AnyCode, str] | str]
"""Rows as a program may give them: pairs of question and answer, or text."""


class _NoAnswer(str):
    """It is known by its identity, since nothing at all may be typed for an answer too."""


NO_ANSWER = _NoAnswer()
"""In a row for a review, whose secret tells the answer."""


class AnswerReader:
    """Reads the answers of one game, whose other answers tell what a bare B means.

    >>> from gametree import Game
    >>> reader = AnswerReader(Game("ab", 4, 10).notation)
    >>> [reader.read(text) for text in ("2B", "1A1B", "2B")]
    ['2B0W', '1B1W', '0B2W']
    """

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._b: str | None = IN_PLACE
        """What a bare B means, or None once a game in 1A2B has gone on in 1B2W."""

    def read(self, given: object, question: Code | None = None) -> str:
        answer = self._notation.answer(given, question, self._b)
        shown = self._notation.meaning_of_b(self._notation.typed_answer(given))
        if shown == MISPLACED:
            self._b = MISPLACED
        elif shown and self._b == MISPLACED:
            self._b = None
        return answer

    def look_ahead(self, texts: Iterable[str]) -> None:
        """Where all answers are at hand, the first that shows its notation stands for the start."""
        if self._b == IN_PLACE:
            self._b = next(filter(None, map(self._notation.meaning_of_b, texts)), IN_PLACE)

    def rows(self, typed: Sequence[PlacedRow]) -> tuple[Row, ...]:
        """With their answers in the standard form."""
        self.look_ahead(answer for _, (_, answer) in typed)
        rows = []
        for place, (code, answer) in typed:
            with place:
                rows.append((code, answer if answer is NO_ANSWER else self.read(answer, code)))
        return tuple(rows)


def bare_rows(notation: Notation, text: str) -> list[TypedRow]:
    """For text that has one question or several, but no answer. Empty for any other text."""
    if takes(notation.row, text):
        return []
    return [(question, NO_ANSWER) for question in notation.bare_questions(text)]


def placed_rows(notation: Notation, name: str, text: str, bare: bool = False) -> list[PlacedRow]:
    """A refusal names the row and shows how to write it. `bare` allows `bare_rows` too."""
    place = Place(name, partial(notation.how_to_write, text))
    with place:
        rows = (bare and bare_rows(notation, text)) or [notation.row(text)]
    return [(place, row) for row in rows]


def legal_rows(notation: Notation, rows: AnyRows) -> tuple[Row, ...]:
    """Rows from a program, checked and in their standard form."""
    if isinstance(rows, str) or not isinstance(rows, Iterable):
        raise InputError(
            f"expected pairs of question and answer, not {brief(rows)}. "
            f"Give a list of rows, as in [{_example_pair(notation)}]"
        )
    typed = [_given_row(notation, f"row {n}", row) for n, row in enumerate(rows, start=1)]
    return AnswerReader(notation).rows(typed)


def _given_row(notation: Notation, name: str, row: tuple[AnyCode, str] | str) -> PlacedRow:
    if isinstance(row, str):
        return placed_rows(notation, name, row)[0]
    place = Place(name, lambda: f"Give a row as a pair, as in {_example_pair(notation)}")
    with place:
        try:
            question, answer = row
        except (TypeError, ValueError):
            raise InputError(f"expected pairs of question and answer, not {brief(row)}") from None
        return place, (notation.played(question), notation.typed_answer(answer))


def _example_pair(notation: Notation) -> str:
    question, answer = notation.example_row()
    return repr((notation.shown(question), answer))
