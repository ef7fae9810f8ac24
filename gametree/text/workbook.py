"""The records in a workbook of Excel or LibreOffice."""

import datetime
import io
import sys
import zipfile
from collections.abc import Callable
from functools import partial
from typing import Any

import python_calamine as calamine

from gametree.errors import InputError, brief, some
from gametree.text.disk import MAX_BYTES
from gametree.text.sheet import Record, Sheet

MAX_CELLS = 5_000_000
_HAS_OPTIONS = sys.version_info >= (3, 11)
"""The last calamine for Python 3.10 takes none, and gives an error as an empty cell."""


def sheet_of_workbook(data: bytes, sheet: Sheet) -> Sheet:
    """Fills the sheet, and returns it."""
    has_merged = b"opendocument" not in data[:200]  # calamine does not know those of LibreOffice.
    loading: dict[str, Any] = {"load_merged_cells": has_merged} if _HAS_OPTIONS else {}
    reading: dict[str, Any] = {"preserve_errors": True} if _HAS_OPTIONS else {}
    try:
        if _unzipped_size(data) > MAX_BYTES:
            raise sheet.fault(0, f"it is too large: the limit is {MAX_BYTES >> 20} MiB unzipped")
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        found = _chosen(book, partial(book.get_sheet_by_name, **loading), sheet)
    except (calamine.CalamineError, zipfile.BadZipFile) as error:
        raise InputError(f"{sheet.name} cannot be read as a workbook: {error}") from None
    if (found.total_height + 1) * (found.total_width + 1) > MAX_CELLS:
        raise sheet.fault(0, f"it is too large: a sheet is limited to {MAX_CELLS:,} cells")
    rows: list[list[Any]] = found.to_python(skip_empty_area=False, **reading)
    # A merged cell is in each of its rows and columns, unless it is a title or a heading.
    for (top, left), (bottom, right) in (has_merged and found.merged_cell_ranges) or ():
        if found.start and (left > found.start[1] or left == right):
            for row in rows[top : bottom + 1]:
                row[left : right + 1] = rows[top][left : left + 1] * len(row[left : right + 1])
    texts = (list(map(_text, row)) for row in rows)
    sheet.records = (Record(n, row) for n, row in enumerate(texts, 1) if "".join(row).strip())
    return sheet


def _unzipped_size(data: bytes) -> int:
    if not data.startswith(b"PK"):
        return len(data)
    return sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())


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
