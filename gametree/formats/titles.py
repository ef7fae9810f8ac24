"""Tells a title, which may be skipped, from a row that could not be read, which may not."""

import re
from itertools import pairwise

from gametree.game.rules import Game, alphabet_of, has_marks
from gametree.text.letters import folded, plain
from gametree.typed import shares
from gametree.typed.answers import SQUARES, plain_words
from gametree.typed.prose import code_in, tells_of_row
from gametree.typed.rows import LABEL, is_answer, is_code

DATE = re.compile(r"\b([0-9]{4}-[01][0-9]-[0-3][0-9]|[0-9]{1,2}([./])[0-9]{1,2}\2[0-9]{4})\b")
_MARKS_FIRST = re.compile(r"(?=[-._]*[gyb])[-._gybx]{4,}(?!\w)", re.IGNORECASE)
_CLUE = re.compile(r"\W*(hint|clue|guess|try|attempt|question) ?#?[0-9]", re.IGNORECASE)


def is_title(game: Game, line: str, above: str = "") -> bool:
    """`above` is the title before it, since a question and its answer may have a line each.

    >>> lines = "The 682 lock", "Hint 1: Code 517: One digit is right", "517"
    >>> [is_title(Game("ab", 3, 10), line) for line in lines]
    [True, False, False]
    """
    if has_marks(game) and shares.is_heading(line):
        return True
    line = DATE.sub("date", plain(line).strip())
    label = LABEL.match(line)
    assert label
    rest = line[label.end() :]
    words = re.findall(r"[^\s,;=:|()\[\]{}\"'>→]+", line)
    return not (
        line.startswith(("{", "[[", "[{"))
        or _starts_with_code(game, rest, len(words))
        or _shows_answer(game, line, words)
        or _is_clue(game, label[0], rest)
        or tells_of_row(game, line)
        or tells_of_row(game, f"{DATE.sub('date', above)}: {line}")
    )


def _starts_with_code(game: Game, text: str, word_count: int) -> bool:
    start = re.split(r"[-\s,;=:|]", text.lstrip("([\"'|*` "))[0].rstrip("\"'")
    if re.fullmatch("[0-9]+", start):
        return True
    alphabet = alphabet_of(game)
    if word_count < 3 and alphabet.with_blanks(start, game.p, bool(game.secrets)):
        return True
    pegs = alphabet.fewest_pegs(start)
    if game.secrets or has_marks(game):  # Any title may start with a word that the symbols spell.
        return pegs == game.p and (word_count < 3 or is_code(game, start))
    return 1 <= pegs <= 20


def _shows_answer(game: Game, line: str, words: list[str]) -> bool:
    """Whether the line has an answer in one of the notations that are read."""
    if has_marks(game) and (set(line) & set(SQUARES) or _MARKS_FIRST.match(line)):
        return True
    if has_marks(game) and any(is_answer(game, word) for word in words[1:]):
        return True
    said = plain_words(line)
    counts = r"(?<![a-z])[0-9] ?[kbwas](?![a-z])|[kw] ?[:=] ?[0-9]|[●○]"
    ending = r"([\s,;=:\"|][0-9][-\s,;|/]+[0-9]|[,;=\t>]\s*[0-9]|[\s,;=>]([kbw]{2,}|yes|win))"
    if re.search(counts, said) or re.search(rf"{ending}[\"|.)\] ]*$", said):
        return True
    return any(
        len(word) > 2 and is_code(game, word) and (after[0].isdigit() or is_answer(game, after))
        for word, after in pairwise(words)
    ) or bool(len(words) > 1 and re.search(r"[,;=>]\s*(no|[bw])\W*$", folded(line)))


def _is_clue(game: Game, label: str, rest: str) -> bool:
    """Whether the line is laid out as a row, whatever the language of its answer."""
    if _CLUE.match(label):
        return code_in(game, rest) is not None
    if len(number := label.strip(": ")) > 2 and is_code(game, number):  # "517:" is no row number.
        return True
    # In a title, a colon is common. It makes a row only in a numbered line.
    numbered = re.search("[0-9]", label) and not game.secrets
    gap = re.search(r"=|->|→|:| [-–—] " if numbered else "=|->|→", rest)
    last_word = rest[: gap.start()].split()[-1:] if gap else []
    return any(is_code(game, word) for word in last_word)
