"""Holding rows and questions against a game, with the sentences that say what is wrong."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

from gametree.errors import InputError, some
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.hints import Hints
from gametree.model.position import Position

_WHY_NO_CLASS = {
    "consistent": (
        "consistent asks only possible secrets, and with the ending identify no secret is asked"
    ),
    "hard": "hard mode is a rule on Wordle's marks, and {game} has none: use --variant wordle",
}


def secrets_after(game: Game, rows: Sequence[Row]) -> list[int]:
    """Those left in a game that is still on. Names the row that leaves none."""
    codes, secrets = game.codes, game.codes.secrets
    for index, ((question, answer), parts) in enumerate(codes.follow(rows)):
        secrets = parts.get(answer, [])
        if secrets and answer != game.win:
            continue
        row = game.notation.play_text([(question, answer)])
        if answer == game.win:
            raise InputError(f"{row} wins the game, so no question is left to ask")
        if game.rules.secrets:
            raise InputError(none_listed(game, list(dict.fromkeys(rows))))
        if index and codes.fitting([(question, answer)]):
            raise InputError(f"{row} contradicts the answers before it: no secret fits them all")
        raise InputError(f"{row} is impossible: no secret gives that answer")
    return secrets


@lru_cache(maxsize=1)
def position_after(game: Game, rows: tuple[Row, ...], hard: bool) -> Position:
    """Raises InputError if no secret is left. Rows bind whether or not they kept to the rule.

    A ranking asks for one position again and again, so the result is shared.
    """
    secrets = secrets_after(game, rows)
    if isinstance(secrets, Position):
        return secrets
    return Position(secrets, Hints().after(*rows) if hard else None)


def none_listed(game: Game, rows: Sequence[Row]) -> str:
    """What to say if no listed secret fits. The list is as likely at fault as the rows."""
    text = f"no listed secret fits {some([game.notation.play_text([row]) for row in rows])}"
    if others := game.rules.unlisted(rows):
        return f"{text}, but {others_fit(game, others)}"
    return f"{text}: the list may lack the secret, or an answer may be wrong"


def others_fit(game: Game, codes: Sequence[Code]) -> str:
    words = some(list(map(game.notation.text, codes)), 12)
    return f"{len(codes):,} of the other questions {'does' if len(codes) == 1 else 'do'}: {words}"


def require_class(game: Game, strategy: str) -> None:
    if strategy != "any":
        game.require_no_key(f"there is only the strategy any, and no {strategy},")
    if strategy in _WHY_NO_CLASS and strategy not in game.rules.classes:
        raise InputError(_WHY_NO_CLASS[strategy].format(game=game))


def require_secret(game: Game, question: Code) -> None:
    """For the class consistent. On a board that is too large to list, each code is a secret."""
    require_class(game, "consistent")
    if game.rules.listable and not game.codes.is_secret(question):
        asked = game.notation.text(question)
        raise InputError(f"{asked} is no secret of the game, so consistent does not allow it")


def asked_again(game: Game, questions: Sequence[Code]) -> str | None:
    """A sentence on the first of these that a key does not allow, since it stands twice."""
    if not game.rules.is_key or len(set(questions)) == len(questions):
        return None
    again = next(q for place, q in enumerate(questions) if q in questions[:place])
    return f"{again} is asked twice, and this game allows each question once"


def ignored_hint(game: Game, rows: Sequence[Row], question: Code) -> str | None:
    """A sentence on the first hint of these rows that the question ignores, if it does."""
    hints = Hints().after(*rows)
    name, word = game.notation.alphabet.name, game.notation.text(question)
    for peg, color in sorted(hints.greens):
        if question[peg] != color:
            return f"{word} does not keep the green {name(color)} in place {peg + 1}"
    for color, times in Counter(hints.colors).items():
        if question.count(color) < times:
            needed = name(color) if times == 1 else f"{name(color)} {times} times"
            return f"{word} does not have {needed}"
    return None
