"""Finished subproblems of a search that is still open, as the cache keeps them.

A checkpoint is a second record beside that of the result:

    {"notes": "<base64>", "restarts": 0, "work": 123}

The notes are memo entries, laid out in native/memo/journal.hpp, and are trusted as far as lower
bounds are. "work" is what the proof has taken so far, and may be left out. The checkpoint of a
ranking has a lower bound for each question, as "floors".
"""

import base64
import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from gametree.errors import InputError
from gametree.files.documents import numbers
from gametree.store.records import seal, unseal
from gametree.text.json_values import field

KIND, RANKING = "checkpoint", "ranking"
MOST_BYTES = 16 << 20
"""Of entries: half a million, which take a fraction of a second to store."""
_ENTRY_BYTES, _EFFORT_AT = 32, 28
"""An entry's size, and the place of its byte that says how much work it took."""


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


def joined(ours: Checkpoint, theirs: Checkpoint) -> Checkpoint:
    """What two searches of one problem have learned. It equals `ours` if that has all of it.

    Two entries for one position may both stay: the memo keeps the better of each bound.
    """
    known = dict.fromkeys(_entries_of(ours))
    both = known | dict.fromkeys(_entries_of(theirs))
    dearest = sorted(both, key=lambda entry: -entry[_EFFORT_AT])[: MOST_BYTES // _ENTRY_BYTES]
    entries = ours.entries if all(entry in known for entry in dearest) else b"".join(dearest)
    floors = floors_of(ours)
    for question, lower in floors_of(theirs).items():
        floors[question] = max(lower, floors.get(question, lower))
    return Checkpoint(
        entries,
        max(ours.restarts, theirs.restarts),
        tuple(itertools.chain.from_iterable(floors.items())),
        max(ours.work, theirs.work),  # Both may have done the same work, so it does not add up.
    )


def floors_of(checkpoint: Checkpoint) -> dict[int, int]:
    """The lower bounds, by question."""
    return dict(zip(checkpoint.floors[::2], checkpoint.floors[1::2], strict=False))


def _entries_of(checkpoint: Checkpoint) -> Iterator[bytes]:
    ends = range(_ENTRY_BYTES, len(checkpoint.entries) + 1, _ENTRY_BYTES)
    return (checkpoint.entries[end - _ENTRY_BYTES : end] for end in ends)
