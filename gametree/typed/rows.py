"""Rows as people post them: a question and its answer, perhaps numbered or labelled."""

import itertools
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import itemgetter
from typing import NamedTuple

from gametree.errors import InputError, brief
from gametree.game.cutting import unwrapped
from gametree.game.rules import (
    AnyCode,
    Code,
    Game,
    Row,
    has_marks,
    legal_question,
    played_code,
    terms_of,
)
from gametree.text.letters import folded, plain, uncolored
from gametree.typed.answers import PEG_SIGNS, SQUARES, AnswerReader, AnswerSyntax, parse_answer

TypedRow = tuple[Code, str]
"""A question, and its answer as it was typed."""

AnyRows = Iterable[tuple[AnyCode, str] | str]
"""Rows as a program may give them: pairs of question and answer, or text."""

_ARROW = "-{1,2}>|={1,2}>|[→⇒⟶➔➜➡>]"
# A dash that touches only what follows it is a minus sign, or an empty hole.
_DASH = r"(?<=\s)[-–—]+(?=\s)|(?<=\w)[-–—]+(?=\w)"
_BESIDE_SIGNS = rf"(?<=\S)(?=[(\[{PEG_SIGNS}{SQUARES}])|(?<=[{SQUARES}])(?=\w)"
_GAP = re.compile(rf"(?:{_ARROW}|{_DASH}|[\s,;:=|])+|{_BESIDE_SIGNS}")
_TURN = "guess|question|try|attempt|turn|round|row|move|code|clue|hint|step"
LABEL = re.compile(
    r"(?:[-*•>] +)?(?:"
    rf"(?:[0-9]+(?:st|nd|rd|th) )?(?:{_TURN})(?: ?#?[0-9]{{1,2}}(?![0-9]) ?[-–.:)=])?[ :=]*"
    r"|[(\[]?(?:[^\W\d]+\.? ?)?#?[0-9]{1,6} ?[.:)\]] *"
    r"|#[0-9]+ +"
    r"|)",
    re.IGNORECASE,
)
_MOST_GAPS = 24
"""An answer has few words, so only the gaps at a row's end can be the one beside it."""
_MOST_CHARACTERS = 1_000_000


def typed_row(game: Game, text: str) -> TypedRow:
    """Cuts a row in two. Text that is a row as it stands is never taken to have a label."""
    if len(text) > _MOST_CHARACTERS:
        raise InputError(f"{brief(text)} is no row: it is far too long")
    text = plain(uncolored(text)).strip()
    forms = [[text], list(undressed(game, text))]
    ways = (_cuts, _cuts_behind_marks) if has_marks(game) else (_cuts,)
    for way, readings in itertools.product(ways, forms):
        found = dict(
            row for reading in readings for cut in way(reading) if (row := _row_at(game, cut))
        )
        if len(found) > 1:
            raise InputError(f"{brief(text)} is ambiguous: {_how_to_write(game)}")
        if found:
            (code, _), answer = found.popitem()
            return code, answer
    if has_marks(game) and is_answer(game, text) and not is_code(game, text):
        raise InputError(f"{brief(text)} has marks, but no word: write that beside or above them")
    cuts = (cut for way in ways for form in forms[::-1] for reading in form for cut in way(reading))
    likelihood, fault = max(
        (_fault(game, cut) for cut in cuts), key=itemgetter(0), default=(0, None)
    )
    if likelihood and fault:
        raise fault
    question = terms_of(game).question
    raise InputError(f"{brief(text)} is no {question} with its answer: {_how_to_write(game)}")


def _how_to_write(game: Game) -> str:
    return f"write it as {terms_of(game).code.upper()}=ANSWER"


