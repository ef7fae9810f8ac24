"""How likely each secret is, in whole numbers. Every game has weights, and most have equal ones."""

import bisect
import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from random import Random
from typing import TYPE_CHECKING

from gametree.model.code import Code
from gametree.model.codes import Codes
from gametree.model.value import Value

if TYPE_CHECKING:
    from fractions import Fraction

MOST_TOTAL = 1 << 56
"""The sum of the weights, times one more than the number of secrets, stays under this. No secret
takes more questions than that number, so no total reaches it."""


@dataclass(frozen=True)
class Weights(Value):
    """Each secret has 1."""

    are_given = False
    """Whether the user knows of them."""

    def __getitem__(self, secret: Code) -> int:
        return 1

    def by_number(self, codes: Codes) -> Sequence[int]:
        return _ones(len(codes.pegs))

    def listed(self, codes: Codes) -> Sequence[int]:
        """`by_number`, or nothing where that need not be said."""
        return ()

    def mass(self, codes: Codes, secrets: Sequence[int]) -> int:
        """The sum of their weights."""
        return len(secrets)

    def least_total(self, codes: Codes, secrets: Sequence[int]) -> int:
        """One that no strategy could be under, as a search counts it."""
        return 2 * len(secrets) - 1

    def draw(self, rng: Random, evenly: Callable[[Random], Code]) -> Code:
        """A secret, each with the chance that its weight gives it."""
        return evenly(rng)

    def with_lightest(self, secret: Code) -> "Weights":
        """With one more secret, which gets the least weight that another has."""
        return self

    @property
    def digest(self) -> str:
        """For the cache's keys."""
        return ""

    # ---- What the user is shown of them

    def stated(self, mass: int) -> int | None:
        """A sum of weights, unless it only counts secrets."""
        return None

    def chances(self, left: Sequence[Code], alike: bool = False) -> dict[Code, float]:
        """Of each secret that is left, likeliest first, if that says more than their number does.

        With `alike`, each stands for those that are like it too.
        """
        return {}


EQUAL = Weights()


@lru_cache(maxsize=1)
def _ones(count: int) -> list[int]:
    return [1] * count


@dataclass(frozen=True, repr=False, eq=False)
class Counts(Weights):
    """Each secret has the number of those that it stands for."""

    by_secret: Mapping[Code, int]
    """Without those that are 0."""

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} that sum to {self.total}>"

    def __getitem__(self, secret: Code) -> int:
        return self.by_secret.get(secret, 0)

    @cached_property
    def total(self) -> int:
        return sum(self.by_secret.values())

    @cached_property
    def digest(self) -> str:
        import hashlib

        return hashlib.sha256(repr(sorted(self.by_secret.items())).encode()).hexdigest()[:32]

    def by_number(self, codes: Codes) -> Sequence[int]:
        return _by_number(self, codes)

    listed = by_number

    def mass(self, codes: Codes, secrets: Sequence[int]) -> int:
        return sum(map(_by_number(self, codes).__getitem__, secrets))

    least_total = mass

    def draw(self, rng: Random, evenly: Callable[[Random], Code]) -> Code:
        secrets, sums = self._running_sums
        return secrets[bisect.bisect(sums, rng.randrange(self.total))]

    @cached_property
    def _running_sums(self) -> tuple[list[Code], list[int]]:
        secrets = sorted(self.by_secret)
        return secrets, list(itertools.accumulate(map(self.__getitem__, secrets)))

    def with_lightest(self, secret: Code) -> Weights:
        return replace(self, by_secret={**self.by_secret, secret: min(self.by_secret.values())})


@lru_cache(maxsize=2)
def _by_number(weights: Counts, codes: Codes) -> list[int]:
    by_number = [0] * len(codes.pegs)
    for secret in codes.secrets:
        by_number[secret] = weights[codes.pegs[secret]]
    return by_number


@dataclass(frozen=True, repr=False, eq=False)
class GivenWeights(Counts):
    are_given = True

    scale: "Fraction | int" = 1
    """What the given numbers were multiplied by."""
    by_name: Mapping[Code, int] = field(default_factory=dict)
    """For secrets of a table that are alike: how the weight of the first is made up."""

    def of_name(self, name: Code) -> int:
        """Without that of the secrets that are like it."""
        return self.by_name.get(name, self[name])

    def stated(self, mass: int) -> int | None:
        return mass

    def chances(self, left: Sequence[Code], alike: bool = False) -> dict[Code, float]:
        weight_of = self.__getitem__ if alike else self.of_name
        mass, ranked = sum(map(weight_of, left)), sorted(left, key=weight_of, reverse=True)
        return {code: weight_of(code) / mass for code in ranked if mass}
