"""What a search is asked."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final, Literal

from gametree.errors import InputError, brief, require_known, warn, whole_number
from gametree.game.code_list import MAX_CODES
from gametree.game.codes import codes_of, require_listable, sole_secret
from gametree.game.hints import (
    Hints,
    Position,
    position_after,
    require_guesses,
    require_marks,
    require_secret,
)
from gametree.game.rules import (
    Code,
    Game,
    Row,
    code_text,
    feedback_of,
    given_weights,
    has_guesses,
    is_identified,
    namings,
    play_text,
    score,
    secret_text,
    value_name,
    weighed,
    with_weights,
)
from gametree.native.core import INFINITE
from gametree.strategy.flat import FlatTree

OBJECTIVES = ("worst", "average")

# Each strategy class, and what it adds to a variant's symbol.
STRATEGIES = {"any": "", "consistent": "0", "hard": "_hard", "memory-one": "1", "static": "_static"}
TREES = ("any", "consistent", "hard")
"""The classes whose strategies may use all that was answered."""
MOST_OPENERS = 100
USUAL: Final = "usual"
"""For a limit on questions: that of the real game, wherever some strategy keeps to it."""
Limit = int | Literal["usual"] | None


def usual_objective(game: Game) -> str:
    """What players of the game mostly go by."""
    return "average" if given_weights(game) else feedback_of(game).objective


def limit_in(game: Game, limit: Limit) -> int | None:
    return feedback_of(game).usual_limit if limit == USUAL else limit


def warn_of_weights(game: Game, objective: str) -> None:
    if given_weights(game) and objective == "worst":
        warn("weights have no effect on the worst case: they are for the objective average")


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

    def __post_init__(self) -> None:
        require_known(self.strategy, "strategy", STRATEGIES)
        if self.objective not in OBJECTIVES:
            raise InputError(f"unknown objective {brief(self.objective)}: choose worst or average")
        if self.average:
            self.require_trees("the average is computed")
        if self.hard:
            require_marks(self.game)
        if self.consistent:
            require_guesses(self.game)
        if self.max_questions is not None:
            most = whole_number(self.max_questions, "the limit on questions", 1)
            object.__setattr__(self, "max_questions", min(most, MAX_CODES))
        require_listable(self.game)
        if self.first is not None:
            self.require_trees("a first question is fixed")
            self._require_allowed(self.first)
        require_openers(self.strategy, self.first, self.then)

    def _require_allowed(self, first: Code) -> None:
        if secret := sole_secret(self.game, self.after):
            raise InputError(
                f"only {secret_text(self.game, secret)} is left, so no question is left to ask"
            )
        if self.consistent:
            require_secret(self.game, first)
        for row in self.after if self.consistent else ():
            if score(self.game, row[0], first) != row[1]:
                raise InputError(
                    f"{code_text(self.game, first)} cannot be the secret after "
                    f"{play_text(self.game, [row])}, so consistent does not allow it"
                )
        if self.hard and (fault := Hints().after(*self.after).ignored_by(self.game, first)):
            raise InputError(f"{fault}, so hard mode does not allow it")

    def require_trees(self, what: str) -> None:
        if self.strategy not in TREES:
            raise InputError(
                f"{what} only for any and consistent, and in hard mode, not for {self.strategy}"
            )

    def opening_with(self, question: int) -> "Problem":
        """For an allowed question. The secrets are not found again."""
        problem = replace(self, first=codes_of(self.game).pegs[question])
        vars(problem)["secrets"] = self.secrets
        return problem

    def behind_first(self) -> Iterator["Problem"]:
        """What is left after each answer to the first question, unless that wins.

        Each is searched in this problem's game, even if its own secrets have no weight. Where the
        limit on questions is used up, it has none.
        """
        assert self.first is not None and self.opening is not None
        parts = self.secrets.parts(self.game, self.opening)
        for answer in sorted(parts.keys() - {self.game.win}):
            goes_on = self.then and not is_identified(self.game, len(parts[answer]))
            problem = replace(
                self,
                after=(*self.after, (self.first, answer)),
                max_questions=(self.max_questions or 1) - 1 or None,
                first=self.then[0] if goes_on else None,
                then=self.then[1:] if goes_on else (),
            )
            vars(problem).update(secrets=parts[answer], searched=self.searched)
            yield problem

    @property
    def openers(self) -> tuple[Code, ...]:
        """All fixed questions."""
        return () if self.first is None else (self.first, *self.then)

    @property
    def opening(self) -> int | None:
        """The number of the first question."""
        return None if self.first is None else codes_of(self.game).number(self.first)

    @property
    def symbol(self) -> str:
        return value_name(self.game, STRATEGIES[self.strategy] + "_total" * self.average)

    @property
    def namings(self) -> int:
        """How much a search's bounds are above the value; see `namings` in game/rules.py."""
        if self.strategy == "static" or has_guesses(self.game):
            return 0
        return namings(self.game, self.objective, codes_of(self.searched).mass(self.secrets))

    @cached_property
    def mass(self) -> int:
        """The weight of the secrets that are left, or without weights their number."""
        return codes_of(self.game).mass(self.secrets)

    @property
    def count(self) -> int:
        """Of the secrets that are left."""
        return codes_of(self.game).count(self.secrets)

    @property
    def weight(self) -> int | None:
        """`mass`, for the average with weights that were given."""
        return self.mass if self.average and given_weights(self.game) else None

    @cached_property
    def searched(self) -> Game:
        """The game without weights that are of no use. Where none is left, every strategy has the
        total 0, and the search finds the best for secrets that count alike."""
        if not self.average:
            return with_weights(self.game, None)
        return self.game if self.mass else weighed(self.game, None)

    def total_of(self, tree: FlatTree) -> int:
        """As a search counts it."""
        return tree.total(codes_of(self.searched).weights)

    @property
    def depth(self) -> int | None:
        """`max_questions`, as a search counts them."""
        return self.max_questions and self.max_questions + min(1, self.namings)

    @property
    def average(self) -> bool:
        return self.objective == "average"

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
        return lower >= INFINITE if self.average else lower > self.depth

    @cached_property
    def secrets(self) -> Position:
        """The numbers of the secrets that are left. Raises InputError if there are none."""
        return position_after(self.game, self.after, self.hard)
