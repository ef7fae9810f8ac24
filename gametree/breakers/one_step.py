"""Rules that judge a question by the sizes of its parts.

Ties go to a possible secret, then to the lowest code. Weights are whole numbers, so that a tie is a
tie on every machine.
"""

import math
import threading
from functools import lru_cache
from random import Random

from gametree.breakers.protocol import Play, expect, text_of
from gametree.game.game import Game
from gametree.game.positions import position_after
from gametree.model.code import Code, Row
from gametree.model.flat import FlatTree, grow, joined
from gametree.model.position import Position
from gametree.native import core
from gametree.search.problem import Problem

RULES = ("knuth", "expected-size", "most-parts", "entropy")
_LOCK = threading.Lock()  # breakers share a core, which runs one search at a time


def weights(rule: str, most: int) -> list[int]:
    """What a part of each size costs. Knuth's rule has no weights: it takes the largest size."""
    if rule == "expected-size":
        return [size * size for size in range(most + 1)]
    if rule == "most-parts":
        return [0] + [-1] * most
    if rule == "entropy":
        logs = _logarithms(1 << most.bit_length())
        return [size * logs[size] for size in range(most + 1)]
    return []


@lru_cache(maxsize=32)
def _logarithms(end: int) -> list[int]:
    """Summed over prime factors, so that log(ab) = log(a) + log(b) exactly."""
    logs = [0] * end
    for prime in range(2, end):
        if logs[prime]:
            continue
        log, power = round(math.log2(prime) * 2**32), prime
        while power < end:
            for multiple in range(power, end, power):
                logs[multiple] += log
            power *= prime
    return logs


@lru_cache(maxsize=1)
def _core(game: Game, strategy: str) -> core.Core:
    return core.Core(game, strategy == "consistent", hard=strategy == "hard", memory=1 << 27)


def choose(game: Game, rule: str, secrets: list[int], strategy: str = "any") -> int:
    """The rule picks among the questions that the strategy class allows."""
    if len(secrets) <= 2:
        return game.codes.sure_question(secrets)
    if not core.available():
        return choose_in_python(game, rule, secrets, strategy)
    with _LOCK:
        search = _core(game, strategy)
        return search.one_step(secrets, weights(rule, len(secrets)), whole=False).questions[0]


def choose_in_python(game: Game, rule: str, secrets: list[int], strategy: str = "any") -> int:
    """The definition of `choose`."""
    import numpy as np

    from gametree.search.minimax import Minimax

    position = secrets if isinstance(secrets, Position) else Position(secrets)
    questions, sizes = Minimax(Problem(game, strategy), 0, lambda: None).ranked(position)
    costs = weights(rule, len(secrets))
    scores = np.array(costs)[sizes].sum(axis=1) if costs else sizes.max(axis=1)
    return int(questions[np.lexsort((questions, sizes[:, -1] == 0, scores))[0]])


def whole_tree(game: Game, rule: str, strategy: str, first: Code | None) -> FlatTree:
    start = position_after(game, (), strategy == "hard")
    if first is None:
        return _tree(game, rule, strategy, start)
    opening = game.codes.number(first)
    parts = (
        part for answer, part in start.parts(game.codes, opening).items() if answer != game.win
    )
    return joined(start, opening, [_tree(game, rule, strategy, part) for part in parts])


def _tree(game: Game, rule: str, strategy: str, secrets: Position) -> FlatTree:
    if len(secrets) == 1 or not core.available():
        return grow(game.codes, secrets, lambda left, _: choose(game, rule, left, strategy))
    with _LOCK:
        return _core(game, strategy).one_step(secrets, weights(rule, len(secrets)), whole=True)


@lru_cache(maxsize=256)
def _position(
    game: Game, rule: str, strategy: str, first: Code | None, rows: tuple[Row, ...]
) -> tuple[int, dict[str, Position]]:
    """The rule's question and its parts. Most games open alike, so these are kept."""
    if rows:
        parts = _position(game, rule, strategy, first, rows[:-1])[1]
        expect(rows[-1][1] in parts)
        secrets = parts[rows[-1][1]]
    else:
        secrets = position_after(game, (), strategy == "hard")
    if first and not rows:
        question = game.codes.number(first)
    else:
        question = choose(game, rule, secrets, strategy)
    return question, {} if game.rules.ending.is_over(len(secrets)) else secrets.parts(
        game.codes, question
    )


def play(
    rule: str, game: Game, rng: Random, first: Code | None = None, strategy: str = "any"
) -> Play:
    rows: tuple[Row, ...] = ()
    while True:
        number, parts = _position(game, rule, strategy, first, rows)
        question = game.codes.pegs[number]
        if not parts:
            return question
        rows += ((question, text_of((yield question))),)
