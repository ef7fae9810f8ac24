"""Lists the secrets that fit some answers, one a line, in order. Exit status 1 if there is none.

With --goal, each has its goal after a tab. With --weights, the likeliest come first, and each has
its chance after a tab.
It works past the size limit too, and says if the list may not be complete.

examples:
  gametree secrets --variant ab --p 3 --c 10 --after 682=1B --after 614=1W --after 206=2W
  gametree secrets --variant black --p 16 --c 10 --history puzzle.txt
"""

import argparse
import sys

from gametree.cli import arguments, games
from gametree.cli.output import Exit, notice, print_json, unused
from gametree.cli.positions import position_of
from gametree.files.documents import Document
from gametree.game.game import Game
from gametree.model.code import Row
from gametree.playing import constraints
from gametree.playing.conflicts import conflict_in, conflict_lines
from gametree.playing.secrets import INSTALL, MOST, SECONDS, chance_text, secrets


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser)
    arguments.add_rows(parser)
    parser.add_argument(
        "--most", type=int, metavar="N", help=f"list no more (default past the size limit: {MOST})"
    )
    parser.add_argument(
        "--time-limit", type=float, metavar="S", help=f"past the size limit (default: {SECONDS})"
    )
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    game, rows, *_ = position_of(args)
    found = secrets(game, rows, most=args.most, time_limit=args.time_limit)
    if game.rules.listable:
        unused(args, ["--time-limit"], "every secret is looked at")
    document: Document = {"count": len(found), "complete": found.complete, "secrets": found}
    if found.complete and not found:
        document["conflict"] = _explain(game, rows, args.time_limit or SECONDS)
        if game.rules.secrets:
            document["unlisted"] = [game.notation.text(code) for code in game.rules.unlisted(rows)]
    elif not found.complete and len(found) == (args.most or MOST):
        notice(f"the list is not complete: it stops at {len(found):,}, and --most allows more")
    elif not found.complete:
        more = "more time" if constraints.available() else f"OR-Tools ({INSTALL})"
        notice(f"the list may not be complete: a proof needs {more}")
    elif not game.rules.listable:
        notice("the list is complete")
    chance = {}
    if found and game.weights.are_given:
        if chance := game.weights.chances(secrets(game, rows)):
            document["chances"] = [chance[secret] for secret in found]
        else:
            notice("each of these has the weight 0, so they have no chances")
    if game.rules.is_key:
        document["goals"] = game.rules.goals_of(found)
    if args.json:
        words = {} if game.is_standard else {"text": [game.notation.text(code) for code in found]}
        print_json(document | words)
    else:
        for secret in found:
            cells = [game.notation.text(secret), *game.notation.goal_beside(secret)]
            end = f"\t{chance_text(chance[secret])}" if chance else ""
            sys.stdout.write("\t".join(cells) + f"{end}\n")
    return Exit.DONE if found else Exit.FAILED if found.complete else Exit.STOPPED


def _explain(game: Game, rows: tuple[Row, ...], seconds: float) -> list[int]:
    """Names the rows that conflict, and returns their numbers."""
    conflict = conflict_in(game, rows, seconds)
    assert conflict
    head, foot = conflict_lines(game, rows, conflict)
    listed = [f"  {place + 1}. {game.notation.play_text([rows[place]])}" for place in conflict.rows]
    notice("\n".join([head, *listed, *foot]))
    return [place + 1 for place in conflict.rows]
