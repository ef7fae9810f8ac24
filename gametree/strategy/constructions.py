"""The three size-one-memory strategies of Jäger and Peczarski (2015).

Each is a function of the number of colors, the last question and its answer, and of nothing else.
The comments name the paper's phases and cases. They differ from the print in three places:

- The endgames of Phase 3 are our own, made to meet the constraints of Section 3. That section lists
  four questions that Phase 2 shares with Phase 3. From c = 8 there are two more, (2k-4, 2k-1) and
  its reverse, so our endgames also ask those only last.
- In Case 101 with c = i + 3, the question (c-1, i, c-1) cannot be the secret. Only the secrets of
  Case 1010 are left, so the strategy goes there at once.
- In Cases 1011 and 1012, the peg with one color fewer is the third, so it is the auxiliary game's
  first.
"""

from collections.abc import Callable

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.model.feedback import answer_pegs
from gametree.notation.base import AnyCode
from gametree.strategy.kinds import MemoryOne

NONE, ONE_WHITE, TWO_WHITE, ONE_BLACK = "0B0W", "0B1W", "0B2W", "1B0W"

# Phase 3, on the last 4 or 5 colors counted from 0, starting with (0, 1). These are our own
# endgames, made to meet Section 3: the questions that Phase 2 also asks come only last. Those are
# (0, 2), (1, 3) and their reverses, which the paper names, and also (0, 3) and (3, 0).
_ENDGAMES: dict[int, dict[Code, dict[str, Code]]] = {
    4: {
        (0, 0): {"0B0W": (2, 3), "1B0W": (1, 2)},
        (0, 1): {"0B0W": (2, 2), "0B1W": (1, 0), "0B2W": (1, 0), "1B0W": (0, 0)},
        (1, 0): {"1B0W": (2, 1)},
        (1, 2): {"0B0W": (0, 3), "1B0W": (0, 2)},
        (2, 1): {"0B0W": (3, 0), "0B1W": (1, 3), "0B2W": (1, 2), "1B0W": (2, 0)},
        (2, 2): {"0B0W": (3, 3), "1B0W": (2, 3)},
        (2, 3): {"0B0W": (1, 1), "0B1W": (3, 1), "0B2W": (3, 2), "1B0W": (2, 1)},
    },
    5: {
        (0, 1): {"0B0W": (2, 4), "0B1W": (1, 4), "0B2W": (1, 0), "1B0W": (0, 4)},
        (0, 4): {"0B0W": (1, 2), "0B1W": (4, 1), "1B0W": (2, 3)},
        (1, 2): {"0B1W": (3, 1), "0B2W": (2, 1), "1B0W": (1, 1)},
        (1, 4): {"0B0W": (2, 1), "0B1W": (4, 0), "1B0W": (2, 1)},
        (2, 1): {"0B0W": (3, 0), "0B1W": (1, 3), "0B2W": (1, 2), "1B0W": (2, 0)},
        (2, 3): {"0B0W": (0, 0), "0B1W": (0, 2), "1B0W": (0, 3)},
        (2, 4): {"0B0W": (3, 3), "0B1W": (3, 2), "0B2W": (4, 2), "1B0W": (3, 4)},
        (3, 2): {"0B1W": (4, 3)},
        (3, 4): {"0B0W": (2, 2), "0B1W": (2, 3), "1B0W": (4, 4)},
    },
}


