"""The value of the game in which the codemaker chooses how likely each secret is.

A linear program gives both sides' best play with the strategies found so far. A search with the
codemaker's chances as weights then finds a better strategy, or proves that there is none.

Each bound stands on its own, in exact fractions: the lower one on such a search, and the upper one
on playing a mix against every secret. The program's floating point only proposes what to try.
"""

import contextlib
import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING

from gametree.errors import InputError, counted
from gametree.game.game import Game, require_game
from gametree.model.code import Code
from gametree.model.weights import MOST_TOTAL, GivenWeights
from gametree.search.problem import Problem, warn_of_weights
from gametree.solving.limits import Limits
from gametree.solving.options import Options
from gametree.solving.progress import in_notebook, text_bar
from gametree.solving.result import Interrupted, Result
from gametree.solving.run import Run
from gametree.strategy.failure import Failure
from gametree.strategy.kinds import Tree
from gametree.strategy.mix import Mix, class_totals, guarantee_of, verify_mix
from gametree.strategy.shuffle import Shuffle, shuffle_for
from gametree.text.shown import Shown
from gametree.watching import LimitReached, watched_by

if TYPE_CHECKING:
    from gametree.search.matrix_game import MatrixGame, Solution

_UNIT = 10**6
"""Until the last steps, chances are rounded to about one in so many."""
_LEAST_GAIN = Fraction(1, 10**8)
"""A strategy counts as better if it beats the program's value by more than its rounding."""
_CAUTION = Fraction(1, 2), Fraction(0)
"""The program's chances swing far, so a reply is first sought halfway to the best known ones."""
_FOUND_BETTER, _TOO_FINE = "better strategy", "limit on the size of weights"


@dataclass(frozen=True, kw_only=True)
class Equilibrium(Shown):
    """Proved bounds on the mean number of questions, where both sides play their best."""

    value: Fraction | None
    """If both bounds meet."""
    status: str
    """One of "exact", "bounds", and "infeasible" if no strategy keeps to `max_questions`."""
    lower: Fraction
    upper: Fraction | None
    codemaker: dict[Code, Fraction] = field(repr=False)
    """Each secret's chance. Against these, no strategy has a mean under `lower`."""
    codebreaker: Mix | None = field(repr=False)
    """With it, no secret takes more than `upper` on average."""
    seconds: float
    stopped: str | None
    """Why it ended early: a limit, "interrupt", or a failure of HiGHS."""
    game: Game
    strategy_class: str = field(repr=False)
    max_questions: int | None = field(repr=False)

    def _shown(self) -> str:
        line = equilibrium_text(self)
        return f"{line}; stopped by the {self.stopped}" if self.stopped else line


def equilibrium_text(found: Equilibrium) -> str:
    name = f"the equilibrium of {found.game}"
    if found.strategy_class != "any":
        name += f" under {found.strategy_class}"
    most = found.max_questions and counted(found.max_questions, "question")
    if found.status == "infeasible":
        return f"{name}: no strategy wins within {most}"
    name += f" within {most}" if most else ""
    if found.value is not None:
        return f"{name} is {found.value} = {float(found.value):.6f}"
    return f"{name} is {bounds_in_decimals(found.lower, found.upper)}"


def bounds_in_decimals(lower: Fraction, upper: Fraction | None) -> str:
    """Rounded outwards, so that they still hold."""
    least = f"{math.floor(lower * 10**4) / 10**4:.4f}"
    return f"{least} to {math.ceil(upper * 10**4) / 10**4:.4f}" if upper else f"at least {least}"


def equilibrium(
    game: Game,
    strategy: str = "any",
    *,
    max_questions: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: str | None = None,
    progress: bool | None = None,
) -> Equilibrium:
    """The mean number of questions when the codemaker picks the hardest chances for the secrets.

    The result has these chances, and a mix of strategies that does as well against any. The
    arguments are as in `solve`. Nothing is stored in the cache.

    >>> equilibrium(Game("classic", 2, 3)).value
    Fraction(29, 12)
    """
    if not isinstance(progress, bool | None):
        raise InputError("progress must be True or False here: an equilibrium calls no function")
    options = Options(
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        engine=engine,
        progress=progress,
    )
    found = find_equilibrium(require_game(game), strategy, max_questions, options)
    if found.stopped == "interrupt":
        raise Interrupted(found)
    return found


