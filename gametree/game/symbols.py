"""Names for the colors."""

import re
import unicodedata
from collections.abc import Sequence

from gametree.game.errors import InputError, brief

MAX_SYMBOLS = 10_000
_UNSEEN = re.compile("[\u200b\u200e\u200f\ufe0e\ufe0f\ufeff]")


def folded(text: str) -> str:
    """Text as it is compared: in any letter case or width, and with any kind of space."""
    return _UNSEEN.sub("", unicodedata.normalize("NFKC", text).casefold()).strip()


def uncolored(text: str) -> str:
    """Text without the escape sequences that a terminal paints with."""
    return re.sub(r"\x1b(\[[0-9;:?]*[A-Za-z]|\(B)", "", text)


def characters(text: str) -> list[str]:
    """What a reader takes for single characters, such as a flag or a letter with its accent.

    >>> len(characters("❤️💚🇳🇴"))
    3
    """
    if text.isascii():
        return list(text)
    import regex

    return regex.findall(r"\X", text)


def symbol_names(spec: str | Sequence[str]) -> tuple[str, ...]:
    """The names in a range, a word or a list.

    >>> symbol_names("1-3"), symbol_names("RGB"), symbol_names("red, light blue")
    (('1', '2', '3'), ('R', 'G', 'B'), ('red', 'light blue'))
    """
    names = tuple(_spelled_out(spec.strip()) if isinstance(spec, str) else spec)
    seen = set()
    for name in names or ("",):
        if not isinstance(name, str) or not folded(name):
            raise InputError(f"the symbols {brief(spec)} need a name for every color")
        if any(
            unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" for char in name
        ):
            raise InputError(f"the symbol {brief(name)} holds a character that cannot be shown")
        if folded(name) in seen:
            raise InputError(f"the symbol {brief(name)} stands twice (letter case does not count)")
        seen.add(folded(name))
    return names


def _spelled_out(spec: str) -> list[str]:
    numbers = re.fullmatch(r"([0-9]{1,9}) ?(?:-|\.\.) ?([0-9]{1,9})", spec)
    letters = re.fullmatch(r"([A-Z])-([A-Z])", spec) or re.fullmatch(r"([a-z])-([a-z])", spec)
    if match := numbers or letters:
        first, last = map(int if numbers else ord, match.groups())
        if not 0 <= last - first < MAX_SYMBOLS:
            raise InputError(
                f"the symbols {spec} must count upward, through at most {MAX_SYMBOLS:,}"
            )
        return [str(n) if numbers else chr(n) for n in range(first, last + 1)]
    if "," in spec:
        return [name.strip() for name in spec.split(",")]
    return spec.split() if " " in spec else characters(spec)
