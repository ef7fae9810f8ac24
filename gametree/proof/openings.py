"""Which first questions cost the same, so that a certificate for one stands for all.

docs/certificates.md says why, under "Moves" and "Joining pieces". Anyone may propose relabelings:
only those count that are checked here.
"""

import itertools
from collections.abc import Iterable, Iterator

import numpy as np

from gametree.game.game import Game
from gametree.model.arrays import BATCH, Ints, Numbers
from gametree.model.position import Position
from gametree.model.relabeling import Relabeling
from gametree.proof.positions_check import PositionChecker, orbits_of
from gametree.strategy.failure import Failure

_DEAD = 255
"""No color has this number."""


def classes(
    game: Game, position: Position, consistent: bool, proposed: Iterable[Relabeling]
) -> list[list[int]]:
    """The allowed questions that tell something, in classes of equal cost, each in order."""
    if game.feedback.is_tabulated:
        moves = [_same_parts(game, position)]
    else:
        moves = [_same_but_for_dead_colors(game, position), *_symmetries(game, position, proposed)]
    lowest = orbits_of(moves, len(game.codes.questions)).tolist()
    found: dict[int, list[int]] = {}
    for question in position if consistent else position.allowed(game.codes):
        found.setdefault(lowest[question], []).append(question)
    leaders = [members[0] for members in found.values()]
    parts = _parts(game, leaders, position)
    return [members for members, row in zip(found.values(), parts, strict=True) if row.any()]


def _symmetries(game: Game, position: Position, proposed: Iterable[Relabeling]) -> Iterator[Ints]:
    """The image of each question, under each relabeling that maps the position to itself."""
    checker = PositionChecker(game, consistent=False)
    secrets, weights, hints = np.array(position), np.array(game.numbered_weights), position.hints
    for relabeling in proposed:
        try:
            images = checker.image(relabeling, secrets)
        except Failure:  # It does not keep the questions, or their answers.
            continue
        keeps_secrets = np.array_equal(np.sort(images), secrets)
        keeps_weights = np.array_equal(weights[images], weights[secrets])
        keeps_hints = not hints or hints.relabeled(relabeling.pegs, relabeling.colors[0]) == hints
        if keeps_secrets and keeps_weights and keeps_hints:
            yield checker.image(relabeling, slice(None))


def _same_but_for_dead_colors(game: Game, position: Position) -> Ints:
    """A move among the questions that differ only in colors that no secret has."""
    codes = game.codes.array
    secrets, blurred = codes[position], codes.copy()
    for peg in range(game.p):
        alive = secrets[:, peg] if game.rules.own_palettes else secrets
        blurred[~np.isin(codes[:, peg], alive), peg] = _DEAD
    return _rings(blurred)


def _same_parts(game: Game, position: Position) -> Ints:
    """A move among the questions that make the same parts and win the same secret."""
    return _rings(_parts(game, game.codes.questions, position))


def _parts(game: Game, questions: Iterable[int], position: Position) -> Iterator[Ints]:
    """For each question, a number for each secret: where the first of its part stands, or -1 for
    the win. So they are all 0 exactly if the question tells nothing."""
    codes, asked = game.codes.array, list(questions)
    win = game.feedback.win_number
    step = max(1, BATCH // len(position))
    for start in range(0, len(asked), step):
        for row in game.feedback.numbers(codes[asked[start : start + step]], codes[position]):
            _, first, part = np.unique(row, return_index=True, return_inverse=True)
            yield np.where(row.astype(np.int32) == win, -1, first[part]).astype(np.int32)


def _rings(rows: Iterable[Numbers]) -> Ints:
    """A permutation that takes each row to the equal one before it, and the first to the last."""
    first: dict[bytes, int] = {}
    move: list[int] = []
    for place, row in enumerate(rows):
        head = first.setdefault(row.tobytes(), place)
        move.append(place if head == place else move[head])
        move[head] = place
    return np.array(move)


def swaps(game: Game) -> Iterator[Relabeling]:
    """Proposals that need no search: of two pegs, or of two colors. They do for a whole board."""
    pegs, colors = range(game.p), range(game.c + game.rules.blanks)
    for pair in itertools.combinations(pegs, 2):
        yield Relabeling(_swapped(pegs, *pair), [colors] * game.p)
    for pair in itertools.combinations(colors, 2):
        swap = _swapped(colors, *pair)
        if game.rules.own_palettes:
            for one in pegs:
                yield Relabeling(pegs, [swap if peg == one else colors for peg in pegs])
        else:
            yield Relabeling(pegs, [swap] * game.p)


def _swapped(things: range, a: int, b: int) -> list[int]:
    return [b if x == a else a if x == b else x for x in things]
