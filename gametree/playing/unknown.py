"""Advice for a player who does not know the answer to some questions of a table."""

import re
from collections.abc import Sequence

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.notation.base import takes
from gametree.playing.advice import Adviser
from gametree.playing.key_advice import adviser_kind

_NOT_KNOWN = re.compile(
    r"(?i)/?(\?|(i )?(don['’]?t|do not) know|i ?dk|unknown|not sure|no idea|skip)[.!]?"
)


def says_unknown(game: Game, line: str, question: Code) -> bool:
    """Whether the line says that the answer is not known, and is no answer or name of the game."""
    notation = game.notation
    if not (notation.takes_unknown and _NOT_KNOWN.fullmatch(line.strip())):
        return False
    if notation.is_code(line) or takes(lambda text: notation.answer(text, question), line):
        return False
    if game.rules.can_win(question):
        raise InputError(f"{question} may win the game, so it needs an answer")
    return True


def without(adviser: Adviser, unknown: Sequence[Code]) -> Adviser:
    if not unknown:
        return adviser
    from gametree.game.regridding import without_questions

    game = without_questions(adviser.game, unknown)
    openers = tuple(question for question in adviser.openers if question not in unknown)
    return adviser.for_game(game, adviser_kind(game), openers=openers)
