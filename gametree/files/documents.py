"""What the JSON formats share: codes, the game, and the header."""

from typing import Any

from gametree.errors import InputError, brief, require_known
from gametree.game.game import Game
from gametree.game.given import Given
from gametree.model.code import Code, Row
from gametree.model.variants import TABLE, VARIANTS
from gametree.model.weights import GivenWeights
from gametree.notation.rows import legal_rows
from gametree.text.json_values import field, parse_value

Document = dict[str, Any]

VERSION = 5
"""Of strategy files, saved games and the labels of certificates. Each only adds to the last."""


def parse(text: str) -> Document:
    """The JSON object in the text."""
    document = parse_value(text)
    if not isinstance(document, dict):
        raise InputError("the JSON is not an object")
    return document


def numbers(value: object, what: str) -> Code:
    if not isinstance(value, list) or not set(map(type, value)) <= {int}:
        raise InputError(f"{what} must be a list of whole numbers, not {brief(value)}")
    return tuple(value)


def number_field(holder: object, key: str) -> Code:
    return numbers(field(holder, key, list), f'"{key}"')


def code_field(game: Game, holder: object, key: str) -> Code:
    """The colors at holder[key]. Whether they are a legal code is for the verifier to say."""
    is_text = isinstance(holder, dict) and isinstance(holder.get(key), str)
    return game.notation.code(field(holder, key, str) if is_text else number_field(holder, key))


def code_document(game: Game, code: Code) -> list[int] | str:
    """The literature's games have the numbers of the colors, and others have text."""
    return list(code) if game.is_standard else game.notation.text(code)


def game_document(game: Game, whole: bool = False) -> Document:
    """With `whole` it holds the lists, and otherwise their lengths."""
    rules, weights = game.rules, game.weights
    more = _table_document if rules.variant == TABLE else _pegs_document
    document: Document = rules.outline | more(game, whole)
    if not isinstance(weights, GivenWeights):
        return document
    if not whole:
        return document | {"weight": weights.total, "weight_scale": str(weights.scale)}
    names = (name for secret in rules.each_secret() for name in rules.names(secret))
    return document | {"weights": {game.notation.text(n): weights.of_name(n) for n in names}}


def _pegs_document(game: Game, whole: bool) -> Document:
    if game.is_standard:
        return {}
    document: Document = {"symbols": list(game.symbols)}
    if same := game.notation.alphabet.same:
        document["same"] = list(same)
    document |= {rule: True for rule in ("no_leading_zero", "blanks") if getattr(game.rules, rule)}
    for name, codes in (("secret", game.rules.secrets), ("question", game.rules.questions)):
        if isinstance(codes, str):
            document[f"{name}s"] = codes
        elif codes and whole:
            document[f"{name}s"] = [game.notation.text(code) for code in codes]
        elif codes:
            document[f"{name}_count"] = game.size if name == "secret" else game.rules.question_count
    return document


def _table_document(game: Game, whole: bool) -> Document:
    from gametree.files import table_json

    if whole:
        return table_json.write(game)
    return {"secret_count": game.size, "question_count": game.rules.question_count}


def _read_table(rules: Document, count_alike: bool) -> Game:
    from gametree.files import table_json

    count_alike |= "count_alike" in rules and field(rules, "count_alike", bool)
    notation = table_json.read(rules, count_alike)
    weights = field(rules, "weights", dict) if "weights" in rules else None
    # Up to version 4, the first of several secrets that are alike has the weight of all.
    return Game.of(notation, Given({"default_weight": 0}, weights=weights).weights_in(notation))


def rows_document(rows: tuple[Row, ...]) -> list[Document]:
    return [{"question": question, "answer": answer} for question, answer in rows]


def header(name: str, game: Game, after: tuple[Row, ...], version: int = VERSION) -> Document:
    document = {"format": name, "version": version, "game": game_document(game, whole=True)}
    rows = [{"question": code_document(game, q), "answer": answer} for q, answer in after]
    return document | ({"after": rows} if after else {})


def read_game(document: Document, count_alike: bool = False) -> Game:
    """With `count_alike`, a table's rows that are alike all count, whatever the file says."""
    rules = field(document, "game", dict)
    variant = field(rules, "variant", str)
    require_known(variant, "variant", (*VARIANTS, TABLE))
    if variant == TABLE:
        return _read_table(rules, count_alike)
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


def require_format(document: Document, name: str, newest: int = VERSION) -> None:
    if document.get("format") != name:
        raise InputError(f'"format" must be "{name}", not {brief(document.get("format"))}')
    if not 1 <= (version := field(document, "version", int)) <= newest:
        raise InputError(
            f"the format's version is {version}, and this gametree reads up to {newest}"
        )


def read_header(document: Document, name: str) -> tuple[Game, tuple[Row, ...]]:
    """The game of a document in the named format, and the rows that it starts after."""
    require_format(document, name)
    game = read_game(document)
    rows = field(document, "after", list) if "after" in document else []
    after = [(code_field(game, row, "question"), field(row, "answer", str)) for row in rows]
    return game, legal_rows(game.notation, after)
