"""Between trees and memory-one maps."""

from collections.abc import Callable

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.node import Node
from gametree.strategy.failure import Failure
from gametree.strategy.replay import Playable, Turn, valid_turns

MapRules = tuple[tuple[Code, str, Code], ...]


class Pairs:
    """A turn that follows each pair of question and answer, and two that follow one and differ."""

    def __init__(self) -> None:
        self.following: dict[Row, Turn] = {}
        self.clash: tuple[Turn, ...] = ()

    def add(self, turn: Turn) -> Turn:
        if turn.before and not turn.is_naming and not self.clash:
            first = self.following.setdefault((turn.before.question, turn.answer), turn)
            if first.question != turn.question:
                self.clash = first, turn
        return turn


def as_rules(strategy: Playable, watch: Callable[[], None] = lambda: None) -> tuple[Code, MapRules]:
    """The first question and the rules of a map."""
    game, turns = strategy.game, valid_turns(strategy, watch)
    pairs = Pairs()
    for turn in turns:
        pairs.add(turn)
    following, clash = pairs.following, pairs.clash
    if clash:
        play, text = game.notation.play_text, game.notation.text
        ways = (f"{play(turn.play())} leads to {text(turn.question)}" for turn in clash)
        raise InputError(f"the strategy is not memory-one: {', but '.join(ways)}")
    rules = tuple((*pair, following[pair].question) for pair in sorted(following))
    return turns[0].question, rules


def as_nodes(strategy: Playable) -> Node:
    turns = valid_turns(strategy)
    nodes = {id(turn): Node(turn.question) for turn in turns}
    for turn in turns[1:]:
        nodes[id(turn.before)].answers[turn.answer] = nodes[id(turn)]
    return nodes[id(turns[0])]


def linked(game: Game, first: Code, rules: MapRules) -> Node:
    """A map as one node for each question."""
    nodes = {first: Node(first)}
    for question, answer, following in rules:
        source, target = (nodes.setdefault(code, Node(code)) for code in (question, following))
        if (other := source.answers.setdefault(answer, target)) is not target:
            asked, one, two = map(game.notation.mention, (question, other.question, following))
            raise Failure(
                f"two different rules for the answer {answer} to {asked}: {one} and {two}"
            )
    return nodes[first]
