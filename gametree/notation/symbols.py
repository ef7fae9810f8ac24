"""The names that a user gives: of the colors, and of letters that are to be one color."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from gametree.errors import InputError, brief
from gametree.text.letters import composed, folded, letters

MAX_SYMBOLS = 10_000


def symbol_names(spec: str | Sequence[str]) -> tuple[str, ...]:
    """The names in a range, a word or a list.

    >>> symbol_names("1-3"), symbol_names("RGB"), symbol_names("red, light blue")
    (('1', '2', '3'), ('R', 'G', 'B'), ('red', 'light blue'))
    """
    names = tuple(_spelled_out(spec.strip()) if isinstance(spec, str) else spec)
    for name in names or ("",):
        if not isinstance(name, str) or not folded(name):
            raise InputError(f"the symbols {brief(spec)} need a name for every color")
        if any(
            unicodedata.category(char) in ("Cc", "Cs") or char in "\ufffe\uffff" for char in name
        ):
            raise InputError(f"the symbol {brief(name)} holds a character that cannot be shown")
    return names


def _spelled_out(spec: str) -> list[str]:
    numbers = re.fullmatch(r"([0-9]{1,9}) ?(?:-|\.\.) ?([0-9]{1,9})", spec)
    latin = re.fullmatch(r"([A-Z])-([A-Z])", spec) or re.fullmatch(r"([a-z])-([a-z])", spec)
    if match := numbers or latin:
        first, last = map(int if numbers else ord, match.groups())
        if not 0 <= last - first < MAX_SYMBOLS:
            raise InputError(
                f"the symbols {spec} must count upward, through at most {MAX_SYMBOLS:,}"
            )
        return [str(n) if numbers else chr(n) for n in range(first, last + 1)]
    if "," in spec:
        return [name.strip() for name in spec.split(",")]
    return spec.split() if " " in spec else letters(spec)


def same_groups(spec: object) -> tuple[str, ...]:
    """
    >>> same_groups("aáã, cç"), same_groups(["aá"])
    (('aáã', 'cç'), ('aá',))
    """
    groups = spec.replace(",", " ").split() if isinstance(spec, str) else spec
    given: list[Any] = list(groups) if isinstance(groups, Iterable) else [groups]
    for group in given:
        if not isinstance(group, str) or len(letters(group)) < 2 or re.search(r"[\s,=]", group):
            raise InputError(
                f"{brief(group)} is no group of letters that are the same: write each group as "
                "one word, with commas between the groups, as in aáã,cç"
            )
    return tuple(map(composed, given))
