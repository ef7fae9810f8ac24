"""The way into the native core."""

import enum
import itertools
import os
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from gametree.errors import InputError
from gametree.game.game import Game
from gametree.host import machine
from gametree.model.flat import FlatTree, joined
from gametree.model.position import Position
from gametree.model.relabeling import Relabeling
from gametree.model.rules import ALL
from gametree.model.weights import EQUAL

try:
    import _gametree_native

    native = _gametree_native
except ImportError:
    native = None  # type: ignore[assignment]


INFINITE = 1 << 56
"""The value where no strategy keeps to the limit on questions."""
_MOST_RATINGS, _FEW_OPENINGS = 50_000_000, 200


class Outcome(enum.IntEnum):
    LOST = 0
    OPEN = 1
    """A search of limited width found no strategy."""
    WON = 2
    UNFINISHED = 3
    """The budget ran out. What was finished stays in the memo."""


class Sample(NamedTuple):
    """A search that tries a sample of the questions, to forecast the work of a complete one."""

    thinning: int
    """The most questions that one stands for."""
    seed: int


def available() -> bool:
    return native is not None


def vector_path() -> str:
    """The fastest path that this processor has, or the one that GAMETREE_VECTOR names."""
    paths = native.vector_paths()
    path = os.environ.get("GAMETREE_VECTOR") or paths[0]
    if path not in paths:
        raise InputError(f"GAMETREE_VECTOR is {path!r}, and this machine has {', '.join(paths)}")
    return path


def native_rules(game: Game) -> "native.Rules":
    """To the core, a blank is one more color, which no secret has."""
    kernel, repeats = str(game.feedback.kernel), game.repeats or game.rules.questions == ALL
    return native.Rules(kernel, repeats, game.p, game.c + game.rules.blanks)


def _native_game(game: Game) -> "native.Game":
    weights = game.weights.listed(game.codes)
    if not game.feedback.is_tabulated:
        return native.Game.of_pegs(native_rules(game), _listed_questions(game), weights)
    secrets, cells = game.codes.secrets, game.codes.cells
    return native.Game.of_table(cells.padded, cells.questions, cells.win + 1, secrets, weights)


@lru_cache(maxsize=2)
def _listed_questions(game: Game) -> bytes:
    """Empty where the rules alone tell the questions."""
    if not game.is_own or game.rules.any_colors:
        return b""
    return bytes(itertools.chain.from_iterable(game.codes.pegs))


