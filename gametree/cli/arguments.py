"""Options that several commands share."""

import argparse
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from gametree.cli.output import unused
from gametree.cli.paths import Input
from gametree.cli.positions import position_of
from gametree.errors import brief
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.notation.places import Place
from gametree.search.problem import (
    OBJECTIVES,
    STRATEGIES,
    TREES,
    USUAL,
    Limit,
    Problem,
    warn_of_weights,
)
from gametree.solving.limits import Limits
from gametree.solving.options import ENGINES, Options
from gametree.solving.sitting import Task
from gametree.watching import watched_by

_Read = TypeVar("_Read")
SEARCH_FLAGS = (
    *("--time-limit", "--memory-limit", "--threads", "--engine"),
    *("--scheduler", "--no-cache", "--cache-dir"),
)


def size(text: str) -> int:
    """
    >>> size("1.5GiB"), size("500 mb")
    (1610612736, 524288000)
    """
    match = re.fullmatch(r"([0-9]{1,15}(?:\.[0-9]+)?) ?(?:([kmgt])i?)?b?", text.strip().lower())
    if not match:
        raise argparse.ArgumentTypeError(f"{brief(text)} is no size: write it as 500M or 8G")
    return int(float(match[1]) * 1024 ** " kmgt".index(match[2] or " "))


def limit(text: str) -> int | None:
    """On questions."""
    return None if text.strip().lower() == "none" else int(text)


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
        type=limit,
        metavar="N",
        help="no secret may take more; for static, the most fixed questions",
    )
    parser.set_defaults(after=[], history=[], first=None, then=[])
    if position:
        add_rows(group)
    if first:
        add_openers(group)


def add_class(parser: argparse.ArgumentParser, classes: Sequence[str] = TREES) -> None:
    """For commands that play, and so know only some strategy classes."""
    meanings = {
        "consistent": "consistent asks only codes that may be the secret",
        "hard": "hard is Wordle's hard mode",
    }
    said = "; ".join(meanings[name] for name in classes if name in meanings)
    parser.add_argument("--strategy", choices=classes, default="any", help=said)


def add_aim(parser: argparse.ArgumentParser, usual: bool = True) -> None:
    """For commands that follow one game from its start. `usual` gives Wordle its six guesses."""
    parser.add_argument(
        "--objective",
        choices=OBJECTIVES,
        help="what makes a question best "
        "(default: average with Wordle's marks or weights, else worst)",
    )
    parser.add_argument(
        "--max-questions",
        type=limit,
        metavar="N",
        help="the most that the whole game may take"
        + ", or none (default: 6 with Wordle's marks, wherever that can be kept)" * usual,
    )


def limit_of(args: argparse.Namespace) -> Limit:
    return args.max_questions if "--max-questions" in args.flags else USUAL


def add_rows(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument(
        "--history",
        type=Input,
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


def add_openers(parser: "argparse._ActionsContainer") -> None:
    add_first(parser)
    parser.add_argument(
        "--then",
        action="append",
        default=[],
        metavar="CODE",
        help="the question after that, whatever the answers; repeatable",
    )


def first_of(args: argparse.Namespace, game: Game) -> Code | None:
    with Place("--first"):
        return None if args.first is None else game.notation.question(args.first)


def then_of(args: argparse.Namespace, game: Game) -> tuple[Code, ...]:
    with Place("--then"):
        return tuple(game.notation.question(question) for question in args.then)


def problem_of(args: argparse.Namespace, game: Game | None = None) -> Problem:
    game, rows, *_ = position_of(args, game=game)
    first, then = first_of(args, game), then_of(args, game)
    warn_of_weights(game, args.objective)
    return Problem(game, args.strategy, rows, args.objective, args.max_questions, first, then)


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
        add_cache(group, "read and store no results")


def add_cache(parser: "argparse._ActionsContainer", without: str = "use no stored result") -> None:
    parser.add_argument("--no-cache", action="store_true", help=without)
    add_cache_dir(parser)


def cache_of(args: argparse.Namespace) -> bool | str:
    if args.no_cache:
        unused(args, ["--cache-dir"], "--no-cache is given")
    return False if args.no_cache else args.cache_dir or True


def add_cache_dir(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument("--cache-dir", metavar="DIR", help="the folder of stored results")


def add_json(parser: "argparse._ActionsContainer") -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object")


def options_of(args: argparse.Namespace) -> Options:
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
        cache=cache_of(args),
    )


def read_within_limits(
    args: argparse.Namespace, read: Callable[[argparse.Namespace], _Read], timed: bool = True
) -> tuple[_Read, Options]:
    """What `read` makes of the command's files, and the options for the search that follows.

    Both share the limit on memory, and if `timed`, that on time.
    """
    options = options_of(args)
    seconds = options.time_limit if timed else None
    limits = Limits(seconds, options.memory_limit)
    with watched_by(limits.check_loading):
        found = read(args)
    options = replace(options, held_before=limits.held)
    if seconds:
        left = max(0, limits.seconds_left)
        options = replace(options, time_limit=left, seconds_before=seconds - left)
    return found, options


def stop_notice(task: Task) -> str:
    run = task.sitting
    advice = "; the same command goes on from here" * task.resumable
    if task.explored is not None:
        advice = f", with {task.explored:.1%} of the proof done{advice}"
    if run.stopped == "memory limit":
        advice = f", at {run.limits.memory >> 20:,} MiB; more memory lets it go further"
    seconds = run.options.seconds_before + run.limits.elapsed
    return f"stopped by the {run.stopped} after {seconds:.1f} s{advice}"
