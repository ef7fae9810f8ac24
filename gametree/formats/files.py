"""`load` and `save`: choosing the format of a file."""

import importlib
import os
import re
from collections.abc import Callable
from dataclasses import replace

from gametree.formats import certificate_json, documents, strategy_json
from gametree.formats.disk import Path, read_text, write_whole
from gametree.game.errors import InputError, brief
from gametree.game.rules import Game
from gametree.strategy.certificate import Certificate
from gametree.strategy.kinds import Strategy

PICTURES = ("dot", "graphml", "svg")
FORMATS = ("json", *PICTURES, "html", "knuth")
_ENDINGS = {f".{name}": name for name in FORMATS} | {".gv": "dot", ".htm": "html", ".txt": "knuth"}
_JSON_START = re.compile(r'\A\s*(\{|\[[\s\[{\]])|^[ \t]*\{\s*("|\Z)', re.MULTILINE)


def load(path: Path, game: Game | None = None) -> Strategy | Certificate:
    """Reads a strategy or a certificate. Whether it is valid is for `verify` to say.

    Knuth's notation needs `game`, and raises InputError for an entry that is wrong.
    """

    def choose(stated: Game | None) -> Game:
        if game is None and stated is None:
            raise InputError("Knuth's notation does not name its game, so load needs one")
        if game and stated and game != stated:
            raise InputError(f"the file is for {stated}, not for {game}")
        return game or stated  # type: ignore[return-value]

    return read(path, choose)


def read(path: Path, choose_game: Callable[[Game | None], Game]) -> Strategy | Certificate:
    """`choose_game` gets the game that the file states, if any, and returns the one to use."""
    from gametree.formats import knuth_reader

    text = read_text(path)
    try:
        if not text.strip():
            raise InputError("the file is empty")
        if opening := _JSON_START.search(text):
            # A title may stand above, and a Markdown fence around. Line numbers are kept.
            above = "\n" * text.count("\n", 0, opening.start())
            if certificate_json.FORMAT in text:
                certificate_json.require_size(text)
            document = documents.parse(above + text[opening.start() :].rstrip().removesuffix("```"))
            if document.get("format") == certificate_json.FORMAT:
                certificate = certificate_json.read(document)
                strategy = replace(certificate.strategy, game=choose_game(certificate.game))
                return replace(certificate, strategy=strategy)
            strategy = strategy_json.read(document)
            return replace(strategy, game=choose_game(strategy.game))
        if not knuth_reader.START.search(text):
            raise InputError("this is neither a JSON object nor Knuth's notation")
        return knuth_reader.read(text, choose_game(None))
    except knuth_reader.WrongEntries:
        raise
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def save(
    strategy: Strategy | Certificate,
    path: Path,
    format: str | None = None,
    *,
    depth: int | None = None,
) -> None:
    """Writes a certificate, or a strategy in the named format or that of the file's ending.

    `depth` cuts a picture after so many questions. After a failure, an existing file is unchanged.
    """
    if isinstance(strategy, Certificate):
        if format not in (None, "json") or depth is not None:
            raise InputError("a certificate is written whole, as JSON")
        text = certificate_json.write(strategy)
    else:
        text = render(strategy, choose_format(format, path, depth), depth)
    write_whole(path, text.encode())


def choose_format(format: str | None, path: Path | None, depth: int | None) -> str:
    if format is None and path is not None:
        format = _ENDINGS.get(os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1])
        if format is None:
            raise InputError(
                f"the ending of {path} names no format: use one of {', '.join(_ENDINGS)}, "
                "or name the format"
            )
    format = format or "json"
    if format not in FORMATS:
        raise InputError(f"unknown format {brief(format)}: choose from {', '.join(FORMATS)}")
    if depth is not None and format not in PICTURES:
        raise InputError(
            f"a depth cuts only {', '.join(PICTURES)}; {format} holds whole strategies"
        )
    return format


def render(strategy: Strategy, format: str, depth: int | None) -> str:
    if not isinstance(strategy, Strategy):
        raise InputError(f"{brief(strategy)} is no strategy")
    if format == "json":
        return strategy_json.write(strategy)
    writer = importlib.import_module(f"gametree.formats.{format}")
    if format not in PICTURES:
        return str(writer.write(strategy))
    return str(writer.write(strategy.game, strategy.to_networkx(depth)))
