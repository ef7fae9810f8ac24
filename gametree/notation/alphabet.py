"""A game's symbols. Here alone it is decided which spellings are one color.

A game's own symbols come first. Only a letter that is none of them is taken in another case, and
only then in another form, such as ① for 1.
"""

import re
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from gametree.errors import InputError, brief, counted, note
from gametree.model.code import Code
from gametree.model.value import Value
from gametree.notation.terms import PEGS, Terms
from gametree.text.cutting import ColorOf, RunTogether, separated
from gametree.text.letters import category, composed, folded, letters, plain

BLANK = "_"
"""An empty peg. Its number is one more than the last color's."""

_OPEN = "?*._"  # What people write for a peg that they do not know.
_POINTS = sys.maxunicode + 1
_LONGEST_STRANGER = 16
_RAISED = "[²³¹ªº\u2070-\u209c]"  # In a word, a power or an index is a sign of its own.
# These steer how a word is shown or broken, and are no part of a letter. Emoji need their joiner.
_STEERING = (
    "[\xad\u061c\u200b\u200c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
    "|\u200d(?![\u2190-\u2bff\U0001f000-\U0001faff])"
)


@dataclass(frozen=True)
class Casing:
    """How capitals become small letters, where that depends on the language."""

    dotless: bool = False
    """Whether I is the capital of ı, as in Turkish."""
    final_sigma: bool = False
    """Whether ς is a letter of its own."""

    @staticmethod
    def of(words: Sequence[str]) -> "Casing":
        """A few borrowed names, such as İzmir in a German list, do not make a list Turkish."""
        text = composed("".join(words))
        turkish = text.count("ı") + text.count("İ")
        return Casing(20 * turkish > text.count("i") + text.count("I"), "ς" in text)

    def lower(self, word: str) -> str:
        if word.isascii() and not self.dotless:
            return word.lower()
        word = composed(word).replace("İ", "i")
        if self.dotless:
            word = word.replace("I", "ı").replace("i\u0307", "i")
        return composed(word.lower())

    def pegs(self, word: str) -> Sequence[str]:
        """The letters of a listed word."""
        word = self.lower(word)
        if word.isascii():
            return word
        return letters(re.sub(_STEERING, "", word if self.final_sigma else word.replace("ς", "σ")))


