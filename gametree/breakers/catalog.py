"""The breakers by name, and which games each fits."""

import importlib
from collections.abc import Callable, Generator
from dataclasses import dataclass
from functools import partial
from random import Random
from typing import Any

from gametree.breakers.protocol import Told, as_code, expect
from gametree.errors import InputError, brief, whole_number
from gametree.game.game import Game, require_game
from gametree.game.positions import require_class, require_secret
from gametree.model.code import Code
from gametree.model.feedback import Black, BlackWhite, YesNo, answer_pegs
from gametree.model.variants import TABLE, VARIANTS
from gametree.native import core, history
from gametree.notation.rows import AnswerReader
from gametree.search.problem import TREES

Breaker = Generator[Code, str, Code | None]
"""It returns a secret that it has found, and that is not asked."""
_ALL = (*VARIANTS, TABLE)


def _variants(repeats: bool, *feedbacks: type) -> tuple[str, ...]:
    fitting = (name for name, rules in VARIANTS.items() if rules.feedback in feedbacks)
    return tuple(name for name in fitting if VARIANTS[name].repeats == repeats)


_REPEATS, _WHITES = _variants(True, BlackWhite, Black), _variants(True, BlackWhite)
_PERMUTATIONS, _YES_NO = _variants(False, BlackWhite, Black), _variants(False, YesNo)


def _load(name: str) -> Any:
    """Methods load when first used, since most need numpy."""
    module, attribute = name.split(".")
    return getattr(importlib.import_module(f"gametree.breakers.{module}"), attribute)


@dataclass(frozen=True)
class _Entry:
    method: str
    variants: tuple[str, ...] = _ALL
    fits: Callable[[Game], bool] = lambda game: True
    limit: str = ""
    arguments: tuple[str, ...] = ()

    @property
    def general(self) -> bool:
        """Whether it goes by the secrets that are left, and builds no questions of its own."""
        return self.variants == _ALL


def _scannable(game: Game) -> bool:
    if "consistent" not in game.rules.classes:
        return False
    # Once a peg is right, every answer is yes, and they ask on blindly.
    if game.variant in _YES_NO:
        return game.rules.listable and game.size <= 50_000
    return game.rules.listable or (
        history.supported(game) and game.size <= _load("consistent.MAX_CODES")
    )


def _splittable(game: Game) -> bool:
    tries = _load("arya.tries_for_no_black")(game)
    return history.supported(game) and tries <= _load("arya.MOST_TRIES_FOR_NO_BLACK")


def _small_sides(most: int) -> tuple[Callable[[Game], bool], str]:
    return lambda game: max(game.p, game.c) <= most, f"at most {most} pegs and colors"


_FEW_CODES = (
    _scannable,
    "secrets that can be asked, and at most 255 colors and 16,777,216 codes, or 50,000 in yes-no",
)
_SCAN = (history.supported, "at most 64 pegs and 255 colors")
_LISTED = (lambda game: game.rules.listable, "at most 1,048,576 codes, 15 pegs and 255 colors")
_ONE_STEP = "one_step.play"
BREAKERS = {
    "auto": _Entry("auto.play"),
    "first": _Entry("consistent.first", _ALL, *_FEW_CODES),
    "random": _Entry("consistent.random", _ALL, *_FEW_CODES),
    **{
        rule: _Entry(_ONE_STEP, _ALL, *_LISTED, (rule,))
        for rule in ("knuth", "expected-size", "most-parts", "entropy")
    },
    "swaszek": _Entry("arya.swaszek", _REPEATS, *_SCAN),
    "split": _Entry(
        "arya.split", _REPEATS, _splittable, f"{_SCAN[1]}, and a fair chance of no black peg"
    ),
    "arya": _Entry("arya.arya", _REPEATS, *_SCAN),
    "permutation": _Entry("rotations.play", _PERMUTATIONS),
    "yes-no": _Entry("rotations.play", _YES_NO),
    "halving": _Entry("halving.play", _REPEATS),
    "coin-weighing": _Entry("coin_weighing.seeded", _REPEATS, *_small_sides(4096)),
    "coin-weighing-deterministic": _Entry(
        "coin_weighing.deterministic", _REPEATS, *_small_sides(4096)
    ),
    "many-colors": _Entry("many_colors.play", _WHITES),
    "static-random": _Entry("static_random.play", _REPEATS, *_small_sides(512)),
}


_SEEDED = ("random", "swaszek", "split", "arya", "coin-weighing", "many-colors", "static-random")


