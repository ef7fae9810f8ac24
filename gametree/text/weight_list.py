"""The words in a sheet with a number each, as frequency lists are published."""

import itertools
import re
import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

from gametree.errors import brief, counted
from gametree.text.cells import filled
from gametree.text.sheet import Record, Sheet
from gametree.text.source import Source
from gametree.text.word_list import drop_sums, may_be_secrets
from gametree.text.words import HEADER, WEIGHT, Words, column_called, is_number

_RANK = re.compile(r".*ran[kg]\w*|position|place|order|index|id|no\.?|#", re.IGNORECASE)
_MOST_TITLES, _ROWS_LOOKED_AT = 20, 200

IsSecret = Callable[[object], object]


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
    if sheet.header is None and not sheet.is_keyed:
        rows = _below_head(rows, sheet, is_secret)
    rows = [row for row in rows if not skipped or str(row.cells[0]).lower() not in skipped]
    if not rows:
        raise sheet.fault(0, "it needs a secret and a number on each line")
    width = len(sheet.header or rows[0].cells)
    for row in rows:
        if len(row.cells) != width or width < 2:
            shown, cells = brief(row.line or row.cells), counted(max(2, width), "cell")
            raise sheet.fault(row.number, f"{shown} is no secret with its number, in {cells}")
    columns = [[row.cells[place] for row in rows] for place in range(width)]
    word, weight = _columns(columns, sheet, rows[0], is_secret)
    sheet.passed["other column{s}"] += width - 2
    words, numbers = Words(columns[word], sheet, [row.number for row in rows]), columns[weight]
    if (source.is_file or sheet.is_laid_out) and not (is_secret and is_secret(words[-1])):
        drop_sums(words, [numbers])
    if source.is_file and not sheet.layout.exact:
        _require_no_ranks(words, numbers, (sheet.header or [""] * width)[weight])
    return WeightList(words, _plain_numbers(words, numbers) if source.is_file else numbers)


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


def _below_head(rows: list[Record], sheet: Sheet, is_secret: IsSecret | None) -> list[Record]:
    """The lines above the first with a number are titles, and the last of them may be a header."""
    start = 0
    for row, following in itertools.pairwise(rows[: _MOST_TITLES + 1]):
        first, is_named = str(row.cells[0]), _is_header(row, following)
        has_number = len(row.cells) > 1 and any(map(is_number, row.cells))
        is_row = (is_secret and is_secret(first)) or (len(row.cells) == 2 and first.islower())
        if has_number or (is_row and not is_named and not any(map(_is_label, row.cells))):
            break
        start += 1
        if is_named:
            break
    if 0 < start < len(rows) and len(rows[start - 1].cells) == len(rows[start].cells):
        header = rows[start - 1]
        sheet.header = list(map(str, header.cells))
        sheet.passed["title{s}"] += start - 1
        body = [row for row in rows[start:] if row.cells != header.cells]
        sheet.passed["repeated header{s}"] += len(rows) - start - len(body)
        return body
    sheet.passed["title{s}"] += start
    return rows[start:]


def _is_label(cell: object) -> bool:
    return bool(WEIGHT.fullmatch(str(cell)) or _RANK.fullmatch(str(cell)))


def _is_header(row: Record, following: Record) -> bool:
    """It says what the words are, and is no word itself: "guess" may be one."""
    pairs = zip(map(str, row.cells), map(str, following.cells), strict=False)
    named = [len(name) != len(below) for name, below in pairs if HEADER.fullmatch(name)]
    return any(named) or bool(named and any(map(_is_label, row.cells)))


def _columns(
    columns: list[list[Any]], sheet: Sheet, first: Record, is_secret: IsSecret | None
) -> tuple[int, int]:
    """That of the words, and that of their weights."""
    sample, header = (
        [cells[:_ROWS_LOOKED_AT] for cells in columns],
        sheet.header or [""] * len(columns),
    )
    places, half = range(len(columns)), len(sample[0]) / 2
    numeric = [n for n in places if sum(map(is_number, sample[n])) > half]
    texts = [n for n in places if n not in numeric]
    named = [n for n in places if HEADER.fullmatch(header[n])]
    likely = [n for n in texts or places if not _is_label(header[n])]
    choices = [[n for n in named if n in texts or not texts], likely]
    if is_secret:
        choices.append([n for n in likely if sum(bool(is_secret(c)) for c in sample[n]) > half])
    elif sheet.layout.names is not None:
        choices.insert(0, [column_called(sheet.layout.names, header, sheet)])
    choices.append([n for n in choices[-1] or likely if may_be_secrets(sample[n])])
    if sheet.is_keyed or not (sheet.is_laid_out or sheet.header or columns[2:] or texts):
        choices.insert(0, [0])
    advice = (
        f"as in {brief(first.line or first.cells)}. Put a header such as word,weight above them"
    )
    if (word := _only(choices)) is None:
        raise sheet.fault(first.number, f"it is not clear which column has the secrets, {advice}")
    others = [n for n in (numeric if columns[2:] else places) if n != word]
    weighty = [n for n in others if WEIGHT.fullmatch(header[n])]
    unranked = [n for n in others if not _RANK.fullmatch(header[n]) and not _are_ranks(columns[n])]
    if (weight := _only([others, weighty, unranked])) is None:
        raise sheet.fault(first.number, f"it is not clear which column has the weights, {advice}")
    return word, weight


def _only(choices: list[list[int]]) -> int | None:
    return next((choice[0] for choice in choices if len(choice) == 1), None)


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


def _require_no_ranks(words: Words, numbers: Sequence[object], name: str) -> None:
    if _RANK.fullmatch(name) or (_are_ranks(numbers) and not WEIGHT.fullmatch(name)):
        cause = "the numbers may be ranks, by which the rarest word would be the likeliest"
        raise words.fault(0, f"{cause}. If they are weights, call their column 'weight'")


def _plain_numbers(words: Words, numbers: list[Any]) -> list[Any]:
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
