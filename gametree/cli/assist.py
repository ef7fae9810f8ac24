"""Helps with a live game: suggests a question, takes its answer, and says what is left.

It plays exactly where a second of search allows, and otherwise with the breaker auto. Type help at
its prompt for undo, corrections and questions of your own.

With --plain it speaks to other programs instead: it prints a question a line, as color numbers or
symbols with spaces between, and reads a line with the answer, or "win".

examples:
  gametree assist --p 4 --symbols RGBYOP
  gametree assist --variant wordle --secrets words.txt --strategy hard
  gametree assist --variant ab --p 4 --c 10 --history game.csv
"""

import argparse
import sys

from gametree.breakers.catalog import Breaker, breaker, uses_seed
from gametree.breakers.protocol import Contradiction
from gametree.cli import arguments, games
from gametree.cli.output import Exit
from gametree.cli.positions import position_of
from gametree.errors import InputError, whole_number
from gametree.game.codes import codes_of
from gametree.game.rules import Game, alphabet_of
from gametree.typed.rows import legal_rows


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser, usual=True)
    arguments.add_class(parser)
    arguments.add_rows(parser)
    parser.add_argument("--plain", action="store_true", help="the protocol for other programs")
    parser.add_argument("--breaker", metavar="NAME", help="with --plain: who asks; default: auto")
    arguments.add_seed(parser)


def run(args: argparse.Namespace) -> Exit:
    seed = whole_number(args.seed, "the seed", 0)
    if args.plain:
        if args.history or args.after:
            raise InputError("--plain plays a breaker from the start: it takes no rows")
        game, name = games.game_of(args, usual=True), args.breaker or "auto"
        player = breaker(name, game, seed, strategy=args.strategy)
        if not uses_seed(name, game):
            arguments.unused(args, ["--seed"], "nothing is left to chance")
        return _plain(player, game)
    if args.breaker not in (None, "auto"):
        raise InputError("--breaker needs --plain; at the prompt, assist picks its own method")

    from gametree.cli.assistant import Assistant
    from gametree.playing.advice import Adviser

    reader, rows = position_of(args, usual=True)
    adviser = Adviser(reader.game, args.strategy, seed)
    return Assistant(adviser, reader, rows).run()


def _plain(player: Breaker, game: Game) -> Exit:
    question, rows = next(player), []
    while True:
        print(*alphabet_of(game).names(question), flush=True)
        answer = next((line for line in sys.stdin if line.strip()), None)
        if answer is None:
            raise InputError("the input ended before the game was won")
        rows.append((question, answer.strip()))
        try:
            question = player.send(answer.strip())
        except StopIteration:
            return Exit.DONE
        except Contradiction:
            if not game.secrets:
                raise
            raise InputError(codes_of(game).none_listed(legal_rows(game, rows))) from None
