"""The table in a sheet: its titles and header, the column of its names, and its rows."""

import itertools
import os
import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction

from gametree.errors import InputError, brief, counted
from gametree.model.cells import MAX_CELLS, require_size
from gametree.reading.grid import Grid, GridRow, TextNumbers, grid_of
from gametree.reading.key_layout import KeyLayout, costs_in, goals_in
from gametree.reading.sheet import Record, Sheet
from gametree.reading.source import Source
from gametree.reading.table_cells import settle_cells
from gametree.reading.table_doubts import are_names, settle_layout
from gametree.reading.words import ROW_NUMBER, column_called
from gametree.text.cells import filled
from gametree.text.letters import folded
from gametree.text.naming import PLAIN, cell_text, text_of, tidied

_CELLS_LOOKED_AT, _MOST_TITLES = 20_000, 20
_NOT_COMPARED = "a value that is not known cannot be compared. Write it out, or give --skip"
_UNNAMED = ("", "#", "Unnamed: 0")


def grid_in(source: Source, wanted: KeyLayout) -> Grid:
    sheet = source.streamed_sheet()
    if sheet.is_keyed and sheet.header is None:
        raise InputError(f"{sheet.name} must map each secret to a map of its answers")
    sample, rest = _sampled(_as_text(sheet))
    if sample and sheet.is_laid_out and sheet.header is None and not sheet.layout.exact:
        sample = _below_titles(sample, sheet)
    if sample and sheet.layout.transpose:
        sample, rest = _sampled(_transposed([*sample, *rest], sheet))
    if not sample:
        raise sheet.fault(0, "it is empty")
    table = _Table(sheet, sample, wanted)
    if source.is_file and os.path.isfile(source.name):
        _require_size(source, len(table.questions))
    rows = table.rows(itertools.chain(table.body, rest))
    grid = grid_of(sheet, table.questions, rows, TextNumbers())
    grid.has_goals_as_names, grid.costs = table.has_goals_as_names, table.costs
    if not sheet.layout.exact:
        settle_layout(grid, table.corner, table.header.number, is_file=source.is_file)
    settle_cells(grid, wanted.or_, _NOT_COMPARED if wanted.compare else None)
    if table.goal is not None:
        grid.goal, grid.goals = table.goal, goals_in(grid, table.goal, table.goal_cells)
    return grid


def _require_size(source: Source, questions: int) -> None:
    """Counting the lines of a large file is far quicker than reading their cells."""
    if os.path.getsize(source.name) > MAX_CELLS:
        with open(source.name, "rb") as file:
            lines = sum(len(line) > questions for line in iter(lambda: file.readline(1 << 26), b""))
        require_size(lines - _MOST_TITLES, questions, source.name)


def _as_text(sheet: Sheet) -> Iterator[Record]:
    if sheet.header is not None:
        yield Record(0, sheet.header)
    for record in sheet.records:
        if record.line is None:  # Most rows are spared a call for each cell.
            write = str if set(map(type, record.cells)) <= PLAIN else cell_text
            keys = [text_of(key) for key in record.cells[:1] if sheet.is_keyed]
            record = Record(record.number, [*keys, *map(write, record.cells[len(keys) :])])
        if any(map(str.strip, record.cells)):
            yield record


def _sampled(records: Iterator[Record]) -> tuple[list[Record], Iterator[Record]]:
    sample, size = [], 0
    for record in records:
        sample.append(record)
        if (size := size + len(record.cells)) > _CELLS_LOOKED_AT and len(sample) > 3:
            break
    return sample, records


def _span(record: Record) -> range:
    """From its first cell that is not empty to its last."""
    places = [place for place, cell in enumerate(record.cells) if cell.strip()]
    return range(places[0], places[-1] + 1) if places else range(0)


