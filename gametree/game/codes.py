"""All codes of a game that is small enough to list, and how a question splits them.

This is plain Python, so that a short run need not wait for numpy. A code is packed into two bit
masks, and an answer is two counts of common bits.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache

from gametree.game.errors import InputError
from gametree.game.rules import Code, Game, Row, answer_text, question_count
from gametree.game.text import code_text

MAX_CODES = 1 << 20
MAX_LISTED_PEGS = 15
MAX_LISTED_COLORS = 255


def listable(game: Game) -> bool:
    """Whether the game is within the size limit of exact searches and of verification."""
    if game.c == 1:
        return True
    return (
        game.p <= MAX_LISTED_PEGS
        and game.c <= MAX_LISTED_COLORS
        and question_count(game) <= MAX_CODES
    )


def require_listable(game: Game) -> None:
    if not listable(game):
        raise InputError(
            f"{game} is too large to go through every secret: the limit is {MAX_CODES:,} codes, "
            f"{MAX_LISTED_PEGS} pegs and {MAX_LISTED_COLORS} colors"
        )


class Codes:
    """The questions in lexicographic order. A code's place in `pegs` is its number."""

    def __init__(self, game: Game) -> None:
        require_listable(game)
        p, c = game.p, game.c
        self.game = game
        self.pegs: list[Code] = list(
            itertools.product(range(c), repeat=p)
            if game.repeats
            else itertools.permutations(range(c), p)
        )
        self.secrets = list(range(len(self.pegs)))
        """The numbers of those that may be the secret."""
        # A place has a bit for each color at each peg; a tally counts each color in unary.
        places, tallies = [0], [0]
        ones = [1 << color * p for color in range(c)]
        free = cache(lambda tally: [x for x in range(c) if game.repeats or not tally & ones[x]])
        grown = cache(lambda tally: [tally | tally + ones[x] for x in free(tally)])
        for peg in range(p):
            bits = [1 << peg * c + color for color in range(c)]
            prefixes = zip(places, tallies, strict=True)
            places = [place | bits[x] for place, tally in prefixes for x in free(tally)]
            tallies = list(itertools.chain.from_iterable(map(grown, tallies)))
        self._places, self._tallies = places, tallies
        self._texts = _Texts(game)
        self.number = lru_cache(maxsize=1 << 14)(self._number)
        """The number of a legal code."""

    def each_secret(self) -> Iterator[Code]:
        return map(self.pegs.__getitem__, self.secrets)

    def answer(self, question: int, secret: int) -> str:
        """The answer between two numbered codes."""
        black = (self._places[question] & self._places[secret]).bit_count()
        shared = (self._tallies[question] & self._tallies[secret]).bit_count()
        return self._texts[black, shared]

    def _number(self, code: Code) -> int:
        c, number = self.game.c, 0
        if self.game.repeats:
            for color in code:
                number = number * c + color
        else:
            for peg, color in enumerate(code):
                number = number * (c - peg) + color - sum(map(color.__gt__, code[:peg]))
        return number

    def split(self, question: Code, secrets: Iterable[int]) -> dict[str, list[int]]:
        """The secrets that give each answer to a legal question."""
        places, tallies, texts = self._places, self._tallies, self._texts
        number = self.number(question)
        place, tally = places[number], tallies[number] if self.game.whites else 0
        parts: dict[str, list[int]] = {}
        for s in secrets:
            answer = texts[(place & places[s]).bit_count(), (tally & tallies[s]).bit_count()]
            if answer in parts:
                parts[answer].append(s)
            else:
                parts[answer] = [s]
        return parts

    def fitting(self, rows: Iterable[Row], among: list[int] | None = None) -> list[int]:
        """The secrets that fit all rows, which may be none."""
        secrets = self.secrets if among is None else among
        for question, answer in dict.fromkeys(rows):
            secrets = self.split(question, secrets).get(answer, [])
        return secrets

    def after(self, rows: Sequence[Row]) -> list[int]:
        """The secrets left in a game that is still on. Names the row that leaves none."""
        secrets = self.secrets
        for index, (question, answer) in enumerate(dict.fromkeys(rows)):
            row = f"{code_text(self.game, question)}={answer}"
            if answer == self.game.win:
                raise InputError(f"{row} wins the game, so no question is left to ask")
            secrets = self.split(question, secrets).get(answer, [])
            if not secrets and index and self.fitting([(question, answer)]):
                raise InputError(
                    f"{row} contradicts the answers before it: no secret fits them all"
                )
            if not secrets:
                raise InputError(f"{row} is impossible: no secret gives that answer")
        return secrets


class _Texts(dict[tuple[int, int], str]):
    """Answers by black pegs and shared colors, written when first met."""

    def __init__(self, game: Game) -> None:
        self._game = game

    def __missing__(self, hits: tuple[int, int]) -> str:
        self[hits] = answer_text(self._game, hits[0], hits[1] - hits[0])
        return self[hits]


def codes_of(game: Game) -> Codes:
    return _kept(game, game.symbols)


@lru_cache(maxsize=2)
def _kept(game: Game, symbols: object) -> Codes:
    """Games that differ in their symbols are equal, but messages must use the right ones."""
    return Codes(game)
