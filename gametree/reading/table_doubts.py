"""The signs that a table is not laid out as it was read. --exact sets them all aside."""

import re
from collections.abc import Sequence

from gametree.errors import InputError, brief
from gametree.reading.grid import Grid
from gametree.reading.table_cells import TRUTHS
from gametree.reading.words import HEADER, ROW_NUMBER, TOTAL, is_number, is_sum

_AS_IT_STANDS = "or --exact to take the table as it stands"
_QUESTION = re.compile(r"(?i)(question|test|feature|attribute|trait|symptom)s?|propert(y|ies)")
_LABEL = re.compile(
    r"(?i)(.+[ _])?(id|index|name|link|description)|.*url"
    r"|(image|img|photo|picture|icon|emoji).{0,5}"
)
_COSTS = re.compile(r"(?i)(cost|price)s?\b.{0,12}")
_FIGURE = re.compile(r"(?i)\W*(total|sum|average|mean|count|number)\b.*")
_ALL_BUT_LAST, _GAPS_LOOKED_AT = slice(-1), 20


def settle_layout(grid: Grid, corner: str, header: int, is_file: bool) -> None:
    """Passes over a row of sums, and refuses all else that is in doubt.

    `corner` is the name of the column of names, and `header` the number of its record.
    """
    sheet, layout = grid.sheet, grid.sheet.layout
    if set(grid.secrets) <= set(grid.questions):  # Then all names bear each other out.
        return
    _drop_sums(grid)
    _require_no_total(grid)
    if sheet.is_laid_out and not layout.no_header:
        _require_header(grid, corner, header)
    if sheet.is_laid_out:
        _require_rows(grid)
    if layout.names is None and (is_file or not sheet.is_keyed):
        _require_names(grid, corner)
    _require_questions(grid)
    _require_no_costs(grid)
    commented = [n for n, name in enumerate(grid.secrets) if name.startswith("#")]
    if sheet.unit == "line" and 0 < len(commented) < len(grid.secrets):
        cause = f"may be a comment. Put a space behind the #, {_AS_IT_STANDS}"
        raise sheet.fault(grid.places[commented[0]], f"{brief(grid.secrets[commented[0]])} {cause}")


def are_names(cells: Sequence[str], share: float = 0.9, rows: int | None = None) -> bool:
    """Whether they are text, and over this share of the rows has a cell of its own."""
    are_many = len(set(cells)) > share * (rows or len(cells))
    return are_many and not all(is_number(cell) or cell.casefold() in TRUTHS for cell in cells)


def _to_skip(grid: Grid, place: int, name: str, cause: str) -> InputError:
    return grid.sheet.fault(place, f"{cause}. Give --skip {brief(name)}, {_AS_IT_STANDS}")


def _drop_sums(grid: Grid) -> None:
    """A sum under marks counts one of them. Without a label, a small sum may well be a secret."""
    sheet, last = grid.sheet, grid.secrets[-1]
    cells = {n: grid.texts[number] for n, number in enumerate(grid.numbers[-1].tolist())}
    cells = {column: cell for column, cell in cells.items() if cell not in ("", "-")}

    def adds_up(column: int) -> bool:
        others = [grid.texts[number] for number in grid.numbers[:-1, column].tolist()]
        if any(map(is_number, others)) or not is_labelled:
            return is_sum(cells[column], others)
        return cells[column] in {"0", *(str(others.count(mark)) for mark in set(others))}

    is_labelled = not last or bool(TOTAL.fullmatch(last))
    may_be_sums = (sheet.is_laid_out or is_labelled) and cells and len(grid.secrets) > 1
    if may_be_sums and all(map(adds_up, cells)):
        if is_labelled:
            sheet.passed["row{s} of sums"] += 1
            del grid.secrets[-1], grid.places[-1]
            grid.numbers = grid.numbers[:-1]
        elif len(cells) > 1 and all(cells[n] not in grid.answers(n, _ALL_BUT_LAST) for n in cells):
            cause = f"{brief(last)} is the sum of the other rows"
            raise _to_skip(grid, grid.places[-1], last, cause)


def _require_no_total(grid: Grid) -> None:
    """Between other rows, "total" in small letters is a name like any other."""
    for name, place in [*zip(grid.secrets, grid.places, strict=True), (grid.questions[-1], 0)]:
        is_inner = name not in (grid.secrets[-1], grid.questions[-1])
        if TOTAL.fullmatch(name) and not (is_inner and name.islower()):
            raise _to_skip(grid, place, name, f"{brief(name)} is no row of sums, but is called so")


