"""El Ouali and Sauerland's methods for codes without repeats: by black pegs (2013), by yes and no
(2020).

The rotations of the colors show each color once at each peg. Where one rotation hits an open peg
and the next hits none, a splice of the two hits only what it takes from the first, and a binary
search finds such a peg. Ours runs over the open pegs alone, which saves about 1.4 questions a peg.

Our rotations shift to the right throughout. For c > p we use the later paper's search, which needs
no pivot. The bounds of 2013 hold, except for p = 1 < c, where c - 1 questions cannot be enough.
The bound p log2(p) + c for yes and no fails for our rendering on tiny boards: 2x3 takes 6 questions
and not 5. It keeps to p ceil(log2(p)) + c + 2p.
"""

from collections.abc import Callable
from random import Random

import numpy as np

from gametree.breakers.protocol import Asking, Play, expect
from gametree.game.game import Game
from gametree.model.arrays import Ints

OPEN = -1


def play(game: Game, rng: Random) -> Play:
    return (_Black if game.feedback.has_counts else _YesNo)(game).solve()


class _Black:
    def __init__(self, game: Game) -> None:
        self.p, self.c = game.p, game.c
        self.known = np.full(game.p, OPEN)
        self.hits = np.zeros(game.c, dtype=int)
        """Each rotation's hits on open pegs. With yes and no, 1 stands for any number."""

    def rotation(self, j: int) -> Ints:
        """Rotation j + 1 is rotation j shifted one peg to the right."""
        return (np.arange(self.p) - j) % self.c

    def survey(self) -> Asking[None]:
        for j in range(self.c - 1):
            self.hits[j] = (yield self.rotation(j))[0]
        self.hits[-1] = self.p - self.hits.sum()
        expect(self.hits[-1] >= 0)

    def hits_open(self, question: Ints) -> Asking[bool]:
        black, _ = yield question
        return black > int(np.count_nonzero(question == self.known))

    def recount(self, j: int) -> Asking[None]:
        """Updates `hits` after a peg of rotation j has been found."""
        self.hits[j] -= 1
        yield from ()

    def solve(self) -> Play:
        yield from self.survey()
        for found in range(self.p):
            if self.p == self.c and found == self.p - 1:
                self.known[self.known == OPEN] = np.setdiff1d(np.arange(self.c), self.known)
                break
            active = np.flatnonzero((self.hits > 0) & (np.roll(self.hits, -1) == 0))
            expect(len(active) or (self.hits.all() and found == 0 and self.p == self.c))
            j = int(active[0]) if len(active) else 0
            if self.p < self.c:
                peg = yield from self.find_with_spare_color(j)
            elif found:
                peg = yield from self.find_next(j)
            else:
                peg = yield from (self.find_first(j) if len(active) else self.find_by_swaps())
            color = self.rotation(j)[peg]
            expect(color not in self.known)
            self.known[peg] = color
            if found < self.p - 1 - (self.p == self.c):
                yield from self.recount(j)
        return self.known

    def find_with_spare_color(self, j: int) -> Asking[int]:
        """For c > p: the start of the next rotation, and then the rest of this one."""
        this, following = self.rotation(j), self.rotation(j + 1)

        def none_from(peg: int) -> Asking[bool]:
            return not (yield from self.hits_open(np.concatenate((following[:peg], this[peg:]))))

        return _bisect(np.flatnonzero(self.known == OPEN), none_from)

    def find_first(self, j: int) -> Asking[int]:
        """The paper's findFirst. The splice needs a pivot peg, which may itself be a hit."""
        this = self.rotation(j)

        def with_pivot_at(peg: int) -> Ints:
            return np.insert(this[:-1], peg, this[-1])

        def hit_before(peg: int) -> Asking[bool]:
            black, _ = yield with_pivot_at(peg)
            if black != 1:
                return black > 1
            # Move the pivot to where it is wrong if it was right.
            moved = with_pivot_at(peg + 1) if peg < self.p - 1 else _swapped(this, 0, peg)
            return (yield moved)[0] > 0

        return _bisect(np.arange(self.p), hit_before)

    def find_by_swaps(self) -> Asking[int]:
        """Every rotation has one hit. A swap loses the first one's exactly if it moves that peg."""
        this = self.rotation(0)
        for peg in range(0, self.p - 1, 2):
            if (yield _swapped(this, peg, peg + 1))[0] == 0:
                return peg + bool((yield _swapped(this, peg, (peg + 2) % self.p))[0])
        return self.p - 1

    def find_next(self, j: int) -> Asking[int]:
        """The paper's findNext. The pivot is a known color, so it hits no open peg."""
        this, pegs = self.rotation(j), np.flatnonzero(self.known == OPEN)
        pivot = int(self.known.max())
        place = (pivot + j) % self.c

        def left_splice(peg: int) -> Ints:
            return np.concatenate((this[:peg], [pivot], this[peg:place], this[place + 1 :]))

        def right_splice(peg: int) -> Ints:
            shifted = self.rotation(j + 1)
            pieces = shifted[: place + 1], this[place + 1 : peg], [pivot], shifted[peg + 1 :]
            return np.concatenate(pieces)

        left, right = pegs[pegs < place], pegs[pegs > place]
        if len(right) and (not len(left) or (yield from self.hits_open(left_splice(0)))):
            return (yield from _bisect(right, lambda peg: self.hits_open(right_splice(peg))))
        return (yield from _bisect(left, lambda peg: self.hits_open(left_splice(peg))))


class _YesNo(_Black):
    def survey(self) -> Asking[None]:
        for j in range(self.c):
            self.hits[j] = (yield self.rotation(j))[0]

    def recount(self, j: int) -> Asking[None]:
        self.hits[j] = yield from self.hits_open(self.rotation(j))

    def hits_open(self, question: Ints) -> Asking[bool]:
        """The paper's infoP: spoils the hits on known pegs, and leaves open ones alone."""
        spoil = np.flatnonzero(question == self.known)
        if len(spoil) == 1:
            peg = int(spoil[0])
            others = np.flatnonzero((self.known != OPEN) & (question != self.known))
            if not len(others):
                return (yield from self.hits_beside(question, peg))
            spoil = np.array([peg, others[0]])
        spoiled = question.copy()
        spoiled[spoil] = np.roll(question[spoil], 1)
        return (yield spoiled)[0] > 0

    def hits_beside(self, question: Ints, peg: int) -> Asking[bool]:
        """Whether the question hits anything but the only known peg."""
        if self.p < self.c:
            spare = np.setdiff1d(np.arange(self.p + 1), question)[0]
            return (yield np.where(np.arange(self.p) == peg, spare, question))[0] > 0
        # Each open peg is left alone by one of two swaps. Both pegs that move end up wrong.
        for step in (1, 2):
            other = (peg + step) % self.p
            if (yield _swapped(question, peg, other))[0]:
                return True
        return False


def _swapped(code: Ints, i: int, j: int) -> Ints:
    swapped = code.copy()
    swapped[[i, j]] = code[[j, i]]
    return swapped


def _bisect(pegs: Ints, look_before: Callable[[int], Asking[bool]]) -> Asking[int]:
    expect(len(pegs))
    low, high = 0, len(pegs)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if (yield from look_before(int(pegs[middle]))) else (middle, high)
    return int(pegs[low])
