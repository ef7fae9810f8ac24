"""The rows that --history and --after give."""

import argparse
import itertools
from dataclasses import replace

from gametree.cli.file_game import FileGame
from gametree.cli.games import game_of, source_of
from gametree.errors import InputError, brief, note, some
from gametree.game.rules import Game, Row, code_text, may_ask, play_text
from gametree.strategy.kinds import Strategy
from gametree.typed.answers import AnswerReader
from gametree.typed.rows import placed_rows, read_rows


def position_of(
    args: argparse.Namespace, usual: bool = False, game: Game | None = None, bare: bool = False
) -> tuple[AnswerReader, tuple[Row, ...]]:
    """The reader of the game's answers, and the rows of --history and then of --after.

    With `bare`, rows may lack their answers.
    """
    histories = []
    for path in args.history:
        from gametree.formats.history import HistoryFile

        histories.append(history := HistoryFile(source_of(args, path)))
        if history.game:
            try:
                game = game or FileGame(args).agreed(history.game)
                history.require(game)
            except InputError as error:
                raise InputError(f"{path}: {error}") from None
    reader = AnswerReader(game or game_of(args, usual))
    rows = tuple(row for history in histories for row in history.rows(reader, bare))
    typed = [placed_rows(reader.game, f"--after {brief(text)}", text, bare) for text in args.after]
    rows += read_rows(reader, list(itertools.chain(*typed)))
    words = [code_text(reader.game, q) for q, _ in rows if not may_ask(reader.game, q)]
    if words:
        note(f"scored as played, though not on the lists: {some(list(dict.fromkeys(words)))}")
    return reader, rows


def with_rows(args: argparse.Namespace, strategy: Strategy, fixed: bool = False) -> Strategy:
    """A file's strategy in the position that the options give, which must agree with its own.

    One with no rows of its own takes any, unless it is `fixed`.
    """
    if not args.after and not args.history:
        return strategy
    rows = position_of(args, game=strategy.game)[1]
    if (strategy.after or fixed) and set(strategy.after) != set(rows):
        own = play_text(strategy.game, strategy.after)
        raise InputError(f"the file is for {f'the position {own}' if own else 'the whole game'}")
    return replace(strategy, after=rows)
