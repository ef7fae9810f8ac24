"""Lists of words as people have them: one a line, with commas between, in a table, or in JSON."""

import re

from gametree.formats import documents
from gametree.formats.columns import cells_of, delimiter_of
from gametree.formats.disk import Path, read_text
from gametree.game.errors import InputError, brief, warn
from gametree.game.lists import Words
from gametree.game.symbols import characters, uncolored

_HEADER = re.compile(
    r"(word|answer|solution|secret|question|code|prime|number|term|target)s?|guess(es)?|word ?list"
)


def read_words(path: Path, named_colors: bool = False) -> Words:
    """With `named_colors`, the pieces of a line may be the pegs of one code."""
    text, name = re.sub(r"(?m)^```\w*$", "", uncolored(read_text(path, legacy=True))), str(path)
    if re.match(r'\s*(\[|\{\s*")', text):
        return Words(_from_json(text, name), name)
    lines = {
        number: line
        for number, raw in enumerate(text.split("\n"), start=1)
        if (line := raw.strip().rstrip(",;\t ")) and not re.fullmatch(r'sep=.?|[",;\s]*', line)
    }
    for number in [number for number, line in lines.items() if line.startswith("# ")]:
        warn(f"{name}: skipped line {number}, a comment: {brief(lines.pop(number))}")
    rows = {
        n: [line] if line.isalnum() else _cells(line, named_colors) for n, line in lines.items()
    }
    rows = _named_column(lines, rows, name)
    while len(rows) > 1 and _is_header(rows[first := min(rows)], rows):
        warn(f"{name}: skipped line {first} as a header: {brief(lines[first])}")
        del rows[first]
    if len(rows) > 1 and all(len(row) > 1 for row in rows.values()):
        rows = _one_column(rows, name)
    if len(rows) > 1 and _HEADER.fullmatch((word := rows[min(rows)][0]).lower()):
        warn(f"{name}: {brief(word)} in line {min(rows)} is taken for a word, not for a header")
    numbers = [number for number, row in rows.items() for _ in row]
    return Words((word for row in rows.values() for word in row), name, numbers)


def _from_json(text: str, name: str) -> list[object]:
    try:
        value = documents.parse_value(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    lists = (
        [v for v in value.values() if isinstance(v, list)] if isinstance(value, dict) else [value]
    )
    if len(lists) != 1 or not isinstance(lists[0], list):
        raise InputError(f"{name}: the JSON must hold one list of words")
    return lists[0]


def _cells(line: str, named_colors: bool) -> list[str]:
    cells = [
        cell.strip("'") if cell[:1] == cell[-1:] == "'" else cell
        for cell in cells_of(line, delimiter_of(line))
    ]
    cells = list(filter(None, cells))
    is_code = named_colors or all(len(characters(cell)) == 1 for cell in cells)
    return [", ".join(cells)] if is_code and len(cells) > 1 else cells or [line]


def _is_header(row: list[str], rows: dict[int, list[str]]) -> bool:
    """A word such as "guess" may be either, and then only the rest of the list can tell."""
    rest = [other[0] for other in rows.values() if other is not row]
    first, lengths = row[0], set(map(len, rest))
    if first.isalpha() and not any(character.isalpha() for word in rest for character in word):
        return True
    if not any(_HEADER.fullmatch(cell.lower()) for cell in row):
        is_title = len(row) > 1 and len(set(map(len, row))) > 1
        return (
            is_title
            and len(rest) > 1
            and all(len(other) == 1 for other in rows.values() if other is not row)
        )
    other_case = any(
        all(map(case, rest)) and not case(first) for case in (str.islower, str.isupper)
    )
    out_of_order = len(rest) > 2 and rest == sorted(rest) and first > rest[0]
    return len(row) > 1 or len(first) not in lengths or other_case or out_of_order


def _named_column(
    lines: dict[int, str], rows: dict[int, list[str]], name: str
) -> dict[int, list[str]]:
    """In a table whose header, perhaps under a title, names one column of words: that column."""
    for number in list(rows)[:5]:
        delimiter = delimiter_of(lines[number])
        cells = cells_of(lines[number], delimiter)
        named = [place for place, cell in enumerate(cells) if _HEADER.fullmatch(cell.lower())]
        is_words = len(set(map(len, cells))) == 1
        if len(named) == 1 and delimiter != " " and not is_words and number != max(rows):
            (place,) = named
            warn(f"{name}: only the column {brief(cells[place])} below line {number} is read")
            below = {n: cells_of(line, delimiter) for n, line in lines.items() if n > number}
            return {n: cells[place : place + 1] or [""] for n, cells in below.items()}
    return rows


def _one_column(rows: dict[int, list[str]], name: str) -> dict[int, list[str]]:
    """Of words with their frequencies or numbers, the words."""
    columns = [
        place
        for place in range(min(map(len, rows.values())))
        if not all(re.fullmatch(r"[-+0-9.,eE%]+", row[place]) for row in rows.values())
    ]
    if len(columns) != 1:
        return rows
    warn(f"{name}: only column {columns[0] + 1} is read, since the others hold numbers")
    return {number: [row[columns[0]]] for number, row in rows.items()}
