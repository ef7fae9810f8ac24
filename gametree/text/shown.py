"""How values show in IPython and in notebooks. Their `repr` stays that for programs."""

from dataclasses import dataclass
from typing import Any

from gametree.text.letters import columns


class Shown:
    """IPython takes a class's own `__repr__` before an inherited printer, so each gets its own."""

    def __init_subclass__(cls) -> None:
        cls._repr_pretty_ = Shown._repr_pretty_  # type: ignore[method-assign]

    def _shown(self) -> str:
        raise NotImplementedError

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self._shown())


@dataclass(frozen=True)
class Table:
    title: str
    rows: list[list[str]]
    """The first is the head."""
    notes: list[str]

    def text(self) -> str:
        lines = ["  ".join(row).rstrip() for row in aligned(self.rows)]
        return "\n".join([self.title, *lines, *self.notes])

    def html(self) -> str:
        from html import escape

        def line(row: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"

        table = ""
        if self.rows:
            body = "".join(line(row, "td") for row in self.rows[1:])
            table = f"<table><thead>{line(self.rows[0], 'th')}</thead><tbody>{body}</tbody></table>"
        notes = "".join(f"<p>{escape(note)}</p>" for note in self.notes)
        return f"<p><b>{escape(self.title)}</b></p>{table}{notes}"


def aligned(rows: list[list[str]]) -> list[list[str]]:
    widths = [max(map(columns, column)) for column in zip(*rows, strict=True)]
    return [
        [" " * (width - columns(cell)) + cell for cell, width in zip(row, widths, strict=True)]
        for row in rows
    ]
