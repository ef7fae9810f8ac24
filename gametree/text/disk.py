"""Reading and writing whole files, with errors that name the cause."""

import codecs
import contextlib
import io
import os
import stat
from collections.abc import Iterable, Iterator
from functools import cached_property

from gametree.errors import InputError, brief, warn

Path = str | os.PathLike[str]
MAX_BYTES, MAX_UNZIPPED = 256 << 20, 64 << 20
GZIP = b"\x1f\x8b"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


@contextlib.contextmanager
def opened(path: Path) -> Iterator[io.BufferedReader]:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            yield file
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


class ListFile:
    """A file of words that is read at most once, as a pipe must be, however many games use it."""

    def __init__(self, path: Path) -> None:
        self.name = os.fspath(path)

    @cached_property
    def text(self) -> str:
        return read_text(self.name, legacy=True)


def _up_to(most: int, file: io.BufferedIOBase) -> bytes:
    """All of a file, or a little more than `most` bytes. One read of so many would reserve them."""
    data = io.BytesIO()
    while data.tell() <= most and (chunk := file.read(1 << 16)):
        data.write(chunk)
    return data.getvalue()


def _unzipped(path: Path, data: bytes) -> bytes:
    import gzip
    import zlib

    try:
        data = _up_to(MAX_UNZIPPED, gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"cannot unzip {path}: {error}") from None
    if len(data) > MAX_UNZIPPED:
        raise InputError(f"{path} is too large: the limit is {MAX_UNZIPPED >> 20} MiB unzipped")
    return data


def _zipped(chunks: Iterable[bytes]) -> Iterator[bytes]:
    import zlib

    zipper = zlib.compressobj(6, wbits=31)
    yield from map(zipper.compress, chunks)
    yield zipper.flush()


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if len(data) > 1 and (data[0] == 0) != (data[1] == 0):
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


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
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".gametree-{os.urandom(6).hex()}")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device
            with open(path, "wb") as file:
                file.writelines(chunks)
            return
        with open(draft, "xb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(target):
            os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        with contextlib.suppress(OSError):
            os.unlink(draft)
