"""A proof of a value that anyone can check."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field

from gametree.errors import counted
from gametree.game.game import Game
from gametree.game.positions import secrets_after
from gametree.model.code import Code, Row
from gametree.proof.positions import LostPosition
from gametree.proof.spool import Spool
from gametree.strategy.kinds import Strategy
from gametree.text.shown import Shown

VERSIONS = (4, 5)
"""Of .cert files. Version 4 has no subsets, tables or weights."""


@dataclass(frozen=True)
class Certificate(Shown):
    """A proof of a value, or that no strategy keeps to `max_questions`. `verify` checks it.

    In that second case, `strategy` and `upper` are None.
    """

    strategy: Strategy | None
    consistent: bool
    """Whether the value is that for P-strategies."""
    lower: int
    upper: int | None
    positions: Sequence[LostPosition] = field(default=(), repr=False)
    """The lower bound's proof, in one that was read from JSON. The last is the game's start."""
    _: KW_ONLY
    hard: bool = False
    objective: str = "worst"
    max_questions: int | None = None
    first: Code | None = None
    _proofs: Spool | None = field(default=None, repr=False, compare=False)
    _version: int = field(default=VERSIONS[-1], repr=False, compare=False)
    _start: tuple[Game, tuple[Row, ...]] | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.strategy or self._start:
            self.game.require_no_key("there is no certificate yet")

    @property
    def game(self) -> Game:
        return _start_of(self)[0]

    @property
    def after(self) -> tuple[Row, ...]:
        return _start_of(self)[1]

    def _shown(self) -> str:
        after = f" after {self.game.notation.play_text(self.after)}" if self.after else ""
        return f"A certificate for {self.game}{after}, for verify to check:\n" + in_words(
            self, "certificate"
        )


def _start_of(certificate: Certificate) -> tuple[Game, tuple[Row, ...]]:
    if certificate.strategy:
        return certificate.strategy.game, certificate.strategy.after
    assert certificate._start
    return certificate._start


def class_of(certificate: Certificate) -> str:
    return "consistent" if certificate.consistent else "hard" if certificate.hard else "any"


def lower_if_infeasible(
    game: Game, objective: str, max_questions: int, secrets: Sequence[int]
) -> int:
    """What stands for `lower` where there is no strategy."""
    if objective != "average":
        return max_questions + 1
    return game.weights.least_total(game.codes, secrets) - game.namings(objective, secrets)


def in_words(certificate: Certificate, holder: str = "file") -> str:
    game, limit, upper = certificate.game, certificate.max_questions, certificate.upper
    secrets = counted(game.codes.count(secrets_after(game, certificate.after)), "secret")
    terms = ["asks only possible secrets"] if certificate.consistent else []
    if certificate.hard:
        terms.append("keeps to hard mode")
    if certificate.first:
        terms.append(f"opens with {game.notation.text(certificate.first)}")
    weighted = ", each times its weight" if game.weights.are_given else ""
    is_won = upper is not None
    if limit and is_won:
        terms.append(f"never takes more than {counted(limit, 'question')}")
    every = f"Every strategy that {' and '.join(terms)}" if terms else "Every strategy"
    lower = certificate.lower if is_won else (limit or 0) + 1
    least = f"{lower} question{'s' * (lower != 1)}"
    if is_won and certificate.objective == "average":
        needed, taken = f"for the {secrets} together{weighted}", f"{upper}"
    else:
        needed, taken = f"for one of the {secrets}", f"at most {upper} for each"
    proved = f"{every} takes at least {least} {needed}."
    return f"{proved}\nThe one in the {holder} takes {taken}." if is_won else proved
