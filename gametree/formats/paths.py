"""One game a line: the questions asked for one secret, with commas between, and the secret last.

A file with one question on each line, or all on one, is a static strategy.
"""

import csv
import io
import re

from gametree.formats.columns import cells_of, delimiter_of
from gametree.game.errors import InputError, brief, warn
from gametree.game.rows import is_code, typed_row
from gametree.game.rules import Code, Game, Row, parse_code, score
from gametree.game.text import code_text, play_text
from gametree.strategy.kinds import Static, Strategy, Tree
from gametree.strategy.node import Node
from gametree.strategy.replay import valid_turns


def write(strategy: Strategy) -> str:
    game, buffer = strategy.game, io.StringIO()
    if strategy.after:
        warn("paths hold only the further questions, so verify needs the same --after")
    games = (
        [*(question for question, _ in turn.play()), turn.question]
        for turn in valid_turns(strategy)
        if turn.wins
    )
    lines = (
        [code_text(game, code) for code in path] for path in sorted(games, key=lambda g: g[-1])
    )
    csv.writer(buffer, lineterminator="\n").writerows(lines)
    return buffer.getvalue()


def read(text: str, game: Game) -> Strategy:
    paths: dict[int, list[Code]] = {}
    skipped = []
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip('",;\t ') or re.fullmatch(r"sep=.|```\w*", line.strip()):
            continue
        try:
            paths[number] = _codes(game, line)
        except InputError as error:
            is_comment = line.lstrip().startswith("# ")
            if not is_comment and (paths or _meant_as_codes(game, line)):
                raise InputError(f"line {number}: {_explained(game, line, error)}") from None
            skipped.append(f"skipped line {number}, which has no question: {brief(line.strip())}")
    if not paths:
        raise InputError(f"its layout is not known, and no line holds questions of {game}")
    for notice in skipped:
        warn(notice)
    if all(len(path) == 1 for path in paths.values()) or len(paths) == 1:
        return Static(game, tuple(code for path in paths.values() for code in path))
    return Tree(game, _root(game, paths))


def _codes(game: Game, line: str) -> list[Code]:
    if is_code(game, whole := line.strip().strip(",;")):
        return [parse_code(game, whole)]
    return [parse_code(game, cell) for cell in cells_of(line, delimiter_of(line))]


def _meant_as_codes(game: Game, line: str) -> bool:
    """Tells a mistyped first line from a title or a header."""
    cells = cells_of(line, delimiter_of(line))
    return any(is_code(game, cell) for cell in cells) or all(
        re.fullmatch(r"[0-9 ]+\w?", c) for c in cells
    )


def _explained(game: Game, line: str, error: InputError) -> str:
    try:
        typed_row(game, line)
    except InputError:
        return str(error)
    return f"{error}. If these are questions with their answers, give the file as --history"


def _root(game: Game, paths: dict[int, list[Code]]) -> Node:
    top = Node(())
    lines: dict[int, int] = {}
    for number, path in paths.items():
        secret, node, answer = path[-1], top, ""
        play: list[Row] = []
        if secret in path[:-1]:
            raise InputError(
                f"line {number}: it goes on after its secret, {code_text(game, secret)}"
            )
        for question in path:
            node = node.answers.setdefault(answer, Node(question))
            other = lines.setdefault(id(node), number)
            if node.question != question:
                when = f"after {play_text(game, play)}" if play else "first"
                asked = " and the other ".join(
                    code_text(game, q) for q in (node.question, question)
                )
                raise InputError(f"lines {other} and {number} disagree: {when}, one asks {asked}")
            play.append((question, answer := score(game, question, secret)))
    return top.answers[""]
