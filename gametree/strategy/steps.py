"""A strategy as numbered steps, as in a printed key to species."""

from typing import NamedTuple

from gametree.errors import counted
from gametree.game.game import Game
from gametree.strategy.graph import turns_by_depth
from gametree.strategy.replay import Playable, Turn, valid_turns
from gametree.text.figures import figure

_MOST_NAMED = 3
"""Of the secrets or goals that are left at a cut."""


class _Cut(str):
    """What is left where a key is cut."""


class Line(NamedTuple):
    answers: str
    leads_to: int | str
    """The number of a step, or what is found."""


class Step(NamedTuple):
    question: str
    lines: tuple[Line, ...]


def steps_of(strategy: Playable, depth: int | None = None) -> list[Step]:
    """They count from 1, and each leads only to later ones. Equal steps stand once, and answers
    that lead the same way share a line. There are none if no question is needed."""
    game, turns = strategy.game, turns_by_depth(strategy)
    following: dict[int, list[Turn]] = {}
    for turn in turns[1:]:
        following.setdefault(id(turn.before), []).append(turn)
    different: dict[Step, int] = {}
    leads: dict[int, int | str] = {}
    for turn in reversed(turns):
        below = following.get(id(turn), [])
        if not below and (turn.is_naming or turn.before):
            leads[id(turn)] = game.notation.secret_text(turn.question)
        elif depth is not None and turn.depth > depth:
            leads[id(turn)] = _Cut(_left(game, turn) if turn.depth == depth + 1 else "")
        else:
            ways = [(after.answer, leads[id(after)]) for after in below]
            ways += [(game.win, game.notation.text(turn.question))] * turn.wins
            step = Step(_asked(game, turn), _shared(ways))
            leads[id(turn)] = different.setdefault(step, len(different))
    return _in_order(list(different))


def no_steps_text(strategy: Playable) -> str:
    found = strategy.game.notation.secret_text(valid_turns(strategy)[0].question)
    return f"No question is needed: it is {found}."


def _asked(game: Game, turn: Turn) -> str:
    text, rules = game.notation.text(turn.question), game.rules
    return f"{text} (cost {figure(rules.cost([turn.question]))})" if rules.has_costs else text


def _left(game: Game, turn: Turn) -> str:
    names = (name for secret in turn.secrets for name in game.rules.names(game.codes.pegs[secret]))
    goals = game.rules.goals_of(names)
    if len(goals) > _MOST_NAMED:
        return f"{counted(game.codes.count(turn.secrets), game.terms.secret)} left"
    return f"still open: {' or '.join(map(game.notation.text, goals))}"


def _shared(ways: list[tuple[str, int | str]]) -> tuple[Line, ...]:
    """Answers that are cut off lead to different positions, however alike those read."""
    answers: dict[tuple[int | str, str], list[str]] = {}
    for answer, lead in ways:
        answers.setdefault((lead, answer * isinstance(lead, _Cut)), []).append(answer)
    return tuple(Line(" or ".join(alike), lead) for (lead, _), alike in answers.items())


def _in_order(steps: list[Step]) -> list[Step]:
    """From steps that lead to places in this list, the first step last. Each comes after all that
    lead to it, and else as soon after them as it can."""
    waiting = [0] * len(steps)
    for step in steps:
        for place in _leads_of(step):
            waiting[place] += 1
    order, ready = [], [len(steps) - 1] * bool(steps)
    while ready:
        order.append(ready.pop())
        for place in reversed(_leads_of(steps[order[-1]])):
            waiting[place] -= 1
            ready += [place] * (not waiting[place])
    numbers: dict[int | str, int] = {place: number for number, place in enumerate(order, start=1)}
    return [
        Step(question, tuple(Line(said, numbers.get(lead, lead)) for said, lead in lines))
        for question, lines in map(steps.__getitem__, order)
    ]


def _leads_of(step: Step) -> list[int]:
    return [line.leads_to for line in step.lines if isinstance(line.leads_to, int)]
