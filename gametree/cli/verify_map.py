"""`verify` for a memory-one map beside certificates: they bound its value from both sides.

A map is a strategy, so a lower bound for all strategies holds for maps too.
"""

from dataclasses import replace

from gametree.cli.output import Exit, print_json, verdict_document
from gametree.errors import InputError, counted
from gametree.files.documents import game_document, rows_document
from gametree.game.game import Game
from gametree.model.code import Row
from gametree.proof.certificate import Certificate, class_of
from gametree.proof.verify import verify
from gametree.search.problem import Problem
from gametree.solving.result import result_of, result_text
from gametree.strategy.kinds import Static, Strategy
from gametree.strategy.verify import Verdict, verdict_text


def require_bound_for_maps(name: str, certificate: Certificate) -> None:
    """`name` is that of the map."""
    if certificate.objective != "worst":
        cause = "that is about a total, and the value of a map is a worst case"
    elif class_of(certificate) != "any":
        cause = f"that is about the class {class_of(certificate)}, to which a map need not keep"
    elif certificate.first is not None:
        cause = "that is about one first question alone"
    else:
        return
    raise InputError(
        f"{name} is no certificate, and as a map it gets no lower bound from the proof: {cause}"
    )


def at_start_of(certificate: Certificate, name: str, given: object) -> Strategy:
    """The map in the certificate's position, which must be its own if it has one."""
    if not isinstance(given, Strategy) or isinstance(given, Static):
        raise InputError(
            f"{name} is no map and no certificate, and only those are verified together"
        )
    if not given.game.is_like(certificate.game):
        other = certificate.game.beside(given.game)
        raise InputError(f"{name} is for {given.game}, and the certificate for {other}")
    if given.after and set(given.after) != set(certificate.after):
        own, other = (_position(given.game, rows) for rows in (given.after, certificate.after))
        raise InputError(f"{name} is for {own}, and the certificate for {other}")
    return replace(given, after=certificate.after)


def _position(game: Game, rows: tuple[Row, ...]) -> str:
    return f"the position {game.notation.play_text(rows)}" if rows else "the whole game"


def verdict_as_map(strategy: Strategy) -> Verdict:
    verdict = verify(strategy)
    try:
        return verdict and verify(strategy.to_memory_one())
    except InputError as needs_memory:
        return Verdict(valid=False, kind=strategy.kind, reason=str(needs_memory))


def report(strategy: Strategy, verdict: Verdict, lower: int, as_json: bool) -> Exit:
    """`lower` is proved, if the verdict is valid."""
    game, after = strategy.game, strategy.after
    document = verdict_document(verdict) | {"game": game_document(game)}
    document["after"], text = rows_document(after), verdict_text(verdict)
    if verdict.worst is not None:
        problem = Problem(game.without_weights(), "memory-one", after)
        bounds = problem.as_bound(lower), problem.as_bound(verdict.worst)
        result = result_of(problem, *bounds, None, "")
        figures = ("symbol", "status", "value", "lower", "upper")
        document |= {name: getattr(result, name) for name in figures}
        text = (
            f"valid certificate and map: {result_text(result, rows=True)}\n"
            f"Every strategy takes at least {counted(lower, 'question')} for some secret.\n"
            f"The map takes at most {verdict.worst} for each."
        )
    if as_json:
        print_json(document)
    else:
        print(text)
    return Exit.DONE if verdict else Exit.FAILED
