"""GraphML, with the attributes of Strategy.to_networkx and each question as text."""

import io

import networkx as nx

from gametree.strategy.picture import Picture


def write(picture: Picture) -> str:
    buffer = io.BytesIO()
    nx.write_graphml_xml(picture.graph, buffer)
    return buffer.getvalue().decode()
