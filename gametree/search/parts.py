"""A total, put together from those of its openings, or of the parts that its first question makes.

Each is a problem of its own. So a part that is solved betters the strategy at once, long before
the whole proof ends, and pieces that were searched apart need not be searched again.
"""

from dataclasses import replace

from gametree.model.flat import FlatTree, joined
from gametree.native.core import INFINITE, Core
from gametree.search.bounds import ProblemBounds
from gametree.search.problem import Problem


def part_problems(problem: Problem) -> dict[str, Problem]:
    """By answer, for a problem with a first question."""
    game, first, limit = problem.game, problem.first, problem.max_questions
    if first is None or limit == 1:
        return {}
    mass, parts = problem.searched.mass, game.codes.split(first, problem.secrets)
    # A part that has no weight is searched as if the game had none, and so has other bounds.
    answers = {answer for answer, part in parts.items() if mass(part)} - {game.win}
    rest = replace(problem, game=problem.searched, first=None, max_questions=limit and limit - 1)
    return {answer: replace(rest, after=(*problem.after, (first, answer))) for answer in answers}


def join_openings(core: Core, bounds: ProblemBounds, openings: dict[int, int]) -> None:
    """From lower bounds by first question. They say nothing until each class has one."""
    problem = bounds.problem
    classes = core.orbits(problem.secrets)
    lowers: dict[int, int] = {}
    for question, lower in openings.items():
        lowers[classes[question]] = max(lower, lowers.get(classes[question], 0))
    depth = min(problem.depth or INFINITE, len(problem.secrets))
    needed = core.questions(problem.secrets, depth)
    bounds.at_least(min((lowers.get(classes[question], 0) for question in needed), default=0))


def join_parts(core: Core, bounds: ProblemBounds, budget: int) -> None:
    """From `bounds.parts` and the memo. The budget is for parts that are in neither."""
    problem, raw, codes = bounds.problem, bounds.best_raw, bounds.problem.game.codes
    opening, branches = problem.opening, {}
    if isinstance(raw, FlatTree):
        opening = raw.questions[0]
        branches = {codes.answer(opening, tree.witnesses[0]): tree for tree in raw.branches()}
    if opening is None or problem.depth == 1:
        return
    depth, end = problem.depth and problem.depth - 1, core.spent + budget
    lower, trees = problem.searched.mass(problem.secrets), []
    for part in reversed(core.split(problem.secrets, opening)):
        answer = codes.answer(opening, part[0])
        known = bounds.parts.get(answer)
        raws = [p for p in (branches.get(answer), known and known.raw) if isinstance(p, FlatTree)]
        best = min(raws, key=problem.total_of, default=None)
        least, tree = _improved(core, part, depth, known.lower if known else 0, best, end)
        lower = min(INFINITE, lower + least)
        trees.append(tree)
    if None not in trees:
        bounds.offer_tree(joined(problem.secrets, opening, list(filter(None, trees))))
    if problem.first:
        bounds.at_least(lower)


def _improved(
    core: Core, part: list[int], depth: int | None, lower: int, tree: FlatTree | None, end: int
) -> tuple[int, FlatTree | None]:
    """A part's lower bound and strategy, after a search until `end`, or else a look at the memo."""
    total = tree.total(core.game.numbered_weights) if tree else INFINITE
    if lower >= total:
        return lower, tree
    found = core.total(part, depth, total, None, end - core.spent) if core.spent < end else None
    least, upper = found or core.total(part, depth, 0) or (0, INFINITE)
    if least == upper < total:
        tree = core.average_strategy(part, depth, None)
    return max(lower, least), tree
