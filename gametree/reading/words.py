"""Words with where they come from, and what lists, weights and tables know of cells alike."""

import math
import re
from collections.abc import Iterable, Sequence

from gametree.errors import InputError, brief
from gametree.reading.sheet import Sheet
from gametree.text.letters import folded
from gametree.text.naming import text_of

HEADER = re.compile(
    r"(word|answer|solution|secret|question|code|prime|number|term|target|name|equation|lemma)s?"
    r"|(token|value|title)s?"
    r"|guess(es)?|entry|(word ?)?list|w[oö]rte?r?|mots?|palabras?|palavras?|parol[ae]|слов[оа]",
    re.IGNORECASE,
)
"""What a column of secrets is called."""
TOTAL = re.compile(r"(grand |sub)?total[es]?:?|sum(me|a)?:?|gesamt|somme|итого|合[计計]|Σ", re.I)
"""What a row that adds up the others is called."""
WEIGHT = re.compile(
    r"weights?|counts?|freq(uency|uencies|count)?|prob(ability)?|prior|chance|occurrences?|n|p",
    re.IGNORECASE,
)
"""What a column of weights is called."""
RANK = re.compile(r".*ran[kg]\w*|position|place|order|index|id|no\.?|#", re.IGNORECASE)
ROW_NUMBER = re.compile(r"id|no\.?|nr\.?|#|index|unnamed: 0|", re.IGNORECASE)
"""What a column that numbers the rows is called."""
MISSING = re.compile(r"(#?n/?a|nan|null|<na>)?", re.IGNORECASE)
NUMBER = re.compile(r"[-+−]?(\d[\d.,_' \u202f\xa0]{0,60}|\.\d+)([eE][-+]?\d{1,3})? ?%?")


class Words(list[object]):
    """Words, or codes, with their sheet and the number of each one's record."""

    def __init__(self, words: Iterable[object], sheet: Sheet, numbers: Sequence[int] = ()) -> None:
        super().__init__(words)
        self.sheet, self.name = sheet, sheet.name
        self.numbers = numbers or range(1, len(self) + 1)

    def joined(self) -> str:
        """All words as one text, for a quick look. It is empty if some are codes."""
        try:
            return "".join(self)  # type: ignore[arg-type]
        except TypeError:
            return ""

    def only(self, places: Sequence[int]) -> "Words":
        return Words(map(self.__getitem__, places), self.sheet, [self.numbers[n] for n in places])

    def fault(self, place: int, cause: object) -> InputError:
        return self.sheet.fault(self.numbers[place], cause)


def is_number(cell: object) -> bool:
    return bool(NUMBER.fullmatch(str(cell).strip()))


def is_sum(last: object, others: Sequence[object]) -> bool:
    """As far as the rounding of each cell allows. What is no number counts for nothing.

    >>> is_sum("100%", ["33%"] * 3), is_sum("1,250", ["250", "n/a", "1,000"]), is_sum("4", "12")
    (True, True, False)
    """
    total, found = _amount(last), sum(filter(math.isfinite, map(_amount, others)))
    is_rounded = not str(last).strip().replace(",", "").isdigit()
    return abs(found - total) <= total * 0.02 * is_rounded


def _amount(cell: object) -> float:
    try:
        return float(re.sub(r",(?=\d{3}(?!\d))|[%\s]", "", str(cell)).replace(",", "."))
    except ValueError:
        return math.nan


def column_called(
    wanted: object, header: Sequence[str], sheet: Sheet, option: str = "--names"
) -> int:
    """By its name, or else by its number from 1."""
    text, names = text_of(wanted), list(map(folded, header))
    if text in header or names.count(folded(text)) == 1:
        return header.index(text) if text in header else names.index(folded(text))
    if text.isdecimal() and len(text) < 9 and 0 < int(text) <= len(header):
        return int(text) - 1
    known = f"has {brief(list(header))}" if any(header) else f"has columns 1 to {len(header)}"
    raise sheet.fault(0, f"{option} {brief(text)} is no column: the file {known}")
