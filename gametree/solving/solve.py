"""The public `solve`."""

from collections.abc import Callable, Iterable, Sequence

from gametree.formats.disk import Path
from gametree.game.errors import InputError, brief
from gametree.game.rows import legal_rows
from gametree.game.rules import Game
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.result import Result
from gametree.solving.run import run


def solve(
    game: Game,
    strategy: str = "any",
    *,
    objective: str = "worst",
    max_questions: int | None = None,
    after: Iterable[tuple[Sequence[int], str]] = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: str | None = None,
    cache: bool | Path = True,
    progress: Callable[[Result], None] | None = None,
    certificate: bool = False,
    scheduler: str | None = None,
) -> Result:
    """How many questions a game needs, and a strategy that shows it.

    Parameters
    ----------
    strategy
        "any"; "consistent" to ask only codes that may be the secret; "memory-one" to choose from
        the last question and its answer alone; or "static" to fix all questions beforehand, where
        the value leaves out the winning one.
    objective
        "worst", or "average", whose value is the total over all secrets.
    max_questions
        No secret may take more. If no strategy keeps to that, the status is "infeasible". For
        "static", it limits the fixed questions.
    after
        Pairs of question and answer already played. The value counts the further questions.
    time_limit, memory_limit
        In seconds and bytes. At a limit, the result has the bounds proved so far. The memory limit
        is 2 GiB by default, and never more than the process may use.
    threads
        All cores by default, as far as they fit the memory. With 1 and no cache, the strategy is
        the same on every run.
    engine
        "native" or "python". By default the native core, where it is built. "python" is a second
        opinion, and so leaves the cache alone.
    cache
        True for the default folder, False for none, or a folder. A stopped search resumes from it.
    progress
        Called with the bounds so far, a few times a second, during a long search.
    certificate
        Also prove the value, as the result's `certificate`, for `save` and `verify`.
    scheduler
        The address of a Dask scheduler to run on, or "local" to start one.

    Raises InputError for bad input, and Interrupted on Ctrl-C.

    >>> solve(Game("classic", 4, 6), after=[((0, 0, 1, 1), "1B2W")], cache=False).value
    4
    """
    if not isinstance(game, Game):
        raise InputError(f"expected a Game, not {brief(game)}")
    options = Options(
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        engine=engine,
        cache=cache,
        progress=progress,
        certificate=certificate,
        scheduler=scheduler,
    )
    return run(Problem(game, strategy, legal_rows(game, after), objective, max_questions), options)
