"""Strategy files."""

import json
from collections.abc import Iterable
from functools import lru_cache, partial

from gametree.errors import InputError, brief
from gametree.files.documents import Document, code_document, code_field, header, read_header
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.model.node import Node
from gametree.reading.disk import MAX_BYTES
from gametree.strategy.kinds import MemoryOne, Static, Strategy, Tree
from gametree.strategy.replay import is_naming
from gametree.text.json_values import MAX_NESTING, field

FORMAT = "gametree-strategy"
MAX_DEPTH = MAX_NESTING // 2 - 10
_dumps = json.JSONEncoder(ensure_ascii=False).encode


def write(strategy: Strategy) -> str:
    """The file's text, with a line for each question."""
    head = header(FORMAT, strategy.game, strategy.after) | {"kind": strategy.kind}
    code = partial(code_document, strategy.game)
    if isinstance(strategy, MemoryOne):
        rules = ({"question": code(q), "answer": a, "next": code(n)} for q, a, n in strategy.rules)
        body = f'"first": {_dumps(code(strategy.first))}, "rules": {_list_text(rules)}'
    elif isinstance(strategy, Static):
        body = f'"questions": {_list_text(map(code, strategy.questions))}'
    else:
        assert isinstance(strategy, Tree)
        body = f'"root": {tree_text(strategy.game, strategy.root)}'
    text = f"{_dumps(head)[:-1]},\n{body}}}\n"
    if len(text) > MAX_BYTES:
        raise InputError(f"the file would be past the limit of {MAX_BYTES >> 20} MiB")
    return text


def _list_text(items: Iterable[object]) -> str:
    return "[" + ",".join(f"\n {_dumps(item)}" for item in items) + "]"


def tree_text(game: Game, root: Node) -> str:
    pieces = []
    pending: list[tuple[str, Node | None, int]] = [("", root, 1)]
    while pending:
        lead, node, depth = pending.pop()
        pieces.append(lead)
        if node is None:
            continue
        if depth > MAX_DEPTH:
            raise InputError(f"a tree in JSON is limited to {MAX_DEPTH} questions in a row")
        if is_naming(game, node):
            pieces.append(_dumps({_leaf_key(game): node.question}))
            continue
        pieces.append(f'{{"question": {_dumps(code_document(game, node.question))}, "answers": {{')
        pending.append(("}}", None, depth))
        for index, answer in reversed(list(enumerate(sorted(node.answers)))):
            lead = f"{',' * (index > 0)}\n{' ' * min(depth, 16)}{_dumps(answer)}: "
            pending.append((lead, node.answers[answer], depth + 1))
    return "".join(pieces)


def read(document: Document) -> Strategy:
    game, after = read_header(document, FORMAT)
    kind = field(document, "kind", str)
    if kind == Tree.kind:
        return Tree(game, read_tree(game, field(document, "root", dict)), after=after)
    if kind == MemoryOne.kind:
        rules = tuple(_read_rule(game, rule) for rule in field(document, "rules", list))
        return MemoryOne(game, code_field(game, document, "first"), rules, after=after)
    if kind == Static.kind:
        questions = (
            code_field(game, {"question": code}, "question")
            for code in field(document, "questions", list)
        )
        return Static(game, tuple(questions), after=after)
    raise InputError(f'"kind" must be tree, memory-one or static, not {brief(kind)}')


def _read_rule(game: Game, rule: Document) -> tuple[Code, str, Code]:
    answer = _open_answer(game, field(rule, "answer", str))
    return code_field(game, rule, "question"), answer, code_field(game, rule, "next")


@lru_cache(maxsize=1024)
def _open_answer(game: Game, text: str) -> str:
    answer = game.notation.answer(text)
    if answer == game.win:
        raise InputError(f"a question follows the winning answer {brief(text)}")
    return answer


def _leaf_key(game: Game) -> str:
    return "goals" if game.rules.is_key else "secret"


def _read_node(game: Game, document: object) -> Node:
    """Without guesses, a leaf names its secret, or the goals of a key."""
    if not isinstance(document, dict) or (key := _leaf_key(game)) not in document:
        return Node(code_field(game, document, "question"))
    if document.keys() & {"question", "answers"}:
        raise InputError(f"a question follows the {key} {brief(document[key])}")
    if key == "secret":
        return Node(game.notation.secret(field(document, key, str)))
    if set(map(type, goals := field(document, key, list))) != {str}:
        raise InputError(f'"goals" must be a list of texts, not {brief(goals)}')
    return Node(tuple(goals))


def read_tree(game: Game, document: Document) -> Node:
    root = _read_node(game, document)
    pending = [(root, document, 1)]
    while pending:
        node, document, depth = pending.pop()
        if depth > MAX_DEPTH:
            raise InputError(f"the tree is nested too deeply: the limit is {MAX_DEPTH} questions")
        answers = field(document, "answers", dict) if "answers" in document else {}
        for text, below in answers.items():
            answer = _open_answer(game, text)
            if answer in node.answers:
                raise InputError(
                    f"the answer {answer} to {game.notation.mention(node.question)} stands twice"
                )
            node.answers[answer] = _read_node(game, below)
            pending.append((node.answers[answer], below, depth + 1))
    return root
