"""The games of pegs, by name."""

from typing import NamedTuple

from gametree.model.feedback import Black, BlackWhite, Marks, PegFeedback, SharedPegs, YesNo


class Variant(NamedTuple):
    symbol: str
    """Of its value, as in f(4,6)."""
    repeats: bool
    feedback: type[PegFeedback]


VARIANTS = {
    "classic": Variant("f", True, BlackWhite),
    "black": Variant("b", True, Black),
    "ab": Variant("ab", False, BlackWhite),
    "ab-black": Variant("abb", False, Black),
    "yes-no": Variant("yn", False, YesNo),
    "wordle": Variant("w", True, Marks),
    "jotto": Variant("j", True, SharedPegs),
}
TABLE = "table"
"""What a table has for its variant."""
