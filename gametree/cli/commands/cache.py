"""Shows, checks, merges or clears stored results.

`check` tests the file and replays every stored strategy; its exit status is 1 if one is damaged.
`merge` takes in the results and checkpoints of other caches, and leaves those as they are. Its exit
status is 1 if a record is damaged or contradicts one here; all others are still taken.

examples:
  gametree cache
  gametree cache merge from-laptop/ from-server/
"""

import argparse
import os
from dataclasses import replace

from gametree.cli import arguments
from gametree.cli.output import Exit, notice, print_json, result_document
from gametree.errors import InputError, counted
from gametree.model.flat import FlatTree
from gametree.solving.progress import share_bar
from gametree.solving.result import Result, result_of, result_text
from gametree.store.cache import TROUBLE, cache_file
from gametree.store.database import Locked
from gametree.store.inventory import Inventory, clear, inventory
from gametree.store.merge import Merged, merge
from gametree.store.records import Stored


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = ("show", "check", "merge", "clear")
    parser.add_argument("action", nargs="?", choices=actions, default="show", help="default: show")
    parser.add_argument("paths", nargs="*", metavar="DIR", help="for merge: another cache")
    arguments.add_cache_dir(parser)
    arguments.add_json(parser)


def run(args: argparse.Namespace) -> Exit:
    path = cache_file(args.cache_dir)
    if args.action == "merge":
        return _merge(path, args.paths, args.json)
    if args.paths:
        raise InputError(f"only merge takes a folder: for {args.action}, name it with --cache-dir")
    if args.action == "clear":
        return _clear(path, args.json)
    found = inventory(path, replay=args.action == "check") if _exists(path) else Inventory()
    if args.json:
        results = [result_document(_result_of(stored)) for stored in found.results]
        rest = {"checkpoints": found.checkpoints, "faults": found.faults}
        print_json({"path": path, "results": results} | rest)
    else:
        checkpoints = counted(found.checkpoints, "checkpoint")
        if found.whole:
            print(f"{path}: {counted(len(found.results), 'result')}, {checkpoints}")
        for stored in found.results:
            print(_text_of(stored))
        for fault in found.faults:
            notice(f"warning: {fault}")
        if args.action == "check" and not found.faults:
            print("all intact")
    return Exit.FAILED if found.faults and args.action == "check" else Exit.DONE


def _result_of(stored: Stored) -> Result:
    (problem, record), pegs = stored, stored.problem.game.codes.pegs
    result = result_of(problem, record.lower, record.upper, None, "cache")
    raw = record.raw.questions if isinstance(record.raw, FlatTree) else record.raw
    has_question = result.upper and raw and raw[0] in problem.game.codes.questions
    return replace(result, question=pegs[raw[0]]) if raw and has_question else result


def _text_of(stored: Stored) -> str:
    return result_text(_result_of(stored), rows=True)


def _contradictions(merged: Merged) -> list[str]:
    return [
        f"{_text_of(theirs)} there, but {_text_of(ours)} here. "
        f"The lower bound {'here' if is_ours_wrong else 'there'} is wrong"
        for theirs, ours, is_ours_wrong in merged.contradictions
    ]


def _exists(path: str) -> bool:
    """A folder that may not be looked into is not an empty cache."""
    try:
        os.stat(path)
    except FileNotFoundError:
        return False
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    return True


def _merge(path: str, names: list[str], as_json: bool) -> Exit:
    if not names:
        raise InputError("name the cache to take in: gametree cache merge DIR")
    others = [_other_cache(name, path) for name in names]
    reports = []
    for other in others:
        with share_bar("merging") as watch:
            merged = merge(path, other, watch)
        reports.append({"path": other} | vars(merged) | {"contradictions": _contradictions(merged)})
        if not as_json:
            _print_merged(other, merged)
    if as_json:
        print_json({"path": path, "merged": reports})
    return Exit.FAILED if any(r["contradictions"] or r["faults"] for r in reports) else Exit.DONE


def _other_cache(name: str, ours: str) -> str:
    """Its file, for the name of that or of its folder."""
    if not name:
        raise InputError("the name of the cache to take in is empty")
    path = os.path.abspath(name) if os.path.isfile(name) else cache_file(name)
    if not _exists(path):
        raise InputError(f"there is no cache in {name}: {path} does not exist")
    if _exists(ours) and os.path.samefile(path, ours):
        raise InputError(f"{name} is the cache that would take it in: name that with --cache-dir")
    return path


def _print_merged(other: str, merged: Merged) -> None:
    taken = f"{counted(merged.results, 'result')} and {counted(merged.checkpoints, 'checkpoint')}"
    print(f"{other}: took in {taken}")
    for contradiction in _contradictions(merged):
        print(f"contradiction, not taken in: {contradiction}")
    for fault in merged.faults:
        notice(f"warning: not taken in: {fault}")


def _clear(path: str, as_json: bool) -> Exit:
    try:
        count = clear(path) if _exists(path) else 0
    except TROUBLE as error:
        advice = "; remove the file to start anew" * (not isinstance(error, Locked))
        raise InputError(f"cannot clear {path}: {error}{advice}") from None
    if as_json:
        print_json({"path": path, "cleared": count})
    else:
        print(f"{path}: {counted(count, 'record')} cleared")
    return Exit.DONE
