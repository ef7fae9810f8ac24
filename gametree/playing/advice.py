"""The next question for a game in progress, whatever was asked so far."""

import contextlib
import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from time import process_time

from gametree.breakers import auto, one_step
from gametree.breakers.catalog import breaker
from gametree.errors import InputError, whole_number
from gametree.game.game import Game
from gametree.game.positions import asked_again, ignored_hint, position_after, require_class
from gametree.model.code import Code, CodeList, Row
from gametree.model.value import Number
from gametree.native import core, history
from gametree.playing.alternatives import Alternative, Alternatives
from gametree.playing.conflicts import misscored
from gametree.playing.plans import Plan, Plans, plan_of, plan_within
from gametree.reading.disk import Path
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.result import Result
from gametree.solving.run import run
from gametree.strategy.kinds import Tree
from gametree.watching import LimitReached

SECONDS = 0.75
"""For a search. With all that goes with it, advice takes about a second."""
_FIRST_TOTAL = 2.4
"""The first search for a total gets so many times as long: the opening matters most."""
_MOST_DELAY = 4
"""On a busy machine, it may take so many times as long again to get that much processor time."""
_MOST_COMPARED = 2000


@dataclass(frozen=True)
class Advice:
    question: Code
    possible: bool
    """Whether the question may be the secret."""
    secrets: list[Code] | None
    """Those that are left, on a board that can be listed."""
    guarantee: int | None = None
    """The most questions that the win takes from here, this one included. None without a plan."""
    mean: float | None = None
    """For the average, and for a given strategy: the questions from here for each secret."""
    exact: bool = False
    """Whether no play has a lower mean, or without a mean, guarantees fewer questions."""
    needs_impossible: bool = False
    """Whether it is proved that no possible secret keeps the guarantee."""
    given: bool = False
    """Whether it follows the given strategy."""
    beyond_limit: bool = False
    """Whether it is proved that no play is sure to win within the limit on questions."""
    limit: int | None = None
    """That on the questions of the whole game, if `exact` is among the plays that keep to it."""
    fixed: bool = False
    """Whether it is one of the player's fixed questions. `exact` then takes those as given."""
    mass: Number | None = None
    """What a total is divided by for `mean`."""
    cost: Number | None = None
    """With costs: the most that the game takes from here. `mean` is then a cost too."""


