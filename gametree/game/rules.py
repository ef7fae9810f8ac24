"""A game is four facts: its secrets, its questions, its answers and its relabelings.

They are stated here, and for the core in native/rules/. Other code asks `Rules` for a property, and
never for a variant's name.
"""

import copy
import enum
import itertools
import math
import operator
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from gametree.game.errors import InputError, brief, warn, whole_number
from gametree.game.lists import CodeList, Spelling, Words, read_lists
from gametree.game.symbols import folded, symbol_names
from gametree.game.text import BLANK, code_text, color_name, counted, parse_colors
from gametree.game.text import Code as Code
from gametree.game.text import Row as Row

AnyCode = Sequence[int] | str
"""A code as a program may give it: color numbers, or text."""

MAX_PEGS = 10_000
MAX_COLORS = 1_000_000
ALL = "all"
"""For `questions`: any colors at any pegs."""


class Feedback(enum.Enum):
    """What an answer tells."""

    BLACK_WHITE = "black-white"
    BLACK = "black"
    YES_NO = "yes-no"
    MARKS = "marks"


@dataclass(frozen=True)
class Rules:
    symbol: str
    repeats: bool
    feedback: Feedback


RULES = {
    "classic": Rules("f", True, Feedback.BLACK_WHITE),
    "black": Rules("b", True, Feedback.BLACK),
    "ab": Rules("ab", False, Feedback.BLACK_WHITE),
    "ab-black": Rules("abb", False, Feedback.BLACK),
    "yes-no": Rules("yn", False, Feedback.YES_NO),
    "wordle": Rules("w", True, Feedback.MARKS),
}
VARIANTS = tuple(RULES)


@dataclass(frozen=True, init=False, repr=False)
class Game:
    """A variant played with `p` pegs and `c` colors, which are numbered from 0.

    A code is a tuple of colors, and may be given as text. An answer is text: "1B2W", "1B",
    "GYBBY", or "yes", "no" and "win".

    Parameters
    ----------
    symbols
        Names for the colors in text and pictures: a list, a word like "RGBY", or like "1-6".
    secrets
        Only these words or codes may be the secret, or be asked. Lists set p, c and the symbols.
    questions
        These may be asked too. "all" allows any colors at any pegs.
    no_leading_zero
        No secret starts with the first color, and no question unless `questions` allows it.
    blanks
        A question may leave pegs empty. Such a peg is written "_", and has the number c.

    >>> game = Game("classic", 4, 6, symbols="RGBYOP")
    >>> game.score("RRGB", "RGBY"), game.text((0, 0, 1, 2))
    ('1B2W', 'RRGB')
    >>> Game("ab", 4, 10, no_leading_zero=True).size
    4536
    >>> Game("wordle", secrets=["abbey", "kebab"]).score("kebab", "abbey")
    'BYGYY'
    """

    variant: str
    p: int
    c: int
    symbols: Sequence[str] = field(default=(), compare=False, repr=False)
    secrets: CodeList | None = None
    questions: CodeList | str | None = None
    no_leading_zero: bool = False
    blanks: bool = False

    def __init__(
        self,
        variant: str,
        p: int | None = None,
        c: int | None = None,
        *,
        symbols: Sequence[str] = (),
        secrets: Iterable[AnyCode] | None = None,
        questions: Iterable[AnyCode] | str | None = None,
        no_leading_zero: bool = False,
        blanks: bool = False,
    ) -> None:
        if variant not in VARIANTS:
            raise InputError(f"unknown variant {brief(variant)}: choose from {', '.join(VARIANTS)}")
        any_question = isinstance(questions, str) and questions == ALL
        given = {"secrets": secrets, "questions": None if any_question else questions}
        lists = {
            name: words if isinstance(words, Words) else Words(words, name)
            for name, words in given.items()
            if words is not None
        }
        names = symbol_names(symbols) if symbols else ()
        pegs = 0 if p is None and lists else _side(p, "p", "pegs", MAX_PEGS)
        colors = (
            len(names) if c is None and (lists or names) else _side(c, "c", "colors", MAX_COLORS)
        )
        if len(names) not in (0, colors):
            raise InputError(f"there are {len(names)} symbols for {colors} colors")
        spelling = Spelling(pegs, colors, names, bool(blanks))
        listed = read_lists(spelling, list(lists.values())) if lists else []
        names = symbol_names(spelling.symbols) if spelling.symbols else ()
        vars(self).update(
            vars(spelling), variant=variant, symbols=names, secrets=None, questions=None
        )
        vars(self).update(no_leading_zero=bool(no_leading_zero))
        if not self.repeats and self.p > self.c:
            raise InputError(
                f"{variant} repeats no color, so {self.p} pegs need at least "
                f"{self.p} colors, not {self.c}"
            )
        if self.blanks and BLANK in names:
            raise InputError(f"with blanks, {BLANK} is the empty peg and cannot be a symbol")
        codes = dict(zip(lists, listed, strict=True))
        if "secrets" in codes:
            vars(self)["secrets"] = _secrets(self, lists["secrets"], codes["secrets"])
        if not self.size:
            raise InputError("with no leading zero, the game has no secret")
        if any_question and (self.secrets or self.no_leading_zero or not self.repeats):
            vars(self)["questions"] = ALL
        elif more := [
            code for code in codes.get("questions", {}).values() if _not_secret(self, code)
        ]:
            vars(self)["questions"] = CodeList(more, self.p)

    def __str__(self) -> str:
        return f"{self.variant} {self.p}x{self.c}{house_rules(self)}"

    def __repr__(self) -> str:
        names = ("variant", "p", "c", "secrets", "questions", "no_leading_zero", "blanks")
        return f"Game({', '.join(f'{n}={getattr(self, n)!r}' for n in names if getattr(self, n))})"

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
        return _count(self, blanks=False) if self.secrets is None else len(self.secrets)

    @property
    def win(self) -> str:
        """The answer that ends the game."""
        return "G" * self.p if has_marks(self) else answer_text(self, self.p, 0)

    def score(self, question: AnyCode, secret: AnyCode) -> str:
        """The answer to a question. Raises InputError if either is no code of this game."""
        return score(self, legal_question(self, question), legal_question(self, secret))

    def text(self, code: AnyCode) -> str:
        """The code in this game's symbols."""
        return code_text(self, legal_question(self, code))


