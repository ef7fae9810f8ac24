"""Bytes that may be too many for memory."""

import io
import tempfile
import threading
import weakref
from collections.abc import Iterator
from typing import IO

from gametree.errors import InputError

MOST_BYTES = 8 << 30
_IN_MEMORY, _CHUNK = 16 << 20, 1 << 16


class Spool:
    """A stretch of a file that it keeps open: one that is given, or a temporary one."""

    def __init__(self, data: bytes = b"", file: IO[bytes] | None = None) -> None:
        self._file = file or tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._lock = threading.Lock()
        self.start, self.end = 0, self._file.seek(0, io.SEEK_END)
        weakref.finalize(self, self._file.close)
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
            self.end += self._file.write(data)
        except OSError as error:
            folder = tempfile.gettempdir()
            raise InputError(f"cannot keep the certificate in {folder}: {error.strerror}") from None

    def read(self, start: int, size: int) -> bytes:
        with self._lock:
            self._file.seek(start)
            return self._file.read(size)

    def chunks(self) -> Iterator[bytes]:
        for start in range(self.start, self.end, _CHUNK):
            yield self.read(start, min(_CHUNK, self.end - start))
