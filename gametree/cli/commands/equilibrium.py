"""Computes the mean number of questions when the codemaker picks how likely each secret is.

It gives the value as a fraction, those chances, and a mix of strategies that does as well against
any. Both sides are checked exactly. Nothing is stored in the cache.

examples:
  gametree equilibrium --p 3 --c 4
  gametree equilibrium --p 4 --c 6 -o mix.json
"""

import argparse
import json
import os
from collections.abc import Iterator
from fractions import Fraction

from gametree.cli import arguments, games
from gametree.cli.output import Exit, notice, print_json
from gametree.cli.paths import Output
from gametree.errors import counted, plural
from gametree.files import formats, mix_json
from gametree.files.documents import Document, game_document
from gametree.files.saving import check_writable
from gametree.model.code import Code
from gametree.solving.equilibrium import Equilibrium, equilibrium_text, find_equilibrium
from gametree.strategy.shuffle import Shuffle
from gametree.text.shown import aligned
from gametree.version import VERSION

_MOST_LINES = 20


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser)
    arguments.add_class(parser)
    parser.add_argument(
        "--max-questions", type=arguments.limit, metavar="N", help="no secret may take more"
    )
    parser.add_argument(
        "-o", "--output", type=Output, metavar="FILE", help="save the mix, as JSON for verify"
    )
    arguments.add_search(parser, cache=False)
    parser.add_argument("--no-cache", action="store_true", help="as it is anyway")
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    if args.output is not None:
        check_writable(args.output)
    game, options = arguments.read_within_limits(args, games.game_of)
    found = find_equilibrium(game, args.strategy, args.max_questions, options)
    if args.json:
        print_json(_document(found))
    else:
        print(equilibrium_text(found), *_both_sides(found), sep="\n")
    if found.stopped:
        notice(
            f"stopped by the {found.stopped} after {options.seconds_before + found.seconds:.1f} s"
        )
    if args.output is not None:
        _save(found, args.output)
    if found.stopped:
        return Exit.INTERRUPTED if found.stopped == "interrupt" else Exit.STOPPED
    return Exit.DONE if found.status == "exact" else Exit.FAILED


def _save(found: Equilibrium, path: str) -> None:
    """A mix that may not be the best never takes the place of a file."""
    keep = found.stopped and os.path.isfile(os.path.expanduser(path))
    if found.codebreaker is None or keep:
        notice("nothing is written" + f", and {path} is left as it was" * bool(keep))
        return
    if found.stopped:
        notice("writing the best mix found, which may not be optimal")
    formats.save(found.codebreaker, path)


def _both_sides(found: Equilibrium) -> Iterator[str]:
    if (mix := found.codebreaker) is None:
        return
    game, terms = found.game, found.game.terms
    groups: dict[tuple[int, int], list[Code]] = {}  # A Fraction is slow to hash.
    for secret, chance in found.codemaker.items():
        groups.setdefault(chance.as_integer_ratio(), []).append(secret)
    yield "the codemaker:"
    rows = [
        [str(chance), f"{len(secrets):,}", game.notation.text(secrets[0])]
        for chance, secrets in sorted(
            ((Fraction(*key), s) for key, s in groups.items()), reverse=True
        )
    ]
    yield from _table(["chance of each", plural(terms.secret), "such as"], rows)
    relabeled = f", after a random relabeling of {plural(terms.peg)} and {plural(terms.color)}"
    yield f"the codebreaker{relabeled * (mix._shuffle != Shuffle())}:"
    played = sorted(mix.strategies, key=lambda pair: -pair[0])
    rows = [[str(chance), game.notation.text(tree.root.question)] for chance, tree in played]
    yield from _table(["chance", "a strategy from"], rows)


def _table(head: list[str], rows: list[list[str]]) -> Iterator[str]:
    yield from ("  " + "  ".join(row) for row in aligned([head, *rows[:_MOST_LINES]]))
    if more := len(rows[_MOST_LINES:]):
        yield f"  and {counted(more, 'more row')}, which --json has"


def _document(found: Equilibrium) -> Document:
    game, mix = found.game, found.codebreaker
    bounds = {name: getattr(found, name) for name in ("value", "lower", "upper")}
    return {
        "game": game_document(game),
        "strategy": found.strategy_class,
        "max_questions": found.max_questions,
        "status": found.status,
        **{name: None if bound is None else str(bound) for name, bound in bounds.items()},
        "codemaker": {game.notation.text(code): str(n) for code, n in found.codemaker.items()},
        "codebreaker": mix and json.loads(mix_json.write(mix)),
        "seconds": round(found.seconds, 4),
        "stopped": found.stopped,
        "version": VERSION,
    }
