"""The verdict on a strategy."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from gametree.errors import counted
from gametree.game.game import Game
from gametree.game.positions import ignored_hint, secrets_after
from gametree.model.code import Code, Row
from gametree.model.hints import Hints
from gametree.model.node import Node, nodes_of
from gametree.model.value import Number, whole_if_possible
from gametree.strategy.convert import Pairs
from gametree.strategy.failure import Failure, require_legal
from gametree.strategy.kinds import MemoryOne, Static, Strategy, Tree
from gametree.strategy.replay import Turn, is_naming, replay
from gametree.strategy.static import game_lengths
from gametree.text.figures import figure
from gametree.text.shown import Shown

if TYPE_CHECKING:
    from fractions import Fraction

_Histogram = defaultdict[Number, Number]
"""The weight of the games of each cost."""


@dataclass(frozen=True, kw_only=True)
class Verdict(Shown):
    """What `verify` found. A field that does not apply is None or empty.

    A verdict is true only if it is valid, so `assert verify(strategy)` does what it says.
    """

    valid: bool
    kind: str
    worst: Number | None = None
    """With costs, this, `total` and the keys of `histogram` count cost in place of questions."""
    depth: int | None = field(default=None, repr=False)
    """The most questions in a game, whatever they cost."""
    total: Number | None = None
    weight: Number | None = None
    """With weights, their sum. The total then counts each secret's questions times its weight."""
    histogram: dict[Number, Number] = field(default_factory=dict)
    """How many secrets take each number of questions, or with weights, the sum of theirs."""
    secrets: int | None = None
    """How many it was played against."""
    questions: int | None = None
    """The length of a static list, which leaves out the winning question."""
    consistent: bool | None = None
    """Whether each question may be the secret: a P-strategy."""
    memory_one: bool | None = None
    clash: tuple[tuple[tuple[Row, ...], Code], ...] = ()
    """If not memory-one: two plays that end in the same pair, each with its next question."""
    hard: bool | None = None
    """For a tree or map with Wordle's marks: whether it keeps to hard mode."""
    breach: tuple[tuple[Row, ...], Code] | None = None
    """If it does not: a shortest play, and its next question, which ignores a hint."""
    lower: int | None = None
    upper: int | None = None
    objective: str | None = None
    """What a certificate proves. `upper` is None if no strategy keeps to its limit."""
    guarantee: "Fraction | None" = None
    """For a mix: the most questions that any one secret takes on average."""
    reason: str | None = None
    secret: Code | None = None
    play: tuple[Row, ...] = ()
    """The game against `secret`, as far as it goes."""
    _start: tuple[Game, tuple[Row, ...]] | None = field(default=None, repr=False, compare=False)
    """The game and the rows that it is about, so that it shows in their symbols."""

    def __bool__(self) -> bool:
        return self.valid

    def _shown(self) -> str:
        return verdict_text(self)


def verdict_text(verdict: Verdict) -> str:
    if verdict._start is None:
        return f"valid {verdict.kind}" if verdict else f"invalid: {verdict.reason}"
    game, after = verdict._start
    if not verdict:
        lines = [f"invalid: {verdict.reason}"]
        if verdict.secret is not None:
            lines.append(f"secret: {game.notation.secret_text(verdict.secret)}")
        if verdict.play:
            lines.append(f"play: {game.notation.play_text(verdict.play)}")
        return "\n".join(lines)
    start = f"{game} after {game.notation.play_text(after)}" if after else game
    if verdict.kind == "certificate":
        return f"valid certificate for {start}: {_proved(verdict)}"
    if (mean := verdict.guarantee) is not None:
        return (
            f"valid mix for {start}: no secret takes more than {mean} = {float(mean):.4f} "
            f"questions on average, or more than {verdict.worst} in one game"
        )
    head = f"valid {verdict.kind} strategy for {start}"
    return "\n".join([head, *_figure_lines(verdict, game, after)])


def _proved(verdict: Verdict) -> str:
    if verdict.upper is None:
        return "no strategy keeps to its limit"
    lower, upper = verdict.lower, verdict.upper
    value = upper if lower == upper else f"{lower} to {upper}"
    return f"the {'total' if verdict.objective == 'average' else 'worst case'} is {value}"


