"""One game a line: the questions asked for one secret, with commas between, and the secret last.

In a game with marks, each question may be followed by its marks. A file with one question on each
line, or all on one, is a static strategy.
"""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from gametree.errors import InputError, brief, note, some, warn
from gametree.files.spreadsheet import csv_text, from_cell
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.node import Node
from gametree.model.variants import TABLE
from gametree.notation.base import takes
from gametree.notation.cutter import LABEL, SQUARES
from gametree.strategy.kinds import Static, Strategy, Tree
from gametree.strategy.replay import valid_turns
from gametree.text.cells import cells_of, filled, is_filler
from gametree.text.letters import folded, letters, plain

MAX_LINE = 1_000_000
_MARKS = re.compile(f"[-._gybxGYBX{SQUARES}]{{2,}}|[012]{{2,}}")


def write(strategy: Strategy) -> str:
    game, pegs = strategy.game, strategy.game.codes.pegs
    _require_one_path_each(game)
    if strategy.after:
        warn("paths hold only the further questions, so verify needs the same --after")
    games = {
        name: [*(question for question, _ in turn.play()), name]
        for turn in valid_turns(strategy)
        if turn.wins
        for secret in ([pegs[n] for n in turn.secrets] if turn.is_naming else [turn.question])
        for name in game.rules.names(secret)
    }
    return csv_text(
        [[game.notation.text(c) for c in games[name]] for name in game.notation.in_order(games)]
    )


def _require_one_path_each(game: Game) -> None:
    if game.rules.has_several:
        raise InputError(
            "where a cell has several answers, a secret has several games, so one game a line "
            "cannot hold a strategy: use json"
        )


def is_as_written(text: str) -> bool:
    """Whether it is plain CSV in which all games open alike, whatever signs their words have."""
    rows = (_plain_cells(line) for line in text.split("\n") if line)
    first = next(rows, [])
    widths = [len(first)]
    for cells in rows:
        if cells[:1] != first[:1]:
            return False
        widths.append(len(cells))
    return len(widths) > 1 and max(widths) > 1


def _plain_cells(line: str) -> list[str]:
    try:
        return filled(cells_of(line, ",")) if len(line) <= MAX_LINE else []
    except InputError:
        return []


def own_words(text: str) -> tuple[set[str], set[str]]:
    """The last word of each line, and all words. Lines with words of another length are titles."""
    step = 2 if shows_marks(text) else 1
    paths = [cells[::step] for cells in _cells_of_lines(text) if cells]
    if not any(len(path) > 1 for path in paths):
        return set(), set()
    ((p, _),) = Counter(len(letters(word)) for path in paths for word in path).most_common(1)
    paths = [path for path in paths if all(len(letters(word)) == p for word in path)]
    # All games open alike, and a header does not.
    opening = Counter(folded(path[0]) for path in paths).most_common(1)
    if opening and folded(paths[0][0]) != opening[0][0]:
        del paths[0]
    return {path[-1] for path in paths}, {word for path in paths for word in path}


def shows_marks(text: str) -> bool:
    """Without a game: whether the second cell of most lines looks like marks."""
    seconds = _second_cells(text)
    return 2 * sum(bool(_MARKS.fullmatch(cell)) for cell in seconds) >= len(seconds) > 0


def read(text: str, game: Game) -> Strategy:
    if game.variant == TABLE:
        return _read_names(text, game)
    paths: dict[int, list[Code]] = {}
    skipped = []
    as_written = {number: _codes_as_written(game, line) for number, line in _lines(text)}
    marked = game.feedback.has_hints and not all(as_written.values()) and _is_marked(text, game)
    for number, line in _lines(text):
        if not marked and (codes := as_written[number]):
            paths[number] = codes
            continue
        if is_filler(line):
            continue
        try:
            paths[number] = _marked_codes(game, line) if marked else _codes(game, line)
        except InputError as error:
            if not _is_comment(line) and (paths or _meant_as_codes(game, line)):
                raise InputError(f"line {number}: {_explained(game, line, error)}") from None
            skipped.append(f"line {number}, which has no question: {brief(line.strip())}")
    if not paths:
        raise InputError(f"its layout is not known, and no line holds questions of {game}")
    if skipped:
        note(f"passed over {some(skipped, 3)}")
    if not marked and (all(len(path) == 1 for path in paths.values()) or len(paths) == 1):
        return Static(game, tuple(code for path in paths.values() for code in path))
    return Tree(game, _root(game, paths))


def _read_names(text: str, game: Game) -> Strategy:
    """For a table. Without guesses, each line ends with a secret that is not asked."""
    _require_one_path_each(game)
    notation, paths = game.notation, {}
    lines = {n: _names_in(game, line) for n, line in _lines(text) if not is_filler(line)}
    is_list = len(lines) == 1 or all(len(names) == 1 for names in lines.values())
    for number, (*asked, last) in lines.items():
        try:
            read_last = notation.question if is_list else notation.secret
            paths[number] = [*map(notation.question, asked), read_last(last)]
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None
    if is_list:
        return Static(game, tuple(code for path in paths.values() for code in path))
    return Tree(game, _root(game, paths))


