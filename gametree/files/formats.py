"""`load` and `save`: choosing the format of a file."""

import importlib
import os
import re
from dataclasses import replace
from typing import NamedTuple

from gametree.errors import InputError, brief, note, require_known, warn, whole_number
from gametree.files import certificate_file, certificate_json, documents, mix_json, strategy_json
from gametree.files.saving import write_whole
from gametree.game.game import Game
from gametree.game.naming import Naming
from gametree.model.variants import TABLE
from gametree.notation.places import Place
from gametree.proof.certificate import Certificate
from gametree.reading import disk
from gametree.reading.disk import Path
from gametree.strategy.kinds import Static, Strategy
from gametree.strategy.mix import Mix
from gametree.text.json_values import parse_value
from gametree.text.letters import uncolored
from gametree.text.naming import tidied

Stored = Strategy | Mix | Certificate
PICTURES = ("dot", "graphml", "svg")
FORMATS = ("json", *PICTURES, "html", "key", "knuth", "paths", "rules")
_TITLED = (*PICTURES, "html", "key")
_ENDINGS = {f".{name}": name for name in FORMATS if name != "rules"} | {
    ".gv": "dot",
    ".htm": "html",
    ".txt": "knuth",
    ".csv": "paths",
}
_JSON_START = re.compile(r'\A\s*(\{|\[[\s\[{\]])|^[ \t]*\{\s*("|\Z)', re.MULTILINE)
_OTHER_LAYOUTS = {
    "DOT": r"(?m)^[ \t]*(strict +)?(di)?graph\b[^\n{]*(\n\s*)?\{",
    "XML or HTML": r"\A\s*<[?!a-zA-Z]",
    "a printed key": r"(?m)^1\. +\S.*\n +\S.* \.{3,} ",
    "a saved game, for --history": r'"format": "gametree-history"',
}
_WHAT_IS_READ = "give JSON, Knuth's notation, one game a line, rules, or a list of questions"


class Look(NamedTuple):
    """How a strategy is shown; see `save`."""

    depth: int | None = None
    answers: int | None = None
    title: str | None = None


def load(path: Path, game: Game | None = None, *, encoding: str | None = None) -> Stored:
    """Reads a strategy, a mix or a certificate. Whether it is valid is for `verify` to say.

    All but our JSON needs `game`. Knuth's notation raises InputError for an entry that is wrong.
    """
    return read(path, Naming(game, encoding))


def read(path: Path, naming: Naming) -> Stored:
    return read_content(path, content_of(path, naming.encoding), naming)


def content_of(path: Path, encoding: str | None) -> Certificate | str:
    """That of a .cert file, or else the text."""
    with disk.opened(path) as file:
        if certificate_file.starts_with(start := file.read(disk.CHUNK)):
            with Place(str(path)):
                return certificate_file.read(file, start)
        chunks = disk.chunks_in(file, start, str(path), disk.MAX_BYTES)
        return uncolored("".join(disk.decoded(chunks, str(path), encoding))).lstrip("\ufeff")


def is_certificate(content: Certificate | str) -> bool:
    return isinstance(content, Certificate) or f'"{certificate_json.FORMAT}"' in content


def read_content(path: Path, content: Certificate | str, naming: Naming) -> Stored:
    from gametree.files import knuth_reader, paths

    try:
        if isinstance(content, Certificate):
            return _agreed(content, naming)
        if not content.strip():
            raise InputError("the file is empty")
        if paths.is_as_written(content):  # Its words may look like the start of another layout.
            return _read_paths(content, naming, naming.game())
        return _by_layout(content, naming)
    except knuth_reader.WrongEntries:
        raise
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _by_layout(text: str, naming: Naming) -> Stored:
    from gametree.files import indented, knuth_reader, rules

    for layout, start in _OTHER_LAYOUTS.items():
        if re.search(start, text[:10_000]):
            raise InputError(f"this is {layout}, which is not read as a strategy: {_WHAT_IS_READ}")
    if re.match(r'\s*\[\s*(\[\s*[0-9]|")', text):
        return _json_list(text, _named(naming, naming.game()))
    if opening := _JSON_START.search(text):
        return _json_object(text, opening.start(), naming)
    game = naming.game()
    if rules.is_map(text, game):
        return rules.read(text, _named(naming, game))
    if game and game.variant == TABLE:
        return _read_paths(text, naming, game)
    if indented.START.search(text):
        return indented.read(text, game or _own(naming, *indented.own_words(text), marks=True))
    is_bare_count = game and game.size < 3 and text.strip() == str(game.size)
    if knuth_reader.START.search(text) or is_bare_count:
        return knuth_reader.read(text, _named(naming, game))
    return _read_paths(text, naming, game)


def _read_paths(text: str, naming: Naming, game: Game | None) -> Strategy:
    from gametree.files import paths

    game = game or _own(naming, *paths.own_words(text), marks=paths.shows_marks(text))
    return paths.read(text, game)


def _named(naming: Naming, game: Game | None) -> Game:
    if game is None:
        raise InputError(f"it does not name its game, {naming.lacking()}")
    return game


def _own(naming: Naming, won: set[str], asked: set[str], marks: bool) -> Game:
    game = _named(naming, naming.of_words(won, asked, marks) if won else None)
    note(f"no lists are given, so the secrets are the {game.size:,} words that the strategy wins")
    return game


