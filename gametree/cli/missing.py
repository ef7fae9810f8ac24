"""The commands that write the pieces that a proof lacks. Nothing that is proved rests on this."""

import argparse
import itertools
import math
import os
from collections.abc import Iterator
from typing import NamedTuple

from gametree.cli.games import game_of, names_board
from gametree.game.board import ALL
from gametree.game.codes import codes_of
from gametree.game.rules import Game, code_text, play_text, table_of, weights_of, with_weights
from gametree.host.files import quoted
from gametree.proof.certificate import class_of
from gametree.proof.pieces import Pieces, Rows

_PLACEHOLDERS = {"table": "TABLE", "secrets": "SECRETS", "questions": "QUESTIONS"}
_PLACEHOLDERS |= {"weights": "WEIGHTS"}


class _Lack(NamedTuple):
    rows: Rows
    first: int | None
    enough: float
    """A lower bound that would do in the place of the exact value."""


def commands(pieces: Pieces, args: argparse.Namespace) -> list[str]:
    first, enough = pieces.sole_opening(), math.inf
    # Once a worst case has a strategy, the question is whether another beats it, limit or not.
    keeps_limit = pieces.is_total or pieces.bounds().upper == math.inf
    if pieces.limit and keeps_limit and not pieces.is_total:
        enough = pieces.limit + 1
    if first is None:
        lacks = _in_position(pieces, pieces.start, enough)
    else:
        lacks = _in_opening(pieces, pieces.start, first, enough)

    game, lines = pieces.game, []
    start = ["gametree", "compute", *_game_options(game, args)]
    if (strategy := class_of(pieces.subject())) != "any":
        start += ["--strategy", strategy]
    start += ["--objective", "average"] * pieces.is_total
    names = (name for n in itertools.count(1) if not os.path.lexists(name := f"piece-{n}.cert"))
    for lack in dict.fromkeys(lacks):
        words, limit = list(start), pieces.limit_at(lack.rows) if keeps_limit else None
        for row in pieces.in_order(lack.rows):
            words += _option("--after", play_text(game, [row]))
        if lack.first is not None:
            words += _option("--first", code_text(game, codes_of(game).pegs[lack.first]))
        if limit:
            words += ["--max-questions", str(limit)]
        if lack.enough < math.inf and (pieces.is_total or not limit):
            words += ["--below", str(int(lack.enough))]
        lines.append(" ".join([*words, "--certificate", next(names)]))
    return lines


def _in_position(pieces: Pieces, rows: Rows, enough: float) -> Iterator[_Lack]:
    lower, upper = pieces.value(rows)
    if lower >= min(enough, upper):
        return
    opened, split = set(pieces.opened(rows)), pieces.split(rows)
    if not opened:
        yield _Lack(rows, None, enough)
        return
    for alike in pieces.classes(rows):
        begun = [question for question in alike if question in opened]
        if all(pieces.cost(rows, question).lower < min(enough, upper) for question in begun):
            question = min(begun or alike, key=lambda question: question not in split)
            yield from _in_opening(pieces, rows, question, min(enough, upper))


def _in_opening(pieces: Pieces, rows: Rows, question: int, enough: float) -> Iterator[_Lack]:
    if question in pieces.split(rows):
        for_part = math.inf if pieces.is_total else enough - 1
        parts = pieces.parts(rows, question)
        lacks = [lack for part in parts for lack in _in_position(pieces, part, for_part)]
        # A position with no weight left gets no certificate of its own.
        if all(codes_of(pieces.game).mass(pieces.position(lack.rows)) for lack in lacks):
            yield from lacks
            return
    yield _Lack(rows, question, enough)


def _option(flag: str, value: str) -> list[str]:
    return [f"{flag}={quoted(value)}"] if value.startswith("-") else [flag, quoted(value)]


def _game_options(game: Game, args: argparse.Namespace) -> list[str]:
    """As they were given, if they name the whole game. Else capitals stand for unnamed files."""
    files = {name: getattr(args, name) for name in (*_PLACEHOLDERS, "exclude")}
    files["weights"] = files["weights"] if weights_of(game) else None
    options: dict[str, object] = {"ending": game.ending}
    if not table_of(game):
        options = {"variant": game.variant if game.variant != "classic" or game.secrets else None}
        is_listed = game.secrets and (args.p, args.exclude) == (None, None)
        options |= {"p": args.p, "c": args.c} if is_listed else {"p": game.p, "c": game.c}
        options["symbols"] = args.symbols or ("" if is_listed else ",".join(game.symbols))
        options |= {"same": ",".join(game.same), "no-leading-zero": game.no_leading_zero}
        options["blanks"] = game.blanks
    if not _is_named(game, args):
        own = {"table": table_of(game), "secrets": game.secrets, "questions": game.questions}
        for name, part in (own | {"weights": weights_of(game)}).items():
            files[name] = files[name] or (part and (ALL if part == ALL else _PLACEHOLDERS[name]))
    words = []
    for name, value in (options | files).items():
        if value:
            words += [f"--{name}"] if value is True else _option(f"--{name}", str(value))
    return words


def _is_named(game: Game, args: argparse.Namespace) -> bool:
    if not names_board(args):
        return False
    named = game_of(args)
    return game == (named if weights_of(game) else with_weights(named, None))


def placeholders_in(command: str) -> list[str]:
    """The options for which a command has only capitals."""
    return [f"--{name}" for name, word in _PLACEHOLDERS.items() if f"--{name} {word} " in command]
