"""Keeping a command from writing over a file that it reads.

An option that names a file has the type `Input` or `Output`.
"""

import argparse
import contextlib
import os
import stat
import sys
from collections.abc import Iterator

from gametree.errors import InputError


class Input(str):
    """The name of a file that is read."""


class Output(str):
    """The name of a file that is written."""


def require_inputs_kept(args: argparse.Namespace) -> None:
    outputs = {f"cannot write {name}": _identity(name) for name in _given(args, Output)}
    inputs = list(_given(args, Input))
    if outputs and "cache_dir" in args:
        from gametree.store.cache import cache_file

        inputs.append(cache_file(args.cache_dir))
    with contextlib.suppress(OSError, ValueError):  # as after >> in a shell
        outputs["cannot write to standard output"] = _identity(sys.stdout.fileno())
    for name in inputs:
        for refusal, output in outputs.items():
            if output and output == _identity(name):
                raise InputError(f"{refusal}: this command reads {name}, which is the same file")


def reads_files(args: argparse.Namespace) -> bool:
    return any(_given(args, Input))


def _given(args: argparse.Namespace, kind: type[str]) -> Iterator[str]:
    for value in vars(args).values():
        values = value if isinstance(value, list) else [value]
        yield from (name for name in values if isinstance(name, kind))


def _identity(file: str | int) -> tuple[int, int] | None:
    """The same for all paths and links to one file. A terminal or a pipe has none."""
    try:
        facts = os.stat(file if isinstance(file, int) else os.path.expanduser(file))
    except OSError:
        return None
    return (facts.st_dev, facts.st_ino) if stat.S_ISREG(facts.st_mode) else None
