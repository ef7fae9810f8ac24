"""Wordle strategies in the indented layout of Alex Selby's solver.

    salet BBBBB1 courd BBBBB2 nymph GGGGG3
                       BBBBY2 ...

A word is followed by its marks, with the number of the question. A line leaves out what it has in
common with the line above.
"""

import re

from gametree.errors import InputError, brief
from gametree.game.game import Game
from gametree.model.node import Node
from gametree.strategy.kinds import Tree

START = re.compile(r"(?m)^[ \t]*\S+ +[GYB]+1 +\S+ +[GYB]+2\b|\A\s*\S+ +G+1[ \t]*$")
_MARKS = re.compile("([GYB]+)([0-9]{1,3})")


def own_words(text: str) -> tuple[set[str], set[str]]:
    """The words that the strategy wins, and those that it asks."""
    asked, won = set(), set()
    for _, question, marks, _ in _steps(text):
        asked.add(question)
        if set(marks) == {"G"}:
            won.add(question)
    return won, asked


def read(text: str, game: Game) -> Tree:
    if not game.feedback.has_hints:
        raise InputError(
            f"the strategy has Wordle's marks, and {game} has none: add --variant wordle"
        )
    top = Node(())
    path: list[tuple[Node, str]] = [(top, "")]
    for number, question, marks, depth in _steps(text):
        above, answer = path[depth - 1]
        try:
            code = game.notation.code(question)
            if len(marks) != game.p or answer == game.win:
                raise InputError(f"{question} {marks} does not fit the game")
            node = above.answers.setdefault(answer, Node(code))
            if node.question != code:
                raise InputError(f"{answer} has already led to another word than {question}")
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
        path[depth:] = [(node, marks)]
    return Tree(game, top.answers[""])


def _steps(text: str) -> list[tuple[int, str, str, int]]:
    """The line, the word, its marks and its number, for each answer in the text."""
    start = START.search(text)
    skipped = text.count("\n", 0, start.start()) if start else 0
    steps, words = [], list[str]()
    for number, line in enumerate(text.split("\n")[skipped:], start=skipped + 1):
        word = None
        for token in line.split():
            match = _MARKS.fullmatch(token)
            depth = int(match[2]) if match else 0
            if not match and word is None:
                word = token
            elif match and 1 <= depth <= len(words) + (word is not None):
                words[depth - 1 :] = [word or words[depth - 1]]
                steps.append((number, words[-1], match[1], depth))
                word = None
            else:
                raise InputError(f"line {number}: {brief(token)} is out of place")
        if word is not None:
            raise InputError(f"line {number}: {brief(word)} has no marks")
    return steps
