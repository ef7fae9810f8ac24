"""The next question for a game in progress, whatever was asked so far."""

import contextlib
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

from gametree.breakers import auto, one_step
from gametree.breakers.catalog import breaker
from gametree.errors import InputError
from gametree.game.code_list import CodeList
from gametree.game.codes import codes_of, listable, require_playable
from gametree.game.hints import Hints, position_after, require_marks
from gametree.game.rules import Code, Game, Row, may_ask, score, with_lists
from gametree.native import core, history
from gametree.playing.conflicts import misscored
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.result import Result
from gametree.solving.run import run
from gametree.strategy.kinds import Tree
from gametree.strategy.node import Node

SECONDS = 0.6
"""For the search. With the choice among equally good questions, advice takes under a second."""
_MOST_COMPARED = 2000


@dataclass(frozen=True)
class Advice:
    question: Code
    possible: bool
    """Whether the question may be the secret."""
    secrets: list[Code] | None
    """Those that are left, on a board that can be listed."""
    guarantee: int | None = None
    """The most questions that the win takes from here, this one included. None if auto chose."""
    exact: bool = False
    """Whether no play guarantees fewer."""
    needs_impossible: bool = False
    """Whether it is proved that no possible secret keeps the guarantee."""


class Adviser:
    def __init__(self, game: Game, strategy: str = "any", seed: int = 0) -> None:
        require_playable(game)
        consistent, hard = strategy == "consistent", strategy == "hard"
        if hard:
            require_marks(game)
        if consistent and not listable(game) and not auto.samples(game):
            raise InputError(f"{game} is too large to find codes that fit: leave out --strategy")
        self.game, self.strategy, self.seed = game, strategy, seed
        self.consistent, self.hard = consistent, hard
        self._advice: dict[tuple[Row, ...], Advice] = {}
        self._plans: dict[tuple[Row, ...], Node] = {}
        self._deadline = 0.0
        self._core = None
        if listable(game) and game.size > 1 and core.available():
            self._core = core.Core(game, consistent, hard=hard, watch=self._watch)

    def with_unlisted(self) -> "Adviser":
        """For the game in which the listed questions may be the secret too."""
        game = self.game
        assert game.secrets and isinstance(game.questions, CodeList)
        secrets = CodeList([*game.secrets, *codes_of(game).unlisted(())], game.p)
        rest = CodeList((code for code in game.questions if code not in secrets), game.p)
        return Adviser(with_lists(game, secrets, rest or None), self.strategy, self.seed)

    def advise(self, rows: tuple[Row, ...]) -> Advice:
        """For rows that some secret fits."""
        if rows not in self._advice:
            self._advice[rows] = (self._listed if listable(self.game) else self._unlisted)(rows)
        return self._advice[rows]

    def breach(self, rows: tuple[Row, ...], question: Code) -> str | None:
        """In hard mode, a sentence on the hint that the question ignores, if it does."""
        return Hints().after(*rows).ignored_by(self.game, question) if self.hard else None

    def keeps(self, rows: tuple[Row, ...], question: Code, guarantee: int) -> bool | None:
        """Whether the win within so many questions can start with this one; None if not known."""
        with self._for_seconds(SECONDS):
            return self._keeps(position_after(self.game, rows, self.hard), question, guarantee)
        return None

    def cost(self, rows: tuple[Row, ...], question: Code) -> int | None:
        """The most questions that the win takes with this one next, if a second can prove it."""
        if not may_ask(self.game, question) or self.breach(rows, question):
            return None
        problem = Problem(self.game, "hard" if self.hard else "any", rows)
        if self.consistent and codes_of(self.game).number(question) in problem.secrets:
            problem = replace(problem, strategy="consistent")
        return run(replace(problem, first=question), Options(time_limit=SECONDS, cache=False)).value

    def hardest_answer(self, rows: tuple[Row, ...], question: Code) -> str:
        """The answer that takes the most further questions, or else leaves the most secrets."""
        position = position_after(self.game, rows, self.hard)
        parts = position.parts(self.game, codes_of(self.game).number(question))
        answers = sorted(set(parts) - {self.game.win}, key=lambda a: (-len(parts[a]), a))
        hardest, depth = answers[0] if answers else self.game.win, 1
        with self._for_seconds(SECONDS):
            for answer in answers if self._core else ():
                while not self._wins(parts[answer], depth):
                    hardest, depth = answer, depth + 1
        return hardest

    def _listed(self, rows: tuple[Row, ...]) -> Advice:
        codes = codes_of(self.game)
        problem = Problem(self.game, self.strategy, rows)
        left = [codes.pegs[secret] for secret in problem.secrets]
        result = run(problem, Options(time_limit=SECONDS, cache=False))
        plan, exact = self._plan(rows, result), result.status == "exact"
        if plan is None:
            question = self._by_auto(rows, problem.secrets)
            return Advice(question, question in left, left)

        question, guarantee, compared = plan.question, _depth(plan), False
        if exact and self._core and 2 < len(left) <= _MOST_COMPARED:
            # Of the questions that keep the guarantee, prefer one that may win, and splits evenly.
            with self._for_seconds(SECONDS / 3):
                ranked = (
                    codes.pegs[n] for n in self._core.by_evenness(problem.secrets, problem.secrets)
                )
                keeping = (code for code in ranked if self._keeps(problem.secrets, code, guarantee))
                question, compared = next(keeping, question), True
        if question == plan.question:
            self._plans |= {(*rows, (question, a)): node for a, node in plan.answers.items()}
        possible = question in left
        return Advice(question, possible, left, guarantee, exact, compared and not possible)

    def _plan(self, rows: tuple[Row, ...], result: Result) -> Node | None:
        """An optimal strategy, or else the rest of the one that an earlier promise rests on."""
        if result.status == "exact" and isinstance(result.strategy, Tree):
            return result.strategy.root
        return self._plans.get(rows)

    def _by_auto(self, rows: tuple[Row, ...], secrets: list[int]) -> Code:
        codes = codes_of(self.game)
        if not self.consistent and auto.uses_entropy(self.game):
            return codes.pegs[one_step.choose(self.game, "entropy", secrets, self.strategy)]
        sample = [codes.pegs[secret] for secret in secrets[:: len(secrets) // 200 + 1]]
        return self._splitting(rows, sample)

    def _splitting(self, rows: tuple[Row, ...], sample: list[Code]) -> Code:
        if self.consistent or not history.supported(self.game):
            return max(sample, key=lambda code: len({score(self.game, code, s) for s in sample}))
        return tuple(history.history_of(self.game, rows).telling_question(sample, self.seed))

    def _unlisted(self, rows: tuple[Row, ...]) -> Advice:
        rows = tuple(dict.fromkeys(rows))
        if auto.samples(self.game):
            known = history.history_of(self.game, rows[-history.MAX_ROWS :])
            found, nearest = known.walk(100, 8_000_000, self.seed + len(rows))
            fitting = [code for code in map(tuple, found) if not misscored(self.game, rows, code)]
            question = self._splitting(rows, fitting) if fitting else tuple(nearest)
        else:  # These methods need their own questions, and pass over the others.
            player, answers = breaker("auto", self.game, self.seed), dict(rows)
            question = next(player)
            while question in answers:
                question = player.send(answers[question])
        return Advice(question, not misscored(self.game, rows, question), None)

    def _keeps(self, secrets: list[int], question: Code, guarantee: int) -> bool | None:
        if self._core is None:
            return None
        parts = self._core.split(secrets, codes_of(self.game).number(question))
        return all(self._wins(part, guarantee - 1) for part in parts)

    def _wins(self, secrets: list[int], depth: int) -> bool:
        assert self._core is not None
        self._watch()
        return self._core.decide(secrets, depth) is core.Outcome.WON

    @contextlib.contextmanager
    def _for_seconds(self, seconds: float) -> Iterator[None]:
        """Leaves the block early when a search in it runs out of time."""
        self._deadline = time.monotonic() + seconds
        with contextlib.suppress(TimeoutError):
            yield

    def _watch(self) -> None:
        if time.monotonic() > self._deadline:
            raise TimeoutError


def _depth(root: Node) -> int:
    level, depth = [root], 0
    while level:
        level, depth = [below for node in level for below in node.answers.values()], depth + 1
    return depth
