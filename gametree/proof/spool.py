"""Bytes that may be too many for memory."""

import contextlib
import io
import tempfile
import threading
import weakref
import zlib
from collections.abc import Iterator
from typing import IO

from gametree.errors import InputError

MOST_BYTES = 8 << 30
IN_MEMORY, _CHUNK = 16 << 20, 1 << 16


class Spool:
    """A stretch of a file that it keeps open: one that is given, or a temporary one."""

    def __init__(self, data: bytes = b"", file: IO[bytes] | None = None) -> None:
        self._file = file or tempfile.SpooledTemporaryFile(IN_MEMORY)  # noqa: SIM115
        self._lock = threading.Lock()
        self.start, self.end = 0, self._file.seek(0, io.SEEK_END)
        self._checksums: tuple[int, int] | None = None
        """Of the file up to the stretch, and up to the stretch's end, as they first were."""
        weakref.finalize(self, _close, self._file)
        if data:
            self.add(data)

    def __len__(self) -> int:
        return self.end - self.start

    def __reduce__(self) -> tuple[object, ...]:
        return Spool, (b"".join(self.chunks()),)

    def add(self, data: bytes) -> None:
        if self.end + len(data) > MOST_BYTES:
            raise InputError(f"the certificate is too large: the limit is {MOST_BYTES >> 30} GiB")
        try:
            self._file.seek(self.end)
            self._file.write(data)
            self._file.flush()
            self.end += len(data)
        except OSError as error:
            folder = tempfile.gettempdir()
            raise InputError(f"cannot keep the certificate in {folder}: {error.strerror}") from None

    def read(self, start: int, size: int) -> bytes:
        with self._lock:
            self._file.seek(start)
            return self._file.read(size)

    def narrow(self, start: int, checksum: int) -> None:
        """Lets the stretch start there. `checksum` is the CRC-32 of the file up to its end."""
        self.start, self._checksums = start, (zlib.crc32(self.read(0, start)), checksum)

    def chunks(self) -> Iterator[bytes]:
        """Raises InputError behind the last, if another program has changed the file."""
        checksum, expected = self._checksums or (0, None)
        for start in range(self.start, self.end, _CHUNK):
            chunk = self.read(start, min(_CHUNK, self.end - start))
            checksum = zlib.crc32(chunk, checksum)
            yield chunk
        if expected not in (None, checksum):
            raise InputError("the certificate's file has changed since it was loaded")


def _close(file: IO[bytes]) -> None:
    """On a full disk, that tries again to write what `add` has failed to."""
    with contextlib.suppress(OSError):
        file.close()
