"""Who lists each person: the ties, read backwards."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import spans, with_room
from onehop.recommender.changes import People


class Referrers:
    """One growing list a person, all in one array, so that many can be read in one step.

    Ties are filed when first read, which costs a policy that never reads them nothing.
    """

    def __init__(self) -> None:
        self._pool = np.zeros(0, np.int32)
        self._used = 0
        self._start = np.zeros(0, np.int64)
        self._length = np.zeros(0, np.int32)
        self._room = np.zeros(0, np.int32)
        self._unfiled: list[tuple[int, People]] = []

    def add(self, recruit: int, contacts: People) -> None:
        if len(contacts):
            self._unfiled.append((recruit, contacts))

    def remove(self, recruit: int, contacts: People) -> None:
        listing = self.of_each(contacts)
        self._length[contacts] -= 1
        places = spans(self._start[contacts], self._length[contacts])
        self._pool[places] = listing[listing != recruit]

    def of(self, person: int) -> People:
        """The recruits who list `person`, earliest first."""
        self._file()
        if person >= len(self._start):
            return np.zeros(0, np.int32)
        start = self._start[person]
        return self._pool[start : start + self._length[person]].copy()

    def of_each(self, people: NDArray[np.integer]) -> People:
        """`of` for each of `people`, who must have been listed, joined into one array."""
        self._file()
        return self._pool[spans(self._start.take(people), self._length.take(people))]

    def latest_of_each(self, people: NDArray[np.integer], counts: NDArray[np.integer]) -> People:
        """Like `of_each`, but only the last `counts[i]` referrers of `people[i]`."""
        self._file()
        ends = self._start.take(people) + self._length.take(people)
        return self._pool[spans(ends - counts, counts)]

    def _file(self) -> None:
        for recruit, contacts in self._unfiled:
            self._append(recruit, contacts.astype(np.intp))  # The fastest kind of index.
        self._unfiled.clear()

    def _append(self, recruit: int, contacts: NDArray[np.intp]) -> None:
        size = int(contacts.max()) + 1
        if size > len(self._start):
            self._start = with_room(self._start, size)
            self._length = with_room(self._length, size)
            self._room = with_room(self._room, size)
        lengths = self._length[contacts]
        (full,) = (lengths == self._room[contacts]).nonzero()
        if len(full):
            self._move(contacts[full], lengths[full].astype(np.int64))
        self._pool[self._start[contacts] + lengths] = recruit
        self._length[contacts] = lengths + 1

    def _move(self, people: NDArray[np.intp], lengths: NDArray[np.int64]) -> None:
        """Give each of these full lists twice the room, at the end of the pool."""
        room = np.maximum(2 * lengths, 2)
        ends = self._used + np.add.accumulate(room)
        starts, old_starts = ends - room, self._start[people]
        self._used = int(ends[-1])
        self._pool = with_room(self._pool, self._used)
        if lengths.any():
            old = spans(old_starts, lengths)
            self._pool[old + (starts - old_starts).repeat(lengths)] = self._pool[old]
        self._start[people], self._room[people] = starts, room
