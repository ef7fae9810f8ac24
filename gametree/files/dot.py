"""Graphviz's DOT. A question that can win is round, and one that cannot is square.

Beside what is drawn, it has the attributes of Strategy.to_networkx, with each question as text.
"""

import re
from collections.abc import Mapping
from typing import Any

import pydot

from gametree.strategy.picture import ROUND_FILL, SQUARE_FILL, Picture, label_lines

_BARE = re.compile("[0-9]+|[A-Za-z_][A-Za-z0-9_]*")
_KEYWORDS = ("node", "edge", "graph", "digraph", "subgraph", "strict")


def write(shown: Picture) -> str:
    graph = shown.graph
    layout = {"rankdir": "LR", "nodesep": "0.12", "ranksep": "0.4"}
    picture = pydot.Dot("strategy", graph_type="digraph", **layout, **_data(graph.graph))
    caption = _quoted(*shown.caption, "", gap="\\l")
    picture.set_graph_defaults(
        label=caption, labelloc="t", labeljust="l", fontname="Helvetica", fontsize=12
    )
    picture.set_node_defaults(fontname="Helvetica", fontsize=11, style="filled", margin=0.02)
    picture.set_edge_defaults(fontname="Helvetica", fontsize=10, arrowsize=0.6)
    for number, node in graph.nodes(data=True):
        question = node["question"]
        round_shape, square_shape = ("circle", "square") if len(question) <= 7 else ("oval", "box")
        picture.add_node(
            pydot.Node(
                str(number),
                label=_quoted(
                    *label_lines(question), *([f"{node['secrets']} left"] * (node["secrets"] > 1))
                ),
                shape=round_shape if node["can_win"] else square_shape,
                fillcolor=_quoted(ROUND_FILL if node["can_win"] else SQUARE_FILL),
                **_data(node),
            )
        )
    for source, target, edge in graph.edges(data=True):
        label = _quoted(edge["answer"])
        picture.add_edge(pydot.Edge(str(source), str(target), label=label, **_data(edge)))
    return picture.to_string()


def _data(attributes: Mapping[str, object]) -> dict[str, Any]:
    """With no quotes where DOT needs none, since `read_dot` leaves them on.

    Within quotes, DOT cannot say a backslash before a quote, so all are doubled.
    """
    data = {}
    for name, value in attributes.items():
        text = str(value)
        is_bare = _BARE.fullmatch(text) and text.lower() not in _KEYWORDS
        data[name] = text if is_bare else f'"{_escaped(text)}"'
    return data


def _escaped(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"')


def _quoted(*lines: str, gap: str = "\\n") -> str:
    """A string that Graphviz shows as it is. It would read \\N and &amp; as escapes."""
    escaped = (_escaped(line).replace("&", "&amp;") for line in lines)
    return '"' + gap.join(escaped) + '"'
