"""The words in a sheet: one a line, several a line, or in one column of a table."""

import re

from gametree.errors import InputError, brief
from gametree.reading.sheet import Record, Sheet
from gametree.reading.source import Source
from gametree.reading.structures import sheet_of_value
from gametree.reading.word_columns import below_head, is_even, may_be_a_word, split
from gametree.reading.words import HEADER, TOTAL, Words, is_number
from gametree.text.letters import letters

_MOST_COLUMNS = 5
"""Lines with more words than this are a list that was wrapped."""
_PLACEHOLDER = re.compile(r"([-*?._#=])\1+")


def words_of(source: Source, named_colors: bool = False) -> Words:
    """With `named_colors`, the cells of a line may be the pegs of one code."""
    if isinstance(source.given, Words):
        return source.given
    if isinstance(source.given, list) and set(map(type, source.given)) == {str}:
        return Words(source.given, Sheet(source.name, source.layout))
    sheet, text = Sheet(source.name, source.layout, unit="line"), source.text
    lines = text.rstrip("\n").split("\n")
    joined = "".join(lines)
    is_plain = (joined.isalpha() or joined.isdigit()) and "" not in lines
    if is_plain and not source.layout.skip and not source.name.endswith(".dic"):
        return _without_header(Words(lines, sheet))  # The usual list, and the quickest.
    if re.match(r"\s*[0-9]+[ \t]*\n", text) and re.search(r"(?m)^[^\W\d][^\s/=]*/[^\s=]", text):
        return _stems(lines, sheet)
    sheet = _sheet_of(source)
    rows = [row for record in sheet.records if (row := _tidied(record, named_colors, sheet)).cells]
    words = _in_rows(_without_remarks(rows, sheet), sheet)
    skipped = {str(word).lower() for word in source.layout.skip}
    if skipped:
        kept = [place for place, word in enumerate(words) if str(word).lower() not in skipped]
        words = words.only(kept)
    first = next((row.cells for row in rows if row.number in words.numbers[:1]), [])
    may_have_one = sheet.is_laid_out and sheet.header is None and not any(map(is_number, first[1:]))
    return _without_header(words) if may_have_one else words


def _sheet_of(source: Source) -> Sheet:
    from gametree.reading.literals import is_source, literal_in

    try:
        if source.value is not None or not is_source(source.text):
            return source.sheet(numbers=True)
    except InputError:  # JSON, perhaps but for a comment or a last comma.
        if not is_source(source.text):
            raise
    return sheet_of_value(literal_in(source.text, source.name), Sheet(source.name, source.layout))


def _stems(lines: list[str], sheet: Sheet) -> Words:
    """A dictionary of Hunspell starts with its length, and has a word's flags behind a slash."""
    numbered = ((n, line) for n, line in enumerate(lines, start=1) if line[:1] not in "#/\t ")
    stems = {n: re.split(r"/|\t| \w\w:", line)[0].strip() for n, line in list(numbered)[1:]}
    words = {n: stem for n, stem in stems.items() if " " not in stem}
    sheet.passed["phrase{s}"] += len(stems) - len(words)
    sheet.remarks.append("they are the stems of a Hunspell dictionary, without their other forms")
    return Words(words.values(), sheet, list(words))


def _tidied(record: Record, named_colors: bool, sheet: Sheet) -> Record:
    """Without empty cells at its end. Cells that are the pegs of one code become one."""
    cells = [
        re.sub(r"^'(.+)'$", r"\1", cell.strip()) if isinstance(cell, str) else cell
        for cell in record.cells
    ]
    if record.line and "#" in cells[1:] and " # " in record.line:  # A comment follows.
        del cells[cells.index("#", 1) :]
    while cells and isinstance(cells[-1], str) and not cells[-1] and sheet.is_laid_out:
        cells.pop()
    if len(cells) > 1 and record.keys is None and not sheet.is_keyed:
        if all(hasattr(cell, "__index__") for cell in cells):
            cells = [cells]
        elif all(isinstance(cell, str) for cell in cells):
            is_code = named_colors or all(len(letters(cell)) <= 1 for cell in cells)
            cells = [", ".join(filter(None, cells))] if is_code else cells
    return record._replace(cells=cells)


