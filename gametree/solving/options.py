"""How a search is run, as opposed to what it is asked."""

import os
from collections.abc import Callable
from dataclasses import dataclass

from gametree.errors import InputError, brief, seconds_in, warn, whole_number
from gametree.files.saving import check_writable
from gametree.host import machine
from gametree.host.compiler import HOW_TO_BUILD
from gametree.model.value import Number
from gametree.native import core
from gametree.reading.disk import Path
from gametree.search.problem import Problem
from gametree.solving.result import Result

ENGINES = ("native", "python")
MAX_THREADS = 1024


@dataclass(frozen=True, kw_only=True)
class Options:
    below: Number | None = None
    """The search ends once it is proved that the value is no less."""
    time_limit: float | None = None
    memory_limit: int | None = None
    threads: int | None = None
    engine: str | None = None
    cache: bool | Path = True
    progress: Callable[[Result], None] | bool | None = None
    certificate: bool = False
    certificate_file: Path | None = None
    """Where the certificate is saved."""
    scheduler: str | None = None
    reproducible: bool = False
    """Take from the cache only a strategy that one thread would find again."""
    seconds_before: float = 0
    """What reading the game took. `time_limit` is what was left after that."""
    held_before: int | None = None
    """The memory that a host program held before the game was read."""

    def __post_init__(self) -> None:
        if self.below is not None:
            whole_number(self.below, "the value to stay below", 1)
        if self.time_limit is not None:
            object.__setattr__(self, "time_limit", seconds_in(self.time_limit))
        if self.memory_limit is not None:
            whole_number(self.memory_limit, "the memory limit", 1)
        if not isinstance(self.cache, bool | str | os.PathLike | None):
            raise InputError(f"cache must be True, False or a folder, not {brief(self.cache)}")
        if self.threads is not None and whole_number(self.threads, "threads", 1) > MAX_THREADS:
            raise InputError(f"threads must be at most {MAX_THREADS}, not {self.threads}")
        if not (callable(self.progress) or isinstance(self.progress, bool | None)):
            raise InputError(f"progress must be True or a function, not {brief(self.progress)}")
        if self.engine not in (None, *ENGINES):
            raise InputError(f"unknown engine {brief(self.engine)}: choose native or python")
        if self.engine == "native" and not core.available():
            raise InputError(f"the native core is not built. {HOW_TO_BUILD}")

    @property
    def thread_count(self) -> int:
        return self.threads or machine.cores()

    @property
    def uses_cache(self) -> bool:
        """The Python engine is a second opinion, so it shares no result with the core."""
        return self.cache is not False and self.engine != "python"

    def check_for(self, problem: Problem) -> None:
        """Refuses, before any work, what these options cannot do for the problem."""
        if self.certificate:
            problem.require_trees("a certificate is written")
            problem.game.require_no_key("there is no certificate yet")
            if problem.then:
                raise InputError("a certificate can fix the first question, but none after it")
            if problem.average and not problem.mass:
                raise InputError(
                    "no weight is left, so each strategy has the total 0, with no proof"
                )
        if self.certificate_file is not None:
            check_writable(self.certificate_file)
        if self.scheduler:
            problem.require_trees("a cluster runs")
            problem.game.require_no_key("there is no search on a cluster")
        for needed, what in (
            (self.certificate, "writing a certificate"),
            (self.scheduler, "a cluster"),
        ):
            if needed and not self.has_native:
                missing = f"that is not built. {HOW_TO_BUILD}"
                cause = "the engine is python" if self.engine else missing
                raise InputError(f"{what} needs the native core, and {cause}")
        if (self.threads or 1) > 1 and not self.has_native:
            warn(f"the Python search runs on one thread, not on {self.threads}")
        if not isinstance(self.cache, bool | None) and not self.uses_cache:
            warn("the Python engine always searches, so the cache folder is not used")

    def use_native(self) -> bool:
        """Whether to run the native core. Warns where that was the wish and it is missing."""
        if self.engine is None and not core.available():
            slower = "the native core is not built, so the far slower Python search runs"
            warn(f"{slower}. {HOW_TO_BUILD}")
        return self.has_native

    @property
    def has_native(self) -> bool:
        return self.engine != "python" and core.available()
