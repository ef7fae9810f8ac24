"""A grid of values as text, CSV, Markdown or LaTeX. Pegs run down, and colors across."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from gametree.model.value import Number
from gametree.text.figures import figure, outer_figures
from gametree.text.shown import aligned

_LATEX = str.maketrans(
    {char: "\\" + char for char in "#$%&_{}"}
    | {
        char: rf"\text{name}{{}}"
        for char, name in zip(
            "\\^~<>|",
            ("backslash", "asciicircum", "asciitilde", "less", "greater", "bar"),
            strict=True,
        )
    }
)

Cell = tuple[Number, Number | None] | str | None
"""A lower and an upper bound, or a word, or None where there is no game to solve."""


def bounds_text(
    lower: Number, upper: Number | None, between: str = "{}..{}", at_least: str = ">={}"
) -> str:
    if upper is None:
        return at_least.format(figure(lower))
    return figure(lower) if lower == upper else between.format(*outer_figures(lower, upper))


@dataclass(frozen=True)
class Grid:
    title: str
    pegs: list[int]
    colors: list[int]
    cells: dict[tuple[int, int], Cell]
    symbols: Sequence[str] = ()
    """The names of the colors, shown in the head of the only column."""
    cap: str = ""
    """A condition without which the title would name another value."""

    @property
    def heading(self) -> str:
        return f"{self.title} {self.cap}".strip()

    def rows(
        self,
        corner: str,
        between: str,
        at_least: str,
        missing: str,
        escape: Callable[[str], str] = str,
    ) -> list[list[str]]:
        def text(cell: Cell) -> str:
            if not isinstance(cell, tuple):
                return cell or missing
            return bounds_text(*cell, between, at_least)

        body = [[str(p), *(text(self.cells[p, c]) for c in self.colors)] for p in self.pegs]
        # After the number, no name can start a spreadsheet formula.
        names = escape(f" ({', '.join(self.symbols)})") if self.symbols else ""
        return [[corner, *(f"{c}{names}" for c in self.colors)], *body]


def as_text(grid: Grid) -> str:
    rows = aligned(grid.rows("p \\ c", "{}..{}", ">={}", "-"))
    return "\n".join([grid.heading, *("  ".join(row) for row in rows)]) + "\n"


def as_csv(grid: Grid) -> str:
    buffer = io.StringIO()
    # Spreadsheets would read 6-7 as a date.
    rows = grid.rows(f"p\\c {grid.cap}".strip(), "{}..{}", ">={}", "")
    csv.writer(buffer, lineterminator="\n").writerows(rows)
    return buffer.getvalue()


def as_markdown(grid: Grid) -> str:
    head, *body = grid.rows(
        grid.heading, "{}..{}", "≥{}", "", partial(re.sub, r"[][\\`*_<>|&~$]", r"\\\g<0>")
    )
    head[1:], rule = [f"c={c}" for c in head[1:]], ["--:"] * len(head)
    rows = aligned([head, rule, *([f"p={row[0]}", *row[1:]] for row in body)])
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def as_latex(grid: Grid) -> str:
    rows = grid.rows(
        r"$p \backslash c$", "{}--{}", r"$\geq {}$", "", lambda text: text.translate(_LATEX)
    )
    head, *body = (" & ".join(row) + r" \\" for row in aligned(rows))
    begin = rf"\begin{{tabular}}{{r|{'r' * len(grid.colors)}}}"
    cap = [rf"\multicolumn{{{len(grid.colors) + 1}}}{{c}}{{{grid.cap}}} \\"] * bool(grid.cap)
    lines = [f"% {grid.heading}", begin, *cap, head, r"\hline", *body, r"\end{tabular}", ""]
    return "\n".join(lines)


WRITERS = {"text": as_text, "csv": as_csv, "markdown": as_markdown, "latex": as_latex}
