"""The text by which a table knows a name or an answer, and the order of such texts."""

import re
from collections.abc import Hashable
from typing import Any

from gametree.errors import InputError, brief
from gametree.text.letters import composed

PLAIN = {str, int, bool}
INVISIBLE = re.compile("[\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_UNSHOWN = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def tidied(text: str) -> str:
    """Without spaces around it, on one line, and with accents joined to their letters.

    >>> tidied(" has\\n fur ")
    'has fur'
    """
    if text.isascii() and text.isprintable():
        return text.strip()
    text = INVISIBLE.sub("", text).replace("\xa0", " ").strip().strip("\u200c\u200d")
    text = composed(re.sub(r"\s*[\t\n\r]\s*", " ", text))
    require_shown(text)
    return text


def require_shown(text: str) -> None:
    if _UNSHOWN.search(text):
        raise InputError(f"{brief(text)} holds a character that cannot be shown")


def text_of(value: object) -> str:
    """What a program gives as a name. A missing value is empty.

    >>> [text_of(value) for value in (4, True, {"b", "a"}, None, float("nan"))]
    ['4', 'True', "{'a', 'b'}", '', '']
    """
    if isinstance(value, str):
        return str(value)
    if value is None or type(value).__name__ in ("NAType", "NaTType"):  # those of pandas
        return ""
    if isinstance(value, set | frozenset | tuple | list) or is_array(value):
        return _written(value)
    text = str(value)
    return "" if text == "nan" else text


def cell_text(value: object) -> str:
    """As `text_of`, and a map is in order too.

    >>> cell_text({"white": 1, "black": 2})
    "{'black': 2, 'white': 1}"
    """
    return _written(value) if isinstance(value, dict) else text_of(value)


def _written(value: Any) -> str:
    """As `repr`, but equal values have one text: sets and maps are in order, numpy's numbers
    plain, and its arrays whole."""
    if isinstance(value, set | frozenset):
        return "{" + ", ".join(sorted(map(_written, value))) + "}"
    if isinstance(value, dict):
        entries = (f"{_written(key)}: {_written(entry)}" for key, entry in value.items())
        return "{" + ", ".join(sorted(entries)) + "}"
    if isinstance(value, tuple | list):
        if type(value) in (tuple, list) and set(map(type, value)) <= PLAIN:
            return repr(value)
        inner = ", ".join(map(_written, value))
        return f"[{inner}]" if isinstance(value, list) else f"({inner}{',' * (len(value) == 1)})"
    if is_array(value) and "." in str(value):  # Long arrays and decimals are printed cut short.
        return _written(value.__array__().tolist())
    return repr(str(value)) if isinstance(value, str) else str(value)


def is_array(value: object) -> bool:
    """That of numpy or pandas, but not one of their numbers."""
    return hasattr(value, "__array__") and not isinstance(value, Hashable)


def in_reading_order(text: str) -> tuple[int, float, list[tuple[int, str]], str]:
    """Numbers by their value, and then other text, in which digits count as a number too.

    >>> sorted(["coin 10", "10", "A", "9", "coin 9", "-1.5"], key=in_reading_order)
    ['-1.5', '9', '10', 'A', 'coin 9', 'coin 10']
    """
    if text.removeprefix("-").replace(".", "", 1).isdecimal():
        return 0, float(text), [], text
    pieces = re.split("0*([0-9]+)", text.casefold())
    return 1, 0, [(len(piece) * (place % 2), piece) for place, piece in enumerate(pieces)], text
