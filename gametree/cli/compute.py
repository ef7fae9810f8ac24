"""Computes how many questions a game needs, the winning one included.

examples:
  gametree compute --variant black --p 3 --c 5
  gametree compute --p 4 --c 6 --after 0011=1B2W
"""

import argparse

from gametree.cli import arguments
from gametree.cli.output import Exit, exit_status, notice, print_json, result_document, result_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_game(parser)
    arguments.add_problem(parser)
    arguments.add_search(parser)
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    problem = arguments.problem_of(args, arguments.game_of(args))
    result = arguments.run_with_progress(problem, arguments.options_of(args))
    if args.json:
        print_json(result_document(problem, result))
    else:
        print(result_text(problem, result))
    if result.stopped and result.status == "bounds":
        notice(f"stopped by the {result.stopped} after {result.seconds:.1f} s")
    return exit_status(result)
