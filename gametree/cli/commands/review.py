"""Shows for each row of a game what its question cost, beside the best question there.

The game may be finished or not. A cost counts the questions from that row on, with the best play
after it. One that the time allowed no proof of is marked as a bound.

Rows need no answers if the secret is known: by --secret, or as the last of them.

examples:
  gametree review --p 4 --c 6 --after 0011=1B0W --after 0233=0B1W
  gametree review --variant wordle --secrets words.txt --history game.txt --strategy hard
  gametree review --variant wordle --secrets words.txt --after stare --after might --after night
"""

import argparse
from functools import partial

from gametree.cli import arguments, games
from gametree.cli.output import Exit, notice, print_json
from gametree.cli.positions import position_of
from gametree.errors import InputError
from gametree.files.documents import Document, game_document
from gametree.notation.places import Place
from gametree.playing import reviewing
from gametree.playing.played import answered, with_real_secret
from gametree.playing.reviewed import Cost, Reviewed, review_table
from gametree.search.problem import USUAL, Problem, limit_in, warn_of_weights


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser)
    arguments.add_rows(parser)
    parser.add_argument("--secret", metavar="CODE", help="scores the rows that have no answer")
    arguments.add_class(parser)
    arguments.add_aim(parser)
    arguments.add_search(parser, ("review", reviewing.SECONDS))
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    is_timed = "--time-limit" in args.flags
    read = partial(position_of, bare=True)
    (game, played, *_), options = arguments.read_within_limits(args, read, is_timed)
    if not played:
        raise InputError("a review needs the rows of a game: give --after or --history")
    with Place("--secret"):
        secret = None if args.secret is None else game.notation.secret(args.secret)
    game, played = with_real_secret(game, answered(game, played, secret), secret)
    objective = args.objective or game.usual_objective
    warn_of_weights(game, objective)
    limit = arguments.limit_of(args)
    start = Problem(game, args.strategy, (), objective, limit_in(game, limit))
    review = reviewing.Review(start, played, options, soft_limit=limit == USUAL)
    review.go()
    rows = review.rows()
    if args.json:
        print_json(
            {
                "rows": list(map(_row_document, rows)),
                "complete": rows.complete,
                "stopped": review.stopped,
                "game": game_document(start.game),
                "strategy": start.strategy,
                "objective": start.objective,
                "max_questions": start.max_questions,
            }
        )
    else:
        print(review_table(start, rows).text())
    if review.stopped == "interrupt":
        return Exit.INTERRUPTED
    if review.stopped == "time limit":
        notice(f"a --time-limit of more than {args.time_limit:g} s may prove the rest")
    elif review.stopped:
        notice(f"a search was stopped by the {review.stopped}")
    by_default = review.stopped == "time limit" and not is_timed
    return Exit.DONE if rows.complete or by_default else Exit.STOPPED


def _row_document(row: Reviewed) -> Document:
    document = {name: getattr(row, name) for name in ("text", "answer", "secrets", "left")}
    document["asked"] = _cost_document(row.asked)
    document["best"] = {"text": row.best.text} | _cost_document(row.best)
    if row.weight is not None:
        document["weight"] = row.weight
    if row.beyond_limit:
        document["beyond_limit"] = True
    return document | ({"fault": row.fault} if row.fault else {})


def _cost_document(cost: Cost) -> Document:
    document = {"value": cost.value, "lower": cost.lower, "upper": cost.upper}
    return document | ({"infeasible": True} if cost.status == "infeasible" else {})
