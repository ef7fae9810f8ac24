"""One self-contained page that walks a strategy. It draws only the position in view."""

import json
from importlib import resources

from gametree.errors import counted, plural
from gametree.formats.palette import TILES, paints, spells_words
from gametree.game.answers import peg_answers
from gametree.game.codes import codes_of
from gametree.game.rules import (
    Code,
    Game,
    alphabet_of,
    code_text,
    feedback_of,
    given_weights,
    has_guesses,
    house_rules,
    in_order,
    is_tabulated,
    score,
    secret_text,
    table_of,
    terms_of,
)
from gametree.game.terms import PEGS
from gametree.game.title import game_title
from gametree.strategy.graph import turns_by_depth
from gametree.strategy.kinds import MemoryOne, Static, Strategy
from gametree.strategy.replay import Turn, mean_length
from gametree.strategy.verify import measure
from gametree.text.naming import in_reading_order

_MOST_CELLS = 300_000
"""Of a table. Without its cells, the page cannot look for the row that was answered wrongly."""
_SCRIPTS = (
    "explorer_tree.js",
    "explorer_view.js",
    "explorer_marks.js",
    "explorer_conflict.js",
    "explorer_history.js",
    "explorer_play.js",
)
"""They are joined into one script, and the last one starts the page."""


def write(strategy: Strategy) -> str:
    game, turns = strategy.game, turns_by_depth(strategy)
    numbers = {id(turn): number for number, turn in enumerate(turns)}
    feedback, terms, weights = feedback_of(game), terms_of(game), given_weights(game)
    shown = in_order(
        game, {*(turn.question for turn in turns), *(row[0] for row in strategy.after)}
    )
    # To the page, a table's name is a code of one peg.
    codes = {code: (place,) if table_of(game) else code for place, code in enumerate(shown)}
    data = {
        "title": _title(game),
        "notes": _notes(strategy),
        "legend": feedback.legend.format(peg=terms.peg),
        "terms": terms._asdict(),
        **_spelling(game, shown, {turn.question for turn in turns if turn.is_naming}),
        "tiles": TILES if feedback.has_hints else None,
        "feedback": feedback.kernel,
        "answers": peg_answers(game),
        "table": _table(game, turns, codes) if is_tabulated(game) else None,
        "mean": f"{mean_length(game, turns):.3f}",
        "weighted": weights is not None,
        "guesses": has_guesses(game),
        "listed": game.secrets is not None,
        "win": game.win,
        "after": [(codes[question], answer) for question, answer in strategy.after],
        "nodes": [
            (
                numbers.get(id(t.before), -1),
                t.answer,
                codes_of(game).count(t.secrets),
                int(t.wins),
                codes[t.question],
                *([weights[t.question]] if weights and t.wins else []),
            )
            for t in turns
        ],
    }
    # With no "<" in it, no symbol can end the script element or open a comment.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return _template().replace("STRATEGY_DATA", text)


def _spelling(game: Game, shown: list[Code], identified: set[Code]) -> dict[str, object]:
    if table_of(game):
        names = [secret_text(game, code) if code in identified else code for code in shown]
        return {"symbols": names, "spellings": {}, "paints": None, "names": True}
    alphabet = alphabet_of(game)
    return {
        "symbols": [alphabet.name(color) for color in range(game.c + game.blanks)],
        "spellings": {
            _key(code): alphabet.names(code)
            for code in shown
            if code in alphabet.spellings or min(code) < 0
        },
        "paints": None if spells_words(game) else paints(game),
    }


def _table(game: Game, turns: list[Turn], codes: dict[Code, Code]) -> dict[str, object] | None:
    """The answers to the strategy's questions, which the page cannot score."""
    secrets = [codes_of(game).pegs[secret] for secret in turns[0].secrets]
    questions = dict.fromkeys(turn.question for turn in turns if not turn.is_naming)
    if len(secrets) * len(questions) > _MOST_CELLS:
        return None
    answers = {_key(codes[q]): [score(game, q, s) for s in secrets] for q in questions}
    return {
        "order": sorted({a for row in answers.values() for a in row}, key=in_reading_order),
        "places": {_key(codes[secret]): place for place, secret in enumerate(secrets)},
        "answers": answers,
    }


def _key(code: Code) -> str:
    return ",".join(map(str, code))


def _template() -> str:
    """The page with its style and scripts inlined."""
    script = "\n".join(map(_source, _SCRIPTS))
    page = _source("explorer.html").replace("PAGE_STYLE", _source("explorer.css"))
    return page.replace("PAGE_SCRIPT", script)


def _source(name: str) -> str:
    return resources.files("gametree.formats").joinpath(name).read_text("utf-8")


def _notes(strategy: Strategy) -> list[str]:
    """What kind of strategy it is. No file says what was asked for, so its play has to show it."""
    game, question = strategy.game, terms_of(strategy.game).question
    # The page plays a fixed list as a tree, which stops as soon as the secret is known.
    verdict = measure(strategy.to_tree() if isinstance(strategy, Static) else strategy)
    notes = []
    if verdict.hard:
        notes.append(f"Keeps to hard mode: every {question} uses all greens and yellows so far.")
    elif verdict.hard is not None:
        notes.append(f"Not for hard mode: some {plural(question)} leave out a green or a yellow.")
    if isinstance(strategy, MemoryOne):
        notes.append(
            f"A memory-one map: each {question} depends only on the last one and its answer."
        )
    if isinstance(strategy, Static) and strategy.questions:
        listed = "; ".join(code_text(game, code) for code in strategy.questions)
        notes.append(
            f"A fixed list of {counted(len(strategy.questions), question)}, whatever the answers: "
            f"{listed}. This page and its figures skip the rest once the secret is known."
        )
    elif verdict.consistent and has_guesses(game):
        notes.append(f"A P-strategy: every {question} may be the secret.")
    if strategy.after:
        given = counted(len(strategy.after), "given row")
        notes.append(f"It starts after {given}, which its figures do not count.")
    return notes


def _title(game: Game) -> str:
    if terms_of(game) is not PEGS:
        return game_title(game)
    rules = house_rules(game).replace(" with", ",", 1)
    return f"{game.variant} with {game.p} pegs and {game.c} colors{rules}"
