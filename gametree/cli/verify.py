"""Plays a strategy against every secret, or checks a certificate. Exit status 1 means invalid.

The file is our JSON, which names its game, or else the options do: for Knuth's notation, one game a
line, or a plain list of questions.

examples:
  gametree verify tree.json
  gametree verify knuth.txt --p 4 --c 6
"""

import argparse

from gametree.cli import arguments, games
from gametree.cli.file_game import FileGame
from gametree.cli.output import Exit, print_json
from gametree.cli.positions import with_rows
from gametree.errors import counted
from gametree.formats.documents import Document, game_document, rows_document
from gametree.formats.files import read
from gametree.formats.knuth_reader import WrongEntries
from gametree.game.hints import Hints
from gametree.game.rules import Game, Row, code_text, play_text
from gametree.search.problem import Problem
from gametree.solving.result import result_of, result_text
from gametree.strategy.certificate import Certificate
from gametree.strategy.verify import Verdict, verify


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    games.add_game(parser)
    arguments.add_rows(parser)
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    try:
        strategy = read(args.file, FileGame(args, strict=True))
    except WrongEntries as wrong:
        if args.json:
            verdict = Verdict(valid=False, kind="tree", reason=str(wrong))
            print_json(_document(verdict) | {"faults": wrong.faults})
        else:
            print("\n".join(f"invalid: {fault}" for fault in wrong.faults[:20]))
        return Exit.FAILED
    if isinstance(strategy, Certificate):
        with_rows(args, strategy.strategy, fixed=True)
        return _certificate(strategy, args.json)
    strategy = with_rows(args, strategy)
    game, verdict = strategy.game, verify(strategy)
    if args.json:
        after = {"after": rows_document(strategy.after)} if strategy.after else {}
        print_json(_document(verdict) | {"game": game_document(game)} | after)
    elif verdict.valid:
        start = f" after {play_text(game, strategy.after)}" if strategy.after else ""
        print(f"valid {verdict.kind} strategy for {game}{start}")
        _print_figures(game, strategy.after, verdict)
    else:
        print(f"invalid: {verdict.reason}")
        if verdict.secret is not None:
            print(f"secret: {code_text(game, verdict.secret)}")
        if verdict.play:
            print(f"play: {play_text(game, verdict.play)}")
    return Exit.DONE if verdict.valid else Exit.FAILED


def _certificate(certificate: Certificate, as_json: bool) -> Exit:
    verdict, after = verify(certificate), certificate.strategy.after
    problem = Problem(certificate.game, "consistent" if certificate.consistent else "any", after)
    if as_json:
        claim = {"game": game_document(problem.game), "strategy": problem.strategy}
        print_json(_document(verdict) | claim | {"after": rows_document(after)})
    elif verdict.valid:
        proved = result_of(problem, certificate.lower, certificate.upper, None, "")
        print(f"valid certificate: {result_text(proved, rows=True)}")
    else:
        print(f"invalid: {verdict.reason}")
    return Exit.DONE if verdict.valid else Exit.FAILED


def _document(verdict: Verdict) -> Document:
    document: Document = {"valid": verdict.valid, "kind": verdict.kind}
    if not verdict.valid:
        play = rows_document(verdict.play)
        return document | {"reason": verdict.reason, "secret": verdict.secret, "play": play}
    if verdict.kind == "certificate":
        return document | {"lower": verdict.lower, "upper": verdict.upper}
    figures = ["worst", "total", "histogram"]
    figures += ["consistent", "memory_one"] if verdict.questions is None else ["questions"]
    if verdict.hard is not None:
        figures.append("hard")
    if verdict.breach:
        document["breach"] = {"play": rows_document(verdict.breach[0]), "next": verdict.breach[1]}
    if verdict.clash:
        document["clash"] = [{"play": rows_document(play), "next": q} for play, q in verdict.clash]
    return document | {name: getattr(verdict, name) for name in figures}


def _print_figures(game: Game, after: tuple[Row, ...], verdict: Verdict) -> None:
    secrets = sum(verdict.histogram.values())
    print(f"worst case: {counted(verdict.worst or 0, 'question')}")
    mean = (verdict.total or 0) / secrets
    print(f"total: {verdict.total} over {counted(secrets, 'secret')} (mean {mean:.4f})")
    if verdict.questions is not None:
        print(f"fixed questions: {verdict.questions}, and then the winning one")
        return
    print(f"P-strategy: {'yes' if verdict.consistent else 'no'}")
    print(f"memory-one: {'yes' if verdict.memory_one else 'no'}")
    for play, question in verdict.clash:
        print(f"  {play_text(game, play)} leads to {code_text(game, question)}")
    if verdict.hard is not None:
        print(f"hard mode: {'yes' if verdict.hard else 'no'}")
    if verdict.breach:
        rows, question = (*after, *verdict.breach[0]), verdict.breach[1]
        print(f"  after {play_text(game, rows)}, {Hints().after(*rows).ignored_by(game, question)}")
