"""Lists of words as people have them. This tells the layout, and other modules read it."""

import os
import re
from collections.abc import Mapping

from gametree.errors import InputError, counted, warn
from gametree.text.disk import ListFile, Path
from gametree.text.json_values import parse_value
from gametree.text.letters import uncolored
from gametree.text.literals import is_source, literals
from gametree.text.word_data import keys_of, several_lists, words_in
from gametree.text.word_table import read_table
from gametree.text.words import HEADER, Words, without_placeholders


def words_of(source: object, name: str, named_colors: bool) -> Words:
    """The words in what a program gives. With `named_colors`, a line's pieces may be one code."""
    if isinstance(source, Words):
        return source
    if isinstance(source, os.PathLike | ListFile):
        return read_words(source, named_colors)
    if isinstance(source, Mapping) and not any(HEADER.fullmatch(str(key)) for key in source):
        return Words(keys_of(source, name), name)
    return Words(words_in(source, name), name)


def read_words(source: Path | ListFile, named_colors: bool = False) -> Words:
    file = source if isinstance(source, ListFile) else ListFile(source)
    name, text = file.name, re.sub(r"(?m)^```\w*$", "", uncolored(file.text))
    if re.match(r"\s*[\[{]\s*\W|\s*\[", text) or is_source(text):
        words = Words(words_in(_value(text, name), name), name)
    elif _is_hunspell(text, name):
        words = _stems(text, name)
    else:
        words = read_table(text, name, named_colors)
    return without_placeholders(words)


def _value(text: str, name: str) -> object:
    """The one list or map in JSON, JavaScript or Python."""
    try:
        try:
            return parse_value(text)
        except InputError:
            if not is_source(text):
                raise
            found = literals(text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    values = list(found.values())
    if len(values) == 1:
        return values[0]
    if all(isinstance(value, dict) for value in values):  # a record on each line
        return values
    raise several_lists(name, list(found))


def _is_hunspell(text: str, name: str) -> bool:
    """Such a dictionary starts with its length, and has a word's flags behind a slash."""
    counted_first = re.match(r"\s*[0-9]+[ \t]*\n", text)
    flagged = re.search(r"(?m)^[^\W\d][^\s/=]*/[^\s=]", text)
    lettered = re.search(r"[^\W\d]", text)
    is_dic = name.lower().removesuffix(".gz").endswith(".dic")
    return bool((flagged and (counted_first or is_dic)) or (counted_first and is_dic and lettered))


def _stems(text: str, name: str) -> Words:
    stems: dict[int, str] = {}
    phrases = 0
    for number, line in enumerate(text.split("\n"), start=1):
        if not line.strip() or line[0] in "#/\t " or (not stems and line.strip().isdigit()):
            continue
        stem = re.split(r"/|\t| \w\w:", line, maxsplit=1)[0].strip()
        if " " in stem:
            phrases += 1
        else:
            stems[number] = stem
    left_out = f", and left out {counted(phrases, 'phrase')}" if phrases else ""
    warn(
        f"{name} is a Hunspell dictionary: took its {counted(len(stems), 'stem')}, "
        f"without the plurals and other forms that its flags make{left_out}"
    )
    return Words(stems.values(), name, list(stems))
