"""Holding a search to its time and memory."""

import math
import time

from gametree.errors import warn
from gametree.host import machine
from gametree.search.problem import Problem
from gametree.watching import LimitReached

DEFAULT_MEMORY = 2 << 30
_MOMENT = 0.5
_INTERPRETER = 40 << 20  # Python with gametree and numpy loaded
_PER_CODE = 400
_PER_SECRET = 600  # its nodes in two strategies, and their JSON
_PER_CODE_AND_THREAD, _PER_THREAD = 120, 3 << 20
_ADDRESSES_PER_THREAD = 80 << 20  # its stack, and the heap that glibc reserves for it
_LEAST_FOR_TABLES = 2 << 20


class Limits:
    """`held` is the memory that is none of gametree's doing, if that was measured earlier."""

    def __init__(self, seconds: float | None, memory: int | None, held: int | None = None) -> None:
        self.started = time.monotonic()
        self._seconds = math.inf if seconds is None else seconds
        self.held = max(0, machine.resident() - _INTERPRETER) if held is None else held
        self._addresses = machine.free_addresses()
        usable = _INTERPRETER + min(machine.free_memory(), self._addresses) * 7 // 8
        self.memory = min(memory or DEFAULT_MEMORY, usable)
        if memory is not None and memory > usable:
            warn(
                f"the memory limit is lowered to the {usable >> 20:,} MiB that this process may use"
            )
        self._next_look = 0.0

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def seconds_left(self) -> float:
        return self._seconds - self.elapsed

    def check(self, more_memory: int = 0) -> None:
        if self.elapsed >= self._seconds:
            raise LimitReached("time limit")
        self._check_memory(more_memory)

    def check_loading(self, more_memory: int = 0) -> None:
        """A game or a stored answer is worth a moment past the time limit."""
        if self.elapsed >= max(self._seconds, _MOMENT):
            raise LimitReached("time limit")
        self._check_memory(more_memory)

    def check_ending(self, more_memory: int = 0) -> None:
        """So is making use of what was found in time."""
        if self.elapsed >= self._seconds + _MOMENT:
            raise LimitReached("time limit")

    def _check_memory(self, more: int) -> None:
        if more or self.elapsed >= self._next_look:
            self._next_look = self.elapsed + 0.05
            if machine.resident() - self.held + more > self.memory:
                raise LimitReached("memory limit")

    def share(self, problem: Problem, threads: int, more_bytes: int = 0) -> tuple[int, int]:
        """How many of the threads fit, and what is then left for the memo and the score table.

        The first thread must fit, and the others get at most half of what it leaves.
        """
        codes = problem.game.rules.question_count
        per_thread = _PER_THREAD + codes * _PER_CODE_AND_THREAD
        fixed = _INTERPRETER + codes * _PER_CODE + len(problem.secrets) * _PER_SECRET
        if problem.game.feedback.is_tabulated:
            from gametree.model.cells import require_size, table_bytes

            secrets = problem.game.rules.distinct_secrets
            require_size(secrets, codes, str(problem.game))
            fixed += table_bytes(secrets, codes, problem.game.feedback.win_number)
        left = self.memory - fixed - more_bytes - per_thread
        if left < _LEAST_FOR_TABLES:
            raise LimitReached("memory limit")
        more = min(
            threads - 1, left // 2 // per_thread, self._addresses // 4 // _ADDRESSES_PER_THREAD
        )
        return 1 + more, (left - more * per_thread) * 7 // 8
