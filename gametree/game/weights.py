"""How likely each secret is, in whole numbers."""

import bisect
import hashlib
import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import NamedTuple

from gametree.errors import InputError, brief, counted, warn
from gametree.game.alphabet import Code
from gametree.text.weight_list import WeightList, weight_in
from gametree.text.words import Words

MOST_TOTAL = 1 << 56
"""The sum of the weights, times one more than the number of secrets, stays under this. No secret
takes more questions than that number, so no total reaches it."""
_MOST_SCALED_SUM = 10**12


@dataclass(frozen=True, eq=False)
class Weights:
    by_secret: Mapping[Code, int]
    """Without those that are 0."""
    scale: Fraction = Fraction(1)
    """What the given numbers were multiplied by."""
    by_name: Mapping[Code, int] = field(default_factory=dict)
    """For secrets of a table that are alike: how the weight of the first is made up."""
    are_given: bool = True
    """Otherwise they only count the secrets that are alike."""

    def __getitem__(self, secret: Code) -> int:
        return self.by_secret.get(secret, 0)

    def of_name(self, name: Code) -> int:
        """Without that of the secrets that are like it."""
        return self.by_name.get(name, self[name])

    @cached_property
    def total(self) -> int:
        return sum(self.by_secret.values())

    def draw(self, rng: Random) -> Code:
        secrets, sums = self._running_sums
        return secrets[bisect.bisect(sums, rng.randrange(self.total))]

    @cached_property
    def _running_sums(self) -> tuple[list[Code], list[int]]:
        secrets = sorted(self.by_secret)
        return secrets, list(itertools.accumulate(map(self.__getitem__, secrets)))

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(repr(sorted(self.by_secret.items())).encode()).hexdigest()[:32]


class Secrets(NamedTuple):
    """What a list of words is held against."""

    size: int
    each: Callable[[], Iterable[Code]]
    text: Callable[[Code], str]
    find: Callable[[object], Code | None]
    """The secret that a word is, if it is one. In a table, that may be another's name too."""
    standing_for: Mapping[Code, Code]
    """Those names, each with the secret that it counts as."""


def places_of(words: Words, secrets: Secrets) -> dict[int, Code]:
    """Those of the words that are secrets. The others are counted in a warning."""
    found = {place: secrets.find(word) for place, word in enumerate(words)}
    if others := [place for place, code in found.items() if code is None]:
        warn(
            f"{words.name}: passed over {counted(len(others), 'word')} that "
            f"{'is no secret' if len(others) == 1 else 'are no secrets'}, {words.example(others)}"
        )
    return {place: code for place, code in found.items() if code is not None}


def excluded_by(lists: Sequence[Words], secrets: Secrets) -> set[Code]:
    excluded = {code for words in lists for code in places_of(words, secrets).values()}
    if len(excluded) == secrets.size:
        raise InputError(f"{' and '.join(words.name for words in lists)}: it excludes every secret")
    return excluded


def weights_for(listed: WeightList, secrets: Secrets) -> Weights:
    words, places = listed.words, places_of(listed.words, secrets)
    numbers = _numbers(listed, places)
    first: dict[Code, int] = {}
    if twice := [place for place, code in places.items() if first.setdefault(code, place) != place]:
        warn(
            f"{words.name}: added the weight of {counted(len(twice), 'word')} that stood there "
            f"before, {words.example(twice)}"
        )
    sums: dict[Code, Fraction] = {}
    for place, code in places.items():
        sums[code] = sums.get(code, 0) + numbers[place]
    if not any(sums.values()):
        raise InputError(f"{words.name}: no secret has a weight above 0")
    alike = secrets.standing_for
    weighed = {alike.get(code, code) for code in sums}
    if missing := secrets.size - len(weighed):
        example = secrets.text(next(code for code in secrets.each() if code not in weighed))
        warn(
            f"{words.name}: it has no weight for {missing:,} of {counted(secrets.size, 'secret')}, "
            f"such as {brief(example)}. That counts as 0: they cost nothing, and are still won"
        )
    return _joined(
        _whole(words.name, {code: n for code, n in sums.items() if n}, secrets.size), alike
    )


def _joined(each: Weights, standing_for: Mapping[Code, Code]) -> Weights:
    """Of secrets that are alike, the first gets the weight of all."""
    sums = Counter[Code]()
    for code, weight in each.by_secret.items():
        sums[standing_for.get(code, code)] += weight
    by_name = {name: each[name] for pair in standing_for.items() for name in pair}
    return Weights(dict(sums), each.scale, by_name)


def _numbers(listed: WeightList, places: Iterable[int]) -> dict[int, Fraction]:
    words, found = listed.words, {place: weight_in(listed.numbers[place]) for place in places}
    faults = {
        "no number": [place for place, number in found.items() if number is None],
        "a negative number": [place for place, number in found.items() if (number or 0) < 0],
    }
    for fault, at in faults.items():
        if at:
            raise InputError(
                f"{words.name}: it has {fault} for {counted(len(at), 'secret')}, "
                f"{words.example(at)} with {brief(listed.numbers[at[0]])}"
            )
    return {place: number or Fraction() for place, number in found.items()}


def _whole(name: str, numbers: dict[Code, Fraction], secrets: int) -> Weights:
    most, total = (MOST_TOTAL - 1) // (secrets + 1), sum(numbers.values(), Fraction())
    common = math.lcm(*(number.denominator for number in numbers.values()))
    if common == 1 and total > most:
        raise InputError(
            f"{name}: the weights sum to about 10^{len(str(total)) - 1}, and for "
            f"{counted(secrets, 'secret')} the limit is {most:,}: divide them by some number"
        )
    if common == 1:
        return Weights({code: int(number) for code, number in numbers.items()})
    room = min(most - secrets, _MOST_SCALED_SUM) / total
    highest = len(str(room.numerator)) - len(str(room.denominator))
    highest -= Fraction(10) ** highest > room
    exact = next((10**power for power in range(highest + 1) if 10**power % common == 0), common)
    if exact <= room:
        scale, how = Fraction(exact), f"{exact:,}"
    else:
        scale, how = Fraction(10) ** highest, f"10^{highest} and rounded, but never to 0,"
    warn(f"{name}: the weights are multiplied by {how} to make whole numbers")
    return Weights({code: max(1, round(n * scale)) for code, n in numbers.items()}, scale)
