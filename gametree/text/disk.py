"""Reading whole files, with errors that name the cause."""

import codecs
import contextlib
import io
import os
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from gametree.errors import InputError, brief, warn
from gametree.watching import watched

Path = str | os.PathLike[str]
MAX_BYTES, MAX_UNZIPPED = 256 << 20, 64 << 20
MAX_LINE = 16_000_000
"""The characters in a line of a table."""
GZIP = b"\x1f\x8b"
_STREAMED_FROM = 8 << 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class _Pipe(io.RawIOBase):
    """Reads as a file does, however slowly the bytes come: all that is asked for, up to the end."""

    def __init__(self, pipe: io.BufferedReader) -> None:
        self._pipe, self._taken, self._ended = pipe, 0, False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count = 0 if self._ended else self._pipe.readinto(buffer)
        self._taken += count
        self._ended = count < len(buffer)
        return count

    def tell(self) -> int:
        return self._taken

    def fileno(self) -> int:
        return self._pipe.fileno()


@contextlib.contextmanager
def opened(path: Path) -> Iterator[io.BufferedReader]:
    """At first, its `peek` gives some thousand bytes, or all that there are."""
    try:
        with open(os.path.expanduser(path), "rb") as file:
            yield file if file.seekable() else io.BufferedReader(_Pipe(file))
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def read_text(path: Path, legacy: bool = False) -> str:
    with opened(path) as file:
        return text_in(file, path, legacy)


def text_in(file: io.BufferedReader, path: Path, legacy: bool = False) -> str:
    """The text of a file in UTF-8, UTF-16 or UTF-32, with every line end as a line feed.

    With `legacy`, other files are read as Windows-1252, with a warning.
    """
    too_large = InputError(f"{path} is too large: the limit is {MAX_BYTES >> 20} MiB")
    if os.fstat(file.fileno()).st_size > MAX_BYTES:
        raise too_large
    data = _up_to(MAX_BYTES, file)
    if len(data) > MAX_BYTES:
        raise too_large
    if data.startswith(GZIP):
        data = _unzipped(path, data)
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        text = data.decode("cp1252", "replace")
        if not legacy or "\ufffd" in text or "\0" in text:
            raise InputError(f"{path}, line {line}: this is not UTF-8 or UTF-16 text") from None
        word = brief(text.split("\n")[line - 1].strip())
        warn(f"{path} is not UTF-8, so it is read as Windows-1252: line {line} is then {word}")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def lines_of(path: Path) -> Iterator[str]:
    """The lines of `read_text`, with their ends. A large file or a pipe is never held whole, has
    no limit but that on a line, and must be in one of Unicode's encodings."""
    with opened(path) as file:
        if _is_streamed(file):
            encoding = _encoding(file.peek(4)).replace("utf-8", "utf-8-sig")
            text: io.TextIOBase = io.TextIOWrapper(file, encoding)
        else:
            text = io.StringIO(text_in(file, path, legacy=True))
        try:
            for number, line in enumerate(iter(lambda: text.readline(MAX_LINE + 1), ""), start=1):
                if len(line) > MAX_LINE:
                    limit = f"the limit is {MAX_LINE:,} characters"
                    raise InputError(f"{path}, line {number}: it is too long: {limit}")
                yield line
        except UnicodeError:
            raise InputError(f"{path}: this is not UTF-8 or UTF-16 text") from None


def count_lines(path: Path) -> int | None:
    """Those that hold more than delimiters, in a file that `lines_of` would take long to read."""
    if not os.path.isfile(os.path.expanduser(path)):  # A pipe can be read only once.
        return None
    with opened(path) as file:
        if not _is_streamed(file):
            return None
    return sum(1 for line in watched(lines_of(path), every=16) if line.strip(",; \t\n"))


def _is_streamed(file: io.BufferedReader) -> bool:
    is_large = not file.seekable() or os.fstat(file.fileno()).st_size > _STREAMED_FROM
    return is_large and not file.peek(2).startswith(GZIP)


class ListFile:
    """A file of words that is read at most once, as a pipe must be, however many games use it."""

    def __init__(self, path: Path) -> None:
        self.name = os.fspath(path)

    @cached_property
    def text(self) -> str:
        return read_text(self.name, legacy=True)


def each_source(given: object) -> list[object]:
    """A list of files as it is, and anything else as the only one."""
    entries = list(given) if isinstance(given, list | tuple) else []
    are_files = entries and all(isinstance(entry, os.PathLike | ListFile) for entry in entries)
    return entries if are_files else [given]


def _up_to(most: int, file: io.BufferedIOBase) -> bytes:
    """All of a file, or a little more than `most` bytes. One read of so many would reserve them."""
    data = io.BytesIO()
    while data.tell() <= most and (chunk := file.read(1 << 16)):
        data.write(chunk)
    return data.getvalue()


def _unzipped(path: Path, data: bytes) -> bytes:
    unzipped = bytearray()
    for chunk in unzipping(io.BytesIO(data), str(path)):
        unzipped += chunk
        if len(unzipped) > MAX_UNZIPPED:
            limit = f"{MAX_UNZIPPED >> 20} MiB unzipped"
            raise InputError(f"{path} is too large: the limit is {limit}")
    return bytes(unzipped)


def unzipping(file: io.BufferedIOBase, name: str) -> Iterator[bytes]:
    """What all members of a gzip file hold. Raises InputError at the place where it is damaged."""
    import gzip
    import zlib

    try:
        with gzip.GzipFile(fileobj=file, mode="rb") as unzipper:
            while chunk := unzipper.read1(1 << 16):
                yield chunk
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        cause = "other bytes follow its end" if "Not a gzipped" in str(error) else error
        raise InputError(f"cannot unzip {name}, which is damaged or cut short: {cause}") from None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) > 1 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"
