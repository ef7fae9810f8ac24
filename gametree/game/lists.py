"""How lists of words become codes, and settle a game's pegs and colors."""

import itertools
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from numbers import Integral
from typing import NamedTuple

from gametree.errors import InputError, brief, counted
from gametree.model.code import MAX_CODES, MAX_LISTED_COLORS, MAX_LISTED_PEGS, Code, CodeList
from gametree.model.rules import ALL, Rules
from gametree.notation.alphabet import BLANK, Alphabet, Casing
from gametree.notation.pegs import PegNotation
from gametree.notation.symbols import symbol_names
from gametree.reading.source import Source
from gametree.reading.word_list import words_of
from gametree.reading.words import Words
from gametree.text.letters import letters
from gametree.watching import watched

Pegs = Sequence[str | int]
"""A word's letters, or a code's colors."""


class Listed(NamedTuple):
    words: Words
    codes: dict[int, Code]
    """By their places among the words."""


def read_lists(
    given: Mapping[str, Source], p: int, alphabet: Alphabet
) -> tuple[int, Alphabet, dict[str, Listed]]:
    """What is zero or empty in p and the alphabet is filled in from the lists."""
    long_names = bool(alphabet.symbols) and not alphabet.single_letters
    lists = {name: words_of(source, long_names) for name, source in given.items()}
    casing = Casing.of([w for words in lists.values() for w in words if isinstance(w, str)])
    cut = [_cut(words, p, alphabet, casing) for words in lists.values()]
    pegs = p or Counter(map(len, cut[0])).most_common(1)[0][0]
    kept = [
        _of_length(words, entries, pegs, fixed=bool(p))
        for words, entries in zip(lists.values(), cut, strict=True)
    ]
    met = set(itertools.chain.from_iterable(e for entries in kept for e in entries.values()))
    alphabet = _completed(alphabet, met, casing)
    if pegs > MAX_LISTED_PEGS or alphabet.c + alphabet.blanks > MAX_LISTED_COLORS:
        raise InputError(
            f"a list is limited to {MAX_LISTED_PEGS} pegs and {MAX_LISTED_COLORS} colors, "
            f"and this has {pegs} and {alphabet.c + alphabet.blanks}"
        )
    found = {}
    for (name, words), entries in zip(lists.items(), kept, strict=True):
        found[name] = Listed(words, _codes(words, entries, alphabet, met))
        if alphabet.same:
            _tell_of_merged(found[name], casing)
    if alphabet.symbols and alphabet.single_letters:
        alphabet = alphabet.with_spellings(_spelled(found.values(), alphabet), casing)
    return pegs, alphabet, found


def _cut(words: Words, p: int, alphabet: Alphabet, casing: Casing) -> list[Pegs]:
    if not words:
        raise InputError(f"{words.name}: the list is empty")
    numbers = not any(isinstance(word, str) and not word[:1].isdigit() for word in words)
    named = bool(alphabet.symbols) or (alphabet.c > 10 and numbers)
    if not named and (text := words.joined()).isascii() and text.isalnum() and "" not in words:
        texts = map(str, words)  # Each character is a letter.
        return list(texts if text == text.lower() else map(casing.lower, texts))
    entries: list[Pegs] = []
    for place, word in enumerate(watched(words)):
        try:
            if isinstance(word, str | Integral) and not isinstance(word, bool):
                text = str(word).strip()
                entries.append(_by_name(text, p, alphabet) if named else _letters(text, casing))
            else:
                entries.append(_numbers(word))
        except InputError as error:
            raise words.fault(place, error) from None
    return entries


def _numbers(code: object) -> Code:
    pegs = list(code) if isinstance(code, Iterable) else []
    if not pegs or not all(hasattr(peg, "__index__") for peg in pegs):
        raise InputError(f"{brief(code)} is neither a word nor a code")
    return tuple(map(int, pegs))


def _letters(word: str, casing: Casing) -> Sequence[str]:
    pieces = _pieces(word)
    pegs = casing.pegs(word) if len(pieces) == 1 else list(map(casing.lower, pieces))
    if not pegs:
        raise InputError(f"{word[:20]!a} has no letter")
    return pegs


def _pieces(word: str) -> list[str]:
    """The word, or its letters if they stand apart."""
    pieces = word.replace(",", " ").split()
    if pieces != [word] and (not pieces or any(len(letters(piece)) > 1 for piece in pieces)):
        raise InputError(f"{brief(word)} is not one word")
    return pieces


def _by_name(word: str, p: int, alphabet: Alphabet) -> Pegs:
    """With symbols that are given, these tell where a peg ends."""
    if word.isascii() and word.isalnum() and alphabet.single_letters:
        return word
    if not alphabet.single_letters:
        return alphabet.read(word, p or len(word.replace(",", " ").split()))
    if code := alphabet.spelled(word, p or len(letters(word))):
        return code
    pieces = _pieces(word)
    return letters(word) if pieces == [word] else pieces


