"""The proof that a certificate in JSON holds: a refutation of one question fewer than the value.

It is a list of positions. Each claims that its secrets cannot all be won within its depth, and
holds if every allowed question is met in one of four ways:

1. A reply: an answer that leaves the image of an earlier position of one less depth. Where any
   question is allowed, the image may be a subset of what is left, as more secrets are no easier.
2. Counting: some answer leaves more secrets than the remaining questions can win.
3. It tells nothing. A strategy that starts with it would win without it, too.
4. A symmetry of the position maps it to a question that is met.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from gametree.game.game import Game
from gametree.model.code import Code
from gametree.model.relabeling import Relabeling

MAX_WORK = 20_000_000_000
"""The most answers that a check may have to score."""


@dataclass(frozen=True)
class Reply:
    question: Code
    answer: str
    position: int
    relabeling: Relabeling
    """From that position's secrets to those that this answer leaves."""
    subset: bool


@dataclass(frozen=True)
class LostPosition:
    secrets: Sequence[int]
    """Code numbers, in ascending order."""
    depth: int
    symmetries: Sequence[Relabeling]
    replies: Sequence[Reply]


def work_of(game: Game, position: LostPosition) -> int:
    """What checking a position costs at the most, in answers scored."""
    size = len(position.secrets)
    moves = len(position.symmetries)
    if game.is_own:  # Each relabeling is tried on every question.
        moves += len({repr(reply.relabeling) for reply in position.replies}) // 4
    for_symmetries = 50 * game.p * moves
    return game.rules.question_count * (size + 50 + for_symmetries) + len(position.replies) * (
        10_000 + 50 * size
    )
