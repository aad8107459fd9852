"""Observed degree x (1 - observed clustering): a baseline for evaluation."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.network import Network
from onehop.recommender.policies._base import RankedPolicy, affected
from onehop.recommender.policies._ranking import Indices
from onehop.recommender.policy import Setup

_RESOLUTION = 10_000


class LowClustering(RankedPolicy):
    """Clustering is the share of pairs of a person's referrers in which one lists the other."""

    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self._tied_pairs = np.zeros(0, np.int64)
        self._marked = np.zeros(0, np.bool_)

    def priority(self, people: Indices) -> NDArray[np.integer]:
        degree = self.network.observed_degree[people].astype(np.int64)
        discount = 2 * _RESOLUTION * self._tied_pairs[people] // np.maximum(degree - 1, 1)
        return _RESOLUTION * degree - discount

    def after(self, change: Change) -> None:
        kind, people, person = change
        network = self.network
        self._tied_pairs = with_room(self._tied_pairs, network.size)
        self._marked = with_room(self._marked, network.size)
        if kind == Kind.REPORT and len(people) == len(network.contacts[person]):
            self._tied_pairs[people] += self._referrers_tied_to(person, people)
        elif kind in (Kind.REPORT, Kind.MERGE, Kind.UNLIST):
            # A tie between two recruits changes the count for everyone whom both list.
            stale = np.append(affected(network, change), network.contacts.get(person, people))
            for contact in np.unique(stale).tolist():
                self._recount(contact)
            self.ranking.update(stale)
        super().after(change)

    def why(self, person: int) -> str:
        return "That is the most, once recruits who know each other are discounted."

    def _referrers_tied_to(self, recruit: int, people: People) -> NDArray[np.int64]:
        """For each of `people`, whom `recruit` lists, how many referrers are tied to `recruit`."""
        network = self.network
        if not len(people):
            return np.zeros(0, np.int64)
        circle = np.append(network.contacts[recruit], network.referrers.of(recruit))
        self._marked[circle] = True
        tied = self._marked[network.referrers.of_each(people)]
        self._marked[circle] = False
        lengths = network.observed_degree[people]
        return np.add.reduceat(tied, lengths.cumsum() - lengths, dtype=np.int64)

    def _recount(self, person: int) -> None:
        only = np.array([person], np.int32)
        referrers = self.network.referrers.of(person).tolist()
        ends = sum(int(self._referrers_tied_to(referrer, only)[0]) for referrer in referrers)
        self._tied_pairs[person] = ends // 2
