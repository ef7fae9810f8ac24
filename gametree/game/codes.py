"""All codes of a game that is small enough to list, and how a question splits them.

This is plain Python, so that a short run need not wait for numpy. A code is packed into two bit
masks, and an answer is two counts of common bits. Only a large set is left to numpy.
"""

import bisect
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import TYPE_CHECKING

from gametree.errors import InputError, some
from gametree.game.answers import answer_text
from gametree.game.board import ALL
from gametree.game.code_list import MAX_CODES, MAX_LISTED_COLORS, MAX_LISTED_PEGS, CodeList
from gametree.game.feedback import PegCounts
from gametree.game.rules import (
    Code,
    Game,
    Row,
    board_of,
    code_text,
    count_of,
    feedback_of,
    given_weights,
    has_guesses,
    has_marks,
    is_own,
    is_standard,
    listed_questions,
    may_ask,
    play_text,
    question_count,
    score,
    table_of,
    weights_of,
)

if TYPE_CHECKING:
    from gametree.game.arrays import Numbers, Tabulation
    from gametree.game.cells import Cells

MAX_MARKED_PEGS = 10
_NUMPY_FROM = 50_000
"""Scoring so many secrets one by one takes about as long as loading numpy."""

Parts = dict[str, list[int]]
"""The secrets that give each answer."""


def listable(game: Game) -> bool:
    """Whether the game is within the size limit of exact searches and of verification."""
    if game.c == 1 and is_standard(game):
        return True
    pegs = MAX_MARKED_PEGS if has_marks(game) else MAX_LISTED_PEGS
    small = game.p <= pegs and game.c + game.blanks <= MAX_LISTED_COLORS
    return small and question_count(game) <= MAX_CODES


def require_listable(game: Game) -> None:
    if not listable(game):
        pegs = MAX_MARKED_PEGS if has_marks(game) else MAX_LISTED_PEGS
        hint = "; --secrets takes a list of words" * (has_marks(game) and not game.secrets)
        raise InputError(
            f"{game} is too large to go through every secret: the limit is {MAX_CODES:,} codes, "
            f"{pegs} pegs and {MAX_LISTED_COLORS} colors{hint}"
        )


def require_playable(game: Game) -> None:
    """Only the literature's games have methods for boards that are too large to list."""
    if not is_standard(game):
        require_listable(game)


def any_colors(game: Game) -> bool:
    """Whether any colors, and blanks if there are any, may be asked at any pegs."""
    return game.questions == ALL or (game.repeats and not game.secrets and not game.no_leading_zero)


def _codes(game: Game) -> list[Code]:
    if table := table_of(game):
        return table.codes()
    if any_colors(game):
        return list(itertools.product(range(game.c + game.blanks), repeat=game.p))
    if not is_own(game):
        return list(itertools.permutations(range(game.c), game.p))
    allowed: list[Code] = [] if game.secrets else [()]
    for peg in range(game.p):
        colors = range(int(game.no_leading_zero and not peg), game.c + game.blanks)
        allowed = [
            (*a, x) for a in allowed for x in colors if game.repeats or x == game.c or x not in a
        ]
    return list(dict.fromkeys(sorted(itertools.chain(allowed, *listed_questions(game)))))


