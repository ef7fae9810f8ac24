"""Lists the value that each next question leads to, that question included, best first.

A row stands for all questions that are alike in the position. One that is cut off shows its bounds.

examples:
  gametree rank --p 4 --c 6 --objective average
  gametree rank --p 4 --c 6 --after 0011=1B0W --top 3
  gametree rank --table plants.csv --all --format csv
"""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import asdict

from gametree.cli import arguments, games
from gametree.cli.output import Exit, notice, print_json
from gametree.files.documents import game_document, rows_document
from gametree.files.spreadsheet import csv_text
from gametree.solving.ranking import Ranking
from gametree.solving.result import Ranked, ranking_table
from gametree.text.figures import plain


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
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--format", choices=("text", "csv", "json"), help="default: text")
    arguments.add_json(form)


def run(args: argparse.Namespace) -> Exit:
    problem, options = arguments.read_within_limits(args, arguments.problem_of)
    ranking = Ranking(problem, options, None if args.all else args.top)
    rows, stopped = ranking.go(), ranking.sitting.stopped
    if args.json or args.format == "json":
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
    elif args.format == "csv":
        sys.stdout.write(_as_csv(rows))
    else:
        print(ranking_table(problem, rows).text())
    if stopped:
        left = f"{len(ranking.alike) - ranking.done:,} of {len(ranking.alike):,} classes are open; "
        notice(left * bool(ranking.alike) + arguments.stop_notice(ranking))
        return Exit.INTERRUPTED if stopped == "interrupt" else Exit.STOPPED
    return Exit.FAILED if rows[0].status == "infeasible" else Exit.DONE


def _as_csv(rows: Sequence[Ranked]) -> str:
    """Numbers are decimals: a spreadsheet would read 7/3 as a date."""
    lines = [["question", "status", "value", "lower", "upper", "mean", "can win", "alike"]]
    for row in rows:
        bounds = ("" if n is None else str(plain(n)) for n in (row.value, row.lower, row.upper))
        mean, wins = "" if row.mean is None else str(row.mean), "yes" if row.possible else "no"
        lines.append([row.text, row.status, *bounds, mean, wins, str(row.alike)])
    return csv_text(lines)
