"""What the methods in this package have in common.

A method yields questions and is sent the black and white pegs of each; "yes" counts as one black.
It returns the secret once it knows it. `catalog.breaker` asks that last question, ends the method
when any question wins, and turns its questions and answers into their public form.
"""

from collections.abc import Callable, Generator, Iterable
from random import Random
from typing import TYPE_CHECKING, Any, TypeVar, cast

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.model.code import Code

if TYPE_CHECKING:
    from gametree.model.arrays import Ints

T = TypeVar("T")
U = TypeVar("U")
Inner = TypeVar("Inner")
Outer = TypeVar("Outer")
Reply = TypeVar("Reply")

Pegs = tuple[int, int]
Asking = Generator["Iterable[int] | Ints", Pegs, T]
Play = Asking["Iterable[int] | Ints"]
Method = Callable[[Game, Random], Play]


class Contradiction(InputError):
    def __init__(self) -> None:
        super().__init__("the answers contradict each other: no secret fits them all")


class Told(tuple[int, int]):
    """The pegs of an answer, with its text for methods that look it up among listed secrets."""

    text: str


def text_of(pegs: Pegs) -> str:
    assert isinstance(pegs, Told)
    return pegs.text


def expect(condition: object) -> None:
    """States something that holds for the answers of any secret."""
    if not condition:
        raise Contradiction


def relay(
    inner: Generator[Inner, T, U], ask: Callable[[Inner], Generator[Outer, Reply, T]]
) -> Generator[Outer, Reply, U]:
    """Runs a generator that speaks another language: `ask` gets each request's reply."""
    try:
        request = next(inner)
        while True:
            request = inner.send((yield from ask(request)))
    except StopIteration as stop:
        result: U = stop.value
        return result


def as_code(colors: Any) -> Code:
    """From what a method yields: any sequence of colors, or a table's name."""
    if isinstance(colors, str):
        return cast(Code, colors)
    return tuple(colors.tolist() if hasattr(colors, "tolist") else colors)


def random_code(game: Game, rng: Random) -> Code:
    return game.weights.draw(rng, game.rules.random_secret)
