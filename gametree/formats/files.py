"""`load` and `save`: choosing the format of a file."""

import importlib
import os
import re
from collections.abc import Callable
from dataclasses import replace

from gametree.formats import certificate_json, documents, strategy_json
from gametree.formats.disk import Path, read_text, write_whole
from gametree.game.errors import InputError, brief, warn
from gametree.game.rules import Game, legal_question, same_words
from gametree.strategy.certificate import Certificate
from gametree.strategy.kinds import Static, Strategy

PICTURES = ("dot", "graphml", "svg")
FORMATS = ("json", *PICTURES, "html", "knuth", "paths")
_ENDINGS = {f".{name}": name for name in FORMATS} | {
    ".gv": "dot",
    ".htm": "html",
    ".txt": "knuth",
    ".csv": "paths",
}
_JSON_START = re.compile(r'\A\s*(\{|\[[\s\[{\]])|^[ \t]*\{\s*("|\Z)', re.MULTILINE)
_OTHER_LAYOUTS = {
    "DOT": r"(?m)^\s*(strict\s+)?(di)?graph\b[^\n]*\s*\{",
    "XML or HTML": r"\A\s*<[?!a-zA-Z]",
    "a saved game, for --history": r'"format": "gametree-history"',
}
_WHAT_IS_READ = "give JSON, Knuth's notation, one game a line, or a list of questions"


def load(path: Path, game: Game | None = None) -> Strategy | Certificate:
    """Reads a strategy or a certificate. Whether it is valid is for `verify` to say.

    All but our JSON needs `game`. Knuth's notation raises InputError for an entry that is wrong.
    """

    def choose(stated: Game | None) -> Game:
        if game is None and stated is None:
            raise Unnamed("it does not name its game, so load needs one")
        if game and stated and (game != stated or not same_words(game, stated)):
            raise InputError(f"the file is for {stated}, not for {game}")
        return game or stated  # type: ignore[return-value]

    return read(path, choose)


def read(path: Path, choose_game: Callable[[Game | None], Game]) -> Strategy | Certificate:
    """`choose_game` gets the game that the file states, if any, and returns the one to use."""
    from gametree.formats import indented, knuth_reader, paths

    text = read_text(path)
    try:
        if not text.strip():
            raise InputError("the file is empty")
        for layout, start in _OTHER_LAYOUTS.items():
            if re.search(start, text[:10_000]):
                raise InputError(
                    f"this is {layout}, which is not read as a strategy: {_WHAT_IS_READ}"
                )
        if re.match(r'\s*\[\s*(\[\s*[0-9]|")', text):
            return _json_list(text, choose_game(None))
        if opening := _JSON_START.search(text):
            return _json_object(text, opening.start(), choose_game)
        if indented.START.search(text):
            return indented.read(text, _named_or(choose_game, lambda: indented.own_game(text)))
        game = choose_game(None)
        if knuth_reader.START.search(text) or (game.size < 3 and text.strip() == str(game.size)):
            return knuth_reader.read(text, game)
        return paths.read(text, game)
    except knuth_reader.WrongEntries:
        raise
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


class Unnamed(InputError):
    """Neither the file nor the caller names the game."""


def _named_or(choose_game: Callable[[Game | None], Game], own: Callable[[], Game]) -> Game:
    try:
        return choose_game(None)
    except Unnamed:
        game = choose_game(own())
    warn(f"no lists are given, so the secrets are the {game.size:,} words that the strategy wins")
    return game


def _json_object(
    text: str, start: int, choose_game: Callable[[Game], Game]
) -> Strategy | Certificate:
    # A title may stand above, and a Markdown fence around. Line numbers are kept.
    above = "\n" * text.count("\n", 0, start)
    if certificate_json.FORMAT in text:
        certificate_json.require_size(text)
    document = documents.parse(above + text[start:].rstrip().removesuffix("```"))
    if document.get("format") == certificate_json.FORMAT:
        certificate = certificate_json.read(document)
        strategy = replace(certificate.strategy, game=choose_game(certificate.game))
        return replace(certificate, strategy=strategy)
    strategy = strategy_json.read(document)
    return replace(strategy, game=choose_game(strategy.game))


def _json_list(text: str, game: Game) -> Static:
    questions = documents.parse_value(text)
    assert isinstance(questions, list)
    return Static(game, tuple(legal_question(game, question) for question in questions))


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
    from gametree.strategy.picture import MOST_READABLE_ROWS, picture_of

    picture = picture_of(strategy, depth)
    if format != "graphml" and picture.rows > MOST_READABLE_ROWS:
        advice = "cut it with --depth, or walk it in the explorer, --format html"
        picture.caption.append(f"It is {picture.rows:,} rows tall: {advice}.")
        warn(f"the picture is {picture.rows:,} rows tall, too large to read: {advice}")
    return str(writer.write(picture))