def _of_length(words: Words, entries: list[Pegs], p: int, fixed: bool) -> dict[int, Pegs]:
    others = [place for place, pegs in enumerate(entries) if len(pegs) != p]
    if len(others) == len(entries):
        raise InputError(f"{words.name}: no word has {counted(p, 'peg')}")
    if others:
        word, length = str(words[others[0]]), len(entries[others[0]])
        dropped = length < p and all(str(entry).isdigit() for entry in words)
        hint = "a list of mixed lengths needs --p"
        if dropped:
            hint = "a spreadsheet may have dropped leading zeros. Add them, or give --p and --exact"
        if not fixed or (dropped and not words.sheet.layout.exact):
            cause = f"{brief(word)} has {counted(length, 'peg')}, and most words have {p}"
            raise words.fault(others[0], f"{cause}: {hint}")
        words.sheet.passed["word{s} of another length"] += len(others)
    return {place: pegs for place, pegs in enumerate(entries) if len(pegs) == p}


def _completed(given: Alphabet, met: set[str | int], casing: Casing) -> Alphabet:
    """Without symbols, the letters become them."""
    own = {peg for peg in met if isinstance(peg, str) and not (given.blanks and peg == BLANK)}
    numbered = own <= set(map(str, range(min(given.c, 10))))
    if given.symbols or numbered:
        numbers = [peg for peg in met if isinstance(peg, int)]
        return replace(given, c=given.c or max(numbers, default=0) + 1)
    symbols = symbol_names(Alphabet.symbols_for(own, given.same, casing))
    if given.c not in (0, len(symbols)):
        raise InputError(f"the lists have {len(symbols)} colors, not {given.c}")
    return replace(given, c=len(symbols), symbols=symbols)


def _codes(
    words: Words, entries: dict[int, Pegs], alphabet: Alphabet, met: set[str | int]
) -> dict[int, Code]:
    colors: dict[str | int, int] = {n: n for n in range(alphabet.c + alphabet.blanks)}
    for peg in met:
        if isinstance(peg, str) and (color := alphabet.color(peg)) is not None:
            colors[peg] = color
    codes = {}
    for place, pegs in watched(entries.items()):
        try:
            codes[place] = tuple(map(colors.__getitem__, pegs))
        except KeyError as unknown:
            cause = f"{brief(words[place])} has {unknown}, which is no color of the game"
            raise words.fault(place, cause) from None
    return codes


def _spelled(lists: Iterable[Listed], alphabet: Alphabet) -> Iterable[tuple[Code, str]]:
    """The words that may be spelled otherwise than with the symbols."""
    for words, codes in lists:
        if not alphabet.same and (text := words.joined()).isalnum() and text.isascii():
            continue
        for place, code in codes.items():
            word = words[place]
            if isinstance(word, str) and len(letters(word.strip())) == len(code):
                yield code, word.strip()


def _tell_of_merged(listed: Listed, casing: Casing) -> None:
    first: dict[Code, str] = {}
    merged = {}
    for place, code in listed.codes.items():
        word = casing.lower(str(listed.words[place]))
        if first.setdefault(code, word) != word:
            merged[word] = first[code]
    if merged:
        word, other = next(iter(merged.items()))
        listed.words.sheet.remarks.append(
            f"with the same letters as one, {counted(len(merged), 'word')} became another, "
            f"such as {brief(word)}, which is {brief(other)}"
        )


def excluding(sources: Sequence[Source], notation: PegNotation) -> PegNotation:
    """For the game in which these words are no secrets, and may still be asked."""
    rules, long_names = notation.rules, not notation.alphabet.single_letters
    require_few_secrets(rules)
    words = (word for source in sources for word in words_of(source, long_names))
    if not (excluded := set(filter(None, map(notation.find_secret, words)))):
        return notation
    left = CodeList.of((code for code in rules.each_secret() if code not in excluded), rules.p)
    if not left:
        raise InputError(f"{' and '.join(one.name for one in sources)}: it excludes every secret")
    more = rules.questions if isinstance(rules.questions, CodeList) else ()
    questions = ALL if rules.any_colors else CodeList.of([*more, *excluded], rules.p)
    return replace(notation, rules=replace(rules, secrets=left, questions=questions))


def require_few_secrets(rules: Rules) -> None:
    if rules.size > MAX_CODES or rules.p > MAX_LISTED_PEGS or rules.c > MAX_LISTED_COLORS:
        raise InputError(
            f"weights and exclusions are for games of at most {MAX_CODES:,} codes, "
            f"{MAX_LISTED_PEGS} pegs and {MAX_LISTED_COLORS} colors"
        )
