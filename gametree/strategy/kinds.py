"""Strategies as data."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from gametree.game.rules import Code
from gametree.strategy import convert, static
from gametree.strategy.node import Node
from gametree.strategy.replay import Playable

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Strategy(Playable):
    """A way to win `game` once the questions in `after` have been answered."""

    def to_networkx(self, depth: int | None = None) -> "networkx.DiGraph":
        """The strategy as a graph, cut after `depth` questions. Node 0 is the first question.

        Nodes have `question`, `secrets` (how many are left when it is asked), `can_win` and
        `depth`. Edges have `answer`. A memory-one map has one node for each question.
        """
        from gametree.strategy.graph import as_graph

        return as_graph(self, depth)

    def to_tree(self) -> "Tree":
        """The same play as a tree. Raises InputError if the strategy is not valid."""
        return Tree(self.game, convert.as_nodes(self), after=self.after)

    def to_memory_one(self) -> "MemoryOne":
        """The same play as a map. Raises InputError if it is not valid, or needs more memory."""
        return MemoryOne(self.game, *convert.as_rules(self), after=self.after)


@dataclass(frozen=True)
class Tree(Strategy):
    """A strategy that may use all answers so far."""

    kind: ClassVar[str] = "tree"
    root: Node

    def _first_node(self) -> Node:
        return self.root


@dataclass(frozen=True)
class MemoryOne(Strategy):
    """A first question, and rules (question, answer, next question)."""

    kind: ClassVar[str] = "memory-one"
    _is_map = True
    first: Code
    rules: tuple[tuple[Code, str, Code], ...] = field(repr=False)

    def _first_node(self) -> Node:
        return convert.linked(self.first, self.rules)


@dataclass(frozen=True)
class Static(Strategy):
    """Fixed questions, whose answers identify the secret. The winning question comes after them."""

    kind: ClassVar[str] = "static"
    questions: tuple[Code, ...]

    def _first_node(self) -> Node:
        return static.unfolded(self, self.questions)
