"""Which game a file is for, where its reader may name one too."""

from dataclasses import dataclass

from gametree.errors import InputError
from gametree.game.game import Game


@dataclass
class Naming:
    """What the reader of a file says of its game."""

    given: Game | None
    encoding: str | None

    def lacking(self) -> str:
        """What to say where the game cannot be told."""
        return "so load needs one"

    def game(self) -> Game | None:
        """The game, if it is named in full."""
        return self.given

    def agreed(self, stated: Game) -> Game:
        """The game to use for a file that states one. Raises InputError if that is another.

        Without weights, a table's file says whether its secrets that are alike all count.
        """
        given = self.given or stated
        is_plain = all(game == game.weighed(None) for game in (given, stated))
        if not given.is_like(stated) or not (is_plain or given.weights == stated.weights):
            raise InputError(f"the file is for {stated}, not for {given}")
        return given if given == stated else stated

    def of_words(self, secrets: set[str], questions: set[str], marks: bool) -> Game | None:
        """The game for a file that has only words, and perhaps their marks."""
        return Game("wordle", secrets=sorted(secrets), questions=questions) if marks else None
