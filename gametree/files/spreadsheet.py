"""CSV in which text stays text: a spreadsheet would run a cell that starts like a formula, so
that gets an apostrophe before it."""

import csv
import io
import re

_FORMULA_START = tuple("=+-@＝＋－＠")


def csv_text(rows: list[list[str]]) -> str:
    # Other programs may take these signs for the one between cells.
    needs_quotes = any(re.search("[;|]", "".join(row)) for row in rows)
    buffer = io.StringIO()
    writer = csv.writer(
        buffer, lineterminator="\n", quoting=csv.QUOTE_ALL if needs_quotes else csv.QUOTE_MINIMAL
    )
    writer.writerows(map(_as_cells, rows))
    return buffer.getvalue()


def _as_cells(row: list[str]) -> list[str]:
    return [f"'{text}" if _is_formula(text) else text for text in row]


def from_cell(cell: str) -> str:
    return cell.removeprefix("'") if _is_formula(cell) else cell


def _is_formula(text: str) -> bool:
    return text.lstrip("'").startswith(_FORMULA_START)
