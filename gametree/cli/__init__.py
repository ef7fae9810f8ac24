"""The command line. Each command is a module in commands/, which loads when it is called."""

import argparse
import atexit
import gc
import importlib
import os
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

from gametree.cli import memory
from gametree.cli.output import Exit, notice, print_json
from gametree.cli.paths import Input, require_inputs_kept
from gametree.errors import GametreeWarning, InputError, Note
from gametree.host import streams
from gametree.host.compiler import HOW_TO_BUILD
from gametree.host.files import expanded
from gametree.native import core
from gametree.version import VERSION
from gametree.watching import LimitReached

COMMANDS = {
    "compute": "how many questions a game needs",
    "table": "the same for a grid of boards",
    "rank": "the best next questions, and what each leads to",
    "equilibrium": "the mean when the codemaker picks the hardest chances",
    "secrets": "the secrets that fit some answers",
    "check": "recompute published values and compare",
    "export": "write a strategy as a file or picture",
    "verify": "play a strategy against every secret, or check a certificate",
    "simulate": "statistics of a codebreaker, on boards of any size",
    "assist": "help with a live game",
    "play": "break the program's secret",
    "review": "what each question of a game cost, beside the best",
    "cache": "show, check or clear stored results",
}
_EXAMPLES = """\
examples:
  gametree compute --p 4 --c 6
  gametree assist --variant wordle --secrets FILE    (a list of words, one a line)

Each command has its own --help."""


class _OneValue(argparse.Action):
    """Refuses a second value, which would drop the first."""

    given = False

    def __call__(self, parser: object, args: object, value: object, flag: object = None) -> None:
        if self.given and (earlier := getattr(args, self.dest)) != value:
            raise InputError(f"{flag} is given twice, as {earlier} and as {value}: give it once")
        self.given = True
        setattr(args, self.dest, value)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.register("action", None, _OneValue)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        sys.stdout.flush()  # After --help. A closed output shows only now.
        super().exit(status, message)


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(100_000)  # Strategies are many small objects without cycles.
    atexit.register(gc.freeze)  # Python's last collection would be a tenth of a short run.
    streams.prepare()
    memory.guard()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", GametreeWarning)
            shown: set[str] = set()

            def show(message: Warning | str, *_: object, **__: object) -> None:
                if str(message) not in shown:
                    shown.add(str(message))
                    notice(str(message) if isinstance(message, Note) else f"warning: {message}")

            warnings.showwarning = show
            status = _run(sys.argv[1:] if argv is None else list(argv))
        sys.stdout.flush()
        return status
    except InputError as error:
        notice(f"error: {error}")
        return Exit.BAD_INPUT
    except KeyboardInterrupt:
        notice("interrupted")
        return Exit.INTERRUPTED
    except Exception as error:
        if not memory.ran_out(error):
            return _unexpected(error)
    notice("error: out of memory")  # Here, what the failed work held has been freed.
    return Exit.STOPPED


def _unexpected(error: Exception) -> Exit:
    if not isinstance(error, OSError):
        raise error
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if streams.is_broken_pipe(error):
        return Exit.BROKEN_PIPE
    notice(f"error: {error}")
    return Exit.BAD_INPUT


def _run(argv: list[str]) -> int:
    parser = _Parser(
        prog="gametree",
        description="The exact solver for Mastermind and its relatives.",
        epilog=_EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="store_true", help="show the version and the engine")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(
            name,
            help=summary,
            allow_abbrev=False,
            formatter_class=argparse.RawDescriptionHelpFormatter,
        )
        if argv[:1] == [name]:
            module = importlib.import_module(f"gametree.cli.commands.{name}")
            command.description = module.__doc__
            module.add_arguments(command)
    args, rest = parser.parse_known_args(argv)
    if rest and ("paths" not in args or any(word.startswith("-") for word in rest)):
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    if "paths" in args:  # argparse leaves out those that stand behind an option.
        args.paths = list(map(Input, expanded([*args.paths, *rest])))
    args.flags = {word.partition("=")[0] for word in argv if word.startswith("--")}
    if args.version:
        engine = f"native, vector path {core.vector_path()}" if core.available() else "python"
        print(f"gametree {VERSION} (engine {engine})")
        if not core.available():
            notice(f"the native core is not built. {HOW_TO_BUILD}")
    elif args.command is None:
        parser.print_help()
    else:
        require_inputs_kept(args)
        try:
            return int(module.run(args))
        except LimitReached as limit:
            return _stopped_while_reading(str(limit), args)
    return Exit.DONE


def _stopped_while_reading(limit: str, args: argparse.Namespace) -> Exit:
    notice(f"stopped by the {limit} while the game was read, so nothing is known of its value")
    if getattr(args, "json", False):
        unknown = {"status": "bounds", "value": None, "lower": 0, "upper": None, "complete": False}
        print_json(unknown | {"stopped": limit, "version": VERSION})
    return Exit.STOPPED
