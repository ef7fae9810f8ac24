"""Playing a list of fixed questions against every secret."""

from collections.abc import Callable, Sequence

from gametree.game.positions import position_after, secrets_after
from gametree.model.code import Code
from gametree.model.flat import in_turn
from gametree.model.node import Node
from gametree.strategy.failure import Failure, require_legal
from gametree.strategy.replay import Playable


def game_lengths(
    strategy: Playable, questions: Sequence[Code], watch: Callable[[], None]
) -> list[int]:
    """The questions for each secret: the whole list and the winning one, unless it is listed."""
    codes = strategy.game.codes
    secrets = secrets_after(strategy.game, strategy.after)
    groups = [secrets] if len(secrets) > 1 else []
    for question in questions:
        require_legal(strategy.game, question)
        watch()
        parts = (part for group in groups for part in codes.split(question, group).values())
        groups = [part for part in parts if len(part) > 1]
    if groups:
        raise _alike(strategy, questions, codes.pegs[groups[0][0]], codes.pegs[groups[0][1]])
    places = {codes.number(code): place for place, code in reversed(list(enumerate(questions)))}
    return [places.get(secret, len(questions)) + 1 - strategy.game.naming for secret in secrets]


def unfolded(strategy: Playable, questions: Sequence[Code]) -> Node:
    """The list as a tree, which asks each secret as soon as it is identified."""
    game, codes = strategy.game, strategy.game.codes
    game_lengths(strategy, questions, lambda: None)
    secrets = position_after(game, strategy.after, False)
    return in_turn(codes, secrets, list(map(codes.number, questions))).root(codes)


def _alike(strategy: Playable, questions: Sequence[Code], secret: Code, other: Code) -> Failure:
    game = strategy.game
    play = tuple((question, game.score(question, secret)) for question in questions)
    names = f"{game.notation.text(secret)} and {game.notation.text(other)}"
    return Failure(f"the secrets {names} give the same answers", secret, play)
