"""Answers as people type them.

One reader serves every form: an answer is cut into numbers and names of pegs, and the names are
reduced to letters. A and S mean in place and W means misplaced, but B may mean either: black in
1B2W, and misplaced in 1A2B and 1S2B.
"""

import re
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from gametree.errors import InputError, brief, counted
from gametree.game.answers import answer_fault, answer_text
from gametree.game.feedback import Count, YesNo
from gametree.game.rules import (
    Code,
    Game,
    alphabet_of,
    code_text,
    feedback_of,
    has_marks,
    may_ask,
    table_of,
    terms_of,
)
from gametree.text.letters import folded, letters, plain
from gametree.typed.examples import example_answer

IN_PLACE, MISPLACED, EITHER = "k", "w", "b"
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
PEG_SIGNS = "●⚫⬛■🔴○⚪⬜□◯"
_SIGNS = str.maketrans(PEG_SIGNS, IN_PLACE * 5 + MISPLACED * 5)
SQUARES = "🟩🟧🟨🟦🟪⬛⬜"
_MARK_NAMES = {
    "g": ":?(large_)?green_square:|green|correct",  # Chat programs copy squares as their names.
    "y": ":?(large_)?yellow_square:|yellow|present",
    "b": ":?(black|white)_large_square:|gr[ae]y|black|absent",
}
_DOTS = "-–—._·"
_STAND_INS = "*w"
"""These mean neither, but only beside G and Y alone. Elsewhere they often mean a letter found."""
_MOST_CHARACTERS = 300
_MARKS = {
    ord(sign): mark
    for mark, signs in {"G": "g2🟩🟧", "Y": "y1🟨🟦🟪", "B": f"b0x{_DOTS}⬛⬜"}.items()
    for sign in signs
}


class AnswerSyntax(InputError):
    """The text does not read as an answer, possible or not."""


class AnswerReader:
    """Reads the answers of one game, whose other answers tell what a bare B means.

    >>> reader = AnswerReader(Game("ab", 4, 10))
    >>> [reader.read(text) for text in ("2B", "1A1B", "2B")]
    ['2B0W', '1B1W', '0B2W']
    """

    def __init__(self, game: Game) -> None:
        self.game = game
        self._b: str | None = IN_PLACE
        """What a bare B means, or None once a game in 1A2B has gone on in 1B2W."""

    def read(self, given: object, question: Code | None = None) -> str:
        if table := table_of(self.game):
            return table.answer(given, question)
        text = typed_answer(self.game, given)
        answer = _answer(self.game, text, self._b)
        if question and has_marks(self.game):
            _question_letters(self.game, question, text, answer)
        if (shown := self._shown_by(text)) == MISPLACED:
            self._b = MISPLACED
        elif shown and self._b == MISPLACED:
            self._b = None
        return answer

    def look_ahead(self, texts: Iterable[str]) -> None:
        """Where all answers are at hand, the first that shows its notation stands for the start."""
        if self._b == IN_PLACE:
            self._b = next(filter(None, map(self._shown_by, texts)), IN_PLACE)

    def _shown_by(self, text: str) -> str | None:
        names = set(re.findall("[a-z]", plain_words(text))) if self.game.whites else set()
        if names <= set("asb") and names - {EITHER}:
            return MISPLACED
        return IN_PLACE if names == {EITHER, MISPLACED} else None


def parse_answer(game: Game, given: object) -> str:
    """An answer that stands alone, in its standard form.

    >>> texts = "2W1B", "1 2", "1-2", "BWW", "●○○", "1A2B", "1S2B", "1 Bull, 2 Cows.", "w: 2 b: 1"
    >>> {parse_answer(Game("ab", 4, 10), text) for text in texts}
    {'1B2W'}
    """
    if table := table_of(game):
        return table.answer(given)
    return _answer(game, typed_answer(game, given), IN_PLACE)


def typed_answer(game: Game, given: object) -> str:
    """What a program gave as an answer, as text: it may also be a count, or several."""
    if isinstance(given, str):
        return given
    if table_of(game):
        from gametree.text.naming import cell_text

        return cell_text(given)
    # A named tuple is left to print its names, since they tell the order of its counts.
    if isinstance(given, tuple | list) and not hasattr(given, "_fields"):
        text = ", ".join(map(str, given))
    else:
        text = str(given)
    # None would read as "none", and b"" as one black peg, also within a list or an array.
    if re.search(r"""\bNone\b|(?<![\w'"])b['"]""", text):
        raise AnswerSyntax(f"{brief(given)} is no answer: give text, as in {example_answer(game)}")
    return text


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


