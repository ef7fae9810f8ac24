"""The records in a workbook of Excel or LibreOffice."""

import datetime
import io
import re
import sys
import zipfile
import zlib
from collections.abc import Callable
from functools import partial
from typing import Any

import python_calamine as calamine

from gametree.errors import InputError, brief, some
from gametree.reading.disk import MAX_BYTES
from gametree.reading.sheet import Record, Sheet

MAX_CELLS = 5_000_000
_TOO_LARGE = (
    f"it is too large: the limit is {MAX_CELLS:,} cells from A1 to a sheet's last row and column, "
    f"and {MAX_BYTES >> 20} MiB unzipped"
)
_DIMENSION = re.compile(rb'<dimension ref="\w+:([A-Z]{1,3})([0-9]{1,9})"')
_FILLED = re.compile(rb'<c r="([A-Z]{1,3})([0-9]{1,9})"[^>/]*><[fiv]')
_DAMAGED = calamine.CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError
_HAS_OPTIONS = sys.version_info >= (3, 11)
"""The last calamine for Python 3.10 takes none, and gives an error as an empty cell."""


def sheet_of_workbook(data: bytes, sheet: Sheet) -> Sheet:
    """Fills the sheet, and returns it."""
    has_merged = b"opendocument" not in data[:200]  # calamine does not know those of LibreOffice.
    loading: dict[str, Any] = {"load_merged_cells": has_merged} if _HAS_OPTIONS else {}
    reading: dict[str, Any] = {"preserve_errors": True} if _HAS_OPTIONS else {}
    try:
        _require_size(data, sheet)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        found = _chosen(book, partial(book.get_sheet_by_name, **loading), sheet)
    except _DAMAGED as error:
        raise InputError(f"{sheet.name} cannot be read as a workbook: {error}") from None
    if (found.total_height + 1) * (found.total_width + 1) > MAX_CELLS:
        raise sheet.fault(0, _TOO_LARGE)
    rows: list[list[Any]] = found.to_python(skip_empty_area=False, **reading)
    # A merged cell is in each of its rows and columns, unless it is a title or a heading.
    for (top, left), (bottom, right) in (has_merged and found.merged_cell_ranges) or ():
        if found.start and (left > found.start[1] or left == right):
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = rows[top][left : left + 1] * len(row[left : right + 1])
    texts = (list(map(_text, row)) for row in rows)
    sheet.records = (Record(n, row) for n, row in enumerate(texts, 1) if "".join(row).strip())
    return sheet


def _require_size(data: bytes, sheet: Sheet) -> None:
    """calamine takes memory for every cell up to the last one that is filled."""
    archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
    members = archive.infolist() if archive else []
    if max(len(data), sum(member.file_size for member in members)) > MAX_BYTES:
        raise sheet.fault(0, _TOO_LARGE)
    for member in members:
        if archive and re.fullmatch(r"xl/worksheets/[^/]+\.xml", member.filename):
            content = archive.read(member)
            stated = _cells_up_to(_DIMENSION.findall(content[:4096]))  # It may count empty cells.
            if stated > MAX_CELLS and _cells_up_to(_FILLED.findall(content)) > MAX_CELLS:
                raise sheet.fault(0, _TOO_LARGE)


def _cells_up_to(places: list[tuple[bytes, bytes]]) -> int:
    """
    >>> _cells_up_to([(b"AB", b"2"), (b"C", b"10")])
    280
    """
    last = max((column.rjust(3, b"@") for column, _ in places), default=b"")
    width = sum((letter - ord("@")) * 26**power for power, letter in enumerate(last[::-1]))
    return width * max((int(row) for _, row in places), default=0)


def _chosen(
    book: calamine.CalamineWorkbook, load: Callable[[str], calamine.CalamineSheet], sheet: Sheet
) -> calamine.CalamineSheet:
    wanted, names = sheet.layout.sheet, book.sheet_names
    if wanted is not None and wanted not in names:
        raise sheet.fault(0, f"it has no sheet {brief(wanted)}, but {some(names)}")
    if wanted is not None:
        return load(wanted)
    visible = calamine.SheetVisibleEnum.Visible
    shown = [one.name for one in book.sheets_metadata if one.visible == visible]
    used = [found for found in map(load, shown) if found.height]
    if len(used) > 1:
        names = [found.name for found in used]
        raise sheet.fault(0, f"several sheets are in use, {some(names)}: name one with --sheet")
    if not used:
        raise sheet.fault(0, "it is empty")
    return used[0]


def _text(cell: Any) -> str:
    """As a spreadsheet would write it in CSV."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, str | int | datetime.date | datetime.time | datetime.timedelta):
        return str(cell)
    return str(cell.value)  # An error.
