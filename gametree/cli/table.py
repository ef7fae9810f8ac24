"""Prints a grid of values. A cell that is not finished in time shows its bounds, as in 6..7.

example:
  gametree table --variant black --p 2-4 --c 2-5 --format latex
"""

import argparse
import itertools
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from gametree.cli import arguments
from gametree.cli.output import Exit, exit_status, notice, print_json, result_document
from gametree.formats.grid import WRITERS, Cell, Grid
from gametree.game.codes import listable
from gametree.search.problem import Problem
from gametree.solving.options import Options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_game(parser, ranges=True)
    arguments.add_problem(parser, after=False)
    arguments.add_search(parser, each=("cell", 10))
    parser.add_argument(
        "--format", choices=[*WRITERS, "json"], default="text", help="default: text"
    )
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    problems, options = _problems(args), arguments.options_of(args)
    cells: dict[tuple[int, int], Cell] = dict.fromkeys(itertools.product(args.p, args.c))
    documents, status = [], Exit.DONE
    with _one_cluster(options) as address:
        for problem in problems:
            result = arguments.run_with_progress(problem, replace(options, scheduler=address))
            bounds = result.lower, result.upper
            cells[problem.game.p, problem.game.c] = (
                "none" if result.status == "infeasible" else bounds
            )
            documents.append(result_document(problem, result))
            status = max(status, exit_status(result))
            if status is Exit.INTERRUPTED:
                break
    if args.json or args.format == "json":
        print_json({"p": args.p, "c": args.c, "cells": documents})
    else:
        title = problems[0].symbol.partition("(")[0] + "(p,c)"
        print(
            WRITERS[args.format](Grid(title, args.p, args.c, cells, problems[0].game.symbols)),
            end="",
        )
    return status


def _problems(args: argparse.Namespace) -> list[Problem]:
    """A problem for each cell that has a game within the size limit."""
    games = arguments.games_of(args)
    small = [game for game in games if listable(game)]
    problems = [arguments.problem_of(args, game) for game in small or games]
    if len(small) < len(games):
        notice(f"cells left empty, as past the size limit: {len(games) - len(small)}")
    return problems


def _one_cluster(options: Options) -> AbstractContextManager[str | None]:
    """A local cluster is started once, for all cells."""
    if not options.scheduler:
        return nullcontext()
    from gametree.solving.cluster.connection import scheduler_at

    return scheduler_at(options)
