"""What a sentence mentions. This serves to refuse a line well, and never to read a row from it."""

import re
from collections.abc import Iterator
from itertools import groupby

from gametree.errors import InputError
from gametree.model.code import Code
from gametree.notation.base import Notation
from gametree.text.letters import plain

_MOST_CHARACTERS = 1000
_WORD = re.compile(r"""[^-–—\s,;:=|()\[\]{}"'“”>→.!?*`]+|[:=>→.]""")
_DATE = re.compile(r"\b([0-9]{4}-[01][0-9]-[0-3][0-9]|[0-9]{1,2}([./])[0-9]{1,2}\2[0-9]{4})\b")
_YEAR = re.compile(r"(19|20)[0-9]{2}")


def _candidates(notation: Notation, text: str) -> Iterator[str]:
    """Each word, and each run of as many colors as a code has pegs."""
    words = _WORD.findall(plain(text[:_MOST_CHARACTERS]))
    for are_colors, group in groupby(words, lambda word: notation.alphabet.color(word) is not None):
        run = list(group)
        if not are_colors:
            yield from run
        elif len(run) == notation.rules.p:
            yield " ".join(run)


def spelled_question(notation: Notation, text: str) -> Code | None:
    """The question that the text is, in the game's own letters."""
    try:
        code = notation.alphabet.spelled(text, notation.rules.p)
    except InputError:
        return None
    return code if code and notation.rules.may_ask(code) else None


def code_in(notation: Notation, text: str) -> Code | None:
    codes = (spelled_question(notation, word) for word in _candidates(notation, text))
    return next(filter(None, codes), None)


def resembles_code(notation: Notation, word: str) -> bool:
    """Whether the word is a code, or on a board may be one with a slip of the pen."""
    if spelled_question(notation, word):
        return True
    if notation.rules.secrets:
        return False
    pegs, p = re.findall(r"[^-\s,;]+", word), notation.rules.p
    if len(pegs) == 1:
        pegs = list(pegs[0])
    known = sum(peg.isdigit() or notation.alphabet.color(peg) is not None for peg in pegs)
    # A peg too few or too many, or one that is no color. A lone digit is rather a count.
    return known > 1 and known >= p - 1 and len(pegs) <= min(known, p) + 1


def without_codes(notation: Notation, line: str) -> str | None:
    """The line without its dates, or None if it may hold a code, even with a slip."""
    line = _DATE.sub("", plain(line))
    if len(line) > _MOST_CHARACTERS or code_in(notation, line) or line.startswith(("{", "[")):
        return None
    words = (word for word in _candidates(notation, line) if not _YEAR.fullmatch(word))
    return None if any(resembles_code(notation, word) for word in words) else line
