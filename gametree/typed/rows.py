"""Rows as people post them: a question and its answer, perhaps numbered or labelled."""

import itertools
import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple, TypeVar

from gametree.errors import InputError, brief
from gametree.game.alphabet import BLANK
from gametree.game.rules import (
    AnyCode,
    Code,
    Game,
    Row,
    alphabet_of,
    code_text,
    has_marks,
    legal_question,
    played_code,
    table_of,
    terms_of,
)
from gametree.text.cutting import unwrapped
from gametree.text.letters import folded, letters, plain, uncolored
from gametree.typed.answers import (
    PEG_SIGNS,
    SQUARES,
    AnswerReader,
    AnswerSyntax,
    parse_answer,
    typed_answer,
)
from gametree.typed.examples import example_answer, example_row, how_to_write, shown_code
from gametree.typed.places import Explained, Place
from gametree.typed.prose import code_in, resembles_code
from gametree.typed.table_rows import table_row, written_row

TypedRow = tuple[Code, str]
"""A question, and its answer as it was typed."""

PlacedRow = tuple[Place, TypedRow]

AnyRows = Iterable[tuple[AnyCode, str] | str]
"""Rows as a program may give them: pairs of question and answer, or text."""


class _NoAnswer(str):
    """It is known by its identity, since nothing at all may be typed for an answer too."""


NO_ANSWER = _NoAnswer()
"""In a row for a review, whose secret tells the answer."""

_Typed = TypeVar("_Typed")

ARROW = "-{1,2}>|={1,2}>|[→⇒⟶➔➜➡>]"
# A dash that touches only what follows it is a minus sign, or an empty hole.
_DASH = r"(?<=\s)[-–—]+(?=\s)|(?<=\w)[-–—]+(?=\w)"
_BESIDE_SIGNS = rf"(?<=\S)(?=[(\[{PEG_SIGNS}{SQUARES}])|(?<=[{SQUARES}])(?=\w)"
_GAP = re.compile(rf"(?:{ARROW}|{_DASH}|[\s,;:=|])+|{_BESIDE_SIGNS}")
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
_MOST_GAPS = 24
"""An answer has few words, so only the gaps at a row's end can be the one beside it."""
_MOST_CHARACTERS = 1_000_000


def typed_row(game: Game, text: str) -> TypedRow:
    """Cuts a row in two. Text that is a row as it stands is never taken to have a label.

    >>> typed_row(Game("ab", 3, 9), "Guess 3: 012 -> 1 black, 2 white")[0]
    (0, 1, 2)
    """
    if len(text) > _MOST_CHARACTERS:
        raise InputError(f"{brief(text)} is no row: it is far too long")
    if table := table_of(game):
        return table_row(table, text.strip())
    text = plain(uncolored(text)).strip()
    forms = [[text], list(undressed(game, text))]
    ways = (_cuts, _cuts_behind_marks) if has_marks(game) else (_cuts,)
    for way, readings in itertools.product(ways, forms):
        found = dict(
            row for reading in readings for cut in way(reading) if (row := _row_at(game, cut))
        )
        if len(found) > 1:
            raise InputError(f"{brief(text)} is ambiguous: it can be cut in two ways")
        if found:
            (code, _), answer = found.popitem()
            return code, answer
    readings = [*forms[1], text]
    if has_marks(game):  # A message should quote the marks with their stars.
        readings.sort(key=lambda reading: -reading.count("*"))
    cuts = [cut for way in ways for reading in readings for cut in way(reading)]
    raise _why_no_row(game, text, readings, cuts)


def row_text(game: Game, row: Row, gap: str = "=") -> str:
    """As `typed_row` reads it back."""
    table = table_of(game)
    return written_row(table, row, gap) if table else f"{code_text(game, row[0])}{gap}{row[1]}"


