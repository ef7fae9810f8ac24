"""Which notation a kind of answer has."""

from gametree.model.feedback import Black, BlackWhite, Count, Marks, SharedPegs, YesNo
from gametree.model.pegs import PegRules
from gametree.notation import counts
from gametree.notation.alphabet import Alphabet
from gametree.notation.marks import MarksNotation
from gametree.notation.pegs import PegNotation

_NOTATIONS: dict[type, type[PegNotation]] = {
    BlackWhite: counts.BlackWhiteNotation,
    Black: counts.BlackNotation,
    YesNo: counts.YesNoNotation,
    Marks: MarksNotation,
    Count: counts.NumberNotation,
    SharedPegs: counts.JottoNotation,
}


def notation_for(rules: PegRules, alphabet: Alphabet) -> PegNotation:
    """A kind with none of its own has that of the kind that it is built on."""
    kind = next(kind for kind in type(rules.feedback).mro() if kind in _NOTATIONS)
    return _NOTATIONS[kind](rules, alphabet)
