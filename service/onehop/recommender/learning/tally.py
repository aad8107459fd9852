"""For each recruit, how many of their contacts other recruits list too."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import Change, Kind
from onehop.recommender.network import Network

Indices = NDArray[np.intp]

# A person's band is UNLISTED, RECRUITED, or else their observed degree: 1, 2, 3-4, or more.
UNLISTED, RECRUITED, ONCE, TWICE, A_FEW_TIMES, OFTEN = range(6)
BANDS = 6
_COLUMNS = 2 * BANDS
_BAND_OF_DEGREE = np.array([UNLISTED, ONCE, TWICE, A_FEW_TIMES, A_FEW_TIMES, OFTEN])


class Tally:
    """Exact counts. People seldom change band, so a tie is recounted only a few times.

    Recruits are known here by their turn: 0 for the first to report, and so on.
    """

    def __init__(self, network: Network) -> None:
        self._network = network
        self.turns = 0
        self.turn_of = np.zeros(0, np.int32)
        """Indexed by person, and meaningful for recruits only."""
        self.by_turn = np.zeros((0, _COLUMNS), np.int64)
        """Contacts by band: first those who count, then those who do not."""
        self.everyone = np.zeros(_COLUMNS, np.int64)
        """The same for all who are listed. The UNLISTED columns mean nothing."""
        self._column = np.zeros(0, np.int8)
        self._merging = np.zeros(0, np.intp)

    def before(self, change: Change) -> None:
        kind, people, person = change
        network = self._network
        self.turn_of = with_room(self.turn_of, network.size)
        self._column = with_room(self._column, network.size)
        if kind == Kind.REPORT and not network.is_recruit[person]:
            self.turn_of[person] = self.turns
            self.turns += 1
            self.by_turn = with_room(self.by_turn, self.turns)
        elif kind == Kind.MERGE:
            gone = int(people[0])
            self._merging = np.union1d([person, gone], network.contacts.get(gone, people))
            self._count(self._merging, -1)
            if not network.is_recruit[person]:
                self.turn_of[person] = self.turn_of[gone]

    def after(self, change: Change) -> None:
        kind, people, person = change
        if kind == Kind.REPORT:
            columns = np.bincount(self._column.take(people), minlength=_COLUMNS)
            self.by_turn[self.turn_of[person]] += columns
            self._reband(np.concatenate([people, [person]]))
        elif kind == Kind.UNLIST:
            columns = np.bincount(self._column.take(people), minlength=_COLUMNS)
            self.by_turn[self.turn_of[person]] -= columns
            self._reband(people.astype(np.intp))
        elif kind == Kind.RESIGN:
            self._reband(np.array([person]))
        elif kind == Kind.MERGE:
            self._count(self._merging, 1)
            self._reband(self._merging)
        elif kind in (Kind.INCLUDE, Kind.EXCLUDE):
            listed = people[self._network.observed_degree.take(people) > 0]
            if len(listed):
                self._reband(np.unique(listed).astype(np.intp))

    def _cells(self, people: Indices) -> tuple[Indices, NDArray[np.int32]]:
        """Where each referrer's row begins in the flat table, and how many each person has."""
        turns = self.turn_of.take(self._network.referrers.of_each(people))
        return turns * np.intp(_COLUMNS), self._network.observed_degree[people]

    def _count(self, people: Indices, sign: int) -> None:
        people = people[self._network.observed_degree[people] > 0]
        rows, degree = self._cells(people)
        np.add.at(self.by_turn.reshape(-1), rows + self._column[people].repeat(degree), sign)

    def _reband(self, people: Indices) -> None:
        network = self._network
        degree = network.observed_degree[people]
        new = _BAND_OF_DEGREE.take(degree, mode="clip")
        np.minimum(new, RECRUITED, out=new, where=network.is_recruit[people])
        new[~network.counts[people]] += BANDS
        old = self._column[people].astype(np.intp)
        self._column[people] = new
        self.everyone += np.bincount(new, minlength=_COLUMNS) - np.bincount(old, minlength=_COLUMNS)
        (moved,) = ((new != old) & (degree > 0)).nonzero()
        rows, degree = self._cells(people[moved])
        np.add.at(self.by_turn.reshape(-1), rows + old[moved].repeat(degree), -1)
        np.add.at(self.by_turn.reshape(-1), rows + new[moved].repeat(degree), 1)
