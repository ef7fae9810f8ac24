"""The lists and maps that stand written out in JavaScript or Python. No code is run."""

import re
from dataclasses import dataclass, field

from gametree.errors import InputError, brief

_TOKEN = re.compile(
    r"""(?P<comment>//[^\n]*|\#[^\n]*|/\*(?s:.*?)(?:\*/|\Z))
    |(?P<text>"[^"\n]*"|'(?:[^'\\\n]|\\.){0,999}'|`[^`\n]*`|“[^“”\n]*”|‘[^‘’\n]*’)
    |(?P<number>-?[0-9][0-9._]*(?:[eE][-+]?[0-9]+)?)
    |(?P<name>[\w$]+)
    |\S""",
    re.VERBOSE,
)
_CONSTANTS = {
    "null": None,
    "None": None,
    "true": True,
    "True": True,
    "false": False,
    "False": False,
}
_MOST_NESTED = 20
# An opening bracket at the start, or behind "name =", a call or "export default".
_START = re.compile(
    r"""(?:^|=|default)[^\S\n]{0,9}(?:new\s)?(?:[\w.]{1,30}\()?[\[({][\[({\s]{0,99}"""
    r"""(?:["'`“‘]|//|/\*|\# |[\w$]{1,30}:|[0-9]{1,30},)""",
    re.MULTILINE,
)


def is_source(text: str) -> bool:
    return bool(_START.search(text))


@dataclass
class _Bracket:
    opening: str
    line: int
    items: list[object] = field(default_factory=list)
    is_map: bool = False
    has_comma: bool = False
    stray: str = ""
    """The first thing in it that is no plain value."""

    def value(self) -> object:
        if self.opening == "(" and not self.has_comma:
            return self.items[0] if len(self.items) == 1 else []
        if not self.is_map:
            return self.items
        if len(self.items) % 2:
            raise InputError(f"line {self.line}: the map that starts here has a key with no value")
        return dict(zip(map(str, self.items[::2]), self.items[1::2], strict=True))


def literals(source: str) -> dict[str, object]:
    """Each list or map that is not empty, by its name or else by its line.

    >>> literals("export const WORDS: string[] = ['ab', /* 'cd', */ 'ef',];")
    {'WORDS': ['ab', 'ef']}
    """
    found: dict[str, object] = {}
    pending: list[_Bracket] = []
    line, seen, name = 1, 0, ""
    for token in _TOKEN.finditer(source):
        line, seen = line + source.count("\n", seen, token.start()), token.start()
        text = token[0]
        if token.lastgroup == "comment":
            continue
        if text in "[({":
            if len(pending) == _MOST_NESTED:
                raise InputError(f"line {line}: the brackets are nested too deeply")
            pending.append(_Bracket(text, line))
        elif not pending:
            if token.lastgroup == "name" and source.startswith((":", "=", " ="), token.end()):
                name = text
        elif text in "])}":
            value = _closed(bracket := pending.pop())
            if pending:
                pending[-1].items.append(value)
            elif value and isinstance(value, list | dict):
                found[name if name and name not in found else f"line {bracket.line}"] = value
                name = ""
        else:
            _add(pending[-1], token)
    if pending:
        raise InputError(f"line {pending[-1].line}: the {pending[-1].opening} is never closed")
    return found


def _add(bracket: _Bracket, token: re.Match[str]) -> None:
    text = token[0]
    if token.lastgroup == "text":
        escape = r"\\(?:u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2}))"
        word = re.sub(escape, lambda m: chr(int(m[1] or m[2], 16)), text[1:-1])
        bracket.items.append(word.replace("\\'", "'"))
    elif token.lastgroup == "number":
        bracket.items.append(_number(text))
    elif text == ":" and bracket.opening == "{":
        bracket.is_map = True
    elif text == ",":
        bracket.has_comma = True
    elif text in _CONSTANTS:
        bracket.items.append(_CONSTANTS[text])
    elif token.lastgroup == "name" and token.string.startswith((":", " :"), token.end()):
        bracket.items.append(text)
    else:
        bracket.stray = bracket.stray or text


def _number(text: str) -> object:
    """What is no plain number stays text, and so keeps its leading zeros."""
    if re.fullmatch("0|[1-9][0-9]{0,17}", text):
        return int(text)
    return (
        float(text)
        if re.fullmatch(r"-?[0-9]+(\.[0-9]*|(\.[0-9]*)?[eE][-+]?[0-9]+)", text)
        else text
    )


def _closed(bracket: _Bracket) -> object:
    if bracket.stray and bracket.items:
        raise InputError(
            f"line {bracket.line}: this starts no plain list: it holds {brief(bracket.stray)}"
        )
    return bracket.value()
