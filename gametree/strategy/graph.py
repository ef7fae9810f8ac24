"""Strategies as networkx graphs."""

from functools import cache

import networkx as nx

from gametree.errors import whole_number
from gametree.strategy.replay import Playable, Turn, valid_turns
from gametree.text.naming import in_reading_order


def turns_by_depth(strategy: Playable) -> list[Turn]:
    """The turns of a valid strategy, level by level, and in the order of their answers."""
    turns = valid_turns(strategy)
    following: dict[int, list[Turn]] = {}
    for turn in turns[1:]:
        following.setdefault(id(turn.before), []).append(turn)
    ordered, order = turns[:1], cache(in_reading_order)
    for turn in ordered:
        ordered += sorted(following.get(id(turn), ()), key=lambda turn: order(turn.answer))
    return ordered


def as_graph(strategy: Playable, depth: int | None, text: bool = False) -> nx.DiGraph:
    if depth is not None:
        whole_number(depth, "the depth", 1)
    game = strategy.game
    graph = nx.DiGraph(**game.rules.outline, kind=strategy.kind)
    numbers: dict[object, int] = {}
    answers: dict[tuple[int, int], set[str]] = {}

    def node_of(turn: Turn) -> int:
        name = (turn.question, turn.is_naming) if strategy._is_map else id(turn)
        return numbers.setdefault(name, len(numbers))

    for turn in turns_by_depth(strategy):
        if depth is not None and turn.asked > depth:
            continue
        if (node := node_of(turn)) not in graph:
            question = game.notation.text(turn.question) if text else turn.question
            graph.add_node(node, question=question, secrets=0, can_win=False, depth=turn.depth)
            if turn.is_naming and text:
                graph.nodes[node]["question"] = game.notation.secret_text(turn.question)
            elif turn.is_naming:
                graph.nodes[node]["names"] = tuple(game.rules.names(turn.question))
        graph.nodes[node]["secrets"] += game.codes.count(turn.secrets)
        graph.nodes[node]["can_win"] |= turn.wins
        if turn.before:
            answers.setdefault((node_of(turn.before), node), set()).add(turn.answer)
    for edge, alike in answers.items():
        graph.add_edge(*edge, answer=", ".join(sorted(alike, key=in_reading_order)))
    return graph
