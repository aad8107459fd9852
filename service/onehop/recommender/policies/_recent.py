"""What the latest recruits brought, as a guide to what the next will."""

import numpy as np

from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.network import Network

_REMEMBERED = 40
_FADE = 0.93


class RecentYields:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._recruits = 0
        self._latest: dict[int, tuple[int, People]] = {}
        """Each recruit's observed degree when recruited, and the people they were first to list."""
        self._yields: dict[int, int] = {}
        """How many of those count, for as long as that holds."""

    def note(self, change: Change) -> None:
        """The network has taken `change`."""
        kind, people, recruit = change
        if kind == Kind.REPORT:
            observed_degree = self._network.observed_degree
            new = people[observed_degree.take(people) == 1]
            if len(self._network.contacts) > self._recruits:
                self._latest[recruit] = (int(observed_degree[recruit]), new)
                if len(self._latest) > _REMEMBERED:
                    oldest = next(iter(self._latest))
                    del self._latest[oldest]
                    self._yields.pop(oldest, None)
            elif recruit in self._latest:
                listed_by, earlier = self._latest[recruit]
                self._latest[recruit] = (listed_by, np.append(earlier, new))
            self._yields.pop(recruit, None)
        elif kind in (Kind.UNLIST, Kind.RESIGN) and recruit in self._latest:
            listed_by, earlier = self._latest[recruit]
            self._latest[recruit] = (listed_by, earlier[~np.isin(earlier, people)])
            self._yields.pop(recruit, None)
            if kind == Kind.RESIGN:
                del self._latest[recruit]
        elif kind in (Kind.MERGE, Kind.EXCLUDE, Kind.INCLUDE):
            self._yields.clear()
        self._recruits = len(self._network.contacts)

    def expected(self, observed_degree: int) -> float:
        """A mean that leans on the most recent recruits, and on those listed about as often."""
        if not self._latest:
            return 1.0
        for recruit in self._latest.keys() - self._yields.keys():
            new = self._latest[recruit][1]
            self._yields[recruit] = int(np.count_nonzero(self._network.counts[new]))
        log_degrees = np.log1p([listed_by for listed_by, _ in self._latest.values()])
        yields = np.array([self._yields[recruit] for recruit in self._latest], np.float64)
        likeness = 1 / (1 + (2 * (log_degrees - np.log1p(observed_degree))) ** 2)
        weights = likeness * _FADE ** np.arange(len(yields))[::-1]
        return float((weights * yields).sum() / weights.sum())