def _without_remarks(rows: list[Record], sheet: Sheet) -> list[Record]:
    """A sign that no word has otherwise starts a comment, or holds a word's place as in *****."""
    firsts = [str(row.cells[0]) for row in rows]
    signs = set("".join(one.lstrip("#") for one in firsts if not _PLACEHOLDER.fullmatch(one)))
    kept = []
    for row, first in zip(rows, firsts, strict=True):
        is_remark = first[:1] not in signs and any(map(str.isalnum, signs))
        if is_remark and _PLACEHOLDER.fullmatch(first) and not row.cells[1:]:
            sheet.passed["placeholder{s}"] += 1
        elif is_remark and re.match(r"#\w", first) and row.line and not sheet.layout.exact:
            sheet.passed["comment{s}"] += 1
        else:
            kept.append(row)
    return kept


def _in_rows(rows: list[Record], sheet: Sheet) -> Words:
    rows = below_head(rows, sheet)
    width = max((len(row.cells) for row in rows), default=0)
    if width > 1 and (sheet.header is not None or not _is_wrapped(rows, width, sheet)):
        words, others = split(rows, sheet)
        sheet.passed["other column{s}"] += sum(set(map(str, o.cells)) != {""} for o in others)
        return words
    if sheet.header and rows and _is_like(sheet.header[0], [row.cells[0] for row in rows]):
        raise may_be_a_word(sheet, 0, sheet.header[0], "call the column 'word'")
    cells = [(cell, row.number) for row in rows for cell in row.cells if cell != ""]
    return Words((cell for cell, _ in cells), sheet, [number for _, number in cells])


def _is_wrapped(rows: list[Record], width: int, sheet: Sheet) -> bool:
    """Whether each cell is a word: all are equally long, and stand as no table would."""
    cells = [str(cell) for row in rows for cell in row.cells if cell != ""]
    is_one_kind = len(set(map(is_number, cells))) == 1
    if sheet.layout.names is not None or sheet.is_keyed:
        return False
    if (sheet.layout.exact and is_one_kind) or len(rows) == 1:
        return True
    goes_on = all((row.line or "").rstrip().endswith(",") for row in rows[:-1])
    is_ragged = len({len(row.cells) for row in rows}) > 1 or width > _MOST_COLUMNS
    return is_one_kind and is_even(cells) and (goes_on or is_ragged)


def _without_header(words: Words) -> Words:
    """A first line such as "guess" may be a header or a word, and only the rest can tell."""
    sheet, first, rest = words.sheet, str(words[0]) if words else "", words[1:1000]
    if sheet.layout.no_header or sheet.layout.exact or not rest:
        return words
    texts, last = list(map(str, rest)), str(words[-1])
    if TOTAL.fullmatch(last) and last.istitle() and texts[0].islower():
        raise words.fault(-1, f"{brief(last)} may be no word. Give --skip {last}, or --exact")
    is_named = bool(HEADER.fullmatch(first))
    stands_out = any(
        all(map(case, texts)) and not case(first) for case in (str.islower, str.isupper)
    )
    is_out_of_order = len(texts) > 7 and texts == sorted(texts) and first > texts[0]
    is_other = len(first) not in {len(text) for text in texts if text != first}
    over_numbers = first.isalpha() and all(map(is_number, texts))
    if over_numbers or (is_named and (is_other or stands_out or is_out_of_order)):
        kept = [n for n, word in enumerate(words) if n and not (is_other and word == first)]
        sheet.passed["header{s}"] += len(words) - len(kept)
        return words.only(kept)
    is_odd = (stands_out and len(texts) > 2) or (is_out_of_order and len(texts) > 30)
    if is_named or (is_odd and first.isalpha() and not is_other):
        raise may_be_a_word(sheet, words.numbers[0], first, f"leave it out with --skip {first}")
    return words


def _is_like(name: str, words: list[object]) -> bool:
    """pandas takes the first line of a file for the name of its column."""
    is_word = name.isalnum() and name != "0" and not HEADER.fullmatch(name)
    return is_word and {len(name)} == {len(str(word)) for word in words}
