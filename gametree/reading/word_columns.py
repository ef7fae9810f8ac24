"""Words that stand in a column, in a list or in weights: the lines above them, and which it is."""

import itertools
import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from gametree.errors import InputError, brief
from gametree.reading.sheet import Record, Sheet
from gametree.reading.words import (
    HEADER,
    MISSING,
    RANK,
    TOTAL,
    WEIGHT,
    Words,
    column_called,
    is_number,
    is_sum,
)
from gametree.text.cells import filled
from gametree.text.letters import letters

_MOST_TITLES, _ROWS_LOOKED_AT = 20, 1000

IsSecret = Callable[[object], object]


class Column(NamedTuple):
    name: str
    cells: list[Any]


def below_head(rows: list[Record], sheet: Sheet, is_secret: IsSecret | None = None) -> list[Record]:
    """The rows without titles and header. The sheet gets the header."""
    if sheet.layout.no_header and sheet.header is not None:
        rows, sheet.header = [Record(0, sheet.header), *rows], None
    if sheet.header is not None or sheet.is_keyed or sheet.layout.no_header or not rows:
        return rows
    for place, (row, following) in enumerate(itertools.pairwise(rows[: _MOST_TITLES + 1])):
        is_widest = all(len(above.cells) < len(row.cells) for above in rows[:place])
        if is_widest and _is_header(row, following, sheet, is_secret):
            sheet.header, sheet.passed["title{s}"] = list(map(str, row.cells)), place
            body = [other for other in rows[place:] if other.cells != row.cells]
            sheet.passed["repeated header{s}"] += len(rows) - place - len(body) - 1
            return body
    sheet.passed["title{s}"] = titles = _titles(rows) if sheet.is_laid_out else 0
    return rows[titles:]


def _is_header(row: Record, following: Record, sheet: Sheet, is_secret: IsSecret | None) -> bool:
    """It has known names, or text above numbers. One of a single cell is for the list to tell."""
    names, below = list(map(str, row.cells)), list(map(str, following.cells))
    if len(names) < 2 or len(filled(below)) < 2 or any(map(is_number, names)):
        return False
    pairs = list(zip(names, below, strict=False))
    labels = [name for name, cell in pairs if name and is_number(cell)]
    if any(map(MISSING.fullmatch, labels)):
        return False
    if any(map(HEADER.fullmatch, names)) or any(map(WEIGHT.fullmatch, labels)):
        return len(set(map(len, names))) > 1 or bool(labels)
    if not labels or is_secret:
        return bool(labels and is_secret and not any(map(is_secret, names)))
    if any(len(name) == len(cell) for name, cell in pairs if not is_number(cell)):
        raise may_be_a_word(sheet, row.number, names[0], "call the column 'word'")
    return True


def _titles(rows: list[Record]) -> int:
    """They have another shape than all later rows, and do not start as a word with a remark."""
    shapes = [(len(row.cells), " " in str(row.cells[0]) and not row.cells[1:]) for row in rows]
    count = shapes.index(shapes[-1])
    if len(set(shapes[count:])) > 1 or len(rows) - count < max(2, count):
        return 0
    word = next((str(cell) for cell in rows[-1].cells if _is_text(cell)), str(rows[-1].cells[0]))
    for row in rows[:count]:
        pieces = re.findall(r"[^\s,;]+", row.line or " ".join(row.cells)) or [word]
        is_remarked = len(pieces[0]) == len(word) and (word.istitle() or not pieces[0].istitle())
        if is_remarked or set(map(len, pieces)) == {len(word)}:
            return 0
    return count


def may_be_a_word(sheet: Sheet, number: int, first: str, otherwise: str) -> InputError:
    advice = f"If a word, give --no-header; if not, {otherwise}"
    return sheet.fault(number, f"{brief(first)} may be a word or a header. {advice}")


