"""From the arguments of `Game` to the rules of a board, and their notation."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from gametree.errors import InputError, brief, counted, require_known, whole_number
from gametree.model.code import CodeList
from gametree.model.pegs import PegRules
from gametree.model.rules import ALL
from gametree.model.variants import VARIANTS
from gametree.notation.alphabet import Alphabet
from gametree.notation.kinds import notation_for
from gametree.notation.pegs import PegNotation
from gametree.notation.symbols import same_groups, symbol_names

if TYPE_CHECKING:
    from gametree.game.lists import Listed
    from gametree.reading.source import Source

MAX_PEGS = 10_000
MAX_COLORS = 1_000_000


def board_from(
    variant: str,
    p: int | None,
    c: int | None,
    symbols: Sequence[str],
    secrets: "Source | None",
    questions: "Source | str | None",
    no_leading_zero: bool,
    blanks: bool,
    same: Sequence[str],
) -> PegNotation:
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
    board = PegRules(variant, pegs, alphabet.c, None, None, no_leading_zero, blanks)
    if not board.repeats and pegs > alphabet.c:
        raise InputError(
            f"{variant} repeats no color, so {pegs} pegs need at least {pegs} colors, "
            f"not {alphabet.c}"
        )
    listed = (
        _secrets(notation_for(board, alphabet), lists["secrets"]) if "secrets" in lists else None
    )
    for name, (words, codes) in lists.items():
        words.sheet.tell(
            counted(len(listed) if listed and name == "secrets" else len(codes), "word")
        )
    if no_leading_zero and not (board.size if listed is None else len(listed)):
        raise InputError("with no leading zero, the game has no secret")
    rules = replace(board, secrets=listed)
    if any_question and not rules.any_colors:
        rules = replace(rules, questions=ALL)
    is_known = listed.__contains__ if listed else board.is_on_board
    asked = lists["questions"].codes.values() if "questions" in lists else ()
    if more := [code for code in asked if not is_known(code)]:
        rules = replace(rules, questions=CodeList.of(more, pegs))
    return notation_for(rules, alphabet)


def _side(number: object, name: str, what: str, most: int) -> int:
    side = whole_number(number, f"{name}, the number of {what},", 1)
    if side > most:
        raise InputError(f"the game is too large: the limit is {most:,} {what}")
    return side


def _secrets(notation: PegNotation, listed: "Listed") -> CodeList:
    (words, codes), board = listed, notation.rules
    kept = {n: code for n, code in codes.items() if code[0]} if board.no_leading_zero else codes
    words.sheet.passed["word{s} with a leading zero"] += len(codes) - len(kept)
    for place, code in kept.items() if board.blanks or not board.repeats else ():
        if not board.may_be_secret(code):
            fault = "it has a blank" if board.c in code else notation.board_fault(code)
            raise words.fault(place, f"{brief(words[place])} can be no secret: {fault}")
    return CodeList.of(kept.values(), board.p)
