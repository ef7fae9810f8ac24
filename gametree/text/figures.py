"""Values as text. With costs or several answers to a cell, they need not be whole."""

import math
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from fractions import Fraction

_MILLION = 10**6


def figure(value: "int | Fraction") -> str:
    """A fraction that has no short decimals stays one, so that what is shown is exact.

    >>> from fractions import Fraction
    >>> [figure(value) for value in (41, Fraction(393, 2), Fraction(7, 3), Fraction(1, 2**40))]
    ['41', '196.5', '7/3', '1/1099511627776']
    """
    millionths, rest = divmod(value * _MILLION, 1)
    return str(value) if rest else _decimals(millionths)


def outer_figures(lower: "int | Fraction", upper: "int | Fraction") -> tuple[str, str]:
    """Bounds, rounded away from each other.

    >>> from fractions import Fraction
    >>> outer_figures(Fraction(7, 3), Fraction(8, 3)), outer_figures(4, 5)
    (('2.333333', '2.666667'), ('4', '5'))
    """
    return _decimals(math.floor(lower * _MILLION)), _decimals(math.ceil(upper * _MILLION))


def _decimals(millionths: int) -> str:
    return f"{millionths // _MILLION}.{millionths % _MILLION:06}".rstrip("0").rstrip(".")


def plain(value: "int | Fraction") -> int | float:
    """For JSON."""
    return int(value) if value.denominator == 1 else float(value)
