"""Plays breakers against random secrets, or all, and reports how many questions they take.

examples:
  gametree simulate --p 4 --c 6 --breaker knuth,entropy --all
  gametree simulate --p 1-8 --c 1-8 --games 20 --plot grid.png
  gametree simulate --variant black --p 16,64,256 --c 16,64,256 --diagonal --breaker auto,halving
"""

import argparse
import textwrap

from gametree.breakers.catalog import BREAKERS, breaker_from, uses_seed
from gametree.breakers.referee import Foul, Statistics, simulate
from gametree.cli import arguments, plot
from gametree.cli.games import add_game, games_of
from gametree.cli.output import Exit, notice, print_json, unused
from gametree.cli.paths import Output
from gametree.errors import InputError, counted, whole_number
from gametree.files.documents import Document, game_document
from gametree.published.breakers import published_figures
from gametree.solving.progress import share_bar
from gametree.text.shown import aligned

_BAR = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_game(parser, ranges=True)
    parser.add_argument(
        "--breaker",
        action="append",
        metavar="NAME",
        help="one, or several with commas; default: auto",
    )
    amount = parser.add_mutually_exclusive_group()
    amount.add_argument("--games", type=int, default=100, metavar="N", help="default: 100")
    amount.add_argument("--all", action="store_true", help="play every secret once")
    arguments.add_seed(parser)
    arguments.add_first(parser)
    arguments.add_class(parser)
    parser.add_argument("--diagonal", action="store_true", help="only the boards with p = c")
    parser.add_argument(
        "--plot", type=Output, metavar="FILE", help="draw a heat map or curve: .png, .svg, .pdf"
    )
    arguments.add_json(parser)
    parser.epilog = textwrap.fill(f"breakers: {', '.join(BREAKERS)}", break_on_hyphens=False)


def run(args: argparse.Namespace) -> Exit:
    names = list(dict.fromkeys(map(str.strip, ",".join(args.breaker or ["auto"]).split(","))))
    games = [game for game in games_of(args) if game.p == game.c or not args.diagonal]
    if not games:
        raise InputError("--diagonal leaves no board: no number of pegs equals a number of colors")
    count = None if args.all else whole_number(args.games, "the number of games", 1)
    seed = whole_number(args.seed, "the seed", 0)
    for game in games:
        for name in names:
            breaker_from(name, game, seed, arguments.first_of(args, game), args.strategy)
        if args.all:
            game.require_listable()
    if args.all and not any(uses_seed(name, game) for name in names for game in games):
        unused(args, ["--seed"], "nothing is left to chance")
    if args.plot:
        plot.check(args.plot)

    results, status = [], Exit.DONE
    total, done = len(names) * sum(count or game.size for game in games), 0

    def played(more: int) -> None:
        nonlocal done
        done += more
        show(done / total)

    try:
        with share_bar(f"playing {counted(total, 'game')}") as show:
            for game in games:
                for name in names:
                    first = arguments.first_of(args, game)
                    results.append(simulate(name, game, count, seed, played, first, args.strategy))
    except Foul as foul:
        notice(f"{name} on {game}: {foul}")
        return Exit.FAILED
    except KeyboardInterrupt:
        if not results:
            raise
        notice("interrupted; these boards were finished")
        status = Exit.INTERRUPTED

    single = len(names) == len(games) == 1
    if args.json:
        documents = [_document(result) for result in results]
        print_json(documents[0] if single else {"results": documents})
    else:
        print(_report(results[0]) if single else _table(results))
    if args.plot:
        plot.draw(results, args.plot)
    return status


def _document(result: Statistics) -> Document:
    return {
        "games": result.games,
        "mean": result.mean,
        "worst": max(result.histogram),
        "total": result.total,
        "seconds": round(result.seconds, 4),
        "standard_error": result.standard_error,
        "histogram": result.histogram,
        "slowest_seconds": result.slowest and round(result.slowest, 4),
        "breaker": result.breaker,
        "game": game_document(result.game),
        "published": _figures(result),
        "first": result.first,
        "strategy": result.strategy,
    } | ({} if result.weight is None else {"weight": result.weight})


def _mean(result: Statistics) -> str:
    error = result.standard_error
    return f"{result.mean:.3f}" + (f" ± {error:.3f}" if error and not result.exhaustive else "")


def _figures(result: Statistics) -> dict[str, float]:
    as_published = not result.first and result.strategy == "any"
    return published_figures(result.breaker, result.game) if as_published else {}


def _name(result: Statistics) -> str:
    name = result.breaker if result.strategy == "any" else f"{result.breaker} ({result.strategy})"
    return f"{name} from {result.game.notation.text(result.first)}" if result.first else name


def _published(result: Statistics) -> list[str]:
    figures = _figures(result)
    return [f"{what} = {round(figure, 2):g}" for what, figure in figures.items()]


def _report(result: Statistics) -> str:
    histogram, game = result.histogram, result.game
    per_peg = f" ({result.mean / game.p:.2f} a peg)" if game.p else ""
    total = f"{result.total}" + (f" for a weight of {result.weight}" if result.weight else "")
    lines = [
        f"{_name(result)} on {game}, {counted(result.games, 'game')} in {result.seconds:.2f} s",
        f"mean {_mean(result)}{per_peg}, worst {max(histogram)}, total {total}",
        *(f"published: {figure}" for figure in _published(result)),
    ]
    step = (max(histogram) - min(histogram)) // 20 + 1
    bins = {
        str(start) if step == 1 else f"{start}-{start + step - 1}": sum(
            histogram.get(start + offset, 0) for offset in range(step)
        )
        for start in range(min(histogram), max(histogram) + 1, step)
    }
    head = ["questions", "weight" if result.weight else "games"]
    rows = aligned([head, *([label, str(n)] for label, n in bins.items())])
    bars = ["", *("#" * -(-_BAR * n // max(bins.values())) for n in bins.values())]
    return "\n".join(
        lines + ["  ".join([*row, bar]).rstrip() for row, bar in zip(rows, bars, strict=True)]
    )


def _table(results: list[Statistics]) -> str:
    rows = [["breaker", "p", "c", "games", "mean", "a peg", "worst", "s a game"]]
    for r in results:
        counts = map(str, (r.game.p, r.game.c, r.games))
        per_peg, per_game = (
            f"{r.mean / r.game.p:.2f}" if r.game.p else "",
            f"{r.seconds / r.games:.4f}",
        )
        rows.append([_name(r), *counts, _mean(r), per_peg, str(max(r.histogram)), per_game])
    if not results[0].game.p:  # A table has no pegs.
        rows = [[row[0], *row[3:5], *row[6:]] for row in rows]
    notes = ["; ".join(_published(result)) for result in results]
    notes.insert(0, "published" if any(notes) else "")
    return "\n".join(
        "  ".join([*row, note]).rstrip() for row, note in zip(aligned(rows), notes, strict=True)
    )
