"""The stored form of what a recommender is told."""

from collections.abc import Iterator, Sequence

import numpy as np

from onehop.recommender.changes import Change, Kind

_WORD = "<i4"


def pack(changes: Sequence[Change]) -> bytes:
    """For each change: its kind, its person, how many people, then those people."""
    return b"".join(
        np.array([kind, person, len(people)], _WORD).tobytes() + people.astype(_WORD).tobytes()
        for kind, people, person in changes
    )


def unpack(packed: bytes) -> Iterator[Change]:
    words, start = np.frombuffer(packed, _WORD).astype(np.int32), 0
    while start < len(words):
        kind, person, length = words[start : start + 3].tolist()
        start += 3 + length
        yield Change(Kind(kind), words[start - length : start], person)
