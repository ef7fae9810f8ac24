"""What `solve` returns."""

from dataclasses import dataclass, field

from gametree.game.rules import Game
from gametree.strategy.kinds import Strategy


@dataclass(frozen=True, kw_only=True)
class Result:
    """Proved bounds on a value. `strategy` reaches `upper`; both are None until one is found."""

    game: Game
    symbol: str
    lower: int
    upper: int | None
    strategy: Strategy | None = field(repr=False)
    secrets: int
    """How many secrets are possible at the start."""
    source: str
    """Either "search" or "cache"."""
    seconds: float
    stopped: str | None = None
    """What ended the search early: "time limit", "memory limit" or "interrupt"."""

    @property
    def status(self) -> str:
        """Either "exact" or "bounds"."""
        return "exact" if self.lower == self.upper else "bounds"

    @property
    def value(self) -> int | None:
        """The value if both bounds meet, else None."""
        return self.upper if self.status == "exact" else None


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during `solve`. `result` has the bounds proved so far."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result
