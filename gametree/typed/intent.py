"""What a line in a dialog was meant to be: an answer, a question, a row, or none of these."""

import re

from gametree.errors import InputError
from gametree.game.rules import Game, has_marks, table_of
from gametree.text.letters import letters
from gametree.typed.answers import AnswerSyntax, parse_answer
from gametree.typed.prose import is_heading, resembles_code
from gametree.typed.rows import is_code, takes, typed_row


def is_in_table(game: Game, line: str) -> bool:
    """Whether it is a table's answer, question or row, which go before a command."""
    return table_of(game) is not None and (
        takes(parse_answer, game, line) or is_code(game, line) or takes(typed_row, game, line)
    )


def is_shared_heading(game: Game, line: str) -> bool:
    return has_marks(game) and is_heading(line)


def is_mistyped_marks(game: Game, line: str) -> bool:
    """Any word may be played, but one that is not listed and nearly all marks hardly was."""
    if not has_marks(game) or len(line) > 2 * game.p:  # long enough for a row
        return False
    return len(re.sub("[-gybx._*]", "", line.lower())) <= 1 and not is_code(game, line)


def likeliest_fault(
    game: Game, line: str, as_answer: InputError, as_code: InputError, as_row: InputError
) -> InputError:
    """For a line that is refused as each of the three."""
    if table_of(game):
        return as_row if "=" in line else as_answer
    if not isinstance(as_answer, AnswerSyntax):
        return as_answer
    if has_marks(game) and " " not in line and "=" not in line:
        return as_answer if re.fullmatch("[-gybw._*]+|[^\\w]+", line.lower()) else as_code
    words = re.split(r"[\s,;]+", line)
    starts_with_code = len(words) > 1 and len(words[0]) == game.p > 2
    if "=" in line or len(words) > game.p or starts_with_code:
        return as_row
    like_answer = len(line) < min(3, game.p) or re.search(r"[0-9] ?[bw]", line.lower())
    like_code = (
        game.secrets or game.p in (len(words), len(letters(line))) or resembles_code(game, line)
    )
    return as_code if like_code and not like_answer else as_answer
