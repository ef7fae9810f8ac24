"""The cells of a line of CSV or Markdown."""

import csv
import re

from gametree.errors import InputError


def delimiter_of(line: str) -> str:
    if line.lstrip().startswith("|"):
        return "|"
    return next((char for char in "\t;,|" if char in line), " ")


def cells_of(line: str, delimiter: str) -> list[str]:
    """The cells, without empty ones at the line's end."""
    line = line.strip(" ").removeprefix("|" * (delimiter == "|"))
    try:
        reader = csv.reader([line], delimiter=delimiter, skipinitialspace=True)
        cells = [cell.strip() for cell in next(reader, [])]
    except csv.Error as error:
        raise InputError(f"this is not CSV: {error}") from None
    if delimiter == "|":
        cells = [re.sub(r"^(\*\*|`)(.+)\1$", r"\2", cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_filler(line: str) -> bool:
    """Whether the line is empty, or only what a spreadsheet or Markdown puts around the content."""
    content = line.strip().strip(",;\t ")
    return not content.strip('",;\t \u200b\u200e\u200f\ufeff') or bool(
        re.fullmatch(r"sep=.?|```\w*", content)
    )
