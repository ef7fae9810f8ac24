"""Rows as people post them: a question and its answer, perhaps numbered or labelled."""

import re
from collections.abc import Iterable, Iterator, Sequence

from gametree.game.answers import PEG_SIGNS, SQUARES, AnswerReader, AnswerSyntax, parse_answer
from gametree.game.errors import InputError, brief
from gametree.game.rules import AnyCode, Code, Game, Row, legal_question, parse_code
from gametree.game.symbols import folded, uncolored
from gametree.game.text import unwrapped

TypedRow = tuple[Code, str]
"""A question, and its answer as it was typed."""

AnyRows = Iterable[tuple[AnyCode, str] | str]
"""Rows as a program may give them: pairs of question and answer, or text."""

_ARROW = "-{1,2}>|={1,2}>|[→⇒⟶➔➜➡>]"
# A dash that touches only what follows it is a minus sign, or an empty hole.
_DASH = r"(?<=\s)[-–—]+(?=\s)|(?<=\w)[-–—]+(?=\w)"
_GAP = re.compile(rf"(?:{_ARROW}|{_DASH}|[\s,;:=|])+|(?<=\S)(?=[(\[{PEG_SIGNS}{SQUARES}])")
_TURN = "guess|question|try|attempt|turn|round|row|move|code|clue|hint|step"
LABEL = re.compile(
    r"(?:[-*•>] +)?(?:"
    rf"(?:[0-9]+(?:st|nd|rd|th) )?(?:{_TURN})(?: ?#?[0-9]{{1,2}}(?![0-9]) ?[-–.:)=])?[ :=]*"
    r"|[(\[]?(?:[^\W\d]+\.? ?)?#?[0-9]{1,6} ?[.:)\]] *"
    r"|#[0-9]+ +"
    r"|)"
)


def typed_row(game: Game, text: str) -> TypedRow:
    """Cuts a row in two. Text that is a row as it stands is never taken to have a label."""
    text = folded(uncolored(text))
    likeliest: tuple[int, InputError] | None = None
    for readings in ([text], _undressed(game, text)):
        faults: list[tuple[int, InputError]] = []
        found = {
            (code, _peek(game, answer)): (code, answer)
            for reading in readings
            for code, answer in _cuts(game, reading, faults)
        }
        if len(found) > 1:
            raise InputError(f"{brief(text)} is ambiguous: write it as CODE=ANSWER")
        if found:
            return found.popitem()[1]
        likeliest = max([*faults, *filter(None, [likeliest])], key=lambda f: f[0], default=None)
    if likeliest and likeliest[0]:
        raise likeliest[1]
    raise InputError(f"{brief(text)} is no question with its answer: write it as CODE=ANSWER")


def _undressed(game: Game, text: str) -> Iterator[str]:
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
            if first[0] in '(["' or (game.p > 2 and is_code(game, first)):
                yield rest[numbered.end() :]


def _cuts(game: Game, text: str, faults: list[tuple[int, InputError]]) -> Iterator[TypedRow]:
    """Adds to `faults` why other cuts fail, with how likely each is to be the one meant."""
    # An answer has few words, so only the last gaps can be the one before it.
    for gap in list(_GAP.finditer(text))[-24:]:
        marked, answer = bool(re.search("[=:>→]", gap[0])), text[gap.end() :]
        try:
            code = parse_code(game, text[: gap.start()])
        except InputError as fault:
            faults.append((2 * marked + is_answer(game, answer), fault))
            continue
        try:
            _peek(game, answer)
        except InputError as fault:
            faults.append((4, fault))
        else:
            yield code, answer


def _peek(game: Game, answer: str) -> str:
    """Only the whole game tells what a bare B means, so it passes if it can be either kind."""
    try:
        return parse_answer(game, answer)
    except InputError:
        if game.whites and re.fullmatch("[0-9]+ ?b", answer):
            return parse_answer(game, f"0a{answer}")
        raise


def is_code(game: Game, text: str) -> bool:
    try:
        parse_code(game, text)
    except InputError:
        return False
    return True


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
    return code, parse_answer(game, answer)


def read_rows(reader: AnswerReader, rows: Sequence[TypedRow]) -> tuple[Row, ...]:
    """The rows of one game, with their answers in the standard form."""
    reader.look_ahead(answer for _, answer in rows)
    return tuple((code, reader.read(answer)) for code, answer in rows)


def legal_rows(game: Game, rows: AnyRows) -> tuple[Row, ...]:
    """Rows from a program, checked and in their standard form."""
    try:
        if isinstance(rows, str):
            raise TypeError
        pairs = [typed_row(game, row) if isinstance(row, str) else row for row in rows]
        typed = [(legal_question(game, question), answer) for question, answer in pairs]
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError(f"expected pairs of question and answer, not {brief(rows)}") from None
    return read_rows(AnswerReader(game), typed)
