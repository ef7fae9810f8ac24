"""A tree as three lists of numbers: how searches hand it over and the cache keeps it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from gametree.model.codes import Codes
from gametree.model.node import Node
from gametree.model.position import Position


class FlatTree(NamedTuple):
    """Each node comes after its parent; the root is first, with parent -1.

    A node's witness is a secret that reaches it, and so tells the answer that leads there. It is
    the node's own question exactly if that can win. Without guesses, a leaf names its secret,
    and `depth` and `total` count that as a question.
    """

    questions: list[int]
    witnesses: list[int]
    parents: list[int]

    def _depths(self) -> list[int]:
        depths = [1]
        for parent in self.parents[1:]:
            depths.append(depths[parent] + 1)
        return depths

    def depth(self) -> int:
        return max(self._depths())

    def total(self, weights: Sequence[int] | None = None) -> int:
        """The questions for all secrets together, each times its weight."""
        nodes = zip(self._depths(), self.questions, self.witnesses, strict=True)
        wins = ((depth, question) for depth, question, witness in nodes if question == witness)
        return sum(depth * (weights[secret] if weights else 1) for depth, secret in wins)

    def branches(self) -> "list[FlatTree]":
        """The trees that follow the first question."""
        trees: list[FlatTree] = []
        homes: dict[int, tuple[FlatTree, int]] = {}
        for node, parent in enumerate(self.parents[1:], start=1):
            if not parent:
                trees.append(FlatTree([], [], []))
            tree, above = homes[parent] if parent else (trees[-1], -1)
            homes[node] = tree, len(tree.parents)
            tree.questions.append(self.questions[node])
            tree.witnesses.append(self.witnesses[node])
            tree.parents.append(above)
        return trees

    def root(self, codes: Codes, watch: Callable[[], None] = lambda: None) -> Node:
        questions, pegs = self.questions, codes.pegs
        nodes = [Node(pegs[questions[0]], {})]
        for index in range(1, len(questions)):
            parent, node = self.parents[index], Node(pegs[questions[index]], {})
            nodes[parent].answers[codes.answer(questions[parent], self.witnesses[index])] = node
            nodes.append(node)
            if not index % 4096:
                watch()
        return nodes[0]


def grow(
    codes: Codes,
    secrets: Position,
    choose: Callable[[Position, int], int],
    first: int | None = None,
) -> FlatTree:
    """The tree that asks choose(position, questions asked) in each position."""
    tree = FlatTree([], [], [])
    pending = [(secrets, -1, 0)]
    while pending:
        left, parent, asked = pending.pop()
        if first is not None and not asked:
            question = first
        else:
            question = choose(left, asked) if len(left) > 1 else left[0]
        parts = {} if left == [question] else left.parts(codes, question)
        witness = parts.pop(codes.feedback.win, left)[0]
        pending += [(part, len(tree.questions), asked + 1) for part in parts.values()]
        for column, value in zip(tree, (question, witness, parent), strict=True):
            column.append(value)
    return tree


def in_turn(codes: Codes, secrets: Position, questions: list[int]) -> FlatTree:
    """The tree that asks a complete list, whatever the answers, until one secret is left."""
    return grow(codes, secrets, lambda _, asked: questions[asked])


def joined(secrets: list[int], question: int, below: list[FlatTree]) -> FlatTree:
    """The tree that asks the question, and then follows the tree for its answer."""
    tree = FlatTree([question], [question if question in secrets else secrets[0]], [-1])
    for branch in below:
        offset = len(tree.questions)
        tree.parents.extend([0, *(offset + parent for parent in branch.parents[1:])])
        tree.questions.extend(branch.questions)
        tree.witnesses.extend(branch.witnesses)
    return tree


def unfolded(
    codes: Codes, secrets: Position, questions: Sequence[int], watch: Callable[[], None]
) -> Node:
    """The tree of a key, which is kept as one list: its first question, and then the list for each
    answer that does not end the game. Raises IndexError if that is no such list."""
    root, taken = Node(()), 0
    pending = [(root, secrets)]
    while pending:
        node, left = pending.pop()
        if end := codes.end(left):
            node.question = end
            continue
        question, taken = codes.questions[questions[taken]], taken + 1
        parts = left.parts(codes, question)
        node.question, node.answers = codes.pegs[question], {answer: Node(()) for answer in parts}
        pending += reversed([(node.answers[answer], part) for answer, part in parts.items()])
        if not taken % 256:
            watch()
    return root
