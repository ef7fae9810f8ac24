"""When a run waits for the cache, and when it takes the time to replay and store what it has."""

import contextlib
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from gametree.search.bounds import ProblemBounds
from gametree.solving.engine import Engine
from gametree.solving.limits import Limits
from gametree.solving.options import Options
from gametree.store import checkpoints

if TYPE_CHECKING:
    from gametree.store.cache import Cache

LEAST_CHECKPOINT_SECONDS, _MOST_CHECKPOINT_SECONDS = 1.0, 600.0
_CHECKPOINT_SHARE = 1 / 30
"""Of a run's time, the most that checkpoints take, and about the most that a kill loses."""
_REPLAY_SHARE = 1 / 10
"""Of a run's time, the most that goes to replaying strategies that may soon be beaten."""
LEAST_PATIENCE = 0.1
"""The shortest wait for the cache, whose lock other runs hold for some milliseconds."""
_MOST_PATIENCE = 5
"""The seconds to wait for another process's lock, where a result is at stake."""
_MEMORY_PER_CHECKPOINT = 64  # It is copied several times on its way to the cache.


class Keeper:
    """`kind` names the checkpoint. `cache` is None for a run without one."""

    def __init__(self, options: Options, limits: Limits, bounds: ProblemBounds, kind: str) -> None:
        self._limits = limits
        self._next_checkpoint, self._last_replay = LEAST_CHECKPOINT_SECONDS, 0.0
        self.cache: Cache | None = None
        if options.uses_cache:
            from gametree.store import cache

            self.cache = cache.Cache(options.cache, bounds, kind)
            self.cache.patience = LEAST_PATIENCE

    @property
    def has_progress(self) -> bool:
        return self.cache is not None and self.cache.has_progress

    @contextlib.contextmanager
    def waiting(self, share: float) -> Iterator[None]:
        """Lets a locked cache take this share of the usual wait, or of the time that is left.

        At any other time, a run hardly waits.
        """
        self._wait_up_to(share * min(_MOST_PATIENCE, self._limits.seconds_left))
        try:
            yield
        finally:
            self._wait_up_to(0)

    def replay_if_due(self, bounds: ProblemBounds) -> None:
        pause = bounds.replay_seconds(bounds.target or 0) / _REPLAY_SHARE
        if self._limits.elapsed >= self._last_replay + pause and bounds.has_claim:
            bounds.settle()
            self._last_replay = self._limits.elapsed

    def checkpoint_if_due(self, checkpoint: Callable[[], None]) -> None:
        if (started := self._limits.elapsed) < self._next_checkpoint:
            return
        checkpoint()
        now = self._limits.elapsed
        usual = min(_MOST_CHECKPOINT_SECONDS, now * _CHECKPOINT_SHARE)
        pause = max(LEAST_CHECKPOINT_SECONDS, usual, (now - started) / _CHECKPOINT_SHARE)
        self._next_checkpoint = now + pause

    def entries_to_store(self, engine: Engine) -> bytes:
        """Those of the memo that took the most work, as far as a checkpoint has room."""
        size = min(checkpoints.MOST_BYTES, self._limits.memory // _MEMORY_PER_CHECKPOINT)
        return engine.dearest(size)

    def _wait_up_to(self, seconds: float) -> None:
        if self.cache:
            self.cache.patience = max(LEAST_PATIENCE, seconds)