def _json_object(text: str, start: int, naming: Naming) -> Stored:
    from gametree.files import rules

    # A title may stand above, and a Markdown fence around. Line numbers are kept.
    above = "\n" * text.count("\n", 0, start)
    if certificate_json.FORMAT in text:
        certificate_json.require_size(text)
    document = documents.parse(above + text[start:].rstrip().removesuffix("```"))
    if "format" not in document and rules.is_json_map(document):
        stated = documents.read_game(document) if "game" in document else None
        return rules.read_json(
            document, _named(naming, naming.agreed(stated) if stated else naming.game())
        )
    if "format" not in document and not document.keys() & {"version", "game", "kind"}:
        raise InputError(
            'the layout of this JSON is not known: ours has "format": "gametree-strategy". '
            "A strategy from another program can be given as one game a line, with commas "
            "between the questions and the secret last"
        )
    if document.get("format") == certificate_json.FORMAT:
        return _agreed(certificate_json.read(document), naming)
    if document.get("format") == mix_json.FORMAT:
        mix = mix_json.read(document)
        game = naming.agreed(mix.game)
        trees = tuple((chance, replace(tree, game=game)) for chance, tree in mix.strategies)
        return replace(mix, game=game, strategies=trees)
    strategy = strategy_json.read(document)
    return replace(strategy, game=naming.agreed(strategy.game))


def _agreed(certificate: Certificate, naming: Naming) -> Certificate:
    game = naming.agreed(certificate.game)
    if certificate.objective == "worst":  # Weights are nothing to it.
        game = game.with_weights(certificate.game.weights)
    if game != certificate.game:
        raise InputError(f"the file is for {certificate.game}, not for {game}")
    if certificate.strategy is None:
        return replace(certificate, _start=(game, certificate.after))
    return replace(certificate, strategy=replace(certificate.strategy, game=game))


def _json_list(text: str, game: Game) -> Static:
    questions = parse_value(text)
    assert isinstance(questions, list)
    return Static(game, tuple(game.notation.question(question) for question in questions))


def save(
    strategy: Stored,
    path: Path,
    format: str | None = None,
    *,
    depth: int | None = None,
    answers: int | None = None,
    title: str | None = None,
) -> None:
    """Writes a mix, a certificate, or a strategy in the named format or that of the file's ending.

    `depth` cuts a picture or a key after so many questions, and `answers` keeps only so many of
    the commonest answers to each question of a picture. `title` is for those and the explorer.
    After a failure, an existing file is unchanged.
    """
    look = Look(depth, answers, title)
    if isinstance(strategy, Mix):
        if (format or "json", look) != ("json", Look()):
            raise InputError("a mix is written whole, as json")
        write_whole(path, mix_json.write(strategy).encode())
    elif not isinstance(strategy, Certificate):
        format = choose_format(format, path, look)
        write_whole(path, render(strategy, format, look).encode())
    elif (format or "cert", look) != ("cert", Look()):
        raise InputError("a certificate is written whole, as cert")
    else:
        if format is None and _format_named_by(path) == "json":
            warn(f"{path} is no JSON: a certificate has the format of a .cert file")
        write_whole(path, certificate_file.write(strategy))


def _format_named_by(path: Path) -> str | None:
    return _ENDINGS.get(os.path.splitext(os.fspath(path).lower().removesuffix(".gz"))[1])


def choose_format(format: str | None, path: Path | None, look: Look) -> str:
    if format is None and path is not None:
        format = _format_named_by(path)
        if format is None:
            raise InputError(
                f"the ending of {path} names no format: use one of {', '.join(_ENDINGS)}, "
                "or name the format"
            )
    format = format or "json"
    require_known(format, "format", FORMATS)
    for cut, what, formats in (
        (look.depth, "depth", (*PICTURES, "key")),
        (look.answers, "number of answers", PICTURES),
    ):
        if cut is not None and format not in formats:
            raise InputError(f"a {what} cuts only {', '.join(formats)}, and not {format}")
        if cut is not None:
            whole_number(cut, f"the {what}", 1)
    if look.title is not None and format not in _TITLED:
        raise InputError(f"a title is only for {', '.join(_TITLED)}, and not for {format}")
    if look.title is not None and not (isinstance(look.title, str) and tidied(look.title)):
        raise InputError(f"the title must be some text, not {brief(look.title)}")
    return format


def render(strategy: Strategy, format: str, look: Look) -> str:
    depth, answers, title = look.depth, look.answers, look.title and tidied(look.title)
    if not isinstance(strategy, Strategy):
        raise InputError(f"{brief(strategy)} is no strategy")
    if format == "json":
        return strategy_json.write(strategy)
    writer = importlib.import_module(f"gametree.files.{format}")
    if format == "key":
        return str(writer.write(strategy, depth, title))
    if format == "html":
        return str(writer.write(strategy, title))
    if format not in PICTURES:
        return str(writer.write(strategy))
    from gametree.strategy import picture as pictures

    picture = pictures.picture_of(strategy, depth, title)
    # With Wordle's marks, the first answers alone are too many, and no depth helps.
    crowded = len(picture.graph[0]) > pictures.MOST_READABLE_ROWS // 3
    if answers is None and depth is not None and format == "svg" and crowded:
        answers = pictures.fitting_answers(picture)
        warn(f"the picture has only the {answers} commonest answers; --answers sets that number")
        return pictures.draw(pictures.commonest(picture, answers))
    if answers is not None:
        picture = pictures.commonest(picture, answers)
    if format != "graphml" and picture.rows > pictures.MOST_READABLE_ROWS:
        option = "--depth" if depth is None else "--answers"
        advice = f"cut it with {option}, or walk it in the explorer, --format html"
        picture.caption.append(f"It is {picture.rows:,} rows tall: {advice}.")
        warn(f"the picture is {picture.rows:,} rows tall, too large to read: {advice}")
    return str(writer.write(picture))