def fitting(game: Game) -> list[str]:
    """The names of the breakers that can play this game."""
    return [
        name
        for name, entry in BREAKERS.items()
        if game.variant in entry.variants
        and entry.fits(game)
        and (entry.general or not game.is_own)
    ]


def uses_seed(name: str, game: Game) -> bool:
    from gametree.breakers import auto

    if name == "auto":
        return not auto.uses_entropy(game)
    return name in _SEEDED


def _takes_any_opening(name: str, game: Game) -> bool:
    from gametree.breakers import auto

    if name == "auto" and game.is_standard:
        return auto.uses_entropy(game) or auto.samples(game)
    return BREAKERS[name].general


def require_fit(name: str, game: Game, first: Code | None, strategy: str) -> None:
    game.require_playable()
    game.require_no_key("there are no breakers")
    if first and strategy == "consistent":
        require_secret(game, first)
    if not isinstance(name, str) or name not in BREAKERS:
        cause = f"unknown breaker {brief(name)}"
    elif game.variant not in (entry := BREAKERS[name]).variants:
        cause = f"the breaker {name} plays only {' and '.join(entry.variants)}"
    elif game.is_own and not entry.general:
        cause = f"the breaker {name} builds its own questions, so it takes no lists or house rules"
    elif not entry.fits(game):
        missing = entry.method.startswith("arya") and not core.available()
        cause = f"the breaker {name} needs {'the native core' if missing else entry.limit}"
    elif first and not _takes_any_opening(name, game):
        raise InputError(f"on {game}, the breaker {name} needs its own first question")
    else:
        return
    raise InputError(f"{cause}; those that fit {game} are {', '.join(fitting(game))}")


def keeping_to(name: str, game: Game, strategy: str) -> str | None:
    """The breaker that plays for this one in a strategy class, if any does."""
    from gametree.breakers import auto

    if strategy not in TREES:
        return None
    require_class(game, strategy)
    if strategy == "any" or (name != "auto" and BREAKERS[name].general):
        return name
    if name == "auto" and game.rules.listable:
        return "entropy" if auto.uses_entropy(game) else "random"
    return None


def breaker(name: str, game: Game, seed: int = 0, *, strategy: str = "any") -> Breaker:
    """A codebreaker: a generator that yields a question and is sent its answer.

    It stops when it is sent the winning answer, or without guesses when one secret is left. The
    same seed and answers give the same questions.
    With `strategy` "consistent" or "hard", a one-step rule picks among the questions allowed.
    Raises InputError if the breaker does not fit the game, and later if answers contradict.

    >>> from gametree import Game
    >>> game, secret = Game("classic", 4, 6), (2, 5, 2, 1)
    >>> player = breaker("knuth", game)
    >>> question = next(player)
    >>> while question != secret:
    ...     print(question)
    ...     question = player.send(game.score(question, secret))
    (0, 0, 1, 1)
    (0, 2, 3, 3)
    (2, 4, 1, 5)
    (0, 3, 5, 1)
    """
    return breaker_from(name, require_game(game), seed, None, strategy)


def breaker_from(
    name: str, game: Game, seed: int, first: Code | None, strategy: str = "any"
) -> Breaker:
    """A breaker that opens with the given question. None of them goes by weights."""
    game = game.without_weights()
    require_fit(name, game, first, strategy)
    rng = Random(whole_number(seed, "the seed", 0))
    if not (keeper := keeping_to(name, game, strategy)):
        raise InputError(
            f"on {game}, the breaker {name} cannot keep to the strategy {brief(strategy)}: "
            "the one-step rules, first and random keep to consistent and hard"
        )
    entry = BREAKERS[keeper]
    start = partial(_load(entry.method), *entry.arguments, game, rng, *([first] if first else []))
    if entry.method == _ONE_STEP:  # The others that get here ask only possible secrets.
        start = partial(start, strategy=strategy)
    return _in_public_form(game, start)


def _in_public_form(game: Game, start: Callable[[], Any]) -> Breaker:
    reader = AnswerReader(game.notation)

    def ask(colors: Any) -> Generator[Code, str, str]:
        question = as_code(colors)
        return reader.read((yield question), question)

    secret: Any = (0,) * game.p
    if game.c > 1 or not game.is_standard:
        play, pegs = start(), None
        while True:
            try:
                question = play.send(pegs)
            except StopIteration as stop:
                secret = stop.value
                break
            if (answer := (yield from ask(question))) == game.win:
                return None
            pegs = Told(answer_pegs(answer) if game.feedback.is_classical else (0, 0))
            pegs.text = answer
    if game.rules.is_named(found := as_code(secret)):
        return found
    expect((yield from ask(found)) == game.win)
    return None
