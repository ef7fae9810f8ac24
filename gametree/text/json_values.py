"""Strict JSON, with errors that name the cause."""

import json
from typing import Any, TypeVar

from gametree.errors import InputError, brief, room_for_calls

_T = TypeVar("_T")
_TYPE_NAMES = {
    dict: "an object",
    list: "a list",
    str: "text",
    int: "a whole number",
    bool: "true or false",
}
MAX_NESTING = 1400


def parse_value(text: str) -> object:
    try:
        with room_for_calls(MAX_NESTING + 200):
            return json.loads(text, object_pairs_hook=_without_doubles)
    except json.JSONDecodeError as error:
        cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "it ends too early, as if cut off" if cut else error.msg
        raise InputError(f"line {error.lineno}: this is not valid JSON: {cause}") from None
    except RecursionError:
        raise InputError("the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number in the JSON is absurdly long") from None


def _without_doubles(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    document: dict[str, Any] = {}
    for key, value in pairs:
        if key in document:
            raise InputError(f"the key {brief(key)} stands twice in one object")
        document[key] = value
    return document


def field(holder: object, key: str, kind: type[_T]) -> _T:
    """holder[key], which must be of this type."""
    if not isinstance(holder, dict):
        raise InputError(f'expected an object with "{key}", not {brief(holder)}')
    if key not in holder:
        raise InputError(f'"{key}" is missing')
    value = holder[key]
    if type(value) is not kind:
        raise InputError(f'"{key}" must be {_TYPE_NAMES[kind]}, not {brief(value)}')
    return value
