"""SVG: by Graphviz where it is installed, else with a plain layout of one row a leaf."""

import shutil
import subprocess
from html import escape

import networkx as nx

from gametree.formats import dot
from gametree.game.errors import InputError
from gametree.game.rules import Game
from gametree.game.text import code_text

# Graphviz takes minutes beyond this.
MOST_GRAPHVIZ_NODES = 2000
_ROW, _HALF_HEIGHT = 46, 19


def write(game: Game, graph: nx.DiGraph) -> str:
    program = shutil.which("dot")
    if program is None or len(graph) > MOST_GRAPHVIZ_NODES:
        return draw(game, graph)
    source = dot.write(game, graph).encode()
    done = subprocess.run([program, "-Tsvg"], input=source, capture_output=True, check=False)
    if done.returncode:
        raise InputError(f"Graphviz's dot failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout.decode()


def draw(game: Game, graph: nx.DiGraph) -> str:
    labels = {number: code_text(game, code) for number, code in graph.nodes(data="question")}
    half = 4 * max(7, *map(len, labels.values())) + 4
    spanning = nx.bfs_tree(graph, 0)
    x = {
        n: (2 * half + 110) * d + half + 8 for n, d in nx.shortest_path_length(spanning, 0).items()
    }
    y: dict[int, float] = {}
    leaves = 0
    for number in nx.dfs_postorder_nodes(spanning, 0):
        below = [y[child] for child in spanning[number]]
        y[number] = (min(below) + max(below)) / 2 if below else (leaves + 0.5) * _ROW
        leaves += not below

    width, height = max(x.values()) + half + 8, leaves * _ROW
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="Helvetica,sans-serif" font-size="12" text-anchor="middle">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for source, target, answer in graph.edges(data="answer"):
        start, end = x[source] + half, x[target] - half
        lines += [
            f'<path d="M{start} {y[source]}L{end - 50} {y[target]}h50m-6-3l6 3l-6 3" '
            'fill="none" stroke="#555"/>',
            f'<text x="{end - 27}" y="{y[target] - 5}" font-size="10">{escape(answer)}</text>',
        ]
    for number, node in graph.nodes(data=True):
        several = node["secrets"] > 1
        radius, fill = (half, dot.ROUND_FILL) if node["can_win"] else (0, dot.SQUARE_FILL)
        lines += [
            f'<g transform="translate({x[number]} {y[number]})">',
            f'<rect x="{-half}" y="{-_HALF_HEIGHT}" width="{2 * half}" height="{2 * _HALF_HEIGHT}" '
            f'rx="{radius}" fill="{fill}" stroke="black"/>',
            f'<text y="{-2 if several else 4}">{escape(labels[number])}</text>',
            f'<text y="11" font-size="10">{node["secrets"]} left</text></g>' if several else "</g>",
        ]
    return "\n".join([*lines, "</svg>\n"])
