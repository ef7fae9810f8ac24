"""Advice for a key, whose searches are all short runs of their own."""

from functools import cached_property

from gametree.game.game import Game
from gametree.game.positions import position_after
from gametree.model.code import Code, Row
from gametree.playing.advice import SECONDS, Adviser, short_search
from gametree.playing.alternatives import NAMED, Alternative
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.ranking import Ranking


class KeyAdviser(Adviser):
    @cached_property
    def _core(self) -> None:
        return None

    def _others(self, problem: Problem, advised: Code, seconds: float) -> list[Alternative]:
        options = Options(time_limit=seconds, cache=False, progress=False)
        ranking = Ranking(problem, options, NAMED + 1)
        rows = ranking.go()
        if ranking.sitting.stopped == "interrupt":
            raise KeyboardInterrupt
        mass = problem.mass if problem.average else 1
        others = [row for row in rows if row.question != advised and row.upper is not None]
        return [Alternative(r.question, False, (r.upper or 0) / mass) for r in others[:NAMED]]

    def hardest_answer(self, rows: tuple[Row, ...], question: Code) -> str:
        parts = self.game.codes.split(question, position_after(self.game, rows, False))

        def hardness(answer: str) -> tuple[object, ...]:
            problem = Problem(self.game, after=(*rows, (question, answer)))
            return short_search(problem, SECONDS / len(parts)).lower, len(parts[answer])

        return max(parts, key=hardness)

    def _by_auto(self, rows: tuple[Row, ...], secrets: list[int]) -> Code:
        return self.game.codes.pegs[self.game.codes.sure_question(secrets)]


def adviser_kind(game: Game) -> type[Adviser]:
    return KeyAdviser if game.rules.is_key else Adviser
