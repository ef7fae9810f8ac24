"""Characters as a reader sees them. Which of them are one color is for a game's alphabet to say."""

import re
import unicodedata
from typing import Literal

_UNSEEN = "\u200b\u200e\u200f\ufe0e\ufe0f\ufeff"
_WITHOUT_UNSEEN = dict.fromkeys(map(ord, _UNSEEN))
_ACCENTS = re.compile(r"[^\w\s\0-\x7f]{64}")
"""A longer run than any word has. Sorting or cutting it would take quadratic time."""


class _Plain(dict[int, str]):
    def __missing__(self, point: int) -> str:
        char = chr(point)
        tag, _, other = unicodedata.decomposition(char).partition(" ")
        if unicodedata.category(char) == "Zs":
            char = " "
        elif tag in ("<wide>", "<narrow>"):
            char = chr(int(other, 16))
        self[point] = "" if char in _UNSEEN else char
        return self[point]


_plain = _Plain()


def letters(text: str) -> list[str]:
    """What a reader takes for single characters: a flag, a letter with its accent, a conjunct.

    >>> len(letters("❤️💚🇳🇴")), letters("नमस्ते")
    (3, ['न', 'म', 'स्ते'])
    """
    if text.isascii() or _ACCENTS.search(text):
        return list(text)
    import regex

    return regex.findall(r"\X", text)


def category(char: str) -> str:
    """The first letter of its general category, such as L for a letter and M for a mark."""
    return unicodedata.category(char)[0]


def composed(text: str, form: Literal["NFC", "NFKC"] = "NFC") -> str:
    """The text with accents joined to their letters."""
    return text if text.isascii() or _ACCENTS.search(text) else unicodedata.normalize(form, text)


def plain(text: str) -> str:
    """The same letters in their usual width and form, with plain spaces and no unseen marks.

    >>> plain("ａ２\u00a0ı²")
    'a2 ı²'
    """
    return text if text.isascii() else composed(text.translate(_plain))


def folded(text: str) -> str:
    """Text as a keyword is compared. This merges letters that a list may tell apart, as ² and 2."""
    return composed(text, "NFKC").casefold().translate(_WITHOUT_UNSEEN).strip()


def uncolored(text: str) -> str:
    """Text without the escape sequences that a terminal paints with."""
    return re.sub(r"\x1b(\[[0-9;:?]*[A-Za-z]|\(B)", "", text) if "\x1b" in text else text


def columns(text: str) -> int:
    """How wide the text is in a terminal.

    >>> [columns(text) for text in ("ab", "🟩❤️", "🇳🇴", "e\u0301")]
    [2, 4, 2, 1]
    """
    return len(text) if text.isascii() else sum(map(_columns, letters(text)))


def _columns(letter: str) -> int:
    if unicodedata.east_asian_width(letter[0]) in "WF" or "\ufe0f" in letter:
        return 2
    return sum(unicodedata.category(char) not in ("Mn", "Me", "Cf") for char in letter)
