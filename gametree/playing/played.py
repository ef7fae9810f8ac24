"""Making a game that was played ready for a review: its answers, and a secret that we lack."""

from gametree.errors import InputError, note
from gametree.game.codes import codes_of
from gametree.game.rules import (
    Code,
    Game,
    Row,
    alphabet_of,
    board_of,
    code_text,
    has_guesses,
    play_text,
    played_code,
    score,
    terms_of,
    weights_of,
    with_weights,
)
from gametree.game.weights import Weights
from gametree.playing.conflicts import misscored
from gametree.typed.rows import NO_ANSWER


def answered(game: Game, rows: tuple[Row, ...], secret: Code | None) -> tuple[Row, ...]:
    """Scores the rows that have no answer. Without a secret, the last row must show it."""
    if secret is None and all(answer != NO_ANSWER for _, answer in rows):
        return rows
    secret = secret or _last_as_secret(game, rows)
    scored = tuple((question, score(game, question, secret)) for question, _ in rows)
    for place, (row, right) in enumerate(zip(rows, scored, strict=True), start=1):
        if row[1] not in (NO_ANSWER, right[1]):
            raise InputError(
                f"row {place} is {play_text(game, [row])}, "
                f"but the secret {code_text(game, secret)} gives {right[1]}"
            )
    return scored


def _last_as_secret(game: Game, rows: tuple[Row, ...]) -> Code:
    last, has_none = rows[-1][0], all(answer == NO_ANSWER for _, answer in rows)
    if has_none and has_guesses(game):
        note(f"the rows have no answers, so the last, {code_text(game, last)}, is the secret")
    elif rows[-1][1] != game.win:
        place = next(n for n, row in enumerate(rows, start=1) if row[1] == NO_ANSWER)
        raise InputError(f"row {place} has no answer: give one, or the secret with --secret")
    return last


def with_real_secret(
    game: Game, rows: tuple[Row, ...], secret: Code | None = None
) -> tuple[Game, tuple[Row, ...]]:
    """The game and its rows, with the secret or the winning word on the list if that lacks it."""
    if secret is None and rows and rows[-1][1] == game.win:
        secret = rows[-1][0]
    if secret is None or not game.secrets or secret in game.secrets:
        return game, rows
    alphabet, text = alphabet_of(game), code_text(game, secret)
    new_letters = dict.fromkeys(alphabet.name(color) for color in secret if color < 0)
    if misscored(game, rows, secret) or (not new_letters and board_of(game).secret_fault(secret)):
        return game, rows
    longer = Game(
        game.variant,
        game.p,
        symbols=[*game.symbols, *new_letters],
        secrets=[*(code_text(game, code) for code in codes_of(game).each_secret()), text],
        questions=_more_questions(game),
        no_leading_zero=game.no_leading_zero,
        blanks=game.blanks,
        same=game.same,
    )
    said = f"{text} is no listed {terms_of(game).secret}, so it is added for this review"
    if weights := weights_of(game):
        lightest = {played_code(longer, text): min(weights.by_secret.values())}
        longer = with_weights(longer, Weights({**weights.by_secret, **lightest}, weights.scale))
        said += ", with the least weight that another has"
    note(said)
    return longer, tuple((played_code(longer, code_text(game, q)), answer) for q, answer in rows)


def _more_questions(game: Game) -> list[str] | str | None:
    if game.questions is None or isinstance(game.questions, str):
        return game.questions
    return [code_text(game, code) for code in game.questions]
