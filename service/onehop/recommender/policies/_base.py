"""What the paper's policies share."""

from abc import abstractmethod

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.network import Network
from onehop.recommender.policies._ranking import Indices, Ranking
from onehop.recommender.policies._recent import RecentYields
from onehop.recommender.policy import Explanation, Policy, Setup


def affected(network: Network, change: Change) -> People:
    """Everyone, once each, whose observed degree or availability `change` may have altered."""
    kind, people, person = change
    if kind == Kind.REPORT:
        return np.concatenate((people, np.array([person], np.int32)))
    if kind == Kind.MERGE:
        pair = np.array([person, people[0]], np.int32)
        return np.concatenate((network.contacts.get(person, pair[:0]), pair))
    if kind in (Kind.HOLD, Kind.OPEN, Kind.CLOSE, Kind.UNLIST):
        return np.unique(people) if len(people) > 1 else people
    return people[:0]


class RulePolicy(Policy):
    """A fixed rule. It has no model of yields, so it expects what its recent recruits brought."""

    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self._recent = RecentYields(network)

    def after(self, change: Change) -> None:
        self._recent.note(change)

    def explain(self, person: int, *, chosen: bool) -> Explanation:
        listed_by = int(self.network.observed_degree[person])
        reason = f"Listed by {listed_by:,} of your recruits."
        if chosen:
            reason += f" {self.why(person)}"
        return Explanation(self._recent.expected(listed_by), reason)

    @abstractmethod
    def why(self, person: int) -> str:
        """The rule, as a sentence about the person whom it chose."""


class RankedPolicy(RulePolicy):
    """Asks the available person of highest priority, breaking ties at random."""

    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self.ranking = Ranking(network, setup.random_seed, self.priority)

    @abstractmethod
    def priority(self, people: Indices) -> NDArray[np.integer]:
        """It may change only for people whom a change `affected`."""

    def after(self, change: Change) -> None:
        super().after(change)
        # The ranking notices for itself when someone stops being available.
        if change.kind in (Kind.REPORT, Kind.OPEN, Kind.UNLIST):
            self.ranking.update(change.people)
        elif change.kind == Kind.MERGE:
            self.ranking.update(affected(self.network, change))

    def choose(self, draw: int) -> int | None:
        return self.ranking.best()

    def merits(self, people: Indices, draw: int) -> NDArray[np.float64]:
        return self.ranking.scores(people)


class QueuePolicy(RankedPolicy):
    """Ranks people by the report in which they were first listed."""

    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self.first_listed = np.zeros(0, np.int32)
        self._reports = 0

    def before(self, change: Change, backlog: int) -> None:
        kind, people, person = change
        observed_degree = self.network.observed_degree
        self.first_listed = with_room(self.first_listed, self.network.size)
        if kind == Kind.REPORT:
            self._reports += 1
            self.first_listed[people[observed_degree[people] == 0]] = self._reports
        elif kind == Kind.MERGE:
            pair = [either for either in (person, people[0]) if observed_degree[either]]
            self.first_listed[person] = self.first_listed[pair].min(initial=self._reports)
