"""From the texts of a grid to a table: its faults, its ending, and its answers as numbers."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError, brief, counted, warn
from gametree.game.cells import Cells, require_size, table_bytes
from gametree.game.code_list import MAX_CODES
from gametree.game.table import Names, Table
from gametree.game.table_doubts import warn_of_doubts
from gametree.game.weights import Secrets, excluded_by
from gametree.text.cells import cells_of
from gametree.text.disk import ListFile, each_source
from gametree.text.grid import Grid, GridRow, grid_of_frame, grid_of_map
from gametree.text.grid_file import grid_of_file
from gametree.text.naming import tidied
from gametree.text.values import ValueNumbers
from gametree.text.words import Words
from gametree.watching import watch, watched

ENDINGS = ("guess", "identify")
MAX_ANSWERS = 50_000
"""To one question."""
_CELLS_AT_ONCE = 1 << 17

_Numbers = NDArray[Any]


def grid_of(source: object) -> Grid:
    if isinstance(source, str | os.PathLike):
        return grid_of_file(source)
    if hasattr(source, "columns") and hasattr(source, "iloc"):
        return grid_of_frame(source)
    if isinstance(source, Mapping):
        return grid_of_map(source)
    raise InputError(f"a table is a path, a DataFrame or a map of maps, not {brief(source)}")


def table_in(grid: Grid, ending: str | None, exclude: object = None, warns: bool = True) -> Table:
    """Without `warns`, it was a table before, and has had its warnings."""
    if ending not in (None, *ENDINGS):
        raise InputError(f"unknown ending {brief(ending)}: choose guess or identify")
    reading = _Reading(grid)
    columns, rows, numbers = reading.columns, reading.rows, reading.numbers
    lacking = [secret for secret in rows if secret not in columns]
    if ending == "guess" and lacking:
        raise InputError(
            f"{grid.name}: with the ending guess, each secret needs a question of its name, and "
            f"{len(lacking):,} of {counted(len(rows), 'secret')} have none, such as "
            f"{brief(lacking[0])}. Add those columns, or use the ending identify"
        )
    if warns and ending is None and 0 < 2 * len(lacking) <= len(rows):
        warn(
            f"{grid.name}: the ending is identify, since no question has the name of "
            f"{counted(len(lacking), 'secret')}, such as {brief(lacking[0])}"
        )
    ending = ending or ("identify" if lacking else "guess")
    if exclude is not None:
        rows = _excluding(exclude, rows)
    merged: dict[str, str] = {}
    win = "win"
    if ending == "guess":
        rows = {secret: rows[secret] for secret in sorted(rows, key=columns.__getitem__)}
        wins = [reading.texts[numbers[row, columns[secret]]] for secret, row in rows.items()]
    else:
        rows, merged = _without_repeats(rows, numbers)
        wins = []
    _require_codes(grid, len(columns) + len(rows) * (ending == "identify"))
    won = [columns[secret] for secret in rows] if ending == "guess" else []
    cells, texts, places, starts = _numbered(grid, reading, list(rows.values()), won)
    if len(set(wins)) == 1 and wins[0] not in texts:  # The table has its own word for the win.
        win = wins[0]
    while win in texts:
        win += "!"
    table = Table(
        ending, list(columns), list(rows), merged, cells, texts, places, starts, wins, win
    )
    if warns:
        warn_of_doubts(grid.name, table)
    return table


class _TextNumbers(dict[str, int]):
    """Numbers the answers as they come. Cells that are the same once tidied get one number."""

    def __init__(self) -> None:
        self.texts: list[str] = []

    def __len__(self) -> int:
        return len(self.texts)

    def numbers(self, cells: Sequence[str]) -> list[int]:
        return list(map(self.__getitem__, cells))

    def __missing__(self, cell: str) -> int:
        if not (text := tidied(cell)):
            raise InputError("the cell is empty")
        if text not in self:
            self[text] = len(self.texts)
            self.texts.append(text)
        self[cell] = self[text]
        return self[cell]


class _Reading:
    """All of a grid, with each answer in `numbers` as a place in `texts`."""

    def __init__(self, grid: Grid) -> None:
        self._grid, self._answers = grid, ValueNumbers() if grid.has_values else _TextNumbers()
        width = len(grid.questions)
        if not width:
            raise InputError(f"{grid.name} has no questions")
        require_size(grid.height or 1, width, grid.name)
        _require_codes(grid, max(width, grid.height or 1))

        self.columns: dict[str, int] = {}
        for column, question in enumerate(grid.questions):
            name = self._name(question, grid.place_of_question(column), "question")
            if self.columns.setdefault(name, column) != column:
                earlier = grid.place_of_question(self.columns[name])
                raise self._twice(name, "question", grid.place_of_question(column), earlier)

        self.rows: dict[str, int] = {}
        self._cells, self._type = bytearray(), np.dtype(np.uint8)
        places: dict[str, str] = {}
        for row in watched(grid.rows, every=1 + _CELLS_AT_ONCE // (width + 50)):
            name = self._name(row.secret, row.place, "secret")
            if name in places:
                raise self._twice(name, "secret", row.place, places[name])
            require_size(len(places) + 1, width, grid.name)
            places[name], self.rows[name] = row.place, len(self.rows)
            self._append(row)
        if not self.rows:
            raise InputError(f"{grid.name} has no secrets")
        self.texts = self._answers.texts
        self.numbers = np.frombuffer(self._cells, self._type).reshape(-1, width)

    def _name(self, text: str, place: str, what: str) -> str:
        try:
            if not (name := tidied(text)):
                raise InputError(f"the {what} has no name")
        except InputError as error:
            raise InputError(f"{self._grid.name}, {place}: {error}") from None
        return name

    def _twice(self, name: str, what: str, place: str, earlier: str) -> InputError:
        return InputError(
            f"{self._grid.name}, {place}: the {what} {brief(name)} stands twice, first at {earlier}"
        )

    def _append(self, row: GridRow) -> None:
        try:
            numbers = np.array(self._answers.numbers(row.cells), np.uint32)
        except InputError:
            for question, cell in zip(self._grid.questions, row.cells, strict=True):
                self._require_answer(row, question, cell)
            raise
        if len(self._answers) > MAX_CODES:
            limit = f"a table is limited to {MAX_CODES:,} different answers"
            raise InputError(f"{self._grid.name}, {row.place}: {limit}")
        if (wider := np.min_scalar_type(len(self._answers))) != self._type:
            self._cells = bytearray(np.frombuffer(self._cells, self._type).astype(wider).data)
            self._type = wider
        self._cells += numbers.astype(self._type).tobytes()

    def _require_answer(self, row: GridRow, question: str, cell: Any) -> None:
        try:
            self._answers.numbers([cell])
        except InputError as error:
            pair = f"{brief(row.secret)} and the question {brief(question)}"
            raise InputError(f"{self._grid.name}, {row.place}: for {pair}, {error}") from None


def _require_codes(grid: Grid, count: int) -> None:
    if count > MAX_CODES:
        raise InputError(
            f"{grid.name} is too large: the limit is {MAX_CODES:,} secrets and questions together"
        )


def _excluding(source: object, rows: dict[str, int]) -> dict[str, int]:
    names = Names(rows)

    def find(word: object) -> Any:
        """A spreadsheet puts some names in quotes."""
        return names.find(word) or names.find(next(iter(cells_of(str(word), ",")), ""))

    lists = list(map(_names_in, each_source(source)))
    excluded = set(map(str, excluded_by(lists, Secrets(len(rows), list, str, find, {}))))
    return {secret: row for secret, row in rows.items() if secret not in excluded}


def _names_in(source: object) -> Words:
    """A file has a name on each line."""
    if isinstance(source, os.PathLike | ListFile):
        file = source if isinstance(source, ListFile) else ListFile(source)
        lines = {n: line for n, line in enumerate(file.text.split("\n"), start=1) if line.strip()}
        return Words(lines.values(), file.name, list(lines))
    if isinstance(source, Iterable) and not isinstance(source, str):
        return Words(source, "exclude")
    raise InputError(f"exclude must be a list of names or a Path, not {brief(source)}")


def _without_repeats(
    rows: dict[str, int], numbers: _Numbers
) -> tuple[dict[str, int], dict[str, str]]:
    """The first of each set of equal rows, and the names of the others with that of the first."""
    by_hash: dict[int, list[str]] = {}
    kept, merged = {}, {}
    for secret, row in watched(rows.items()):
        earlier = by_hash.setdefault(hash(numbers[row].tobytes()), [])
        equal = (other for other in earlier if np.array_equal(numbers[rows[other]], numbers[row]))
        if first := next(equal, None):
            merged[secret] = first
        else:
            earlier.append(secret)
            kept[secret] = row
    return kept, merged


def _numbered(
    grid: Grid, reading: _Reading, rows: list[int], won: Sequence[int]
) -> tuple[Cells, list[str], _Numbers, _Numbers]:
    """The fields of a Table that hold its answers. `won` has the question that wins each row."""
    texts = reading.texts
    order = sorted(range(len(texts)), key=texts.__getitem__)
    win = len(texts)
    ranks = np.argsort(order).astype(np.min_scalar_type(win))
    width, step = len(reading.columns), 1 + _CELLS_AT_ONCE // len(rows)
    taken, winning = np.array(rows), np.array(won, np.intp)

    def block(start: int) -> _Numbers:
        """A row for each of some questions, with the rank of each secret's answer."""
        ranked = ranks[reading.numbers[taken, start : start + step].T]
        inside = np.flatnonzero((start <= winning) & (winning < start + step))
        ranked[winning[inside] - start, inside] = win
        return np.ascontiguousarray(ranked)

    def firsts(in_order: _Numbers) -> _Numbers:
        """Where each answer first stands in sorted rows."""
        is_first = in_order != win
        is_first[:, 1:] &= in_order[:, 1:] != in_order[:, :-1]
        return is_first

    used, counts = [], []
    for start in watched(range(0, width, step), every=2):
        in_order = np.sort(block(start), kind="stable")
        is_first = firsts(in_order)
        used.append(in_order[is_first])
        counts.append(is_first.sum(axis=1))
    count = np.concatenate(counts)
    if count.max() > MAX_ANSWERS:
        raise InputError(
            f"{grid.name}: the question {brief(grid.questions[int(count.argmax())])} has "
            f"{count.max():,} different answers, and the limit is {MAX_ANSWERS:,}"
        )

    if len(rows) * width > _CELLS_AT_ONCE:
        watch(table_bytes(len(rows), width, int(count.max())))
    cells = Cells.empty(len(rows), width, int(count.max()))
    for start in watched(range(0, width, step), every=2):
        ranked = block(start)
        by_answer = np.argsort(ranked, kind="stable")
        numbers = firsts(np.take_along_axis(ranked, by_answer, 1)).cumsum(axis=1) - 1
        own = np.empty(ranked.shape, cells.padded.dtype)
        np.put_along_axis(own, by_answer, numbers, 1)
        cells.rows[:, start : start + step] = own.T
    cells.rows[np.arange(len(winning)), winning] = cells.win
    cells.pad()

    all_used = np.concatenate(used)
    is_used = np.zeros(win, bool)  # A text may stand only in winning cells.
    is_used[all_used] = True
    kept = [texts[order[rank]] for rank in np.flatnonzero(is_used).tolist()]
    places = (is_used.cumsum() - 1).astype(np.uint32)[all_used]
    return cells, kept, places, np.concatenate([[0], count.cumsum()])