class Codes:
    """The questions, and then any secrets that are none. A code's place in `pegs` is its number.

    Codes of pegs are in lexicographic order.
    """

    def __init__(self, game: Game) -> None:
        require_listable(game)
        self.game, self.pegs = game, _codes(game)
        self.questions = range(question_count(game))
        self.number: Callable[[Code], int] = lru_cache(maxsize=1 << 14)(self._number)
        """The number of a question."""
        self.secrets = list(range(len(self.pegs)))
        """The numbers of those that may be the secret."""
        if table := table_of(game):
            self.number, self.secrets = table.column, table.secret_numbers()
        elif is_own(game):
            self.number = dict(zip(self.pegs, self.secrets, strict=True)).__getitem__
            fault = board_of(game).secret_fault
            secrets = game.secrets or (code for code in self.pegs if not fault(code))
            self.secrets = list(map(self.number, secrets))
        self._score, self._texts = feedback_of(game).score, _Texts(game)
        self._by_masks = isinstance(feedback_of(game), PegCounts)
        self._trail: tuple[tuple[Row, Parts], ...] = ()
        """The rows that were last followed from the start, each with the parts of its question."""

    @cached_property
    def array(self) -> "Numbers":
        """The codes for numpy, one a row."""
        from gametree.game.arrays import array_of, numbers_of

        return numbers_of(len(self.pegs)) if table_of(self.game) else array_of(self.pegs)

    @cached_property
    def cells(self) -> "Cells":
        """All answers. Raises InputError if they are too many."""
        table = table_of(self.game)
        return table.cells if table else self._tabulation.finished()

    @cached_property
    def _tabulation(self) -> "Tabulation":
        from gametree.game.arrays import Tabulation

        return Tabulation(self.game, self.array, self.secrets)

    @cached_property
    def _masks(self) -> "_Masks":
        return (_masks_of_each if is_own(self.game) else _masks_of_all)(self.game, self.pegs)

    @cached_property
    def weights(self) -> list[int]:
        """By number. Without weights, each code has 1."""
        weights = weights_of(self.game)
        if weights is None:
            return [1] * len(self.pegs)
        by_number = [0] * len(self.pegs)
        for secret in self.secrets:
            by_number[secret] = weights[self.pegs[secret]]
        return by_number

    def mass(self, secrets: Sequence[int]) -> int:
        """The sum of their weights, or without weights their number."""
        return (
            sum(map(self.weights.__getitem__, secrets)) if weights_of(self.game) else len(secrets)
        )

    def count(self, secrets: Sequence[int]) -> int:
        """How many secrets they stand for, with those that are like them."""
        if not table_of(self.game):
            return len(secrets)
        return count_of(self.game, [self.pegs[secret] for secret in secrets])

    def is_secret(self, question: Code) -> bool:
        number = self.number(question)
        place = bisect.bisect_left(self.secrets, number)
        return self.secrets[place : place + 1] == [number]

    def each_secret(self) -> Iterator[Code]:
        return map(self.pegs.__getitem__, self.secrets)

    def answer(self, question: int, secret: int) -> str:
        """The answer between two numbered codes."""
        if not self._by_masks:
            return self._score(self.pegs[question], self.pegs[secret])
        places, tallies = self._masks
        black = (places[question] & places[secret]).bit_count()
        shared = (tallies[question] & tallies[secret]).bit_count()
        return self._texts[black, shared]

    def sure_question(self, secrets: Sequence[int]) -> int:
        """One that is sure to rule out one of the secrets, or else the only secret."""
        if has_guesses(self.game) or len(secrets) == 1:
            return secrets[0]
        one, other = secrets[:2]
        return next(q for q in self.questions if self.answer(q, one) != self.answer(q, other))

    def _number(self, code: Code) -> int:
        c, number = self.game.c, 0
        if self.game.repeats:
            for color in code:
                number = number * c + color
        else:
            for peg, color in enumerate(code):
                number = number * (c - peg) + color - sum(map(color.__gt__, code[:peg]))
        return number

    def split(self, question: Code, secrets: Sequence[int]) -> Parts:
        """For any question that may have been played."""
        if len(secrets) >= _NUMPY_FROM and not table_of(self.game):
            from gametree.game.arrays import parts_of

            groups = parts_of(self.game, self.array, question, secrets)
            return {score(self.game, question, self.pegs[group[0]]): group for group in groups}
        parts: Parts = {}
        if not self._by_masks or (self.game.secrets and not may_ask(self.game, question)):
            for s in secrets:
                parts.setdefault(self._score(question, self.pegs[s]), []).append(s)
            return parts
        (places, tallies), texts = self._masks, self._texts
        number = self.number(question)
        place, tally = places[number], tallies[number] if self.game.whites else 0
        for s in secrets:
            answer = texts[(place & places[s]).bit_count(), (tally & tallies[s]).bit_count()]
            if answer in parts:
                parts[answer].append(s)
            else:
                parts[answer] = [s]
        return parts

    def fitting(self, rows: Iterable[Row], among: list[int] | None = None) -> list[int]:
        """The secrets that fit all rows, which may be none."""
        if among is None:
            trail = self.follow(rows)
            if not trail:
                return self.secrets
            (_, answer), parts = trail[-1]
            return parts.get(answer, [])
        for question, answer in dict.fromkeys(rows):
            among = self.split(question, among).get(answer, [])
        return among

    def follow(self, rows: Iterable[Row]) -> tuple[tuple[Row, Parts], ...]:
        """Each distinct row, with the parts that its question makes of the secrets left by then.

        One game is mostly followed many times, to one row or another. So the parts are kept, and
        must not be changed.
        """
        known, trail, secrets = self._trail, [], self.secrets
        for place, row in enumerate(dict.fromkeys(rows)):
            if place < len(known) and known[place][0][0] == row[0]:
                earlier, parts = known[place]
                known = known if earlier == row else known[: place + 1]
            else:
                known, parts = (), self.split(row[0], secrets)
                if len(parts) == 1:  # Many rows that tell nothing then take no more memory.
                    parts = dict.fromkeys(parts, secrets)
            trail.append((row, parts))
            secrets = parts.get(row[1], [])
        if not known:
            self._trail = tuple(trail)
        return tuple(trail)

    def unlisted(self, rows: Iterable[Row]) -> list[Code]:
        """The listed questions that fit all rows and could be the secret, were they on its list."""
        if not self.game.secrets or not isinstance(self.game.questions, CodeList):
            return []
        fitting = self.fitting(rows, list(map(self.number, self.game.questions)))
        codes = map(self.pegs.__getitem__, fitting)
        return [code for code in codes if not board_of(self.game).secret_fault(code)]

    def none_listed(self, rows: Sequence[Row]) -> str:
        """What to say if no listed secret fits. The list is as likely at fault as the rows."""
        text = f"no listed secret fits {some([play_text(self.game, [row]) for row in rows])}"
        if others := self.unlisted(rows):
            return f"{text}, but {others_fit(self.game, others)}"
        return f"{text}: the list may lack the secret, or an answer may be wrong"

    def after(self, rows: Sequence[Row]) -> list[int]:
        """The secrets left in a game that is still on. Names the row that leaves none."""
        secrets = self.secrets
        win = self.game.win
        for index, ((question, answer), parts) in enumerate(self.follow(rows)):
            secrets = parts.get(answer, [])
            if secrets and answer != win:
                continue
            row = play_text(self.game, [(question, answer)])
            if answer == win:
                raise InputError(f"{row} wins the game, so no question is left to ask")
            if self.game.secrets:
                raise InputError(self.none_listed(list(dict.fromkeys(rows))))
            if index and self.fitting([(question, answer)]):
                raise InputError(
                    f"{row} contradicts the answers before it: no secret fits them all"
                )
            raise InputError(f"{row} is impossible: no secret gives that answer")
        return secrets