@dataclass(frozen=True)
class Alphabet(Value):
    """So many colors, which are called by their `symbols` or else by their numbers.

    A word that was played may have a letter that is no color: a stranger. It gets a negative
    number, which spells its code points, and so matches no peg of a secret.

    >>> alphabet = Alphabet(3, ("a", "2", "²"), same=("aá",))
    >>> alphabet.read("Á²2", 3), alphabet.write((0, 2, -ord("x")))
    ((0, 2, 1), 'a²x')
    """

    c: int
    symbols: tuple[str, ...] = ()
    blanks: bool = False
    same: tuple[str, ...] = ()
    """Groups of letters that are one color."""
    spellings: Mapping[Code, str] = field(default_factory=dict, compare=False, repr=False)
    """The listed words that are not spelled with the symbols alone."""

    def __post_init__(self) -> None:
        seen = set()
        for name in self.symbols:
            if (key := (plain(name).lower().strip(), folded(name))) in seen:
                raise InputError(
                    f"the symbol {brief(name)} stands twice (letter case does not count)"
                )
            seen.add(key)
        if self.blanks and BLANK in self.symbols:
            raise InputError(f"with blanks, {BLANK} is the empty peg and cannot be a symbol")
        if self.same:
            _ = self._aliases  # A fault in the groups is found now.

    @staticmethod
    def symbols_for(pegs: Iterable[str], same: Sequence[str], casing: Casing) -> tuple[str, ...]:
        """The symbols of lists that have these letters. A group is called by its first letter."""
        groups = [casing.pegs(group) for group in same]
        leader = {plain(letter): group[0] for group in groups for letter in group}
        merged = sorted(leader.get(plain(peg), peg) for peg in pegs)
        return tuple(sorted({plain(peg): peg for peg in merged}.values()))

    def with_spellings(self, words: Iterable[tuple[Code, str]], casing: Casing) -> "Alphabet":
        """Of several words that are one code, the first is shown."""
        spellings: dict[Code, str] = {}
        for code, word in words:
            spellings.setdefault(code, casing.lower(word))
        unusual = {
            code: word
            for code, word in spellings.items()
            if plain(word) != plain(casing.lower(written := self.write(code)))
            or (written.islower() and word != written)
        }
        return replace(self, spellings=unusual)

    # ---- Writing

    def name(self, color: int) -> str:
        if self.blanks and color == self.c:
            return BLANK
        if 0 <= color < len(self.symbols):
            return self.symbols[color]
        return self._stranger_name(color) or str(color)

    def names(self, code: Code) -> list[str]:
        """A name for each peg. A listed word is spelled as on its list."""
        if code in self.spellings and len(spelled := letters(self.spellings[code])) == len(code):
            return spelled
        return list(map(self.name, code))

    def write(self, code: Code) -> str:
        names = self.names(code)
        text = self._gap.join(names)
        # Side by side, some letters would read as one.
        return text if self._gap or text.isascii() or letters(text) == names else " ".join(names)

    @cached_property
    def _gap(self) -> str:
        if self.single_letters:
            return ""
        return ", " if any(" " in name for name in self.symbols) else " "

    @cached_property
    def single_letters(self) -> bool:
        if not self.symbols:
            return self.c <= 10
        return all(len(letters(name)) == 1 for name in self.symbols)

    # ---- Which color a piece of text is

    def color(self, piece: str) -> int | None:
        if (color := self._own.get(piece)) is not None:
            return color
        if not self.symbols:
            return self._numbered(plain(piece))
        piece = plain(piece)
        if (color := self._own.get(piece)) is not None:
            return color
        lower = self._casing.lower(piece)
        color = self._small.get(lower, self._aliases.get(lower))
        return self._caseless.get(_caseless(piece)) if color is None else color

    def _color_in_any_form(self, piece: str) -> int | None:
        if (color := self.color(piece)) is not None:
            return color
        return self._folded.get(folded(piece)) if self.symbols else self._numbered(folded(piece))

    def _numbered(self, piece: str) -> int | None:
        if re.fullmatch("0|[1-9][0-9]{0,8}", piece) and int(piece) < self.c:
            return int(piece)
        return self._own.get(piece)

    def _table(self, key: Callable[[str], str]) -> dict[str, int]:
        """Where symbols share a key, it is that of the one that equals it, or else of the first."""
        names = [*self.symbols, *[BLANK] * self.blanks]
        colors = [*range(len(self.symbols)), *[self.c] * self.blanks]
        table: dict[str, int] = {}
        for name, color in zip(names, colors, strict=True):
            if (found := key(plain(name).strip())) not in table or found == name:
                table[found] = color
        return table

    @cached_property
    def _own(self) -> dict[str, int]:
        return self._table(str)

    @cached_property
    def _small(self) -> dict[str, int]:
        return self._table(self._casing.lower)

    @cached_property
    def _caseless(self) -> dict[str, int]:
        return self._table(_caseless)

    @cached_property
    def _folded(self) -> dict[str, int]:
        return self._table(folded)

    @cached_property
    def _casing(self) -> Casing:
        own = self._own.keys()
        return Casing(bool(own & {"ı", "İ"}), "ς" in own and "Σ" not in own)

    @cached_property
    def _aliases(self) -> dict[str, int]:
        aliases: dict[str, int] = {}
        grouped: set[str] = set()
        for group in self.same:
            members = {plain(self._casing.lower(letter)) for letter in letters(group)}
            if twice := members & grouped:
                raise InputError(f"{brief(min(twice))} stands in two groups of same letters")
            grouped |= members
            colors = {self._small[letter] for letter in members if letter in self._small}
            if len(colors) > 1:
                raise InputError(f"the letters {group} are to be the same, but are several symbols")
            aliases |= {letter: color for letter in members for color in colors}
        return aliases

    # ---- Strangers

    def _color_or_stranger(self, piece: str) -> int | None:
        if (color := self.color(piece)) is not None:
            return color
        letter = self._casing.lower(piece)
        if not self._may_be_stranger(letter):
            return None
        return -sum(ord(char) * _POINTS**place for place, char in enumerate(letter))

    def _may_be_stranger(self, letter: str) -> bool:
        """It must be of a kind that the game has: a letter among letters, a digit among digits."""
        return (
            self.single_letters
            and 0 < len(letter) <= _LONGEST_STRANGER
            and _kind(letter) in self._kinds
            and len(letters(letter)) == 1
            and category(letter[0]) not in "CZ"
            and letter[0] not in " ,;|"
        )

    @cached_property
    def _kinds(self) -> set[str]:
        return set(map(_kind, self.symbols or "0"))

    def _stranger_name(self, color: int) -> str:
        letter, rest = "", -color
        while rest > 0 and len(letter) <= _LONGEST_STRANGER:
            rest, point = divmod(rest, _POINTS)
            letter += chr(point)
        return letter if self._color_or_stranger(letter) == color else ""

    def is_stranger(self, color: int) -> bool:
        return color < 0 and bool(self._stranger_name(color))

    # ---- Reading

    def read(
        self, text: str, p: int, listed: Callable[[Code], bool] | None = None, terms: Terms = PEGS
    ) -> Code:
        """The p colors that the text spells, whether or not the rules allow them.

        For a game of words, `listed` tells whether a code is one. Then letters may be strangers.

        >>> alphabet = Alphabet(6, tuple("RGBYOP"))
        >>> {alphabet.read(text, 4) for text in ("rrgb", "R R G B", "(r, r, g, b)")}
        {(0, 0, 1, 2)}
        """
        if len(text) > 1000 + p * (self._longest + 100):
            raise InputError(f"{brief(text)} {terms.no_code}: it is far too long")
        typed = self._typed(text)
        code = self._cut(typed, p, self.color)
        if code is None and listed:
            code = self._cut(typed, p, self._color_or_stranger)
        if code is not None and (not listed or listed(code)):
            return code
        other = None if code and re.search(_RAISED, typed) else self._in_any_form(typed, p)
        if code is None and other is None:
            cause = self._why_not(typed, p, listed, terms)
            raise InputError(f"{brief(text)} {terms.no_code}: {cause}")
        if code and other and other != code and listed and listed(other):
            note(f"{self.write(code)} is not listed, so {typed} is read as {self.write(other)}")
            return other
        return code or other or ()

    def spelled(self, word: str, p: int) -> Code | None:
        """The p colors of a word that has only the game's own letters."""
        return self._cut(self._typed(word), p, self.color)

    def _typed(self, text: str) -> str:
        text = plain(text).strip()
        return re.sub(r"Σ(?=\W*$)", "ς", text) if self._casing.final_sigma else text

    def _in_any_form(self, text: str, p: int) -> Code | None:
        if text.isascii() and not self._casing.dotless and self._folded == self._caseless:
            return None
        dotted = text.replace("I", "i") if self._casing.dotless else text
        return self._cut(dotted, p, self._color_in_any_form)

    def _cut(self, text: str, p: int, color_of: ColorOf) -> Code | None:
        cuts = [letters(text)] if self.single_letters else []
        wholes: dict[str, None] = {}
        for pieces in [*cuts, *separated(text)]:
            if len(pieces) == p and (code := _colors(pieces, color_of)):
                return code
            if len(pieces) == 1 and p <= len(pieces[0]) <= p * max(self._longest, 4):
                wholes[pieces[0]] = None
        for word in wholes:
            pieces = letters(word) if self.single_letters else []
            if len(pieces) == p and (code := _colors(pieces, color_of)):
                return code
            found = list(islice(RunTogether(word, self._longest, self.color).codes(p), 2))
            if len(found) > 1:
                raise InputError(f"{brief(text)} is ambiguous: put spaces between the colors")
            if found:
                return found[0]
        return None

    @cached_property
    def _longest(self) -> int:
        return max(map(len, [*self._own, *self._folded] if self.symbols else [str(self.c - 1)]))

    def _why_not(self, text: str, p: int, strangers: object, terms: Terms) -> str:
        *_, pieces = separated(text)
        is_one_word = len(pieces) == 1
        if is_one_word and self.single_letters:
            pieces = letters(pieces[0])
        color_of = self._color_or_stranger if strangers else self._color_in_any_form
        unknown = [piece for piece in pieces if color_of(piece) is None]
        if not unknown:
            short = len(pieces) < p and "".join(pieces).isdigit() and pieces[0] != "0"
            dropped = short and is_one_word and self.color("0") is not None
            hint = "; a spreadsheet may have dropped leading zeros" if dropped else ""
            return f"it has {counted(len(pieces), terms.peg)}, not {p}{hint}"
        if blanked := self.with_blanks(text, p, bool(strangers)):
            return self.how_to_leave_open(blanked, terms)
        if strangers and self.single_letters:
            return f"it is not one word of {counted(p, terms.peg)}"
        if self.symbols:
            names = self.symbols if self.c <= 12 else (*self.symbols[:3], "...", self.symbols[-1])
            return f"{brief(unknown[0])} is not one of {', '.join(names)}"
        hint = self._symbols_hint(pieces) if len(pieces) == p else ""
        return f"the colors are 0 to {self.c - 1}, not {brief(unknown[0])}{hint}"

    def _symbols_hint(self, pieces: list[str]) -> str:
        """For a code that would be right if the colors had other names than their numbers."""
        if all(piece == str(self.c) or self.color(piece) for piece in pieces):
            return f"; if yours count from 1, add --symbols 1-{self.c}"
        are_names = all(piece.isalpha() or not piece.isascii() for piece in pieces)
        if are_names and len(set(map(folded, pieces))) <= self.c:
            return "; --symbols gives the colors other names"
        return ""

    def with_blanks(self, word: str, p: int, strangers: bool = False) -> str | None:
        """A word that shows only some of its p pegs, with a blank for each of the others.

        >>> Alphabet(6).with_blanks("1?2?", 4), Alphabet(6).with_blanks("1?", 4)
        ('1_2_', None)
        """
        if not self.single_letters or BLANK in self.symbols or len(signs := letters(word)) != p:
            return None
        pegs = [BLANK if sign in _OPEN and self.color(sign) is None else sign for sign in signs]
        known = [peg for peg in pegs if peg != BLANK]
        color_of = self._color_or_stranger if strangers else self.color
        return "".join(pegs) if 0 < len(known) < p and _colors(known, color_of) else None

    def how_to_leave_open(self, example: str, terms: Terms) -> str:
        option = "" if self.blanks else "add --blanks and "
        return f"to leave a {terms.peg} open, {option}write {BLANK} for it, as in {example}"

    def alike(self, other: "Alphabet") -> bool:
        """Whether both call each color by the same name, in any letter case."""
        return self.c == other.c and all(
            self.color(other.name(color)) == color for color in range(self.c)
        )


def _colors(pieces: list[str], color_of: ColorOf) -> Code | None:
    code = []
    for piece in pieces:
        if (color := color_of(piece)) is None:
            return None
        code.append(color)
    return tuple(code)


def _caseless(piece: str) -> str:
    return re.sub(_STEERING, "", piece).casefold().replace("’", "'")


def _kind(letter: str) -> str:
    """L for a letter, N for a digit, and S for any sign."""
    major = category(letter[0])
    return major if major in "LN" else "S"
