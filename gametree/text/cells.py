"""The cells in lines of CSV, TSV, Markdown or plain words."""

import csv
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from gametree.errors import InputError

SPACES = " "
"""As a delimiter, any run of them."""
_SIGNS = "\t;|,"
"""Of two that fit equally well, the earlier is less likely to stand within a cell."""


def delimiter_of(lines: Sequence[str]) -> str:
    """The sign that cuts the most lines into one number of cells.

    >>> delimiter_of(["Farm animals", "hen;1,5", "red fox;2"]), delimiter_of(["hen 2", "a, b"] * 2)
    (';', ',')
    """
    bare = [re.sub(r'"[^"]*"', "x", line) for line in lines]
    counts = {sign: [line.count(sign) for line in bare] for sign in _SIGNS}
    unsigned = (line for line in bare if not any(sign in line for sign in _SIGNS))
    counts[SPACES] = [len(line[:1000].split()[1:]) for line in unsigned]
    fits = {
        sign: max([0, *Counter(filter(None, found)).values()]) for sign, found in counts.items()
    }
    return max(fits, key=fits.__getitem__) if any(fits.values()) else SPACES


def cells_of(line: str, delimiter: str | None = None, following: Iterable[str] = ()) -> list[str]:
    """With the spaces around them. A cell in quotes may go on in the `following` lines."""
    delimiter = delimiter or delimiter_of([line])
    if delimiter == "|" and line.lstrip().startswith("|"):
        cells = re.split(r"(?<!\\)\|", line.strip()[1:].removesuffix("|"))
        return [re.sub(r"^ *(\*\*|`)(.+)\1 *$", r"\2", cell).replace("\\|", "|") for cell in cells]
    cells = line.split(None if delimiter == SPACES else delimiter)
    is_ditto = '"' in line and line.count('"') == sum(cell.strip() == '"' for cell in cells) == 1
    if '"' not in line or is_ditto:
        return cells
    lines = (f"{text}\n" for text in itertools.chain([line.strip(" ")], following, _unclosed()))
    try:
        return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"this is not CSV: {error}") from None


def _unclosed() -> Iterator[str]:
    raise csv.Error("a quote is never closed")
    yield


def filled(cells: Iterable[str]) -> list[str]:
    """Those that are not empty, without spaces around them."""
    return [cell for cell in map(str.strip, cells) if cell]


def is_filler(line: str) -> bool:
    """Whether the line is empty, or only what a spreadsheet or Markdown puts around the content."""
    return bool(re.fullmatch(r'[",;\s]*((sep=.?|```\w*)[",;\s]*)?', line))
