"""Helps with a live game.

With --plain it speaks to other programs: it prints a question a line, as color numbers with spaces
between, and reads a line with the answer, or "win".
"""

import argparse
import sys

from gametree.breakers.catalog import breaker
from gametree.cli import arguments
from gametree.cli.output import Exit
from gametree.game.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_game(parser)
    parser.add_argument("--plain", action="store_true", required=True)
    parser.add_argument("--breaker", metavar="NAME", help="who asks; default: auto")
    arguments.add_seed(parser)


def run(args: argparse.Namespace) -> Exit:
    player = breaker(args.breaker or "auto", arguments.game_of(args), args.seed)
    question = next(player)
    while True:
        print(" ".join(map(str, question)), flush=True)
        answer = next((line for line in sys.stdin if line.strip()), None)
        if answer is None:
            raise InputError("the input ended before the game was won")
        try:
            question = player.send(answer.strip())
        except StopIteration:
            return Exit.DONE
