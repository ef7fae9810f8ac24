"""From the texts of a grid to a table: its faults, its ending, and its answers as numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gametree.errors import InputError, brief, counted
from gametree.game.keying import key_of, named_by_goals, what_makes_a_key
from gametree.model.cells import Cells, require_size, table_bytes
from gametree.model.code import MAX_CODES
from gametree.model.ending import GUESS, IDENTIFY, Ending
from gametree.model.table import Table
from gametree.notation.comparing import CompareNotation
from gametree.notation.keys import KeyNotation
from gametree.notation.names import NameNotation, Names
from gametree.reading.grid import Grid
from gametree.reading.source import Source
from gametree.text.cells import filled
from gametree.watching import watch, watched

MAX_ANSWERS = 50_000
"""To one question."""
_CELLS_AT_ONCE = 1 << 17

_Numbers = NDArray[Any]


def table_in(grid: Grid, given: str | None, exclude: Sequence[Source] = ()) -> NameNotation:
    """The notation has the table as its rules. `given` names the ending."""
    if given not in (None, GUESS.name, IDENTIFY.name):
        raise InputError(f"unknown ending {brief(given)}: choose guess or identify")
    grid = named_by_goals(grid)
    if grid.goals and given is None:
        given = IDENTIFY.name
    rows = _places(grid, "secret", grid.secrets, grid.places)
    if given == GUESS.name and (feature := what_makes_a_key(grid)):
        raise _no_guesses(grid, feature)
    columns = _places(grid, "question", grid.questions, [0] * len(grid.questions))
    own = {} if given == IDENTIFY.name else _own_questions(grid, columns)
    if len(own) == len(rows) and (feature := what_makes_a_key(grid)):
        raise _no_guesses(grid, feature)
    if given == GUESS.name and not own:
        return table_in(_with_guesses(grid), given, exclude)
    ending, merged, wins = _ending(grid, rows, own, given), dict[str, str](), dict[str, str]()
    rows = _excluding(exclude, rows, grid) if exclude else rows
    if ending is GUESS:
        renamed = {column: secret for secret, column in own.items()}  # It may have other capitals.
        columns = {renamed.get(column, name): column for name, column in columns.items()}
        rows = {secret: rows[secret] for secret in sorted(rows, key=columns.__getitem__)}
        wins = {name: grid.texts[grid.numbers[row, columns[name]]] for name, row in rows.items()}
    else:
        rows, merged = _without_repeats(rows, grid.numbers)
    if len(columns) + len(rows) - len(wins) > MAX_CODES:
        raise grid.sheet.fault(0, f"the limit is {MAX_CODES:,} secrets and questions together")
    won = [columns[secret] for secret in wins]
    cells, texts, places, starts = _numbered(grid, list(rows.values()), won)
    own_words = set(wins.values())
    win = min(own_words) if len(own_words) == 1 and own_words.isdisjoint(texts) else "win"
    while win in texts:
        win += "!"
    names = list(columns), list(rows), merged
    table = key_of(Table(*names, cells, texts, places, starts, wins, win, ending), grid)
    grid.sheet.tell(
        f"{counted(len(grid.secrets), 'secret')} and {counted(len(columns), 'question')}"
    )
    if grid.compared:
        return CompareNotation(table, compared=grid.compared)
    return (KeyNotation if table.is_key else NameNotation)(table)


def _no_guesses(grid: Grid, feature: str) -> InputError:
    return grid.sheet.fault(0, f"a table with {feature} can have only --ending identify")


def _with_guesses(grid: Grid) -> Grid:
    """Each secret gets a question of its name, to which it alone says yes."""
    size, texts = len(grid.secrets), list(dict.fromkeys([*grid.texts, "no", "yes"]))
    require_size(size, len(grid.questions) + size, grid.sheet.name)
    guesses = np.full((size, size), texts.index("no"), np.min_scalar_type(len(texts)))
    np.fill_diagonal(guesses, texts.index("yes"))
    questions, numbers = grid.questions + grid.secrets, np.hstack([grid.numbers, guesses])
    return replace(grid, questions=questions, texts=texts, numbers=numbers)


def _places(grid: Grid, what: str, names: list[str], numbers: list[int]) -> dict[str, int]:
    """Each name must stand once."""
    places, sheet = dict[str, int](), grid.sheet
    advice = {
        "secret": sheet.how_to_name,
        "question": "If the first row is a secret, give --no-header",
    }[what]
    for place, name in enumerate(names):
        if not name or places.setdefault(name, place) != place:
            cause = f"the {what} {brief(name)} stands twice" if name else f"a {what} has no name"
            first = numbers[places.get(name, place)]
            cause += f", first in {sheet.unit} {first}" if name and first else ""
            raise sheet.fault(
                numbers[place], f"{cause}. {advice}" if sheet.unit != "secret" else cause
            )
    return places


def _own_questions(grid: Grid, columns: dict[str, int]) -> dict[str, int]:
    """For each secret that has one, the column with its name."""
    own = {secret: columns[secret] for secret in grid.secrets if secret in columns}
    if len(own) < len(grid.secrets) <= len(columns):
        names = Names(question for question in columns if question not in own)
        found = {s: name for s in grid.secrets if s not in own and (name := names.find(s))}
        if len(set(found.values())) == len(found):
            own |= {secret: columns[name] for secret, name in found.items()}
    return own


def _ending(grid: Grid, rows: dict[str, int], own: dict[str, int], given: str | None) -> Ending:
    lacking = [secret for secret in rows if secret not in own]
    if given == IDENTIFY.name or (given is None and 2 * len(lacking) > len(rows)):
        return IDENTIFY
    if lacking:
        some = f"{len(lacking):,} of {counted(len(rows), 'secret')} have none"
        raise grid.sheet.fault(
            0,
            f"with the ending guess, each secret needs a question of its name, and {some}, such as "
            f"{brief(lacking[0])}. Add those columns, or give --ending identify. If a column such "
            f"as {brief(grid.questions[min(own.values())])} is no guess, rename it",
        )
    for secret, column in own.items() if given is None else ():
        answers = grid.numbers[:, column]
        if np.count_nonzero(answers == answers[rows[secret]]) > 1:
            raise grid.sheet.fault(
                0,
                f"each secret is a question too, but {brief(secret)} answers its own as another "
                "does. Give --ending guess if asking the secret wins, or --ending identify if the "
                "game is over when one secret is left",
            )
    return GUESS


def _excluding(sources: Sequence[Source], rows: dict[str, int], grid: Grid) -> dict[str, int]:
    """A name is a whole line, or a cell of one. It excludes each row that stands under it."""
    names, excluded = Names(rows), set[str]()
    for source in sources:
        given = source.given
        if not source.is_file and isinstance(given, Iterable) and not isinstance(given, str):
            excluded |= set(map(names.find, given))
            continue
        for record in source.sheet().records:
            whole = names.find(record.line or "")
            excluded |= {whole} if whole else set(map(names.find, filled(map(str, record.cells))))
    if grid.has_goals_as_names:
        excluded |= {secret for secret, row in rows.items() if grid.goals[row] in excluded}
    if excluded >= rows.keys():
        raise InputError(f"{' and '.join(one.name for one in sources)}: it excludes every secret")
    return {secret: row for secret, row in rows.items() if secret not in excluded}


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
    grid: Grid, rows: list[int], won: Sequence[int]
) -> tuple[Cells, list[str], _Numbers, _Numbers]:
    """The fields of a Table that hold its answers. `won` has the question that wins each row."""
    texts = grid.texts
    order = sorted(range(len(texts)), key=texts.__getitem__)
    win = len(texts)
    ranks = np.argsort(order).astype(np.min_scalar_type(win))
    width, step = len(grid.questions), 1 + _CELLS_AT_ONCE // len(rows)
    taken, winning = np.array(rows), np.array(won, np.intp)

    def block(start: int) -> _Numbers:
        """A row for each of some questions, with the rank of each secret's answer."""
        ranked = ranks[grid.numbers[taken, start : start + step].T]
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
            f"{grid.sheet.name}: the question {brief(grid.questions[int(count.argmax())])} has "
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
