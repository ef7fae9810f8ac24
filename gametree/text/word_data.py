"""The words in a value: a list, records, a map from word to frequency, or a DataFrame."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

from gametree.errors import InputError, brief, some, warn
from gametree.text.words import HEADER, is_lettered


def words_in(value: Any, name: str) -> list[object]:
    if hasattr(value, "columns"):
        return _in_frame(value, name)
    if hasattr(value, "iloc") and value.dtype.kind in "iuf" and _are_words(value.index):
        return _without_numbers(value.index, name)  # a Series of frequencies
    if isinstance(value, Mapping):
        return _in_map(value, name)
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise InputError(f"{name} must be a list of words or a Path, not {brief(value)}")
    entries = list(value)
    if entries and all(isinstance(entry, Mapping) for entry in entries):
        return _in_records(entries, name)
    if entries and all(map(_is_word_with_numbers, entries)):
        words = [entry[0] for entry in entries]
        has_numbers = any(len(entry) > 1 for entry in entries)
        return _without_numbers(words, name) if has_numbers else words
    return entries


def _without_numbers(words: Iterable[object], name: str) -> list[object]:
    warn(f"{name}: only the words are read, not the numbers beside them: all count the same")
    return list(words)


def keys_of(words: Mapping[Any, Any], name: str) -> list[object]:
    """Of a map from each word to its frequency, or to something else that is not read."""
    values = list(words.values())
    if all(value is None or value is True for value in values):  # a set, written as a map
        return list(words)
    if all(isinstance(value, Real) for value in values):
        return _without_numbers(words, name)
    warn(f"{name}: the keys are the words, such as {brief(next(iter(words)))}, not the values")
    return list(words)


def _are_words(values: Iterable[object]) -> bool:
    return all(isinstance(value, str) and is_lettered(value) for value in values)


def _is_word_with_numbers(entry: Any) -> bool:
    """Such as ["crane", 15], or a row of a table with one column."""
    if isinstance(entry, str) or not hasattr(entry, "__getitem__") or isinstance(entry, Mapping):
        return False
    cells = list(entry) if isinstance(entry, Iterable) else []
    numbers = all(isinstance(cell, int | float) for cell in cells[1:])
    return bool(cells) and isinstance(cells[0], str) and numbers


def _in_map(value: Mapping[Any, Any], name: str) -> list[object]:
    lists = [key for key, entry in value.items() if isinstance(entry, list)]
    maps = [key for key, entry in value.items() if isinstance(entry, Mapping)]
    if len(lists) == 1:
        _warn_of_other_keys(value, lists[0], name)
        return words_in(value[lists[0]], name)
    if len(maps) == 1 and not lists and (len(value) > 1 or HEADER.fullmatch(str(maps[0]))):
        _warn_of_other_keys(value, maps[0], name)
        return _in_map(value[maps[0]], name)
    if lists and (any(HEADER.search(str(key)) for key in lists) or len(value) < 10):
        raise several_lists(name, list(map(str, lists)))
    if len(maps) == len(value) and not any(_are_words([key]) for key in value):
        return words_in(list(value.values()), name)  # records by number or date
    if _are_words(value.values()) and not any(_are_words([key]) for key in value):
        return list(value.values())  # words by number or date
    return keys_of(value, name)


def _warn_of_other_keys(value: Mapping[Any, Any], key: object, name: str) -> None:
    if len(value) > 1:
        warn(f"{name}: only the key {brief(key)} is read")


def several_lists(name: str, lists: Sequence[str]) -> InputError:
    return InputError(f"{name} holds several lists, {some(lists, 5)}: give each a file of its own")


def _in_records(records: list[Mapping[Any, Any]], name: str) -> list[object]:
    keys = list(dict.fromkeys(key for record in records for key in record))
    texts = [key for key, value in records[0].items() if isinstance(value, str)]
    key = _column(keys, texts, name, "key")
    return [record.get(key, record) for record in records]


def _in_frame(frame: Any, name: str) -> list[object]:
    names = list(frame.columns)
    if len(set(names)) < len(names):
        raise InputError(f"{name}: two columns have one name; pass the column of words alone")
    texts = [key for key in names if all(isinstance(cell, str) for cell in frame[key])]
    if not texts and hasattr(frame, "iloc") and len(frame) and _are_words(frame.index):
        return _without_numbers(frame.index, name) if names else list(frame.index)
    key = _column(names, texts, name, "column")
    words = list(frame[key])
    is_like_them = isinstance(key, str) and {len(key)} == {len(str(word)) for word in words}
    if is_like_them and not HEADER.fullmatch(key):
        warn(f"{name}: the column's name, {brief(key)}, is not a word; read with header=None if so")
    return words


def _column(keys: list[Any], texts: list[Any], name: str, what: str) -> Any:
    """The one that is called as words are, or else the only one, or the only one with text."""
    named = [key for key in keys if HEADER.fullmatch(str(key))]
    for choice in ([key for key in named if key in texts], texts, named, keys):
        if len(choice) == 1:
            if len(keys) > 1:
                warn(f"{name}: only the {what} {brief(choice[0])} is read")
            return choice[0]
    raise InputError(
        f"{name}: it is not clear which {what} has the words, of {some(list(map(brief, keys)))}: "
        "call it 'word'"
    )
