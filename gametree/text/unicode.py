"""Unicode's rules, the same on every Python.

Each Python knows a later Unicode than the one before, and a list of words must make one game on all
of them. They agree on the characters of Unicode 13. A later character is never changed to another
case or form, and whether it is a mark is listed here.
"""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

_EMOJI = range(0x1F000, 0x1FB00)


def category(char: str) -> str:
    """The first letter of its general category, such as L for a letter and M for a mark.

    >>> [category(char) for char in "a1+\\u0301\\u0c3c"]
    ['L', 'N', 'S', 'M', 'M']
    """
    if char.isascii() or _known().match(char):
        return unicodedata.category(char)[0]
    if _later_marks().match(char):
        return "M"
    return "S" if ord(char) in _EMOJI else "L"


def changed(text: str, change: Callable[[str], str]) -> str:
    """For a change of case or form, such as `str.lower`."""
    return change(text) if text.isascii() else _known().sub(lambda run: change(run[0]), text)


@cache
def _known() -> re.Pattern[str]:
    from gametree.text.unicode_ranges import IN_UNICODE_13

    return _runs_of(IN_UNICODE_13)


@cache
def _later_marks() -> re.Pattern[str]:
    from gametree.text.unicode_ranges import LATER_MARKS

    return _runs_of(LATER_MARKS)


def _runs_of(ranges: str) -> re.Pattern[str]:
    escaped = re.sub("[0-9a-f]+", lambda point: f"\\U{point[0]:0>8}", ranges)
    return re.compile(f"[{''.join(escaped.split())}]+")
