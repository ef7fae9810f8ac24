"""A permutation of the pegs and colors."""

from collections.abc import Sequence
from typing import NamedTuple

from gametree.model.code import Code


class Relabeling(NamedTuple):
    """Color x at peg i becomes color colors[i][x] at peg pegs[i]."""

    pegs: Sequence[int]
    colors: Sequence[Sequence[int]]

    def of(self, code: Code) -> Code:
        moved = {self.pegs[i]: self.colors[i][color] for i, color in enumerate(code)}
        return tuple(moved[i] for i in range(len(code)))
