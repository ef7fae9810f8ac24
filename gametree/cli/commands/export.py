"""Writes an optimal strategy, or converts a strategy file.

examples:
  gametree export --p 4 --c 6 -o tree.json
  gametree export --from tree.json --depth 2 -o top.svg
  gametree export --p 4 --symbols RGBYOP --objective average -o explorer.html
  gametree export --table plants.csv --format key --title "Trees of the park"
"""

import argparse
import os
import sys
from dataclasses import replace

from gametree.breakers.catalog import uses_seed
from gametree.breakers.referee import tree_of
from gametree.cli import arguments, games
from gametree.cli.output import Exit, exit_status, notice, unused
from gametree.cli.paths import Input, Output
from gametree.cli.positions import with_rows
from gametree.cli.stored import broken_wish, stored_strategy
from gametree.errors import InputError
from gametree.files import formats
from gametree.files.knuth_reader import WrongEntries
from gametree.files.saving import check_writable, write_whole
from gametree.proof.verify import verify
from gametree.solving.result import result_text
from gametree.solving.run import Run
from gametree.strategy.constructions import construction
from gametree.strategy.kinds import Strategy


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        type=lambda name: None if name == "-" else Output(name),
        metavar="FILE",
        help="default: standard output",
    )
    parser.add_argument(
        "--format", choices=formats.FORMATS, help="default: by the ending of FILE, or json"
    )
    parser.add_argument(
        "--depth", type=int, metavar="N", help="cut a picture or a key after N questions"
    )
    parser.add_argument("--title", metavar="TEXT", help="for a key, a picture or the explorer")
    parser.add_argument(
        "--answers", type=int, metavar="N", help="show only each question's N commonest answers"
    )
    parser.add_argument("--kind", choices=("tree", "memory-one"), help="convert to a tree or a map")
    group = parser.add_argument_group("instead of a search")
    source = group.add_mutually_exclusive_group()
    source.add_argument("--from", dest="source", type=Input, metavar="FILE", help="a strategy file")
    source.add_argument(
        "--construction",
        action="store_true",
        help="Jäger and Peczarski's memory-one strategy: classic with 2 pegs, black with 2 or 3",
    )
    source.add_argument("--breaker", metavar="NAME", help="a breaker's strategy; see simulate")
    arguments.add_seed(parser)
    games.add_game(parser)
    arguments.add_problem(parser)
    arguments.add_search(parser)


def run(args: argparse.Namespace) -> Exit:
    path = args.output
    look = formats.Look(args.depth, args.answers, args.title)
    format = formats.choose_format(args.format, path, look)
    if path is not None:
        check_writable(path)
    strategy, status = _strategy(args)
    if strategy is None:
        return status
    if args.kind:
        strategy = strategy.to_tree() if args.kind == "tree" else strategy.to_memory_one()
    data = formats.render(strategy, format, look).encode()
    if path is None:
        sys.stdout.buffer.write(data)
    else:
        write_whole(path, data)
    return status


def _strategy(args: argparse.Namespace) -> tuple[Strategy | None, Exit]:
    if args.source is None and args.breaker is None and not args.construction:
        return _from_search(args)
    if (args.after or args.history) and args.source is None:
        raise InputError("--after and --history need a search or a file: breakers start afresh")
    if args.first is not None and args.breaker is None:
        raise InputError("--first needs a search or a breaker: this strategy has its own")
    if args.then:
        raise InputError("--then needs a search: this strategy has its own questions")
    strategy: Strategy | None
    if args.breaker is not None:
        game = games.game_of(args)
        first = arguments.first_of(args, game)
        strategy = tree_of(args.breaker, game, args.seed, args.strategy, first)
    else:
        strategy = construction(games.game_of(args)) if args.construction else _from_file(args)
    if strategy is None:
        return None, Exit.FAILED
    unused(args, (*arguments.SEARCH_FLAGS, "--objective"), "no search is run")
    if args.breaker is None or not uses_seed(args.breaker, strategy.game):
        unused(args, ["--seed"], "nothing is left to chance")
    if broken := broken_wish(args, strategy):
        notice(f"error: {broken}, so nothing is written")
        return None, Exit.FAILED
    return strategy, Exit.DONE


def _from_file(args: argparse.Namespace) -> Strategy | None:
    try:
        strategy = with_rows(args, stored_strategy(args))
        fault = verify(strategy).reason
    except WrongEntries as wrong:
        fault = str(wrong)
    if fault:
        notice(f"{args.source} is not valid, so nothing is written: {fault}")
        return None
    return strategy


def _from_search(args: argparse.Namespace) -> tuple[Strategy | None, Exit]:
    problem, options = arguments.read_within_limits(args, arguments.problem_of)
    options = replace(options, reproducible=args.threads == 1)
    unused(args, ["--seed"], "a search leaves nothing to chance")
    search = Run(problem, options)
    result = search.go()
    if result.status == "exact":
        return result.strategy, Exit.DONE
    if result.status == "infeasible":
        notice(result_text(result))
        return None, Exit.FAILED
    # A strategy that may not be optimal never takes the place of a file.
    notice(f"{result_text(result)}; {arguments.stop_notice(search)}")
    keep = args.output is not None and os.path.isfile(os.path.expanduser(args.output))
    if result.strategy is None or keep or result.stopped == "interrupt":
        notice("nothing is written" + f", and {args.output} is left as it was" * keep)
        return None, exit_status(result)
    notice("writing the best strategy found, which may not be optimal")
    return result.strategy, exit_status(result)
