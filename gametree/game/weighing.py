"""From a list of words and numbers to the weights of a game's secrets."""

import math
from fractions import Fraction

from gametree.errors import InputError, brief, counted, some
from gametree.game.lists import require_few_secrets
from gametree.model.code import Code
from gametree.model.weights import MOST_TOTAL, GivenWeights
from gametree.notation.base import Notation
from gametree.reading.sheet import Sheet
from gametree.reading.source import Source
from gametree.reading.weight_list import weight_in, weight_list
from gametree.watching import watched

_MOST_SCALED_SUM = 10**12


def weights_from(source: Source, notation: Notation) -> GivenWeights:
    require_few_secrets(rules := notation.rules)
    listed = weight_list(source, notation.find_secret)
    words, sheet, numbers = listed.words, listed.words.sheet, dict[Code, Fraction]()
    for place, word in enumerate(watched(words)):
        if (secret := notation.find_secret(word)) is None:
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
    names = (name for secret in rules.each_secret() for name in rules.names(secret))
    if missing := [name for name in names if name not in numbers]:
        if (default := weight_in(sheet.layout.default_weight)) is None or default < 0:
            raise sheet.fault(
                0,
                f"it has no weight for {counted(len(missing), 'secret')}, such as "
                f"{some([brief(notation.text(secret)) for secret in missing[:3]])}. Add what is "
                "missing, or give --default-weight with a number from 0 up",
            )
        numbers |= dict.fromkeys(missing, default)
    if not any(numbers.values()):
        raise sheet.fault(0, "no secret has a weight above 0")
    above_0 = {name: number for name, number in numbers.items() if number}
    whole, scale = _whole(sheet, above_0, rules.distinct_secrets)
    sheet.tell(read)
    # Of secrets that are alike, the first gets the weight of all.
    groups = [names for names in map(rules.names, rules.each_secret()) if names[1:]]
    by_name = {name: whole.pop(name, 0) for names in groups for name in names}
    sums = {names[0]: sum(map(by_name.__getitem__, names)) for names in groups}
    return GivenWeights(whole | {first: n for first, n in sums.items() if n}, scale, by_name)


def _whole(
    sheet: Sheet, numbers: dict[Code, Fraction], secrets: int
) -> tuple[dict[Code, int], Fraction]:
    """The numbers, and what they are multiplied by."""
    most, total = (MOST_TOTAL - 1) // (secrets + 1), sum(numbers.values(), Fraction())
    common = math.lcm(*(number.denominator for number in numbers.values()))
    if common == 1 and total > most:
        raise InputError(
            f"{sheet.name}: the weights sum to about 10^{len(str(total)) - 1}, and for "
            f"{counted(secrets, 'secret')} the limit is {most:,}: divide them by some number"
        )
    if common == 1:
        return {code: int(number) for code, number in numbers.items()}, Fraction(1)
    room = min(most - secrets, _MOST_SCALED_SUM) / total
    highest = len(str(room.numerator)) - len(str(room.denominator))
    highest -= Fraction(10) ** highest > room
    exact = next((10**power for power in range(highest + 1) if 10**power % common == 0), common)
    if exact <= room:
        scale, how = Fraction(exact), f"{exact:,}"
    else:
        scale, how = Fraction(10) ** highest, f"10^{highest} and rounded, but never to 0,"
    sheet.remarks.append(f"they are multiplied by {how} to make whole numbers")
    return {code: max(1, round(n * scale)) for code, n in numbers.items()}, scale