def _answer(game: Game, text: str, bare_b: str | None) -> str:
    if len(text) > _MOST_CHARACTERS + 30 * game.p:
        raise AnswerSyntax(f"{brief(text)} is no answer: it is far too long")
    word = folded(text).strip("\"'()[]! ")
    if word.rstrip(".") in ("win", "won"):
        return game.win
    if has_marks(game):
        return _marks(game, text)
    if isinstance(feedback_of(game), Count):
        return _count(game, text, word)
    if isinstance(feedback_of(game), YesNo):
        if word.rstrip(".") not in ("yes", "y", "no", "n"):
            raise AnswerSyntax(f"{brief(text)} is no answer of yes-no: write yes, no or win")
        if word[0] == "y" and game.p == 1:
            return game.win
        return "yes" if word[0] == "y" else "no"
    counts = _one_by_one(word) or _counts(plain_words(text), game.whites)
    if counts is None:
        raise _no_counts(game, text)
    if EITHER in counts:
        kind = bare_b if len(counts) == 1 else ({IN_PLACE, MISPLACED} - set(counts)).pop()
        if kind is None:
            raise InputError(
                f"the answer {brief(text)} is ambiguous, since B has stood for both kinds of "
                f"pegs in this game: give both counts, as in {example_answer(game)}"
            )
        counts[kind] = counts[EITHER]
    black, white = counts.get(IN_PLACE, 0), counts.get(MISPLACED, 0)
    if fault := answer_fault(game, black, white):
        pegs = f"{black} black and {white} white" if game.whites or white else f"{black} black"
        raise InputError(f"the answer {pegs} is impossible: {fault}")
    return answer_text(game, black, white)


def _count(game: Game, text: str, word: str) -> str:
    if not (match := re.fullmatch(r"([0-9]{1,9})(\.0*)?", str(_NUMBERS.get(word, word)))):
        raise AnswerSyntax(f"{brief(text)} is no answer: write a number from 0 to {game.p}, or win")
    if int(match[1]) > game.p:
        pegs = counted(game.p, terms_of(game).peg)
        raise InputError(f"the answer {match[1]} is impossible: there are only {pegs}")
    return str(int(match[1]))


def _no_counts(game: Game, text: str) -> AnswerSyntax:
    example = example_answer(game)
    if game.whites and re.fullmatch(r"[0-9]+(\.0+)?", folded(text)):
        return AnswerSyntax(
            f"the answer {brief(text)} is ambiguous: say black and white, as in {example}"
        )
    kinds = "black and white" if game.whites else "black"
    return AnswerSyntax(f"{brief(text)} is no answer: count the {kinds} pegs, as in {example}")


def _marks(game: Game, text: str) -> str:
    """
    >>> texts = "GYBBY", "gy--y", "gy..y", "21001", "🟩🟨⬛⬜🟨", "[2, 1, 0, 0, 1]"
    >>> texts += "GY**Y", "gywwy"
    >>> {parse_answer(Game("wordle", 5, 3), text) for text in texts}
    {'GYBBY'}
    """
    word = re.sub(r"(?<![\w.])([0-9]+)\.0(?![\w.])", r"\1", folded(text))  # A spreadsheet's 1.0
    word = re.sub(r"""[\s,;"'()\[\]|]""", "", word)
    for mark, names in _MARK_NAMES.items():
        word = re.sub(names, mark, word)
    others = set(word) - set("gy")
    if len(others) == 1 and others <= set(_STAND_INS) and not _is_question(game, text):
        word = word.replace(others.pop(), "b")
    answer, peg = word.translate(_MARKS), terms_of(game).peg
    if not answer or set(answer) - set("GYB"):
        raise AnswerSyntax(
            f"{brief(text)} is no answer: write a mark for each {peg}, "
            f"G for in place, Y for elsewhere and B for neither, as in {example_answer(game)}"
        )
    both = [f"{mark} and {mark.upper()}" for mark in "gy" if {mark, mark.upper()} <= set(text)]
    if both and re.fullmatch(r"(?i)(?:\W|[gybxw_])+", text):
        raise InputError(
            f"the marks {brief(text)} are ambiguous, since {both[0]} may differ: "
            "write G for in place, Y for elsewhere and B for neither"
        )
    if len(answer) != game.p:
        cause = f"it has {counted(len(answer), 'mark')}, not {game.p}"
        if re.fullmatch(r"[12][012]*(\.0)?", text) and len(answer) < game.p:
            cause += "; a spreadsheet may have dropped leading zeros"
        raise AnswerSyntax(f"{brief(text)} is no answer: {cause}")
    if answer.count("G") == game.p - 1 and "Y" in answer:
        raise InputError(f"the answer {answer} is impossible: the Y has no other place to go")
    return answer


def _is_question(game: Game, text: str) -> bool:
    code = alphabet_of(game).spelled(text, game.p)
    return code is not None and may_ask(game, code)


def _question_letters(game: Game, question: Code, text: str, answer: str) -> None:
    """Some write the letters that were found, with dots for the rest: B.... for BLOAT."""
    signs = letters("".join(plain(text).split()))
    if len(signs) != game.p:
        return
    names = alphabet_of(game).names(question)
    own = [folded(sign) == folded(name) for sign, name in zip(signs, names, strict=True)]
    rest = {sign.lower() for sign, is_own in zip(signs, own, strict=True) if not is_own}
    if len(rest) != 1:
        return
    filler = rest.pop()
    if filler != "*" and filler.translate(_MARKS) != "B":
        return
    shown = {mark for sign, mark in zip(signs, answer, strict=True) if sign.lower() != filler}
    if "B" in shown or ("Y" in shown and filler in f"{_DOTS}*"):
        raise InputError(
            f"{code_text(game, question)}={text} is ambiguous: it may show letters that were "
            f"found, or marks. If they are marks, write {answer}"
        )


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
