"""Writing a file whole or not at all.

The bytes go to a draft in the same folder, which then takes the file's place. Where the system
allows, a draft has no name until it is whole, so that a kill leaves nothing. Otherwise the next
write to that folder removes it. A draft that is still in use is told by its lock.
"""

import contextlib
import os
import re
import stat
import time
from collections.abc import Iterable, Iterator
from functools import cache

from gametree.errors import InputError
from gametree.host import files
from gametree.reading.disk import Path

_DRAFT = re.compile(r"\.gametree-[0-9a-f]{12}")
_SECONDS_TO_LOCK = 60
"""An empty draft that is younger may be just about to get its lock."""


def check_writable(path: Path) -> None:
    """Finds the usual reasons why a write would fail, before long work is spent."""
    path = os.path.expanduser(path)
    folder = os.path.dirname(os.path.abspath(path))
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(folder):
        raise InputError(f"cannot write {path}: there is no folder {folder}")
    if not os.access(path if os.path.exists(path) else folder, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


def write_whole(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Writes a file, gzipped if it ends in .gz. After a failure, what was there is unchanged."""
    check_writable(path)
    path = os.path.expanduser(path)
    chunks = [data] if isinstance(data, bytes) else data
    if os.fspath(path).lower().endswith(".gz"):
        chunks = _zipped(chunks)
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device
            with open(path, "wb") as file:
                file.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def _zipped(chunks: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    zipper = zlib.compressobj(6, wbits=31)
    yield from map(zipper.compress, chunks)
    yield zipper.flush()


def _replace(target: str, chunks: Iterable[bytes]) -> None:
    folder = os.path.dirname(target)
    _remove_left_drafts(folder)
    draft = os.path.join(folder, f".gametree-{os.urandom(6).hex()}")
    try:
        nameless = files.nameless_file(folder)
        with nameless or open(draft, "xb") as file:
            files.lock(file)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
            if nameless:
                files.give_name(nameless, draft)
            if os.path.exists(target):
                os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
            files.rename_open(file, draft, target)
    finally:
        with contextlib.suppress(OSError):
            os.unlink(draft)


@cache
def _remove_left_drafts(folder: str) -> None:
    """Once for each folder, which may be large."""
    try:
        names = list(filter(_DRAFT.fullmatch, os.listdir(folder)))
    except OSError:
        return
    for name in names:
        with contextlib.suppress(OSError):
            if _is_left(draft := os.path.join(folder, name)):
                os.unlink(draft)


def _is_left(draft: str) -> bool:
    facts = os.lstat(draft)
    is_new = facts.st_size == 0 and time.time() < facts.st_mtime + _SECONDS_TO_LOCK
    if is_new or not stat.S_ISREG(facts.st_mode):
        return False
    with open(draft, "r+b") as file:
        return files.lock(file)