def undressed(game: Game, text: str) -> Iterator[str]:
    """The row without emphasis, a table's bars, brackets, a label or a number."""
    marks = [mark for mark in "*`|" if mark not in "".join(game.symbols)]
    bare = text.translate(dict.fromkeys(map(ord, marks), " ")).strip(" ,;")
    for reading in dict.fromkeys([bare, unwrapped(bare)]):
        label = LABEL.match(reading)
        assert label
        rest = reading[label.end() :]
        yield from (other for other in dict.fromkeys([rest, reading]) if other != text)
        # A bare number could be a peg too many, unless the pegs after it are written as one word.
        if numbered := re.match(r"#?[0-9]{1,6}[-–\s,;]+(?=[^-–\s,;]{3}|[(\[\"])", rest):
            first = re.split(r"[-–\s,;=:]", rest[numbered.end() :])[0]
            if first[0] in '(["' or (game.p > 2 and is_played(game, first)):
                yield rest[numbered.end() :]


class _Cut(NamedTuple):
    question: str
    gap: str
    answer: str


def _cuts(text: str) -> Iterator[_Cut]:
    for gap in deque(_GAP.finditer(text), _MOST_GAPS):
        yield _Cut(text[: gap.start()], gap[0], text[gap.end() :])


def _cuts_behind_marks(text: str) -> Iterator[_Cut]:
    """For marks that come first. Digits do not, since those are as likely a code."""
    for gap in itertools.islice(_GAP.finditer(text), 0 if text[:1].isdigit() else _MOST_GAPS):
        yield _Cut(text[gap.end() :], gap[0], text[: gap.start()])


def _row_at(game: Game, cut: _Cut) -> tuple[Row, str] | None:
    """The row, and its answer as it was typed. An answer is short, and so is looked at first."""
    try:
        answer = _peek(game, cut.answer)
        return (played_code(game, cut.question), answer), cut.answer
    except InputError:
        return None


def _fault(game: Game, cut: _Cut) -> tuple[int, InputError | None]:
    """How likely the cut is the one that was meant, and why it fails."""
    marked = bool(re.search("[=:>→]", cut.gap))
    try:
        played_code(game, cut.question)
    except InputError as fault:
        return 2 * marked + is_answer(game, cut.answer), fault
    try:
        _peek(game, cut.answer)
    except InputError as fault:
        return 4, fault
    return 0, None


def _peek(game: Game, answer: str) -> str:
    """Only the whole game tells what a bare B means, so it passes if it can be either kind."""
    try:
        return parse_answer(game, answer)
    except InputError:
        if game.whites and re.fullmatch("[0-9]+ ?b", folded(answer)):
            return parse_answer(game, f"0a{answer}")
        raise


def _takes(read: Callable[[Game, str], object], game: Game, text: str) -> bool:
    try:
        read(game, text)
    except InputError:
        return False
    return True


def is_code(game: Game, text: str) -> bool:
    return _takes(legal_question, game, text)


def is_played(game: Game, text: str) -> bool:
    """Whether the text can be the question of a row, listed or not."""
    return _takes(played_code, game, text)


def is_answer(game: Game, text: str) -> bool:
    """Whether the text reads as an answer, possible or not."""
    try:
        parse_answer(game, text)
    except InputError as fault:
        return not isinstance(fault, AnswerSyntax)
    return True


def parse_row(game: Game, text: str) -> Row:
    """A row that stands alone.

    >>> texts = "012=1A2B", "0,1,2,1,2", "0-1-2 1-2", "Guess 3: 012 -> 1 black, 2 white"
    >>> {parse_row(Game("ab", 3, 9), text) for text in texts}
    {((0, 1, 2), '1B2W')}
    """
    code, answer = typed_row(game, text)
    return code, AnswerReader(game).read(answer, code)


def read_rows(reader: AnswerReader, rows: Sequence[TypedRow]) -> tuple[Row, ...]:
    """The rows of one game, with their answers in the standard form."""
    reader.look_ahead(answer for _, answer in rows)
    return tuple((code, reader.read(answer, code)) for code, answer in rows)


def legal_rows(game: Game, rows: AnyRows) -> tuple[Row, ...]:
    """Rows from a program, checked and in their standard form."""
    try:
        if isinstance(rows, str):
            raise TypeError
        pairs = [typed_row(game, row) if isinstance(row, str) else row for row in rows]
        typed = [(played_code(game, question), answer) for question, answer in pairs]
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError(f"expected pairs of question and answer, not {brief(rows)}") from None
    return read_rows(AnswerReader(game), typed)
