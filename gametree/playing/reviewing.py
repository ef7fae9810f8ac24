"""Reviewing a game: what each question cost, beside the best one."""

import math
import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from gametree.errors import InputError
from gametree.game.game import Game, require_game
from gametree.game.positions import asked_again, ignored_hint, none_listed, secrets_after
from gametree.model.code import Code, Row
from gametree.model.codes import Parts
from gametree.model.value import Number
from gametree.notation.rows import AnyRows, legal_rows
from gametree.playing.played import with_real_secret
from gametree.playing.reviewed import Cost, Reviewed, review_table
from gametree.reading.disk import Path
from gametree.search.problem import (
    USUAL,
    Limit,
    Problem,
    limit_in,
    warn_of_weights,
)
from gametree.solving.options import Options
from gametree.solving.result import Interrupted, Result
from gametree.solving.run import Run
from gametree.text.listing import Listing

SECONDS = 7.0
"""For a whole review, unless a time limit is given."""
_GLANCE = 0.05
"""What each search gets before the dear ones share the rest. Most need no more."""
_GRACE = 0.3
"""What is stored, or needs no search, is worth a moment past the time limit."""


def review(
    game: Game,
    rows: AnyRows,
    strategy: str = "any",
    *,
    objective: str | None = None,
    max_questions: Limit = USUAL,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: str | None = None,
    cache: bool | Path = True,
    progress: Callable[[Result], None] | bool | None = None,
    scheduler: str | None = None,
) -> Listing[Reviewed]:
    """For each row of a game, finished or not: what its question cost, beside the best one.

    The objective is "average" with Wordle's marks or weights, and else "worst". `max_questions` and
    `time_limit`, which is 7 seconds by default, are for the whole game. With Wordle's marks, the
    costs keep to six guesses wherever some strategy can, unless `max_questions` is given or None.
    If a figure is only a bound, the list's `complete` is false. A winning word that the game's list
    lacks is added to it, with a warning. The rest is as in `solve`.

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
    game, played = with_real_secret(game, legal_rows(require_game(game).notation, rows))
    start = Problem(
        game, strategy, (), objective or game.usual_objective, limit_in(game, max_questions)
    )
    warn_of_weights(game, start.objective)
    reviewing = Review(start, played, options, soft_limit=max_questions == USUAL)
    reviewing.go()
    if reviewing.stopped == "interrupt":
        raise Interrupted(reviewing.rows())
    return reviewing.rows()


class _Place(NamedTuple):
    """A position of the game, and perhaps a question that must come next."""

    played: int
    """So many of the game's rows lead here."""
    first: Code | None = None
    answer: str | None = None
    """With this answer to that question, it is the position after them."""
    is_free: bool = False
    """Whether the limit on questions is left aside."""


class _Step(NamedTuple):
    """What a row did to the secrets."""

    secrets: list[int]
    """Those before it."""
    parts: Parts
    """Those that its question made."""
    fault: str | None
    """Why the rules do not allow the question, if they do not."""


