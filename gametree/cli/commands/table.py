"""Prints a grid of values. A cell that is not finished in time shows its bounds, as in 6..7.

example:
  gametree table --variant black --p 2-4 --c 2-5 --format latex
"""

import argparse
import itertools
import re
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from gametree.cli import arguments
from gametree.cli.games import add_game, games_of, symbols_of
from gametree.cli.output import Exit, exit_status, notice, print_json, result_document, unused
from gametree.errors import counted
from gametree.files.grid import WRITERS, Cell, Grid
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.run import Run

UNREACHED = "?"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_game(parser, ranges=True, tables=False)
    arguments.add_problem(parser, position=False, first=False)
    arguments.add_search(parser, each=("cell", 10))
    parser.add_argument(
        "--format", choices=[*WRITERS, "json"], default="text", help="default: text"
    )
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    games, options = arguments.read_within_limits(args, games_of, timed=False)
    small = [game for game in games if game.rules.listable]
    problems = [
        Problem(game, args.strategy, (), args.objective, args.max_questions)
        for game in small or games
    ]
    if len(small) < len(games):
        notice(f"cells shown as {UNREACHED}, since past the size limit: {len(games) - len(small)}")
    if args.json and args.format != "json":
        unused(args, ["--format"], "--json is given")
    cells: dict[tuple[int, int], Cell] = dict.fromkeys(itertools.product(args.p, args.c))
    cells |= {(game.p, game.c): UNREACHED for game in games}
    documents, status = [], Exit.DONE
    try:
        with _one_cluster(options) as address:
            on_cluster = replace(options, scheduler=address)
            for problem in problems:
                result = Run(problem, on_cluster).go()
                cell = "none" if result.status == "infeasible" else (result.lower, result.upper)
                cells[problem.game.p, problem.game.c] = cell
                documents.append(result_document(result))
                status = max(status, exit_status(result))
                if status is Exit.INTERRUPTED:
                    raise KeyboardInterrupt
    except KeyboardInterrupt:
        notice(f"interrupted; cells that were not reached are shown as {UNREACHED}")
        status = Exit.INTERRUPTED
    if args.json or args.format == "json":
        unreached = [{"p": p, "c": c} for (p, c), cell in cells.items() if cell == UNREACHED]
        print_json({"p": args.p, "c": args.c, "cells": documents, "unreached": unreached})
    else:
        first = problems[0]
        cap = f"within {counted(first.max_questions, 'question')}" if first.max_questions else ""
        rules = first.game.house_rules
        if len(games) > 1:  # The lengths of their lists may differ.
            rules = re.sub("[0-9,]+ ", "", rules)
        title, cap = first.symbol.partition("(")[0] + "(p,c)", f"{rules} {cap}".strip()
        grid = Grid(title, args.p, args.c, cells, symbols_of(args), cap)
        print(WRITERS[args.format](grid), end="")
    return status


def _one_cluster(options: Options) -> AbstractContextManager[str | None]:
    """A local cluster is started once, for all cells."""
    if not options.scheduler:
        return nullcontext()
    from gametree.solving.cluster.connection import scheduler_at

    return scheduler_at(options)
