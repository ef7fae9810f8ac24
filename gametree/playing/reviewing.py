"""Reviewing a game: what each question cost, beside the best one."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

from gametree.errors import InputError
from gametree.game.codes import codes_of
from gametree.game.hints import Hints
from gametree.game.listing import Listing
from gametree.game.rules import Code, Game, Row, code_text, may_ask, play_text, require_game
from gametree.playing.reviewed import Cost, Reviewed, review_table
from gametree.search.problem import Problem, usual_objective
from gametree.solving.options import Options
from gametree.solving.result import Interrupted, Result, result_of
from gametree.solving.run import Run
from gametree.text.disk import Path
from gametree.typed.rows import AnyRows, legal_rows

SECONDS = 7.0
"""For a whole review, unless a time limit is given."""
_GLANCE = 0.05
"""What each search gets before the dear ones share the rest. Most need no more."""


def review(
    game: Game,
    rows: AnyRows,
    strategy: str = "any",
    *,
    objective: str | None = None,
    max_questions: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: str | None = None,
    cache: bool | Path = True,
    progress: Callable[[Result], None] | bool | None = None,
    scheduler: str | None = None,
) -> Listing[Reviewed]:
    """For each row of a game, finished or not: what its question cost, beside the best one.

    The objective is "average" with Wordle's marks, and else "worst". `max_questions` and
    `time_limit`, which is 7 seconds by default, are for the whole game. If a figure is only a
    bound, the list's `complete` is false. The rest is as in `solve`.

    >>> (row,) = review(Game("classic", 2, 3), ["00=1B"], objective="average")
    >>> row.secrets, row.left, row.asked.value, row.best.text, row.best.value
    (9, 4, 24, '01', 21)
    """
    options = Options(
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        engine=engine,
        cache=cache,
        progress=progress,
        scheduler=scheduler,
    )
    played = legal_rows(require_game(game), rows)
    start = Problem(game, strategy, (), objective or usual_objective(game), max_questions)
    reviewing = Review(start, played, options)
    reviewing.go()
    if reviewing.stopped == "interrupt":
        raise Interrupted(reviewing.rows())
    return reviewing.rows()


class Review:
    """Each figure is the value of a problem, or is made up of several. They share the time."""

    def __init__(self, start: Problem, played: tuple[Row, ...], options: Options) -> None:
        start.require_trees("a game is reviewed")
        options.check_for(start)
        _require_game_of(start.game, played)
        self.start, self.played, self.options = start, played, options
        self.stopped: str | None = None
        self._results: dict[Problem, Result] = {}

    def go(self) -> None:
        limit = self.options.time_limit
        end = time.monotonic() + (SECONDS if limit is None else limit)
        try:
            self.rows()  # It notes the problems that it needs.
            glance = replace(self.options, cache=False, scheduler=None, progress=False)
            for problem in self._open():
                self._solve(problem, glance, min(_GLANCE, end - time.monotonic()))
            dear = self._open()
            for done, problem in enumerate(dear):
                self._solve(problem, self.options, (end - time.monotonic()) / (len(dear) - done))
        except KeyboardInterrupt:
            self.stopped = "interrupt"
        if self.stopped != "interrupt" and self.rows().complete:
            self.stopped = None

    def rows(self) -> Listing[Reviewed]:
        rows = list(map(self._row, range(len(self.played))))
        complete = all(cost.status != "bounds" for row in rows for cost in (row.asked, row.best))
        return Listing(rows, complete, partial(review_table, self.start))

    def _open(self) -> list[Problem]:
        """The small ones first, so that the time that they leave goes to the large ones."""
        problems = (p for p, result in self._results.items() if result.status == "bounds")
        return sorted(problems, key=lambda p: (self._results[p].secrets, p.first is None))

    def _solve(self, problem: Problem, options: Options, seconds: float) -> None:
        run = Run(problem, replace(options, time_limit=max(0, seconds)))
        run.go()
        known, found = self._results[problem], run.result()
        if found.status == "bounds":
            best = found if _is_less(found.upper, known.upper) else known
            found = result_of(problem, max(found.lower, known.lower), best.upper, best.strategy, "")
        self._results[problem] = found
        self.stopped = run.stopped or self.stopped
        if run.stopped == "interrupt":
            raise KeyboardInterrupt

    def _row(self, place: int) -> Reviewed:
        game, before = self.start.game, self.played[:place]
        question, answer = self.played[place]
        codes = codes_of(game)
        secrets = codes.after(before)
        parts = codes.split(question, secrets)
        best, fault = self._cost(before, len(secrets)), self._fault(before, question, parts)
        if fault:
            costs = [
                self._cost((*before, (question, other)), len(part))
                for other, part in parts.items()
                if other != game.win
            ]
            asked = self._after_asking(question, len(secrets), costs)
        else:
            asked, best = _tightened(self._cost(before, len(secrets), question), best)
        return Reviewed(
            question=question,
            text=code_text(game, question),
            answer=answer,
            secrets=len(secrets),
            left=len(parts[answer]),
            asked=asked,
            best=best,
            fault=fault,
        )

    def _fault(
        self, before: tuple[Row, ...], question: Code, parts: dict[str, list[int]]
    ) -> str | None:
        """Why the rules do not allow the question, if they do not."""
        game = self.start.game
        if not may_ask(game, question):
            return f"{code_text(game, question)} is not on the lists"
        if self.start.consistent and game.win not in parts:
            return f"{code_text(game, question)} cannot be the secret"
        return Hints().after(*before).ignored_by(game, question) if self.start.hard else None

    def _cost(self, rows: tuple[Row, ...], secrets: int, first: Code | None = None) -> Cost:
        """As far as it is known."""
        start, limit = self.start, self.start.max_questions
        if limit and len(rows) >= limit:
            return self._new_cost(first, secrets, 1, None, feasible=False)
        left = limit and limit - len(rows)
        problem = replace(start, after=rows, max_questions=left, first=first)
        if problem not in self._results:
            self._results[problem] = result_of(
                problem, secrets if start.average else 1, None, None, ""
            )
        found = self._results[problem]
        feasible = found.status != "infeasible"
        return self._new_cost(first or found.question, secrets, found.lower, found.upper, feasible)

    def _after_asking(self, question: Code, secrets: int, costs: list[Cost]) -> Cost:
        """For a question that no search would ask, from the costs of the parts that it makes."""

        def joined(values: Iterable[int]) -> int:
            return secrets + sum(values) if self.start.average else 1 + max(values, default=0)

        uppers = [cost.upper for cost in costs if cost.upper is not None]
        upper = joined(uppers) if len(uppers) == len(costs) else None
        feasible = all(cost.status != "infeasible" for cost in costs)
        return self._new_cost(question, secrets, joined(c.lower for c in costs), upper, feasible)

    def _new_cost(
        self, question: Code | None, secrets: int, lower: int, upper: int | None, feasible: bool
    ) -> Cost:
        return Cost(
            question=question,
            text=None if question is None else code_text(self.start.game, question),
            lower=lower,
            upper=upper,
            _feasible=feasible,
            _averaged=secrets if self.start.average else None,
        )


def _is_less(one: int | None, other: int | None) -> bool:
    return one is not None and (other is None or one < other)


def _tightened(asked: Cost, best: Cost) -> tuple[Cost, Cost]:
    """An allowed question is no better than the best, and stands for it if it is as good."""
    if best.status == "infeasible":
        return replace(asked, lower=best.lower, upper=None, _feasible=False), best
    if asked.status == "infeasible":
        return asked, best
    if best.question == asked.question and _is_less(best.upper, asked.upper):
        asked = replace(asked, upper=best.upper)
    asked = replace(asked, lower=max(asked.lower, best.lower))
    if asked.upper is not None and not _is_less(best.upper, asked.upper):
        best = replace(asked, lower=best.lower)
    return asked, best


def _require_game_of(game: Game, rows: tuple[Row, ...]) -> None:
    """Raises InputError unless the rows can have been played."""
    if not rows:
        raise InputError("a review needs the rows of a game")
    for place, (_, answer) in enumerate(rows[:-1], start=1):
        if answer == game.win:
            raise InputError(f"row {place} wins the game, so no row can follow it")
    codes = codes_of(game)
    if rows[-1][1] != game.win:
        codes.after(rows)
    elif not codes.fitting(rows[-1:], codes.after(rows[:-1])):
        if game.secrets:
            raise InputError(codes.none_listed(rows))
        raise InputError(f"{play_text(game, rows[-1:])} cannot win: it does not fit the other rows")
