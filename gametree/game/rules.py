"""A game is four facts: its secrets, its questions, its answers and its relabelings.

They are stated here, and for the core in native/rules/. Other code asks `Rules` for a property, and
never for a variant's name.
"""

import enum
import math
import operator
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from gametree.game.errors import InputError, brief
from gametree.game.symbols import symbol_names
from gametree.game.text import Code as Code
from gametree.game.text import Row as Row
from gametree.game.text import code_text, parse_colors

AnyCode = Sequence[int] | str
"""A code as a program may give it: color numbers, or text."""

MAX_PEGS = 10_000
MAX_COLORS = 1_000_000


class Feedback(enum.Enum):
    """What an answer tells."""

    BLACK_WHITE = "black-white"
    BLACK = "black"
    YES_NO = "yes-no"


@dataclass(frozen=True)
class Rules:
    symbol: str
    repeats: bool
    feedback: Feedback

    @property
    def own_palettes(self) -> bool:
        """Whether each peg's colors may be renamed on their own, and not only alike at all pegs."""
        return self.repeats and self.feedback is Feedback.BLACK


RULES = {
    "classic": Rules("f", True, Feedback.BLACK_WHITE),
    "black": Rules("b", True, Feedback.BLACK),
    "ab": Rules("ab", False, Feedback.BLACK_WHITE),
    "ab-black": Rules("abb", False, Feedback.BLACK),
    "yes-no": Rules("yn", False, Feedback.YES_NO),
}
VARIANTS = tuple(RULES)


@dataclass(frozen=True)
class Game:
    """A variant played with `p` pegs and `c` colors, which are numbered from 0.

    A code is a tuple of colors, and may be given as text. An answer is text:
    "1B2W", "1B", or "yes", "no" and "win".

    >>> Game("classic", 4, 6).score((2, 2, 1, 4), (2, 3, 4, 5))
    '1B1W'
    >>> game = Game("classic", 4, 6, symbols="RGBYOP")
    >>> game.score("RRGB", "RGBY"), game.text((0, 0, 1, 2))
    ('1B2W', 'RRGB')
    >>> Game("ab", 4, 10).size
    5040
    """

    variant: str
    p: int
    c: int
    symbols: Sequence[str] = field(default=(), kw_only=True, compare=False, repr=False)
    """Names for the colors in text and pictures: a list, a word like "RGBY", or like "1-6"."""

    def __post_init__(self) -> None:
        if self.variant not in VARIANTS:
            raise InputError(
                f"unknown variant {brief(self.variant)}: choose from {', '.join(VARIANTS)}"
            )
        for name, what, most in (("p", "pegs", MAX_PEGS), ("c", "colors", MAX_COLORS)):
            number = whole_number(getattr(self, name), f"{name}, the number of {what},", 1)
            if number > most:
                raise InputError(f"the game is too large: the limit is {most:,} {what}")
            object.__setattr__(self, name, number)
        object.__setattr__(self, "symbols", symbol_names(self.symbols) if self.symbols else ())
        if len(self.symbols) not in (0, self.c):
            raise InputError(f"there are {len(self.symbols)} symbols for {self.c} colors")
        if not self.repeats and self.p > self.c:
            raise InputError(
                f"{self.variant} repeats no color, so {self.p} pegs need at least "
                f"{self.p} colors, not {self.c}"
            )

    def __str__(self) -> str:
        return f"{self.variant} {self.p}x{self.c}"

    @property
    def repeats(self) -> bool:
        """Whether a code may hold a color more than once."""
        return rules_of(self).repeats

    @property
    def whites(self) -> bool:
        """Whether answers have white pegs."""
        return rules_of(self).feedback is Feedback.BLACK_WHITE

    @property
    def size(self) -> int:
        """The number of secrets."""
        return int(self.c**self.p) if self.repeats else math.perm(self.c, self.p)

    @property
    def win(self) -> str:
        """The answer that ends the game."""
        return answer_text(self, self.p, 0)

    def score(self, question: AnyCode, secret: AnyCode) -> str:
        """The answer to a question. Raises InputError if either is no code of this game."""
        return score(self, legal_question(self, question), legal_question(self, secret))

    def text(self, code: AnyCode) -> str:
        """The code in this game's symbols."""
        return code_text(self, legal_question(self, code))