class Review:
    """Each figure is the value of a place, or is made up of several. They share the time.

    A `soft_limit` on questions is left aside in a row from which no play is sure to keep to it.
    """

    def __init__(
        self, start: Problem, played: tuple[Row, ...], options: Options, soft_limit: bool = False
    ) -> None:
        self._soft_limit = soft_limit
        self._started = time.monotonic()
        start.require_trees("a game is reviewed")
        options.check_for(start)
        _require_game_of(start.game, played)
        self.start, self.played, self.options = start, played, options
        self.stopped: str | None = None
        self._steps = list(self._follow())
        self._costs: dict[_Place, Cost] = {}
        self._secrets: dict[_Place, list[int]] = {}
        self._needed: dict[_Place, None] | None = None
        """The places that the rows are made up of, in order. None if that has to be found anew."""

    def go(self) -> None:
        seconds = SECONDS if self.options.time_limit is None else self.options.time_limit
        halfway, end = self._started + seconds / 2, self._started + seconds
        try:
            glance = replace(self.options, cache=False, scheduler=None, progress=False)
            glanced, searched = set[_Place](), set[_Place]()
            # A place that proves to be lost brings in those that leave the limit aside.
            while time.monotonic() < halfway and (places := self._open(glanced)):
                self._solve(places[0], glance, _GLANCE)
                glanced.add(places[0])
            while places := self._open(searched):
                if (left := end - time.monotonic()) < -_GRACE:
                    self.stopped = "time limit"
                    break
                self._solve(places[0], self.options, max(0, left) / len(places))
                searched.add(places[0])
        except KeyboardInterrupt:
            self.stopped = "interrupt"
        if self.stopped != "interrupt" and self.rows().complete:
            self.stopped = None

    def rows(self) -> Listing[Reviewed]:
        rows = list(map(self._row, range(len(self.played))))
        complete = all(cost.status != "bounds" for row in rows for cost in (row.asked, row.best))
        return Listing(rows, complete, partial(review_table, self.start))

    def _follow(self) -> Iterator[_Step]:
        game = self.start.game
        parts_by_row = dict(game.codes.follow(self.played))
        left = game.codes.secrets
        for place, (question, answer) in enumerate(self.played):
            # A row that stands twice tells nothing the second time.
            parts = parts_by_row.pop((question, answer), None) or {answer: left}
            fault = None
            if not game.rules.may_ask(question):
                fault = f"{game.notation.text(question)} is not on the lists"
            elif self.start.consistent and game.win not in parts:
                fault = f"{game.notation.text(question)} cannot be the secret"
            elif self.start.hard:
                fault = ignored_hint(game, self.played[:place], question)
            yield _Step(left, parts, fault)
            left = parts[answer]

    def _open(self, done: set[_Place]) -> list[_Place]:
        """The small ones first, so that the time that they leave goes to the large ones."""
        if self._needed is None:
            self._needed = {}
            self.rows()  # It notes the places that it needs.
        places = (p for p in self._needed if p not in done and self._costs[p].status == "bounds")
        return sorted(places, key=lambda place: (len(self._secrets[place]), place.first is None))

    def _solve(self, place: _Place, options: Options, seconds: float) -> None:
        found = Run(self._problem(place), replace(options, time_limit=seconds)).go()
        known = self._costs[place]
        feasible = found.status != "infeasible"
        best = found if not feasible or _is_less(found.upper, known.upper) else known
        lower = max(found.lower, known.lower)
        self._costs[place] = self._new_cost(
            known.question if found.first else best.question,
            self._secrets[place],
            lower,
            best.upper,
            feasible,
        )
        if self._soft_limit and not feasible:
            self._needed = None
        self.stopped = found.stopped or self.stopped
        if found.stopped == "interrupt":
            raise KeyboardInterrupt

    def _problem(self, place: _Place) -> Problem:
        rows, first = self.played[: place.played], place.first
        if first is not None and place.answer is not None:
            rows, first = (*rows, (first, place.answer)), None
        limit = self._limit_at(place)
        left = limit and limit - len(rows)
        return replace(self.start, after=rows, max_questions=left, first=first)

    def _limit_at(self, place: _Place) -> int | None:
        return None if place.is_free else self.start.max_questions

    def _row(self, played: int) -> Reviewed:
        game, (question, answer) = self.start.game, self.played[played]
        secrets, parts, fault = self._steps[played]
        best = self._cost(_Place(played), secrets)
        if is_free := self._soft_limit and best.status == "infeasible":
            best = self._cost(_Place(played, is_free=True), secrets)
        asking = _Place(played, question, is_free=is_free)
        if fault:
            following = _Place(played + 1, is_free=is_free)  # That is the next row's position.
            costs = [
                self._cost(following if other == answer else asking._replace(answer=other), part)
                for other, part in parts.items()
                if other != game.win
            ]
            asked = self._after_asking(question, secrets, costs)
        else:
            asked, best = _tightened(self._cost(asking, secrets), best)
        return Reviewed(
            question=question,
            text=game.notation.text(question),
            answer=answer,
            secrets=game.codes.count(secrets),
            weight=game.stated_weight(secrets) if self.start.average else None,
            left=game.codes.count(parts[answer]),
            asked=asked,
            best=best,
            fault=fault,
            beyond_limit=is_free,
        )

    def _cost(self, place: _Place, secrets: list[int]) -> Cost:
        """As far as it is known."""
        if self._needed is not None:
            self._needed[place] = None
        if place not in self._costs:
            is_answered = place.answer is not None
            feasible = place.played + is_answered < (self._limit_at(place) or math.inf)
            lower = self._mass(secrets) if self.start.average and feasible else 1
            lower *= self.start.game.rules.least_cost
            first = None if is_answered else place.first
            self._costs[place] = self._new_cost(first, secrets, lower, None, feasible)
            self._secrets[place] = secrets
        return self._costs[place]

    def _after_asking(self, question: Code, secrets: list[int], costs: list[Cost]) -> Cost:
        """For a question that no search would ask, from the costs of the parts that it makes."""

        def joined(values: Iterable[Number]) -> Number:
            if self.start.average:
                return self._mass(secrets) + sum(values)
            return 1 + max(values, default=0)

        uppers = [cost.upper for cost in costs if cost.upper is not None]
        upper = joined(uppers) if len(uppers) == len(costs) else None
        feasible = all(cost.status != "infeasible" for cost in costs)
        return self._new_cost(question, secrets, joined(c.lower for c in costs), upper, feasible)

    def _new_cost(
        self,
        question: Code | None,
        secrets: list[int],
        lower: Number,
        upper: Number | None,
        feasible: bool,
    ) -> Cost:
        return Cost(
            question=question,
            text=None if question is None else self.start.game.notation.text(question),
            lower=lower,
            upper=upper,
            _feasible=feasible,
            _averaged=self._averaged(secrets),
        )

    def _averaged(self, secrets: list[int]) -> Number | None:
        return self._mass(secrets) if self.start.average else None

    def _mass(self, secrets: list[int]) -> Number:
        return self.start.game.share(secrets)


def _is_less(one: Number | None, other: Number | None) -> bool:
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
    if again := asked_again(game, [question for question, _ in rows]):
        raise InputError(again)
    for place in range(len(rows)):
        if secret := game.rules.end_after(rows[:place]):
            left = game.notation.secret_text(secret)
            raise InputError(f"only {left} is left before row {place + 1}, so the game is over")
    if rows[-1][1] != game.win:
        secrets_after(game, rows)
    elif not (secrets_after(game, rows[:-1]) and game.codes.fitting(rows)):
        if game.rules.secrets:
            raise InputError(none_listed(game, rows))
        raise InputError(
            f"{game.notation.play_text(rows[-1:])} cannot win: it does not fit the other rows"
        )
