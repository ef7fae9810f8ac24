"""`verify` for one certificate, for the pieces of one proof, and for a map beside either."""

import argparse
import contextlib
from collections.abc import Iterable, Iterator

from gametree.cli import missing, verify_map
from gametree.cli.file_game import FileGame
from gametree.cli.output import Exit, print_json, unused, verdict_document
from gametree.cli.positions import with_rows
from gametree.errors import InputError, counted
from gametree.files import formats
from gametree.files.documents import Document, game_document, rows_document
from gametree.game.game import Game
from gametree.model.position import Position
from gametree.model.relabeling import Relabeling
from gametree.native import core
from gametree.proof import compiled
from gametree.proof.certificate import Certificate, class_of, in_words
from gametree.proof.pieces import Piece, Pieces
from gametree.proof.verify import check_lower, check_statement, verdict_on
from gametree.search.problem import Problem
from gametree.solving.options import Options
from gametree.solving.progress import share_bar
from gametree.solving.result import result_of, result_text
from gametree.strategy.failure import Failure
from gametree.strategy.kinds import Strategy
from gametree.strategy.verify import invalid


def single(path: str, certificate: Certificate, args: argparse.Namespace) -> Exit:
    try:
        _check_single(Piece(path, certificate), args)
    except Failure as failure:
        return _refuse(failure, certificate, args)
    return _accept(certificate, args, "file")


def several(args: argparse.Namespace) -> Exit:
    """The proofs may take hours, so they are checked last."""
    given, other = _read_all(args)
    try:
        statement = given[0].certificate
        if len(given) > 1:
            pieces = _joined(given, args)
            if (joint := pieces.statement()) is None:
                return _report_gap(pieces, missing.commands(pieces, given[0].name, args), args)
            statement = joint
        if other:
            return _beside_map(given, statement, *other, args)
        _check_proofs(given, args)
    except Failure as failure:
        return _refuse(failure, given[0].certificate, args)
    return _accept(statement, args, "files")


def _beside_map(
    given: list[Piece], statement: Certificate, name: str, stored: object, args: argparse.Namespace
) -> Exit:
    verify_map.require_bound_for_maps(name, statement)
    strategy = verify_map.at_start_of(statement, name, stored)
    verdict = verify_map.verdict_as_map(strategy)
    if verdict and len(given) == 1:
        _check_single(given[0], args)
    elif verdict:
        _check_proofs(given, args)
    return verify_map.report(strategy, verdict, statement.lower, args.json)


def _check_proofs(given: list[Piece], args: argparse.Namespace) -> None:
    for number, piece in enumerate(given, 1):
        with _naming(piece):
            _check_proof(piece, args, f"checking certificate {number} of {len(given)}")


def _read_all(args: argparse.Namespace) -> tuple[list[Piece], tuple[str, object] | None]:
    """The certificates, and any other file with what it holds. That may lack its game."""
    given, others = [], []
    for path in args.paths:
        if not formats.is_certificate(content := formats.content_of(path, args.encoding)):
            others.append((path, content))
            continue
        certificate = formats.read_content(path, content, FileGame(args, strict=True))
        if not isinstance(certificate, Certificate):
            raise InputError(f"{path} is no certificate")
        given.append(Piece(path, certificate))
    if not others:
        return given, None
    path, content = others[-1]
    if len(others) > 1:
        raise InputError(
            f"{path} is no certificate, and only those and one map are verified together"
        )
    naming = FileGame(args, strict=True, given=given[0].certificate.game)
    return given, (path, formats.read_content(path, content, naming))


def _check_single(piece: Piece, args: argparse.Namespace) -> None:
    certificate = piece.certificate
    if certificate._proofs is None:
        unused(args, ["--threads", "--engine"], "this is no .cert file")
    with_rows(args, Strategy(certificate.game, after=certificate.after), fixed=True)
    check_statement(certificate)
    _check_proof(piece, args, "checking the certificate")


def _joined(given: list[Piece], args: argparse.Namespace) -> Pieces:
    """Their proofs are not yet checked."""
    if all(certificate._proofs is None for _, certificate in given):
        unused(args, ["--threads", "--engine"], "these are no .cert files")
    for piece in given:
        with _naming(piece):
            check_statement(piece.certificate)
    pieces = Pieces(given, _propose)
    start = Strategy(given[0].certificate.game, after=pieces.in_order(pieces.start))
    with_rows(args, start, fixed=True)
    return pieces


def _propose(game: Game, position: Position) -> Iterable[Relabeling]:
    """The core finds the symmetries that `rank` goes by. None is taken on its word."""
    if not core.available():
        from gametree.proof.openings import swaps

        return swaps(game)
    return core.Core(game, hard=position.hints is not None).symmetries(position)


@contextlib.contextmanager
def _naming(piece: Piece) -> Iterator[None]:
    try:
        yield
    except Failure as failure:
        raise Failure(f"{piece.name}: {failure}", failure.secret, failure.play) from None


def _check_proof(piece: Piece, args: argparse.Namespace, title: str) -> None:
    threads = Options(threads=args.threads).thread_count
    is_threaded = (args.threads or 1) > 1 and piece.certificate._proofs is not None
    if is_threaded and (args.engine == "python" or not compiled.program()):
        unused(args, ["--threads"], "the checker in Python runs on one thread")
    try:
        with share_bar(title) as watch:
            check_lower(piece.certificate, watch, threads, args.engine)
    except InputError as error:
        raise InputError(f"{piece.name}: {error}") from None


def _accept(statement: Certificate, args: argparse.Namespace, holder: str) -> Exit:
    """`holder` is the word for what holds the strategy."""
    if args.json:
        print_json(verdict_document(verdict_on(statement)) | _stated(statement))
    else:
        print(f"valid certificate: {_value_text(statement)}")
        print(in_words(statement, holder))
    return Exit.DONE


def _refuse(failure: Failure, statement: Certificate, args: argparse.Namespace) -> Exit:
    if args.json:
        print_json(verdict_document(invalid("certificate", failure)) | _stated(statement))
    else:
        print(f"invalid: {failure}")
    return Exit.FAILED


def _report_gap(pieces: Pieces, commands: list[str], args: argparse.Namespace) -> Exit:
    verb = "is" if len(commands) == 1 else "are"
    lack = Failure(f"{counted(len(commands), 'piece')} of the proof {verb} missing")
    if args.json:
        verdict = verdict_document(invalid("certificate", lack))
        print_json(verdict | _stated(pieces.subject()) | {"missing": commands})
        return Exit.FAILED
    print(f"invalid: {lack}. Run what follows, and verify again with the new files too:")
    print("\n".join(commands))
    return Exit.FAILED


def _stated(certificate: Certificate) -> Document:
    return {
        "game": game_document(certificate.game),
        "strategy": class_of(certificate),
        "after": rows_document(certificate.after),
        "objective": certificate.objective,
        "max_questions": certificate.max_questions,
        "first": certificate.first,
    }


def _value_text(certificate: Certificate) -> str:
    problem = Problem(
        certificate.game,
        class_of(certificate),
        certificate.after,
        certificate.objective,
        certificate.max_questions,
        certificate.first,
    )
    lower = core.INFINITE if certificate.upper is None else certificate.lower + problem.namings
    upper = None if certificate.upper is None else certificate.upper + problem.namings
    return result_text(result_of(problem, lower, upper, None, ""), rows=True)
