"""A bar for a long search: in a terminal or a notebook, and nowhere else."""

import contextlib
import sys
from collections.abc import Callable, Iterator
from typing import Any

from gametree.solving.result import Result, result_text

Show = Callable[[str, float | None], None]
"""Shows a line, and the share that is done where that is known."""


@contextlib.contextmanager
def progress_bar() -> Iterator[Callable[[Result], None]]:
    """The bar appears at the first call, so a short search shows none."""
    with contextlib.ExitStack() as stack:
        shows: list[Show] = []

        def report(result: Result) -> None:
            if not shows:
                shell = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
                shows.append(
                    stack.enter_context(_notebook() if hasattr(shell, "kernel") else _terminal())
                )
            shows[0](f"{result_text(result)}, {result.seconds:.0f} s", result.explored)

        yield report


@contextlib.contextmanager
def _terminal() -> Iterator[Show]:
    if not sys.stderr.isatty():
        yield lambda text, share: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    columns = (
        BarColumn(12),
        TaskProgressColumn("{task.percentage:.1f}%"),
        TextColumn("{task.description}", markup=False),
    )
    with Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        auto_refresh=False,
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda text, share: bar.update(
            task,
            description=text,
            total=None if share is None else 1,
            completed=share,
            refresh=True,
        )


@contextlib.contextmanager
def _notebook() -> Iterator[Show]:
    from html import escape

    display: Any = sys.modules["IPython"].display
    handle = display.display(display.HTML(""), display_id=True)

    def show(text: str, share: float | None) -> None:
        value = "" if share is None else f' value="{share:.4f}"'
        text = text if share is None else f"{share:.1%} {text}"
        handle.update(display.HTML(f"<progress{value}></progress> {escape(text)}"))

    try:
        yield show
    finally:
        handle.update(display.HTML(""))