def bare_rows(game: Game, text: str) -> list[TypedRow]:
    """For text that has one question or several, but no answer. Empty for any other text."""
    if takes(typed_row, game, text):
        return []
    if table_of(game):
        return [(played_code(game, text), NO_ANSWER)] if is_played(game, text) else []
    text = plain(uncolored(text)).strip()
    for reading in (text, *undressed(game, text)):
        for words in ([reading], re.split(rf"\s*(?:[,;|]|{ARROW})\s*", reading), reading.split()):
            # Among several, each must be listed: a title too may have words of the right length.
            if words and all((is_code if words[1:] else is_played)(game, word) for word in words):
                return [(played_code(game, word), NO_ANSWER) for word in words]
    return []


def undressed(game: Game, text: str) -> Iterator[str]:
    """The row without emphasis, a table's bars, brackets, a label or a number."""
    for reading in _without_markup(game, text):
        label = LABEL.match(reading)
        assert label
        rest = reading[label.end() :]
        yield from (other for other in dict.fromkeys([rest, reading]) if other != text)
        if label[0] and (second := _SECOND_LABEL.match(rest)):  # as in "Hint 1: Code 517"
            yield rest[second.end() :]
        # A bare number could be a peg too many, unless the pegs after it are written as one word.
        if numbered := re.match(r"#?[0-9]{1,6}[-–\s,;]+(?=[^-–\s,;]{3}|[(\[\"])", rest):
            first = re.split(r"[-–\s,;=:]", rest[numbered.end() :])[0]
            if first.startswith(("(", "[", '"')) or (game.p > 2 and is_played(game, first)):
                yield rest[numbered.end() :]


def _without_markup(game: Game, text: str) -> list[str]:
    signs = [sign for sign in "*`|" if sign not in "".join(game.symbols)]
    texts = [text.translate(dict.fromkeys(map(ord, signs), " "))]
    if has_marks(game) and "*" in signs and "*" in text:
        # Stars may be marks, unless they stand around a whole word.
        starred = re.sub(rf"(?<![\w*])(\*\*?)(\w{{{game.p}}})\1(?![\w*])", r"\2", text)
        texts.append(starred.translate({ord(sign): " " for sign in signs if sign != "*"}))
    bare = [text.strip(" ,;") for text in texts]
    return list(dict.fromkeys([*bare, *map(unwrapped, bare)]))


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


def _why_no_row(game: Game, text: str, readings: list[str], cuts: list[_Cut]) -> InputError:
    """Blames a code or an answer only where there are signs that it was meant as one."""
    terms = terms_of(game)
    if has_marks(game) and is_answer(game, text) and not is_code(game, text):
        return InputError(f"{brief(text)} has marks, but no {terms.code}")
    if any(is_played(game, reading.rstrip("=:")) for reading in readings):
        return InputError(f"{brief(text)} has a {terms.question}, but no answer")
    for cut in [*cuts, _Cut(text, "", "")]:
        if advice := _how_to_leave_open(game, cut):
            return Explained(f"{brief(cut.question)} {terms.no_code}: {advice}")
    if code_in(game, text):  # Then other words, such as "Try", were not meant as the code.
        cuts = [cut for cut in cuts if resembles_code(game, cut.question)]
    faults = (_fault(game, cut) for cut in cuts if cut.question)
    likelihood, fault = max(faults, key=itemgetter(0), default=(0, None))
    if likelihood and fault:
        return fault
    return InputError(f"{brief(text)} is not understood as a {terms.question} with its answer")


def _how_to_leave_open(game: Game, cut: _Cut) -> str | None:
    """For a question of which only some pegs are known, such as ??ght."""
    alphabet = alphabet_of(game)
    question = alphabet.with_blanks(cut.question, game.p, bool(game.secrets))
    if not question or is_played(game, cut.question):
        return None
    if is_answer(game, cut.question) or is_code(game, cut.answer):  # Dots may also be marks.
        return None
    if takes(parse_answer, game, cut.answer):
        answer = parse_answer(game, cut.answer)
    elif has_marks(game):
        answer = "".join("B" if peg == BLANK else "G" for peg in letters(question))
    else:
        answer = example_answer(game)
    return alphabet.how_to_leave_open(f"{question}={answer}", terms_of(game))


