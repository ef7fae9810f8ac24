"""Certificates as .cert files: the label and the checksum around what proof/ encodes."""

import contextlib
import io
import itertools
import json
import os
import zlib
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from gametree.errors import InputError
from gametree.files import documents
from gametree.files.certificate_json import FORMAT
from gametree.proof import spool
from gametree.proof.certificate import VERSIONS, Certificate
from gametree.proof.encoding import NAME, Reader, encoded, first_line, opening, read_opening
from gametree.proof.spool import Spool
from gametree.reading.disk import GZIP, unzipping

_MOST_LABEL, _CHUNK = 1 << 28, 1 << 16
_MOST_UNZIPPED = 100
"""Bytes for each zipped one. What we write shrinks to no less than a twentieth."""


def write(certificate: Certificate) -> Iterator[bytes]:
    header = documents.header(FORMAT, certificate.game, certificate.after)
    label = json.dumps(header, ensure_ascii=False).encode()
    head = [first_line(certificate._version), encoded([len(label)]), label]
    if certificate._proofs is None:
        raise InputError("a certificate in JSON is only read: compute it again for a .cert file")
    checksum = 0
    for chunk in itertools.chain(head, opening(certificate), certificate._proofs.chunks()):
        checksum = zlib.crc32(chunk, checksum)
        yield chunk
    yield checksum.to_bytes(4, "little")


def starts_with(start: bytes) -> bool:
    """Whether a .cert file does."""
    if start.startswith(GZIP):
        chunks, start = unzipping([start], "it"), b""
        with contextlib.suppress(InputError):
            while len(start) < len(NAME) and (chunk := next(chunks, b"")):
                start += chunk
    return start.startswith(NAME)


def read(file: io.BufferedReader, start: bytes) -> Certificate:
    """Its `start` has been read. The proofs of a large file stay there until they are checked."""
    data = _spooled(file, start)
    if len(data) > spool.MOST_BYTES:
        raise InputError(f"it is too large: the limit is {spool.MOST_BYTES >> 30} GiB")
    version = _version_of(data.read(0, 64))
    data.end -= 4
    checksum = 0
    for chunk in data.chunks():
        checksum = zlib.crc32(chunk, checksum)
    if data.read(data.end, 4) != checksum.to_bytes(4, "little"):
        raise InputError("the file is damaged or cut short: its checksum is wrong")

    reader = Reader(data.chunks())
    reader.take(len(first_line(version)))
    label = reader.take(reader.number(0, _MOST_LABEL, "the label's length"))
    game, after = documents.read_header(documents.parse(label.decode(errors="replace")), FORMAT)
    game.require_listable()
    certificate = read_opening(reader, game, after, version)
    data.narrow(reader.place, checksum)
    return replace(certificate, _proofs=data, _version=version)


def _version_of(start: bytes) -> int:
    for version in VERSIONS:
        if start.startswith(first_line(version)):
            return version
    stated = start.partition(b"\n")[0].removeprefix(NAME)
    if stated.isdigit() and int(stated) not in VERSIONS:
        known = " and ".join(map(str, VERSIONS))
        raise InputError(f"the format's version is {int(stated)}, and this gametree reads {known}")
    raise InputError("the file is damaged or cut short: its first line names no version")


def _spooled(file: io.BufferedReader, start: bytes) -> Spool:
    zipped = start.startswith(GZIP)
    if not zipped and file.seekable() and os.fstat(file.fileno()).st_size > spool.IN_MEMORY:
        return Spool(file=open(os.dup(file.fileno()), "rb", buffering=0))
    data, taken = Spool(), _CHUNK

    def chunks() -> Iterator[bytes]:
        nonlocal taken
        for chunk in itertools.chain([start], iter(partial(file.read, _CHUNK), b"")):
            taken += len(chunk)
            yield chunk

    for chunk in unzipping(chunks(), "it") if zipped else chunks():
        data.add(chunk)
        if len(data) > _MOST_UNZIPPED * taken:
            raise InputError(f"it is too large: it unzips to over {_MOST_UNZIPPED} times its size")
    return data
