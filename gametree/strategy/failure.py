"""How a strategy fails."""

from gametree.game.rules import Code, Game, Row, code_name, question_fault


class Failure(Exception):
    """The strategy is not valid. `secret` is one that it does not win, and `play` is that game."""

    def __init__(self, reason: str, secret: Code | None = None, play: tuple[Row, ...] = ()) -> None:
        super().__init__(reason)
        self.secret, self.play = secret, play


def require_legal(game: Game, question: Code) -> None:
    if fault := question_fault(game, question):
        raise Failure(f"the question {code_name(game, question)} is illegal: {fault}")
