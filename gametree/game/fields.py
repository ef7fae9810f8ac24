"""From the arguments of `Game` to its fields."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from gametree.errors import InputError, brief, counted, require_known, whole_number
from gametree.game.alphabet import Alphabet
from gametree.game.board import ALL, RULES, VARIANTS, Board
from gametree.game.code_list import CodeList
from gametree.game.symbols import same_groups, symbol_names

if TYPE_CHECKING:
    from gametree.game.lists import Listed
    from gametree.text.source import Source

MAX_PEGS = 10_000
MAX_COLORS = 1_000_000


class Fields(NamedTuple):
    board: Board
    secrets: CodeList | None
    questions: CodeList | str | None


def fields_of(
    variant: str,
    p: int | None,
    c: int | None,
    symbols: Sequence[str],
    secrets: "Source | None",
    questions: "Source | str | None",
    no_leading_zero: bool,
    blanks: bool,
    same: Sequence[str],
) -> Fields:
    require_known(variant, "variant", VARIANTS)
    any_question = isinstance(questions, str)
    sources = {"secrets": secrets, "questions": None if isinstance(questions, str) else questions}
    given = {name: source for name, source in sources.items() if source is not None}
    names = symbol_names(symbols) if symbols else ()
    groups = same_groups(same) if same else ()
    if groups and not given:
        raise InputError("letters can be the same only in a list: give the secrets")
    pegs = 0 if p is None and given else _side(p, "p", "pegs", MAX_PEGS)
    colors = len(names) if c is None and (given or names) else _side(c, "c", "colors", MAX_COLORS)
    if len(names) not in (0, colors):
        raise InputError(f"there are {len(names)} symbols for {colors} colors")

    alphabet = Alphabet(colors, names, blanks, groups)
    lists: dict[str, Listed] = {}
    if given:
        from gametree.game.lists import read_lists

        pegs, alphabet, lists = read_lists(given, pegs, alphabet)
    board = Board(variant, pegs, alphabet, no_leading_zero)
    if not RULES[variant].repeats and pegs > alphabet.c:
        raise InputError(
            f"{variant} repeats no color, so {pegs} pegs need at least {pegs} colors, "
            f"not {alphabet.c}"
        )
    listed = _secrets(board, lists["secrets"]) if "secrets" in lists else None
    for name, (words, codes) in lists.items():
        words.sheet.tell(
            counted(len(listed) if listed and name == "secrets" else len(codes), "word")
        )
    if no_leading_zero and not (board.count(blanks=False) if listed is None else len(listed)):
        raise InputError("with no leading zero, the game has no secret")
    if any_question:
        adds = listed or no_leading_zero or not RULES[variant].repeats
        return Fields(board, listed, ALL if adds else None)
    asked = lists["questions"].codes.values() if "questions" in lists else ()
    more = [code for code in asked if (code not in listed if listed else board.fault(code))]
    return Fields(board, listed, CodeList(more, pegs) if more else None)


def _side(number: object, name: str, what: str, most: int) -> int:
    side = whole_number(number, f"{name}, the number of {what},", 1)
    if side > most:
        raise InputError(f"the game is too large: the limit is {most:,} {what}")
    return side


def _secrets(board: Board, listed: "Listed") -> CodeList:
    words, codes = listed
    kept = {n: code for n, code in codes.items() if code[0]} if board.no_leading_zero else codes
    words.sheet.passed["word{s} with a leading zero"] += len(codes) - len(kept)
    may_fault = board.alphabet.blanks or not RULES[board.variant].repeats
    for place, code in kept.items() if may_fault else ():
        if fault := board.secret_fault(code):
            raise words.fault(place, f"{brief(words[place])} can be no secret: {fault}")
    return CodeList(kept.values(), board.p)