def _names_in(game: Game, line: str) -> list[str]:
    """By the first delimiter that cuts the line into names. It may also be one name."""
    ways = (filled(cells_of(line, delimiter)) for delimiter in ",\t;\x1f")
    readings = [list(map(from_cell, cells)) for cells in ways]
    is_name = partial(takes, game.notation.code)
    known = (names for names in readings if all(map(is_name, names)))
    return next(known, max(readings, key=len))


def _lines(text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(text.split("\n"), start=1):
        if len(line) > MAX_LINE:
            raise InputError(f"line {number}: it is too long: the limit is {MAX_LINE:,} characters")
        if line:
            yield number, line


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("# ")


def _codes_as_written(game: Game, line: str) -> list[Code] | None:
    """If the line is spelled as by `write`. Signs within its words then mean nothing."""
    try:
        return [_code_as_written(game, cell) for cell in _plain_cells(line)]
    except InputError:
        return None


def _code_as_written(game: Game, cell: str) -> Code:
    """Files of earlier releases have no apostrophes."""
    for text in dict.fromkeys([from_cell(cell), cell]):
        with contextlib.suppress(InputError):
            if game.notation.text(code := game.notation.question(text)) == text:
                return code
    raise InputError(f"{brief(cell)} is spelled in another way")


def _codes(game: Game, line: str) -> list[Code]:
    """Text that is codes as it stands is never taken to have a number before them."""
    try:
        return _unnumbered_codes(game, line)
    except InputError:
        label = LABEL.match(line := line.strip())
        if not (label and re.search(r"[0-9].*\s$", label[0])):
            raise
        return _unnumbered_codes(game, line[label.end() :])


def _unnumbered_codes(game: Game, line: str) -> list[Code]:
    if game.notation.is_code(whole := line.strip().strip(",;")):
        return [game.notation.question(whole)]
    cells = filled(cells_of(line)) or [line]
    return [game.notation.question(from_cell(cell)) for cell in cells]


def _marks_apart(line: str) -> list[str]:
    """The words and marks of a line, whichever signs stand between them."""
    cells = []
    for cell in re.split(r"""[\s,;|"]+""", plain(line)):
        word, _, marks = cell.replace(":", "=").rpartition("=")
        cells += (
            [cell[: len(word)], marks]
            if _MARKS.fullmatch(marks) and not marks.isdigit()
            else [cell]
        )
    return [from_cell(cell) for cell in cells if cell not in ("", "->", "→", "=")]


def _cells_of_lines(text: str) -> Iterator[list[str]]:
    if is_as_written(text):
        rows = [list(map(from_cell, _plain_cells(line))) for _, line in _lines(text)]
        if len({len(letters(cell)) for cells in rows for cell in cells}) == 1:
            return iter(rows)
    lines = (line for _, line in _lines(text) if not is_filler(line) and not _is_comment(line))
    return map(_marks_apart, lines)


def _second_cells(text: str) -> list[str]:
    return [cells[1] for cells in _cells_of_lines(text) if len(cells) > 1]


def _is_marked(text: str, game: Game) -> bool:
    """Whether the second cell of most lines is an answer, and of some line no question."""
    seconds = _second_cells(text)
    answers = [cell for cell in seconds if game.notation.is_answer(cell)]
    return 2 * len(answers) >= len(seconds) and not all(
        game.notation.is_code(cell) for cell in answers
    )


def _marked_codes(game: Game, line: str) -> list[Code]:
    cells = _marks_apart(line)
    codes = [game.notation.question(cell) for cell in cells[::2]]
    if not codes:
        raise InputError("it has no question")
    for question, marks in zip(codes, cells[1::2], strict=False):
        if game.notation.answer(marks) != (right := game.rules.score(question, codes[-1])):
            asked, secret = game.notation.text(question), game.notation.text(codes[-1])
            raise InputError(f"{asked} gets {right} from {secret}, the last word, and not {marks}")
    return codes


def _meant_as_codes(game: Game, line: str) -> bool:
    """Tells a mistyped first line from a title or a header."""
    cells = filled(cells_of(line))
    if not cells or any(game.notation.is_code(cell) for cell in cells):
        return bool(cells)
    return all(re.fullmatch(r"[0-9 ]+\w?", cell) for cell in cells)


def _explained(game: Game, line: str, error: InputError) -> str:
    try:
        game.notation.row(line)
    except InputError:
        return str(error)
    return f"{error}. If these are questions with their answers, give the file as --history"


def _root(game: Game, paths: dict[int, list[Code]]) -> Node:
    top = Node(())
    lines: dict[int, int] = {}
    for number, path in paths.items():
        secret, node, answer = path[-1], top, ""
        play: list[Row] = []
        if game.rules.can_win(secret) and secret in path[:-1]:
            raise InputError(
                f"line {number}: it goes on after its secret, {game.notation.text(secret)}"
            )
        for asked_so_far, question in enumerate(path, start=1):
            if game.rules.is_key and asked_so_far == len(path):  # Secrets may share an end.
                question = game.rules.end_after(play) or question
            node = node.answers.setdefault(answer, Node(question))
            other = lines.setdefault(id(node), number)
            if node.question != question:
                when = f"after {game.notation.play_text(play)}" if play else "first"
                asked = " and the other ".join(
                    game.notation.text(q) for q in (node.question, question)
                )
                raise InputError(f"lines {other} and {number} disagree: {when}, one asks {asked}")
            if asked_so_far < len(path):
                play.append((question, answer := game.rules.score(question, secret)))
    return top.answers[""]
