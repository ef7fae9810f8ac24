"""Playing out a strategy that a program gives as a function."""

from collections.abc import Callable

from gametree.errors import InputError, brief, counted
from gametree.game.game import Game
from gametree.game.positions import asked_again, secrets_after
from gametree.model.code import Code, Row
from gametree.model.node import Node
from gametree.notation.base import AnyCode

Ask = Callable[[list[Code]], AnyCode]


def played_out(game: Game, ask: Ask, after: tuple[Row, ...]) -> Node:
    if not callable(ask):
        raise InputError(f"ask must be a function of the secrets that are left, not {brief(ask)}")
    codes, root = game.codes, Node(())
    pending = [(root, secrets_after(game, after), after)]
    while pending:
        node, secrets, rows = pending.pop()
        if (end := codes.end(secrets)) or len(secrets) == 1:
            node.question = end or codes.pegs[secrets[0]]
            continue
        left = [name for secret in secrets for name in game.rules.names(codes.pegs[secret])]
        count, asked = len(left), ask(left)
        try:
            node.question = game.notation.question(asked)
            parts = codes.split(node.question, secrets)
            if again := asked_again(game, [*dict(rows), node.question]):
                raise InputError(again)
            if len(parts) == 1:
                raise InputError(
                    f"all give the same answer to {game.notation.text(node.question)}, "
                    "so it would be asked for ever"
                )
        except InputError as error:
            when = f"after {game.notation.play_text(rows)}" if rows else "at the start"
            raise InputError(f"{when}, with {counted(count, 'secret')} left: {error}") from None
        for answer, part in parts.items():
            if answer != game.win:
                node.answers[answer] = Node(())
                pending.append((node.answers[answer], part, (*rows, (node.question, answer))))
    return root
