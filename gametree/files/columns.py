"""Named columns of rows that were played: a header, or the keys of an object in JSON."""

import re
from collections.abc import Sequence

from gametree.errors import InputError, brief
from gametree.game.game import Game
from gametree.model.feedback import answer_pegs
from gametree.notation.base import IN_PLACE, MISPLACED, TypedRow
from gametree.notation.counts import plain_words
from gametree.text.letters import folded

Roles = Sequence[str | None]
_NAMES = {
    "question": "(my |your )?(guess(ed|es)?|(question|code|combination|word)s?|query)"
    "|(peg|p|pos|position|slot|colou?r) ?[0-9]+",
    "answer": "(answer|feedback|response|result|score|clue|hint|pattern)s?|reply|marks|colou?rs",
    "next": "next( ?(question|guess|code|word))?|then",
}


def roles_of(names: Sequence[str]) -> list[str | None]:
    """What each column holds: "question", "answer", "black", "white", "next", or None if unknown.

    >>> roles_of(["#", "guess", "whitePegs", "num_red"])
    [None, 'question', 'white', 'black']
    """
    names = [name[:100].replace("_", " ").strip("#:*` ") for name in names]
    letters = [plain_words(name) for name in names]
    b_is_white = {"a", "s", IN_PLACE} & set(letters) and MISPLACED not in letters
    counts = {IN_PLACE: "black", MISPLACED: "white", "b": "white" if b_is_white else "black"}
    if b_is_white and "b" in letters:
        counts |= {"a": "black", "s": "black"}
    return [
        next((role for role, form in _NAMES.items() if re.fullmatch(form, folded(name))), None)
        or counts.get(letter)
        for name, letter in zip(names, letters, strict=True)
    ]


def header_in(names: Sequence[str]) -> Roles | None:
    """None unless the names tell where the question and the answer are."""
    if len(names) > 1000 or any(re.search(r"^ *[0-9]+\W*$|[=:] *\w", name) for name in names):
        return None
    roles = roles_of(names)
    # Beside black and white, a third word names the question, in whatever way.
    if len(roles) == 3 and set(roles) == {None, "black", "white"}:
        third = roles.index(None)
        roles[third] = None if folded(names[third]) in ("and", "or", "&") else "question"
    return roles if "question" in roles and {"answer", "black"} & set(roles) else None


def row_under(game: Game, roles: Roles, cells: Sequence[str]) -> TypedRow:
    if any(cell.strip() for cell in cells[len(roles) :]):
        raise InputError(f"it has {len(cells)} cells, and the header has {len(roles)}")
    columns: dict[str | None, list[str]] = {role: [] for role in ("question", "black", "white")}
    for role, cell in zip(roles, [*cells, *[""] * len(roles)], strict=False):
        columns.setdefault(role, []).append(cell.strip())
    if not any(columns["question"]):
        raise InputError(f"the {game.terms.question} is missing")
    code = game.notation.played(",".join(columns["question"]))
    counts = [re.sub(r"[.,]0+$", "", cell) for cell in columns["black"] + columns["white"]]
    has_counts = game.feedback.has_counts and len(columns["black"]) == 1
    if has_counts and len(columns["white"]) in ((1,) if game.whites else (0, 1)):
        if not all(re.fullmatch("(?i)[0-9]{1,9} ?[bw]?", count) for count in counts):
            raise InputError(f"{brief(counts)} must be numbers of pegs")
        return code, game.notation.answer(" ".join(counts))
    answers = columns.get("answer") or (columns["black"] if len(roles) == 2 else [])
    if len(answers) != 1 or (game.whites and answers[0].isdigit() and len(roles) > 2):
        raise unclear_names(game, "the answer under these names is ambiguous")
    if not answers[0]:
        raise InputError("the answer is missing")
    return code, answers[0]


def usual_row(game: Game) -> dict[str, str]:
    """A valid row, under names that are understood."""
    question, answer = game.notation.example_row()
    row = {"guess": game.notation.shown(question)}
    if not game.whites:
        return row | {"answer": answer}
    return row | dict(zip(("black", "white"), map(str, answer_pegs(answer)), strict=True))


def unclear_names(game: Game, cause: str) -> InputError:
    *others, last = usual_row(game)
    return InputError(f"{cause}: name the columns {', '.join(others)} and {last}, in any order")
