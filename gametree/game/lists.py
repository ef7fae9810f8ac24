"""A game's own lists of codes, and how words become codes."""

import itertools
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from gametree.game.errors import InputError, brief, warn
from gametree.game.symbols import characters, folded
from gametree.game.text import BLANK, Code, counted, parse_colors

MAX_CODES = 1 << 20
MAX_LISTED_PEGS = 15
MAX_LISTED_COLORS = 255


class CodeList:
    """Codes in order, without doubles. They are packed, since games are hashed and sent about."""

    def __init__(self, codes: Iterable[Sequence[int]], p: int) -> None:
        self.p, self.packed = p, b"".join(sorted(set(map(bytes, codes))))

    def __len__(self) -> int:
        return len(self.packed) // self.p

    def __iter__(self) -> Iterator[Code]:
        return zip(*[iter(self.packed)] * self.p, strict=True)

    def __contains__(self, code: Code) -> bool:
        return code in self._members

    @cached_property
    def _members(self) -> frozenset[Code]:
        return frozenset(self)

    def with_blanks(self, blank: int) -> "CodeList":
        """These codes with any pegs left empty."""
        if self._blanked is None:
            codes = set(self)
            for peg in range(self.p):
                codes |= {(*code[:peg], blank, *code[peg + 1 :]) for code in codes}
                if len(codes) > MAX_CODES:
                    raise InputError(f"with blanks, the list makes over {MAX_CODES:,} questions")
            self._blanked = CodeList(codes, self.p)
        return self._blanked

    _blanked: "CodeList | None" = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CodeList) and (self.p, self.packed) == (other.p, other.packed)

    def __hash__(self) -> int:
        return hash(self.packed)

    def __getstate__(self) -> dict[str, object]:
        return {"p": self.p, "packed": self.packed}

    def __repr__(self) -> str:
        return f"<{counted(len(self), 'code')}>"


class Words(list[object]):
    """Words, or codes, with where they come from: `name`, and the line of each in `lines`."""

    def __init__(self, words: Iterable[object], name: str, lines: Sequence[int] = ()) -> None:
        if isinstance(words, str | bytes) or not isinstance(words, Iterable):
            raise InputError(f"{name} must be a list of words, not {brief(words)}")
        super().__init__(words)
        self.name, self.lines = name, lines

    def fault(self, place: int, cause: object) -> InputError:
        where = f"line {self.lines[place]}" if self.lines else f"entry {place + 1}"
        return InputError(f"{self.name}, {where}: {cause}")


@dataclass
class Spelling:
    """The pegs and colors of a game, as far as they are given. The lists settle the rest."""

    p: int
    c: int
    symbols: Sequence[str]
    blanks: bool = False


def read_lists(spelling: Spelling, lists: list[Words]) -> list[dict[int, Code]]:
    """For each list, its codes by their places. A zero or nothing in `spelling` is filled in."""
    fixed = spelling.p
    spelled = [_spelled(words, spelling) for words in lists]
    for words, entries in zip(lists, spelled, strict=True):
        lengths = Counter(map(len, entries))
        if not lengths:
            raise InputError(f"{words.name}: the list is empty")
        spelling.p = spelling.p or lengths.most_common(1)[0][0]
        if set(lengths) != {spelling.p}:
            _other_lengths(words, entries, spelling.p, bool(fixed))
    kept = [{n: e for n, e in enumerate(entries) if len(e) == spelling.p} for entries in spelled]
    colors = _colors(
        spelling, set(itertools.chain.from_iterable(e for k in kept for e in k.values()))
    )
    found: list[dict[int, Code]] = []
    for words, listed in zip(lists, kept, strict=True):
        found.append({})
        for place, pegs in listed.items():
            try:
                found[-1][place] = tuple(map(colors.__getitem__, pegs))
            except KeyError as unknown:
                cause = f"{brief(words[place])} has {unknown}, which is no color of the game"
                raise words.fault(place, cause) from None
    return found


