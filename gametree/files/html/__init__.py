"""One self-contained page that walks a strategy. It draws only the position in view."""

import json
from importlib import resources

from gametree.errors import counted, plural
from gametree.files.palette import TILES, paints, spells_words
from gametree.game.game import Game
from gametree.game.title import game_title
from gametree.model.code import Code
from gametree.model.variants import TABLE
from gametree.notation.terms import PEGS
from gametree.strategy.caption import caption_of
from gametree.strategy.graph import turns_by_depth
from gametree.strategy.kinds import MemoryOne, Static, Strategy
from gametree.strategy.replay import Turn, mean_length
from gametree.strategy.steps import no_steps_text, steps_of
from gametree.strategy.verify import measure
from gametree.text.figures import figure, plain
from gametree.text.naming import in_reading_order

_MOST_CELLS = 300_000
"""Of a table. Without its cells, the page cannot look for the row that was answered wrongly."""
_MOST_PRINTED = 3000
"""Of turns, each of which takes a line. A larger key is cut."""
_SCRIPTS = ("tree.js", "view.js", "marks.js", "conflict.js", "history.js", "paper.js", "play.js")
"""They are joined into one script, and the last one starts the page."""

_Spelling = tuple[dict[Code, Code], dict[str, object]]
"""The page's code for each of ours, and what it needs to show those."""


def write(strategy: Strategy, title: str | None = None) -> str:
    game, turns = strategy.game, turns_by_depth(strategy)
    numbers = {id(turn): number for number, turn in enumerate(turns)}
    feedback, terms, weights = game.feedback, game.terms, game.weights
    shown = game.notation.in_order(
        {*(turn.question for turn in turns), *(row[0] for row in strategy.after)}
    )
    spell = _names if game.variant == TABLE else _pegs
    codes, spelling = spell(game, shown, {turn.question for turn in turns if turn.is_naming})
    is_weighted = weights.are_given or game.rules.has_several
    data = {
        "title": title or f"A strategy for {_title(game)}",
        "key": _key_on_paper(strategy, turns),
        "notes": _notes(strategy),
        "legend": game.notation.legend.format(peg=terms.peg),
        "terms": terms._asdict(),
        **spelling,
        "tiles": TILES if feedback.has_hints else None,
        "feedback": feedback.kernel,
        "answers": game.notation.all_answers(),
        "table": _table(game, turns, codes) if game.feedback.is_tabulated else None,
        "sought": game.notation.aim.sought,
        "cost": figure(max(t.cost(game) for t in turns if t.wins))
        if game.rules.has_costs
        else None,
        "mean": f"{mean_length(game, turns):.3f}",
        "weighted": is_weighted,
        "several": game.rules.has_several,
        "guesses": "consistent" in game.rules.classes,
        "listed": game.rules.secrets is not None,
        "win": game.win,
        "after": [(codes[question], answer) for question, answer in strategy.after],
        "nodes": [
            (
                numbers.get(id(t.before), -1),
                t.answer,
                game.codes.count(t.secrets),
                int(t.wins),
                codes[t.question],
                *([plain(t.weight(game))] if t.wins and is_weighted else []),
            )
            for t in turns
        ],
    }
    # With no "<" in it, no symbol can end the script element or open a comment.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return _template().replace("STRATEGY_DATA", text)


def _key_on_paper(strategy: Strategy, turns: list[Turn]) -> dict[str, object]:
    game = strategy.game
    depth = max(1, turns[_MOST_PRINTED].depth - 2) if len(turns) > _MOST_PRINTED else None
    notes = [caption_of(strategy, depth, "-")[1], game.notation.legend.format(peg=game.terms.peg)]
    if not (steps := steps_of(strategy, depth)):
        notes.append(no_steps_text(strategy))
    return {"notes": list(filter(None, notes)), "steps": steps}


def _names(game: Game, shown: list[Code], identified: set[Code]) -> _Spelling:
    """To the page, a table's name is a code of one peg."""
    names = [game.notation.secret_text(code) if code in identified else code for code in shown]
    codes: dict[Code, Code] = {code: (place,) for place, code in enumerate(shown)}
    return codes, {"symbols": names, "spellings": {}, "paints": None, "names": True}


def _pegs(game: Game, shown: list[Code], identified: set[Code]) -> _Spelling:
    alphabet = game.notation.alphabet
    return {code: code for code in shown}, {
        "symbols": [alphabet.name(color) for color in range(game.c + game.rules.blanks)],
        "spellings": {
            _key(code): alphabet.names(code)
            for code in shown
            if code in alphabet.spellings or min(code) < 0
        },
        "paints": None if spells_words(game) else paints(game),
    }


def _table(game: Game, turns: list[Turn], codes: dict[Code, Code]) -> dict[str, object] | None:
    """The answers to the strategy's questions, which the page cannot score. The ends of a key
    do not name its secrets, so that has none."""
    secrets = [game.codes.pegs[secret] for secret in turns[0].secrets]
    questions = dict.fromkeys(turn.question for turn in turns if not turn.is_naming)
    if len(secrets) * len(questions) > _MOST_CELLS or game.rules.is_key:
        return None
    answers = {_key(codes[q]): [game.rules.score(q, s) for s in secrets] for q in questions}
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
    page = _source("page.html").replace("PAGE_STYLE", _source("page.css"))
    return page.replace("PAGE_SCRIPT", script)


def _source(name: str) -> str:
    return resources.files(__name__).joinpath(name).read_text("utf-8")


def _notes(strategy: Strategy) -> list[str]:
    """What kind of strategy it is. No file says what was asked for, so its play has to show it."""
    game, question = strategy.game, strategy.game.terms.question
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
        listed = "; ".join(game.notation.text(code) for code in strategy.questions)
        notes.append(
            f"A fixed list of {counted(len(strategy.questions), question)}, whatever the answers: "
            f"{listed}. This page and its figures skip the rest once the secret is known."
        )
    elif verdict.consistent:
        notes.append(f"A P-strategy: every {question} may be the secret.")
    if strategy.after:
        given = counted(len(strategy.after), "given row")
        notes.append(f"It starts after {given}, which its figures do not count.")
    return notes


def _title(game: Game) -> str:
    if game.terms is not PEGS:
        return game_title(game)
    rules = game.house_rules.replace(" with", ",", 1)
    return f"{game.variant} with {game.p} pegs and {game.c} colors{rules}"