def _require_header(grid: Grid, corner: str, header: int) -> None:
    """It must be no row."""
    questions, known = grid.questions, set(map(str.casefold, grid.texts))
    counts_up = any(
        questions == [str(n + first) for n in range(len(questions))] for first in (0, 1)
    )
    is_free = corner and not HEADER.fullmatch(corner)

    def is_answer(column: int) -> bool:
        name = questions[column].casefold()
        may_be_year = len(name) == 4
        if is_free and not counts_up and is_number(name) and not may_be_year:
            return all(map(is_number, grid.answers(column)))
        if name in ("yes", "no", "true", "false"):
            return TRUTHS.keys() >= set(map(str.casefold, grid.answers(column)))
        return name in known and name in map(str.casefold, grid.answers(column))

    share = sum(map(is_answer, range(len(questions)))) / len(questions)
    if (is_free and share == 1) if counts_up else (share >= 0.25 and (corner or all(questions))):
        cause = "the header's cells look like answers. If it is a secret, give --no-header"
        raise grid.sheet.fault(header, f"{cause}, {_AS_IT_STANDS}")


def _require_rows(grid: Grid) -> None:
    """A header may stand at the top or below a gap, and a note or figures at the end."""
    places, last, count = grid.places, grid.secrets[-1], len(grid.secrets)
    columns = range(len(grid.questions))
    below_gaps = [row for row in range(1, count) if places[row] > places[row - 1] + 1]

    def is_alone(row: int, column: int) -> bool:
        answers = grid.numbers[:, column]
        return bool(grid.texts[answers[row]]) and (answers == answers[row]).sum() == 1

    def is_heading(row: int, column: int) -> bool:
        cell = grid.texts[grid.numbers[row, column]]
        others = [other for other in grid.answers(column) if other != cell]
        has_classes = len(columns) > 2 and count > max(6, 2 * len(others))
        stands_out = has_classes or (are_names([cell]) and not are_names(others, 0))
        return stands_out and is_alone(row, column)

    for row in [0, *below_gaps[:_GAPS_LOOKED_AT]] if len(columns) > 1 and count > 2 else ():
        if all(is_heading(row, column) for column in columns):
            cause = "this may be the header, or a second one. Take out the line that is not wanted"
            raise grid.sheet.fault(places[row], f"{cause}, or give --exact if this is a secret")
    is_empty = not any(grid.texts[number] for number in grid.numbers[-1].tolist())
    is_note = is_empty and (":" in last or count - 1 in below_gaps)
    if is_note or (_FIGURE.fullmatch(last) and any(is_alone(-1, column) for column in columns)):
        raise _to_skip(grid, places[-1], last, f"{brief(last)} may be no secret")


def _require_no_costs(grid: Grid) -> None:
    for row, name in enumerate(grid.secrets):
        if _COSTS.fullmatch(name) and all(is_number(grid.texts[n]) for n in grid.numbers[row]):
            cause = f"{brief(name)} may hold the costs of the questions, and be no secret"
            advice = f"Give --costs {brief(name)} or --skip {brief(name)}, {_AS_IT_STANDS}"
            raise grid.sheet.fault(grid.places[row], f"{cause}. {advice}")


def _require_questions(grid: Grid) -> None:
    """A column of pictures or serial numbers would tell every secret at once."""
    for column, name in enumerate(grid.questions if len(grid.secrets) > 2 else ()):
        if _LABEL.fullmatch(name) and len(grid.answers(column)) > 0.9 * len(grid.secrets):
            cause = f"the column {brief(name)} labels the secrets, and may be no question"
            raise _to_skip(grid, 0, name, cause)


def _require_names(grid: Grid, corner: str) -> None:
    secrets, sheet = grid.secrets, grid.sheet
    advice = f"{sheet.how_to_name}, {_AS_IT_STANDS}"
    truths = {TRUTHS.get(name.casefold()) for name in secrets}
    are_truths = truths == {"yes", "no"} and not all(map(is_number, secrets))
    if are_truths and not grid.has_goals_as_names:
        raise sheet.fault(grid.places[0], f"the first column has answers, and no names. {advice}")
    if _QUESTION.fullmatch(corner) and not sheet.layout.transpose:
        cause = f"under {brief(corner)}, the rows may be the questions"
        raise sheet.fault(0, f"{cause}. Give --transpose, {_AS_IT_STANDS}")
    # pandas writes JSON with the questions outside, and the numbers of the rows within.
    numbered = [str(n) for n in range(max(3, len(grid.questions)))]
    first_row = [grid.texts[number] for number in grid.numbers[0].tolist()]
    if sheet.is_keyed and grid.questions == numbered and are_names(first_row):
        raise sheet.fault(0, f"its keys may be the questions. Give --transpose, {_AS_IT_STANDS}")
    are_numbers = all(map(is_number, secrets)) and len(secrets) > 2
    is_serial = corner and ROW_NUMBER.fullmatch(corner)
    are_poor = are_numbers or is_serial or len(set(map(str.casefold, secrets))) < len(secrets)
    for column, question in enumerate(grid.questions):
        is_so_called = question.casefold() in ("name", "names") and not HEADER.fullmatch(corner)
        if (are_poor or is_so_called) and are_names(grid.answers(column), rows=len(secrets)):
            cause = f"the column {brief(question)} may have the names, and not the first"
            raise sheet.fault(0, f"{cause}. {advice}")
