"""A game is four facts: its secrets, its questions, an answer for each pair, and an ending.

A board of pegs or a table gives them. They are stated here, and for the core in native/rules/.
Other code asks the game's `Feedback` for a property, and never for a variant's name.
"""

import copy
import itertools
import operator
import os
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

from gametree.errors import InputError, brief, counted, flag
from gametree.game.alphabet import Alphabet
from gametree.game.alphabet import Code as Code
from gametree.game.board import ALL, RULES, Board
from gametree.game.code_list import CodeList
from gametree.game.feedback import Feedback, Marks, PegCounts
from gametree.game.fields import Fields, fields_of
from gametree.game.given import Given
from gametree.game.symbols import symbol_names
from gametree.game.terms import NAMES, NUMBERS, PEGS, WORDS, Terms

if TYPE_CHECKING:
    from gametree.game.table import Table
    from gametree.game.weights import Weights
    from gametree.text.source import Source

AnyCode = Sequence[int] | str
"""A code as a program may give it: color numbers, or text."""
Row = tuple[Code, str]
"""A question and its answer."""
TABLE = "table"
"""What a table has for its variant."""


@dataclass(frozen=True, init=False, repr=False, eq=False)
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

    variant: str
    p: int
    c: int
    symbols: Sequence[str] = field(default=(), repr=False)
    secrets: CodeList | None = None
    questions: CodeList | str | None = None
    no_leading_zero: bool = False
    blanks: bool = False
    same: Sequence[str] = field(default=(), repr=False)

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
        zero, blanks = flag(no_leading_zero, "no_leading_zero"), flag(blanks, "blanks")
        given = Given(reading, secrets, questions, weights, exclude)
        listed = given.secrets
        if given.weights and listed is None and (p is None or (c is None and not symbols)):
            listed = given.secrets_of_weights()
        fields = fields_of(variant, p, c, symbols, listed, given.questions, zero, blanks, same)
        if given.exclude:
            from gametree.game.choosing import excluding

            fields = excluding(given.exclude, fields)
        _set(self, fields)
        _set_weights(self, given.weights)

    @staticmethod
    def from_table(
        source: Any,
        ending: str | None = None,
        *,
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
            "guess": the question with the secret's name wins, and counts. "identify": the game is
            over when one secret is left. It must be given where the table does not show it.
        weights, exclude
            As for `Game`.
        encoding, sheet, names, skip, blank, transpose, no_header, exact, default_weight
            How the files are read, as with the options of those names.

        >>> game = Game.from_table({"hen": {"legs": 2}, "cat": {"legs": 4}})
        >>> game.ending, game.score("legs", "cat")
        ('identify', '4')
        """
        from gametree.game.tabling import table_in
        from gametree.text.table_layout import grid_in

        given = Given(reading, weights=weights, exclude=exclude)
        table = table_in(grid_in(given.source(source)), ending, given.exclude)
        return game_of_table(table, given.weights)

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
        from gametree.text.function import grid_of_function

        given = Given(reading, weights=weights, exclude=exclude)
        table = table_in(grid_of_function(secrets, questions, answer), ending, given.exclude)
        return game_of_table(table, given.weights)

    def __eq__(self, other: object) -> bool:
        return _facts(self) == _facts(other) if isinstance(other, Game) else NotImplemented

    def __hash__(self) -> int:
        return hash(_facts(self))

    def __str__(self) -> str:
        if table_of(self):
            sizes = f"{counted(self.size, 'secret')} and {_questions(self)}"
            return f"a table of {sizes}{house_rules(self)}"
        return f"{self.variant} {self.p}x{self.c}{house_rules(self)}"

    def __repr__(self) -> str:
        if table_of(self):
            return f"<Game: {self}, with the ending {self.ending}>"
        names = ("variant", "p", "c", "secrets", "questions", "no_leading_zero", "blanks")
        return f"Game({', '.join(f'{n}={getattr(self, n)!r}' for n in names if getattr(self, n))})"

    @property
    def repeats(self) -> bool:
        """Whether a code may hold a color more than once."""
        return self.variant in RULES and RULES[self.variant].repeats

    @property
    def whites(self) -> bool:
        """Whether answers have white pegs."""
        return feedback_of(self).has_hits

    @property
    def ending(self) -> str:
        """It is "guess" if the secret must be asked, and "identify" if it need only be known."""
        return "guess" if has_guesses(self) else "identify"

    @property
    def size(self) -> int:
        """The number of secrets."""
        if table := table_of(self):
            return len(table.secrets) + len(table.merged) * table.counts_alike
        return board_of(self).count(blanks=False) if self.secrets is None else len(self.secrets)

    @property
    def win(self) -> str:
        """The answer that ends the game."""
        return feedback_of(self).win

    def score(self, question: AnyCode, secret: AnyCode) -> str:
        """The answer to a question. Raises InputError if either is no code of this game."""
        table = table_of(self)
        hidden = table.secret(secret) if table else legal_question(self, secret)
        return score(self, legal_question(self, question), hidden)

    def text(self, code: AnyCode) -> str:
        """The code in this game's symbols."""
        if table := table_of(self):
            return str(code if isinstance(code, str) and code in table.merged else table.code(code))
        read = legal_question if isinstance(code, str) else played_code
        return code_text(self, read(self, code))


def _facts(game: Game) -> tuple[object, ...]:
    """What equal games share."""
    weights = weights_of(game)
    digest = weights and weights.digest
    if table := table_of(game):
        return table.digest, digest
    board = game.variant, game.p, game.c, game.no_leading_zero, game.blanks
    return (*board, game.secrets, game.questions, digest)


def game_of_table(table: "Table", weights: "Source | None" = None) -> Game:
    """It has no pegs and no colors."""
    fields = Fields(Board(TABLE, 0, Alphabet(0), False), None, None)
    return _set_weights(_set(Game.__new__(Game), fields, table), weights)


def _set_weights(game: Game, source: "Source | None") -> Game:
    vars(game)["_weights"] = None
    if source is not None:
        from gametree.game.choosing import weights_of_pegs, weights_of_table

        table, fields = table_of(game), Fields(board_of(game), game.secrets, game.questions)
        found = weights_of_table(source, table) if table else weights_of_pegs(source, fields)
        vars(game)["_weights"] = found
    elif (table := table_of(game)) and table.merged and table.counts_alike:
        from gametree.game.choosing import weights_by_count

        vars(game)["_weights"] = weights_by_count(table)
    return game


def weighed(game: Game, source: object) -> Game:
    """The same game with these weights, as `Game` takes them. With None, all count alike."""
    return _set_weights(copy.copy(game), Given({}, weights=source).weights)


def weights_of(game: Game) -> "Weights | None":
    """Those that a total goes by. A table with secrets that are alike always has them."""
    return vars(game)["_weights"]


def given_weights(game: Game) -> "Weights | None":
    """Those that the user knows of."""
    weights = weights_of(game)
    return weights if weights and weights.are_given else None


def distinct_secrets(game: Game) -> int:
    """Their number, where those that are alike count as one."""
    table = table_of(game)
    return len(table.secrets) if table else game.size


def secret_names(game: Game, secret: Code) -> list[Code]:
    """The secret, and those that no question tells from it."""
    table = table_of(game)
    return table.names(secret) if table else [secret]


def secret_text(game: Game, secret: Code) -> str:
    return " or ".join(code_text(game, name) for name in secret_names(game, secret))


def in_order(game: Game, codes: Iterable[Code]) -> list[Code]:
    """As a reader would sort them."""
    if not table_of(game):
        return sorted(codes)
    from gametree.text.naming import in_reading_order

    return sorted(codes, key=lambda name: in_reading_order(str(name)))


def count_of(game: Game, secrets: Collection[Code]) -> int:
    """How many secrets these stand for."""
    table = table_of(game)
    return sum(map(table.count, secrets)) if table and table.merged else len(secrets)


def with_weights(game: Game, weights: "Weights | None") -> Game:
    if weights is not weights_of(game):
        game = copy.copy(game)
        vars(game)["_weights"] = weights
    return game


def _set(game: Game, fields: Fields, table: "Table | None" = None) -> Game:
    board, alphabet = fields.board, fields.board.alphabet
    vars(game).update(
        variant=board.variant,
        p=board.p,
        c=alphabet.c,
        symbols=alphabet.symbols,
        secrets=fields.secrets,
        questions=fields.questions,
        no_leading_zero=board.no_leading_zero,
        blanks=alphabet.blanks,
        same=alphabet.same,
        _board=board,
        _table=table,
        _feedback=table or RULES[board.variant].feedback(board.p),
    )
    return game


def board_of(game: Game) -> Board:
    return vars(game)["_board"]


def table_of(game: Game) -> "Table | None":
    return vars(game)["_table"]


def feedback_of(game: Game) -> Feedback:
    return vars(game)["_feedback"]


def alphabet_of(game: Game) -> Alphabet:
    return board_of(game).alphabet


def same_words(game: Game, other: Game) -> bool:
    """For equal games: whether their lists are also spelled alike."""
    listed = any(isinstance(codes, CodeList) for codes in (game.secrets, game.questions))
    return not listed or alphabet_of(game).alike(alphabet_of(other))


def with_symbols(game: Game, symbols: Sequence[str]) -> Game:
    """The same game, with other names for its colors."""
    names = symbol_names(symbols) if symbols else ()
    if names == game.symbols:
        return game
    if len(names) not in (0, game.c):
        raise InputError(f"there are {len(names)} symbols for {game.c} colors")
    board = replace(board_of(game), alphabet=Alphabet(game.c, names, game.blanks))
    return _set(copy.copy(game), Fields(board, game.secrets, game.questions))


def with_lists(game: Game, secrets: CodeList | None, questions: CodeList | str | None) -> Game:
    """The same board and spellings, with other secrets and other questions beside them."""
    return _set(copy.copy(game), Fields(board_of(game), secrets, questions))


def require_game(game: object) -> Game:
    if not isinstance(game, Game):
        raise InputError(f"expected a Game, not {brief(game)}")
    return game


def has_guesses(game: Game) -> bool:
    return feedback_of(game).has_guesses


def is_identified(game: Game, secrets: int) -> bool:
    """Whether the game is over with so many secrets left, though none was asked."""
    return secrets == 1 and not has_guesses(game)


def namings(game: Game, objective: str, mass: int) -> int:
    """Without guesses, searches and proofs count the naming of the secret as one more question.
    This is how much higher that makes a value. `mass` is as in Codes."""
    return 0 if has_guesses(game) else mass if objective == "average" else 1


def has_marks(game: Game) -> bool:
    """Whether an answer is written as Wordle's marks."""
    return isinstance(feedback_of(game), Marks)


def is_tabulated(game: Game) -> bool:
    """Whether the core and certificates know it only as a table of its answers."""
    return feedback_of(game).kernel is None


def is_own(game: Game) -> bool:
    """Whether its secrets, weights or questions are other than all codes of a variant."""
    house = game.secrets or game.questions or game.no_leading_zero or game.blanks
    return bool(house or table_of(game) or weights_of(game))


def is_standard(game: Game) -> bool:
    """Whether it is one of the literature's games: all codes of a variant that answers in pegs."""
    return not is_own(game) and isinstance(feedback_of(game), PegCounts)


def questions_repeat(game: Game) -> bool:
    return game.repeats or game.questions == ALL


def own_palettes(game: Game) -> bool:
    """Whether renaming each peg's colors on their own keeps the answers."""
    return questions_repeat(game) and feedback_of(game).only_in_place


def value_name(game: Game, suffix: str) -> str:
    """Such as f0(4,6), where the suffix is 0."""
    if table_of(game):
        return f"{game.ending}{suffix}({counted(game.size, 'secret')}, {_questions(game)})"
    return f"{RULES[game.variant].symbol}{suffix}({game.p},{game.c})"


def _questions(game: Game) -> str:
    return counted(question_count(game), "question")


def house_rules(game: Game) -> str:
    """What to say after the name of a game, or of its value."""
    parts = [counted(game.size, "listed secret")] if game.secrets else []
    if game.no_leading_zero:
        parts.append("no leading zero")
    if isinstance(game.questions, CodeList):
        parts.append(counted(len(game.questions), "more question"))
    if game.questions == ALL:
        parts.append("all questions")
    if game.blanks:
        parts.append("blanks")
    if given_weights(game):
        parts.append("weights")
    if len(parts) > 1:
        return f" with {', '.join(parts[:-1])} and {parts[-1]}"
    return f" with {parts[0]}" if parts else ""


def terms_of(game: Game) -> Terms:
    """Whoever plays Wordle on a list has met no pegs and no codes."""
    if table_of(game):
        return NAMES
    if not game.secrets or isinstance(feedback_of(game), PegCounts):
        return PEGS
    return NUMBERS if all(map(str.isdigit, game.symbols)) else WORDS


def listed_questions(game: Game) -> list[CodeList]:
    """The questions that lists allow. Unless the secrets are listed, the variant allows more."""
    lists = [codes for codes in (game.secrets, game.questions) if isinstance(codes, CodeList)]
    return [codes.with_blanks(game.c) for codes in lists] if game.blanks else lists


@lru_cache(maxsize=8)
def question_count(game: Game) -> int:
    if table := table_of(game):
        return len(table.questions)
    if game.questions == ALL:
        return int((game.c + game.blanks) ** game.p)
    if game.secrets and not game.blanks:
        return sum(map(len, listed_questions(game)))
    listed = set(itertools.chain(*listed_questions(game)))
    if game.secrets:
        return len(listed)
    board = board_of(game)
    return board.count(game.blanks) + sum(1 for code in listed if board.fault(code))


def score(game: Game, question: Code, secret: Code) -> str:
    """Game.score for codes that are known to be legal."""
    return feedback_of(game).score(question, secret)


def question_fault(game: Game, code: Code) -> str | None:
    """Why this code may not be asked, if it may not."""
    if table := table_of(game):
        return None if table.is_question(code) else "it is no question of the table"
    if fault := _colors_fault(game, code):
        return fault
    if min(code) >= 0 and (
        game.questions == ALL or any(code in codes for codes in listed_questions(game))
    ):
        return None
    return "it is not on the game's lists" if game.secrets else board_of(game).fault(code)


def _colors_fault(game: Game, code: Code) -> str | None:
    if len(code) != game.p:
        return f"it has {counted(len(code), terms_of(game).peg)}, not {game.p}"
    if min(code) < 0 or max(code) >= game.c + game.blanks:
        for color in code:
            stranger = game.secrets and alphabet_of(game).is_stranger(color)
            if not 0 <= color < game.c + game.blanks and not stranger:
                return f"color {color} is not one of 0 to {game.c - 1}"
    return None


def may_ask(game: Game, code: Code) -> bool:
    return question_fault(game, code) is None


def code_text(game: Game, code: Code) -> str:
    return str(code) if table_of(game) else alphabet_of(game).write(code)


def code_name(game: Game, code: Code) -> str:
    """For a message about a code that may be malformed: its text, or else its numbers."""
    well_formed = table_of(game) or (game.symbols and not _colors_fault(game, code))
    return code_text(game, code) if well_formed else brief(list(code))


def play_text(game: Game, rows: Iterable[Row]) -> str:
    return ", ".join(f"{code_text(game, question)}={answer}" for question, answer in rows)


def parse_colors(game: Game, text: str) -> Code:
    """The colors that the text spells, whether or not the rules allow them."""
    if table := table_of(game):
        return table.code(text)
    listed = partial(may_ask, game) if game.secrets else None
    return alphabet_of(game).read(text, game.p, listed, terms_of(game))


def legal_question(game: Game, pegs: AnyCode) -> Code:
    """The pegs as a code that may be asked."""
    return _checked(game, pegs, listed_only=True)


def played_code(game: Game, pegs: AnyCode) -> Code:
    """The pegs as the question of a row. The real game may take words that our lists lack."""
    return _checked(game, pegs, listed_only=not game.secrets)


def played_secret(game: Game, pegs: AnyCode) -> Code:
    """The pegs as the real secret of a game, which our lists may lack too."""
    table = table_of(game)
    return table.secret(pegs) if table else played_code(game, pegs)


def unsigned(code: Code) -> Code:
    """With 255 for a letter that the game's lists do not have, as in the rows of a .cert file."""
    return tuple(255 if color < 0 else color for color in code)


def _checked(game: Game, pegs: AnyCode, listed_only: bool) -> Code:
    if table := table_of(game):
        return table.question(pegs)
    try:
        code = (
            parse_colors(game, pegs) if isinstance(pegs, str) else tuple(map(operator.index, pegs))
        )
    except TypeError:
        raise InputError(
            f"a code is text or a sequence of color numbers, not {brief(pegs)}"
        ) from None
    if fault := (question_fault if listed_only else _colors_fault)(game, code):
        if isinstance(pegs, str):
            raise InputError(f"{brief(pegs)} {terms_of(game).no_code}: {fault}")
        raise InputError(f"{brief(code)} is no code of {game}: {fault}")
    return code
