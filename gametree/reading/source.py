"""The one way in for lists, weights, tables and histories: from a file or a value to a sheet.

This knows the formats, and nothing of games.
"""

import contextlib
import itertools
import math
import os
import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import AnyStr

from gametree.errors import InputError
from gametree.reading import disk
from gametree.reading.sheet import Layout, Record, Sheet
from gametree.reading.structures import sheet_of_value
from gametree.text.cells import cells_of, delimiter_of, is_filler
from gametree.text.json_values import parse_value
from gametree.text.letters import uncolored
from gametree.text.naming import INVISIBLE
from gametree.watching import watched

MAX_LINE = 16_000_000
MAX_JSON = 64 << 20
"""Both count characters."""
_MOST_CELLS_IN_A_LINE = 1 << 21
_LINES_LOOKED_AT, _CHARACTERS_LOOKED_AT = 50, 1 << 20
_WORKBOOKS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_JSON = re.compile(r'\s*(?:```\w*\s*)?(?:\{\s*["}]|\[\s*(?:[{"\]]|\[\s*[\["])|(\[[\[\s]*\w))')
"""Its group is for a start that a line of text may have too, as in [1, 1, 2, 2] 1B."""
_WITH_COMMAS = re.compile(r"(?<!\S)(0,\d+|\d{1,3}(,\d{3})+[.\d]*)(?!\S)")
_RULE_ROW = re.compile(r"(?=.*[|+])(?=.*(--|==|\|:?-))[-=+|:\s]+")


class Source:
    """A file, or a value that a program gives. A file is read once, as a pipe must be."""

    def __init__(self, given: object, layout: Layout, name: str = "") -> None:
        """With a `name` for a value, only a Path is a file. Without one, text is a path too."""
        self.is_file = isinstance(given, os.PathLike) or (isinstance(given, str) and not name)
        self.name = os.fspath(given) if self.is_file else name or "the table"  # type: ignore[call-overload]
        self.given, self.layout = given, layout

    @cached_property
    def _content(self) -> str | bytes:
        """Text, or a workbook."""
        content = self._opened(disk.MAX_BYTES)
        return content if isinstance(content, bytes) else uncolored("".join(content))

    @property
    def text(self) -> str:
        """Empty for a workbook or a value."""
        return self._content if self.is_file and isinstance(self._content, str) else ""

    @cached_property
    def value(self) -> object:
        """That which was given, or that of a file of JSON. None for any other file."""
        return self._parsed(self.text) if self.is_file else self.given

    def sheet(self, comments: bool = True, numbers: bool = False) -> Sheet:
        """Without `comments`, those are records. With `numbers`, a comma may stand within one."""
        if not self.is_file or self.value is not None:
            return sheet_of_value(self.value, Sheet(self.name, self.layout))
        if isinstance(self._content, bytes):
            return self._workbook(self._content)
        return sheet_of_lines(self.name, self.layout, self.text.split("\n"), comments, numbers)

    def streamed_sheet(self) -> Sheet:
        """CSV is never held whole, and has no limit but that on a line."""
        if not self.is_file:
            return self.sheet()
        if isinstance(pieces := self._opened(math.inf), bytes):
            return self._workbook(pieces)
        start = next(pieces)
        pieces = itertools.chain([start], pieces)
        if not _JSON.match(start):
            return sheet_of_lines(self.name, self.layout, _lines(pieces), not self.layout.exact)
        self._content = "".join(_up_to(MAX_JSON, pieces))
        return self.sheet()

    def _opened(self, most: float) -> bytes | Iterator[str]:
        chunks = disk.chunks_of(self.name, most)
        start = next(chunks, b"")
        chunks = itertools.chain([start], chunks)
        if start.startswith(_WORKBOOKS):
            return b"".join(_up_to(disk.MAX_BYTES, chunks))
        return disk.decoded(chunks, self.name, self.layout.encoding)

    def _workbook(self, data: bytes) -> Sheet:
        from gametree.reading.workbook import sheet_of_workbook

        return sheet_of_workbook(data, Sheet(self.name, self.layout, unit="row"))

    def _parsed(self, text: str) -> object:
        """One value, or a list of those on each line."""
        if not (start := _JSON.match(text)):
            return None
        if len(text) > MAX_JSON:
            raise InputError(f"{self.name} is too large: JSON is limited to {MAX_JSON >> 20} MiB")
        text = re.sub(r"(?m)^```\w*$", "", text)
        try:
            return parse_value(text)
        except InputError as error:
            lines = (line.rstrip(", ") for line in text.split("\n") if line.strip())
            with contextlib.suppress(InputError):
                return list(map(parse_value, lines))
            if start[1]:
                return None
            raise InputError(f"{self.name}, {error}") from None


def _up_to(most: int, pieces: Iterator[AnyStr]) -> Iterator[AnyStr]:
    """They end once they are past that length."""
    while most >= 0 and (piece := next(pieces, None)) is not None:
        most -= len(piece)
        yield piece


def _lines(pieces: Iterable[str]) -> Iterator[str]:
    """They end with one that is past the limit."""
    rest = ""
    for piece in pieces:
        first, *others = piece.split("\n")
        rest += first
        for line in others:
            yield rest
            rest = line
        if len(rest) > MAX_LINE:
            break
    yield rest


def sheet_of_lines(
    name: str, layout: Layout, lines: Iterable[str], comments: bool = True, numbers: bool = False
) -> Sheet:
    sheet = Sheet(name, layout, unit="line")
    sheet.records = _records(sheet, enumerate(lines, start=1), comments, numbers)
    return sheet


def _records(
    sheet: Sheet, lines: Iterator[tuple[int, str]], comments: bool, numbers: bool
) -> Iterator[Record]:
    start, size = [], 0
    for number, line in lines:
        start.append((number, line))
        if len(start) == _LINES_LOOKED_AT or (size := size + len(line)) > _CHARACTERS_LOOKED_AT:
            break
    sample = [line[:MAX_LINE] for _, line in start if not _is_comment(line) and not is_filler(line)]
    if numbers:
        sample = [_WITH_COMMAS.sub("0", line) if line.split()[1:] else line for line in sample]
    stated = start and re.match('"?sep=(.)', start[0][1])  # as Excel reads it
    delimiter, lines = stated[1] if stated else delimiter_of(sample), itertools.chain(start, lines)
    has_bars = comments and delimiter == "|" and any(line.startswith("|") for line in sample)
    for number, line in watched(lines):
        if len(line) > MAX_LINE or line.count(delimiter) > _MOST_CELLS_IN_A_LINE:
            limits = f"{MAX_LINE:,} characters and {_MOST_CELLS_IN_A_LINE:,} cells"
            raise sheet.fault(number, f"it is too long: the limit is {limits}")
        if not line.isascii():
            line, unseen = INVISIBLE.subn("", line)
            sheet.passed["invisible character{s}"] += unseen
        if comments and _is_comment(line):
            sheet.passed["comment{s}"] += 1
        elif _RULE_ROW.fullmatch(line) if line[:1] in "-=+|: " else False:
            sheet.passed["rule row{s}"] += 1
        elif has_bars and "|" not in line:
            sheet.passed["line{s} outside the table"] += not is_filler(line)
        elif not is_filler(line):
            line = uncolored(line)
            try:
                cells = cells_of(line, delimiter, (text for _, text in lines))
            except InputError as error:
                raise sheet.fault(number, error) from None
            yield Record(number, cells, line)


def _is_comment(line: str) -> bool:
    """A # with no space behind it may also start a name."""
    return "#" in line and bool(re.match(r'\s*"?#+( |$)', line))
