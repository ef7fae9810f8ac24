"""Codes and answers as text."""

import re
from collections.abc import Iterable, Sequence

from gametree.game.errors import InputError, brief
from gametree.game.rules import Code, Game, Row, answer_fault, answer_text, legal_code


def code_text(game: Game, code: Code) -> str:
    return ("" if game.c <= 10 else " ").join(map(str, code))


def play_text(game: Game, rows: Iterable[Row]) -> str:
    return ", ".join(f"{code_text(game, question)}={answer}" for question, answer in rows)


def parse_code(game: Game, text: str) -> Code:
    words = re.split(r"[\s,]+", text.strip())
    if len(words) == 1 and game.p > 1:
        words = list(words[0])
    if not all(re.fullmatch(r"[0-9]{1,9}", word) for word in words):
        raise InputError(f"{brief(text)} is no code: write color numbers, as in 0011 or 0,0,1,1")
    return legal_code(game, [int(word) for word in words])


def parse_answer(game: Game, text: str) -> str:
    word = str(text).strip().lower()
    if word == "win":
        return game.win
    if game.variant == "yes-no":
        if word not in ("yes", "no"):
            raise InputError(f"{brief(text)} is no answer of yes-no: write yes, no or win")
        return word
    if not (match := re.fullmatch(r"([0-9]{1,9})b(?:([0-9]{1,9})w)?", word)):
        raise InputError(f"{brief(text)} is no answer: write it as {answer_text(game, 1, 0)}")
    black, white = int(match[1]), int(match[2] or 0)
    if fault := answer_fault(game, black, white):
        raise InputError(f"the answer {brief(text)} is impossible: {fault}")
    return answer_text(game, black, white)


def parse_row(game: Game, text: str) -> Row:
    code, equals, answer = text.partition("=")
    if not equals:
        raise InputError(f"{brief(text)} needs the form CODE=ANSWER")
    return parse_code(game, code), parse_answer(game, answer)


def legal_rows(game: Game, rows: Iterable[tuple[Sequence[int], str]]) -> tuple[Row, ...]:
    """Pairs of question and answer from a program, checked and in their standard form."""
    try:
        pairs = [(question, answer) for question, answer in rows]
    except (TypeError, ValueError):
        raise InputError(f"expected pairs of question and answer, not {brief(rows)}") from None
    return tuple((legal_code(game, code), parse_answer(game, answer)) for code, answer in pairs)
