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
    notes: bytes
    """Entries of the native core's memo; see native/journal.hpp."""
    restarts: int
    """Those that the memory-one search has been through."""


def key_for(result_key: str) -> str:
    return json.dumps([KIND, *json.loads(result_key)[1:]])


def encode(key: str, checkpoint: Checkpoint) -> bytes:
    notes = base64.b64encode(checkpoint.notes).decode()
    return seal(key, {"notes": notes, "restarts": checkpoint.restarts})


def decode(key: str, data: bytes) -> Checkpoint:
    content = unseal(key, data)
    try:
        notes = base64.b64decode(field(content, "notes", str), validate=True)
    except ValueError:
        raise InputError("its notes are not base64") from None
    return Checkpoint(notes, field(content, "restarts", int))