def sole_secret(game: Game, rows: Sequence[Row]) -> Code | None:
    """Without guesses, the secret that alone fits the rows, which ends the game."""
    left = [] if has_guesses(game) else codes_of(game).fitting(rows)
    return codes_of(game).pegs[left[0]] if len(left) == 1 else None


def is_over(game: Game, rows: Sequence[Row]) -> bool:
    return bool(sole_secret(game, rows) or (rows and rows[-1][1] == game.win))


def others_fit(game: Game, codes: Sequence[Code]) -> str:
    words = some([code_text(game, code) for code in codes], 12)
    return f"{len(codes):,} of the other questions {'does' if len(codes) == 1 else 'do'}: {words}"


# A place has a bit for each color at each peg; a tally counts each color in unary.
_Masks = tuple[list[int], list[int]]


def _masks_of_all(game: Game, codes: list[Code]) -> _Masks:
    """For all codes of a variant, which share the work on their prefixes."""
    p, c = game.p, game.c
    places, tallies = [0], [0]
    ones = [1 << color * p for color in range(c)]
    free = cache(lambda tally: [x for x in range(c) if game.repeats or not tally & ones[x]])
    grown = cache(lambda tally: [tally | tally + ones[x] for x in free(tally)])
    for peg in range(p):
        bits = [1 << peg * c + color for color in range(c)]
        prefixes = zip(places, tallies, strict=True)
        places = [place | bits[x] for place, tally in prefixes for x in free(tally)]
        tallies = list(itertools.chain.from_iterable(map(grown, tallies)))
    return places, tallies


def _masks_of_each(game: Game, codes: list[Code]) -> _Masks:
    places = tallies = [0] * len(codes)
    ones = [1 << color * game.p for color in range(game.c + 1)]
    for peg in range(game.p):
        places = [x | ones[code[peg]] << peg for x, code in zip(places, codes, strict=True)]
        tallies = [x | x + ones[code[peg]] for x, code in zip(tallies, codes, strict=True)]
    return places, tallies


class _Texts(dict[tuple[int, int], str]):
    """Answers by black pegs and shared colors, written when first met."""

    def __init__(self, game: Game) -> None:
        self._game = game

    def __missing__(self, hits: tuple[int, int]) -> str:
        self[hits] = answer_text(self._game, hits[0], hits[1] - hits[0])
        return self[hits]


def codes_of(game: Game) -> Codes:
    return _kept(
        game, game.symbols, game.same, table_of(game) and game.size, given_weights(game) is None
    )


@lru_cache(maxsize=3)
def _kept(game: Game, *spelling: object) -> Codes:
    """Games that differ in their symbols are equal, but messages must use the right ones."""
    return Codes(game)
