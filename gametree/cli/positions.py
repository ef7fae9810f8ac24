"""The rows that --history and --after give."""

import argparse
import itertools
from dataclasses import replace
from typing import NamedTuple

from gametree.cli.file_game import FileGame
from gametree.cli.games import game_of, source_of
from gametree.errors import InputError, brief, note, some
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.notation.rows import AnswerReader, placed_rows
from gametree.strategy.kinds import Strategy


class Start(NamedTuple):
    game: Game
    rows: tuple[Row, ...]
    reader: AnswerReader
    """It has read the rows, and so knows how their answers are written."""
    unknown: tuple[Code, ...]
    """The questions whose answers the player of a saved game does not know."""


def position_of(
    args: argparse.Namespace, usual: bool = False, game: Game | None = None, bare: bool = False
) -> Start:
    """With the rows of --history and then of --after. With `bare`, they may lack their answers."""
    histories = []
    for path in args.history:
        from gametree.files.history.file import HistoryFile

        histories.append(history := HistoryFile(source_of(args, path)))
        if history.game:
            try:
                game = game or FileGame(args).agreed(history.game)
                history.require(game)
            except InputError as error:
                raise InputError(f"{path}: {error}") from None
    game = game or game_of(args, usual)
    notation, reader = game.notation, AnswerReader(game.notation)
    rows = tuple(row for history in histories for row in history.rows(game, reader, bare))
    typed = [placed_rows(notation, f"--after {brief(text)}", text, bare) for text in args.after]
    rows += reader.rows(list(itertools.chain(*typed)))
    words = [notation.text(question) for question, _ in rows if not game.rules.may_ask(question)]
    if words:
        note(f"scored as played, though not on the lists: {some(list(dict.fromkeys(words)))}")
    unknown = tuple(question for history in histories for question in history.unknown)
    return Start(game, rows, reader, unknown)


def with_rows(args: argparse.Namespace, strategy: Strategy, fixed: bool = False) -> Strategy:
    """A file's strategy in the position that the options give, which must agree with its own.

    One with no rows of its own takes any, unless it is `fixed`.
    """
    if not args.after and not args.history:
        return strategy
    rows = position_of(args, game=strategy.game).rows
    if (strategy.after or fixed) and set(strategy.after) != set(rows):
        own = strategy.game.notation.play_text(strategy.after)
        raise InputError(f"the file is for {f'the position {own}' if own else 'the whole game'}")
    return replace(strategy, after=rows)
