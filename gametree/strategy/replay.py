"""Playing a strategy against every secret. Secrets that have got the same answers go together."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from gametree.game.codes import codes_of
from gametree.game.rules import Code, Row, code_fault
from gametree.game.text import code_text
from gametree.strategy.kinds import Node, Strategy, Tree


@dataclass(slots=True)
class Turn:
    """A question as it is asked in play."""

    question: Code
    secrets: list[int]
    depth: int
    before: "Turn | None"
    answer: str
    """The answer to the turn before."""
    wins: bool = False

    def play(self) -> tuple[Row, ...]:
        """The questions and answers that lead here."""
        rows, turn = [], self
        while turn.before:
            rows.append((turn.before.question, turn.answer))
            turn = turn.before
        return tuple(reversed(rows))


class Failure(Exception):
    """The strategy is not valid. `secret` is one that it does not win, and `play` is that game."""

    def __init__(self, reason: str, secret: Code | None = None, play: tuple[Row, ...] = ()) -> None:
        super().__init__(reason)
        self.secret, self.play = secret, play


def replay(strategy: Strategy, watch: Callable[[], None] = lambda: None) -> Iterator[Turn]:
    """Every turn of every game, each before those that follow it. Raises Failure."""
    assert isinstance(strategy, Tree)
    game, codes, win = strategy.game, codes_of(strategy.game), strategy.game.win
    first = strategy.root
    pending: list[tuple[Node, Turn]] = [
        (first, Turn(first.question, codes.after(strategy.after), 1, None, ""))
    ]
    work = 0
    while pending:
        node, turn = pending.pop()
        question, secrets = turn.question, turn.secrets
        if len(secrets) == 1 and question == codes.pegs[secrets[0]]:
            turn.wins = True
            yield turn
            continue
        if fault := code_fault(game, question):
            reason = f"the question {list(question)} is illegal: {fault}"
            raise Failure(reason, codes.pegs[secrets[0]], turn.play())
        parts = codes.split(question, secrets)
        turn.wins = parts.pop(win, None) is not None
        yield turn
        for answer, part in parts.items():
            if (follower := node.answers.get(answer)) is None:
                reason = f"no question follows the answer {answer} to {code_text(game, question)}"
                raise Failure(reason, codes.pegs[part[0]], (*turn.play(), (question, answer)))
            pending.append((follower, Turn(follower.question, part, turn.depth + 1, turn, answer)))
        if (work := work + len(secrets) + 20) > 50_000:
            watch()
            work = 0
