"""The nodes that every kind of strategy is played by."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from gametree.model.code import Code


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


def nodes_of(root: Node) -> Iterator[Node]:
    """Each node once, the root first."""
    pending, seen = [root], set()
    while pending:
        if id(node := pending.pop()) not in seen:
            seen.add(id(node))
            yield node
            pending += node.answers.values()
