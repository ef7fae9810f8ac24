"""What a search is asked."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final, Literal

from gametree.errors import InputError, brief, require_known, warn, whole_number
from gametree.game.game import Game
from gametree.game.positions import (
    asked_again,
    ignored_hint,
    position_after,
    require_class,
    require_secret,
)
from gametree.model.code import MAX_CODES, Code, Row
from gametree.model.flat import FlatTree
from gametree.model.position import Position
from gametree.model.value import Number, whole_if_possible
from gametree.native.core import INFINITE

OBJECTIVES = ("worst", "average")

# Each strategy class, and what it adds to a variant's symbol.
STRATEGIES = {"any": "", "consistent": "0", "hard": "_hard", "memory-one": "1", "static": "_static"}
TREES = ("any", "consistent", "hard")
"""The classes whose strategies may use all that was answered."""
MOST_OPENERS = 100
_WITHOUT_WEIGHTS = {
    "worst": "the worst case: they are for the objective average",
    "equilibrium": "the equilibrium: there the codemaker chooses them",
}
USUAL: Final = "usual"
"""For a limit on questions: that of the real game, wherever some strategy keeps to it."""
Limit = int | Literal["usual"] | None


def limit_in(game: Game, limit: Limit) -> int | None:
    return game.feedback.usual_limit if limit == USUAL else limit


def warn_of_weights(game: Game, objective: str) -> None:
    if game.weights.are_given and objective in _WITHOUT_WEIGHTS:
        warn(f"weights have no effect on {_WITHOUT_WEIGHTS[objective]}")


def require_openers(strategy: str, first: Code | None, then: tuple[Code, ...]) -> None:
    if then and first is None:
        raise InputError("--then names the questions after a first one: give --first too")
    if then and strategy != "any":
        raise InputError(
            f"in {strategy}, the answers tell what may be asked, so only the first question can "
            "be fixed: --then is for the strategy any"
        )
    if len(then) > MOST_OPENERS:
        raise InputError(f"at most {MOST_OPENERS} questions can follow the first one")


@dataclass(frozen=True)
class Problem:
    game: Game
    strategy: str = "any"
    after: tuple[Row, ...] = ()
    objective: str = "worst"
    max_questions: int | None = None
    first: Code | None = None
    """A question that must come next."""
    then: tuple[Code, ...] = ()
    """Those that follow it, whatever the answers, until the game is over."""
    is_part: bool = False
    """Of a larger search, whose weights it keeps even if its own secrets have none."""

    def __post_init__(self) -> None:
        require_known(self.strategy, "strategy", STRATEGIES)
        if self.objective not in OBJECTIVES:
            raise InputError(f"unknown objective {brief(self.objective)}: choose worst or average")
        if self.average:
            self.require_trees("the average is computed")
        require_class(self.game, self.strategy)
        if self.max_questions is not None:
            most = whole_number(self.max_questions, "the limit on questions", 1)
            object.__setattr__(self, "max_questions", min(most, MAX_CODES))
        self.game.require_listable()
        if self.first is not None:
            self.require_trees("a first question is fixed")
            self._require_allowed(self.first)
        require_openers(self.strategy, self.first, self.then)

    def require_open(self) -> None:
        if end := self.game.rules.end_after(self.after):
            left = self.game.notation.secret_text(end)
            raise InputError(f"only {left} is left, so no question is left to ask")

    def _require_allowed(self, first: Code) -> None:
        self.require_open()
        if again := asked_again(self.game, [*dict(self.after), *self.openers]):
            raise InputError(again)
        if self.consistent:
            require_secret(self.game, first)
        for row in self.after if self.consistent else ():
            if self.game.rules.score(row[0], first) != row[1]:
                raise InputError(
                    f"{self.game.notation.text(first)} cannot be the secret after "
                    f"{self.game.notation.play_text([row])}, so consistent does not allow it"
                )
        if self.hard and (fault := ignored_hint(self.game, self.after, first)):
            raise InputError(f"{fault}, so hard mode does not allow it")

    def require_trees(self, what: str) -> None:
        if self.strategy not in TREES:
            raise InputError(
                f"{what} only for any and consistent, and in hard mode, not for {self.strategy}"
            )

    def opening_with(self, question: int) -> "Problem":
        """For an allowed question."""
        return replace(self, first=self.game.codes.pegs[question])

    def behind_first(self) -> Iterator["Problem"]:
        """What is left after each answer to the first question, unless that wins.

        Where the limit on questions is used up, it has none.
        """
        assert self.first is not None and self.opening is not None
        parts = self.secrets.parts(self.game.codes, self.opening)
        for answer in sorted(parts.keys() - {self.game.win}):
            goes_on = self.then and not self.game.rules.ending.is_over(len(parts[answer]))
            yield replace(
                self,
                game=self.searched,
                is_part=True,
                after=(*self.after, (self.first, answer)),
                max_questions=(self.max_questions or 1) - 1 or None,
                first=self.then[0] if goes_on else None,
                then=self.then[1:] if goes_on else (),
            )

    @property
    def openers(self) -> tuple[Code, ...]:
        """All fixed questions."""
        return () if self.first is None else (self.first, *self.then)

    @property
    def opening(self) -> int | None:
        """The number of the first question."""
        return None if self.first is None else self.game.codes.number(self.first)

    @property
    def symbol(self) -> str:
        return self.game.notation.value_name(STRATEGIES[self.strategy] + "_total" * self.average)

    @property
    def namings(self) -> int:
        """How much a search's bounds are above the value; see `Ending`."""
        if self.strategy == "static":
            return 0
        return 1 if self.is_key else self.searched.namings(self.objective, self.secrets)

    @cached_property
    def unit(self) -> Number:
        """As in `Rules`. It is a Fraction, unless it is 1."""
        return self.game.rules.unit(self.searched.weights if self.average else None)

    def as_bound(self, value: Number) -> int:
        """A value as a search counts it, rounded up."""
        return math.ceil(value * self.unit) + self.namings

    def as_value(self, bound: int) -> Number:
        value = max(0, bound - self.namings)
        return value if isinstance(self.unit, int) else whole_if_possible(value / self.unit)

    @cached_property
    def mass(self) -> Number:
        """The weight of the secrets that are left, or without weights their number."""
        return self.game.share(self.secrets)

    @property
    def count(self) -> int:
        """Of the secrets that are left."""
        return self.game.codes.count(self.secrets)

    @property
    def weight(self) -> Number | None:
        """`mass`, for the average, where it says more than `count`."""
        return self.game.stated_weight(self.secrets) if self.average else None

    @cached_property
    def searched(self) -> Game:
        """The game without weights that are of no use. Where none is left, every strategy has the
        total 0, and the search finds the best for secrets that count alike."""
        if not self.average:
            return self.game.without_weights()
        return self.game if self.is_part or self.mass else self.game.weighed(None)

    def total_of(self, tree: FlatTree) -> int:
        """As a search counts it."""
        return tree.total(self.searched.numbered_weights)

    @property
    def depth(self) -> int | None:
        """`max_questions`, as a search counts them."""
        return self.max_questions and self.max_questions + min(1, self.namings)

    @property
    def average(self) -> bool:
        return self.objective == "average"

    @property
    def is_key(self) -> bool:
        return self.game.rules.is_key

    @property
    def has_limit_beside_value(self) -> bool:
        """Whether the value is something else than the most questions, which a limit can change."""
        return self.average or self.game.rules.has_costs

    @property
    def consistent(self) -> bool:
        return self.strategy == "consistent"

    @property
    def hard(self) -> bool:
        return self.strategy == "hard"

    def rules_out(self, lower: int) -> bool:
        """Whether a search's lower bound shows that no strategy keeps to `max_questions`."""
        if self.depth is None:
            return False
        return lower >= INFINITE if self.has_limit_beside_value else lower > self.depth

    @cached_property
    def secrets(self) -> Position:
        """The numbers of the secrets that are left. Raises InputError if there are none."""
        return position_after(self.game, self.after, self.hard)