def find_equilibrium(
    game: Game, strategy: str, max_questions: int | None, options: Options
) -> Equilibrium:
    """It returns after Ctrl-C too."""
    game.require_listable()
    game.require_no_key("there is no equilibrium yet")
    warn_of_weights(game, "equilibrium")
    problem = Problem(game.weighed(None), strategy, (), "average", max_questions)
    options.check_for(problem)
    with text_bar(in_notebook() if options.progress is None else bool(options.progress)) as show:
        duel = _Duel(problem, options, show)
        try:
            duel.play()
            return duel.result(None)
        except LimitReached as limit:
            return duel.result(str(limit))
        except KeyboardInterrupt:
            return duel.result("interrupt")


class _Duel:
    """Chances are for whole classes of secrets, whose members share theirs equally."""

    _program: "MatrixGame"

    def __init__(self, problem: Problem, options: Options, show: Callable[[str], None]) -> None:
        self._limits = Limits(options.time_limit, options.memory_limit, options.held_before)
        self._problem, self._options, self._show = problem, options, show
        self._shuffle, self._count = Shuffle(), problem.game.rules.distinct_secrets
        self._set_classes([list(problem.game.codes.each_secret())])
        self._trees: list[Tree] = []
        self._lower, self._is_infeasible = Fraction(1 - problem.game.naming), False
        self._exact: Solution | None = None

    def _set_classes(self, classes: list[list[Code]]) -> None:
        self._classes, self._sizes = classes, list(map(len, classes))
        self._chances = [Fraction(size, self._count) for size in self._sizes]
        """Those that prove `_lower`."""

    def play(self) -> None:
        from gametree.search.matrix_game import MatrixGame

        with watched_by(self._limits.check_loading):
            self._shuffle = shuffle_for(self._problem.game)
            self._set_classes(self._shuffle.classes(self._problem.game))
        self._program = MatrixGame(self._sizes)
        with watched_by(self._limits.check):
            self._take_turns()

    def _take_turns(self) -> None:
        self._reply([1] * len(self._classes), None)
        while not self._is_infeasible:
            nearly = self._program.nearly(_UNIT**2)
            tries = (self._rounded(nearly.chances, caution) for caution in _CAUTION)
            is_open = self._lower < nearly.value - _LEAST_GAIN
            if is_open and any(self._reply(weights, nearly, _LEAST_GAIN) for weights in tries):
                continue
            if (exact := self._program.exactly()) is None:
                raise LimitReached("rounding in the linear program")
            if self._lower < exact.value and self._reply(self._whole(exact.chances), exact):
                continue
            self._exact = exact
            return

    def _rounded(self, chances: list[Fraction], caution: Fraction) -> list[int]:
        """No weight is 0, so that no secret is won later than it needs to be."""
        unit = min(_UNIT, MOST_TOTAL // self._count**3) * self._count
        blend = (
            caution * b + (1 - caution) * a for a, b in zip(chances, self._chances, strict=True)
        )
        return [
            1 + int(chance * unit / size) for chance, size in zip(blend, self._sizes, strict=True)
        ]

    def _whole(self, chances: list[Fraction]) -> list[int]:
        each = [chance / size for chance, size in zip(chances, self._sizes, strict=True)]
        common = math.lcm(*(chance.denominator for chance in each))
        if common * (self._count + 1) >= MOST_TOTAL:
            raise LimitReached(_TOO_FINE)
        return [int(chance * common) for chance in each]

    def _reply(
        self, weights: list[int], known: "Solution | None", gain: Fraction = Fraction()
    ) -> bool:
        """Searches with a weight for each secret of each class. That may raise the lower bound.

        Returns whether it found a strategy that beats the known solution by more than `gain`.
        """
        latest: tuple[Tree, list[int]] | None = None
        """The search's best strategy that has been played, with its `class_totals`."""

        def is_better() -> bool:
            if latest is None or known is None:
                return latest is not None
            pairs = zip(known.chances, latest[1], self._sizes, strict=True)
            return sum(chance * total / size for chance, total, size in pairs) < known.value - gain

        def play(result: Result) -> None:
            nonlocal latest
            tree = result.strategy
            if isinstance(tree, Tree) and (latest is None or latest[0] is not tree):
                latest = tree, class_totals(tree, self._classes)

        def watch(result: Result) -> None:
            self._report()
            play(result)
            if known and is_better():  # A long search need not prove it the best.
                raise LimitReached(_FOUND_BETTER)

        mass = sum(weight * size for weight, size in zip(weights, self._sizes, strict=True))
        result = self._search(weights, watch)
        self._is_infeasible = result.status == "infeasible"
        if Fraction(result.lower, mass) > self._lower:
            self._lower = Fraction(result.lower, mass)
            self._chances = [
                Fraction(w * n, mass) for w, n in zip(weights, self._sizes, strict=True)
            ]
        with contextlib.suppress(LimitReached), watched_by(self._limits.check_ending):
            play(result)
        if (found := is_better()) and latest:
            self._trees.append(replace(latest[0], game=self._problem.game))
            self._program.add(latest[1])
        if result.stopped == "interrupt":
            raise KeyboardInterrupt
        if result.stopped not in (None, _FOUND_BETTER):
            raise LimitReached(result.stopped)
        self._limits.check()
        self._report()
        return found

    def _search(self, weights: list[int], watch: Callable[[Result], None]) -> Result:
        game = self._problem.game.without_weights()
        if set(weights) != {1}:
            pairs = zip(weights, self._classes, strict=True)
            game = game.with_weights(
                GivenWeights({s: w for w, members in pairs for s in members if w})
            )
        seconds = self._options.time_limit and max(0, self._limits.seconds_left)
        options = replace(
            self._options,
            time_limit=seconds,
            cache=False,
            progress=watch,
            held_before=self._limits.held,
        )
        return Run(replace(self._problem, game=game), options).go()

    def _report(self) -> None:
        upper = self._program.nearly(_UNIT).value if self._program.is_solved else None
        found = counted(len(self._trees), "strategy")
        self._show(f"{bounds_in_decimals(self._lower, upper)}, with {found}")

    def result(self, stopped: str | None) -> Equilibrium:
        mix, upper = self._best_mix() if self._trees else (None, None)
        if upper is not None and upper < self._lower:
            raise Failure(f"a mix takes {upper}, against a lower bound of {self._lower}")
        status = "exact" if upper == self._lower else "bounds"
        if status == "bounds" and not self._is_infeasible:
            stopped = stopped or "rounding in the linear program"
        return Equilibrium(
            value=upper if status == "exact" else None,
            status="infeasible" if self._is_infeasible else status,
            lower=self._lower,
            upper=upper,
            codemaker=self._codemaker(),
            codebreaker=mix,
            seconds=self._limits.elapsed,
            stopped=None if status == "exact" else stopped,
            game=self._problem.game,
            strategy_class=self._problem.strategy,
            max_questions=self._problem.max_questions,
        )

    def _codemaker(self) -> dict[Code, Fraction]:
        game, chances = self._problem.game, dict[Code, Fraction]()
        for chance, members in zip(self._chances, self._classes, strict=True):
            # Only a table has secrets that are alike, and there each class has one member.
            names = game.rules.names(members[0]) + members[1:]
            chances |= dict.fromkeys(names, chance / len(names))
        return {secret: chances[secret] for secret in sorted(chances)}

    def _best_mix(self) -> tuple[Mix, Fraction | None]:
        """And what it guarantees. Each of its strategies has been played against every secret."""
        program, chances = self._program, [Fraction(1)]
        if program.is_solved:
            chances = (self._exact or program.nearly(_UNIT)).mix
        played = tuple(pair for pair in zip(chances, self._trees, strict=False) if pair[0])
        mix = Mix(self._problem.game, played, self._shuffle)
        if self._exact is None:  # The time may be up.
            return mix, guarantee_of(chances, program.totals[: len(chances)], self._sizes)
        if not (verdict := verify_mix(mix)):
            raise Failure(f"a mix is not valid: {verdict.reason}")
        return mix, verdict.guarantee