class Adviser:
    """`max_questions` is for the whole game. `given` is followed as long as the rows follow it.

    `openers` are asked in turn once `played` rows are there, unless another question comes between.
    """

    def __init__(
        self,
        game: Game,
        strategy: str = "any",
        seed: int = 0,
        *,
        objective: str | None = None,
        max_questions: int | None = None,
        cache: bool | Path = False,
        given: Tree | None = None,
        openers: tuple[Code, ...] = (),
        played: int = 0,
    ) -> None:
        game.require_playable()
        consistent, hard = strategy == "consistent", strategy == "hard"
        require_class(game, strategy)
        if consistent and not game.rules.listable and not auto.samples(game):
            raise InputError(f"{game} is too large to find codes that fit: leave out --strategy")
        if max_questions is not None:
            whole_number(max_questions, "the limit on questions", 1)
        self.game, self.strategy, self.seed = game, strategy, seed
        self.consistent, self.hard = consistent, hard
        self.objective = objective or game.usual_objective
        self.max_questions, self.cache, self.given = max_questions, cache, given
        self.openers, self._played = openers, played
        self._advice: dict[tuple[Row, ...], Advice] = {}
        self._plans = Plans(cache)
        self._deadline = 0.0

    @cached_property
    def _core(self) -> core.Core | None:
        if self.game.rules.listable and self.game.rules.distinct_secrets > 1 and core.available():
            game = self.game if self.objective == "average" else self.game.without_weights()
            return core.Core(game, self.consistent, hard=self.hard, watch=self._watch)
        return None

    def with_unlisted(self) -> "Adviser":
        """For the game in which the listed questions may be the secret too."""
        game = self.game
        assert game.rules.secrets and isinstance(game.rules.questions, CodeList)
        secrets = CodeList.of([*game.rules.secrets, *game.rules.unlisted(())], game.p)
        rest = CodeList.of((code for code in game.rules.questions if code not in secrets), game.p)
        return self._without_weights(game.with_rules(secrets=secrets, questions=rest or None), None)

    def _without_weights(self, game: Game, given: Tree | None) -> "Adviser":
        game = game.weighed(None)
        return self.for_game(game, type(self), self.openers, given and replace(given, game=game))

    def for_game(
        self,
        game: Game,
        kind: "type[Adviser]",
        openers: tuple[Code, ...],
        given: Tree | None = None,
    ) -> "Adviser":
        """Another with the same aim."""
        return kind(
            game,
            self.strategy,
            self.seed,
            objective=self.objective,
            max_questions=self.max_questions,
            cache=self.cache,
            given=given,
            openers=openers,
            played=self._played,
        )

    @cached_property
    def _unweighted(self) -> "Adviser":
        """Where no weight is left, all plays cost nothing. The secrets then count alike."""
        return self._without_weights(self.game, self.given)

    def lacks_weight(self, rows: tuple[Row, ...]) -> bool:
        """Whether the advice would go by weights, and each secret that is left has 0."""
        return (
            self.objective == "average"
            and self.game.rules.listable
            and not self._problem(rows).mass
        )

    def advise(self, rows: tuple[Row, ...]) -> Advice:
        """For rows that some secret fits."""
        if self.lacks_weight(rows):
            return self._unweighted.advise(rows)
        if rows not in self._advice:
            self._advice[rows] = (self._listed if self.game.rules.listable else self._unlisted)(
                rows
            )
        return self._advice[rows]

    def alternatives(self, rows: tuple[Row, ...]) -> list[Alternative]:
        """Other good questions than the advised one, where the choice is free."""
        if self.lacks_weight(rows):
            return self._unweighted.alternatives(rows)
        advice = self.advise(rows)
        if advice.fixed or advice.given or len(advice.secrets or ()) < 2:
            return []
        problem = self._problem(rows)
        if len(rows) + (advice.guarantee or math.inf) > (self.max_questions or math.inf):
            problem = replace(problem, max_questions=None)  # The advice leaves the limit aside too.
        return self._others(problem, advice.question, SECONDS / 4 if rows else SECONDS)

    def _others(self, problem: Problem, advised: Code, seconds: float) -> list[Alternative]:
        if self._core is None:
            return []
        found = Alternatives(self._core, problem, advised, self._watch)
        with self._for_seconds(seconds):
            found.search()
        return found.best()

    def _openers_left(self, rows: tuple[Row, ...]) -> tuple[Code, ...]:
        asked = [question for question, _ in rows]
        left = tuple(question for question in self.openers if question not in asked)
        if not left or not set(asked[self._played :]) <= set(self.openers):
            return ()
        is_barred = self.consistent and misscored(self.game, rows, left[0])
        return () if is_barred or self.breach(rows, left[0]) else left

    def breach(self, rows: tuple[Row, ...], question: Code) -> str | None:
        """A sentence on why the rules do not allow the question now, if they do not."""
        if self.hard and (hint := ignored_hint(self.game, rows, question)):
            return f"Hard mode does not allow that: {hint}."
        again = asked_again(self.game, [*dict(rows), question])
        return again and f"{again}."

    def cost(self, rows: tuple[Row, ...], question: Code) -> Plan | None:
        """The best play with this question next that a short search finds."""
        if self.lacks_weight(rows):
            return self._unweighted.cost(rows, question)
        if not self.game.rules.may_ask(question) or self.breach(rows, question):
            return None
        problem = self._problem(rows)
        if self.consistent and self.game.codes.number(question) not in problem.secrets:
            problem = replace(problem, strategy="any")
        plan = plan_of(short_search(replace(problem, first=question), SECONDS / 2))
        if plan and problem.average and problem.strategy == self.strategy:
            self._plans.add(problem, replace(plan, exact=False))
        return plan if plan and (plan.exact or problem.average) else None

    def hardest_answer(self, rows: tuple[Row, ...], question: Code) -> str:
        """The answer that takes the most further questions, or else leaves the most secrets."""
        position = position_after(self.game, rows, self.hard)
        parts = position.parts(self.game.codes, self.game.codes.number(question))
        answers = sorted(set(parts) - {self.game.win}, key=lambda a: (-len(parts[a]), a))
        hardest, depth = answers[0] if answers else self.game.win, 1
        with self._for_seconds(SECONDS):
            for answer in answers if self._core else ():
                while not self._wins(parts[answer], depth):
                    hardest, depth = answer, depth + 1
        return hardest

    def _problem(self, rows: tuple[Row, ...]) -> Problem:
        """With what is left of the limit on questions, if anything is."""
        left = self.max_questions and max(0, self.max_questions - len(rows))
        return Problem(self.game, self.strategy, rows, self.objective, left or None)

    def _listed(self, rows: tuple[Row, ...]) -> Advice:
        problem = self._problem(rows)
        left = [self.game.codes.pegs[secret] for secret in problem.secrets]
        if given := self.given and plan_within(self.given, rows):
            return replace(_following(given, left, problem.mass), given=True)
        if openers := self._openers_left(rows):
            problem = replace(problem, first=openers[0], then=openers[1:])

        if self.game.feedback.is_tabulated and core.available():
            _ = problem.searched.codes.cells  # Making it must not use up a search's time.
        is_opening = problem.average and not self._advice
        plan, beyond_limit = self._plan(problem, is_opening)
        if plan is None and problem.max_questions:  # It then advises as it would with no limit.
            problem = replace(problem, max_questions=None)
            plan, _ = self._plan(problem, is_opening)
        if plan is None:
            question = problem.first or self._by_auto(rows, problem.secrets)
            advice = Advice(question, question in left, left, mass=problem.mass)
        elif problem.average:
            advice = _following(plan, left, problem.mass)
        else:
            advice = replace(_following(plan, left, problem.mass), mean=None)
            advice = advice if openers else self._preferred(problem, advice)
        is_over = len(rows) >= (self.max_questions or math.inf)
        limit = problem.max_questions and self.max_questions
        return replace(
            advice, beyond_limit=beyond_limit or is_over, limit=limit, fixed=bool(openers)
        )

    def _plan(self, problem: Problem, is_opening: bool) -> tuple[Plan | None, bool]:
        """The best plan, and whether it is proved that none keeps to the limit.

        For a worst case, a search that is cut off holds a weaker strategy than `auto` plays. So
        that counts only for a limit, or where it is the rest of one that a promise rests on.
        """
        known = self._plans.best(problem)
        if known and known.exact:
            return known, False
        result = _first_search(problem) if is_opening else short_search(problem, SECONDS)
        found = plan_of(result)
        is_best_known = problem.average or problem.max_questions or problem.is_key
        if found and not (found.exact or is_best_known):
            found = None
        plans = [plan for plan in (known, found) if plan]
        if not plans:
            return None, result.status == "infeasible"
        plan = min(plans, key=lambda plan: plan.value(problem))
        plan = replace(plan, exact=plan.value(problem) == result.lower)
        self._plans.add(problem, plan)
        return plan, False

    def _preferred(self, problem: Problem, advice: Advice) -> Advice:
        """Of the questions that keep an exact guarantee, one that may win, and splits evenly."""
        secrets, pegs = problem.secrets, self.game.codes.pegs
        has_choice = self.game.codes.winners(secrets) and 2 < len(secrets) <= _MOST_COMPARED
        if not (advice.exact and advice.guarantee and has_choice):
            return advice
        with self._for_seconds(SECONDS / 4):
            for number in self._core.by_evenness(secrets, secrets) if self._core else ():
                if self._keeps(secrets, number, advice.guarantee):
                    return replace(advice, question=pegs[number], possible=True)
            return replace(advice, needs_impossible=bool(self._core) and not advice.possible)
        return advice

    def _by_auto(self, rows: tuple[Row, ...], secrets: list[int]) -> Code:
        codes = self.game.codes
        if not self.consistent and auto.uses_entropy(self.game):
            return codes.pegs[one_step.choose(self.game, "entropy", secrets, self.strategy)]
        sample = [codes.pegs[secret] for secret in secrets[:: len(secrets) // 200 + 1]]
        return self._splitting(rows, sample)

    def _splitting(self, rows: tuple[Row, ...], sample: list[Code]) -> Code:
        if self.consistent or not history.supported(self.game):
            return max(
                sample, key=lambda code: len({self.game.rules.score(code, s) for s in sample})
            )
        return tuple(
            history.history_of(self.game, rows).telling_question(sample, self._native_seed(0))
        )

    def _unlisted(self, rows: tuple[Row, ...]) -> Advice:
        if openers := self._openers_left(rows):
            return Advice(openers[0], not misscored(self.game, rows, openers[0]), None, fixed=True)
        rows = tuple(dict.fromkeys(rows))
        if auto.samples(self.game):
            known = history.history_of(self.game, rows[-history.MAX_ROWS :])
            found, nearest = known.walk(100, 8_000_000, self._native_seed(len(rows)))
            fitting = [code for code in map(tuple, found) if not misscored(self.game, rows, code)]
            question = self._splitting(rows, fitting) if fitting else tuple(nearest)
        else:  # These methods need their own questions, and pass over the others.
            player, answers = breaker("auto", self.game, self.seed), dict(rows)
            question = next(player)
            while question in answers:
                question = player.send(answers[question])
        return Advice(question, not misscored(self.game, rows, question), None)

    def _native_seed(self, step: int) -> int:
        return (self.seed + step) % 2**64

    def _keeps(self, secrets: list[int], question: int, guarantee: int) -> bool:
        assert self._core is not None
        return all(self._wins(part, guarantee - 1) for part in self._core.split(secrets, question))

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


def short_search(problem: Problem, seconds: float) -> Result:
    return run(problem, Options(time_limit=seconds, cache=False, progress=False))


def _first_search(problem: Problem) -> Result:
    seconds, used = SECONDS * _FIRST_TOTAL, process_time()

    def watch(result: Result) -> None:
        # Where not even the first count is done, no play within a limit will be found in time.
        is_futile = problem.max_questions and result.lower < problem.mass
        if min(result.seconds, process_time() - used) >= (SECONDS if is_futile else seconds):
            raise LimitReached("time limit")

    return run(problem, Options(time_limit=seconds * _MOST_DELAY, cache=False, progress=watch))


def _following(plan: Plan, left: list[Code], mass: Number) -> Advice:
    question, mean = plan.root.question, None if plan.total is None else float(plan.total / mass)
    return Advice(
        question, question in left, left, plan.worst, mean, plan.exact, mass=mass, cost=plan.cost
    )
