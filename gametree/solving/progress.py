"""A bar for a long search: in a terminal or a notebook, and nowhere else."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator
from typing import Any

from gametree.files.grid import bounds_text
from gametree.solving.result import Result, bounds_line, result_text
from gametree.text.letters import columns

Show = Callable[[list[str], float | None], None]
"""Shows the first of the lines that fits, and the share that is done where that is known."""
_BAR, _SHARE = 12, len(" 100.0% ")
_QUIET_SECONDS, _PAUSE_SECONDS = 0.5, 0.2


def in_notebook() -> bool:
    shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    return hasattr(shell, "kernel")


@contextlib.contextmanager
def progress_bar(quiet_seconds: float = 0) -> Iterator[Callable[[Result], None]]:
    with _bar() as show:

        def report(result: Result) -> None:
            if result.seconds >= quiet_seconds:
                show(_lines(result), result.explored)

        yield report


@contextlib.contextmanager
def share_bar(text: str) -> Iterator[Callable[[float], None]]:
    """For other long work, of which it is told the share that is done."""
    with _paced_bar() as show:
        yield lambda share: show(text, share)


@contextlib.contextmanager
def text_bar(is_shown: bool) -> Iterator[Callable[[str], None]]:
    """For long work with no known end."""
    with _paced_bar() as show:
        yield lambda text: show(text, None) if is_shown else None


@contextlib.contextmanager
def _paced_bar() -> Iterator[Callable[[str, float | None], None]]:
    """It may be called at any pace."""
    started = time.monotonic()
    due = _QUIET_SECONDS
    with _bar() as show:

        def report(text: str, share: float | None) -> None:
            nonlocal due
            if (seconds := time.monotonic() - started) >= due:
                show([f"{text}, {seconds:.0f} s"], share)
                due = seconds + _PAUSE_SECONDS

        yield report


@contextlib.contextmanager
def _bar() -> Iterator[Show]:
    """It appears at the first call, so short work shows none."""
    with contextlib.ExitStack() as stack:
        shows: list[Show] = []

        def show(lines: list[str], share: float | None) -> None:
            if not shows:
                shows.append(stack.enter_context(_notebook() if in_notebook() else _terminal()))
            shows[0](lines, share)

        yield show


def _lines(result: Result) -> list[str]:
    """Ever shorter ones. Each has the bounds and the time."""
    name = result.symbol
    if result.first:
        name += f" from {result.game.notation.text(result.first)}"
    texts = [
        result_text(result),
        bounds_line(result, name, result.objective == "average"),
        bounds_line(result, name, False),
        bounds_text(result.lower, result.upper),
    ]
    return [f"{text}, {result.seconds:.0f} s" for text in texts]


@contextlib.contextmanager
def _terminal() -> Iterator[Show]:
    if not sys.stderr.isatty():
        yield lambda lines, share: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console = Console(stderr=True)
    with Progress(
        BarColumn(_BAR),
        TaskProgressColumn("{task.percentage:.1f}%"),
        TextColumn("{task.description}", markup=False),
        console=console,
        transient=True,
        redirect_stdout=False,
        auto_refresh=False,
    ) as bar:
        task = bar.add_task("", total=None)

        def show(lines: list[str], share: float | None) -> None:
            room = console.width - _BAR - _SHARE
            text = next((line for line in lines if columns(line) <= room), lines[-1])
            total = None if share is None else 1
            bar.update(task, description=text, total=total, completed=share, refresh=True)

        yield show


@contextlib.contextmanager
def _notebook() -> Iterator[Show]:
    from html import escape

    display: Any = sys.modules["IPython"].display
    handle = display.display(display.HTML(""), display_id=True)

    def show(lines: list[str], share: float | None) -> None:
        value = "" if share is None else f' value="{share:.4f}"'
        text = lines[0] if share is None else f"{share:.1%} {lines[0]}"
        handle.update(display.HTML(f"<progress{value}></progress> {escape(text)}"))

    try:
        yield show
    finally:
        handle.update(display.HTML(""))
