"""The list or map that stands written out in JavaScript or Python. No code is run."""

import ast
import re

from gametree.errors import InputError, some

_TOKEN = re.compile(
    r"""(?P<comment>//[^\n]*|\#[^\n]*|/\*(?s:.*?)(?:\*/|\Z))
    |"[^"\n]*"|'(?:[^'\\\n]|\\.){0,999}'|[`“‘](?P<text>[^`“”‘’\n]*)[`”’]
    |(?P<key>[^\W\d][\w$]*(?=\s?:)|0[0-9]+)|[\w$.]+|\S""",
    re.VERBOSE,
)
_CONSTANTS = {"null": "None", "true": "True", "false": "False"}
# An opening bracket at the start, or behind "name =", a call or "export default".
_START = re.compile(
    r"""(?:^|=|default)[^\S\n]{0,9}(?:new\s)?(?:[\w.]{1,30}\()?[\[({][\[({\s]{0,99}"""
    r"""(?:["'`“‘]|//|/\*|\# |[\w$]{1,30}:|[0-9]{1,30},)""",
    re.MULTILINE,
)


def is_source(text: str) -> bool:
    return bool(_START.search(text[:100_000]))


def literal_in(source: str, name: str) -> object:
    """Each outermost bracket is rewritten as Python, which reads it.

    >>> literal_in("export const WORDS: string[] = ['ab', /* 'cd', */ `ef`,];", "words.ts")
    ['ab', 'ef']
    """
    found, tokens, depth = dict[int, object](), list[str](), 0
    for token in _TOKEN.finditer(source):
        depth += token[0] in "[({"
        if depth and not token["comment"]:
            text = token["text"] or token["key"]
            tokens.append(repr(text) if text else _CONSTANTS.get(token[0], token[0]))
        if depth and token[0] in "])}" and not (depth := depth - 1):
            if value := _value("".join(tokens), name):
                found[token.end()] = value
            tokens = []
    if depth or not found:
        raise InputError(f"{name}: a bracket is never closed, or none holds a list")
    if len(found) > 1:
        lines = [f"line {source.count(chr(10), 0, end) + 1}" for end in list(found)[:3]]
        raise InputError(f"{name} holds several lists, up to {some(lines)}: give each its own file")
    return found.popitem()[1]


def _value(text: str, name: str) -> object:
    """None for a bracket that holds no words, as in a call or an import."""
    try:
        value = ast.literal_eval(text)
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError):
        if re.search("""['"],""", text):
            raise InputError(f"{name}: {text[:40]}... is no plain list") from None
        return None
    return value if isinstance(value, list | tuple | set | dict) else None
