"""What players call the things of their game."""

from typing import NamedTuple


class Terms(NamedTuple):
    peg: str = "peg"
    color: str = "color"
    code: str = "code"
    secret: str = "secret"
    question: str = "question"
    no_code: str = "is no code"


PEGS = Terms()
NAMES = Terms(code="name")
WORDS = Terms("letter", "letter", "word", "word", "guess", "is not a valid guess")
NUMBERS = WORDS._replace(peg="digit", color="digit", code="number", secret="number")


class Aim(NamedTuple):
    """The words for how a game ends."""

    name: str
    task: str
    reached: str
    until: str
    also_answered: str
    after_a_list: str
    shapes: str
    """In a picture. It may have {question}."""
    sought: str = "secret"


AIMS = {
    "guess": Aim(
        name="the win",
        task="ask it",
        reached="the win is guaranteed",
        until="to the win",
        also_answered=", or win",
        after_a_list=", and then the winning one",
        shapes="A round {question} can win, and a square one cannot.",
    ),
    "identify": Aim(
        name="finding the secret",
        task="ask until it alone is left",
        reached="the secret is known",
        until="until one secret is left",
        also_answered="",
        after_a_list="",
        shapes="Questions are square, and the secrets that they find are round.",
    ),
}
AIMS["key"] = AIMS["identify"]._replace(
    task="ask until no two that are left can surely be told apart",
    reached="the key ends",
    until="to the end",
)
AIMS["goal"] = AIMS["key"]._replace(
    name="finding the goal",
    task="ask until its goal is known",
    until="until the goal is known",
    shapes="Questions are square, and the goals that they find are round.",
    sought="goal",
)