def same_words(game: Game, other: Game) -> bool:
    """For equal games: whether their lists are also spelled alike."""
    listed = any(isinstance(codes, CodeList) for codes in (game.secrets, game.questions))
    names = ([folded(color_name(g, color)) for color in range(g.c)] for g in (game, other))
    return not listed or next(names) == next(names)


def with_symbols(game: Game, symbols: Sequence[str]) -> Game:
    """The same game, with other names for its colors."""
    named = copy.copy(game)
    vars(named)["symbols"] = Game(
        game.variant, 1, game.c, symbols=symbols, blanks=game.blanks
    ).symbols
    return named


def require_game(game: object) -> Game:
    if not isinstance(game, Game):
        raise InputError(f"expected a Game, not {brief(game)}")
    return game


def rules_of(game: Game) -> Rules:
    return RULES[game.variant]


def yes_no(game: Game) -> bool:
    """Whether an answer only tells if any peg is in place."""
    return rules_of(game).feedback is Feedback.YES_NO


def has_marks(game: Game) -> bool:
    """Whether an answer has a mark for each peg."""
    return rules_of(game).feedback is Feedback.MARKS


def is_own(game: Game) -> bool:
    """Whether lists or house rules change the variant's secrets or questions."""
    return bool(game.secrets or game.questions or game.no_leading_zero or game.blanks)


def is_standard(game: Game) -> bool:
    """Whether it is one of the literature's games: all codes of a variant that answers in pegs."""
    return not is_own(game) and not has_marks(game)


def questions_repeat(game: Game) -> bool:
    return game.repeats or game.questions == ALL


def own_palettes(game: Game) -> bool:
    """Whether renaming each peg's colors on their own keeps the answers."""
    return questions_repeat(game) and not game.whites and not has_marks(game)


def house_rules(game: Game) -> str:
    """What to say after the name of a game, or of its value."""
    parts = [counted(game.size, "listed secret")] if game.secrets else []
    parts += ["no leading zero"] * game.no_leading_zero
    if isinstance(game.questions, CodeList):
        parts.append(counted(len(game.questions), "more question"))
    parts += ["all questions"] * (game.questions == ALL) + ["blanks"] * game.blanks
    return (
        " with " + " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]])) if parts else ""
    )


