"""The best strategy that is known for each position of a game in progress."""

import os
from dataclasses import dataclass, replace

from gametree.model.code import Row
from gametree.model.node import Node
from gametree.model.value import Number
from gametree.reading.disk import Path
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem
from gametree.solving.keeper import LEAST_PATIENCE
from gametree.solving.result import Result, result_of
from gametree.store.cache import Cache, cache_file
from gametree.strategy.kinds import Tree
from gametree.strategy.verify import measure


@dataclass(frozen=True)
class Plan:
    root: Node
    worst: int
    """The most questions."""
    total: Number | None
    """Over all secrets that are left, each times its weight, where it was counted."""
    exact: bool = False
    """Whether no strategy has a lower value."""
    cost: Number | None = None
    """With costs, the most that a game takes."""

    def value(self, problem: Problem) -> Number:
        return self.total if problem.average and self.total else self.cost or self.worst

    def keeps_to(self, problem: Problem) -> bool:
        return self.worst <= (problem.max_questions or self.worst)


def plan_of(result: Result) -> Plan | None:
    if not isinstance(result.strategy, Tree):
        return None
    total = result.upper if result.objective == "average" else None
    root, cost = result.strategy.root, None
    if result.game.rules.has_costs:
        cost = measure(result.strategy).worst
    return Plan(root, _depth(root) - result.game.naming, total, result.status == "exact", cost)


def plan_within(tree: Tree, rows: tuple[Row, ...]) -> Plan | None:
    """The rest of a valid strategy, if the rows have followed it from its start."""
    if rows[: len(tree.after)] != tree.after:
        return None
    node = tree.root
    for question, answer in rows[len(tree.after) :]:
        if question != node.question or answer not in node.answers:
            return None
        node = node.answers[answer]
    played = measure(Tree(tree.game, node, after=rows))
    assert played.depth is not None
    cost = played.worst if tree.game.rules.has_costs else None
    return Plan(node, played.depth, played.total, cost=cost)


class Plans:
    """What earlier searches found, in this game or for the cache. The cache is only read."""

    def __init__(self, cache: bool | Path) -> None:
        self._cache = cache
        self._found: list[tuple[Problem, Plan]] = []
        self._looked_up: set[Problem] = set()

    def add(self, problem: Problem, plan: Plan) -> None:
        self._found.append((problem, plan))

    def best(self, problem: Problem) -> Plan | None:
        self._look_up(problem)
        plans = (_carried_over(earlier, plan, problem) for earlier, plan in self._found)
        fitting = (plan for plan in plans if plan and plan.keeps_to(problem))
        return min(fitting, key=lambda plan: (plan.value(problem), not plan.exact), default=None)

    def _look_up(self, problem: Problem) -> None:
        """The position and those that led to it, each with the limit on questions and without."""
        if self._cache is False:
            return
        rows = problem.after
        limit = problem.max_questions if problem.has_limit_beside_value else None
        free = replace(problem, first=None, then=())
        wanted = [problem] if problem.first else []
        for played in range(len(rows) + 1):
            for most in (limit and limit + len(rows) - played, None):
                wanted.append(replace(free, after=rows[:played], max_questions=most))
        for earlier in wanted:
            if earlier not in self._looked_up:
                self._looked_up.add(earlier)
                plan = _stored_plan(earlier, self._cache)
                if plan and (plan.exact or problem.average):
                    self.add(earlier, plan)


def _stored_plan(problem: Problem, folder: bool | Path) -> Plan | None:
    """Nothing is written, and a lock is hardly waited for."""
    if not os.path.exists(cache_file(folder)):
        return None
    bounds = ProblemBounds(problem, lambda: None)
    cache = Cache(folder, bounds)
    cache.patience = LEAST_PATIENCE
    cache.load(lambda: None)
    cache.finish()
    return plan_of(result_of(problem, bounds.lower, bounds.upper, bounds.strategy, "cache"))


def _carried_over(earlier: Problem, plan: Plan, problem: Problem) -> Plan | None:
    """A part of a strategy with the least total has the least total too, or it could be replaced.

    That needs a limit that was no tighter than the present one, and the same fixed questions. A
    worst case has no such rule.
    """
    played = len(problem.after) - len(earlier.after)
    same_openers = earlier.openers[played:] == problem.openers
    if problem.openers and not same_openers:
        return None
    rest: Plan | None = plan
    if earlier.after != problem.after:
        rest = plan_within(Tree(problem.game, plan.root, after=earlier.after), problem.after)
    was_free = earlier.max_questions is None
    same_limit = earlier.max_questions == (problem.max_questions or 0) + played
    fits_limit = was_free or same_limit or not problem.has_limit_beside_value
    carries = fits_limit and (problem.average or not played)
    return rest and replace(rest, exact=plan.exact and carries and same_openers)


def _depth(root: Node) -> int:
    level, depth = [root], 0
    while level:
        level, depth = [below for node in level for below in node.answers.values()], depth + 1
    return depth
