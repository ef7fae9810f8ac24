"""Rules that judge a question by the sizes of its parts.

Ties go to a possible secret, then to the lowest code. Weights are whole numbers, so that a tie is a
tie on every machine.
"""

import math
import threading
from functools import lru_cache
from random import Random

from gametree.breakers.protocol import Play, expect, text_of
from gametree.game.codes import codes_of
from gametree.game.rules import Code, Game, Row
from gametree.native import core
from gametree.search.problem import Problem
from gametree.strategy.flat import FlatTree, grow, joined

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
def _core(game: Game, consistent: bool) -> core.Core:
    return core.Core(game, consistent, memory=1 << 27)


def choose(game: Game, rule: str, secrets: list[int], consistent: bool = False) -> int:
    """With `consistent`, the rule picks among the secrets."""
    if len(secrets) <= 2:
        return secrets[0]
    if not core.available():
        return choose_in_python(game, rule, secrets, consistent)
    with _LOCK:
        search = _core(game, consistent)
        return search.one_step(secrets, weights(rule, len(secrets)), whole=False).questions[0]


def choose_in_python(game: Game, rule: str, secrets: list[int], consistent: bool = False) -> int:
    """The definition of `choose`."""
    import numpy as np

    from gametree.search.minimax import Minimax

    problem = Problem(game, "consistent" if consistent else "any")
    questions, sizes = Minimax(problem, 0, lambda: None).ranked(np.array(secrets))
    costs = weights(rule, len(secrets))
    scores = np.array(costs)[sizes].sum(axis=1) if costs else sizes.max(axis=1)
    return int(questions[np.lexsort((questions, sizes[:, -1] == 0, scores))[0]])


def whole_tree(game: Game, rule: str, consistent: bool, first: Code | None) -> FlatTree:
    codes = codes_of(game)
    if first is None:
        return _tree(game, rule, consistent, codes.secrets)
    parts = (
        part for answer, part in codes.split(first, codes.secrets).items() if answer != game.win
    )
    return joined(
        codes.secrets, codes.number(first), [_tree(game, rule, consistent, p) for p in parts]
    )


def _tree(game: Game, rule: str, consistent: bool, secrets: list[int]) -> FlatTree:
    if len(secrets) == 1 or not core.available():
        return grow(codes_of(game), secrets, lambda left, _: choose(game, rule, left, consistent))
    with _LOCK:
        return _core(game, consistent).one_step(secrets, weights(rule, len(secrets)), whole=True)


@lru_cache(maxsize=256)
def _position(
    game: Game, rule: str, first: Code | None, rows: tuple[Row, ...]
) -> tuple[int, dict[str, list[int]]]:
    """The rule's question and its parts. Most games open alike, so these are kept."""
    codes = codes_of(game)
    secrets = (
        _position(game, rule, first, rows[:-1])[1].get(rows[-1][1], []) if rows else codes.secrets
    )
    expect(secrets)
    question = codes.number(first) if first and not rows else choose(game, rule, secrets)
    return question, codes.split(codes.pegs[question], secrets)


def play(rule: str, game: Game, rng: Random, first: Code | None = None) -> Play:
    rows: tuple[Row, ...] = ()
    while True:
        question = codes_of(game).pegs[_position(game, rule, first, rows)[0]]
        rows += ((question, text_of((yield question))),)