def _figure_lines(verdict: Verdict, game: Game, after: tuple[Row, ...]) -> Iterator[str]:
    secrets = verdict.secrets or 0
    most = counted(verdict.depth or 0, "question")
    cost = f"a cost of {figure(verdict.worst or 0)}, and at most " * game.rules.has_costs
    yield f"worst case: {cost}{most}"
    total = verdict.total or 0
    mean = float(total / (verdict.weight or secrets))
    weight = "" if verdict.weight is None else f" with a weight of {figure(verdict.weight)}"
    yield f"total: {figure(total)} over {counted(secrets, 'secret')}{weight} (mean {mean:.4f})"
    if verdict.questions is not None:
        yield f"fixed questions: {verdict.questions}{game.notation.aim.after_a_list}"
        return
    if "consistent" in game.rules.classes:
        yield f"P-strategy: {'yes' if verdict.consistent else 'no'}"
    if verdict.memory_one is not None:
        yield f"memory-one: {'yes' if verdict.memory_one else 'no'}"
    for play, question in verdict.clash:
        yield f"  {game.notation.play_text(play)} leads to {game.notation.text(question)}"
    if verdict.hard is not None:
        yield f"hard mode: {'yes' if verdict.hard else 'no'}"
    if verdict.breach:
        rows, question = (*after, *verdict.breach[0]), verdict.breach[1]
        ignored = ignored_hint(game, rows, question)
        yield f"  after {game.notation.play_text(rows)}, {ignored}"


def verify_strategy(strategy: Strategy) -> Verdict:
    strategy.game.require_listable()
    try:
        if isinstance(strategy, Static):
            return measure(strategy)
        pairs = Pairs()
        figures = _figures(strategy, map(pairs.add, replay(strategy)))
        _check_unreached(strategy)
    except Failure as failure:
        return invalid(strategy.kind, failure)
    if strategy.game.rules.is_key:
        return figures
    plays = tuple((turn.play(), turn.question) for turn in pairs.clash)
    return replace(figures, memory_one=not plays, clash=plays)


def invalid(kind: str, failure: Failure) -> Verdict:
    return Verdict(
        valid=False, kind=kind, reason=str(failure), secret=failure.secret, play=failure.play
    )


def measure(strategy: Strategy, watch: Callable[[], None] = lambda: None) -> Verdict:
    """The figures of a strategy that wins every game. Raises Failure for any other."""
    if isinstance(strategy, Static):
        game = strategy.game
        secrets = secrets_after(game, strategy.after)
        lengths = game_lengths(strategy, strategy.questions, watch)
        histogram, pegs = _Histogram(int), game.codes.pegs
        for length, secret in zip(lengths, secrets, strict=True):
            histogram[length] += game.weights[pegs[secret]]
        verdict = _of_games(strategy, histogram, max(lengths))
        return replace(verdict, questions=len(strategy.questions))
    return _figures(strategy, replay(strategy, watch))


def _figures(strategy: Strategy, turns: Iterable[Turn]) -> Verdict:
    game, histogram, depth, probes = strategy.game, _Histogram(int), 0, []
    for turn in turns:
        if turn.wins:
            histogram[turn.cost(game)] += turn.weight(game)
            depth = max(depth, turn.asked)
        else:
            probes.append(turn)
    verdict = replace(_of_games(strategy, histogram, depth), consistent=not probes)
    if not strategy.game.feedback.has_hints:
        return verdict
    # A question that may be the secret has every hint.
    given = Hints().after(*strategy.after)
    plays = ((turn.play(), turn.question) for turn in sorted(probes, key=lambda t: t.depth))
    breach = next((pair for pair in plays if not given.after(*pair[0]).allow(pair[1])), None)
    return replace(verdict, hard=not breach, breach=breach)


def _of_games(strategy: Strategy, histogram: _Histogram, depth: int) -> Verdict:
    game, secrets = strategy.game, secrets_after(strategy.game, strategy.after)
    return Verdict(
        valid=True,
        kind=strategy.kind,
        worst=max(histogram),
        depth=depth,
        total=whole_if_possible(sum(cost * weight for cost, weight in histogram.items())),
        weight=game.stated_weight(secrets),
        histogram={cost: whole_if_possible(histogram[cost]) for cost in sorted(histogram)},
        secrets=game.codes.count(secrets),
    )


def _check_unreached(strategy: Strategy) -> None:
    """A question that no secret reaches must still be legal."""
    if isinstance(strategy, MemoryOne):
        questions = {question for question, _, _ in strategy.rules}
        questions |= {q for *_, q in strategy.rules if not is_naming(strategy.game, Node(q))}
    else:
        assert isinstance(strategy, Tree)
        nodes = nodes_of(strategy.root)
        questions = {node.question for node in nodes if not is_naming(strategy.game, node)}
    for question in questions:
        require_legal(strategy.game, question)
