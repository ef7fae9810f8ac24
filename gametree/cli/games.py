"""The options that name a game."""

import argparse
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from gametree.cli.output import option, unused
from gametree.cli.paths import Input, reads_files
from gametree.errors import InputError, brief, warn
from gametree.game.game import Game
from gametree.model.rules import ALL
from gametree.model.variants import VARIANTS
from gametree.notation.symbols import symbol_names

if TYPE_CHECKING:
    from gametree.reading.source import Source

MAX_RANGE = 1000
MAX_BOARDS = 10_000
BOARD_FLAGS = (
    *("--variant", "--p", "--c", "--symbols", "--secrets", "--questions"),
    *("--same", "--no-leading-zero", "--blanks"),
)
_KEY = {
    "goal": ("COLUMN", "find this column's value, and not the row"),
    "or": ("SEP", "a cell such as red/green may give either answer, as ? may give any"),
    "costs": ("ROW", "this row has each question's cost, which values then count"),
    "compare": (None, "each row is a guess too, and each column answers how it compares"),
}
KEY_FLAGS = tuple(f"--{name}" for name in _KEY)
_OPTIONS = (
    *("variant", "p", "c", "symbols", "secrets", "questions", "same", "no-leading-zero", "blanks"),
    *("table", "ending", *_KEY, "weights", "exclude"),
)
_READING = {
    "encoding": ("NAME", "of text files with no byte-order mark, such as cp1252 (default: UTF-8)"),
    "sheet": ("NAME", "of a workbook with several sheets in use"),
    "names": ("COLUMN", "the column that names the secrets, by its header or its number"),
    "skip": ("NAME", "leave out this column or row; repeatable"),
    "blank": ("ANSWER", "what an empty cell, NA, NaN or #N/A means in a table"),
    "transpose": (None, "the table has a row for each question"),
    "no-header": (None, "the first row is a secret; a table's questions are then 1, 2 and so on"),
    "exact": (None, "take each row and cell as it stands"),
    "default-weight": ("W", "for the secrets that --weights lacks"),
}
"""For each option, what it takes and what it does."""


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


def add_game(
    parser: argparse.ArgumentParser, ranges: bool = False, usual: bool = False, tables: bool = True
) -> None:
    """With `usual`, the board may be left out."""
    group = parser.add_argument_group("game")
    group.add_argument("--variant", metavar="V", help=f"{', '.join(VARIANTS)} (default: classic)")
    kind, more = (numbers, ", or a range such as 2-5 or 2,4,8") if ranges else (int, "")
    group.add_argument("--p", type=kind, help=f"the number of pegs{more}" + " (default: 4)" * usual)
    group.add_argument(
        "--c", type=kind, help=f"the number of colors{more}" + " (default: 6)" * usual
    )
    group.add_argument(
        "--symbols",
        metavar="NAMES",
        help="the colors, as 1-6, RGBYOP or red,green,...; sets --c (default: numbers from 0)",
    )
    group.add_argument(
        "--secrets", type=Input, metavar="FILE", help="a list of words: the only secrets"
    )
    group.add_argument(
        "--questions",
        type=lambda name: name if name == ALL else Input(name),
        metavar="FILE",
        help="words that may be asked too; all for any colors",
    )
    group.add_argument(
        "--same", metavar="GROUPS", help="with lists: letters that are one color, as in aáã,cç"
    )
    group.add_argument(
        "--no-leading-zero", action="store_true", help="no code starts with the first color"
    )
    group.add_argument("--blanks", action="store_true", help="a question may leave pegs empty: _")
    group.add_argument(
        "--weights",
        type=Input,
        metavar="FILE",
        help="a secret and a number on each line: how likely it is",
    )
    group.add_argument(
        "--exclude",
        type=Input,
        action="append",
        metavar="FILE",
        help="these are no secrets, and may still be asked; repeatable",
    )
    parser.set_defaults(table=None, ending=None, sources={}, **dict.fromkeys(_KEY))
    if tables:
        group.add_argument(
            "--table",
            type=Input,
            metavar="FILE",
            help="in place of a variant, board and lists: CSV with a row for each secret, "
            "a column for each question, and answers in the cells",
        )
        group.add_argument(
            "--ending",
            choices=("guess", "identify"),
            help="for a table: the secret must be asked, or only known "
            "(guess adds a question for each secret, if the table has none)",
        )
        _add_options(parser.add_argument_group("keys and games of attributes, from a table"), _KEY)
    _add_options(parser.add_argument_group("how to read files"), _READING)


def _add_options(
    group: "argparse._ActionsContainer", options: Mapping[str, tuple[str | None, str]]
) -> None:
    for name, (value, text) in options.items():
        how: dict[str, Any] = {"metavar": value} if value else {"action": "store_true"}
        how |= {"action": "append", "default": []} if name == "skip" else {}
        group.add_argument(f"--{name}", help=text, **how)


def source_of(args: argparse.Namespace, path: str) -> "Source":
    """Each file has one, since a pipe can be read only once."""
    from gametree.reading.sheet import Layout
    from gametree.reading.source import Source

    keys = (name.replace("-", "_") for name in _READING)
    layout = Layout(**{key: getattr(args, key) for key in keys})
    return args.sources.setdefault(path, Source(path, layout))


