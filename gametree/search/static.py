"""The fewest fixed questions that identify every secret, on the native core."""

from gametree.native.core import Core, Outcome
from gametree.search.bounds import ProblemBounds
from gametree.search.schedule import close_by_turns


def close_static(core: Core, bounds: ProblemBounds) -> None:
    def attempt(length: int, width: int | None, budget: int | None) -> Outcome:
        outcome, questions = core.static_list(bounds.problem.secrets, length, width, budget)
        if outcome is Outcome.WON:
            bounds.offer(questions, len(questions))
        return outcome

    close_by_turns(core, bounds, attempt, lambda: attempt(-1, None, None))
