"""The relabelings that a mix of strategies draws from, and the classes of secrets that they make.

Swapping two pegs, or two colors, in both a question and a secret keeps what the answer tells. So if
a swap also keeps the lists of secrets and questions, it turns each strategy into one that takes as
long for the swapped secret. After a random series of such swaps, all secrets of a class take
equally long on average.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from random import Random

from gametree.game.game import Game
from gametree.model.code import Code
from gametree.watching import watched

Groups = tuple[tuple[int, ...], ...]
"""The members of each may be permuted in any way."""
Change = Callable[[Code], Code]


@dataclass(frozen=True)
class Shuffle:
    pegs: Groups = ()
    colors: Groups = ()
    by_peg: bool = False
    """Whether each peg's colors are permuted on their own."""

    def swaps(self, game: Game) -> Iterator[Change]:
        """Together they lead to every relabeling."""
        for first, *others in self.pegs:
            yield from (_peg_swap(first, other) for other in others)
        for first, *others in self.colors:
            for other in others:
                yield from _color_swaps(game, first, other, self.by_peg)

    def fits(self, game: Game) -> bool:
        """Whether each of its relabelings keeps the game."""
        for groups, count in ((self.pegs, game.p), (self.colors, game.c)):
            members = [member for group in groups for member in group]
            are_apart = len(set(members)) == len(members) and all(groups)
            if not are_apart or not set(members) <= set(range(count)):
                return False
        if self.by_peg and not game.rules.own_palettes:
            return False
        return all(map(_keeper(game), self.swaps(game)))

    def classes(self, game: Game) -> list[list[Code]]:
        """The secrets that its relabelings turn into each other, in order."""
        swaps, seen, classes = list(self.swaps(game)), set(), []
        for secret in watched(game.codes.each_secret()):
            if secret in seen:
                continue
            members = [secret]
            seen.add(secret)
            for member in watched(members, every=512):
                images = {swap(member) for swap in swaps} - seen
                seen |= images
                members += images
            classes.append(sorted(members))
        return classes

    def draw(self, game: Game, rng: Random) -> Change:
        """One of its relabelings, each as likely as another."""
        if self == Shuffle():
            return lambda code: code
        order = _permuted(self.pegs, game.p, rng)
        palettes = [_permuted(self.colors, game.c + game.rules.blanks, rng) for _ in order]
        palettes = palettes if self.by_peg else palettes[:1] * game.p
        return lambda code: tuple(palettes[peg][code[peg]] for peg in order)


def shuffle_for(game: Game) -> Shuffle:
    """With all swaps that keep the game."""
    keeps = _keeper(game)
    pegs = _groups(game.p, lambda a, b: keeps(_peg_swap(a, b)))
    colors = _groups(game.c, lambda a, b: all(map(keeps, _color_swaps(game, a, b, False))))
    by_peg = Shuffle(pegs, colors, True)
    return by_peg if colors and by_peg.fits(game) else Shuffle(pegs, colors)


def _keeper(game: Game) -> Callable[[Change], bool]:
    if game.rules.is_whole:
        return lambda swap: True
    codes = game.codes
    lists = set(codes.each_secret()), set(codes.pegs)
    return lambda swap: all(swap(code) in listed for listed in lists for code in watched(listed))


def _groups(count: int, alike: Callable[[int, int], bool]) -> Groups:
    groups: list[list[int]] = []
    for number in range(count):
        if group := next((group for group in groups if alike(group[0], number)), None):
            group.append(number)
        else:
            groups.append([number])
    return tuple(tuple(group) for group in groups if len(group) > 1)


def _peg_swap(a: int, b: int) -> Change:
    other = {a: b, b: a}
    return lambda code: tuple(code[other.get(peg, peg)] for peg in range(len(code)))


def _color_swaps(game: Game, a: int, b: int, by_peg: bool) -> list[Change]:
    other = {a: b, b: a}

    def at(peg: int) -> Change:
        return lambda code: (*code[:peg], other.get(code[peg], code[peg]), *code[peg + 1 :])

    if by_peg:
        return [at(peg) for peg in range(game.p)]
    return [lambda code: tuple(map(other.get, code, code))]


def _permuted(groups: Groups, count: int, rng: Random) -> list[int]:
    images = list(range(count))
    for group in groups:
        for member, image in zip(group, rng.sample(group, len(group)), strict=True):
            images[member] = image
    return images
