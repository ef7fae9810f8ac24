"""Knuth's notation, from "The computer as Master Mind" (1977).

n(code: e, e, ...; e, ...)   n secrets are left: ask the code. An entry follows for each answer,
                             by black pegs from none up, and within these by white pegs down
n(code)                      after this question, each answer leaves one secret at most
n(code*) or n(codex)         the same, with two at most
n                            for n up to 2: ask each
nA                           stands for what follows "A = " further down
"""

import re
from string import ascii_uppercase

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.model.feedback import PegCounts
from gametree.strategy.kinds import Strategy
from gametree.strategy.replay import Turn, valid_turns

MAX_DEPTH = 260
_WIDTH = 100


def answer_groups(game: Game) -> list[list[str]]:
    feedback = game.feedback
    assert isinstance(feedback, PegCounts)
    if not feedback.has_counts:
        return [["no", "yes", "win"]]
    if not game.whites:
        return [[feedback.answer(black, 0) for black in range(game.p + 1)]]
    return [
        [feedback.answer(black, white) for white in range(game.p - black, -1, -1)]
        for black in range(game.p + 1)
    ]


def as_printed(game: Game) -> Game:
    """Without symbols, colors count from 1 as in print, but ten are the digits 0 to 9."""
    if not game.feedback.is_classical:
        others = game.feedback.kernel or f"the answers of {game}"
        raise InputError(
            f"Knuth's notation has entries for black and white pegs, and none for {others}. "
            "--format key writes any strategy as text"
        )
    if not game.symbols:
        return game if game.c == 10 else game.with_symbols(f"1-{game.c}")
    if not all(name.isalnum() for name in game.symbols):
        raise InputError("in Knuth's notation, symbols may hold only letters and digits")
    return game


def write(strategy: Strategy) -> str:
    if strategy.after:
        raise InputError("Knuth's notation holds only strategies from the first question on")
    game, turns = as_printed(strategy.game), valid_turns(strategy)
    if max(turn.depth for turn in turns) > MAX_DEPTH:
        raise InputError(f"Knuth's notation is limited to {MAX_DEPTH} questions in a row")
    groups, named = answer_groups(game), []
    below: dict[int, dict[str, str]] = {}
    for turn in reversed(turns):
        entries = below.pop(id(turn), {})
        text = _entry(game, turn, entries, groups)
        if turn.depth == 2 and ":" in text:
            count, _, rest = text.partition("(")
            named.append((turn.answer, f"({rest}"))
            text = f"{count}@{turn.answer}@"
        below.setdefault(id(turn.before), {})[turn.answer] = text

    order = [answer for group in groups for answer in group]
    paragraphs = []
    for index, (answer, body) in enumerate(sorted(named, key=lambda pair: order.index(pair[0]))):
        name = ascii_uppercase[index % 26] * (index // 26 + 1)
        text = text.replace(f"@{answer}@", name)
        paragraphs.append(f"{name} = {body}")
    return "\n\n".join(map(_wrapped, [text, *paragraphs])) + "\n"


def _entry(game: Game, turn: Turn, entries: dict[str, str], groups: list[list[str]]) -> str:
    count, code, rest = len(turn.secrets), game.notation.text(turn.question), set(entries.values())
    if count <= 2 and turn.wins and rest <= {"1"}:
        return str(count)
    if rest <= {"1", "2"}:
        return f"{count}({code}{'*' * ('2' in rest)})"
    entries = entries | {game.win: str(int(turn.wins))}
    listed = "; ".join(", ".join(entries.get(answer, "0") for answer in group) for group in groups)
    return f"{count}({code}: {listed})"


def _wrapped(text: str) -> str:
    lines = [""]
    for piece in re.split(r"(?<=[,;:]) ", text):
        if len(lines[-1]) + len(piece) >= _WIDTH and lines[-1].strip():
            lines.append("   ")
        lines[-1] += " " + piece
    return "\n".join(lines)[1:]
