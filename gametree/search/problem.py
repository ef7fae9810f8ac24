"""What a search is asked."""

from dataclasses import dataclass
from functools import cached_property

from gametree.game.codes import MAX_CODES, codes_of, require_listable
from gametree.game.errors import InputError, brief
from gametree.game.rules import Game, Row, rules_of, whole_number
from gametree.native.core import INFINITE

OBJECTIVES = ("worst", "average")

# Each strategy class, and what it adds to a variant's symbol.
STRATEGIES = {"any": "", "consistent": "0", "memory-one": "1", "static": "_static"}


@dataclass(frozen=True)
class Problem:
    game: Game
    strategy: str = "any"
    after: tuple[Row, ...] = ()
    objective: str = "worst"
    max_questions: int | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.strategy, str) or self.strategy not in STRATEGIES:
            raise InputError(
                f"unknown strategy {brief(self.strategy)}: choose from {', '.join(STRATEGIES)}"
            )
        if self.objective not in OBJECTIVES:
            raise InputError(f"unknown objective {brief(self.objective)}: choose worst or average")
        if self.average and self.strategy not in ("any", "consistent"):
            raise InputError(f"the average is computed for any and consistent, not {self.strategy}")
        if self.max_questions is not None:
            most = whole_number(self.max_questions, "the limit on questions", 1)
            object.__setattr__(self, "max_questions", min(most, MAX_CODES))
        require_listable(self.game)

    @property
    def symbol(self) -> str:
        game = self.game
        name = rules_of(game).symbol + STRATEGIES[self.strategy] + "_total" * self.average
        return f"{name}({game.p},{game.c})"

    @property
    def average(self) -> bool:
        return self.objective == "average"

    @property
    def consistent(self) -> bool:
        return self.strategy == "consistent"

    def rules_out(self, lower: int) -> bool:
        """Whether a lower bound shows that no strategy keeps to `max_questions`."""
        if self.max_questions is None:
            return False
        return lower >= INFINITE if self.average else lower > self.max_questions

    @cached_property
    def secrets(self) -> list[int]:
        """The numbers of the secrets that are left. Raises InputError if there are none."""
        return codes_of(self.game).after(self.after)
