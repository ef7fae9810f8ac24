"""Weights and exclusions for a game of pegs or a table: which secrets their words are."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, cast

from gametree.errors import InputError
from gametree.game.alphabet import Code
from gametree.game.board import ALL, RULES, Board
from gametree.game.code_list import MAX_CODES, MAX_LISTED_COLORS, MAX_LISTED_PEGS, CodeList
from gametree.game.fields import Fields
from gametree.game.weights import Secrets, Weights, weights_for
from gametree.text.source import Source
from gametree.text.weight_list import weight_list
from gametree.text.word_list import words_of

if TYPE_CHECKING:
    from gametree.game.table import Table


def weights_of_pegs(source: Source, fields: Fields) -> Weights:
    secrets = _secrets_of(fields)
    return weights_for(weight_list(source, secrets.find), secrets)


def weights_of_table(source: Source, table: "Table") -> Weights:
    from gametree.game.table import Names

    every = cast(Any, [*table.secrets, *table.merged])
    secrets = Secrets(every.__iter__, str, Names(every).find, cast(Any, table.merged))
    return weights_for(weight_list(source, secrets.find), secrets)


def weights_by_count(table: "Table") -> Weights:
    secrets = cast(list[Code], table.secrets)
    return Weights({secret: table.count(secret) for secret in secrets}, are_given=False)


def excluding(sources: Sequence[Source], fields: Fields) -> Fields:
    """The game in which these words are no secrets, and may still be asked."""
    board, secrets = fields.board, _secrets_of(fields)
    words = (word for one in sources for word in words_of(one, not board.alphabet.single_letters))
    if not (excluded := set(filter(None, map(secrets.find, words)))):
        return fields
    if not (left := CodeList((code for code in secrets.each() if code not in excluded), board.p)):
        raise InputError(f"{' and '.join(one.name for one in sources)}: it excludes every secret")
    has_all = not fields.secrets and RULES[board.variant].repeats and not board.no_leading_zero
    if has_all or fields.questions == ALL:
        return Fields(board, left, ALL)
    more = fields.questions if isinstance(fields.questions, CodeList) else ()
    return Fields(board, left, CodeList([*more, *excluded], board.p))


def _secrets_of(fields: Fields) -> Secrets:
    board, listed = fields.board, fields.secrets
    alphabet, size = board.alphabet, len(listed) if listed else board.count(blanks=False)
    if size > MAX_CODES or board.p > MAX_LISTED_PEGS or alphabet.c > MAX_LISTED_COLORS:
        raise InputError(
            f"weights and exclusions are for games of at most {MAX_CODES:,} codes, "
            f"{MAX_LISTED_PEGS} pegs and {MAX_LISTED_COLORS} colors"
        )

    def find(word: object) -> Code | None:
        code = _code_in(board, word)
        is_secret = code and (code in listed if listed else not board.secret_fault(code))
        return code if is_secret else None

    return Secrets(lambda: listed or _each_secret(board), alphabet.write, find, {})


def _code_in(board: Board, word: object) -> Code | None:
    alphabet = board.alphabet
    if isinstance(word, Iterable) and not isinstance(word, str):
        colors = tuple(word)
        is_code = len(colors) == board.p and all(color in range(alphabet.c) for color in colors)
        return tuple(map(int, colors)) if is_code else None
    text = str(word)
    if alphabet.single_letters and text.isascii() and text.isalnum() and len(text) != board.p:
        return None  # Most of a frequency list ends here.
    return alphabet.spelled(text, board.p)


def _each_secret(board: Board) -> Iterator[Code]:
    colors = range(board.alphabet.c)
    if RULES[board.variant].repeats:
        codes: Iterator[Code] = itertools.product(colors, repeat=board.p)
    else:
        codes = itertools.permutations(colors, board.p)
    return (code for code in codes if not board.secret_fault(code))
