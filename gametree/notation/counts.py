"""Answers that count pegs or letters, as people type them.

One reader serves every form of black and white: an answer is cut into numbers and names of pegs,
and the names are reduced to letters. A and S mean in place and W means misplaced, but B may mean
either: black in 1B2W, and misplaced in 1A2B and 1S2B.
"""

import re
from collections import Counter
from functools import lru_cache
from itertools import product

from gametree.errors import InputError, brief, counted
from gametree.model.feedback import PegCounts, answer_pegs
from gametree.notation.base import EITHER, IN_PLACE, MISPLACED, AnswerSyntax
from gametree.notation.cutter import PEG_SIGNS
from gametree.notation.pegs import PegNotation
from gametree.text.letters import folded

_SPOT = r"(place[ds]?|positions?|spots?|pos)"
_GOOD = r"((correct|right)( colou?rs?)? )?"
_NAMES = (
    (rf"{_GOOD}(wrong(ly)? {_SPOT}|misplaced)", MISPLACED),
    (rf"{_GOOD}((correct(ly)?|right(ly)?|well) {_SPOT}|placed?)", IN_PLACE),
    (r"whites?|cows?|near|balls?|blows?|partial|close|c", MISPLACED),
    (r"blacks?|bulls?|reds?|exact|correct|strikes?|hits?|r", IN_PLACE),
)
_FILLERS = (
    r"(key )?pegs?|pins?|and|but|in|the|is|are|num|numbers?|digits?|counts?|of|match(es)?"
    r"|answer|feedback|response|reply|result|score"
)
_NUMBERS = {"no": 0, "nothing": 0, "zero": 0, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5}
_SIGNS = str.maketrans(PEG_SIGNS, IN_PLACE * 5 + MISPLACED * 5)


class BlackNotation(PegNotation):
    legend = "1B means 1 black peg (right color, right place)."
    explanation = "B counts your pegs that have the right color in the right place."

    def _answer(self, text: str, word: str, bare_b: str | None) -> str:
        whites = self.rules.feedback.has_hits
        counts = _one_by_one(word) or _counts(plain_words(text), whites)
        if counts is None:
            raise self._no_counts(text)
        if EITHER in counts:
            kind = bare_b if len(counts) == 1 else ({IN_PLACE, MISPLACED} - set(counts)).pop()
            if kind is None:
                raise InputError(
                    f"the answer {brief(text)} is ambiguous, since B has stood for both kinds of "
                    f"pegs in this game: give both counts, as in {self.example_answer()}"
                )
            counts[kind] = counts[EITHER]
        black, white = counts.get(IN_PLACE, 0), counts.get(MISPLACED, 0)
        if fault := self._impossibility(black, white):
            pegs = f"{black} black and {white} white" if whites or white else f"{black} black"
            raise InputError(f"the answer {pegs} is impossible: {fault}")
        return self.of_pegs(black, white)

    def _no_counts(self, text: str) -> AnswerSyntax:
        example, whites = self.example_answer(), self.rules.feedback.has_hits
        if whites and re.fullmatch(r"[0-9]+(\.0+)?", folded(text)):
            return AnswerSyntax(
                f"the answer {brief(text)} is ambiguous: say black and white, as in {example}"
            )
        kinds = "black and white" if whites else "black"
        return AnswerSyntax(f"{brief(text)} is no answer: count the {kinds} pegs, as in {example}")

    def of_pegs(self, black: int, white: int) -> str:
        assert isinstance(self.rules.feedback, PegCounts)
        return self.rules.feedback.answer(black, white)

    def _impossibility(self, black: int, white: int) -> str | None:
        """Why no question ever gets this answer, where counting pegs shows it."""
        rules = self.rules
        p, c, whites = rules.p, rules.c, rules.feedback.has_hits
        if black + white > p:
            return f"a code has only {counted(p, 'peg')}"
        if white and not whites:
            return f"{rules.variant} has no white pegs"
        if black == p - 1 and white == 1:
            return f"with {black} of {p} pegs in place, the last has no other place to go"
        if rules.secrets or rules.questions or rules.blanks:
            return None
        if whites and not rules.repeats and black + white < 2 * p - c:
            return f"any two codes of {self.title} share at least {2 * p - c} colors"
        if black == p - 1 and p == c and not rules.repeats:
            return "if all pegs but one are in place, so is the last"
        if black < p and c == 1:
            return "with one color, every peg is in place"
        return None

    def all_answers(self) -> list[str]:
        counts = product(range(self.rules.p + 1), repeat=2)
        possible = (pegs for pegs in counts if not self._impossibility(*pegs))
        return list(dict.fromkeys(self.of_pegs(*pegs) for pegs in possible))

    def example_answer(self) -> str:
        p = self.rules.p
        for black, white in ((1, 0), (1, p - 1), (0, p), (0, 0)):
            if not self._impossibility(black, white):
                return self.of_pegs(black, white)
        return self.rules.feedback.win

    def _spelled_out(self, answer: str) -> str:
        black, white = answer_pegs(answer)
        return f" for {black} in place" + f" and {white} misplaced" * self.rules.feedback.has_hits


