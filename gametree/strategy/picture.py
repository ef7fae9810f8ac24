"""A strategy as a picture with a caption, and a plain layout of it in SVG: one row a leaf."""

from collections import Counter
from dataclasses import dataclass
from html import escape

import networkx as nx

from gametree.strategy.caption import caption_of
from gametree.strategy.graph import as_graph
from gametree.strategy.replay import Playable, valid_turns
from gametree.text.letters import columns

ROUND_FILL, SQUARE_FILL = "#dcefdc", "#fde9c9"
MOST_READABLE_ROWS = 100
_MOST_ROWS_AT_A_GLANCE = 16
_ROW, _LINE, _LABEL_LINE, _GAP = 46, 18, 14, 8
_LABEL_WIDTH = 28


@dataclass(frozen=True)
class Picture:
    graph: nx.DiGraph
    """With its questions as text."""
    caption: list[str]

    @property
    def rows(self) -> int:
        return sum(not degree for _, degree in nx.bfs_tree(self.graph, 0).out_degree)


def picture_of(strategy: Playable, depth: int | None, title: str | None = None) -> Picture:
    game = strategy.game
    legend = f"{game.notation.aim.shapes.format(question=game.terms.question)} Arrows are answers."
    graph = as_graph(strategy, depth, text=True)
    graph.graph |= {"title": title} if title else {}
    return Picture(graph, [*caption_of(strategy, depth, title), legend])


def commonest(picture: Picture, most: int) -> Picture:
    """With no more than so many answers to each question: those that leave the most secrets."""
    graph = picture.graph.copy()
    for node, followers in picture.graph.adjacency():
        by_size = sorted(followers, key=lambda follower: -graph.nodes[follower]["secrets"])
        graph.remove_edges_from((node, follower) for follower in by_size[most:])
    graph.remove_nodes_from(set(graph) - nx.descendants(graph, 0) - {0})
    hidden = sum(picture.graph.out_degree(node) - degree for node, degree in graph.out_degree)
    if not hidden:
        return picture
    left_out = f"{hidden:,} rarest answers are" if hidden > 1 else "rarest answer is"
    return Picture(graph, [*picture.caption, f"The {left_out} left out."])


def fitting_answers(picture: Picture) -> int:
    """How many answers to each question a picture has room for."""
    counts = range(_MOST_ROWS_AT_A_GLANCE, 1, -1)
    return next((n for n in counts if commonest(picture, n).rows <= MOST_READABLE_ROWS // 2), 1)


def top_of(strategy: Playable) -> str:
    """As many questions as can be taken in at a glance, and at least the first answers."""
    turns = valid_turns(strategy)
    inner = {id(turn.before) for turn in turns}
    level, ended = (
        Counter(t.depth for t in turns),
        Counter(t.depth for t in turns if id(t) not in inner),
    )
    depth, leaves = 2, ended[1] + ended[2]
    while depth < 5 and leaves + level[depth + 1] <= _MOST_ROWS_AT_A_GLANCE:
        depth, leaves = depth + 1, leaves + ended[depth + 1]
    return draw(commonest(picture_of(strategy, depth), _MOST_ROWS_AT_A_GLANCE))


def label_lines(question: str) -> list[str]:
    """The names of several secrets may take several lines."""
    first, *others = question.split(" or ")
    lines = [first]
    for name in others:
        if len(lines[-1]) + len(name) < _LABEL_WIDTH:
            lines[-1] += f" or {name}"
        else:
            lines.append(f"or {name}")
    return lines


def draw(picture: Picture) -> str:
    """In a tall picture, a question stands beside its first answer, so that the root is in view."""
    graph, rows = picture.graph, picture.rows
    texts = {number: label_lines(text) for number, text in graph.nodes(data="question")}
    heights = {number: _ROW + _LABEL_LINE * (len(text) - 1) for number, text in texts.items()}
    label = 3 * max(12, *(columns(text) for *_, text in graph.edges(data="answer")), 0) + 4
    spanning, top = nx.bfs_tree(graph, 0), _LINE * (len(picture.caption) + 1)
    x: dict[int, int] = {}
    halves: dict[int, int] = {}
    left = 8
    for level in nx.bfs_layers(spanning, 0):
        half = 4 * max(7, *(columns(line) for number in level for line in texts[number])) + 4
        x |= dict.fromkeys(level, left + half)
        halves |= dict.fromkeys(level, half)
        left += 2 * half + 2 * label + 30
    y: dict[int, float] = {}
    height = top
    rooms = {0: heights[0]}  # A leaf's row has room for each question on the way to it.
    for above, number in nx.dfs_edges(spanning, 0):
        rooms[number] = max(rooms[above], heights[number])
    for number in nx.dfs_postorder_nodes(spanning, 0):
        below = [y[child] for child in spanning[number]] or [height + rooms[number] / 2]
        y[number] = min(below) if rows > _MOST_ROWS_AT_A_GLANCE else (min(below) + max(below)) / 2
        height += 0 if spanning[number] else rooms[number]

    width = max(max(x[n] + halves[n] for n in x) + 8, 7 * max(map(len, picture.caption)) + 16)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        'font-family="Helvetica,sans-serif" font-size="12" text-anchor="middle">',
        f"<title>{escape(picture.caption[0])}</title>",
        f'<rect width="{width}" height="{height}" fill="white"/>',
    ]
    for place, line in enumerate(picture.caption, start=1):
        bold = ' font-weight="bold"' * (place == 1)
        lines.append(
            f'<text x="8" y="{place * _LINE}" text-anchor="start"{bold}>{escape(line)}</text>'
        )
    for source, target, answer in graph.edges(data="answer"):
        start, end = x[source] + halves[source], x[target] - halves[target]
        # A map may lead to a question a second time, and that arrow leaves the trunk.
        way = (
            f"h20V{y[target]}H"
            if spanning.has_edge(source, target)
            else f"L{end - label - 10} {y[target]}H"
        )
        lines += [
            f'<path d="M{start} {y[source]}{way}{end}m-6-3l6 3l-6 3" fill="none" stroke="#555"/>',
            f'<text x="{end - label}" y="{y[target] - 5}" font-size="10">{escape(answer)}</text>',
        ]
    for number, node in graph.nodes(data=True):
        several, half, tall = node["secrets"] > 1, halves[number], heights[number] - _GAP
        radius, fill = ((_ROW - _GAP) // 2, ROUND_FILL) if node["can_win"] else (0, SQUARE_FILL)
        lines += [
            f'<g transform="translate({x[number]} {y[number]})">',
            f'<rect x="{-half}" y="{-tall // 2}" width="{2 * half}" height="{tall}" '
            f'rx="{radius}" fill="{fill}" stroke="black"/>',
        ]
        down = (-2 if several else 4) - _LABEL_LINE * (len(texts[number]) + 1) // 2
        for line in texts[number]:
            down += _LABEL_LINE
            lines.append(f'<text y="{down}">{escape(line)}</text>')
        count = f'<text y="{down + 13}" font-size="10">{node["secrets"]} left</text>'
        lines.append(f"{count * several}</g>")
    return "\n".join([*lines, "</svg>\n"])
