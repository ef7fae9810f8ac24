"""Finished subproblems of a search that is still open, as the cache keeps them."""

import base64
import json
from dataclasses import dataclass

from gametree.formats.documents import field
from gametree.game.errors import InputError
from gametree.solving.records import seal, unseal

KIND = "checkpoint"


@dataclass(frozen=True)
class Checkpoint:
    entries: bytes
    """Entries of the native core's memo; see native/memo/journal.hpp."""
    restarts: int
    """Those that the memory-one search has been through."""


def key_for(result_key: str) -> str:
    return json.dumps([KIND, *json.loads(result_key)[1:]])


def encode(key: str, checkpoint: Checkpoint) -> bytes:
    entries = base64.b64encode(checkpoint.entries).decode()
    return seal(key, {"notes": entries, "restarts": checkpoint.restarts})


def decode(key: str, data: bytes) -> Checkpoint:
    content = unseal(key, data)
    try:
        entries = base64.b64decode(field(content, "notes", str), validate=True)
    except ValueError:
        raise InputError("its entries are not base64") from None
    return Checkpoint(entries, field(content, "restarts", int))
