"""How likely each secret is, in whole numbers."""

import bisect
import hashlib
import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import NamedTuple

from gametree.errors import InputError, brief, counted, some
from gametree.game.alphabet import Code
from gametree.text.sheet import Sheet
from gametree.text.weight_list import WeightList, weight_in
from gametree.watching import watched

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

    each: Callable[[], Iterable[Code]]
    text: Callable[[Code], str]
    find: Callable[[object], Code | None]
    """The secret that a word is, if it is one."""
    standing_for: Mapping[Code, Code]
    """Those of a table that are like an earlier one, each with that one."""


def weights_for(listed: WeightList, secrets: Secrets) -> Weights:
    words, sheet, numbers = listed.words, listed.words.sheet, dict[Code, Fraction]()
    for place, word in enumerate(watched(words)):
        if (secret := secrets.find(word)) is None:
            sheet.passed["word{s} outside the secrets"] += 1
        elif secret in numbers:
            raise words.fault(place, f"{brief(word)} stands twice. Give it one weight")
        elif (number := weight_in(given := listed.numbers[place])) is None or number < 0:
            raise words.fault(
                place, f"{brief(word)} has {brief(given)}, which is no number from 0 up"
            )
        else:
            numbers[secret] = number
    read = counted(len(numbers), "weight")
    if missing := [secret for secret in secrets.each() if secret not in numbers]:
        if (default := weight_in(sheet.layout.default_weight)) is None or default < 0:
            raise sheet.fault(
                0,
                f"it has no weight for {counted(len(missing), 'secret')}, such as "
                f"{some([brief(secrets.text(secret)) for secret in missing[:3]])}. Add what is "
                "missing, or give --default-weight with a number from 0 up",
            )
        numbers |= dict.fromkeys(missing, default)
    if not any(numbers.values()):
        raise sheet.fault(0, "no secret has a weight above 0")
    count = len(numbers) - len(secrets.standing_for)
    whole = _whole(sheet, {secret: number for secret, number in numbers.items() if number}, count)
    sheet.tell(read)
    return _joined(whole, secrets.standing_for)


def _joined(each: Weights, standing_for: Mapping[Code, Code]) -> Weights:
    """Of secrets that are alike, the first gets the weight of all."""
    sums = Counter[Code]()
    for code, weight in each.by_secret.items():
        sums[standing_for.get(code, code)] += weight
    by_name = {name: each[name] for pair in standing_for.items() for name in pair}
    return Weights(dict(sums), each.scale, by_name)


def _whole(sheet: Sheet, numbers: dict[Code, Fraction], secrets: int) -> Weights:
    most, total = (MOST_TOTAL - 1) // (secrets + 1), sum(numbers.values(), Fraction())
    common = math.lcm(*(number.denominator for number in numbers.values()))
    if common == 1 and total > most:
        raise InputError(
            f"{sheet.name}: the weights sum to about 10^{len(str(total)) - 1}, and for "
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
    sheet.remarks.append(f"they are multiplied by {how} to make whole numbers")
    return Weights({code: max(1, round(n * scale)) for code, n in numbers.items()}, scale)
