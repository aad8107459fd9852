"""The people whom hints speak for, who join every shortlist."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.learning.counts import ContactCounts
from onehop.recommender.learning.nominations import Nominations
from onehop.recommender.learning.tally import Indices
from onehop.recommender.network import Network

_POOL = 1000
_SHORTLISTED = 100
_ADMITTING = (Kind.REPORT, Kind.NOMINATE, Kind.COUNT, Kind.OPEN, Kind.MERGE)
_NOBODY = np.zeros(0, np.intp)


class _Pool:
    """A bounded set of the people of greatest merit. Someone dropped returns when next listed."""

    def __init__(self, network: Network, merit: Callable[[Indices], NDArray[np.float64]]) -> None:
        self._network = network
        self._merit = merit
        self._people = _NOBODY

    def admit(self, people: People) -> None:
        if len(people):
            # Sorted, so that the order in which hints come makes no difference.
            joined = np.sort(np.append(self._people, people), kind="stable")
            self._people = joined[np.diff(joined, prepend=-1) > 0]
            if len(self._people) > 2 * _POOL:
                self._people = np.sort(self.best(_POOL))

    def best(self, count: int) -> Indices:
        people = self._people[self._network.available[self._people]]
        if len(people) <= count:
            return people
        merit = self._merit(people)
        # Unlike `argpartition`, this breaks ties alike on every processor.
        bar = np.partition(merit, -count)[-count]
        return np.append(people[merit > bar], people[merit == bar])[:count]


class Leaders:
    def __init__(self, network: Network, nominations: Nominations, counts: ContactCounts) -> None:
        self._network = network
        self._counts = counts
        self._nominations = nominations
        self._nominated = _Pool(network, nominations.over_chance)
        # Those who are seldom listed have fewer contacts, but more of them are new.
        self._counted = _Pool(network, self._unseen), _Pool(network, self._unseen_a_listing)
        self._any_hints = False

    def after(self, change: Change) -> None:
        kind, people, person = change.kind, change.named, change.person
        self._any_hints |= kind in (Kind.NOMINATE, Kind.COUNT)
        if not self._any_hints or kind not in _ADMITTING:
            return
        if kind == Kind.MERGE:
            people = np.array([person], np.int32)
        if self._nominations and kind != Kind.COUNT:
            self._nominated.admit(people[self._nominations.times(people) > 0])
        if kind != Kind.NOMINATE:
            for pool in self._counted:
                pool.admit(people[self._network.contact_count[people] > 0])

    def draw(self) -> Indices:
        """Available people, perhaps more than once."""
        if not self._any_hints:
            return _NOBODY
        pools = (self._nominated, *self._counted) if self._nominations else self._counted
        return np.concatenate([pool.best(_SHORTLISTED) for pool in pools])

    def _unseen(self, people: Indices) -> NDArray[np.float64]:
        counts = self._counts.of(people).astype(np.float64)
        return counts - self._network.observed_degree[people]

    def _unseen_a_listing(self, people: Indices) -> NDArray[np.float64]:
        return self._unseen(people) / self._network.observed_degree[people]