def _below_titles(sample: list[Record], sheet: Sheet) -> list[Record]:
    """A title has one cell. With a gap below it or a # before it, it need only be narrower than
    the table, or be words where spaces part the cells."""
    head = sample[: 2 * _MOST_TITLES]
    body = max(map(_span, head[len(head) // 2 :]), key=len)
    start = 0
    for place, (record, following) in enumerate(itertools.pairwise(head[: _MOST_TITLES + 1])):
        span = _span(record)
        is_apart = following.number > record.number + 1 or record.cells[span.start][:1] == "#"
        is_alone = len(span) == 1 and (span.start <= body.start or len(body) > 2)
        is_wide = len(span) >= len(body) or (
            len(span) == len(body) - 1 and span.stop == body.stop > 1
        )
        is_phrase = (
            place == 0
            and following.number > record.number + 1
            and record.line == " ".join(record.cells)
        )
        if is_wide and not is_phrase:
            break
        # Without a header, it may be a secret whose cells are all empty.
        if is_apart or (
            is_alone and place == start and not (sheet.layout.no_header and record.cells[1:])
        ):
            start = place + 1
    sheet.passed["title{s}"] += start
    return sample[start:]


def _transposed(records: list[Record], sheet: Sheet) -> Iterator[Record]:
    width = _span(records[0]).stop
    for record in records:
        _require_width(record, width, sheet)
    columns = zip(*(map(sys.intern, record.cells[:width]) for record in records), strict=True)
    sheet.unit = "column" if sheet.is_laid_out else sheet.unit
    return (Record(number, cells) for number, cells in enumerate(columns, 1) if filled(cells))


def _require_width(record: Record, width: int, sheet: Sheet) -> None:
    if len(record.cells) < width or filled(record.cells[width:]):
        name, has = filled(record.cells)[0], max(_span(record).stop, min(width, len(record.cells)))
        cause = f"the row of {brief(name)} has {counted(has, 'cell')}, and the header has {width:,}"
        raise sheet.fault(record.number, f"{cause}. Each row needs a cell for each column")


class _Table:
    def __init__(self, sheet: Sheet, sample: list[Record], wanted: KeyLayout) -> None:
        self.sheet, layout = sheet, sheet.layout
        self.header, self.body = sample[0], sample[1:]
        if layout.no_header:
            self.width = max(_span(record).stop for record in sample)
            self.header, self.body = Record(0, [""] * self.width), sample
        else:
            self.width = _span(self.header).stop
        names = [self._name(cell, self.header) for cell in self.header.cells[: self.width]]
        columns = list(
            zip(*(r.cells for r in self.body if len(r.cells) >= self.width), strict=False)
        )
        used = [n for n, name in enumerate(names) if name or not columns or filled(columns[n])]
        self._empty = sorted(set(range(self.width)) - set(used))
        self._skipped = {tidied(text_of(name)): False for name in layout.skip}
        """Each with whether it was met."""
        used = [n for n in used if not self._skips(names[n])]
        if len(used) < (1 if sheet.is_keyed else 2):
            cause = "A table has a header, and a line for each secret with its name and answers"
            raise sheet.fault(self.header.number, f"it has no line with several cells. {cause}")
        self._names = self._column_of_names(names, used, columns)
        self._asked = [n for n in used if n != self._names]
        if layout.no_header:
            names = [str(n + 1 - (n > self._names) - used[0]) for n in range(self.width)]
            self._asked = [n for n in self._asked if not self._skips(names[n])]
        self._goal = None if wanted.goal is None else self._column_of_goals(wanted.goal, names)
        self._asked = [n for n in self._asked if n != self._goal]
        self.corner, self.questions = names[self._names], [names[n] for n in self._asked]
        self.goal = None if self._goal is None else names[self._goal]
        self.has_goals_as_names = self._goal == self._names
        if self._goal is not None:
            sheet.how_to_name += ", or with the goal's if none does"
        self.goal_cells: dict[int, str] = {}
        """By the number of their record."""
        self._cost_row = None if wanted.costs is None else tidied(text_of(wanted.costs))
        self.costs: list[Fraction] = []

    def _column_of_goals(self, wanted: object, names: list[str]) -> int:
        """Without a header, a number counts the columns as --names does, and not the questions."""
        header = [""] * self.width if self.sheet.layout.no_header else names
        column = column_called(wanted, header, self.sheet, "--goal")
        if column != self._names and column not in self._asked:
            raise self.sheet.fault(0, f"--goal {brief(wanted)} is a column that is left out")
        return column

    def _name(self, cell: str, record: Record) -> str:
        try:
            return tidied(cell)
        except InputError as error:
            raise self.sheet.fault(record.number, error) from None

    def _skips(self, name: str) -> bool:
        if name in self._skipped:
            self._skipped[name] = True
        return name in self._skipped

    def _column_of_names(
        self, names: list[str], used: list[int], columns: Sequence[Sequence[str]]
    ) -> int:
        """pandas and R write the numbers of the rows before their names. That column is taken out
        of `used`."""
        layout, first = self.sheet.layout, used[0]
        numbers = filled(columns[first]) if columns else []
        is_called_so = names[first] in _UNNAMED or (
            layout.names is not None and ROW_NUMBER.fullmatch(names[first])
        )
        is_numbered = is_called_so and numbers and all(n.rstrip(".").isdecimal() for n in numbers)
        are_keys = self.sheet.is_keyed and not layout.transpose and layout.names is None
        if layout.exact or layout.no_header or are_keys:
            is_numbered = False
        chosen = first
        if layout.names is not None:
            chosen = column_called(layout.names, names, self.sheet)
        elif is_numbered and not set(numbers) <= set(names):
            chosen = used[1] if are_names(filled(columns[used[1]]), 0.5) else first
        if is_numbered and chosen != first:
            self.sheet.passed["column{s} of row numbers"] += 1
            del used[0]
        return chosen

    def rows(self, records: Iterator[Record]) -> Iterator[GridRow]:
        sheet, asked = self.sheet, self._asked
        is_run = bool(asked) and asked[-1] - asked[0] == len(asked) - 1
        for record in records:
            cells = record.cells
            if cells == self.header.cells:
                sheet.passed["repeated header{s}"] += 1
            elif cells[0].startswith("#") and len(cells) != len(self.header.cells):
                sheet.passed["comment{s}"] += 1
            elif self._holds_costs(name := self._name_in(record)):
                self._read_costs(record)
            elif not self._skips(name):
                _require_width(record, self.width, sheet)
                if any(cells[n].strip() for n in self._empty):
                    raise sheet.fault(record.number, "a cell stands in a column that has no name")
                if self._goal is not None:
                    self.goal_cells[record.number] = cells[self._goal]
                answers = cells[asked[0] : asked[-1] + 1] if is_run else [cells[n] for n in asked]
                yield record.number, name, answers
        if self._cost_row is not None and not self.costs:
            cause = f"--costs {brief(self._cost_row)} is the name of none of its rows"
            raise sheet.fault(0, f"{cause}, going by the column {brief(self.corner)}")
        if unmet := [name for name, is_met in self._skipped.items() if not is_met]:
            raise sheet.fault(0, f"--skip {brief(unmet[0])} is no column and no row of it")

    def _name_in(self, record: Record) -> str:
        return self._name("".join(record.cells[self._names : self._names + 1]), record)

    def _holds_costs(self, name: str) -> bool:
        return self._cost_row is not None and folded(name) == folded(self._cost_row)

    def _read_costs(self, record: Record) -> None:
        """The row may end early, since it needs no goal."""
        if self.costs:
            raise self.sheet.fault(record.number, "this is a second row of costs")
        cells = [*record.cells, *[""] * (self.width - len(record.cells))]
        _require_width(record._replace(cells=cells), self.width, self.sheet)
        given = [cells[n] for n in self._asked]
        self.costs += costs_in(self.sheet, record.number, self.questions, given)
