"""A game is three values: its rules, the weights of its secrets, and its notation.

Other code calls their methods, and does not ask which kind they are.
"""

import operator
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from gametree.errors import InputError, brief, flag, listed
from gametree.game.boards import board_from
from gametree.game.given import Given
from gametree.model.code import MAX_CODES, MAX_LISTED_COLORS, MAX_LISTED_PEGS
from gametree.model.codes import Codes
from gametree.model.feedback import Feedback
from gametree.model.pegs import MAX_MARKED_PEGS
from gametree.model.rules import ALL, Rules
from gametree.model.value import Number, whole_if_possible
from gametree.model.weights import EQUAL, Weights
from gametree.notation.alphabet import Alphabet
from gametree.notation.base import AnyCode, Notation
from gametree.notation.symbols import symbol_names
from gametree.notation.terms import Terms


@dataclass(frozen=True, slots=True, init=False)
class Game:
    """A variant played with `p` pegs and `c` colors, which are numbered from 0.

    A code is a tuple of colors, and may be given as text. An answer is text: "1B2W", "1B",
    "GYBBY", "3", or "yes", "no" and "win". `from_table` and `from_function` make any other game.

    Parameters
    ----------
    symbols
        Names for the colors in text and pictures: a list, a word like "RGBY", or like "1-6".
    secrets
        Only these words or codes may be the secret, or be asked. Lists set p, c and the symbols.
        A list may also be the `Path` of a file, or a DataFrame with one column of words.
    questions
        These may be asked too. "all" allows any colors at any pegs.
    no_leading_zero
        No secret starts with the first color, and no question unless `questions` allows it.
    blanks
        A question may leave pegs empty. Such a peg is written "_", and has the number c.
    same
        With lists: groups of letters that are one color each, as in "aáã,cç".
    weights
        How likely each secret is, for the average: a map from secret to number, or the `Path` of a
        frequency list. Without `secrets` or a board, its words are the secrets.
    exclude
        These are no secrets, and may still be asked.
    encoding, sheet, names, skip, no_header, exact, default_weight
        How the files are read, as with the options of those names.

    >>> game = Game("classic", 4, 6, symbols="RGBYOP")
    >>> game.score("RRGB", "RGBY"), game.text((0, 0, 1, 2))
    ('1B2W', 'RRGB')
    >>> Game("ab", 4, 10, no_leading_zero=True).size
    4536
    >>> Game("wordle", secrets=["abbey", "kebab"]).score("kebab", "abbey")
    'BYGYY'
    """

    rules: Rules
    weights: Weights
    notation: Notation = field(compare=False, repr=False)
    """Games that differ only in their symbols are equal."""

    def __init__(
        self,
        variant: str,
        p: int | None = None,
        c: int | None = None,
        *,
        symbols: Sequence[str] = (),
        secrets: Iterable[AnyCode] | os.PathLike[str] | None = None,
        questions: Iterable[AnyCode] | os.PathLike[str] | str | None = None,
        no_leading_zero: bool = False,
        blanks: bool = False,
        same: Sequence[str] = (),
        weights: Any = None,
        exclude: Iterable[AnyCode] | os.PathLike[str] | None = None,
        **reading: Any,
    ) -> None:
        house = flag(no_leading_zero, "no_leading_zero"), flag(blanks, "blanks")
        given = Given(reading, secrets, questions, weights, exclude)
        words = given.secrets
        if given.weights and words is None and (p is None or (c is None and not symbols)):
            words = given.secrets_of_weights()
        notation = board_from(variant, p, c, symbols, words, given.questions, *house, same)
        if given.exclude:
            from gametree.game.lists import excluding

            notation = excluding(given.exclude, notation)
        self._set(notation, given.weights_in(notation))

    @staticmethod
    def from_table(
        source: Any,
        ending: str | None = None,
        *,
        goal: Any = None,
        or_: str | None = None,
        costs: Any = None,
        compare: bool = False,
        weights: Any = None,
        exclude: Any = None,
        **reading: Any,
    ) -> "Game":
        """The game of a table with a row for each secret, a column for each question, and their
        answers in its cells. All are text, and so a code of this game is a name.

        Parameters
        ----------
        source
            The path of a file in CSV, Markdown or JSON or of a workbook, a DataFrame, or a map from
            each secret to a map from each question to its answer.
        ending
            "guess": the question with the secret's name wins, and counts. A table without such
            questions gets them. "identify": the game is over when one secret is left. It must be
            given where the table does not show it.
        goal
            The column whose value is to be found, in place of the row.
        or_
            What stands between the answers of a cell that may give any of them, such as "/".
        costs
            The name of the row that holds each question's cost.
        compare
            The rows are the questions too, and each column answers how it compares.
        weights, exclude
            As for `Game`.
        encoding, sheet, names, skip, blank, transpose, no_header, exact, default_weight
            How the files are read, as with the options of those names.

        >>> game = Game.from_table({"hen": {"legs": 2}, "cat": {"legs": 4}})
        >>> game.ending, game.score("legs", "cat")
        ('identify', '4')
        """
        from gametree.game.tabling import table_in
        from gametree.reading.key_layout import KeyLayout
        from gametree.reading.table_layout import grid_in

        given = Given(reading, weights=weights, exclude=exclude)
        grid = grid_in(given.source(source), KeyLayout(goal, or_, costs, compare))
        if compare:
            from gametree.game.comparing import compared

            if ending not in (None, "guess"):
                raise InputError(f"with --compare, the ending is guess, and not {brief(ending)}")
            grid, ending = compared(grid), "guess"
        notation = table_in(grid, ending, given.exclude)
        return Game.of(notation, given.weights_in(notation))

    @staticmethod
    def from_function(
        secrets: Iterable[Any],
        questions: Iterable[Any],
        answer: Callable[[Any, Any], object],
        ending: str | None = None,
        *,
        weights: Any = None,
        exclude: Any = None,
        **reading: Any,
    ) -> "Game":
        """The table of `answer(question, secret)`, which is called once for each pair.

        Secrets and questions may be any values, and are then known by their text. Answers are the
        same if they are equal.

        >>> Game.from_function(range(9), range(9), lambda asked, secret: secret == asked).ending
        'guess'
        """
        from gametree.game.tabling import table_in
        from gametree.reading.function import grid_of_function

        given = Given(reading, weights=weights, exclude=exclude)
        notation = table_in(grid_of_function(secrets, questions, answer), ending, given.exclude)
        return Game.of(notation, given.weights_in(notation))

    @staticmethod
    def of(notation: Notation, weights: Weights | None = None) -> "Game":
        """The game with the rules of this notation."""
        game = object.__new__(Game)
        game._set(notation, weights or notation.rules.plain_weights)
        return game

    def _set(self, notation: Notation, weights: Weights) -> None:
        object.__setattr__(self, "rules", notation.rules)
        object.__setattr__(self, "weights", weights)
        object.__setattr__(self, "notation", notation)

    def __str__(self) -> str:
        return self.notation.title + self.house_rules

    # ---- What the manual shows

    @property
    def variant(self) -> str:
        return self.rules.variant

    @property
    def p(self) -> int:
        return self.rules.p

    @property
    def c(self) -> int:
        return self.rules.c

    @property
    def symbols(self) -> tuple[str, ...]:
        return self.notation.alphabet.symbols

    @property
    def repeats(self) -> bool:
        """Whether a code may hold a color more than once."""
        return self.rules.repeats

    @property
    def whites(self) -> bool:
        """Whether answers have white pegs."""
        return self.feedback.has_hits

    @property
    def ending(self) -> str:
        """It is "guess" if the secret must be asked, and "identify" if it need only be known."""
        return self.rules.ending.name

    @property
    def size(self) -> int:
        """The number of secrets."""
        return self.rules.size

    @property
    def win(self) -> str:
        """The answer that ends the game."""
        return self.feedback.win

    def score(self, question: AnyCode, secret: AnyCode) -> str:
        """The answer to a question. Raises InputError if either is no code of this game."""
        return self.rules.score(self.notation.question(question), self.notation.hidden(secret))

    def scores(self, question: AnyCode, secret: AnyCode) -> list[str]:
        """Each answer that the secret may give. Only the cell of a key can have several."""
        return self.rules.scores(self.notation.question(question), self.notation.hidden(secret))

    def text(self, code: AnyCode) -> str:
        """The code in this game's symbols."""
        return self.notation.respelled(code)

    # ---- For gametree's own use

    @property
    def feedback(self) -> Feedback:
        return self.rules.feedback

    @property
    def terms(self) -> Terms:
        return self.notation.terms

    @property
    def naming(self) -> int:
        """As in `Ending`."""
        return self.rules.ending.naming

    @property
    def house_rules(self) -> str:
        """What to say after the name of the game, or of its value."""
        parts = self.notation.house_rules() + ["weights"] * self.weights.are_given
        return f" with {listed(parts)}" if parts else ""

    @property
    def usual_objective(self) -> str:
        return "average" if self.weights.are_given else self.feedback.objective

    @property
    def is_own(self) -> bool:
        """Whether its secrets, weights or questions are other than all codes of a variant."""
        return not self.rules.is_whole or self.weights != EQUAL

    @property
    def is_standard(self) -> bool:
        """Whether it is one of the literature's games."""
        return not self.is_own and self.feedback.is_classical

    @property
    def codes(self) -> Codes:
        self.require_listable()
        return self.rules.codes

    def require_listable(self) -> None:
        if not self.rules.listable:
            is_marked = self.feedback.has_hints
            pegs = MAX_MARKED_PEGS if is_marked else MAX_LISTED_PEGS
            hint = "; --secrets takes a list of words" * (is_marked and not self.rules.secrets)
            raise InputError(
                f"{self} is too large to go through every secret: the limit is {MAX_CODES:,} "
                f"codes, {pegs} pegs and {MAX_LISTED_COLORS} colors{hint}"
            )

    def require_no_key(self, what: str) -> None:
        """`what` is a clause such as "there is no certificate"."""
        if self.rules.is_key:
            raise InputError(f"{what} for a table with a goal, costs or several answers to a cell")

    def require_playable(self) -> None:
        """Only the literature's games have methods for boards that are too large to list."""
        if not self.is_standard:
            self.require_listable()

    @property
    def numbered_weights(self) -> Sequence[int]:
        return self.weights.by_number(self.codes)

    def mass(self, secrets: Sequence[int]) -> int:
        """The sum of the weights of some numbered secrets."""
        return self.weights.mass(self.codes, secrets)

    def share(self, secrets: Sequence[int]) -> Number:
        """`mass`, as far as it gets to their position: in a key, some could answer otherwise."""
        if (shares := self.codes.shares(secrets)) is None:
            return self.mass(secrets)
        weights = map(self.numbered_weights.__getitem__, secrets)
        return whole_if_possible(sum(map(operator.mul, weights, shares)))

    def stated_weight(self, secrets: Sequence[int]) -> Number | None:
        """`share`, unless that only counts the secrets."""
        share, mass = self.share(secrets), self.mass(secrets)
        return self.weights.stated(mass) if share == mass else share

    def namings(self, objective: str, secrets: Sequence[int]) -> int:
        """How much higher a value is where the naming of the secret counts as a question."""
        return self.naming and (self.mass(secrets) if objective == "average" else 1)

    def is_like(self, other: "Game") -> bool:
        """Whether only their weights or their names for the colors of a board may differ."""
        has_words = self.rules.secrets or self.rules.questions not in (None, ALL)
        is_spelled_alike = not has_words or self.notation.alphabet.alike(other.notation.alphabet)
        return self.rules.digest == other.rules.digest and is_spelled_alike

    def beside(self, other: "Game") -> str:
        """Its name in a sentence that has just named a different game."""
        return "another such game" if str(self) == str(other) else str(self)

    # ---- The same game, but for one thing

    def with_weights(self, weights: Weights) -> "Game":
        return self if weights == self.weights else Game.of(self.notation, weights)

    def without_weights(self) -> "Game":
        """For a worst case: even secrets that are alike count as one."""
        return self.with_weights(EQUAL)

    def weighed(self, source: object) -> "Game":
        """With these weights, as `Game` takes them. With None, all secrets count alike."""
        return Game.of(self.notation, Given({}, weights=source).weights_in(self.notation))

    def with_rules(self, **changes: Any) -> "Game":
        rules = replace(self.rules, **changes)
        return Game.of(replace(self.notation, rules=rules), self.weights)

    def with_symbols(self, symbols: Sequence[str]) -> "Game":
        names = symbol_names(symbols) if symbols else ()
        if names == self.symbols:
            return self
        if len(names) not in (0, self.c):
            raise InputError(f"there are {len(names)} symbols for {self.c} colors")
        alphabet = Alphabet(self.c, names, self.rules.blanks)
        return Game.of(replace(self.notation, alphabet=alphabet), self.weights)


def require_game(game: object) -> Game:
    if not isinstance(game, Game):
        raise InputError(f"expected a Game, not {brief(game)}")
    return game
