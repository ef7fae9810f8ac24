"""The title of a game, for pages and dialogs."""

from gametree.errors import counted, plural
from gametree.game.board import ALL
from gametree.game.code_list import CodeList
from gametree.game.rules import Game, given_weights, terms_of
from gametree.game.terms import NAMES, PEGS


def game_title(game: Game) -> str:
    """The game's name as its players know it.

    >>> game_title(Game("wordle", secrets=["abbey", "kebab"], questions=["babes"]))
    'Wordle with 2 words of 5 letters and 1 more guess'
    """
    terms = terms_of(game)
    if terms in (PEGS, NAMES):
        return str(game)
    parts = [f"{counted(game.size, terms.secret)} of {counted(game.p, terms.peg)}"]
    if isinstance(game.questions, CodeList):
        parts.append(counted(len(game.questions), f"more {terms.question}"))
    if game.questions == ALL:
        parts.append(f"any {plural(terms.color)} as a {terms.question}")
    if game.blanks:
        parts.append("blanks")
    title = f"{game.variant.title()} with {' and '.join(parts)}"
    return f"{title}, by their weights" if given_weights(game) else title
