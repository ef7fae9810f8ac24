"""Computes how many questions a game needs, the winning one included.

examples:
  gametree compute --variant black --p 3 --c 5
  gametree compute --p 4 --c 6 --after 0011=1B2W
  gametree compute --p 4 --c 6 --objective average --first 0123
  gametree compute --p 4 --c 6 --certificate proof.cert
  gametree compute --variant wordle --secrets words.txt --objective average
  gametree compute --table animals.csv
"""

import argparse
from dataclasses import replace

from gametree.cli import arguments, games
from gametree.cli.file_game import FileGame
from gametree.cli.output import Exit, exit_status, notice, print_json, result_document
from gametree.cli.paths import Input, Output
from gametree.errors import counted
from gametree.search.problem import Problem
from gametree.solving.result import result_text
from gametree.solving.run import Run


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser)
    parser.add_argument(
        "--game", type=Input, metavar="FILE", help="the game of this strategy file or certificate"
    )
    arguments.add_problem(parser)
    parser.add_argument(
        "--below",
        type=int,
        metavar="N",
        help="look only for a value under N, or prove that none is",
    )
    arguments.add_search(parser)
    parser.add_argument(
        "--certificate",
        type=Output,
        metavar="FILE",
        help="also write a proof for verify, such as proof.cert",
    )
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    problem, options = arguments.read_within_limits(args, _problem)
    options = replace(
        options,
        below=args.below,
        certificate=args.certificate is not None,
        certificate_file=args.certificate,
    )
    search = Run(problem, options)
    result = search.go()
    if args.json:
        print_json(result_document(result))
    else:
        print(result_text(result))
    if ends := result.shared_ends:
        name = "name" if ends > 1 else "names"
        notice(f"{counted(ends, 'end')} {name} several goals, which nothing surely tells apart")
    search.deliver_certificate()
    if options.certificate and not result.certificate:
        notice("no certificate is written")
    if result.stopped and (result.status == "bounds" or options.certificate):
        notice(arguments.stop_notice(search))
        return max(exit_status(result), Exit.STOPPED)
    return Exit.FAILED if args.below and result.lower >= args.below else exit_status(result)


def _problem(args: argparse.Namespace) -> Problem:
    if args.game is None:
        return arguments.problem_of(args)
    from gametree.files.formats import read

    return arguments.problem_of(args, read(args.game, FileGame(args, strict=True)).game)
