"""Strategies as networkx graphs."""

import networkx as nx

from gametree.game.errors import InputError
from gametree.game.rules import whole_number
from gametree.strategy.kinds import Strategy
from gametree.strategy.replay import Failure, Turn, replay


def turns_by_depth(strategy: Strategy) -> list[Turn]:
    """The turns of a valid strategy, level by level, and in the order of their answers."""
    try:
        turns = list(replay(strategy))
    except Failure as failure:
        raise InputError(f"the strategy is not valid: {failure}") from None
    following: dict[int, list[Turn]] = {}
    for turn in turns[1:]:
        following.setdefault(id(turn.before), []).append(turn)
    ordered = turns[:1]
    for turn in ordered:
        ordered += sorted(following.get(id(turn), ()), key=lambda turn: turn.answer)
    return ordered


def as_graph(strategy: Strategy, depth: int | None) -> nx.DiGraph:
    if depth is not None:
        whole_number(depth, "the depth", 1)
    game = strategy.game
    graph = nx.DiGraph(variant=game.variant, p=game.p, c=game.c, kind=strategy.kind)
    numbers: dict[int, int] = {}
    for turn in turns_by_depth(strategy):
        if depth is not None and turn.depth > depth:
            break
        node = numbers[id(turn)] = len(numbers)
        graph.add_node(
            node,
            question=turn.question,
            secrets=len(turn.secrets),
            can_win=turn.wins,
            depth=turn.depth,
        )
        if turn.before:
            graph.add_edge(numbers[id(turn.before)], node, answer=turn.answer)
    return graph
