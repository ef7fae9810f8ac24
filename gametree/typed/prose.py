"""What a sentence mentions. This serves to refuse a line well, and never to read a row from it."""

import re
from collections.abc import Iterator
from itertools import groupby

from gametree.errors import InputError
from gametree.game.rules import Code, Game, alphabet_of, has_marks, may_ask, table_of
from gametree.text.letters import plain
from gametree.typed.answers import SQUARES

_MOST_CHARACTERS = 1000
_WORD = re.compile(r"""[^-–—\s,;:=|()\[\]{}"'“”>→.!?*`]+|[:=>→.]""")

_DATE = re.compile(r"\b([0-9]{4}-[01][0-9]-[0-3][0-9]|[0-9]{1,2}([./])[0-9]{1,2}\2[0-9]{4})\b")
_HEADING = re.compile(r"#?[^\W\d].{0,60}? [0-9xX]{1,2}/[0-9]{1,2}\*?( .{0,40})?")
_MARKS = re.compile(r"(?i).*[_?*].*|(.*[=,:])?[-.gybx]{4,}")
_YEAR = re.compile(r"(19|20)[0-9]{2}")


def _candidates(game: Game, text: str) -> Iterator[str]:
    """Each word, and each run of as many colors as a code has pegs. A table has no such codes."""
    if table_of(game):
        return
    alphabet = alphabet_of(game)
    words = _WORD.findall(plain(text[:_MOST_CHARACTERS]))
    for are_colors, group in groupby(words, lambda word: alphabet.color(word) is not None):
        run = list(group)
        if not are_colors:
            yield from run
        elif len(run) == game.p:
            yield " ".join(run)


def _code(game: Game, text: str) -> Code | None:
    try:
        code = alphabet_of(game).spelled(text, game.p)
    except InputError:
        return None
    return code if code and may_ask(game, code) else None


def code_in(game: Game, text: str) -> Code | None:
    """The first question of the game that the text mentions.

    >>> code_in(Game("ab", 3, 10), "Try 1 is 517"), code_in(Game("ab", 3, 10), "Try 1: 5 1 7")
    ((5, 1, 7), (5, 1, 7))
    """
    return next(filter(None, (_code(game, word) for word in _candidates(game, text))), None)


def resembles_code(game: Game, word: str) -> bool:
    """Whether the word is a code, or on a board may be one with a slip of the pen."""
    if _code(game, word):
        return True
    if game.secrets:
        return False
    pegs = re.findall(r"[^-\s,;]+", word)
    if len(pegs) == 1:
        pegs = list(pegs[0])
    known = sum(peg.isdigit() or alphabet_of(game).color(peg) is not None for peg in pegs)
    # A peg too few or too many, or one that is no color. A lone digit is rather a count.
    return known > 1 and known >= game.p - 1 and len(pegs) <= min(known, game.p) + 1


def is_title(game: Game, line: str) -> bool:
    """Whether a line that is no row has nothing of one: no code, even with a slip, and no answer.

    >>> [is_title(Game("ab", 3, 10), line) for line in ("A lock", "The 682 lock", "51x 1B")]
    [True, False, False]
    """
    if has_marks(game) and is_heading(line):
        return True
    line = _DATE.sub("", plain(line))
    words = [word for word in _candidates(game, line) if not _YEAR.fullmatch(word)]
    if len(line) > _MOST_CHARACTERS or code_in(game, line) or line.startswith(("{", "[")):
        return False
    if any(resembles_code(game, word) for word in words):
        return False
    if has_marks(game):
        return not any(map(_MARKS.fullmatch, line.split())) and set(line).isdisjoint(SQUARES)
    return not re.search(r"(?i)[●○=]|[0-9] ?[bwas]\b|[0-9][\s,;|]+[0-9]\W*$", line)


def is_heading(line: str) -> bool:
    """Of the text that Wordle gives to share.

    >>> is_heading("Wordle 1,234 3/6*"), is_heading("Wordle 1,234 ⬛🟩 3/6")
    (True, False)
    """
    return bool(_HEADING.fullmatch(plain(line).strip())) and set(line).isdisjoint(SQUARES)
