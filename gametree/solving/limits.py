"""Holding a search to its time and memory."""

import os
import sys
import time

from gametree.search.problem import Problem

DEFAULT_MEMORY = 2 << 30
_INTERPRETER = 40 << 20  # Python with gametree and numpy loaded
_PER_CODE = 1000  # the code itself, its nodes in two strategies, and their JSON
_PER_CODE_AND_THREAD = 120


class LimitReached(Exception):
    """Its text names the limit."""


class Limits:
    def __init__(self, seconds: float | None, memory: int) -> None:
        self.started = time.monotonic()
        self._seconds, self._memory = seconds, memory
        # What a host program holds already is not the search's doing.
        self._held = max(0, _resident() - _INTERPRETER)
        self._next_look = 0.0

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def check(self) -> None:
        elapsed = self.elapsed
        if self._seconds is not None and elapsed >= self._seconds:
            raise LimitReached("time limit")
        if elapsed >= self._next_look:
            self._next_look = elapsed + 0.05
            if _resident() - self._held > self._memory:
                raise LimitReached("memory limit")

    def memory_for_tables(self, problem: Problem, threads: int) -> int:
        """What is left for the memo and the score table."""
        per_code = _PER_CODE + threads * _PER_CODE_AND_THREAD
        fixed = _INTERPRETER + problem.game.size * per_code + threads * (3 << 20)
        left = min(self._memory, _installed()) - fixed
        if left < 2 << 20:
            raise LimitReached("memory limit")
        return left * 7 // 8


def _installed() -> int:
    if not hasattr(os, "sysconf"):
        return sys.maxsize
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def _resident() -> int:
    """The memory that this process holds, where the system tells."""
    try:
        with open("/proc/self/statm") as file:
            return int(file.read().split()[1]) * os.sysconf("SC_PAGE_SIZE")
    except OSError:
        return 0
