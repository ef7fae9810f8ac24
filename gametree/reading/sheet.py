"""What every file is read into: records of cells with their places, and how to take them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from gametree.errors import InputError, flag, listed, note


@dataclass(frozen=True)
class Layout:
    """What a user says of the files. A command's --help describes each option."""

    encoding: str | None = None
    sheet: str | None = None
    names: Any = None
    skip: Any = ()
    blank: Any = None
    transpose: bool = False
    no_header: bool = False
    exact: bool = False
    default_weight: Any = None

    def __post_init__(self) -> None:
        for name in ("transpose", "no_header", "exact"):
            flag(getattr(self, name), name)
        is_one = not isinstance(self.skip, list | tuple | set | frozenset)
        object.__setattr__(self, "skip", (self.skip,) if is_one else tuple(self.skip))


class Record(NamedTuple):
    number: int
    """Of its line, row or entry."""
    cells: Sequence[Any]
    """Text, or in JSON and from a program any values."""
    line: str | None = None
    """As it stands in a file of text."""
    keys: Sequence[str] | None = None
    """Of an object in JSON, or a map."""


@dataclass
class Sheet:
    name: str
    layout: Layout = Layout()
    records: Iterator[Record] = field(default_factory=lambda: iter(()))
    """They can be gone through once, and none is empty."""
    unit: str = "entry"
    header: list[str] | None = None
    """The names of the columns, where the format keeps them apart from the records."""
    is_keyed: bool = False
    """Whether the first cell of each record is the key of a map."""
    passed: Counter[str] = field(default_factory=Counter)
    """What was passed over with certainty. A {s} in it stands for the ending of the plural."""
    remarks: list[str] = field(default_factory=list)
    is_quiet: bool = False
    how_to_name: str = "Give --names with the column that names the secrets"

    @property
    def is_laid_out(self) -> bool:
        """Whether a person has laid it out, so that there may be titles, and a header or none."""
        return self.unit != "entry"

    def fault(self, number: int, cause: object) -> InputError:
        place = f", {self.unit} {number}" if number else ""
        return InputError(f"{self.name}{place}: {cause}")

    def tell(self, read: str) -> None:
        """Says in one line what was read and what was passed over, unless all was clean."""
        things = [
            f"{count:,} {what.format(s='s')}" if count > 1 else _one(what.format(s=""))
            for what, count in (+self.passed).items()
        ]
        said = [f"passed over {listed(things)}"] * bool(things) + self.remarks
        if said and not self.is_quiet:
            note(f"{self.name}: read {read}; {'; '.join(said)}")


def _one(noun: str) -> str:
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}".replace("an other", "another")
