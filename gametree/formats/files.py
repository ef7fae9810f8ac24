"""`load` and `save`: choosing the format of a file."""

import importlib
import os

from gametree.formats import documents, strategy_json
from gametree.formats.disk import Path, read_text, write_whole
from gametree.game.errors import InputError, brief
from gametree.strategy.kinds import Strategy

PICTURES = ("dot", "graphml", "svg")
FORMATS = ("json", *PICTURES)
_ENDINGS = {f".{name}": name for name in FORMATS} | {".gv": "dot"}


def load(path: Path) -> Strategy:
    """Reads a strategy file. Whether the strategy wins is for `verify` to say."""
    text = read_text(path)
    try:
        if not text.strip():
            raise InputError("the file is empty")
        return strategy_json.read(documents.parse(text))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def save(
    strategy: Strategy, path: Path, format: str | None = None, *, depth: int | None = None
) -> None:
    """Writes a strategy in the named format, or in that of the file's ending.

    `depth` cuts a picture after so many questions. After a failure, an existing file is unchanged.
    """
    write_whole(path, render(strategy, choose_format(format, path, depth), depth).encode())


def choose_format(format: str | None, path: Path | None, depth: int | None) -> str:
    if format is None and path is not None:
        format = _ENDINGS.get(os.path.splitext(path)[1].lower())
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
    return str(writer.write(strategy.game, strategy.to_networkx(depth)))
