"""What commands print alike. Results go to standard output, and all else to standard error."""

import argparse
import contextlib
import enum
import json
import sys
from collections.abc import Iterable

from gametree.errors import warn
from gametree.files.documents import Document, game_document, rows_document
from gametree.host.files import quoted
from gametree.solving.result import Result
from gametree.strategy.verify import Verdict
from gametree.text.figures import plain
from gametree.version import VERSION


class Exit(enum.IntEnum):
    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    STOPPED = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def notice(message: str) -> None:
    with contextlib.suppress(OSError):  # There is nowhere else to say it.
        print(f"gametree: {message}", file=sys.stderr, flush=True)


def option(flag: str, value: str) -> str:
    """As it is typed in a shell. A value that starts with a dash would be taken for an option."""
    return f"{flag}{'=' if value.startswith('-') else ' '}{quoted(value)}"


def print_json(document: Document) -> None:
    print(json.dumps(document, default=plain))


def exit_status(result: Result) -> Exit:
    if result.stopped == "interrupt":
        return Exit.INTERRUPTED
    return {"exact": Exit.DONE, "infeasible": Exit.FAILED, "bounds": Exit.STOPPED}[result.status]


def result_document(result: Result) -> Document:
    document = {
        "game": game_document(result.game),
        "strategy": result.strategy_class,
        "objective": result.objective,
        "symbol": result.symbol,
        "status": result.status,
        "value": result.value,
        "lower": result.lower,
        "upper": result.upper,
        "source": result.source,
        "seconds": round(result.seconds, 4),
        "secrets": result.secrets,
        "after": rows_document(result.after),
        "max_questions": result.max_questions,
        "resumed": result.resumed,
        "stopped": result.stopped,
        "explored": result.explored,
        "question": result.question,
        "text": result.text,
        "first": result.first,
        "version": VERSION,
    }
    if result.mean is not None:
        document["mean"] = result.mean
    if result.game.rules.is_key:
        document["shared_ends"] = result.shared_ends
    if result.weight is not None:
        document["weight"] = result.weight
    return document | ({"then": result.then} if result.then else {})


def verdict_document(verdict: Verdict) -> Document:
    document: Document = {"valid": verdict.valid, "kind": verdict.kind}
    if not verdict.valid:
        play = rows_document(verdict.play)
        return document | {"reason": verdict.reason, "secret": verdict.secret, "play": play}
    if verdict.kind == "certificate":
        return document | {"lower": verdict.lower, "upper": verdict.upper}
    if verdict.kind == "mix":
        kept = {name: getattr(verdict, name) for name in ("worst", "consistent", "hard")}
        return document | {"guarantee": str(verdict.guarantee)} | kept
    figures = ["worst", "total"]
    document["histogram"] = {plain(cost): weight for cost, weight in verdict.histogram.items()}
    figures += ["consistent", "memory_one"] if verdict.questions is None else ["questions"]
    if verdict.depth != verdict.worst:
        figures.append("depth")
    if verdict.weight is not None:
        figures.append("weight")
    if verdict.hard is not None:
        figures.append("hard")
    if verdict.breach:
        document["breach"] = {"play": rows_document(verdict.breach[0]), "next": verdict.breach[1]}
    if verdict.clash:
        document["clash"] = [{"play": rows_document(play), "next": q} for play, q in verdict.clash]
    return document | {name: getattr(verdict, name) for name in figures}


def unused(args: argparse.Namespace, flags: Iterable[str], because: str) -> None:
    """Warns of those of the options that were given."""
    if given := [flag for flag in flags if flag in args.flags]:
        warn(f"{', '.join(given)} {'has' if len(given) == 1 else 'have'} no effect: {because}")
