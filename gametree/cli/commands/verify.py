"""Plays a strategy against every secret, or checks a certificate. Exit status 1 means invalid.

The file is our JSON, which names its game, or else the options do: for Knuth's notation, one game a
line, the rules of a memory-one map, or a plain list of questions. Several certificates must
together prove one value; if they do not, the commands for the missing pieces are printed. A
certificate and a map together prove a value such as f1(4,4).

examples:
  gametree verify tree.json
  gametree verify proof.cert
  gametree verify piece-1.cert piece-2.cert piece-3.cert
  gametree verify knuth.txt --p 4 --c 6
  gametree verify proof.cert rules.csv
"""

import argparse

from gametree.cli import arguments, games
from gametree.cli.file_game import FileGame
from gametree.cli.output import Exit, print_json, unused, verdict_document
from gametree.cli.positions import with_rows
from gametree.files.documents import game_document, rows_document
from gametree.files.formats import read
from gametree.files.knuth_reader import WrongEntries
from gametree.proof.certificate import Certificate
from gametree.proof.verify import verify
from gametree.solving.options import ENGINES
from gametree.strategy.kinds import Strategy
from gametree.strategy.mix import Mix
from gametree.strategy.verify import Verdict, verdict_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="FILE")
    games.add_game(parser)
    arguments.add_rows(parser)
    parser.add_argument(
        "--threads", type=int, metavar="N", help="for a .cert file; default: all cores"
    )
    parser.add_argument(
        "--engine", choices=ENGINES, help="for a .cert file: python is the slow definition"
    )
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    if len(args.paths) > 1:
        from gametree.cli.verify_certificates import several

        return several(args)
    try:
        strategy = read(args.paths[0], FileGame(args, strict=True))
    except WrongEntries as wrong:
        if args.json:
            verdict = Verdict(valid=False, kind="tree", reason=str(wrong))
            print_json(verdict_document(verdict) | {"faults": wrong.faults})
        else:
            print("\n".join(f"invalid: {fault}" for fault in wrong.faults[:20]))
        return Exit.FAILED
    if isinstance(strategy, Certificate):
        from gametree.cli.verify_certificates import single

        return single(args.paths[0], strategy, args)
    unused(args, ["--threads", "--engine"], "this is no .cert file")
    if isinstance(strategy, Mix):
        with_rows(args, Strategy(strategy.game), fixed=True)
    else:
        strategy = with_rows(args, strategy)
    game, verdict = strategy.game, verify(strategy)
    if args.json:
        after = {"after": rows_document(strategy.after)} if strategy.after else {}
        print_json(verdict_document(verdict) | {"game": game_document(game)} | after)
    else:
        print(verdict_text(verdict))
    return Exit.DONE if verdict.valid else Exit.FAILED
