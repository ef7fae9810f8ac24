"""Codes, rows, and a game's own list of codes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gametree.errors import counted
from gametree.model.value import Value

Code = tuple[int, ...]
"""A color number for each peg. In a table, it is the name of a row or column instead."""
Row = tuple[Code, str]
"""A question and its answer."""

MAX_CODES = 1 << 20
MAX_LISTED_PEGS = 15
MAX_LISTED_COLORS = 255


def unsigned(code: Code) -> Code:
    """With 255 for a letter that the game's lists do not have, as in the rows of a .cert file."""
    return tuple(255 if color < 0 else color for color in code)


@dataclass(frozen=True, repr=False)
class CodeList(Value):
    """Codes in order, without doubles. They are packed, since games are hashed and sent about."""

    p: int
    packed: bytes

    @staticmethod
    def of(codes: Iterable[Sequence[int]], p: int) -> "CodeList":
        return CodeList(p, b"".join(sorted(set(map(bytes, codes)))))

    def __len__(self) -> int:
        return len(self.packed) // self.p

    def __iter__(self) -> Iterator[Code]:
        return zip(*[iter(self.packed)] * self.p, strict=True)

    def __contains__(self, code: Code) -> bool:
        return code in self._members

    def __repr__(self) -> str:
        return f"<{counted(len(self), 'code')}>"

    @cached_property
    def _members(self) -> frozenset[Code]:
        return frozenset(self)