def _spelled(words: Words, spelling: Spelling) -> list[Sequence[str | int]]:
    """Each word's characters, or each code's colors."""
    names = spelling.symbols
    if (
        not names
        and spelling.c > 10
        and not any(isinstance(w, str) and not w[:1].isdigit() for w in words)
    ):
        names = [str(color) for color in range(spelling.c)]
    long_names = names if any(len(characters(name)) > 1 for name in names) else ()
    entries: list[Sequence[str | int]] = []
    for place, word in enumerate(words):
        try:
            if isinstance(word, str) and word.isascii() and word.isalnum() and not long_names:
                entries.append(word.lower())
            else:
                entries.append(_pegs(word, spelling.p, long_names))
        except InputError as error:
            raise words.fault(place, error) from None
    return entries


def _pegs(word: object, p: int, long_names: Sequence[str]) -> Sequence[str | int]:
    pegs = list(word) if isinstance(word, Iterable) else []
    if pegs and all(hasattr(peg, "__index__") for peg in pegs):
        return tuple(map(int, pegs))
    if not isinstance(word, str) and not hasattr(word, "__index__"):
        raise InputError(f"{brief(word)} is neither a word nor a code")
    text = unicodedata.normalize("NFC", str(word).strip().lower())
    pieces = text.replace(",", " ").split()
    if long_names:
        return parse_colors(Spelling(p or len(pieces), len(long_names), long_names), text)
    if pieces != [text] and (not pieces or any(len(characters(piece)) > 1 for piece in pieces)):
        raise InputError(f"{brief(word)} is not one word")
    return characters("".join(pieces))


def _other_lengths(words: Words, entries: list[Sequence[str | int]], p: int, fixed: bool) -> None:
    others = [place for place, pegs in enumerate(entries) if len(pegs) != p]
    word = str(words[others[0]])
    hint = "; a spreadsheet may have dropped leading zeros" * (word.isdigit() and len(word) < p)
    if len(others) == len(entries):
        raise InputError(f"{words.name}: no word has {counted(p, 'peg')}")
    if not fixed:
        cause = (
            f"{brief(word)} has {counted(len(entries[others[0]]), 'peg')}, and most words have {p}"
        )
        raise words.fault(others[0], f"{cause}: a list of mixed lengths needs --p{hint}")
    warn(f"{words.name}: left out {counted(len(others), 'word')} of another length than {p}{hint}")


def _colors(spelling: Spelling, met: set[str | int]) -> dict[str | int, int]:
    """The color of each character and number. Without symbols, the characters become them."""
    letters = sorted(
        peg for peg in met if isinstance(peg, str) and not (spelling.blanks and peg == BLANK)
    )
    numbered = set(letters) <= set(map(str, range(min(spelling.c, 10))))
    if not spelling.symbols and letters and not numbered:
        spelling.symbols = sorted({folded(peg): peg for peg in letters}.values())
        if spelling.c not in (0, len(spelling.symbols)):
            raise InputError(f"the lists have {len(spelling.symbols)} colors, not {spelling.c}")
    numbers = [peg for peg in met if isinstance(peg, int)]
    spelling.c = spelling.c or len(spelling.symbols) or max(numbers, default=0) + 1
    if spelling.p > MAX_LISTED_PEGS or spelling.c + spelling.blanks > MAX_LISTED_COLORS:
        raise InputError(
            f"a list is limited to {MAX_LISTED_PEGS} pegs and {MAX_LISTED_COLORS} colors, "
            f"and this has {spelling.p} and {spelling.c + spelling.blanks}"
        )
    names = [*(spelling.symbols or map(str, range(spelling.c))), *[BLANK] * spelling.blanks]
    by_name = {folded(name): color for color, name in enumerate(names)}
    colors: dict[str | int, int] = {color: color for color in range(len(names))}
    return colors | {
        p: by_name[folded(p)] for p in met if isinstance(p, str) and folded(p) in by_name
    }
