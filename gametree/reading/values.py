"""The answers of a program's function, which are the same exactly if they are equal."""

import contextlib
import copy
import enum
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from gametree.errors import InputError, brief
from gametree.text.naming import PLAIN, cell_text, is_array, tidied

_LIST, _MAP, _ARRAY = object(), object(), object()
"""They keep the keys of these apart from those of tuples."""


class _NoKey(Exception):
    """The value can only be compared with others, one by one."""


class ValueNumbers:
    """Numbers the answers as they come, and names them at the end."""

    def __init__(self) -> None:
        self._values: list[Any] = []
        """Copies, since a function may give the same list each time, with other entries."""
        self._by_key: dict[Hashable, int] = {}
        self._keyless: dict[str, list[int]] = {}
        """The numbers of the values that have no key, by their `repr`, which is only a shortcut."""

    def __len__(self) -> int:
        return len(self._values)

    def numbers(self, values: Sequence[Any]) -> list[int]:
        if set(map(type, values)) <= PLAIN:  # Most rows are spared a call for each cell.
            with contextlib.suppress(KeyError):
                return list(map(self._by_key.__getitem__, values))
        return list(map(self._number, values))

    def _number(self, value: object) -> int:
        if value is None:
            raise InputError("the answer is None")
        try:
            key = _key_of(value)
        except _NoKey:
            return self._by_comparing(value)
        if key not in self._by_key:
            keyless = (number for numbers in self._keyless.values() for number in numbers)
            self._by_key[key] = self._found_or_added(keyless, value)
        return self._by_key[key]

    def _by_comparing(self, value: object) -> int:
        alike = self._keyless.setdefault(repr(value), [])
        for number in alike:
            if _is_equal(self._values[number], value):
                return number
        if not _is_equal(copy.deepcopy(value), value):
            raise _no_equality(value)
        alike.append(self._found_or_added(range(len(self)), value))
        return alike[-1]

    def _found_or_added(self, numbers: Iterable[int], value: object) -> int:
        for number in numbers:
            if _is_equal(self._values[number], value):
                return number
        self._values.append(copy.deepcopy(value))
        return len(self) - 1

    @property
    def texts(self) -> list[str]:
        """Answers that print alike are told apart by their type, or else by a number.

        None of them then has the bare text, which could be taken for another's.
        """
        texts = list(map(_shown, self._values))
        types = [f"({type(value).__name__})" for value in self._values]
        for marks in (types, [f"#{number}" for number in range(1, len(self) + 1)]):
            counts, pairs = Counter(texts), zip(texts, marks, strict=True)
            texts = [f"{text} {mark}" if counts[text] > 1 else text for text, mark in pairs]
        return texts


def _shown(value: object) -> str:
    """What a table could not hold as it is, such as the empty text, is written as in Python."""
    with contextlib.suppress(InputError):
        if text := tidied(cell_text(value)):
            return text
    return ascii(value)


def _key_of(value: Any) -> Hashable:
    """Values have equal keys exactly if they are equal. Arrays are equal if all entries are."""
    kind: Any = type(value)
    if kind in PLAIN or value is None or isinstance(value, enum.Enum | type):
        return value
    if is_array(value):
        labels = [list(axis) for axis in getattr(value, "axes", ())]  # those of pandas
        return _ARRAY, _key_of((value.shape, labels, value.__array__().tolist()))
    if kind.__eq__ is tuple.__eq__:
        return value if set(map(type, value)) <= PLAIN else tuple(map(_key_of, value))
    if kind.__eq__ is list.__eq__:
        return _LIST, _key_of(tuple(value))
    if kind.__eq__ in (set.__eq__, frozenset.__eq__):
        return frozenset(map(_key_of, value))
    if kind.__eq__ is dict.__eq__:
        return _MAP, frozenset(map(_key_of, value.items()))
    if kind.__eq__ is object.__eq__ or not _is_equal(value, value):
        raise _no_equality(value)
    try:
        hash(value)
    except TypeError:
        raise _NoKey from None
    return value


def _is_equal(one: object, other: object) -> bool:
    try:
        return bool(one == other)
    except (TypeError, ValueError):  # as for a dataclass that holds an array
        return False


def _no_equality(value: object) -> InputError:
    return InputError(
        f"{brief(value)} has no equality of its own, so it cannot be told whether two such answers "
        "are the same. Return text, a number or a tuple, or define __eq__"
    )