def _fault(game: Game, cut: _Cut) -> tuple[int, InputError | None]:
    """How likely the cut is the one that was meant, and why it fails."""
    try:
        played_code(game, cut.question)
    except InputError as fault:
        marked = bool(re.search("[=:>→]", cut.gap))
        if is_answer(game, cut.answer):
            return 2 + marked, fault
        return int(marked and resembles_code(game, cut.question)), fault
    listed = is_code(game, cut.question)
    if not listed and is_answer(game, cut.question):  # Marks may pass for an unlisted word.
        return 0, None
    try:
        _peek(game, cut.answer)
    except InputError as fault:
        return 4 + listed, fault
    return 0, None


def _peek(game: Game, answer: str) -> str:
    """Only the whole game tells what a bare B means, so it passes if it can be either kind."""
    try:
        return parse_answer(game, answer)
    except InputError:
        if game.whites and re.fullmatch("[0-9]+ ?b", folded(answer)):
            return parse_answer(game, f"0a{answer}")
        raise


def takes(read: Callable[[Game, _Typed], object], game: Game, typed: _Typed) -> bool:
    """Whether `read` accepts it."""
    try:
        read(game, typed)
    except InputError:
        return False
    return True


def is_code(game: Game, text: str) -> bool:
    return takes(legal_question, game, text)


def is_played(game: Game, text: str) -> bool:
    """Whether the text can be the question of a row, listed or not."""
    return takes(played_code, game, text)


def is_answer(game: Game, text: str) -> bool:
    """Whether the text reads as an answer, possible or not."""
    try:
        parse_answer(game, text)
    except InputError as fault:
        return not isinstance(fault, AnswerSyntax)
    return True


def how_to_mend(game: Game, text: str) -> str:
    """The form of a row, with the question that the text has, if it has one."""
    return how_to_write(game, code_in(game, text))


def placed_rows(game: Game, name: str, text: str, bare: bool = False) -> list[PlacedRow]:
    """`typed_row`, where a refusal names the row and shows how to write it. With `bare`, the text
    may also be as for `bare_rows`."""
    place = Place(name, partial(how_to_mend, game, text))
    with place:
        rows = (bare and bare_rows(game, text)) or [typed_row(game, text)]
    return [(place, row) for row in rows]


def read_rows(reader: AnswerReader, typed: Sequence[PlacedRow]) -> tuple[Row, ...]:
    """The rows of one game, with their answers in the standard form."""
    reader.look_ahead(answer for _, (_, answer) in typed)
    rows = []
    for place, (code, answer) in typed:
        with place:
            rows.append((code, answer if answer is NO_ANSWER else reader.read(answer, code)))
    return tuple(rows)


def legal_rows(game: Game, rows: AnyRows) -> tuple[Row, ...]:
    """Rows from a program, checked and in their standard form."""
    try:
        if isinstance(rows, str):
            raise TypeError
        numbered = enumerate(rows, start=1)
    except TypeError:
        raise InputError(
            f"expected pairs of question and answer, not {brief(rows)}. "
            f"Give a list of rows, as in [{_example_pair(game)}]"
        ) from None
    typed = [_given_row(game, f"row {number}", row) for number, row in numbered]
    return read_rows(AnswerReader(game), typed)


def _given_row(game: Game, name: str, row: tuple[AnyCode, str] | str) -> PlacedRow:
    if isinstance(row, str):
        return placed_rows(game, name, row)[0]
    place = Place(name, lambda: f"Give a row as a pair, as in {_example_pair(game)}")
    with place:
        try:
            question, answer = row
        except (TypeError, ValueError):
            raise InputError(f"expected pairs of question and answer, not {brief(row)}") from None
        return place, (played_code(game, question), typed_answer(game, answer))


def _example_pair(game: Game) -> str:
    question, answer = example_row(game)
    return repr((shown_code(game, question), answer))