def game_files(args: argparse.Namespace) -> list[str]:
    named = [args.table, args.secrets, args.questions, args.weights, *(args.exclude or ())]
    return [name for name in named if isinstance(name, Input)]


def game_options(args: argparse.Namespace) -> list[str]:
    """Those that were given, as they are typed in a shell."""
    words = []
    for name in (*_OPTIONS, *_READING):
        given = getattr(args, name.replace("-", "_"))
        for value in given if isinstance(given, list) else [given] if given else []:
            words.append(f"--{name}" if value is True else option(f"--{name}", str(value)))
    return words


def _table_game(args: argparse.Namespace) -> Game | None:
    """It is read once, as a pipe must be."""
    if args.table is None:
        flags = "--ending", "--blank", "--transpose", *KEY_FLAGS
        if given := [flag for flag in flags if flag in args.flags]:
            raise InputError(f"{given[0]} is for a table: give that with --table FILE")
        return None
    if given := [flag for flag in BOARD_FLAGS if flag in args.flags]:
        raise InputError(f"a table is the whole game, so --table takes no {given[0]}")
    if "table_game" not in args:
        key = {"goal": args.goal, "or_": getattr(args, "or"), "costs": args.costs}
        key["compare"] = bool(args.compare)
        source = source_of(args, args.table)
        args.table_game = Game.from_table(source, args.ending, **key, **choices_of(args))
    return args.table_game


def variant_of(args: argparse.Namespace) -> str:
    return "classic" if args.variant is None else str(args.variant)


def symbols_of(args: argparse.Namespace) -> tuple[str, ...]:
    return () if args.symbols is None else symbol_names(args.symbols)


def _has_lists(args: argparse.Namespace) -> bool:
    has_words = args.weights is not None and not _has_board(args)
    return has_words or args.secrets is not None or args.questions not in (None, ALL)


def _has_board(args: argparse.Namespace) -> bool:
    return args.p is not None and (args.c, args.symbols) != (None, None)


def choices_of(args: argparse.Namespace) -> dict[str, Any]:
    """The weights and exclusions."""
    if args.weights is None and args.default_weight is not None:
        raise InputError(
            "--default-weight is for the secrets that a file lacks: give --weights too"
        )
    return {
        "weights": None if args.weights is None else source_of(args, args.weights),
        "exclude": args.exclude and [source_of(args, path) for path in args.exclude],
    }


def names_board(args: argparse.Namespace) -> bool:
    if args.table is not None:
        return True
    return _has_lists(args) or _has_board(args)


def keywords_of(args: argparse.Namespace) -> dict[str, Any]:
    """Those of Game."""
    return {
        "symbols": symbols_of(args),
        "secrets": args.secrets if args.secrets is None else source_of(args, args.secrets),
        "questions": args.questions
        if args.questions in (None, ALL)
        else source_of(args, args.questions),
        "no_leading_zero": args.no_leading_zero,
        "blanks": args.blanks,
        "same": args.same or (),
        **choices_of(args),
    }


def _require_board(args: argparse.Namespace) -> None:
    if not reads_files(args):
        unused(args, [f"--{name}" for name in _READING], "no file is read")
    if not names_board(args):
        words = "give the words with --secrets FILE, or " if wants_marks(args) else ""
        raise InputError(f"{words}name the board with --p PEGS and --c COLORS, as in --p 4 --c 6")
    if (args.variant, args.symbols) == (None, None) and not _has_board(args):
        raise InputError(
            "a list does not say how its words are answered: give --variant wordle for Wordle's "
            "marks, or --variant classic for black and white pegs"
        )


def wants_marks(args: argparse.Namespace) -> bool:
    return args.variant in VARIANTS and VARIANTS[args.variant].feedback.has_hints


def game_of(args: argparse.Namespace, usual: bool = False) -> Game:
    if table := _table_game(args):
        return table
    by_default = usual and not _has_lists(args) and (args.c, args.symbols) == (None, None)
    if usual and not _has_lists(args):
        args.p = 4 if args.p is None else args.p
        args.c = 6 if by_default else args.c
    _require_board(args)
    game = Game(variant_of(args), args.p, args.c, **keywords_of(args))
    if by_default and game.feedback.has_hints:
        warn(
            f"without a list, the game is {game}: Wordle's marks on all codes of the colors 0 to "
            f"{game.c - 1}. For words, add --secrets FILE"
        )
    return game


def games_of(args: argparse.Namespace) -> list[Game]:
    """The games for ranges of pegs and colors, without those that have too few colors."""
    if table := _table_game(args):
        return [table]
    _require_board(args)
    variant, keywords = variant_of(args), keywords_of(args)
    boards = [(p, c) for p in args.p or [None] for c in args.c or [None]]
    if len(boards) > MAX_BOARDS:
        raise InputError(f"the ranges are limited to {MAX_BOARDS:,} boards")
    if not Game(variant, 1, 1).repeats and not _has_lists(args):
        # Where no board has enough colors, the first one says so.
        boards = [(p, c) for p, c in boards if p <= (c or len(keywords["symbols"]))] or boards
    games = [Game(variant, p, c, **keywords) for p, c in boards]
    args.p, args.c = args.p or [games[0].p], args.c or sorted({game.c for game in games})
    return games
