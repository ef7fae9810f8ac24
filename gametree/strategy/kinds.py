"""Strategies as data."""

import copy
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar

from gametree.errors import InputError, flag
from gametree.game.game import Game, require_game
from gametree.model.code import Code
from gametree.model.node import Node, nodes_of
from gametree.notation.rows import AnyRows, legal_rows
from gametree.strategy import convert, static
from gametree.strategy.function import Ask, played_out
from gametree.strategy.replay import Playable

if TYPE_CHECKING:
    import networkx


@dataclass(frozen=True)
class Strategy(Playable):
    """A way to win `game` once the questions in `after` have been answered."""

    def __post_init__(self) -> None:
        has_text = any(isinstance(row, str) or isinstance(row[0], str) for row in self.after)
        if has_text or not isinstance(self.after, tuple):
            object.__setattr__(self, "after", legal_rows(self.game.notation, self.after))

    def _code(self, code: Code | str) -> Code:
        """Codes may be given as text. Whether they are legal is for `verify` to say."""
        return self.game.notation.code(code) if isinstance(code, str) else code

    def _repr_svg_(self) -> str | None:
        """Jupyter shows the top of a valid strategy."""
        from gametree.strategy.picture import top_of

        try:
            return top_of(self)
        except InputError:
            return None

    def to_networkx(self, depth: int | None = None, *, text: bool = False) -> "networkx.DiGraph":
        """The strategy as a graph, cut after `depth` questions. Node 0 is the first question.

        Nodes have `question`, `secrets` (how many are left when it is asked), `can_win` and
        `depth`. Edges have `answer`. A memory-one map has one node for each question. With
        `text`, questions are text and not tuples, so that networkx's writers take the graph.
        A leaf that identifies a secret has all that are like it as `names`, or in its text.
        """
        from gametree.strategy.graph import as_graph

        return as_graph(self, depth, flag(text, "text"))

    def to_tree(self) -> "Tree":
        """The same play as a tree. Raises InputError if the strategy is not valid."""
        return Tree(self.game, convert.as_nodes(self), after=self.after)

    def to_memory_one(self) -> "MemoryOne":
        """The same play as a map. Raises InputError if it is not valid, or needs more memory."""
        self.game.require_no_key("there are only trees, and no maps,")
        return MemoryOne(self.game, *convert.as_rules(self), after=self.after)


@dataclass(frozen=True)
class Tree(Strategy):
    """A strategy that may use all answers so far."""

    kind: ClassVar[str] = "tree"
    root: Node

    def __post_init__(self) -> None:
        super().__post_init__()
        if any(isinstance(node.question, str) for node in nodes_of(self.root)):
            object.__setattr__(self, "root", root := copy.deepcopy(self.root))
            for node in list(nodes_of(root)):
                node.question = self._code(node.question)
                node.answers = {self.game.notation.answer(a): n for a, n in node.answers.items()}

    @staticmethod
    def from_function(game: Game, ask: Ask, *, after: AnyRows = ()) -> "Tree":
        """Plays out a strategy of your own: `ask` gets the list of secrets that are left, and
        returns a question. It is not called where only one is left.

        >>> from gametree import Game, verify
        >>> verify(Tree.from_function(Game("classic", 4, 6), lambda left: left[0])).total
        7471
        """
        rows = legal_rows(require_game(game).notation, after)
        return Tree(game, played_out(game, ask, rows), after=rows)

    def _first_node(self) -> Node:
        return self.root


@dataclass(frozen=True)
class MemoryOne(Strategy):
    """A first question, and rules (question, answer, next question)."""

    kind: ClassVar[str] = "memory-one"
    _is_map = True
    first: Code
    rules: tuple[tuple[Code, str, Code], ...] = field(repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.game.require_no_key("there are only trees, and no maps,")
        object.__setattr__(self, "first", self._code(self.first))
        if any(isinstance(code, str) for rule in self.rules for code in rule[::2]):
            rules = [
                (self._code(q), self.game.notation.answer(a), self._code(n))
                for q, a, n in self.rules
            ]
            object.__setattr__(self, "rules", tuple(rules))

    def _first_node(self) -> Node:
        return convert.linked(self.game, self.first, self.rules)


@dataclass(frozen=True)
class Static(Strategy):
    """Fixed questions, whose answers identify the secret. The winning question comes after them."""

    kind: ClassVar[str] = "static"
    questions: tuple[Code, ...]

    def __post_init__(self) -> None:
        super().__post_init__()
        self.game.require_no_key("there are only trees, and no fixed lists,")
        object.__setattr__(self, "questions", tuple(map(self._code, self.questions)))

    def _first_node(self) -> Node:
        return static.unfolded(self, self.questions)
