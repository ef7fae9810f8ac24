"""Locks, names and other things that each system does in its own way with files."""

import contextlib
import os
import re
import sys
from typing import BinaryIO

PROGRAM_ENDING = ".exe" if sys.platform == "win32" else ""


def file_uri(path: str) -> str:
    """As SQLite reads it. The host is given as empty, or a path that starts with // would name one.

    That holds for a share of Windows too, which SQLite takes only as part of the path.
    """
    path = os.path.abspath(path).replace(os.sep, "/")
    escaped = path.replace("%", "%25").replace("?", "%3f").replace("#", "%23")
    return f"file://{escaped}" if path.startswith("/") else f"file:///{escaped}"


def quoted(text: str) -> str:
    """As it is typed in a shell. Windows knows only double quotes."""
    if sys.platform == "win32":
        escaped = re.sub(r'(\\*)("|\Z)', r"\1\1\2\2", text)
        return text if re.fullmatch(r"[\w.:/\\-]+", text) else f'"{escaped}"'
    import shlex

    return shlex.quote(text)


def expanded(names: list[str]) -> list[str]:
    """The shells of Windows leave a pattern such as *.cert to the program."""
    if sys.platform != "win32":
        return names
    import glob

    matches = ([] if os.path.exists(name) else sorted(glob.glob(name)) for name in names)
    return [path for name, paths in zip(names, matches, strict=True) for path in paths or [name]]


def nameless_file(folder: str) -> BinaryIO | None:
    """A new file that vanishes unless it is given a name. Most file systems of Linux have these."""
    if sys.platform == "linux" and os.path.isdir("/proc/self/fd"):
        with contextlib.suppress(OSError):
            return open(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    return None


def give_name(file: BinaryIO, name: str) -> None:
    # Given any folder's descriptor, Python follows the link. A whole path makes no use of it.
    os.link(f"/proc/self/fd/{file.fileno()}", name, src_dir_fd=file.fileno())


def lock(file: BinaryIO) -> bool:
    """Whether the file is now ours alone. Windows needs no lock: it removes no open file."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            return False
    return True


def rename_open(file: BinaryIO, name: str, target: str) -> None:
    """The file stays open, and so locked, but for Windows, which renames no open file."""
    if sys.platform == "win32":
        file.close()
    os.replace(name, target)
