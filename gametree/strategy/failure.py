"""How a strategy fails."""

from gametree.game.game import Game
from gametree.model.code import Code, Row


class Failure(Exception):
    """The strategy is not valid. `secret` is one that it does not win, and `play` is that game."""

    def __init__(self, reason: str, secret: Code | None = None, play: tuple[Row, ...] = ()) -> None:
        super().__init__(reason)
        self.secret, self.play = secret, play


def require_legal(game: Game, question: Code) -> None:
    if fault := game.notation.fault(question):
        raise Failure(f"the question {game.notation.mention(question)} is illegal: {fault}")
