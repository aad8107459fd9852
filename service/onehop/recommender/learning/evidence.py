"""Running sums about people, recruits and the campaign, from which the features are read."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.learning.tally import Indices, Tally
from onehop.recommender.network import Network

REFERRERS_READ = 24
"""Only a person's latest referrers are read, which bounds the cost of the best known."""

# Columns of `Evidence.listings`: sums over the times that a person was listed.
LINKED, ALIKE, UNLINKED, UNALIKE, SURPRISE, PROMISE = range(6)
# Columns of `Evidence.reports`: what was true when a recruit reported.
LISTED, NEW, LISTED_BY, CLOSEST, REFERRERS_LOG_DEGREE = range(5)
# Columns of `Evidence.outcomes` (the first seven) and `Evidence.trends`: sums over recruits.
WEIGHT, LOG_DEGREE, LOG_NEW, SHARE_NEW, ALL_NEW, DEAD_ENDS, LIKENESS = range(7)
LOG_LISTED_BY, SQUARED_LOG_DEGREE, LISTED_BACK = range(7, 10)
# Rows of `Evidence.trends`.
LATELY, OVERALL, LISTED_ONCE, LISTED_MORE = range(4)
_FADING = np.array([[0.85], [0.985], [0.99], [0.99]])


class Referrals(NamedTuple):
    """Some listed people and the turns of their latest referrers, one person after another."""

    people: Indices
    turns: Indices
    counts: Indices
    starts: Indices

    def mean(self, values: NDArray[np.floating]) -> NDArray[np.float64]:
        """For each person, from one value for each of `turns`."""
        return np.asarray(np.add.reduceat(values, self.starts) / self.counts)


class Evidence:
    """Each change costs in proportion to its own size.

    A merge keeps the tally exact. The other sums are history, and are added up or left alone.
    """

    def __init__(self, network: Network) -> None:
        self.network = network
        self.tally = Tally(network)
        self.listings = np.zeros((0, 6), np.float32)
        """By person: how far their referrers know and resemble each other."""
        self.reports = np.zeros((0, 5), np.float32)
        """By turn."""
        self.outcomes = np.zeros((0, 7), np.float32)
        """By turn: how the recruit's contacts did when they were recruited."""
        self.trends = np.zeros((4, 10))
        """How recruits have done, with older ones fading."""

    def before(self, change: Change) -> None:
        self.listings = with_room(self.listings, self.network.size)
        self.tally.before(change)
        if change.kind == Kind.REPORT:
            self.reports = with_room(self.reports, self.tally.turns)
            self.outcomes = with_room(self.outcomes, self.tally.turns)
            self._take_report(change.person, change.people.astype(np.intp))
        elif change.kind == Kind.MERGE:
            self.listings[change.person] += self.listings[change.people[0]]

    def after(self, change: Change) -> None:
        self.tally.after(change)

    def referrals(self, people: Indices) -> Referrals:
        counts = np.minimum(self.network.observed_degree[people], REFERRERS_READ, dtype=np.intp)
        turns = self.tally.turn_of.take(self.network.referrers.latest_of_each(people, counts))
        return Referrals(people, turns.astype(np.intp), counts, np.add.accumulate(counts) - counts)

    def strangers(self, contacts: People) -> People:
        """Those of `contacts` who are not yet covered."""
        unlisted = self.network.observed_degree.take(contacts) == 0
        return np.compress(unlisted & ~self.network.is_recruit.take(contacts), contacts)

    def _take_report(self, recruit: int, contacts: Indices) -> None:
        network, turn_of = self.network, self.tally.turn_of
        turn = turn_of[recruit]
        was_listed, recruited = network.observed_degree[contacts] > 0, network.is_recruit[contacts]
        listed, new, *_ = self.reports[turn].tolist()
        listed += len(contacts)
        new += len(contacts) - np.count_nonzero(was_listed | recruited)
        self.reports[turn, : NEW + 1] = listed, new

        referrers = turn_of.take(network.referrers.of(recruit)).astype(np.intp)
        knows = np.zeros(self.tally.turns, np.float32)
        knows.put(turn_of[contacts[recruited]], 1)
        listed_back = int(np.count_nonzero(knows[referrers]))
        knows[referrers] = 1

        promise = (new + 1) / (listed + 2) ** 1.25
        self.listings[contacts[~was_listed]] = np.array([0, 0, 1, 1, 0, promise], np.float32)
        closest = self._take_repeat_listings(contacts[was_listed], knows, listed, promise)
        if not network.is_recruit[recruit]:
            sizes = math.log1p(listed) + np.add.reduce(np.log1p(self.reports[referrers, LISTED]))
            self.reports[turn, LISTED_BY:] = len(referrers), closest, sizes / (len(referrers) + 1)
            self._take_outcome(listed, new, closest, referrers, listed_back)

    def _take_repeat_listings(
        self, people: Indices, knows: NDArray[np.float32], listed: float, promise: float
    ) -> float:
        """Weigh each listing by how much this recruit differs from the person's other referrers.

        Returns the greatest likeness (a cosine) between this list and an earlier one.
        """
        if not len(people):
            return 0.0
        _, turns, _, starts = self.referrals(people)
        others_shared = np.bincount(turns)[turns].astype(np.float32) - 1
        their_size = np.maximum(self.reports[:, LISTED][turns], others_shared + 1)
        likeness = others_shared / np.sqrt(their_size * listed)
        chance = (others_shared + 0.5) / (their_size + 1)
        linked, alike = np.add.reduceat(knows[turns], starts), np.add.reduceat(likeness, starts)
        unalike = 1 / (1 + 5 * alike)
        surprise = -np.log(np.maximum.reduceat(chance, starts))
        added = np.array([linked, alike, 1 / (1 + linked), unalike, surprise, unalike * promise])
        self.listings[people] = self.listings.take(people, axis=0) + added.T
        return float(likeness.max())

    def _take_outcome(
        self, listed: float, new: float, closest: float, referrers: Indices, listed_back: int
    ) -> None:
        log_degree, listed_by = math.log1p(listed), len(referrers)
        outcome = np.array(
            [
                *(1, log_degree, math.log1p(new), new / (listed + 1), new, listed <= 1, closest),
                *(
                    math.log1p(listed_by),
                    log_degree**2,
                    listed_back / listed_by if listed_by else 1,
                ),
            ]
        )
        if listed_by:
            # A recruit whom many listed says little about any one of them.
            self.outcomes[referrers] += outcome[:7] / math.sqrt(listed_by)
        self.trends *= _FADING
        self.trends[: OVERALL + 1] += outcome
        self.trends[LISTED_ONCE if listed_by <= 1 else LISTED_MORE] += outcome
