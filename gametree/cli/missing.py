"""The commands that write the pieces that a proof lacks. Nothing that is proved rests on this."""

import argparse
import itertools
import math
import os
from collections.abc import Iterator
from typing import NamedTuple

from gametree.cli.games import game_files, game_of, game_options, names_board
from gametree.cli.output import option
from gametree.model.code import Row
from gametree.proof.certificate import class_of
from gametree.proof.pieces import Pieces

_Path = tuple[Row, ...]
"""Rows in the order in which they are asked, since that tells which opening a piece belongs to."""


class _Lack(NamedTuple):
    path: _Path
    first: int | None
    enough: float
    """A lower bound that would do in the place of the exact value."""


def commands(pieces: Pieces, file: str, args: argparse.Namespace) -> list[str]:
    """`file` is that of a piece."""
    first, enough = pieces.sole_opening(), math.inf
    # Once a worst case has a strategy, the question is whether another beats it, limit or not.
    keeps_limit = pieces.is_total or pieces.bounds().upper == math.inf
    if pieces.limit and keeps_limit and not pieces.is_total:
        enough = pieces.limit + 1
    start = pieces.in_order(pieces.start)
    if first is None:
        lacks = _in_position(pieces, start, enough)
    else:
        lacks = _in_opening(pieces, start, first, enough)

    game, lines = pieces.game, []
    shared = ["gametree compute", *_naming(pieces, file, args)]
    if (strategy := class_of(pieces.subject())) != "any":
        shared.append(option("--strategy", strategy))
    shared += [option("--objective", "average")] * pieces.is_total
    names = (name for n in itertools.count(1) if not os.path.lexists(name := f"piece-{n}.cert"))
    for lack in dict.fromkeys(lacks):
        limit = pieces.limit_at(frozenset(lack.path)) if keeps_limit else None
        words = [*shared, *(option("--after", game.notation.row_text(row)) for row in lack.path)]
        if lack.first is not None:
            words.append(option("--first", game.notation.text(game.codes.pegs[lack.first])))
        if limit:
            words.append(f"--max-questions {limit}")
        if lack.enough < math.inf and (pieces.is_total or not limit):
            words.append(f"--below {int(lack.enough)}")
        lines.append(" ".join([*words, "--certificate", next(names)]))
    return lines


def _in_position(pieces: Pieces, path: _Path, enough: float) -> Iterator[_Lack]:
    rows = frozenset(path)
    lower, upper = pieces.value(rows)
    if lower >= min(enough, upper):
        return
    opened, split = set(pieces.opened(rows)), pieces.split(rows)
    if not opened:
        yield _Lack(path, None, enough)
        return
    for alike in pieces.classes(rows):
        begun = [question for question in alike if question in opened]
        if all(pieces.cost(rows, question).lower < min(enough, upper) for question in begun):
            question = min(begun or alike, key=lambda question: question not in split)
            yield from _in_opening(pieces, path, question, min(enough, upper))


def _in_opening(pieces: Pieces, path: _Path, question: int, enough: float) -> Iterator[_Lack]:
    if question in pieces.split(rows := frozenset(path)):
        for_part = math.inf if pieces.is_total else enough - 1
        paths = [(*path, *(part - rows)) for part in pieces.parts(rows, question)]
        lacks = [lack for longer in paths for lack in _in_position(pieces, longer, for_part)]
        # A position with no weight left gets no certificate of its own.
        if all(pieces.game.mass(pieces.position(frozenset(lack.path))) for lack in lacks):
            yield from lacks
            return
    yield _Lack(path, question, enough)


def _naming(pieces: Pieces, file: str, args: argparse.Namespace) -> list[str]:
    """The options that name the game. Where `verify` was not given its files, or was given a
    pipe, which can be read only once, any piece has the game too."""
    game = pieces.game
    if names_board(args) and all(os.path.isfile(os.path.expanduser(f)) for f in game_files(args)):
        named = game_of(args) if pieces.is_total else game_of(args).without_weights()
        if named == game:
            return game_options(args)
    symbols = [option("--symbols", args.symbols)] if args.symbols else []
    if not game.is_standard:
        return [option("--game", file), *symbols]
    variant = [option("--variant", game.variant)] if game.variant != "classic" else []
    return [*variant, f"--p {game.p} --c {game.c}", *symbols]