def listed_questions(game: Game) -> list[CodeList]:
    """The questions that lists allow. Unless the secrets are listed, the variant allows more."""
    lists = [codes for codes in (game.secrets, game.questions) if isinstance(codes, CodeList)]
    return [codes.with_blanks(game.c) for codes in lists] if game.blanks else lists


@lru_cache(maxsize=8)
def question_count(game: Game) -> int:
    if game.questions == ALL:
        return int((game.c + game.blanks) ** game.p)
    if game.secrets and not game.blanks:
        return sum(map(len, listed_questions(game)))
    listed = set(itertools.chain(*listed_questions(game)))
    if game.secrets:
        return len(listed)
    return _count(game, game.blanks) + sum(1 for code in listed if variant_fault(game, code))


def _count(game: Game, blanks: bool) -> int:
    """How many codes the variant allows."""

    def ways(p: int, c: int) -> int:
        if game.repeats:
            return int((game.c + blanks) ** p)
        return sum(math.comb(p, k) * math.perm(c, p - k) for k in range(p * blanks + 1))

    return ways(game.p, game.c) - game.no_leading_zero * ways(game.p - 1, game.c - 1)


def _side(number: object, name: str, what: str, most: int) -> int:
    side = whole_number(number, f"{name}, the number of {what},", 1)
    if side > most:
        raise InputError(f"the game is too large: the limit is {most:,} {what}")
    return side


def _secrets(game: Game, words: Words, codes: dict[int, Code]) -> CodeList:
    kept = {n: code for n, code in codes.items() if code[0] or not game.no_leading_zero}
    if len(kept) < len(codes):
        left_out = counted(len(codes) - len(kept), "word")
        warn(f"{words.name}: left out {left_out} that start with {code_text(game, (0,))}")
    for place, code in kept.items():
        if fault := "it has a blank" * (game.c in code) or variant_fault(game, code):
            raise words.fault(place, f"{brief(words[place])} can be no secret: {fault}")
    return CodeList(kept.values(), game.p)


def _not_secret(game: Game, code: Code) -> bool:
    return code not in game.secrets if game.secrets else bool(variant_fault(game, code))


def score(game: Game, question: Code, secret: Code) -> str:
    """Game.score for codes that are known to be legal."""
    if has_marks(game):
        return marks(question, secret)
    black = sum(map(operator.eq, question, secret))
    shared = (Counter(question) & Counter(secret)).total() if game.whites else black
    return answer_text(game, black, shared - black)


def marks(question: Code, secret: Code) -> str:
    """G is in place. Y is elsewhere, from the left, while the secret has unmatched pegs for it."""
    unmatched = [own for asked, own in zip(question, secret, strict=True) if asked != own]
    answer = ""
    for asked, own in zip(question, secret, strict=True):
        if asked == own:
            answer += "G"
        elif asked in unmatched:
            unmatched.remove(asked)
            answer += "Y"
        else:
            answer += "B"
    return answer


def question_fault(game: Game, code: Code) -> str | None:
    """Why this code may not be asked, if it may not."""
    if len(code) != game.p:
        return f"it has {len(code)} peg{'s' * (len(code) != 1)}, not {game.p}"
    if min(code) < 0 or max(code) >= game.c + game.blanks:
        color = next(color for color in code if not 0 <= color < game.c + game.blanks)
        return f"color {color} is not one of 0 to {game.c - 1}"
    if game.questions == ALL or any(code in codes for codes in listed_questions(game)):
        return None
    return "it is not on the game's lists" if game.secrets else variant_fault(game, code)


def variant_fault(game: Game, code: Code) -> str | None:
    """Why the variant does not allow these colors and blanks, if it does not."""
    if not game.repeats and len(set(code) - {game.c}) < game.p - code.count(game.c):
        return f"it repeats a color, which {game.variant} does not allow"
    if game.no_leading_zero and not code[0]:
        return f"it starts with {code_text(game, (0,))}"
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
    if answer.isupper() and answer.isalpha():
        return answer.count("G"), answer.count("Y")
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
    if game.questions or game.blanks:
        return None
    if game.whites and not game.repeats and black + white < 2 * p - c:
        return f"any two codes of {game} share at least {2 * p - c} colors"
    if black == p - 1 and p == c and not game.repeats:
        return "if all pegs but one are in place, so is the last"
    if black < p and c == 1:
        return "with one color, every peg is in place"
    return None