def require_game(game: object) -> Game:
    if not isinstance(game, Game):
        raise InputError(f"expected a Game, not {brief(game)}")
    return game


def rules_of(game: Game) -> Rules:
    return RULES[game.variant]


def yes_no(game: Game) -> bool:
    """Whether an answer only tells if any peg is in place."""
    return rules_of(game).feedback is Feedback.YES_NO


def question_count(game: Game) -> int:
    """The questions are the secrets."""
    return game.size


def score(game: Game, question: Code, secret: Code) -> str:
    """Game.score for codes that are known to be legal."""
    black = sum(map(operator.eq, question, secret))
    shared = (Counter(question) & Counter(secret)).total() if game.whites else black
    return answer_text(game, black, shared - black)


def whole_number(value: object, what: str, least: int) -> int:
    """The value as an int, which must be at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{what} must be a whole number, not {brief(value)}")
    number: int = value.__index__()
    if number < least:
        raise InputError(f"{what} must be at least {least}, not {number}")
    return number


def question_fault(game: Game, code: Code) -> str | None:
    """Why this code may not be asked, if it may not."""
    if len(code) != game.p:
        return f"it has {len(code)} peg{'s' * (len(code) != 1)}, not {game.p}"
    if min(code) < 0 or max(code) >= game.c:
        color = next(color for color in code if not 0 <= color < game.c)
        return f"color {color} is not one of 0 to {game.c - 1}"
    if not game.repeats and len(set(code)) < game.p:
        return f"it repeats a color, which {game.variant} does not allow"
    return None


def parse_code(game: Game, text: str) -> Code:
    """The question that the text spells."""
    code = parse_colors(game, text)
    if fault := question_fault(game, code):
        raise InputError(f"{brief(text)} is no code: {fault}")
    return code


def legal_question(game: Game, pegs: AnyCode) -> Code:
    """The pegs as a code that may be asked."""
    if isinstance(pegs, str):
        return parse_code(game, pegs)
    try:
        code = tuple(map(operator.index, pegs))
    except TypeError:
        raise InputError(
            f"a code is text or a sequence of color numbers, not {brief(pegs)}"
        ) from None
    if fault := question_fault(game, code):
        raise InputError(f"{brief(code)} is no code of {game}: {fault}")
    return code


def answer_text(game: Game, black: int, white: int) -> str:
    """What the codemaker says of so many black and white pegs."""
    if yes_no(game):
        return "win" if black == game.p else "yes" if black else "no"
    return f"{black}B{white}W" if game.whites else f"{black}B"


def answer_pegs(answer: str) -> tuple[int, int]:
    """The black and white pegs in what answer_text wrote. "yes" counts as one black."""
    if answer in ("yes", "no"):
        return int(answer == "yes"), 0
    black, _, white = answer.partition("B")
    return int(black), int(white[:-1] or 0)


def answer_fault(game: Game, black: int, white: int) -> str | None:
    """Why no question ever gets this answer, where counting pegs shows it."""
    p, c = game.p, game.c
    if black + white > p:
        return f"a code has only {p} peg{'s' * (p > 1)}"
    if white and not game.whites:
        return f"{game.variant} has no white pegs"
    if black == p - 1 and white == 1:
        return f"with {black} of {p} pegs in place, the last has no other place to go"
    if game.whites and not game.repeats and black + white < 2 * p - c:
        return f"any two codes of {game} share at least {2 * p - c} colors"
    if black == p - 1 and p == c and not game.repeats:
        return "if all pegs but one are in place, so is the last"
    if black < p and c == 1:
        return "with one color, every peg is in place"
    return None
