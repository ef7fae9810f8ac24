"""The lists and weights that a game is given, as sources. The reader loads on first use."""

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from gametree.model.rules import ALL
from gametree.model.weights import Weights
from gametree.notation.base import Notation

if TYPE_CHECKING:
    from gametree.reading.source import Source


class Given:
    def __init__(
        self,
        reading: Mapping[str, Any],
        secrets: object = None,
        questions: object = None,
        weights: object = None,
        exclude: object = None,
    ) -> None:
        """`reading` has the fields of a Layout."""
        self._reading = reading
        if reading:
            self.source([])  # It refuses a keyword that is not known.
        is_all = isinstance(questions, str) and questions == ALL
        self.secrets = None if secrets is None else self.source(secrets, "secrets")
        self.questions = (
            ALL if is_all else None if questions is None else self.source(questions, "questions")
        )
        self.weights = None if weights is None else self.source(weights, "weights")
        self.exclude = [] if exclude is None else self._each(exclude)

    def source(self, given: object, name: str = "") -> "Source":
        from gametree.reading.sheet import Layout
        from gametree.reading.source import Source

        given = list(given) if isinstance(given, Iterator) else given
        return given if isinstance(given, Source) else Source(given, Layout(**self._reading), name)

    def _each(self, given: object) -> "list[Source]":
        """They may be several files."""
        from gametree.reading.source import Source

        entries = list(given) if isinstance(given, list | tuple) else []
        are_files = entries and all(isinstance(entry, os.PathLike | Source) for entry in entries)
        return [self.source(one, "exclude") for one in (entries if are_files else [given])]

    def secrets_of_weights(self) -> "Source":
        """What was passed over in their file is told when that is read for its numbers."""
        from gametree.reading.weight_list import weight_list

        assert self.weights
        words = weight_list(self.weights).words
        words.sheet.is_quiet = True
        return self.source(words, "secrets")

    def weights_in(self, notation: Notation) -> Weights:
        if self.weights is None:
            return notation.rules.plain_weights
        from gametree.game.weighing import weights_from

        return weights_from(self.weights, notation)
