"""The numbers of a certificate before its proofs: the game, the statement and the strategy.

docs/certificates.md describes them.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.game.positions import position_after, secrets_after
from gametree.model.code import Code, Row, unsigned
from gametree.model.node import Node
from gametree.proof.certificate import Certificate, class_of, lower_if_infeasible
from gametree.strategy.kinds import Tree

if TYPE_CHECKING:
    from gametree.model.arrays import Numbers

NAME = b"gametree-certificate "
MOST_BOUND, MOST_ROWS, MOST_PEGS = 1 << 30, 1 << 12, 15
FIRST_NOT_ALLOWED = "the start does not allow the first question"
_KERNELS = ("black-white", "black", "yes-no", "marks", None)
_CLASSES, _OBJECTIVES = ("any", "consistent", "hard"), ("worst", "average")


class Reader:
    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._bytes = itertools.chain.from_iterable(chunks)
        self.place = 0

    def take(self, count: int) -> bytes:
        data = bytes(itertools.islice(self._bytes, count))
        if len(data) < count:
            raise InputError("the file is cut short")
        self.place += count
        return data

    def number(self, least: int, most: int, what: str) -> int:
        value = 0
        for shift in range(0, 56, 7):
            (byte,) = self.take(1)
            value |= (byte & 127) << shift
            if byte < 128:
                break
        if byte >= 128 or not least <= value <= most:
            raise InputError(f"{what} is out of range")
        return value

    def require_end(self) -> None:
        if next(self._bytes, None) is not None:
            raise InputError("the file goes on after its end")


def first_line(version: int) -> bytes:
    return NAME + b"%d\n" % version


def encoded(numbers: Iterable[int]) -> bytes:
    data = bytearray()
    for number in numbers:
        while number >= 128:
            data.append(number & 127 | 128)
            number >>= 7
        data.append(number)
    return bytes(data)


def opening(certificate: Certificate) -> Iterator[bytes]:
    """All that stands between the label and the proofs. Its numbers count a naming."""
    game, first, upper = certificate.game, certificate.first, certificate.upper
    limit, secrets = certificate.max_questions, secrets_after(game, certificate.after)
    more = game.namings(certificate.objective, secrets)
    numbers = [
        _CLASSES.index(class_of(certificate)),
        *_rows(game, certificate.after),
        0 if first is None else 1 + game.codes.number(first),
        _OBJECTIVES.index(certificate.objective),
        *_weights(game, secrets, certificate.objective, certificate._version),
        limit + min(1, more) if limit else 0,
        *((0, 0) if upper is None else (certificate.lower + more, upper + more)),
    ]
    if certificate.strategy:
        numbers += _questions(certificate.strategy.to_tree())
    return itertools.chain(_rules(game, certificate.after), [encoded(numbers)])


def read_opening(reader: Reader, game: Game, after: tuple[Row, ...], version: int) -> Certificate:
    """The certificate without its proofs. The game and the rows are those of the label."""

    def expect(data: bytes) -> None:
        if reader.take(len(data)) != data:
            raise InputError("its label names another game or position than it is about")

    codes, naming = game.codes, game.naming
    for chunk in _rules(game, after):
        expect(chunk)
    strategies = _CLASSES[reader.number(0, len(game.rules.classes) - 1, "the class")]
    expect(encoded(_rows(game, after)))
    first = reader.number(0, len(codes.questions), "the first question")
    objective = _OBJECTIVES[reader.number(0, 1, "the objective")]
    secrets = position_after(game, after, strategies == "hard")
    expect(encoded(_weights(game, secrets, objective, version)))
    limit, most = reader.number(0, MOST_BOUND, "the limit"), most_bound(game, objective)
    lower = reader.number(limit == 0, most, "the lower bound")
    upper = reader.number(lower > 0, most * (lower > 0), "the upper bound")
    if first and not secrets.allows(game.codes, first - 1, strategies == "consistent"):
        raise InputError(FIRST_NOT_ALLOWED)
    more = game.namings(objective, secrets)
    return Certificate(
        Tree(game, _read_tree(reader, game, secrets), after=after) if upper else None,
        strategies == "consistent",
        lower - more if lower else lower_if_infeasible(game, objective, limit - naming, secrets),
        upper - more if upper else None,
        hard=strategies == "hard",
        objective=objective,
        max_questions=limit - naming if limit else None,
        first=codes.pegs[first - 1] if first else None,
        _start=None if upper else (game, after),
    )


def _rules(game: Game, after: tuple[Row, ...]) -> Iterable[bytes]:
    kind = _KERNELS.index(game.feedback.kernel)
    if game.feedback.is_tabulated:
        return itertools.chain([encoded([kind])], _table(game, secrets_after(game, after)))
    if game.p > MOST_PEGS:
        raise InputError(f"a .cert file has at most {MOST_PEGS} pegs")
    codes = game.codes
    numbers = [kind, game.p, game.c + game.rules.blanks, game.rules.own_palettes]
    if game.rules.any_colors or not game.is_own:
        numbers.append(not game.rules.any_colors)
    else:
        numbers += [2, len(codes.pegs), *itertools.chain.from_iterable(codes.pegs)]
    secrets = [0] if len(codes.secrets) == len(codes.pegs) else _ascending(codes.secrets)
    return [encoded([*numbers, *secrets])]


def most_bound(game: Game, objective: str) -> int:
    return (1 << 56) - 1 if _listed_weights(game, objective) else MOST_BOUND


def _listed_weights(game: Game, objective: str) -> Sequence[int]:
    return game.weights.listed(game.codes) if objective == "average" else ()


def _weights(game: Game, start: list[int], objective: str, version: int) -> list[int]:
    if weights := _listed_weights(game, objective):
        secrets = start if game.feedback.is_tabulated else game.codes.secrets
        return [1, *map(weights.__getitem__, secrets)]
    return [0] if objective == "average" and version >= 5 else []


def _ascending(numbers: list[int]) -> list[int]:
    return [len(numbers), *(b - a - 1 for a, b in itertools.pairwise([-1, *numbers]))]


def _table(game: Game, secrets: list[int]) -> Iterator[bytes]:
    """With only the secrets of the start, so that it needs no rows."""
    codes = game.codes
    cells, left = codes.cells, set(secrets)
    yield encoded([game.naming, cells.questions, cells.win, *_ascending(secrets)])
    for secret, row in zip(codes.secrets, cells.rows, strict=True):
        if secret in left:
            yield _encoded_array(row)


def _encoded_array(numbers: "Numbers") -> bytes:
    """`encoded`, for numbers of up to three bytes."""
    import numpy as np

    groups = numbers[:, None].astype(np.uint32) >> np.array([0, 7, 14], np.uint32)
    is_needed = groups > 0
    is_needed[:, 0] = True
    return (groups & 127 | (groups >= 128) << 7)[is_needed].astype(np.uint8).tobytes()


def _rows(game: Game, rows: tuple[Row, ...]) -> list[int]:
    distinct = {} if game.feedback.is_tabulated else dict.fromkeys(rows)
    if len(distinct) > MOST_ROWS:
        raise InputError(f"a .cert file has at most {MOST_ROWS:,} rows")
    numbers = [len(distinct)]
    for question, answer in distinct:
        numbers += unsigned(question)
        numbers.append(game.feedback.number(question, answer))
    return numbers


def _parts(game: Game, question: Code, secrets: list[int]) -> list[tuple[str, list[int]]]:
    """Without the winning one, and the highest answer first."""
    parts = game.codes.split(question, secrets)
    parts.pop(game.win, None)
    return sorted(parts.items(), key=lambda part: -game.feedback.number(question, part[0]))


def _questions(tree: Tree) -> list[int]:
    codes, numbers = tree.game.codes, []
    pending = [(tree.root, secrets_after(tree.game, tree.after))]
    while pending:
        node, secrets = pending.pop()
        if tree.game.rules.ending.is_over(len(secrets)):
            numbers.append(secrets[0])
            continue
        numbers.append(codes.number(node.question))
        parts = _parts(tree.game, node.question, secrets)
        pending += [(node.answers[answer], part) for answer, part in parts]
    return numbers


def _read_tree(reader: Reader, game: Game, secrets: list[int]) -> Node:
    codes = game.codes
    top: dict[str, Node] = {}
    pending = [(top, "", secrets)]
    while pending:
        answers, answer, secrets = pending.pop()
        if game.rules.ending.is_over(len(secrets)):
            answers[answer] = Node(codes.pegs[reader.number(secrets[0], secrets[0], "a secret")])
            continue
        number = reader.number(0, len(codes.questions) - 1, "a question")
        node = answers[answer] = Node(codes.pegs[number])
        parts = _parts(game, node.question, secrets)
        if answers is not top and any(len(part) == len(secrets) for _, part in parts):
            raise InputError("a question of the strategy tells nothing")
        pending += [(node.answers, answer, part) for answer, part in parts]
    return top[""]
