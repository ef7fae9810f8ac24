"""Playing a strategy against every secret. Secrets that have got the same answers go together."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import ClassVar

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.game.positions import asked_again, secrets_after
from gametree.model.code import Code, Row
from gametree.model.codes import Codes
from gametree.model.node import Node
from gametree.model.value import Number
from gametree.strategy.failure import Failure


@dataclass(frozen=True)
class Playable:
    """What this package needs of a strategy. The kinds of strategies build on it, in kinds.py."""

    kind: ClassVar[str]
    _is_map: ClassVar[bool] = False
    """Whether each question has one node, so that play has no other memory."""
    game: Game
    after: tuple[Row, ...] = field(default=(), kw_only=True)

    def _first_node(self) -> Node:
        raise NotImplementedError


@dataclass(slots=True)
class Turn:
    """A question as it is asked in play."""

    question: Code
    secrets: list[int]
    depth: int
    before: "Turn | None"
    answer: str
    """The answer to the turn before."""
    wins: bool = False
    is_naming: bool = False
    """Without guesses, the last turn only names what is left, and does not count."""

    @property
    def asked(self) -> int:
        """The questions up to here, this one included."""
        return self.depth - self.is_naming

    def cost(self, game: Game) -> Number:
        """Of the questions before it, and its own."""
        if not game.rules.has_costs:
            return self.asked
        before = [question for question, _ in self.play()]
        return game.rules.cost(before if self.is_naming else [*before, self.question])

    def weight(self, game: Game) -> Number:
        """Of the games that it ends."""
        return game.share(self.secrets) if self.is_naming else game.weights[self.question]

    def play(self) -> tuple[Row, ...]:
        """The questions and answers that lead here."""
        rows, turn = [], self
        while turn.before:
            rows.append((turn.before.question, turn.answer))
            turn = turn.before
        return tuple(reversed(rows))


def replay(strategy: Playable, watch: Callable[[], None] = lambda: None) -> Iterator[Turn]:
    """Every turn of every game, each before those that follow it. Raises Failure."""
    game, codes, win = strategy.game, strategy.game.codes, strategy.game.win
    start = Turn((), secrets_after(game, strategy.after), 1, None, "")
    pending = [_entered(strategy, codes, strategy._first_node(), start)]
    legal: set[Code] = set()
    idle: set[int] = set()  # the nodes of the latest run of questions that split nothing
    work = 0
    while pending:
        node, turn = pending.pop()
        question, secrets = turn.question, turn.secrets
        if turn.is_naming or (len(secrets) == 1 and question == codes.pegs[secrets[0]]):
            turn.wins = True
            yield turn
            continue
        if question not in legal and (fault := game.notation.fault(question)):
            reason = f"the question {game.notation.mention(question)} is illegal: {fault}"
            raise Failure(reason, codes.pegs[secrets[0]], turn.play())
        legal.add(question)
        if game.rules.is_key:
            _require_new(strategy, turn)
        parts = codes.split(question, secrets)
        # A question that was asked before splits nothing, and play then goes round for ever.
        if turn.before and len(secrets) < len(turn.before.secrets):
            idle.clear()
        if id(node) in idle:
            raise _loop(strategy, turn, codes.pegs[secrets[0]])
        idle.add(id(node))
        turn.wins = parts.pop(win, None) is not None
        yield turn
        for answer, part in parts.items():
            following = Turn((), part, turn.depth + 1, turn, answer)
            pending.append(_entered(strategy, codes, node.answers.get(answer), following))
        if (work := work + len(secrets) + 20) > 50_000:
            watch()
            work = 0


def _entered(strategy: Playable, codes: Codes, node: Node | None, turn: Turn) -> tuple[Node, Turn]:
    """Gives the turn its question. A game that is over needs no node."""
    game = strategy.game
    if end := codes.end(turn.secrets):
        # In a map, a name that is a question too may be meant for other secrets that come here.
        is_question = node and strategy._is_map and game.rules.may_ask(node.question)
        if node and not is_question and is_naming(game, node):
            named, left = map(game.rules.names, (node.question, end))
            if set(named) != set(left):
                said, text = game.notation.text(node.question), game.notation.secret_text(end)
                reason = f"it names {said}, where only {text} is left"
                raise Failure(reason, codes.pegs[turn.secrets[0]], turn.play())
        node, turn.is_naming = Node(end), True
    if node is None:
        assert turn.before
        gap = f"a {'rule' if strategy._is_map else 'branch'} is missing"
        reason = f"{gap} for the answer {turn.answer} to {game.notation.text(turn.before.question)}"
        raise Failure(reason, codes.pegs[turn.secrets[0]], turn.play())
    turn.question = node.question
    return node, turn


def _require_new(strategy: Playable, turn: Turn) -> None:
    game, play = strategy.game, turn.play()
    if again := asked_again(game, [*dict(strategy.after), *dict(play), turn.question]):
        raise Failure(again, game.codes.pegs[turn.secrets[0]], play)


def is_naming(game: Game, node: Node) -> bool:
    """Whether it is a leaf that names a secret, in a game without guesses."""
    return not node.answers and game.rules.is_named(node.question)


def _loop(strategy: Playable, turn: Turn, secret: Code) -> Failure:
    """The play up to the first question that comes back."""
    play, asked = turn.play(), set()
    for question in (*(question for question, _ in play), turn.question):
        if question in asked:
            break
        asked.add(question)
    reason = f"the play loops: it comes back to {strategy.game.notation.text(question)}"
    return Failure(reason, secret, play[: len(asked)])


def valid_turns(strategy: Playable, watch: Callable[[], None] = lambda: None) -> list[Turn]:
    """All turns, for work that needs a valid strategy."""
    try:
        return list(replay(strategy, watch))
    except Failure as failure:
        raise InputError(f"the strategy is not valid: {failure}") from None


def mean_length(game: Game, turns: list[Turn]) -> float:
    """Of the games in all turns of a strategy. It goes by their weights, unless they have none."""
    wins = [turn for turn in turns if turn.wins]
    shares = [turn.weight(game) for turn in wins]
    shares = shares if any(shares) else [1] * len(wins)
    total = sum(turn.cost(game) * share for turn, share in zip(wins, shares, strict=True))
    return float(total / sum(shares))
