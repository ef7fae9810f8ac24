"""Making a game that was played ready for a review: its answers, and a secret that we lack."""

from gametree.errors import InputError, note
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.notation.rows import NO_ANSWER
from gametree.playing.conflicts import misscored


def answered(game: Game, rows: tuple[Row, ...], secret: Code | None) -> tuple[Row, ...]:
    """Scores the rows that have no answer. Without a secret, the last row must show it."""
    if secret is None and all(answer != NO_ANSWER for _, answer in rows):
        return rows
    secret = secret or _last_as_secret(game, rows)
    for place, (question, answer) in enumerate(rows, start=1):
        if answer not in (NO_ANSWER, *(right := game.rules.scores(question, secret))):
            raise InputError(
                f"row {place} is {game.notation.play_text([(question, answer)])}, "
                f"but the secret {game.notation.text(secret)} gives {' or '.join(right)}"
            )
    return tuple((q, game.rules.score(q, secret) if a == NO_ANSWER else a) for q, a in rows)


def _last_as_secret(game: Game, rows: tuple[Row, ...]) -> Code:
    last, has_none = rows[-1][0], all(answer == NO_ANSWER for _, answer in rows)
    if has_none and game.rules.can_win(last):
        note(f"the rows have no answers, so the last, {game.notation.text(last)}, is the secret")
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
    if secret is None or not game.rules.secrets or secret in game.rules.secrets:
        return game, rows
    alphabet, text = game.notation.alphabet, game.notation.text(secret)
    new_letters = dict.fromkeys(alphabet.name(color) for color in secret if color < 0)
    if misscored(game, rows, secret) or (not new_letters and not game.rules.may_be_secret(secret)):
        return game, rows
    longer = Game(
        game.variant,
        game.p,
        symbols=[*game.symbols, *new_letters],
        secrets=[*(game.notation.text(code) for code in game.codes.each_secret()), text],
        questions=_more_questions(game),
        no_leading_zero=game.rules.no_leading_zero,
        blanks=game.rules.blanks,
        same=alphabet.same,
    )
    said = f"{text} is no listed {game.terms.secret}, so it is added for this review"
    longer = longer.with_weights(game.weights.with_lightest(longer.notation.played(text)))
    if longer.weights != game.weights:
        said += ", with the least weight that another has"
    note(said)
    return longer, tuple(
        (longer.notation.played(game.notation.text(q)), answer) for q, answer in rows
    )


def _more_questions(game: Game) -> list[str] | str | None:
    if game.rules.questions is None or isinstance(game.rules.questions, str):
        return game.rules.questions
    return [game.notation.text(code) for code in game.rules.questions]
