"""The words in a sheet with a number each, as frequency lists are published."""

import itertools
import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

from gametree.errors import brief, counted
from gametree.reading.sheet import Record
from gametree.reading.source import Source
from gametree.reading.word_columns import Column, IsSecret, below_head, only, split
from gametree.reading.words import RANK, WEIGHT, Words, is_number
from gametree.text.cells import filled


class WeightList(NamedTuple):
    words: Words
    numbers: Sequence[object]
    """For each word, as `weight_in` takes it."""


def weight_in(number: object) -> Fraction | None:
    """Exactly as it is written, or None if it is no finite number.

    >>> [str(weight_in(number)) for number in (3, 0.1, "2.5e-3", "inf", True)]
    ['3', '1/10', '1/400', 'None', 'None']
    """
    if isinstance(number, Rational) and not isinstance(number, bool):
        return Fraction(int(number.numerator), int(number.denominator))
    form = r"[-+]?([0-9]{1,60}\.?|[0-9]{0,60}\.[0-9]{1,400})([eE][-+]?[0-9]{1,3})?"
    return Fraction(Decimal(text)) if re.fullmatch(form, text := str(number).strip()) else None


def weight_list(source: Source, is_secret: IsSecret | None = None) -> WeightList:
    """Without `is_secret`, the file itself is to say what the secrets are."""
    sheet = source.sheet(numbers=True)
    skipped = {str(name).lower() for name in sheet.layout.skip}
    rows = [row for record in sheet.records if (row := _tidied(record)).cells]
    rows = below_head(rows, sheet, is_secret)
    rows = [row for row in rows if not skipped or str(row.cells[0]).lower() not in skipped]
    if not rows:
        raise sheet.fault(0, "it needs a secret and a number on each line")
    width = len(sheet.header or rows[0].cells)
    for row in rows:
        if len(row.cells) != width or width < 2:
            shown, cells = brief(row.line or row.cells), counted(max(2, width), "cell")
            raise sheet.fault(row.number, f"{shown} is no secret with its number, in {cells}")
    words, others = split(rows, sheet, is_secret)
    if (weights := _of_weights(others)) is None:
        cause = f"it is not clear which column has the weights, as in {brief(rows[0].cells)}"
        raise sheet.fault(rows[0].number, f"{cause}. Put a header such as word,weight above them")
    sheet.passed["other column{s}"] += width - 2
    if not source.is_file:
        return WeightList(words, weights.cells)
    if not sheet.layout.exact and _may_be_ranks(weights):
        cause = "the numbers may be ranks, by which the rarest word would be the likeliest"
        raise words.fault(0, f"{cause}. If they are weights, call their column 'weight'")
    return WeightList(words, plain_numbers(words, weights.cells))


def _tidied(record: Record) -> Record:
    """In a line, a colon or = may stand before the number, and a name may have spaces."""
    if not all(isinstance(cell, str) for cell in record.cells) or record.keys:
        return record
    cells = filled(record.cells)
    name, _, number = (record.line or "").replace("=", ":").rpartition(":")
    if record.line and name.strip() and is_number(number):
        is_pair = len(cells) == 1 or cells[-2].endswith((":", "="))
        cells = [record.line[: len(name)].strip(), number.strip()] if is_pair else cells
    elif record.line and len(cells) > 2 and cells == record.line.split():
        *pieces, last = cells  # Those of a name, or the pegs of a code.
        if not any(map(is_number, pieces[:1] + pieces[1:-1])) or set(map(len, pieces)) == {1}:
            cells = [" ".join(pieces), last] if is_number(last) else cells
    return record._replace(cells=cells)


def _of_weights(columns: list[Column]) -> Column | None:
    every = list(range(len(columns)))
    numeric = [n for n in every if any(map(is_number, columns[n].cells[:3]))]
    named = [n for n in numeric if WEIGHT.fullmatch(columns[n].name)]
    place = only([every, numeric, named, [n for n in numeric if not _may_be_ranks(columns[n])]])
    return None if place is None else columns[place]


def _may_be_ranks(column: Column) -> bool:
    name, cells = column
    return bool(RANK.fullmatch(name)) or (not WEIGHT.fullmatch(name) and _are_ranks(cells))


def _are_ranks(cells: Sequence[object]) -> bool:
    """Whether they count up from 0 or 1, perhaps with ties. Five or more may do so in any order but
    backwards, as in a list that was sorted by its words. Eight or more may climb with gaps.

    >>> [_are_ranks(text.split()) for text in ("1 2 2 4", "5 4 3 2 1", "2 3 9 11 30 31 35 50")]
    [True, False, True]
    """
    texts = [str(cell).removesuffix(".") for cell in cells]
    if len(texts) < 3 or not all(text.isdecimal() and len(text) < 9 for text in texts):
        return False
    numbers = list(map(int, texts))
    ranks = list(range(min(numbers), min(numbers) + len(numbers)))
    steps = [later - earlier for earlier, later in itertools.pairwise(numbers)]
    has_ties = all(
        step == 0 or n == rank for step, n, rank in zip(steps, numbers[1:], ranks[1:], strict=True)
    )
    counts_up = numbers == ranks or (has_ties and 2 * steps.count(0) < len(steps))
    is_shuffled = len(ranks) > 4 and sorted(numbers) == ranks and numbers != ranks[::-1]
    has_gaps = len(ranks) > 7 and min(steps) > 0 and steps != sorted(steps)
    return has_gaps or (ranks[0] < 2 and (counts_up or is_shuffled))


def plain_numbers(words: Words, numbers: list[Any]) -> list[Any]:
    """Without signs between the thousands, and with a point before the decimals."""
    if all(not isinstance(n, str) or (n.isascii() and n.isdigit()) for n in numbers):
        return numbers
    cells = [unicodedata.normalize("NFKC", str(cell)).replace("−", "-") for cell in numbers]
    cells = [re.sub(r"(?<=[0-9])[_' ](?=[0-9]{3})", "", cell) for cell in cells]
    if all(cell.endswith("%") for cell in cells):
        cells = [cell.rstrip("% ") for cell in cells]
    # The sign before the decimals, as far as each cell shows it.
    points = {point for cell in cells if (point := _point_in(cell))}
    unclear = [n for n, cell in enumerate(cells) if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell)]
    if not points and unclear and not words.sheet.layout.exact:
        has_comma = any("," in cells[n] for n in unclear)
        if has_comma or len(unclear) < len(cells):
            cause = "may have decimals or thousands. Write thousands with no sign, or add a digit"
            raise words.fault(unclear[0], f"{cells[unclear[0]]} {cause} to the decimals")
    if points == {","}:
        return [cell.replace(".", "").replace(",", ".") for cell in cells]
    grouped = re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
    return [cell.replace(",", "") if grouped.fullmatch(cell) else cell for cell in cells]


def _point_in(cell: str) -> str | None:
    """
    >>> [_point_in(cell) for cell in ("1,234", "0,234", "1,5", "1,234,567", "1.234,567", "12")]
    [None, ',', ',', '.', ',', None]
    """
    signs = re.findall("[.,]", cell)
    if not signs or not is_number(cell) or re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
        return None
    return signs[-1] if signs.count(signs[-1]) == 1 else ",."[signs[-1] == ","]
