"""Graphviz's DOT. A question that can win is round, and one that cannot is square."""

import pydot

from gametree.strategy.picture import ROUND_FILL, SQUARE_FILL, Picture


def write(shown: Picture) -> str:
    graph = shown.graph
    picture = pydot.Dot("strategy", graph_type="digraph", rankdir="LR", nodesep=0.12, ranksep=0.4)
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
                label=_quoted(question, *([f"{node['secrets']} left"] * (node["secrets"] > 1))),
                shape=round_shape if node["can_win"] else square_shape,
                fillcolor=_quoted(ROUND_FILL if node["can_win"] else SQUARE_FILL),
            )
        )
    for source, target, answer in graph.edges(data="answer"):
        picture.add_edge(pydot.Edge(str(source), str(target), label=_quoted(answer)))
    return picture.to_string()


def _quoted(*lines: str, gap: str = "\\n") -> str:
    """A string that Graphviz shows as it is. It would read \\N and &amp; as escapes."""
    escaped = (
        line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") for line in lines
    )
    return '"' + gap.join(escaped) + '"'
