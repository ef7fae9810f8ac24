"""Recomputes published values, without the cache, and prints both side by side.

The exit status is 1 if any differ. A value that runs out of time passes if its bounds hold the
published one.
"""

import argparse
from collections import Counter
from dataclasses import asdict

from gametree.cli import arguments
from gametree.cli.output import Exit, print_json
from gametree.files.grid import bounds_text
from gametree.published.check import comparisons

_LINE = "{:<24} {:>9} {:>14}  {:<8}  {}"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--all", action="store_true", help="also the values that take long")
    arguments.add_search(parser, each=("value", 120), cache=False)
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    options, rows = arguments.options_of(args), []
    if not args.json:
        print(_LINE.format("value", "published", "computed", "", "source"))
    for row in comparisons(options, args.all):
        rows.append(row)
        if not args.json:
            status = row.status.upper() if row.status == "mismatch" else row.status
            computed = bounds_text(row.lower, row.upper)
            line = _LINE.format(row.symbol, row.published, computed, status, row.source)
            print(line, flush=True)
    counts = Counter(row.status for row in rows)
    if args.json:
        values = [asdict(row) | {"status": row.status} for row in rows]
        print_json({"ok": not counts["mismatch"], "values": values})
    else:
        print(
            f"{counts['ok']} agree, {counts['bounds']} within bounds, {counts['mismatch']} differ"
        )
    return Exit.FAILED if counts["mismatch"] else Exit.DONE
