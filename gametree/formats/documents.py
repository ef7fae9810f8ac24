"""What the JSON formats share: typed fields, and the header."""

from dataclasses import replace
from typing import Any, TypeVar

from gametree.errors import InputError, brief, require_known
from gametree.game.board import VARIANTS
from gametree.game.codes import codes_of
from gametree.game.given import Given
from gametree.game.rules import (
    TABLE,
    Code,
    Game,
    Row,
    code_text,
    game_of_table,
    given_weights,
    is_standard,
    parse_colors,
    question_count,
    secret_names,
    table_of,
)
from gametree.text.json_values import parse_value
from gametree.typed.rows import legal_rows

T = TypeVar("T")
Document = dict[str, Any]

VERSION = 5
"""Of strategy files, saved games and the labels of certificates. Each only adds to the last."""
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
    if table_of(game):
        field(holder, key, str)  # It says that a name is needed.
    return number_field(holder, key)


def code_document(game: Game, code: Code) -> list[int] | str:
    """The literature's games have the numbers of the colors, and others have text."""
    return list(code) if is_standard(game) else code_text(game, code)


def game_document(game: Game, whole: bool = False) -> Document:
    """With `whole` it holds the lists, and otherwise their lengths."""
    document = _table_document(game, whole) if table_of(game) else _pegs_document(game, whole)
    weights = given_weights(game)
    if weights and whole:
        names = (name for one in codes_of(game).each_secret() for name in secret_names(game, one))
        document["weights"] = {code_text(game, name): weights.of_name(name) for name in names}
    elif weights:
        document |= {"weight": weights.total, "weight_scale": str(weights.scale)}
    return document


def _pegs_document(game: Game, whole: bool) -> Document:
    document: Document = {"variant": game.variant, "p": game.p, "c": game.c}
    if is_standard(game):
        return document
    document |= {"symbols": list(game.symbols)}
    if game.same:
        document["same"] = list(game.same)
    document |= {rule: True for rule in ("no_leading_zero", "blanks") if getattr(game, rule)}
    for name, codes in (("secret", game.secrets), ("question", game.questions)):
        if isinstance(codes, str):
            document[f"{name}s"] = codes
        elif codes and whole:
            document[f"{name}s"] = [code_text(game, code) for code in codes]
        elif codes:
            document[f"{name}_count"] = game.size if name == "secret" else question_count(game)
    return document


def _table_document(game: Game, whole: bool) -> Document:
    from gametree.formats import table_json

    table = table_of(game)
    document: Document = {"variant": TABLE, "ending": game.ending}
    if table and whole:
        return document | table_json.write(table)
    return document | {"secret_count": game.size, "question_count": question_count(game)}


def _read_table(rules: Document) -> Game:
    from gametree.formats import table_json

    lists = {key: field(rules, key, list) for key in ("questions", "secrets", "rows")}
    answers = field(rules, "answers", list) if "answers" in rules else []
    table = table_json.read(field(rules, "ending", str), answers=answers, **lists)
    table = replace(
        table, counts_alike="count_alike" in rules and field(rules, "count_alike", bool)
    )
    weights = field(rules, "weights", dict) if "weights" in rules else None
    # Up to version 4, the first of several secrets that are alike has the weight of all.
    return game_of_table(table, Given({"default_weight": 0}, weights=weights).weights)


def rows_document(rows: tuple[Row, ...]) -> list[Document]:
    return [{"question": question, "answer": answer} for question, answer in rows]


def header(name: str, game: Game, after: tuple[Row, ...], version: int = VERSION) -> Document:
    document = {"format": name, "version": version, "game": game_document(game, whole=True)}
    rows = [{"question": code_document(game, q), "answer": answer} for q, answer in after]
    return document | ({"after": rows} if after else {})


def read_game(document: Document) -> Game:
    rules = field(document, "game", dict)
    variant = field(rules, "variant", str)
    require_known(variant, "variant", (*VARIANTS, TABLE))
    if variant == TABLE:
        return _read_table(rules)
    kinds = {
        "symbols": list,
        "secrets": list,
        "same": list,
        "weights": dict,
        "no_leading_zero": bool,
        "blanks": bool,
    }
    kinds["questions"] = str if isinstance(rules.get("questions"), str) else list
    more: Document = {key: field(rules, key, kind) for key, kind in kinds.items() if key in rules}
    return Game(variant, field(rules, "p", int), field(rules, "c", int), **more)


def read_header(document: Document, name: str) -> tuple[Game, tuple[Row, ...]]:
    """The game of a document in the named format, and the rows that it starts after."""
    if document.get("format") != name:
        raise InputError(f'"format" must be "{name}", not {brief(document.get("format"))}')
    version = field(document, "version", int)
    if not 1 <= version <= VERSION:
        raise InputError(
            f"the format's version is {version}, and this gametree reads up to {VERSION}"
        )
    game = read_game(document)
    rows = field(document, "after", list) if "after" in document else []
    after = [(code_field(game, row, "question"), field(row, "answer", str)) for row in rows]
    return game, legal_rows(game, after)
