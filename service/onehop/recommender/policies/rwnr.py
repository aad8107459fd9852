"""RWnr, a random walk without replacement: walk through recruits until someone can be asked."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import NOBODY, Change, Kind
from onehop.recommender.network import Network
from onehop.recommender.policies._lottery import chance, drawn_order
from onehop.recommender.policies._ranking import Indices
from onehop.recommender.policies.si import SusceptibleInfected
from onehop.recommender.policy import Setup

_MOST_STEPS = 500


class RandomWalkNoRepeats(SusceptibleInfected):
    """Each walk starts at the latest recruit.

    Declines and ties that are not returned can wall a walk in. One that finds nobody in time
    jumps along a random tie, as SI does.
    """

    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self._latest = NOBODY

    def before(self, change: Change, backlog: int) -> None:
        kind, people, person = change
        recruited = kind == Kind.REPORT and not self.network.is_recruit[person]
        if recruited or (kind == Kind.MERGE and people[0] == self._latest):
            self._latest = person
        elif kind == Kind.RESIGN and person == self._latest:
            others = (recruit for recruit in reversed(self.network.contacts) if recruit != person)
            self._latest = next(others, NOBODY)

    def choose(self, draw: int) -> int | None:
        if self._latest == NOBODY:
            return None
        network, here = self.network, self._latest
        random = chance(self.setup.random_seed, draw).random
        for _ in range(_MOST_STEPS):
            ways = network.contacts[here]
            if not len(ways):
                ways = network.referrers.of(here)
            if not len(ways):
                break
            there = int(ways[int(random() * len(ways))])
            if network.available[there]:
                return there
            if network.is_recruit[there]:
                here = there
        return self._lottery.winner(random())

    def merits(self, people: Indices, draw: int) -> NDArray[np.float64]:
        """One step of the walk favours no contact."""
        return drawn_order(np.ones_like(people), self.setup.random_seed, draw)

    def why(self, person: int) -> str:
        return "Found by following contacts at random."
