"""Lists the value that each next question leads to, that question included, best first.

A row stands for all questions that are alike in the position. One that is cut off shows its bounds.

examples:
  gametree rank --p 4 --c 6 --objective average
  gametree rank --p 4 --c 6 --after 0011=1B0W --top 3
"""

import argparse
from dataclasses import asdict

from gametree.cli import arguments, games
from gametree.cli.output import Exit, notice, print_json
from gametree.files.documents import game_document, rows_document
from gametree.solving.ranking import Ranking
from gametree.solving.result import ranking_table


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser)
    arguments.add_problem(parser, first=False)
    amount = parser.add_mutually_exclusive_group()
    amount.add_argument(
        "--top",
        type=int,
        default=10,
        metavar="N",
        help="so many rows, proved the best (default: 10)",
    )
    amount.add_argument("--all", action="store_true", help="a row for every class of questions")
    arguments.add_search(parser)
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    problem, options = arguments.read_within_limits(args, arguments.problem_of)
    ranking = Ranking(problem, options, None if args.all else args.top)
    rows, stopped = ranking.go(), ranking.sitting.stopped
    if args.json:
        print_json(
            {
                "questions": list(map(asdict, rows)),
                "complete": rows.complete,
                "stopped": stopped,
                "game": game_document(problem.game),
                "strategy": problem.strategy,
                "objective": problem.objective,
                "symbol": problem.symbol,
                "after": rows_document(problem.after),
                "max_questions": problem.max_questions,
                "secrets": problem.count,
            }
            | ({} if problem.weight is None else {"weight": problem.weight})
        )
    else:
        print(ranking_table(problem, rows).text())
    if stopped:
        left = f"{len(ranking.alike) - ranking.done:,} of {len(ranking.alike):,} classes are open; "
        notice(left * bool(ranking.alike) + arguments.stop_notice(ranking))
        return Exit.INTERRUPTED if stopped == "interrupt" else Exit.STOPPED
    return Exit.FAILED if rows[0].status == "infeasible" else Exit.DONE
