"""What gametree raises and warns of, and the pieces of its messages."""

import contextlib
import sys
import warnings
from collections.abc import Collection, Hashable, Iterator, Sequence

_MOST_SECONDS = 1e9  # Thirty years are as good as no limit, and fit every clock.


class InputError(ValueError):
    """A game, code, answer, option or file is not valid. The message names the cause."""

    def __reduce__(self) -> tuple[object, ...]:
        """Subclasses take other arguments than their message, so unpickling skips __init__."""
        return _restored, (type(self), self.args), vars(self)


def _restored(kind: type[InputError], args: tuple[object, ...]) -> InputError:
    return kind.__new__(kind, *args)


class GametreeWarning(UserWarning):
    """The answer is right, but something deserves notice, such as a damaged cache."""


def warn(message: str) -> None:
    warnings.warn(message, GametreeWarning, stacklevel=3)


class Note(GametreeWarning):
    """What was read, and what was passed over with certainty."""


def note(message: str) -> None:
    warnings.warn(message, Note, stacklevel=3)


def whole_number(value: object, what: str, least: int) -> int:
    """The value as an int, which must be at least `least`."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{what} must be a whole number, not {brief(value)}")
    number: int = value.__index__()
    if number < least:
        raise InputError(f"{what} must be at least {least}, not {number}")
    return number


def flag(value: object, what: str, other: str = "") -> bool:
    """Text is refused, since "no" would be true. `other` names what else the caller takes."""
    if not (value is None or (isinstance(value, Hashable) and value in (False, True, ""))):
        choices = f"True, False or {other}" if other else "True or False"
        raise InputError(f"{what} must be {choices}, not {brief(value)}")
    return bool(value)


def require_known(name: object, what: str, known: Collection[str]) -> None:
    if not isinstance(name, str) or name not in known:
        raise InputError(f"unknown {what} {brief(name)}: choose from {', '.join(known)}")


def seconds_in(limit: object) -> float:
    if not (isinstance(limit, int | float) and limit >= 0):
        raise InputError(f"the time limit must be 0 or more seconds, not {brief(limit)}")
    return min(limit, _MOST_SECONDS)


def brief(value: object) -> str:
    """The value's repr, cut to fit a message."""
    import reprlib

    short = reprlib.Repr()
    short.maxlist = short.maxtuple = 16
    short.maxstring, short.maxlevel = 60, 2
    return short.repr(value)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun if number == 1 else plural(noun)}"


def plural(noun: str) -> str:
    if noun.endswith("gy"):
        return noun[:-1] + "ies"
    return noun + ("es" if noun.endswith("s") else "s")


def listed(things: Sequence[str]) -> str:
    """
    >>> listed(["a", "b", "c"]), listed(["a"])
    ('a, b and c', 'a')
    """
    return " and ".join(filter(None, [", ".join(things[:-1]), *things[-1:]]))


def some(names: Sequence[str], most: int = 10) -> str:
    """
    >>> some(["a", "b", "c"], 2)
    'a, b and 1 more'
    """
    rest = len(names) - most
    return ", ".join(names[:most]) + (f" and {rest:,} more" if rest > 0 else "")


@contextlib.contextmanager
def room_for_calls(depth: int) -> Iterator[None]:
    """Lets calls nest so deep without a RecursionError."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(max(limit, depth))
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)
