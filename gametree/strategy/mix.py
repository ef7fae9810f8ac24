"""A codebreaker who draws a strategy by chance, and what that guarantees against any secret."""

import bisect
import itertools
import math
import operator
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random

from gametree.errors import InputError, counted
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.node import Node
from gametree.strategy.failure import Failure
from gametree.strategy.kinds import Tree
from gametree.strategy.replay import replay
from gametree.strategy.shuffle import Shuffle
from gametree.strategy.verify import Verdict, invalid, measure
from gametree.text.shown import Shown
from gametree.watching import watch

MOST_DIGITS = 4000
"""Of the least common denominator of a mix's chances."""


@dataclass(frozen=True)
class Mix(Shown):
    """Strategies, each with its chance. The one that is drawn is played after a random relabeling
    of the pegs and colors, as far as the game allows one."""

    game: Game
    strategies: tuple[tuple[Fraction, Tree], ...] = field(repr=False)
    _shuffle: Shuffle = field(default=Shuffle(), repr=False)

    def __post_init__(self) -> None:
        self.game.require_no_key("there are no mixes")

    @property
    def after(self) -> tuple[Row, ...]:
        """A mix is for the whole game."""
        return ()

    def draw(self, seed: int | None = None) -> Tree:
        """The strategy for one game, with its relabeling."""
        rng, game = Random(seed), self.game
        common = common_denominator(chance for chance, _ in self.strategies)
        sums = list(itertools.accumulate(int(chance * common) for chance, _ in self.strategies))
        tree = self.strategies[bisect.bisect(sums, rng.randrange(sums[-1]))][1]
        image = self._shuffle.draw(game, rng)
        top = Node(())
        # A relabeling may change how an answer is written, so each game is scored anew.
        for turn in replay(tree):
            if turn.wins:
                node, answer, secret = top, "", image(turn.question)
                for question in (image(asked) for asked, _ in turn.play()):
                    node = node.answers.setdefault(answer, Node(question))
                    answer = game.rules.score(question, secret)
                node.answers.setdefault(answer, Node(secret))
        return Tree(game, top.answers[""])

    def _shown(self) -> str:
        return f"a mix of {counted(len(self.strategies), 'strategy')} for {self.game}"


def common_denominator(chances: Iterable[Fraction]) -> int:
    common, too_large = 1, 10**MOST_DIGITS
    for chance in chances:
        if (common := math.lcm(common, chance.denominator)) >= too_large:
            raise InputError(
                f"the chances are too fine: their common denominator is limited to "
                f"{MOST_DIGITS:,} digits"
            )
    return common


def guarantee_of(chances: list[Fraction], totals: list[list[int]], sizes: list[int]) -> Fraction:
    """The highest mean of a class. Each strategy has a chance, and its `class_totals`."""
    common = common_denominator(chances)
    shares = [chance.numerator * (common // chance.denominator) for chance in chances]
    sums = (sum(map(operator.mul, shares, column)) for column in zip(*totals, strict=True))
    return max(map(Fraction, sums, sizes)) / common


def class_totals(tree: Tree, classes: list[list[Code]]) -> list[int]:
    """The questions that the secrets of each class take together. Raises Failure."""
    lengths = {turn.question: turn.asked for turn in replay(tree, watch) if turn.wins}
    return [sum(map(lengths.__getitem__, members)) for members in classes]


def verify_mix(mix: Mix) -> Verdict:
    mix.game.require_listable()
    try:
        chances = [chance for chance, _ in mix.strategies]
        if sum(chances) != 1 or min(chances) < 0:
            raise Failure("the chances must sum to 1, and none may be negative")
        if any(tree.game != mix.game or tree.after for _, tree in mix.strategies):
            raise Failure("a strategy is for another game or position")
        if not mix._shuffle.fits(mix.game):
            raise Failure("a relabeling does not keep the game")
        verdicts = [measure(tree) for _, tree in mix.strategies]
    except Failure as failure:
        return invalid("mix", failure)
    classes = mix._shuffle.classes(mix.game)
    totals = [class_totals(tree, classes) for _, tree in mix.strategies]
    return Verdict(
        valid=True,
        kind="mix",
        guarantee=guarantee_of(chances, totals, list(map(len, classes))),
        worst=max(verdict.worst or 0 for verdict in verdicts),
        consistent=all(verdict.consistent for verdict in verdicts),
        hard=None if verdicts[0].hard is None else all(verdict.hard for verdict in verdicts),
    )
