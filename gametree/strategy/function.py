"""Playing out a strategy that a program gives as a function."""

from collections.abc import Callable

from gametree.errors import InputError, brief, counted
from gametree.game.codes import codes_of
from gametree.game.rules import (
    AnyCode,
    Code,
    Game,
    Row,
    code_text,
    legal_question,
    play_text,
    secret_names,
)
from gametree.strategy.node import Node

Ask = Callable[[list[Code]], AnyCode]


def played_out(game: Game, ask: Ask, after: tuple[Row, ...]) -> Node:
    if not callable(ask):
        raise InputError(f"ask must be a function of the secrets that are left, not {brief(ask)}")
    codes, root = codes_of(game), Node(())
    pending = [(root, codes.after(after), after)]
    while pending:
        node, secrets, rows = pending.pop()
        if len(secrets) == 1:
            node.question = codes.pegs[secrets[0]]
            continue
        left = [name for secret in secrets for name in secret_names(game, codes.pegs[secret])]
        count, asked = len(left), ask(left)
        try:
            node.question = legal_question(game, asked)
            parts = codes.split(node.question, secrets)
            if len(parts) == 1:
                raise InputError(
                    f"all give the same answer to {code_text(game, node.question)}, "
                    "so it would be asked for ever"
                )
        except InputError as error:
            when = f"after {play_text(game, rows)}" if rows else "at the start"
            raise InputError(f"{when}, with {counted(count, 'secret')} left: {error}") from None
        for answer, part in parts.items():
            if answer != game.win:
                node.answers[answer] = Node(())
                pending.append((node.answers[answer], part, (*rows, (node.question, answer))))
    return root
