"""Characters as a reader sees them. Which of them are one color is for a game's alphabet to say."""

import re
import unicodedata
from functools import partial
from typing import Literal

from gametree.text.unicode import category, changed

_UNSEEN = "\u200b\u200e\u200f\ufe0e\ufe0f\ufeff"
_WITHOUT_UNSEEN = dict.fromkeys(map(ord, _UNSEEN))

# These follow Unicode's grapheme clusters (UAX #29). They are fixed here, since libraries follow
# its changes, and a list of words must make the same game on every machine.
_KINDS = {
    "z": "\u200d",
    "k": "\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2",  # these link two consonants
    "c": "\u0915-\u0939\u0958-\u095f\u0978-\u097f\u0995-\u09b9\u09dc-\u09df\u09f0\u09f1"
    "\u0a95-\u0ab9\u0af9\u0b15-\u0b39\u0b5c-\u0b5f\u0b71\u0c15-\u0c39\u0c58-\u0c5a\u0d15-\u0d3a"
    "\u1000-\u102a\u103f\u1780-\u17b3",
    "o": "\u102b\u102c\u1038\u1062-\u106d\u1083\u1087-\u108c\u108f\u109a-\u109c",  # stand alone
    "m": "\u0e33\u0eb3\u200c\uff9e\uff9f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f",  # as marks
    "f": "\U0001f1e6-\U0001f1ff",  # halves of flags
    "e": "\u2190-\u2bff\U0001f000-\U0001faff",  # emoji
    "L": "\u1100-\u115f",  # Hangul: the start, the vowel and the end of a syllable, or a whole one
    "V": "\u1160-\u11a7",
    "T": "\u11a8-\u11ff",
    "S": "\uac00-\ud7a3",
}
_LETTER = re.compile("(?:c(?:[mz]*k[mzk]*c)*|e(?:[mk]*ze)*|ff|L*(?:SV*|V+)T*|L+|T+|.)[mzk]*")
_LONGEST_RUN = 64


class _Kinds(dict[int, str]):
    def __missing__(self, point: int) -> str:
        char = chr(point)
        usual = "m" if category(char) == "M" else "o"
        kinds = (kind for kind, chars in _KINDS.items() if re.match(f"[{chars}]", char))
        self[point] = next(kinds, usual)
        return self[point]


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


_kinds, _plain = _Kinds(), _Plain()


def letters(text: str) -> list[str]:
    """What a reader takes for single characters: a flag, a letter with its accent, a conjunct.

    >>> len(letters("❤️💚🇳🇴")), letters("नमस्ते")
    (3, ['न', 'म', 'स्ते'])
    """
    if text.isascii():
        return list(text)
    kinds, found, start = text.translate(_kinds), [], 0
    while match := _LETTER.match(kinds, start, start + _LONGEST_RUN):
        found.append(text[start : match.end()])
        start = match.end()
    return found


def composed(text: str) -> str:
    """The text with accents joined to their letters."""
    return _normalized("NFC", text)


def _normalized(form: Literal["NFC", "NFKC"], text: str) -> str:
    """Sorting a run of accents takes quadratic time, so one that no word has is left as it is."""
    if text.isascii() or "m" * _LONGEST_RUN in re.sub("[kz]", "m", text.translate(_kinds)):
        return text
    return changed(text, partial(unicodedata.normalize, form))


def plain(text: str) -> str:
    """The same letters in their usual width and form, with plain spaces and no unseen marks.

    >>> plain("ａ２\u00a0ı²")
    'a2 ı²'
    """
    return text if text.isascii() else composed(text.translate(_plain))


def folded(text: str) -> str:
    """Text as a keyword is compared. This merges letters that a list may tell apart, as ² and 2."""
    return changed(_normalized("NFKC", text), str.casefold).translate(_WITHOUT_UNSEEN).strip()


def uncolored(text: str) -> str:
    """Text without the escape sequences that a terminal paints with."""
    return re.sub(r"\x1b(\[[0-9;:?]*[A-Za-z]|\(B)", "", text)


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
