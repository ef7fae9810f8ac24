"""Strategies as data."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from gametree.game.rules import Code, Game, Row

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Strategy:
    """A way to win `game` once the questions in `after` have been answered."""

    kind: ClassVar[str]
    game: Game
    after: tuple[Row, ...] = field(default=(), kw_only=True)

    def to_networkx(self, depth: int | None = None) -> "networkx.DiGraph":
        """The strategy as a graph, cut after `depth` questions. Node 0 is the first question.

        Nodes have `question`, `secrets` (how many are left when it is asked), `can_win` and
        `depth`. Edges have `answer`. A memory-one map has one node for each question.
        """
        from gametree.strategy.graph import as_graph

        return as_graph(self, depth)

    def to_tree(self) -> "Tree":
        """The same play as a tree. Raises InputError if the strategy is not valid."""
        from gametree.strategy.convert import as_tree

        return as_tree(self)

    def to_memory_one(self) -> "MemoryOne":
        """The same play as a map. Raises InputError if it is not valid, or needs more memory."""
        from gametree.strategy.convert import as_memory_one

        return as_memory_one(self)


@dataclass(slots=True)
class Node:
    """A question, and the node that follows each answer but the winning one."""

    question: Code
    answers: dict[str, "Node"] = field(default_factory=dict, repr=False)

    # What Python would do for these recurses, and a strategy can be hundreds of questions deep.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Node):
            return NotImplemented
        pending, seen = [(self, other)], set()
        while pending:
            one, two = pending.pop()
            if one.question != two.question or one.answers.keys() != two.answers.keys():
                return False
            if (id(one), id(two)) not in seen:
                seen.add((id(one), id(two)))
                pending += [(node, two.answers[answer]) for answer, node in one.answers.items()]
        return True

    def __copy__(self) -> "Node":
        return Node(self.question, self.answers)

    def __reduce__(self) -> tuple[object, ...]:
        nodes = list(nodes_of(self))
        places = {id(node): place for place, node in enumerate(nodes)}
        links = [{a: places[id(below)] for a, below in node.answers.items()} for node in nodes]
        return _linked, ([node.question for node in nodes], links)


def _linked(questions: list[Code], links: list[dict[str, int]]) -> Node:
    nodes = [Node(question) for question in questions]
    for node, places in zip(nodes, links, strict=True):
        node.answers = {answer: nodes[place] for answer, place in places.items()}
    return nodes[0]


@dataclass(frozen=True)
class Tree(Strategy):
    """A strategy that may use all answers so far."""

    kind: ClassVar[str] = "tree"
    root: Node


@dataclass(frozen=True)
class MemoryOne(Strategy):
    """A first question, and rules (question, answer, next question)."""

    kind: ClassVar[str] = "memory-one"
    first: Code
    rules: tuple[tuple[Code, str, Code], ...] = field(repr=False)


@dataclass(frozen=True)
class Static(Strategy):
    """Fixed questions, whose answers identify the secret. The winning question comes after them."""

    kind: ClassVar[str] = "static"
    questions: tuple[Code, ...]


def nodes_of(root: Node) -> Iterator[Node]:
    """Each node once, the root first."""
    pending, seen = [root], set()
    while pending:
        if id(node := pending.pop()) not in seen:
            seen.add(id(node))
            yield node
            pending += node.answers.values()
