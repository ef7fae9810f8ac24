"""When a game is over: once the secret is asked, or as soon as it alone is left."""

from typing import NamedTuple


class Ending(NamedTuple):
    name: str
    naming: int
    """Searches and proofs count the naming of a secret that is not asked as one more question."""

    def is_over(self, secrets: int) -> bool:
        """With so many secrets left, though none was asked."""
        return 0 < secrets <= self.naming


GUESS, IDENTIFY = Ending("guess", 0), Ending("identify", 1)
