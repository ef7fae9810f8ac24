"""What the JSON formats share: strict parsing, typed fields, and the header."""

import json
from typing import Any, TypeVar

from gametree.game.errors import InputError, brief, room_for_calls
from gametree.game.rows import legal_rows
from gametree.game.rules import Code, Game, Row, is_standard, question_count
from gametree.game.text import code_text, parse_colors

T = TypeVar("T")
Document = dict[str, Any]

MAX_NESTING = 1400
_TYPE_NAMES = {
    dict: "an object",
    list: "a list",
    str: "text",
    int: "a whole number",
    bool: "true or false",
}


def parse(text: str) -> Document:
    """The JSON object in the text."""
    document = parse_value(text)
    if not isinstance(document, dict):
        raise InputError("the JSON is not an object")
    return document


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


def _without_doubles(pairs: list[tuple[str, Any]]) -> Document:
    document: Document = {}
    for key, value in pairs:
        if key in document:
            raise InputError(f"the key {brief(key)} stands twice in one object")
        document[key] = value
    return document


def field(holder: object, key: str, kind: type[T]) -> T:
    """holder[key], which must be of this type."""
    if not isinstance(holder, dict):
        raise InputError(f'expected an object with "{key}", not {brief(holder)}')
    if key not in holder:
        raise InputError(f'"{key}" is missing')
    value = holder[key]
    if type(value) is not kind:
        raise InputError(f'"{key}" must be {_TYPE_NAMES[kind]}, not {brief(value)}')
    return value


def numbers(value: object, what: str) -> Code:
    if not isinstance(value, list) or not set(map(type, value)) <= {int}:
        raise InputError(f"{what} must be a list of whole numbers, not {brief(value)}")
    return tuple(value)


def number_field(holder: object, key: str) -> Code:
    return numbers(field(holder, key, list), f'"{key}"')


def code_field(game: Game, holder: object, key: str) -> Code:
    """The colors at holder[key]. Whether they are a legal code is for the verifier to say."""
    if isinstance(holder, dict) and isinstance(holder.get(key), str) and not is_standard(game):
        return parse_colors(game, holder[key])
    return number_field(holder, key)


def code_document(game: Game, code: Code) -> list[int] | str:
    """Version 1 has the numbers of the colors, and version 2 has text."""
    return list(code) if is_standard(game) else code_text(game, code)


def game_document(game: Game, whole: bool = False) -> Document:
    """With `whole` it holds the lists, and otherwise their lengths."""
    document: Document = {"variant": game.variant, "p": game.p, "c": game.c}
    if is_standard(game):
        return document
    document |= {"symbols": list(game.symbols)}
    document |= {rule: True for rule in ("no_leading_zero", "blanks") if getattr(game, rule)}
    for name, codes in (("secret", game.secrets), ("question", game.questions)):
        if isinstance(codes, str):
            document[f"{name}s"] = codes
        elif codes and whole:
            document[f"{name}s"] = [code_text(game, code) for code in codes]
        elif codes:
            document[f"{name}_count"] = game.size if name == "secret" else question_count(game)
    return document


def rows_document(rows: tuple[Row, ...]) -> list[Document]:
    return [{"question": list(question), "answer": answer} for question, answer in rows]


def header(name: str, newest: int, game: Game, after: tuple[Row, ...]) -> Document:
    """The literature's games are written in version 1, which every release reads."""
    version = 1 if is_standard(game) else newest
    document = {"format": name, "version": version, "game": game_document(game, whole=True)}
    rows = [{"question": code_document(game, q), "answer": answer} for q, answer in after]
    return document | ({"after": rows} if after else {})


def read_game(document: Document) -> Game:
    rules = field(document, "game", dict)
    kinds = {"symbols": list, "secrets": list, "no_leading_zero": bool, "blanks": bool}
    kinds["questions"] = str if isinstance(rules.get("questions"), str) else list
    more: Document = {key: field(rules, key, kind) for key, kind in kinds.items() if key in rules}
    if document.get("version") == 1 and more.keys() - {"symbols"}:
        raise InputError("lists and house rules need version 2")
    return Game(
        field(rules, "variant", str), field(rules, "p", int), field(rules, "c", int), **more
    )


def read_header(document: Document, name: str, newest: int) -> tuple[Game, tuple[Row, ...]]:
    """The game of a document in the named format, and the rows that it starts after."""
    if document.get("format") != name:
        raise InputError(f'"format" must be "{name}", not {brief(document.get("format"))}')
    version = field(document, "version", int)
    if not 1 <= version <= newest:
        raise InputError(
            f"the format's version is {version}, and this gametree reads up to {newest}"
        )
    game = read_game(document)
    rows = field(document, "after", list) if "after" in document else []
    after = [(code_field(game, row, "question"), field(row, "answer", str)) for row in rows]
    return game, legal_rows(game, after)