def split(
    rows: list[Record], sheet: Sheet, is_secret: IsSecret | None = None
) -> tuple[Words, list[Column]]:
    """The words, and the other columns. Neither has a last row of sums."""
    width = max(len(row.cells) for row in rows)
    names = [*(sheet.header or []), *[""] * width]
    columns = [
        Column(names[n], [row.cells[n] if n < len(row.cells) else "" for row in rows])
        for n in range(width)
    ]
    if (place := _of_words(columns, sheet, is_secret)) is None:
        raise sheet.fault(
            rows[0].number,
            f"it is not clear which column has the words, as in {brief(rows[0].cells)}. Call it "
            "'word' in a header, or give --names. In a list, --exact takes each cell as a word",
        )
    words = Words(columns.pop(place).cells, sheet, [row.number for row in rows])
    if not sheet.layout.exact and not (is_secret and is_secret(words[-1])):
        _drop_sums(words, [column.cells for column in columns])
    return words, columns


def _of_words(columns: list[Column], sheet: Sheet, is_secret: IsSecret | None) -> int | None:
    """The one that is named, or else the only one that can be the words."""
    if sheet.layout.names is not None and not is_secret:
        return column_called(sheet.layout.names, [column.name for column in columns], sheet)
    samples = [column.cells[:_ROWS_LOOKED_AT] for column in columns]

    def mostly(fits: IsSecret, places: Sequence[int]) -> list[int]:
        return [n for n in places if 2 * sum(bool(fits(c)) for c in samples[n]) > len(samples[n])]

    texts = mostly(_is_text, range(len(columns)))
    names = {n: columns[n].name for n in texts or range(len(columns))}
    named = [n for n, name in names.items() if HEADER.fullmatch(name)]
    left = [
        n for n, name in names.items() if not WEIGHT.fullmatch(name) and not RANK.fullmatch(name)
    ]
    known = mostly(is_secret, left) if is_secret else []
    likely = [n for n in known or left if _may_be_secrets(samples[n])]
    is_pair = sheet.is_keyed or not (sheet.is_laid_out or sheet.header or columns[2:])
    keys = [0] if is_pair and (0 in likely or not texts) else []
    return only([named, texts, left, known, keys, likely])


def only(choices: list[list[int]]) -> int | None:
    return next((choice[0] for choice in choices if len(choice) == 1), None)


def _is_text(cell: object) -> bool:
    return isinstance(cell, str) and bool(re.search(r"[^\W\d]", cell)) and not is_number(cell)


def is_even(cells: Sequence[Any]) -> bool:
    return len({len(letters(str(cell))) for cell in cells}) == 1


def _may_be_secrets(cells: Sequence[Any]) -> bool:
    """Secrets are equally long, and do not come back as labels or counts do."""
    return is_even(cells) and 2 * len(set(map(str, cells))) > len(cells)


def _drop_sums(words: Words, others: list[list[Any]]) -> None:
    """Total is a word too, so its numbers must bear it out."""
    advice = "Take it out, or give --exact if it is a word"
    is_at_top = len(words) > 2 and TOTAL.fullmatch(str(words[0]))
    if is_at_top and any(is_sum(cells[0], cells[1:]) for cells in others):
        raise words.fault(0, f"{brief(words[0])} is the sum of the rows below. {advice}")
    if len(words) < 2 or not TOTAL.fullmatch(last := str(words[-1])):
        return
    if not any(is_sum(cells[-1], cells[:-1]) for cells in others):
        if words.sheet.is_laid_out or not last.islower():
            raise words.fault(-1, f"{brief(last)} is no sum of the rows above. {advice}")
        return
    if not words.sheet.is_laid_out:  # A program seldom adds a row of sums.
        raise words.fault(-1, f"{brief(last)} is the sum of the others. {advice}")
    words.sheet.passed["row{s} of sums"] += 1
    for cells in (words, *others):
        cells.pop()
    words.numbers = words.numbers[:-1]
