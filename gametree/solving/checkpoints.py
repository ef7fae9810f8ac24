"""Finished subproblems of a search that is still open, as the cache keeps them."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass

from gametree.errors import InputError
from gametree.formats.documents import field, numbers
from gametree.solving.records import seal, unseal

KIND, RANKING = "checkpoint", "ranking"
MOST_BYTES = 16 << 20
"""Of entries: half a million, which take a fraction of a second to store."""


@dataclass(frozen=True)
class Checkpoint:
    entries: bytes
    """The entries of the memo that took the most work, laid out as in native/memo/journal.hpp."""
    restarts: int = 0
    """As in ProblemBounds."""
    floors: Sequence[int] = ()
    """For a ranking: a question, a lower bound for it, the next question, and so on."""
    work: int = 0
    """What the proof at hand has taken so far."""


def encode(key: str, checkpoint: Checkpoint) -> bytes:
    entries = base64.b64encode(checkpoint.entries).decode()
    content = {"notes": entries, "restarts": checkpoint.restarts}
    more = {"floors": checkpoint.floors, "work": checkpoint.work}
    return seal(key, content | {name: value for name, value in more.items() if value})


def decode(key: str, data: bytes) -> Checkpoint:
    content = unseal(key, data)
    try:
        entries = base64.b64decode(field(content, "notes", str), validate=True)
    except ValueError:
        raise InputError("its notes are not base64") from None
    floors = numbers(content.get("floors", []), "floors")
    work = field(content, "work", int) if "work" in content else 0
    return Checkpoint(entries, field(content, "restarts", int), floors, work)