class Core:
    """Searches on one game, which share a memo. Codes are numbers, as in model/codes.py.

    In `hard` mode, each set of secrets must be a `Position` with its hints. Without guesses, depths
    and totals count the naming of the secret as a question.
    A `width` limits the questions tried in each position, and a `budget` the work, in scorings.
    `first` is a question that must come first.
    `watch` is called about every 20 ms and may raise to end a search. `off` names techniques.
    """

    def __init__(
        self,
        game: Game,
        consistent: bool = False,
        *,
        hard: bool = False,
        memory: int = 1 << 28,
        threads: int = 1,
        watch: Callable[[], None] = lambda: None,
        off: Sequence[str] = (),
    ) -> None:
        self.game, self.hard = game, hard
        memory = min(memory, machine.free_addresses() // 2)  # Tables are mapped whole, at once.
        self._core = native.Core(
            _native_game(game),
            game.rules.distinct_secrets,
            consistent,
            hard,
            memory,
            threads,
            vector_path(),
            off,
            watch,
        )

    def _at(self, secrets: list[int]) -> "native.Position":
        if not self.hard:
            return native.Position(secrets, 0)
        if not isinstance(secrets, Position) or secrets.hints is None:
            raise TypeError("hard mode needs a position with its hints")
        marks = secrets.hints.as_marks(self.game.codes.pegs[secrets[0]])
        return native.Position(secrets, self.game.feedback.number((), marks))

    @property
    def spent(self) -> int:
        """All work so far."""
        return self._core.spent()

    @property
    def weighted(self) -> float:
        """All work so far, where that of a sample counts for all that it stands for."""
        return self._core.weighted()

    def decide(
        self,
        secrets: list[int],
        depth: int,
        width: int | None = None,
        budget: int | None = None,
        first: int | None = None,
        sample: Sample | None = None,
    ) -> Outcome:
        """Whether the secrets can be won within `depth` questions."""
        outcome = self._core.decide(self._at(secrets), depth, width, budget, first, sample)
        return Outcome.UNFINISHED if outcome is None else Outcome(outcome)

    def worst_strategy(self, secrets: list[int], depth: int, first: int | None = None) -> FlatTree:
        """A strategy for secrets that are known to be won within `depth` questions."""
        if first is not None:
            return self._asking(secrets, first, lambda part: self.worst_strategy(part, depth - 1))
        return FlatTree(*self._core.worst_strategy(self._at(secrets), depth))

    def quick_strategy(self, secrets: list[int], first: int | None = None) -> FlatTree:
        """Some strategy, found greedily. With guesses, it chooses only possible secrets."""
        if first is not None:
            return self._asking(secrets, first, self.quick_strategy)
        return FlatTree(*self._core.quick_strategy(secrets))

    def total(
        self,
        secrets: list[int],
        depth: int | None,
        below: int,
        width: int | None = None,
        budget: int | None = None,
        first: int | None = None,
        sample: Sample | None = None,
    ) -> tuple[int, int] | None:
        """Bounds on the least total, which meet if it is less than `below`; None if unfinished.

        The lower bound proves something only at full width, and not in a sample.
        """
        return self._core.total(self._at(secrets), depth, below, width, budget, first, sample)

    def floor(self, secrets: list[int], depth: int | None, first: int | None = None) -> int:
        """A lower bound on the total, from the memo or one count, without a search."""
        found = self.total(secrets, depth, 0, first=first)
        assert found
        return found[0]

    def average_strategy(
        self, secrets: list[int], depth: int | None, width: int | None, first: int | None = None
    ) -> FlatTree:
        """The strategy behind a total that was found."""
        if first is not None:
            left = depth and depth - 1
            return self._asking(secrets, first, lambda p: self.average_strategy(p, left, width))
        return FlatTree(*self._core.average_strategy(self._at(secrets), depth, width))

    def _asking(
        self, secrets: list[int], first: int, then: Callable[[list[int]], FlatTree]
    ) -> FlatTree:
        return joined(secrets, first, [then(part) for part in self.split(secrets, first)])

    def memory_one(
        self, secrets: list[int], depth: int, seed: int, width: int | None, budget: int | None
    ) -> tuple[Outcome, FlatTree]:
        """Looks for a memory-one strategy. The tree means something only if it is won."""
        found = self._core.memory_one(secrets, depth, seed, width, budget)
        outcome, lists = found or (Outcome.UNFINISHED, ([], [], []))
        return Outcome(outcome), FlatTree(*lists)

    def one_step(self, secrets: list[int], weights: list[int], whole: bool) -> FlatTree:
        """The strategy, or its first node, that minimizes the sum of weights[size] over the parts.

        With no weights, it minimizes the largest size.
        """
        return FlatTree(*self._core.one_step(self._at(secrets), weights, whole))

    def by_evenness(self, secrets: list[int], questions: list[int]) -> list[int]:
        """The questions, with those first that split the set most evenly."""
        return self._core.by_evenness(secrets, questions)

    def orbits(self, secrets: list[int]) -> list[int]:
        """For each question, the lowest one that symmetries and dead colors make alike, or in a
        table, that makes the same parts."""
        return self._core.orbits(self._at(secrets))

    def questions(self, secrets: list[int], depth: int) -> list[int]:
        """One first question of each class that counting does not refute, most even first."""
        return [question for question, _ in self._core.questions(self._at(secrets), depth)]

    def openings(self, secrets: list[int], depth: int) -> list[int]:
        """The same, with the most even and those that make the most parts taking turns. With
        weights, the second are those whose parts allow the least total, and where rating them all
        would take long, it gives only the best of these."""
        is_weighted = self.game.weights != EQUAL
        if is_weighted and len(secrets) * self.game.rules.question_count > _MOST_RATINGS:
            rated = self.questions_below(secrets, depth, INFINITE, _FEW_OPENINGS)
            return [question for _, question in sorted((total, q) for q, total, _ in rated)]
        merits = dict(self._core.questions(self._at(secrets), depth))
        if is_weighted:
            least = {q: total for q, total, _ in self.questions_below(secrets, depth, INFINITE)}
            merits = {question: -least.get(question, INFINITE) for question in merits}
        by_merit = sorted(merits, key=merits.__getitem__, reverse=True)
        return list(dict.fromkeys(itertools.chain(*zip(merits, by_merit, strict=True))))

    def questions_below(
        self, secrets: list[int], depth: int | None, below: int, width: int | None = None
    ) -> list[tuple[int, int, int]]:
        """The questions whose total may be under `below`, by the sizes of their parts. Each comes
        with its least total and its largest part. With a `width`, a large game gives only so many
        good ones."""
        return self._core.questions_below(self._at(secrets), depth, below, width)

    def hopeful(
        self, secrets: list[int], depth: int | None, below: int, questions: list[int]
    ) -> list[int]:
        """Those of the questions whose total may be under `below`, by counts alone."""
        return self._core.hopeful(self._at(secrets), depth, below, questions)

    def unrefuted(self, secrets: list[int], depth: int, questions: list[int]) -> list[int]:
        """Those of the questions that may win within `depth`, by the lost sets that are known."""
        return self._core.unrefuted(self._at(secrets), depth, questions)

    def split(self, secrets: list[int], question: int) -> list[list[int]]:
        """The parts, largest first, and without the winning one."""
        parts = self._core.split(secrets, question)
        if isinstance(secrets, Position) and secrets.hints is not None:
            return [secrets.part(self.game.codes, question, part) for part in parts]
        return parts

    def canonical(self, secrets: list[int]) -> list[int]:
        """An image of the set that its other images mostly share."""
        return self._core.canonical(secrets)

    def symmetries(self, secrets: list[int]) -> list[Relabeling]:
        return [Relabeling(*lists) for lists in self._core.symmetries(self._at(secrets))]

    def prove(
        self,
        secrets: list[int],
        depth: int | None,
        bound: int,
        first: int | None,
        earlier: Iterable[bytes],
        write: Callable[[bytes], None],
    ) -> None:
        """Writes the proofs that the total within `depth` is at least `bound`, or INFINITE.

        It goes on behind the `earlier` pieces, which a stopped call has written. Raises ValueError
        if they are no such pieces, and OverflowError if a certificate may not hold so much.
        """
        self._core.prove(self._at(secrets), depth, bound, first, earlier, write)

    def take_journal(self) -> bytes:
        """The dear entries that the memo has got since the last call, for `learn`."""
        return self._core.take_journal()

    def dearest(self, size: int) -> bytes:
        """Up to so many bytes of the entries that took the most work. `watch` may call it."""
        return self._core.dearest(size)

    def learn(self, entries: bytes) -> None:
        """Takes over entries for the same game and strategy class."""
        self._core.learn(entries)
