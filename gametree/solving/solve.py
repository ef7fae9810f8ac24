"""The public `solve` and `rank`."""

import os
from collections.abc import Callable, Iterable
from typing import cast

from gametree.errors import InputError, brief, flag, warn
from gametree.game.game import Game, require_game
from gametree.notation.base import AnyCode
from gametree.notation.rows import AnyRows, legal_rows
from gametree.reading.disk import Path
from gametree.search.problem import Problem, warn_of_weights
from gametree.solving.options import Options
from gametree.solving.result import Interrupted, Ranked, Result
from gametree.solving.run import run
from gametree.text.listing import Listing


def solve(
    game: Game,
    strategy: str = "any",
    *,
    objective: str = "worst",
    max_questions: int | None = None,
    after: AnyRows = (),
    first: AnyCode | None = None,
    then: Iterable[AnyCode] = (),
    below: int | None = None,
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: str | None = None,
    cache: bool | Path = True,
    progress: Callable[[Result], None] | bool | None = None,
    certificate: bool | Path = False,
    scheduler: str | None = None,
) -> Result:
    """How many questions a game needs, and a strategy that shows it.

    Parameters
    ----------
    strategy
        "any"; "consistent" to ask only codes that may be the secret; "hard" for Wordle's hard
        mode; "memory-one" to choose from the last question and its answer alone; or "static" to
        fix all questions beforehand, where the value leaves out the winning one.
    objective
        "worst", or "average", whose value is the total over all secrets, each times its weight.
    max_questions
        No secret may take more. If no strategy keeps to that, the status is "infeasible". For
        "static", it limits the fixed questions.
    after
        Pairs of question and answer already played. The value counts the further questions.
    first
        The next question, which the value counts. For "any", "consistent" and "hard".
    then
        The questions after `first`, whatever the answers, unless the game is over. For "any".
    below
        Look only for a value under this one. If there is none, the result has bounds, and `lower`
        is at least this. That can take far less time than the value does.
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
        A long search shows a bar in a notebook. True shows it in a terminal too, and False nowhere.
        A function is called with the bounds so far instead, a few times a second.
    certificate
        Also prove the value, as the result's `certificate`, for `save` and `verify`. For
        "any", "consistent" and "hard". It may also prove that no strategy keeps to the limit.
        Given the name of a file, such as "proof.cert", it is saved there too.
    scheduler
        The address of a Dask scheduler to run on, or "local" to start one.

    Raises InputError for bad input, and Interrupted on Ctrl-C.

    >>> solve(Game("classic", 4, 6), after=[("0011", "1B2W")], cache=False).value
    4
    """
    rows = legal_rows(require_game(game).notation, after)
    warn_of_weights(game, objective)
    opening = None if first is None else game.notation.question(first)
    if isinstance(then, str) or not isinstance(then, Iterable):
        raise InputError(f"then must be a list of questions, not {brief(then)}")
    later = tuple(game.notation.question(question) for question in then)
    # Text with no ending, such as "no", is far likelier a mistaken flag than a file.
    is_file = isinstance(certificate, os.PathLike) or (
        isinstance(certificate, str) and "." in certificate
    )
    options = Options(
        below=below,
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        engine=engine,
        cache=cache,
        progress=progress,
        certificate=is_file or flag(certificate, "certificate", 'a file such as "proof.cert"'),
        certificate_file=cast(Path, certificate) if is_file else None,
        scheduler=scheduler,
    )
    return run(Problem(game, strategy, rows, objective, max_questions, opening, later), options)


def rank(
    game: Game,
    strategy: str = "any",
    *,
    top: int | None = 10,
    objective: str = "worst",
    max_questions: int | None = None,
    after: AnyRows = (),
    time_limit: float | None = None,
    memory_limit: int | None = None,
    threads: int | None = None,
    engine: str | None = None,
    cache: bool | Path = True,
    progress: Callable[[Result], None] | bool | None = None,
    scheduler: str | None = None,
) -> Listing[Ranked]:
    """The value that each next question leads to, best first: a row for each class of alike ones.

    No other question is better than the last of the `top` rows, and None gives all rows. At a
    limit, rows may have bounds, and the list's `complete` is false. The rest is as in `solve`.

    >>> [(row.text, row.value) for row in rank(Game("classic", 2, 3), objective="average")]
    [('01', 21), ('00', 24)]
    """
    from gametree.solving.ranking import Ranking

    rows = legal_rows(require_game(game).notation, after)
    warn_of_weights(game, objective)
    options = Options(
        time_limit=time_limit,
        memory_limit=memory_limit,
        threads=threads,
        engine=engine,
        cache=cache,
        progress=progress,
        scheduler=scheduler,
    )
    ranking = Ranking(Problem(game, strategy, rows, objective, max_questions), options, top)
    found, stopped = ranking.go(), ranking.sitting.stopped
    if stopped == "interrupt":
        raise Interrupted(found)
    if stopped:
        warn(f"the ranking was stopped by the {stopped}, so it may lack better questions")
    return found
