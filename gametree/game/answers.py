"""Answers as people type them."""

import re

from gametree.game.errors import InputError, brief
from gametree.game.rules import Game, answer_fault, answer_text
from gametree.game.symbols import folded

_WORDS = (("blacks?|bulls?", "b"), ("whites?|cows?", "w"), ("pegs?|and", ""))
_NUMBER = "([0-9]{1,9})"


class AnswerSyntax(InputError):
    """The text does not read as an answer, possible or not."""


def parse_answer(game: Game, text: str) -> str:
    """The answer in its standard form.

    >>> {parse_answer(Game("ab", 4, 10), text) for text in ("2W1B", "1 2", "BWW", "1A2B", "1B2C")}
    {'1B2W'}
    """
    word = folded(str(text)).strip("\"'()[] ")
    if word in ("win", "won"):
        return game.win
    if game.variant == "yes-no":
        if word not in ("yes", "y", "no", "n"):
            raise AnswerSyntax(f"{brief(text)} is no answer of yes-no: write yes, no or win")
        if word[0] == "y" and game.p == 1:
            return game.win
        return "yes" if word[0] == "y" else "no"
    pegs = _pegs(word, game.whites)
    if pegs is None:
        if word.isdigit():
            raise AnswerSyntax(
                f"the answer {brief(text)} is ambiguous: say black and white, as in 1B2W"
            )
        raise AnswerSyntax(f"{brief(text)} is no answer: write it as {answer_text(game, 1, 0)}")
    if fault := answer_fault(game, *pegs):
        raise InputError(f"the answer {pegs[0]} black and {pegs[1]} white is impossible: {fault}")
    return answer_text(game, *pegs)


def _pegs(word: str, whites: bool) -> tuple[int, int] | None:
    if word in ("0", "-", "none"):
        return 0, 0
    if not whites and re.fullmatch(_NUMBER, word):
        return int(word), 0
    if match := re.fullmatch(rf"{_NUMBER}\"?[\s,;/|]+\"?{_NUMBER}", word):
        return int(match[1]), int(match[2])
    for name, letter in _WORDS:
        word = re.sub(name, letter, word)
    if re.search(r"[0-9][\s,;]+[0-9]", word):
        return None
    word = re.sub(r"[\s,;]", "", word)
    if re.fullmatch("[-._]*[bw][-._bw]*", word):
        return word.count("b"), word.count("w")
    if not re.fullmatch(f"({_NUMBER}[abcw]){{1,2}}", word):
        return None
    counts = re.findall(f"{_NUMBER}([abcw])", word)
    # In 1A2B, the A are in place and the B are not. Without an A, a B is always in place.
    in_place = "a" if "a" in word else "b"
    black = [int(count) for count, letter in counts if letter == in_place]
    white = [int(count) for count, letter in counts if letter != in_place]
    return (sum(black), sum(white)) if len(black) < 2 and len(white) < 2 else None
