"""The records in a value: that of JSON, or a list, map, Series or DataFrame of a program."""

import itertools
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from gametree.errors import InputError, brief, counted, some
from gametree.reading.sheet import Record, Sheet
from gametree.text.naming import text_of

_WRAPPERS = ("words", "weights", "data")


def sheet_of_value(value: Any, sheet: Sheet) -> Sheet:
    """Fills the sheet, and returns it."""
    if hasattr(value, "iloc"):
        return _of_frame(value, sheet)
    if isinstance(value, Mapping):
        return _of_map(value, sheet)
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise InputError(f"{sheet.name} must be a list, a map or a Path, not {brief(value)}")
    entries = [_flat(entry) if isinstance(entry, Mapping) else entry for entry in value]
    if entries and all(isinstance(entry, Mapping) for entry in entries):
        keys = list({key: None for entry in entries for key in entry})
        return _filled(sheet, (list(map(entry.get, keys)) for entry in entries), keys)
    sheet.records = itertools.starmap(_record, enumerate(entries, start=1))
    return sheet


def _record(number: int, entry: Any) -> Record:
    if isinstance(entry, Mapping):
        return Record(number, list(entry.values()), keys=list(map(text_of, entry)))
    is_row = isinstance(entry, Iterable) and not isinstance(entry, str | bytes)
    return Record(number, list(entry) if is_row else [entry])


def _flat(entry: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """The keys of an inner map, as in "feedback": {"black": 1}, count as the entry's own."""
    pairs = [
        pair
        for key, value in entry.items()
        for pair in (value.items() if isinstance(value, dict) else [(key, value)])
    ]
    return flat if len(flat := dict(pairs)) == len(pairs) else entry


def _filled(sheet: Sheet, rows: Iterable[Any], header: Iterable[Any] | None = None) -> Sheet:
    sheet.header = None if header is None else list(map(text_of, header))
    keys = sheet.header
    sheet.records = (Record(number, row, keys=keys) for number, row in enumerate(rows, start=1))
    return sheet


def _of_map(value: Mapping[Any, Any], sheet: Sheet) -> Sheet:
    maps = [key for key, entry in value.items() if isinstance(entry, Mapping)]
    lists = [key for key, entry in value.items() if isinstance(entry, list)]
    inner = maps + lists
    if len(inner) == 1 and (lists or inner[0] in _WRAPPERS):  # as in {"size": 9, "words": [...]}
        sheet.passed["other key{s}"] += len(value) - 1
        return sheet_of_value(value[inner[0]], sheet)
    if len(lists) > 1:
        if len({len(value[key]) for key in lists}) > 1:
            sizes = [f"{brief(key)} has {counted(len(value[key]), 'value')}" for key in lists]
            raise sheet.fault(
                0, f"it holds several lists, which differ in length: {some(sizes, 5)}"
            )
        sheet.passed["other key{s}"] += len(value) - len(lists)
        return _filled(sheet, zip(*map(value.get, lists), strict=True), lists)
    sheet.is_keyed = True
    if not maps:
        return _filled(sheet, value.items())
    if others := [key for key in value if not isinstance(value[key], Mapping)]:
        raise sheet.fault(0, f"{brief(others[0])} has {brief(value[others[0]])}, and others a map")
    keys = list({key: None for entry in value.values() for key in entry})
    return _filled(sheet, ([key, *map(row.get, keys)] for key, row in value.items()), ["", *keys])


def _of_frame(frame: Any, sheet: Sheet) -> Sheet:
    """An index of whole numbers with no name only numbers the rows, in whatever order they are,
    unless the columns are known by numbers too. Any other index is the first column."""
    frame = frame.to_frame() if frame.ndim == 1 else frame
    index, labels = frame.index, list(frame.columns)
    # pandas numbers the columns of a file with no header from 0, and one of these may have names.
    has_names = labels == list(range(len(labels))) and any(
        t.kind not in "biuf" for t in frame.dtypes
    )
    is_matrix = frame.columns.dtype.kind in "iu" and len(labels) > 1 and not has_names
    has_index = index.name is not None or index.dtype.kind not in "iu" or is_matrix
    sheet.how_to_name = "Give the index a name if it has the secrets, or names= with their column"

    def rows() -> Iterator[list[Any]]:
        step = 1 + (1 << 20) // max(1, len(labels))
        for start in range(0, len(frame), step):
            part = frame.iloc[start : start + step]
            for name, cells in zip(part.index, part.to_numpy(dtype=object).tolist(), strict=True):
                yield [name, *cells] if has_index else cells

    sheet.unit, sheet.is_keyed = "row", has_index and index.dtype.kind not in "iu"
    return _filled(sheet, rows(), [index.name or ("row" * is_matrix)] * has_index + labels)
