"""The part of a certificate's proof that is written so far, as the cache keeps it.

A proof only grows, so it is stored in pieces, each of them once. A piece names the checksum of all
before it, so that the pieces of two runs are never joined.

Its key is ["proof", digest, number], where the digest names the problem and the claim. Its content
is {"before": 123, "bytes": "<base64>"}: that CRC-32, and some whole proofs as the file has them.
"""

import base64
import hashlib
import itertools
import json
import zlib
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from gametree.errors import InputError, warn
from gametree.proof.spool import Spool
from gametree.store import records
from gametree.text.json_values import field

if TYPE_CHECKING:
    from gametree.store.cache import Cache

_PIECE_BYTES = 2 << 20
"""So much is stored at once, without waiting for a checkpoint."""


class ProofPieces:
    """`subject` names all that the proof depends on. `written` has the whole of it so far."""

    def __init__(self, cache: "Cache | None", subject: object) -> None:
        self.written = Spool()
        self._cache = cache
        digest = hashlib.sha256(json.dumps(subject).encode()).hexdigest()[:32]
        self._start = start_of(json.dumps([records.PROOF, digest, 0]))
        self._ends = [0]
        """Where each piece ends, behind a zero."""
        self._stored = self._checksum = 0
        """How many pieces are stored, and their checksum."""

    def load(self) -> Iterator[bytes]:
        """The pieces that earlier runs have left. They become the start of `written`."""
        if not (cache := self._cache):
            return

        def ignore(error: InputError) -> None:
            warn(f"cache {cache.path}: ignoring a piece of the proof: {error}")

        for piece in chain(cache.read, self._start, ignore):
            self.written.add(piece)
            self._ends.append(len(self.written))
            self._count_as_stored(piece)
            yield piece

    def add(self, data: bytes) -> None:
        """A piece ends only where some such data ends."""
        self.written.add(data)
        if len(self.written) - self._ends[-1] >= _PIECE_BYTES:
            self.store()

    def store(self) -> None:
        """Pieces that cannot be stored now are tried again by the next call."""
        if len(self.written) > self._ends[-1]:
            self._ends.append(len(self.written))
        if self._cache is None:
            return
        for start, end in itertools.pairwise(self._ends[self._stored :]):
            key, piece = key_at(self._start, self._stored), self.written.read(start, end - start)
            content = {"before": self._checksum, "bytes": base64.b64encode(piece).decode()}
            if not self._cache.write(key, records.seal(key, content)):
                return
            self._count_as_stored(piece)

    def drop(self) -> None:
        if self._cache and len(self._ends) > 1:
            self._cache.remove(self._start)

    def _count_as_stored(self, piece: bytes) -> None:
        self._stored, self._checksum = self._stored + 1, zlib.crc32(piece, self._checksum)


def start_of(key: str) -> str:
    """What the keys of all pieces of this piece's proof start with."""
    return key[: key.rfind(" ") + 1]


def key_at(start: str, number: int) -> str:
    return f"{start}{number}]"


def chain(
    read: Callable[[str], bytes | None],
    start: str,
    on_damage: Callable[[InputError], None] = lambda error: None,
) -> Iterator[bytes]:
    """The stored pieces of a proof, as far as each is whole and follows on those before it."""
    checksum = 0
    for number in itertools.count():
        key = key_at(start, number)
        try:
            if (data := read(key)) is None:
                return
            before, piece = decode(key, data)
        except InputError as error:
            on_damage(error)
            return
        if before != checksum:
            return
        checksum = zlib.crc32(piece, checksum)
        yield piece


def decode(key: str, data: bytes) -> tuple[int, bytes]:
    """The checksum of all pieces before this one, and its bytes."""
    content = records.unseal(key, data)
    before, text = field(content, "before", int), field(content, "bytes", str)
    try:
        return before, base64.b64decode(text, validate=True)
    except ValueError:
        raise InputError("its bytes are not base64") from None