class BlackWhiteNotation(BlackNotation):
    """
    >>> from gametree import Game
    >>> texts = "2W1B", "1 2", "1-2", "BWW", "●○○", "1A2B", "1S2B", "1 Bull, 2 Cows.", "w: 2 b: 1"
    >>> set(map(Game("ab", 4, 10).notation.answer, texts))
    {'1B2W'}
    """

    legend = (
        "1B2W means 1 black peg (right color, right place) "
        "and 2 white pegs (right color, wrong place)."
    )
    explanation = (
        "B counts your pegs that have the right color in the right place, and W "
        "those that have a color of the secret in the wrong place."
    )

    def meaning_of_b(self, answer: str) -> str | None:
        names = set(re.findall("[a-z]", plain_words(answer)))
        if names <= set("asb") and names - {EITHER}:
            return MISPLACED
        return IN_PLACE if names == {EITHER, MISPLACED} else None


class YesNoNotation(BlackNotation):
    legend = "Answer yes if some pegs are in the right place, no if none is, and win if all are."
    explanation = "It is yes if any of your pegs has the right color in the right place."

    def _answer(self, text: str, word: str, bare_b: str | None) -> str:
        if word.rstrip(".") not in ("yes", "y", "no", "n"):
            raise AnswerSyntax(f"{brief(text)} is no answer of yes-no: write yes, no or win")
        return self.of_pegs(word[0] == "y", 0)

    def _spelled_out(self, answer: str) -> str:
        return ""


class NumberNotation(PegNotation):
    """For an answer that is one number from 0 to p."""

    def _answer(self, text: str, word: str, bare_b: str | None) -> str:
        p = self.rules.p
        if not (match := re.fullmatch(r"([0-9]{1,9})(\.0*)?", str(_NUMBERS.get(word, word)))):
            raise AnswerSyntax(f"{brief(text)} is no answer: write a number from 0 to {p}, or win")
        if int(match[1]) > p:
            pegs = counted(p, self.terms.peg)
            raise InputError(f"the answer {match[1]} is impossible: there are only {pegs}")
        return str(int(match[1]))

    def example_answer(self) -> str:
        return "1"


class JottoNotation(NumberNotation):
    legend = explanation = "The answer is how many {peg}s the two share, wherever they stand."


@lru_cache(maxsize=1024)
def plain_words(text: str) -> str:
    """The text with each name of pegs as a letter, and without words that add nothing.

    >>> plain_words("One number is correct but wrongly placed"), plain_words("whitePegs")
    ('1 w', 'w')
    """
    text = folded(re.sub("(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text)).translate(_SIGNS)
    text = re.sub("(?<=[a-z]{2})[-_](?=[a-z]{2})|(?<=[a-z]{3})(?=pegs|count)", " ", text)
    text = " ".join(re.sub(f"(?<![a-z])({_FILLERS})(?![a-z])", " ", text).split())
    for name, letter in _NAMES:
        text = re.sub(f"(?<![a-z])({name})(?![a-z])", letter, text)
    return re.sub("[a-z]+", lambda word: str(_NUMBERS.get(word[0], word[0])), text)


def _one_by_one(word: str) -> dict[str, int] | None:
    """The counts in such as BWW or ●○○. Other names are left out here, since colors have them."""
    word = re.sub("blacks?|bulls?", IN_PLACE.upper(), re.sub("whites?|cows?", MISPLACED, word))
    word = re.sub(r"pegs?|and|[-._·\s,;]", "", word)
    if not re.fullmatch(f"[Kbw{PEG_SIGNS}]+", word):
        return None
    word = word.translate(_SIGNS).lower()
    return dict(Counter(word.replace(EITHER, IN_PLACE) if IN_PLACE in word else word))


def _counts(words: str, whites: bool) -> dict[str, int] | None:
    """How many pegs each letter stands for, if the words are an answer."""
    if re.match(r"\W*[0-9]+ ?([=:]|\| ?[a-z])", words) or {IN_PLACE, EITHER} <= set(words):
        return None
    words = re.sub(r"(?<=[0-9])\.0+(?![0-9])", "", words)
    words = re.sub(r"(?<=[0-9a-z])( [-–—] |[-–—](?=[0-9]))", " ", words).rstrip(".! ")
    words = re.sub(r"""[\s,;:=/|()\[\]"'&+]+""", " ", words).strip()
    if words in ("0", "-", "–", "—", "none"):
        return {}
    if match := re.fullmatch("([0-9]{1,9})" + " ([0-9]{1,9})" * (whites or " " in words), words):
        pairs = list(zip((IN_PLACE, MISPLACED), map(int, match.groups()), strict=False))
    elif re.fullmatch("([0-9]{1,9} ?[kbwas] ?){1,2}|([kbwas] ?[0-9]{1,9} ?){1,2}", words):
        names = re.findall("[a-z]", re.sub("[as]", IN_PLACE, words))
        pairs = list(zip(names, map(int, re.findall("[0-9]+", words)), strict=True))
    else:
        return None
    return dict(pairs) if len(dict(pairs)) == len(pairs) < 3 else None
