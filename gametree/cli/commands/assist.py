"""Helps with a live game: suggests a question, takes its answer, and says what is left.

The advice is optimal where a second of search or the cache can prove it, and says if it is not.
Type help at its prompt for undo, corrections and questions of your own.

With --plain it speaks to other programs instead: it prints a question a line, as color numbers or
symbols with spaces between, and reads a line with the answer, or "win". With the ending identify,
its last line is the secret, which takes no answer.

examples:
  gametree assist --p 4 --symbols RGBYOP
  gametree assist --variant wordle --secrets words.txt --strategy hard
  gametree assist --variant wordle --weights counts.txt --first parse --then clint
  gametree assist --variant ab --p 4 --c 10 --history game.csv
  gametree assist --from tree.json
"""

import argparse
import sys
from collections.abc import Generator
from dataclasses import replace
from typing import TYPE_CHECKING

from gametree.breakers.catalog import Breaker, breaker, uses_seed
from gametree.breakers.protocol import Contradiction
from gametree.cli import arguments, games
from gametree.cli.output import Exit, unused
from gametree.cli.paths import Input
from gametree.cli.positions import Start, position_of
from gametree.errors import InputError, warn, whole_number
from gametree.game.game import Game
from gametree.game.positions import none_listed
from gametree.model.code import Code, Row
from gametree.notation.rows import AnswerReader, legal_rows
from gametree.search.problem import limit_in
from gametree.strategy.kinds import Tree

if TYPE_CHECKING:
    from gametree.playing.advice import Adviser

_AIMS = ("--objective", "--max-questions", "--from", "--first", "--then")
_Player = Generator[Code, str, str | None]
"""It yields questions, is sent their answers, and returns what it names at the end."""
_CACHE = ("--no-cache", "--cache-dir")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser, usual=True)
    arguments.add_class(parser)
    arguments.add_aim(parser)
    arguments.add_rows(parser)
    arguments.add_openers(parser)
    parser.add_argument(
        "--from",
        dest="source",
        type=Input,
        metavar="FILE",
        help="follow this strategy as long as you do",
    )
    arguments.add_cache(parser)
    parser.add_argument("--plain", action="store_true", help="the protocol for other programs")
    parser.add_argument(
        "--breaker",
        metavar="NAME",
        help=f"with --plain: who asks; default: auto, or the advice with any of {', '.join(_AIMS)}",
    )
    arguments.add_seed(parser)


def run(args: argparse.Namespace) -> Exit:
    seed = whole_number(args.seed, "the seed", 0)
    aims = [flag for flag in _AIMS if flag in args.flags]
    if args.plain and (args.history or args.after):
        raise InputError("--plain plays from the start: it takes no rows")
    if args.plain and aims and args.breaker:
        raise InputError(f"a breaker plays by its own rule, so it takes no {aims[0]}")
    game = games.game_of(args, usual=True) if args.plain and not aims else None
    if game and (args.breaker or not game.rules.is_key):  # A key has no breakers.
        name = args.breaker or "auto"
        player = breaker(name, game, seed, strategy=args.strategy)
        if not uses_seed(name, game):
            unused(args, ["--seed"], "nothing is left to chance")
        unused(args, _CACHE, "a breaker uses no stored result")
        return _plain(_by_breaker(player, game), game)
    if args.breaker not in (None, "auto"):
        raise InputError("--breaker needs --plain; at the prompt, assist picks its own method")

    from gametree.cli.advising import adviser_of
    from gametree.cli.assistant import Assistant

    if args.source is not None and (args.first is not None or args.then):
        raise InputError("the strategy of --from has its own questions, so none can be fixed")
    start, given = (
        (position_of(args, usual=True), None) if args.source is None else _from_file(args)
    )
    game, rows, reader, unknown = start
    adviser = adviser_of(args, game, limit_in(game, arguments.limit_of(args)), seed, given, rows)
    if not args.plain:
        return Assistant(adviser, reader, rows, args.source, unknown).run()
    if rows:
        raise InputError(f"--plain plays from the start, and {args.source} is for a position")
    return _plain(_advised(adviser, reader), game)


def _from_file(args: argparse.Namespace) -> tuple[Start, Tree]:
    """Where no rows are given, the game starts at the file's own position."""
    from gametree.cli.stored import broken_wish, stored_strategy

    strategy = stored_strategy(args)
    game, rows, reader, unknown = position_of(args, game=strategy.game)
    rows = rows or strategy.after
    start = rows[: len(strategy.after)]
    if set(start) != set(strategy.after):
        position = strategy.game.notation.play_text(strategy.after)
        raise InputError(f"{args.source} is for the position {position}, and the rows are others")
    try:
        tree = replace(strategy.to_tree(), after=start)
    except InputError as error:
        raise InputError(f"{args.source}: {error}") from None
    if broken := broken_wish(args, tree, len(start)):
        raise InputError(f"{args.source}: {broken}")
    return Start(game, rows, reader, unknown), tree


def _advised(adviser: "Adviser", reader: AnswerReader) -> _Player:
    from gametree.cli.advising import limit_warning
    from gametree.playing.conflicts import conflict_in
    from gametree.playing.unknown import says_unknown, without

    rows: tuple[Row, ...] = ()
    while not adviser.game.rules.is_over(rows):
        if conflict_in(adviser.game, rows):
            raise Contradiction
        advice = adviser.advise(rows)
        if warning := limit_warning(adviser, advice, len(rows)):
            warn(warning)
        if says_unknown(adviser.game, answer := (yield advice.question), advice.question):
            adviser = without(adviser, [advice.question])
        else:
            rows += ((advice.question, reader.read(answer, advice.question)),)
    return _end_text(adviser.game, adviser.game.rules.end_after(rows))


def _by_breaker(player: Breaker, game: Game) -> _Player:
    return _end_text(game, (yield from player))


def _end_text(game: Game, end: Code | None) -> str | None:
    return None if end is None else game.notation.secret_text(end)


def _plain(player: _Player, game: Game) -> Exit:
    rows: list[Row] = []
    while True:
        try:
            question = player.send(rows[-1][1]) if rows else next(player)
        except StopIteration as end:
            if end.value:
                print(end.value)
            return Exit.DONE
        except Contradiction:
            if not game.rules.secrets:
                raise
            raise InputError(none_listed(game, legal_rows(game.notation, rows))) from None
        except InputError as error:
            if not rows:
                raise
            raise InputError(
                f"answer {len(rows)}, to {game.notation.text(question)}: {error}. "
                f"Write an answer as in {game.notation.example_row(question)[1]}"
            ) from None
        print(*game.notation.pieces(question), flush=True)
        answer = next((line for line in sys.stdin if line.strip()), None)
        if answer is None:
            raise InputError("the input ended before the game was won")
        rows.append((question, answer.strip()))
