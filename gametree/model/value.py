"""A frozen dataclass that keeps what it has worked out, and the type of exact figures."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, TypeAlias, Union

if TYPE_CHECKING:
    from fractions import Fraction

Number: TypeAlias = Union[int, "Fraction"]
"""Only the costs of a key, or its cells with several answers, make fractions."""


def whole_if_possible(number: Number) -> Number:
    return number.numerator if number.denominator == 1 else number


@dataclass(frozen=True, eq=False)
class Value:
    def __getstate__(self) -> dict[str, object]:
        """Only its fields are pickled or copied, and none of its cached properties."""
        return {field.name: getattr(self, field.name) for field in fields(self)}
