"""Playing breakers against secrets that they never see."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from random import Random
from typing import cast

from gametree.breakers import auto, one_step
from gametree.breakers.catalog import Breaker, breaker_from, keeping_to, require_fit
from gametree.breakers.protocol import random_code
from gametree.errors import InputError, brief
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.node import Node
from gametree.model.weights import EQUAL
from gametree.strategy.kinds import Tree
from gametree.strategy.verify import measure

MAX_TREE_CODES = 50_000


class Foul(Exception):
    """A breaker broke the rules."""


def rows_of(player: Breaker, game: Game, secret: Code) -> Iterator[Row]:
    """One game, up to the winning question, or until the breaker knows the secret."""
    try:
        question = next(player)
        while True:
            if fault := game.notation.fault(question):
                raise Foul(f"the question {brief(question)} is illegal: {fault}")
            answer = game.rules.score(question, secret)
            yield question, answer
            if answer == game.win:
                return
            question = player.send(answer)
    except (StopIteration, InputError) as end:
        if isinstance(end, StopIteration) and end.value == secret:
            return
        raise Foul(f"the breaker gave up on the secret {brief(secret)}") from None


@dataclass(frozen=True)
class Statistics:
    breaker: str
    game: Game
    histogram: dict[int, int]
    """How many games took each number of questions. With a `weight`, it has their weights."""
    games: int
    seconds: float
    slowest: float | None
    """The seconds of the slowest game, unless all were played at once."""
    exhaustive: bool
    first: Code | None
    strategy: str
    weight: int | None
    """For all secrets of a game with weights, their sum."""

    @property
    def total(self) -> int:
        return sum(length * count for length, count in self.histogram.items())

    @property
    def mean(self) -> float:
        return self.total / (self.weight or self.games)

    @property
    def standard_error(self) -> float | None:
        """Of the mean: 0 over all secrets, and unknown after one game."""
        if self.exhaustive or self.games < 2:
            return 0.0 if self.exhaustive else None
        squares = sum(count * (length - self.mean) ** 2 for length, count in self.histogram.items())
        return math.sqrt(squares / (self.games - 1) / self.games)


def simulate(
    name: str,
    game: Game,
    games: int | None,
    seed: int,
    played: Callable[[int], None] = lambda _: None,
    first: Code | None = None,
    strategy: str = "any",
) -> Statistics:
    """Plays so many random secrets, or with None all. Every breaker meets the same secrets."""
    require_fit(name, game, first, strategy)
    started = time.perf_counter()
    weights = game.weights if games is None else EQUAL  # Random secrets are drawn by them.

    def statistics(histogram: dict[int, int], slowest: float | None) -> Statistics:
        seconds, is_all = time.perf_counter() - started, games is None
        weight = weights.stated(sum(histogram.values()))
        count = game.size if games is None else games
        return Statistics(
            name, game, histogram, count, seconds, slowest, is_all, first, strategy, weight
        )

    if games is None and name in one_step.RULES:
        verdict = measure(tree_of(name, game, seed, strategy, first))
        played(game.size)
        return statistics(cast(dict[int, int], verdict.histogram), None)

    rng = Random(seed)
    matches: Iterable[tuple[Code, int]]
    if games is None:
        matches = ((secret, seed) for secret in game.codes.each_secret())
    else:
        matches = ((random_code(game, rng), rng.getrandbits(64)) for _ in range(games))
    lengths, slowest = Counter[int](), 0.0
    for secret, own_seed in matches:
        before = time.perf_counter()
        player = breaker_from(name, game, own_seed, first, strategy)
        length = sum(1 for _ in rows_of(player, game, secret))
        lengths[length] += weights[secret]
        slowest = max(slowest, time.perf_counter() - before)
        played(1 if games else game.rules.count([secret]))
    return statistics(dict(sorted(lengths.items())), slowest)


def tree_of(
    name: str, game: Game, seed: int, strategy: str = "any", first: Code | None = None
) -> Tree:
    """The strategy that a breaker plays with this seed. It keeps to the class if it can."""
    require_fit(name, game, first, strategy)
    keeper = keeping_to(name, game, strategy)
    name, strategy = (keeper, strategy) if keeper else (name, "any")
    if name == "auto" and auto.uses_entropy(game):
        name = "entropy"
    if name in one_step.RULES:
        tree = one_step.whole_tree(game.without_weights(), name, strategy, first)
        return Tree(game, tree.root(game.codes))
    if game.size > MAX_TREE_CODES:
        raise InputError(
            f"{game} is too large to export {name}: the limit is {MAX_TREE_CODES:,} codes"
        )
    top = Node(())
    for secret in game.codes.each_secret():
        node, last = top, ""
        for question, answer in rows_of(breaker_from(name, game, seed, first), game, secret):
            node, last = node.answers.setdefault(last, Node(question)), answer
    return Tree(game, top.answers[""])
