"""Between trees and memory-one maps."""

from collections.abc import Callable

from gametree.game.errors import InputError
from gametree.game.rules import Row
from gametree.game.text import code_text, play_text
from gametree.strategy.kinds import MemoryOne, Node, Strategy, Tree
from gametree.strategy.replay import Turn, valid_turns


class Pairs:
    """A turn that follows each pair of question and answer, and two that follow one and differ."""

    def __init__(self) -> None:
        self.following: dict[Row, Turn] = {}
        self.clash: tuple[Turn, ...] = ()

    def add(self, turn: Turn) -> Turn:
        if turn.before and not self.clash:
            first = self.following.setdefault((turn.before.question, turn.answer), turn)
            if first.question != turn.question:
                self.clash = first, turn
        return turn


def as_memory_one(strategy: Strategy, watch: Callable[[], None] = lambda: None) -> MemoryOne:
    game, turns = strategy.game, valid_turns(strategy, watch)
    pairs = Pairs()
    for turn in turns:
        pairs.add(turn)
    following, clash = pairs.following, pairs.clash
    if clash:
        ways = (
            f"{play_text(game, t.play())} leads to {code_text(game, t.question)}" for t in clash
        )
        raise InputError(f"the strategy is not memory-one: {', but '.join(ways)}")
    rules = tuple((*pair, following[pair].question) for pair in sorted(following))
    return MemoryOne(game, turns[0].question, rules, after=strategy.after)


def as_tree(strategy: Strategy) -> Tree:
    turns = valid_turns(strategy)
    nodes = {id(turn): Node(turn.question) for turn in turns}
    for turn in turns[1:]:
        nodes[id(turn.before)].answers[turn.answer] = nodes[id(turn)]
    return Tree(strategy.game, nodes[id(turns[0])], after=strategy.after)
