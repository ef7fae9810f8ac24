"""What commands print alike. Results go to standard output, and all else to standard error."""

import contextlib
import enum
import json
import sys
from collections.abc import Callable, Iterator
from typing import Any

from gametree.formats.documents import Document, game_document, rows_document
from gametree.game.text import play_text
from gametree.search.problem import Problem
from gametree.solving.result import Result


class Exit(enum.IntEnum):
    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    STOPPED = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def notice(message: str) -> None:
    print(f"gametree: {message}", file=sys.stderr, flush=True)


def print_json(document: Document) -> None:
    print(json.dumps(document))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def exit_status(result: Result) -> Exit:
    if result.stopped == "interrupt":
        return Exit.INTERRUPTED
    return {"exact": Exit.DONE, "infeasible": Exit.FAILED, "bounds": Exit.STOPPED}[result.status]


def result_text(problem: Problem, result: Result, rows: bool = False) -> str:
    """With `rows`, those of the position are written out."""
    name = result.symbol
    if problem.after and rows:
        name += f" after {play_text(problem.game, problem.after)}"
    elif problem.after:
        name += f" after {counted(len(problem.after), 'question')}"
    most = problem.max_questions and counted(problem.max_questions, "question")
    if result.status == "infeasible" and problem.strategy == "static":
        return f"{name}: no list of at most {most} identifies every secret"
    if result.status == "infeasible":
        return f"{name}: no strategy wins within {most}"
    if most and problem.average:
        name += f" within {most}"
    lower, upper = result.lower, result.upper
    if upper is None:
        text, means = f"{name} >= {lower}", f"at least {lower / result.secrets:.4f}"
    elif lower == upper:
        text, means = f"{name} = {upper}", f"{upper / result.secrets:.4f}"
    else:
        text = f"{lower} <= {name} <= {upper}"
        means = f"{lower / result.secrets:.4f} to {upper / result.secrets:.4f}"
    return f"{text} (mean {means})" if problem.average else text


def result_document(problem: Problem, result: Result) -> Document:
    return {
        "game": game_document(result.game),
        "strategy": problem.strategy,
        "objective": problem.objective,
        "symbol": result.symbol,
        "status": result.status,
        "value": result.value,
        "lower": result.lower,
        "upper": result.upper,
        "source": result.source,
        "seconds": round(result.seconds, 4),
        "secrets": result.secrets,
        "after": rows_document(problem.after),
        "max_questions": problem.max_questions,
        "resumed": result.resumed,
        "stopped": result.stopped,
    }


@contextlib.contextmanager
def status_line() -> Iterator[Callable[[str], None]]:
    """A function that shows a passing line on a terminal, and does nothing elsewhere."""
    with contextlib.ExitStack() as stack:
        lines: list[Any] = []

        def show(text: str) -> None:
            if not sys.stderr.isatty():
                return
            if not lines:
                from rich.console import Console
                from rich.live import Live

                live = Live(console=Console(stderr=True), transient=True, redirect_stdout=False)
                lines.append(stack.enter_context(live))
            from rich.text import Text

            lines[0].update(Text(text, no_wrap=True, overflow="ellipsis"), refresh=True)

        yield show
