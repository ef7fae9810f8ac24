"""From a file to its bytes, and from bytes to text, with errors that name the cause."""

import codecs
import contextlib
import io
import itertools
import os
from collections.abc import Iterable, Iterator
from functools import partial

from gametree.errors import InputError, brief
from gametree.watching import watched

Path = str | os.PathLike[str]
MAX_BYTES, MAX_UNZIPPED = 256 << 20, 64 << 20
GZIP = b"\x1f\x8b"
CHUNK = 1 << 16


@contextlib.contextmanager
def opened(path: Path) -> Iterator[io.BufferedReader]:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            yield file
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None


def chunks_of(path: Path, most: float = MAX_BYTES) -> Iterator[bytes]:
    """The bytes of a file, which may be gzipped."""
    with opened(path) as file:
        yield from chunks_in(file, file.read(CHUNK), str(path), most)


def chunks_in(file: io.BufferedReader, start: bytes, name: str, most: float) -> Iterator[bytes]:
    """Of a file whose first chunk has been read."""
    chunks: Iterator[bytes] = itertools.chain([start], iter(partial(file.read, CHUNK), b""))
    size, unit, taken = os.fstat(file.fileno()).st_size, "MiB", 0
    if start.startswith(GZIP):
        chunks, most, unit = unzipping(chunks, name), min(most, MAX_UNZIPPED), "MiB unzipped"
    for chunk in watched(chunks, every=16):
        if max(size, taken := taken + len(chunk)) > most:
            raise InputError(f"{name} is too large: the limit is {int(most) >> 20} {unit}")
        yield chunk


class _Chunks(io.RawIOBase):
    def __init__(self, chunks: Iterable[bytes]) -> None:
        self._chunks = iter(chunks)
        self._rest = b""

    def read(self, size: int = -1) -> bytes:
        while len(self._rest) < size and (chunk := next(self._chunks, b"")):
            self._rest += chunk
        data, self._rest = self._rest[:size], self._rest[size:]
        return data


def unzipping(chunks: Iterable[bytes], name: str) -> Iterator[bytes]:
    """What all members of a gzip file hold. Raises InputError at the place where it is damaged."""
    import gzip
    import zlib

    try:
        with gzip.GzipFile(fileobj=_Chunks(chunks), mode="rb") as unzipper:
            yield from iter(partial(unzipper.read1, CHUNK), b"")
    except (gzip.BadGzipFile, EOFError, zlib.error) as error:
        cause = "other bytes follow its end" if "Not a gzipped" in str(error) else error
        raise InputError(f"cannot unzip {name}, which is damaged or cut short: {cause}") from None


def decoded(chunks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[str]:
    """Text in pieces, with every line end as a line feed. A byte-order mark goes before `encoding`.

    So does the name of one of our own formats: we write those in UTF-8.
    """
    import webencodings

    start, line = next(chunks, b""), 1
    encoding = "utf-8" if encoding is None or b'{"format": "gametree-' in start[:99] else encoding
    try:
        "".encode(encoding)  # It refuses codecs that are not for text.
        codec = webencodings.Encoding(encoding, codecs.lookup(encoding))
    except (LookupError, TypeError, ValueError):
        raise InputError(f"unknown encoding {brief(encoding)}: name one such as cp1252") from None
    newlines = io.IncrementalNewlineDecoder(None, translate=True)
    try:
        pieces, _ = webencodings.iter_decode(itertools.chain([start], chunks), codec, "strict")
        for piece in map(newlines.decode, pieces):
            if "\0" in piece:
                raise UnicodeDecodeError(encoding, piece[: piece.index("\0")].encode(), -1, -1, "")
            line += piece.count("\n")
            yield piece
    except UnicodeError as error:
        line += getattr(error, "object", b"")[: getattr(error, "start", 0)].count(b"\n")
        raise InputError(
            f"{name}, line {line}: this is not {encoding.upper()} text. Save the file as UTF-8, or "
            "name its encoding, as in --encoding cp1252 or --encoding utf-16le"
        ) from None
    yield newlines.decode("", final=True)
