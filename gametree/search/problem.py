"""What a search is asked."""

from dataclasses import dataclass
from functools import cached_property

from gametree.game.codes import codes_of, require_listable
from gametree.game.errors import InputError, brief
from gametree.game.rules import SYMBOLS, Game, Row

# Each strategy class, and what it adds to a variant's symbol.
STRATEGIES = {"any": "", "consistent": "0", "memory-one": "1", "static": "_static"}


@dataclass(frozen=True)
class Problem:
    game: Game
    strategy: str = "any"
    after: tuple[Row, ...] = ()

    def __post_init__(self) -> None:
        if not isinstance(self.strategy, str) or self.strategy not in STRATEGIES:
            raise InputError(
                f"unknown strategy {brief(self.strategy)}: choose from {', '.join(STRATEGIES)}"
            )
        require_listable(self.game)

    @property
    def symbol(self) -> str:
        game = self.game
        return f"{SYMBOLS[game.variant]}{STRATEGIES[self.strategy]}({game.p},{game.c})"

    @property
    def consistent(self) -> bool:
        return self.strategy == "consistent"

    @cached_property
    def secrets(self) -> list[int]:
        """The numbers of the secrets that are left. Raises InputError if there are none."""
        if not self.after:
            return list(range(self.game.size))
        return codes_of(self.game).after(self.after)
