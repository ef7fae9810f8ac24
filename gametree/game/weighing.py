"""From a list of words and numbers to the weights of a game's secrets."""

import math
from fractions import Fraction

from gametree.errors import InputError, brief, counted, some
from gametree.game.lists import require_few_secrets
from gametree.model.code import Code
from gametree.model.rules import Rules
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
    _share_among_namesakes(sheet, numbers, rules)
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


def _share_among_namesakes(sheet: Sheet, numbers: dict[Code, Fraction], rules: Rules) -> None:
    """A name that stands for several rows is as likely as its weight says, and not more."""
    shared = {name: rows for name in numbers if (rows := rules.namesakes(name))[1:]}
    shared = {name: rows for name, rows in shared.items() if numbers.keys().isdisjoint(rows[1:])}
    for name, rows in shared.items():
        numbers |= dict.fromkeys(rows, numbers[name] / len(rows))
    if shared:
        sheet.remarks.append("rows that have one name share its weight")


def _whole(
    sheet: Sheet, numbers: dict[Code, Fraction], secrets: int
) -> tuple[dict[Code, int], Fraction]:
    """The numbers, and what they are multiplied by."""
    most, total = (MOST_TOTAL - 1) // (secrets + 1), sum(numbers.values(), Fraction())
    if all(number.denominator == 1 for number in numbers.values()):
        if total > most:
            raise InputError(
                f"{sheet.name}: the weights sum to about 10^{len(str(total)) - 1}, and for "
                f"{counted(secrets, 'secret')} the limit is {most:,}: divide them by some number"
            )
        return {code: int(number) for code, number in numbers.items()}, Fraction(1)
    given = list(numbers.values())
    whole, scale = whole_numbers(given, min(most - secrets, _MOST_SCALED_SUM))
    how = f"{scale.numerator:,}"
    if any(number * scale != rounded for number, rounded in zip(given, whole, strict=True)):
        how = f"10^{round(math.log10(scale.numerator) - math.log10(scale.denominator))}"
        how += " and rounded, but never to 0,"
    sheet.remarks.append(f"they are multiplied by {how} to make whole numbers")
    return dict(zip(numbers, whole, strict=True)), scale


def whole_numbers(numbers: list[Fraction], most: int) -> tuple[list[int], Fraction]:
    """Numbers above 0, and what they are multiplied by. Their sum stays at about `most` or less,
    and for that they may be rounded."""
    common = math.lcm(*(number.denominator for number in numbers))
    room = most / sum(numbers, Fraction())
    highest = len(str(room.numerator)) - len(str(room.denominator))
    highest -= Fraction(10) ** highest > room
    exact = next((10**power for power in range(highest + 1) if 10**power % common == 0), common)
    scale = Fraction(exact) if exact <= room else Fraction(10) ** highest
    return [max(1, round(number * scale)) for number in numbers], scale
