"""The title of a game, for pages and dialogs."""

from gametree.errors import counted, plural
from gametree.game.game import Game
from gametree.model.code import CodeList
from gametree.model.rules import ALL
from gametree.notation.terms import NAMES, PEGS


def game_title(game: Game) -> str:
    """The game's name as its players know it.

    >>> game_title(Game("wordle", secrets=["abbey", "kebab"], questions=["babes"]))
    'Wordle with 2 words of 5 letters and 1 more guess'
    """
    terms = game.terms
    if terms in (PEGS, NAMES):
        return str(game)
    parts = [f"{counted(game.size, terms.secret)} of {counted(game.p, terms.peg)}"]
    if isinstance(game.rules.questions, CodeList):
        parts.append(counted(len(game.rules.questions), f"more {terms.question}"))
    if game.rules.questions == ALL:
        parts.append(f"any {plural(terms.color)} as a {terms.question}")
    if game.rules.blanks:
        parts.append("blanks")
    title = f"{game.variant.title()} with {' and '.join(parts)}"
    return f"{title}, by their weights" if game.weights.are_given else title
