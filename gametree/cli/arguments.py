"""Options that several commands share."""

import argparse
import re
from collections.abc import Callable, Iterable
from dataclasses import replace

from gametree.game.answers import AnswerReader
from gametree.game.errors import InputError, brief, warn
from gametree.game.rows import read_rows, typed_row
from gametree.game.rules import VARIANTS, Code, Game, Row, parse_code
from gametree.game.symbols import symbol_names
from gametree.game.text import play_text
from gametree.search.problem import OBJECTIVES, STRATEGIES, Problem
from gametree.solving.options import ENGINES, Options
from gametree.solving.result import Result
from gametree.solving.run import Run
from gametree.strategy.kinds import Strategy

MAX_RANGE = 1000
MAX_BOARDS = 10_000
SEARCH_FLAGS = (
    *("--time-limit", "--memory-limit", "--threads", "--engine"),
    *("--scheduler", "--no-cache", "--cache-dir"),
)


def unused(args: argparse.Namespace, flags: Iterable[str], because: str) -> None:
    """Warns of those of the options that were given."""
    if given := [flag for flag in flags if flag in args.flags]:
        warn(f"{', '.join(given)} {'has' if len(given) == 1 else 'have'} no effect: {because}")


def size(text: str) -> int:
    """
    >>> size("1.5GiB"), size("500 mb")
    (1610612736, 524288000)
    """
    match = re.fullmatch(r"([0-9]{1,15}(?:\.[0-9]+)?) ?(?:([kmgt])i?)?b?", text.strip().lower())
    if not match:
        raise argparse.ArgumentTypeError(f"{brief(text)} is no size: write it as 500M or 8G")
    return int(float(match[1]) * 1024 ** " kmgt".index(match[2] or " "))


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


def require_board(args: argparse.Namespace) -> None:
    if args.p is None or args.c is None:
        raise InputError("name the board with --p PEGS and --c COLORS, as in --p 4 --c 6")


def variant_of(args: argparse.Namespace) -> str:
    return "classic" if args.variant is None else str(args.variant)


def symbols_of(args: argparse.Namespace) -> tuple[str, ...]:
    return () if args.symbols is None else symbol_names(args.symbols)


def game_of(args: argparse.Namespace, usual: bool = False) -> Game:
    symbols = symbols_of(args)
    if args.c is None and (symbols or usual):
        args.c = len(symbols) or 6
    if args.p is None and usual:
        args.p = 4
    require_board(args)
    return Game(variant_of(args), args.p, args.c, symbols=symbols)


def stored_game(args: argparse.Namespace) -> Callable[[Game | None], Game]:
    """Our JSON must agree with the options, and other files take their game from them."""

    def choose(stated: Game | None) -> Game:
        if stated is None:
            if args.p is None or (args.c is None and args.symbols is None):
                raise InputError("it does not name its game: add --p and --c")
            return game_of(args)
        return agreed_game(args, stated)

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
    return replace(stated, symbols=symbols_of(args) or stated.symbols)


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
    symbols = symbols_of(args)
    args.c = args.c or ([len(symbols)] if symbols else None)
    require_board(args)
    if len(args.p) * len(args.c) > MAX_BOARDS:
        raise InputError(f"the ranges are limited to {MAX_BOARDS:,} boards")
    variant = variant_of(args)
    repeats = Game(variant, 1, min(args.c)).repeats
    games = [
        Game(variant, p, c, symbols=symbols) for p in args.p for c in args.c if repeats or p <= c
    ]
    return games or [Game(variant, args.p[0], args.c[0])]  # which says why there is none


def add_seed(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--seed", type=int, default=0, metavar="S", help="the same seed gives the same games"
    )


def add_problem(parser: argparse.ArgumentParser, position: bool = True, first: bool = True) -> None:
    group = parser.add_argument_group("what to compute")
    group.add_argument(
        "--strategy",
        default="any",
        metavar="S",
        help=f"what the codebreaker may ask: {', '.join(STRATEGIES)} (default: any)",
    )
    group.add_argument(
        "--objective",
        choices=OBJECTIVES,
        default="worst",
        help="average gives the total over all secrets (default: worst)",
    )
    group.add_argument(
        "--max-questions",
        type=int,
        metavar="N",
        help="no secret may take more; for static, the most fixed questions",
    )
    parser.set_defaults(after=[], history=[], first=None)
    if position:
        add_rows(group)
    if first:
        add_first(group)


def add_rows(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument(
        "--history",
        action="append",
        default=[],
        metavar="FILE",
        help="rows already played, in a file",
    )
    parser.add_argument(
        "--after",
        action="append",
        default=[],
        metavar="CODE=ANSWER",
        help="a further row, such as 0011=1B2W; repeatable",
    )


def add_first(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument("--first", metavar="CODE", help="the next question; it is counted")


def first_of(args: argparse.Namespace, game: Game) -> Code | None:
    try:
        return None if args.first is None else parse_code(game, args.first)
    except InputError as error:
        raise InputError(f"--first: {error}") from None


def problem_of(args: argparse.Namespace) -> Problem:
    reader, rows = position_of(args)
    first = first_of(args, reader.game)
    return Problem(reader.game, args.strategy, rows, args.objective, args.max_questions, first)


def add_search(
    parser: argparse.ArgumentParser, each: tuple[str, float] | None = None, cache: bool = True
) -> None:
    """`each` names what a default time limit applies to, and gives it."""
    group = parser.add_argument_group("how to search")
    group.add_argument(
        "--time-limit",
        type=float,
        metavar="S",
        default=each[1] if each else None,
        help=f"seconds for each {each[0]} (default: {each[1]:g})"
        if each
        else "stop after S seconds with the bounds proved so far",
    )
    group.add_argument(
        "--memory-limit",
        type=size,
        metavar="SIZE",
        help="such as 500M or 8G (default: 2G, or less where the process may not use that)",
    )
    group.add_argument(
        "--threads", type=int, metavar="N", help="default: all cores, as far as they fit the memory"
    )
    group.add_argument(
        "--engine", choices=ENGINES, help="default: native, where it is built; python uses no cache"
    )
    parser.set_defaults(no_cache=not cache, cache_dir=None, scheduler=None)
    if cache:
        group.add_argument(
            "--scheduler", metavar="ADDRESS", help="run on this Dask cluster; local starts one here"
        )
        group.add_argument("--no-cache", action="store_true", help="read and store no results")
        add_cache_dir(group)


def add_cache_dir(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument("--cache-dir", metavar="DIR", help="the folder of stored results")


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def options_of(args: argparse.Namespace) -> Options:
    if args.no_cache:
        unused(args, ["--cache-dir"], "--no-cache is given")
    if args.scheduler:
        import logging

        logging.disable()  # Dask logs tracebacks for failures that get one clear message here.
    return Options(
        time_limit=args.time_limit,
        memory_limit=args.memory_limit,
        threads=args.threads,
        engine=args.engine,
        scheduler=args.scheduler,
        progress=True,
        cache=False if args.no_cache else args.cache_dir or True,
    )


def run_with_progress(problem: Problem, options: Options) -> tuple[Result, str]:
    """The result, also after Ctrl-C, and what stopped it."""
    run = Run(problem, options)
    run.go()
    return run.result(), stop_notice(run)


def stop_notice(run: Run) -> str:
    advice = "; the same command goes on from here" * run.resumable
    if run.stopped == "memory limit":
        advice = f", at {run.limits.memory >> 20:,} MiB; more memory lets it go further"
    return f"stopped by the {run.stopped} after {run.limits.elapsed:.1f} s{advice}"
