"""The options that name a game, and a position in it."""

import argparse
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from gametree.game.answers import AnswerReader
from gametree.game.errors import InputError, brief
from gametree.game.rows import read_rows, typed_row
from gametree.game.rules import ALL, VARIANTS, Game, Row, same_words, with_symbols
from gametree.game.symbols import characters, symbol_names
from gametree.game.text import play_text
from gametree.strategy.kinds import Strategy

MAX_RANGE = 1000
MAX_BOARDS = 10_000


def numbers(text: str) -> list[int]:
    """
    >>> numbers("2-4,8")
    [2, 3, 4, 8]
    """
    found: list[int] = []
    for piece in text.split(","):
        match = re.fullmatch(r" *([0-9]{1,18})(?: *(?:-|\.\.) *([0-9]{1,18}))? *", piece)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise argparse.ArgumentTypeError(f"{brief(text)} is no range: write 4, 2-6 or 2,4,8")
        span = range(int(match[1]), int(match[2] or match[1]) + 1)
        if len(found) + len(span) > MAX_RANGE:
            raise argparse.ArgumentTypeError(f"a range is limited to {MAX_RANGE} numbers")
        found += span
    return list(dict.fromkeys(found))


def add_game(parser: argparse.ArgumentParser, ranges: bool = False, usual: bool = False) -> None:
    """With `usual`, the board may be left out."""
    group = parser.add_argument_group("game")
    group.add_argument("--variant", metavar="V", help=f"{', '.join(VARIANTS)} (default: classic)")
    kind, more = (numbers, ", or a range such as 2-5 or 2,4,8") if ranges else (int, "")
    group.add_argument(
        "--p", "--pegs", type=kind, help=f"the number of pegs{more}" + " (default: 4)" * usual
    )
    group.add_argument(
        "--c", "--colors", type=kind, help=f"the number of colors{more}" + " (default: 6)" * usual
    )
    group.add_argument(
        "--symbols",
        metavar="NAMES",
        help="the colors, as 1-6, RGBYOP or red,green,...; sets --c (default: numbers from 0)",
    )
    group.add_argument("--secrets", metavar="FILE", help="a list of words: the only secrets")
    group.add_argument(
        "--questions", metavar="FILE", help="words that may be asked too; all for any colors"
    )
    group.add_argument(
        "--no-leading-zero", action="store_true", help="no code starts with the first color"
    )
    group.add_argument("--blanks", action="store_true", help="a question may leave pegs empty: _")


def variant_of(args: argparse.Namespace) -> str:
    return "classic" if args.variant is None else str(args.variant)


def symbols_of(args: argparse.Namespace) -> tuple[str, ...]:
    return () if args.symbols is None else symbol_names(args.symbols)


def _has_lists(args: argparse.Namespace) -> bool:
    return args.secrets is not None or args.questions not in (None, ALL)


def _names_board(args: argparse.Namespace) -> bool:
    return _has_lists(args) or (args.p is not None and (args.c, args.symbols) != (None, None))


def _keywords(args: argparse.Namespace) -> dict[str, Any]:
    """Those of Game."""
    symbols = symbols_of(args)
    keywords = {"symbols": symbols, "no_leading_zero": args.no_leading_zero, "blanks": args.blanks}
    for name in ("secrets", "questions"):
        keywords[name] = path = getattr(args, name)
        if path is not None and (name, path) != ("questions", ALL):
            from gametree.formats.word_list import read_words

            keywords[name] = read_words(path, any(len(characters(s)) > 1 for s in symbols))
    return keywords


def _require_board(args: argparse.Namespace) -> None:
    if not _names_board(args):
        raise InputError("name the board with --p PEGS and --c COLORS, as in --p 4 --c 6")


def game_of(args: argparse.Namespace, usual: bool = False) -> Game:
    if usual and not _has_lists(args):
        args.p = 4 if args.p is None else args.p
        args.c = 6 if (args.c, args.symbols) == (None, None) else args.c
    _require_board(args)
    return Game(variant_of(args), args.p, args.c, **_keywords(args))


def stored_game(args: argparse.Namespace) -> Callable[[Game | None], Game]:
    """Our JSON must agree with the options, and other files take their game from them."""
    from gametree.formats.files import Unnamed

    def choose(stated: Game | None) -> Game:
        if stated is None and not _names_board(args):
            raise Unnamed("it does not name its game: add --p and --c")
        return game_of(args) if stated is None else agreed_game(args, stated)

    return choose


def with_rows(args: argparse.Namespace, strategy: Strategy) -> Strategy:
    """A file's strategy in the position that the options give, which must agree with its own."""
    if not args.after and not args.history:
        return strategy
    rows = position_of(args, game=strategy.game)[1]
    if strategy.after and set(strategy.after) != set(rows):
        raise InputError(
            f"the strategy is for the position {play_text(strategy.game, strategy.after)}"
        )
    return replace(strategy, after=rows)


def agreed_game(args: argparse.Namespace, stated: Game) -> Game:
    """The game that a file states, with which the options must agree."""
    for name in ("variant", "p", "c"):
        if getattr(args, name) not in (None, getattr(stated, name)):
            raise InputError(f"the file is for {stated}, not for --{name} {getattr(args, name)}")
    for rule in ("no_leading_zero", "blanks"):
        if getattr(args, rule) and not getattr(stated, rule):
            raise InputError(f"the file is for {stated}, not for --{rule.replace('_', '-')}")
    game = with_symbols(stated, symbols_of(args) or stated.symbols)
    if args.secrets is not None or args.questions is not None:
        keywords = {name: value for name, value in _keywords(args).items() if value}
        given = replace(game, **keywords)
        if given != game or not same_words(given, game):
            raise InputError(f"the file is for {stated}, and the options give other lists")
    return game


def position_of(
    args: argparse.Namespace, usual: bool = False, game: Game | None = None
) -> tuple[AnswerReader, tuple[Row, ...]]:
    """The reader of the game's answers, and the rows of --history and then of --after."""
    histories = []
    for path in args.history:
        from gametree.formats.history import HistoryFile

        histories.append(history := HistoryFile(path))
        if history.game:
            try:
                game = game or agreed_game(args, history.game)
                history.require(game)
            except InputError as error:
                raise InputError(f"{path}: {error}") from None
    reader = AnswerReader(game or game_of(args, usual))
    rows = tuple(row for history in histories for row in history.rows(reader))
    return reader, rows + read_rows(reader, [typed_row(reader.game, row) for row in args.after])


def games_of(args: argparse.Namespace) -> list[Game]:
    """The games for ranges of pegs and colors, without those that have too few colors."""
    _require_board(args)
    variant, keywords = variant_of(args), _keywords(args)
    boards = [(p, c) for p in args.p or [None] for c in args.c or [None]]
    if len(boards) > MAX_BOARDS:
        raise InputError(f"the ranges are limited to {MAX_BOARDS:,} boards")
    if not Game(variant, 1, 1).repeats and not _has_lists(args):
        # Where no board has enough colors, the first one says so.
        boards = [(p, c) for p, c in boards if p <= (c or len(keywords["symbols"]))] or boards
    games = [Game(variant, p, c, **keywords) for p, c in boards]
    args.p, args.c = args.p or [games[0].p], args.c or sorted({game.c for game in games})
    return games