def classic_two_pegs(c: int, question: Code, answer: str) -> Code:
    """Section 2: at most c // 2 + 2 questions."""
    a, b = question
    base = c // 2 * 2 - 4
    endgame = _ENDGAMES[c - base].get((a - base, b - base))
    if endgame is not None:  # Phase 3
        return tuple(base + color for color in endgame[answer])
    if a % 2 == 0 and b == a + 1:
        return _phase_1(c // 2, a // 2, answer)
    if a == b:  # Phase 5b, even c
        return a + 1, a + 1
    if c % 2 and a == c - 1:  # Phase 5a
        return b + 1, c - 1
    if c % 2 and b == c - 1:  # Phase 5b, odd c
        return {ONE_BLACK: (a, a), NONE: (a + 1, a + 1), ONE_WHITE: (c - 1, a + 1)}[answer]
    in_phase_2 = 2 * max(a, b) - min(a, b) >= c // 2 * 2
    return _phase_2(c, question, answer) if in_phase_2 else _phase_4(c // 2, question, answer)


def _phase_1(k: int, i: int, answer: str) -> Code:
    return {
        NONE: (2 * i + 2, 2 * i + 3),  # the last of these opens Phase 3
        TWO_WHITE: (2 * i + 1, 2 * i),
        ONE_WHITE: (2 * i + 2, k + i + 1),  # to Phase 2a
        ONE_BLACK: (k + i + 1, 2 * i + 2),  # to Phase 2b
    }[answer]


def _phase_2(c: int, question: Code, answer: str) -> Code:
    (a, b), k = question, c // 2
    low, high = sorted(question)
    i = low - high + k - 1
    if answer != NONE:  # to Phase 4a or 4b, or to 4c or 4d
        return (2 * i + 1, low) if a < b else (low, 2 * i + 1)
    if high < 2 * k - 1:
        return a + 1, b + 1
    if a < b:  # to Phase 5a
        return c - 1, 2 * i
    return (2 * i, c - 1) if c % 2 else (2 * i, 2 * i)  # to Phase 5b


def _phase_4(k: int, question: Code, answer: str) -> Code:
    low, high = sorted(question)
    i = low // 2
    far = high + k - i - 1  # the paper's k + i + j + 1
    last = {NONE: (far, 2 * i), ONE_WHITE: (high, 2 * i), ONE_BLACK: (2 * i + 1, far)}[answer]
    return last if question[0] < question[1] else last[::-1]  # 4c and 4d mirror 4a and 4b


def black_two_pegs(c: int, question: Code, answer: str) -> Code:
    """Section 4: a P-strategy of at most c + 1 questions."""
    return _two_pegs(question[0], question[1], answer_pegs(answer)[0])


def _two_pegs(a: int, b: int, black: int) -> Code:
    if a == b:
        return (a, a + 1) if black else (a + 1, a + 1)
    if not black:  # Case 6
        return b, a
    return (a, b + 1) if a < b else (a + 1, b)  # Cases 5 and 8


# Section 5, in colors counted from i: where a question and its black pegs lead, and the case that
# this is. All other steps go through the colors of one peg, or play the game of two pegs.
_CASES: dict[tuple[Code, int], Code] = {
    ((0, 0, 0), 0): (1, 1, 1),
    ((0, 0, 0), 1): (0, 1, 1),  # 1
    ((0, 1, 1), 0): (1, 0, 2),  # 10
    ((1, 0, 2), 0): (2, 2, 0),  # 100
    ((1, 0, 2), 2): (2, 0, 2),  # 102
    ((2, 0, 2), 1): (1, 0, 3),  # 1021
    ((0, 1, 1), 1): (1, 0, 1),  # 11
    ((1, 0, 1), 0): (0, 2, 2),  # 110
    ((0, 2, 2), 0): (2, 1, 0),  # 1100
    ((1, 0, 1), 1): (1, 1, 0),  # 111
    ((0, 0, 0), 2): (0, 0, 1),  # 2
    ((0, 0, 1), 1): (0, 1, 0),  # 21
    ((0, 1, 0), 1): (1, 0, 0),  # 211
}


def black_three_pegs(c: int, question: Code, answer: str) -> Code:
    """Section 5: a P-strategy of at most c + 2 questions. A question's least color is i."""
    i = min(question)
    counted_from_i = tuple(color - i for color in question)
    following = _three_pegs(c - 1 - i, counted_from_i, answer_pegs(answer)[0])
    return tuple(i + color for color in following)


def _three_pegs(top: int, question: Code, black: int) -> Code:
    x, y, z = question
    if (question, black) in _CASES:
        return _CASES[question, black]
    if question.count(0) == 2:  # 211, 212, 22
        return tuple(color and color + 1 for color in question)
    if x == 0:  # 1101, 1102, 12
        return 0, *_two_pegs(y, z, black - 1)
    if z == 0:  # 100, 1010, 1100
        return *_two_pegs(x, y, black - 1), 0
    if question == (1, 0, 2):  # 101; with no color past i + 2, only the secrets of 1010 are left
        return (top, 0, top) if top > 2 else (1, 2, 0)
    if z <= 2:  # 1022, 112
        return x + 1, 0, z
    if x == 1:  # 1021
        return 1, 0, z + 1
    if not black:  # 1010
        return 1, 2, 0
    # 1011, 1012: the auxiliary game, in reversed colors. Its short peg is our third.
    short, full = _two_pegs(top - z, top - x, black - 1)
    return top - full, 0, top - short


# By whether answers have white pegs, and the number of pegs.
_STEPS = {(True, 2): classic_two_pegs, (False, 2): black_two_pegs, (False, 3): black_three_pegs}


def _step_of(game: Game) -> Callable[[int, Code, str], Code]:
    if not (game.repeats and game.is_standard) or (game.whites, game.p) not in _STEPS:
        raise InputError(
            f"there is no construction for {game}: only for classic with 2 pegs, "
            "and for black with 2 or 3"
        )
    return _STEPS[game.whites, game.p]


def construction_step(game: Game, question: AnyCode, answer: str) -> Code:
    """The question that the paper's strategy asks next, for any number of colors.

    Only a pair that the strategy can meet has a meaningful result.

    >>> construction_step(Game("black", 2, 100_000), (7, 8), "0B")
    (8, 7)
    """
    question, answer = game.notation.question(question), game.notation.answer(answer)
    try:
        following = _step_of(game)(game.c, question, answer)
    except KeyError:
        following = ()
    if answer == game.win or game.notation.fault(following):
        raise InputError(f"the construction asks nothing after {answer} to {question}")
    return following


def construction(game: Game) -> MemoryOne:
    """The paper's strategy for classic with 2 pegs, or for black with 2 or 3, as a map.

    >>> construction(Game("black", 2, 6)).rules[0]
    ((0, 0), '0B', (1, 1))
    """
    step, codes = _step_of(game), game.codes
    first = (0,) * game.p
    if game.whites and game.c > 1:
        # With 2 or 3 colors, the endgame goes on as if its first question had got no peg.
        first = (0, 1) if game.c > 3 else step(game.c, (-2, -1), NONE)
    rules = {}
    pending = [(first, codes.secrets)]
    while pending:
        question, secrets = pending.pop()
        for answer, part in codes.split(question, secrets).items():
            if answer != game.win:
                rules[question, answer] = step(game.c, question, answer)
                pending.append((rules[question, answer], part))
    return MemoryOne(game, first, tuple((*pair, rules[pair]) for pair in sorted(rules)))
