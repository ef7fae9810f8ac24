"""A strategy from a file, held against the options."""

import argparse

from gametree.cli.file_game import FileGame
from gametree.errors import InputError, warn
from gametree.files import formats
from gametree.proof.verify import verify
from gametree.search.problem import Problem
from gametree.strategy.kinds import Strategy
from gametree.strategy.mix import Mix


def stored_strategy(args: argparse.Namespace) -> Strategy:
    """That of --from, which may be a certificate's."""
    stored = formats.read(args.source, FileGame(args))
    if isinstance(stored, Mix):
        warn(f"{args.source} holds a mix, and this is the strategy that --seed {args.seed} draws")
        args.flags.discard("--seed")  # It has had its effect.
        if not (verdict := verify(stored)):
            raise InputError(f"{args.source} is not valid: {verdict.reason}")
        return stored.draw(args.seed)
    held = stored if isinstance(stored, Strategy) else stored.strategy
    if held is None:
        raise InputError(f"{args.source} proves that there is no strategy, and so holds none")
    return held


def broken_wish(args: argparse.Namespace, strategy: Strategy, played: int = 0) -> str | None:
    """Which of --strategy and --max-questions a strategy does not keep to, if any.

    `played` questions of the limit are used up.
    """
    wish = Problem(strategy.game, args.strategy, max_questions=args.max_questions)
    if wish == Problem(wish.game):
        return None
    verdict = verify(strategy)
    asked = verdict.depth if verdict.questions is None else verdict.questions
    if asked and (limit := wish.max_questions) and played + asked > limit:
        return f"--max-questions {limit} is not kept: this strategy takes {played + asked}"
    kept = {
        "consistent": verdict.consistent,
        "memory-one": verdict.memory_one,
        "hard": verdict.hard,
    }
    if not kept.get(wish.strategy, wish.strategy in ("any", strategy.kind)):
        return f"--strategy {wish.strategy} is not kept: this strategy is not of that class"
    return None
