"""The public `verify`, and the verdict on a certificate."""

from collections.abc import Callable
from dataclasses import replace

from gametree.errors import InputError, brief, warn
from gametree.game.positions import position_after, require_class, secrets_after
from gametree.host import machine
from gametree.host.compiler import HOW_TO_BUILD
from gametree.proof.certificate import Certificate, class_of, lower_if_infeasible
from gametree.proof.encoding import FIRST_NOT_ALLOWED
from gametree.strategy.failure import Failure, require_legal
from gametree.strategy.kinds import Strategy
from gametree.strategy.mix import Mix, verify_mix
from gametree.strategy.verify import Verdict, invalid, measure, verify_strategy

_MOST_THREADS = 1024


def verify(strategy: Strategy | Mix | Certificate) -> Verdict:
    """Plays a strategy or a mix against every secret, or checks a certificate.

    >>> from gametree import Game, Node, Tree
    >>> verdict = verify(Tree(Game("black", 1, 3), Node((0,), {"0B": Node((1,))})))
    >>> verdict.valid, verdict.secret
    (False, (2,))
    """
    if isinstance(strategy, Certificate):
        verdict = check_certificate(strategy)
    elif isinstance(strategy, Strategy):
        verdict = verify_strategy(strategy)
    elif isinstance(strategy, Mix):
        verdict = verify_mix(strategy)
    else:
        raise InputError(f"{brief(strategy)} is no strategy; load() reads one from a file")
    return replace(verdict, _start=(strategy.game, strategy.after))


def check_certificate(
    certificate: Certificate,
    watch: Callable[[float], None] = lambda share: None,
    threads: int | None = None,
    engine: str | None = None,
) -> Verdict:
    """`watch` is told about what share is done. The engine "python" is the definition."""
    try:
        check_statement(certificate)
        check_lower(certificate, watch, threads or min(machine.cores(), _MOST_THREADS), engine)
    except Failure as failure:
        return invalid("certificate", failure)
    return verdict_on(certificate)


def verdict_on(certificate: Certificate) -> Verdict:
    """For a statement that is proved."""
    return Verdict(
        valid=True,
        kind="certificate",
        lower=certificate.lower,
        upper=certificate.upper,
        objective=certificate.objective,
    )


def check_statement(certificate: Certificate) -> None:
    """Raises Failure unless the upper bound holds, and the rest is well formed."""
    certificate.game.require_listable()
    game, strategy, limit = certificate.game, certificate.strategy, certificate.max_questions
    if certificate.objective not in ("worst", "average"):
        raise Failure(f"there is no objective {brief(certificate.objective)}")
    if certificate.lower < 1 - game.naming or (limit is not None and limit < 1):
        raise Failure("a bound or limit is less than 1")
    require_class(game, "hard" if certificate.hard else "any")
    require_class(game, class_of(certificate))
    if certificate.first is not None:
        require_legal(game, certificate.first)
        start = position_after(game, certificate.after, certificate.hard)
        if not start.allows(
            game.codes, game.codes.number(certificate.first), certificate.consistent
        ):
            raise Failure(FIRST_NOT_ALLOWED)
    if strategy is None:
        secrets = secrets_after(game, certificate.after)
        lower = limit and lower_if_infeasible(game, certificate.objective, limit, secrets)
        if (certificate.lower, certificate.upper) != (lower, None):
            raise Failure("it has no strategy for its bounds")
        return
    played = measure(strategy)
    reached = played.total if certificate.objective == "average" else played.worst
    if reached != certificate.upper:
        raise Failure(f"the upper bound is {certificate.upper}, but the strategy takes {reached}")
    if limit and (played.worst or 0) > limit:
        raise Failure("the strategy does not keep to the limit")
    if certificate.consistent and not played.consistent:
        raise Failure("the strategy asks a code that cannot be the secret")
    if certificate.hard and not played.hard:
        raise Failure("the strategy ignores a hint")
    if certificate.first not in (None, certificate.first and strategy.to_tree().root.question):
        raise Failure("the strategy starts with another question")


def check_lower(
    certificate: Certificate, watch: Callable[[float], None], threads: int, engine: str | None
) -> None:
    """Raises Failure unless the proof holds."""
    from gametree.proof import compiled

    if certificate._proofs is None:
        from gametree.proof.positions_check import check_refutation

        return check_refutation(certificate, watch)
    if engine != "python" and compiled.program():
        return compiled.check_compiled(certificate, threads, watch)
    if engine == "native":
        raise InputError(f"the compiled checker is not built. {HOW_TO_BUILD}")
    if engine is None:
        slower = "the compiled checker is not built, so the far slower one in Python runs"
        warn(f"{slower}. {HOW_TO_BUILD}")
    from gametree.proof.definition import check_proofs

    check_proofs(certificate, watch)
