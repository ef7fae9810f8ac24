"""Holding the game that a file states against the options."""

import argparse
from typing import Any

from gametree.cli.games import (
    BOARD_FLAGS,
    KEY_FLAGS,
    choices_of,
    game_of,
    keywords_of,
    names_board,
    symbols_of,
    variant_of,
    wants_marks,
)
from gametree.errors import InputError, warn
from gametree.game.game import Game
from gametree.game.naming import Naming
from gametree.model.variants import TABLE
from gametree.notation.symbols import same_groups

_TABLE_FLAGS = "--table", "--ending", *KEY_FLAGS


class FileGame(Naming):
    """What the options say of a file's game.

    With `strict`, options that name a whole game are held to it, with what they leave out.
    `given` is for a file that names no game.
    """

    def __init__(
        self, args: argparse.Namespace, strict: bool = False, given: Game | None = None
    ) -> None:
        super().__init__(given, args.encoding)
        self.args, self.strict = args, strict

    def lacking(self) -> str:
        if wants_marks(self.args):
            return "so add --secrets FILE, or --p and --c"
        return "so add --p and --c, or --variant wordle for words, or --table FILE"

    def game(self) -> Game | None:
        return self.given or (game_of(self.args) if names_board(self.args) else None)

    def of_words(self, secrets: set[str], questions: set[str], marks: bool) -> Game | None:
        args = self.args
        if not (marks or wants_marks(args)):
            return None
        keywords = keywords_of(args)
        keywords.update(secrets=sorted(secrets), questions=args.questions or sorted(questions))
        return Game(args.variant or "wordle", args.p, args.c, **keywords)

    def agreed(self, stated: Game) -> Game:
        """Weights are no part of the rules, so those of the options replace the file's."""
        args, own, plain = self.args, stated.weights, stated.without_weights()
        is_table = stated.variant == TABLE
        if given := [
            flag for flag in args.flags if flag in (BOARD_FLAGS if is_table else _TABLE_FLAGS)
        ]:
            raise InputError(f"the file is for {stated}, which takes no {min(given)}")
        game = self._agreed_table(plain) if is_table else self._agreed_pegs(plain)
        if args.weights is None:
            return game.with_weights(own)
        game = game.weighed(choices_of(args)["weights"])
        if own not in (game.weights, game.rules.plain_weights):
            warn(f"the weights of {args.weights} are not those that the file has")
        return game

    def _agreed_pegs(self, stated: Game) -> Game:
        game, args = self._as_far_as_given(stated), self.args
        if args.secrets is None and (args.p is None or (args.c, args.symbols) == (None, None)):
            return game
        if self.strict and (same := game.notation.alphabet.same) and args.same is None:
            raise InputError(f"the file is for {stated} and --same {','.join(same)}")
        named = self._as_named(game)
        if named == game:
            return game
        if not self.strict:
            warn(f"the file's game is used, {game}, and not that of the options, {named}")
            return game
        # With fewer questions allowed, a strategy may still be valid.
        if named == game.with_rules(questions=named.rules.questions):
            return named
        raise InputError(f"the file is for {stated}, not for {named}")

    def _agreed_table(self, stated: Game) -> Game:
        args = self.args
        if args.ending not in (None, stated.ending):
            raise InputError(f"the file is for the ending {stated.ending}, not for {args.ending}")
        args.ending = stated.ending
        given = [flag for flag in ("--exclude", *KEY_FLAGS) if flag in args.flags]
        if given and args.table is None:
            raise InputError(f"the file is for {stated}, and {given[0]} needs --table beside it")
        if args.table is not None and not game_of(args).is_like(stated):
            raise InputError(f"the file is for {stated}, and {args.table} is another")
        return stated

    def _as_far_as_given(self, stated: Game) -> Game:
        args = self.args
        for name in ("variant", "p", "c"):
            if (value := getattr(args, name)) not in (None, getattr(stated, name)):
                raise InputError(f"the file is for {stated}, not for --{name} {value}")
        for rule in ("no_leading_zero", "blanks"):
            if getattr(args, rule) and not getattr(stated.rules, rule):
                raise InputError(f"the file is for {stated}, not for --{rule.replace('_', '-')}")
        game = stated.with_symbols(symbols_of(args) or stated.symbols)
        if args.same is not None and set(same_groups(args.same)) != set(
            stated.notation.alphabet.same
        ):
            raise InputError(f"the file is for {stated}, not for --same {args.same}")
        if (args.secrets, args.questions, args.exclude) != (None, None, None):
            self._require_lists(game)
        return game

    def _require_lists(self, game: Game) -> None:
        """Lists are read on their own, and then by the file's symbols, which may be more."""
        given = {name: value for name, value in keywords_of(self.args).items() if value}
        given.pop("weights", None)
        names = "secrets", "questions", "no_leading_zero", "blanks"
        own: dict[str, Any] = {name: getattr(game.rules, name) for name in names}
        own["same"], cause = game.notation.alphabet.same, ""
        for c, symbols in ((None, ()), (game.c, game.symbols)):
            own["symbols"] = symbols
            try:
                other = Game(game.variant, game.p, c, **own | given)
            except InputError as error:
                cause = f": {error}"
                continue
            if other.is_like(game):
                return
        raise InputError(f"the file is for {game}, and the options give other lists{cause}")

    def _as_named(self, game: Game) -> Game:
        """The game that the options name alone, which agree with this one as far as they go."""
        args = self.args
        secrets = None if args.secrets is args.exclude is None else game.rules.secrets
        questions = None if args.questions is args.exclude is None else game.rules.questions
        variant = game.variant if secrets else variant_of(args)
        rules = {"no_leading_zero": args.no_leading_zero, "blanks": args.blanks}
        if variant == game.variant and all(getattr(game.rules, r) == on for r, on in rules.items()):
            return game.with_rules(secrets=secrets, questions=questions)
        return Game(variant, game.p, game.c, secrets=secrets, questions=questions, **rules)
