"""GraphML, with the attributes of Strategy.to_networkx and each question as text."""

import io

import networkx as nx

from gametree.game.rules import Game
from gametree.game.text import code_text


def write(game: Game, graph: nx.DiGraph) -> str:
    graph = graph.copy()
    for _, node in graph.nodes(data=True):
        node["question"] = code_text(game, node["question"])
    buffer = io.BytesIO()
    nx.write_graphml_xml(graph, buffer)
    return buffer.getvalue().decode()
