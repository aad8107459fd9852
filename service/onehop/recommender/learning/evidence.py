"""Running sums about people, recruits and the campaign, from which the features are read."""

import math
from bisect import bisect_left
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
_REMEMBERED = 400
_FADING = np.array([[0.85], [0.985], [0.99], [0.99]]) ** np.arange(_REMEMBERED)[::-1]
_CONTEXT = 1000
"""How much of a list is read again when a later report adds to it."""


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

    The tally stays exact, and a recruit's outcome follows their list as it is corrected. What a
    listing added to a person's sums is not kept, so taking one back takes an average share.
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
        self._own_outcomes = np.zeros((0, 10))
        """By turn: what the recruit adds to the trends, and to their referrers' outcomes."""
        self._credited: dict[int, Indices] = {}
        """By turn: the turns of those referrers."""
        self._standing: list[int] = []
        """The turns whose reports have not been withdrawn."""
        self._trends: NDArray[np.float64] | None = None

    @property
    def trends(self) -> NDArray[np.float64]:
        """How recruits have done, with older ones fading."""
        if self._trends is None:
            turns = self.latest_turns()
            weights = _FADING[:, _REMEMBERED - len(turns) :].copy()
            listed_more = self.reports[:, LISTED_BY].take(turns) > 1
            weights[LISTED_ONCE] *= ~listed_more
            weights[LISTED_MORE] *= listed_more
            self._trends = weights @ self._own_outcomes.take(turns, axis=0)
        return self._trends

    def latest_turns(self) -> Indices:
        """Those that are remembered, and whose reports stand."""
        return np.array(self._standing[-_REMEMBERED:], np.intp)

    def before(self, change: Change) -> None:
        kind, people, person = change
        self.listings = with_room(self.listings, self.network.size)
        self.tally.before(change)
        if kind == Kind.REPORT:
            self.reports = with_room(self.reports, self.tally.turns)
            self.outcomes = with_room(self.outcomes, self.tally.turns)
            self._own_outcomes = with_room(self._own_outcomes, self.tally.turns)
            self._take_report(person, people.astype(np.intp))
        elif kind == Kind.UNLIST:
            self._take_back(person, people)
        elif kind == Kind.RESIGN:
            turn = int(self.tally.turn_of[person])
            self._set_outcome(turn, np.zeros(10))
            del self._credited[turn], self._standing[bisect_left(self._standing, turn)]
        elif kind == Kind.MERGE:
            self.listings[person] += self.listings[people[0]]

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
        turn = int(turn_of[recruit])
        was_listed, recruited = network.observed_degree[contacts] > 0, network.is_recruit[contacts]
        listed, new, *_ = self.reports[turn].tolist()
        listed += len(contacts)
        new += len(contacts) - np.count_nonzero(was_listed | recruited)
        self.reports[turn, : NEW + 1] = listed, new

        earlier = network.contacts.get(recruit, contacts[:0])[-_CONTEXT:].astype(np.intp)
        referrers = turn_of.take(network.referrers.of(recruit)).astype(np.intp)
        knows = np.zeros(self.tally.turns, np.float32)
        knows.put(turn_of[contacts[recruited]], 1)
        knows.put(turn_of[earlier[network.is_recruit[earlier]]], 1)
        listed_back = float(knows[referrers].sum()) / len(referrers) if len(referrers) else 1
        knows[referrers] = 1

        promise = (new + 1) / (listed + 2) ** 1.25
        self.listings[contacts[~was_listed]] = np.array([0, 0, 1, 1, 0, promise], np.float32)
        closest = self._take_repeat_listings(contacts[was_listed], earlier, knows, listed, promise)
        if not network.is_recruit[recruit]:
            sizes = math.log1p(listed) + np.add.reduce(np.log1p(self.reports[referrers, LISTED]))
            self.reports[turn, LISTED_BY:] = len(referrers), closest, sizes / (len(referrers) + 1)
            self._credited[turn] = referrers
            self._standing.append(turn)
        self._take_outcome(turn, listed_back)

    def _take_back(self, recruit: int, contacts: People) -> None:
        turn, degree = int(self.tally.turn_of[recruit]), self.network.observed_degree[contacts]
        lost = np.count_nonzero((degree == 1) & ~self.network.is_recruit[contacts])
        listed = len(self.network.contacts[recruit]) - len(contacts)
        self.reports[turn, : NEW + 1] = listed, min(max(self.reports[turn, NEW] - lost, 0), listed)
        each, pairs = (degree - 1) / degree, np.maximum(degree - 2, 0) / degree
        repeats = np.maximum(degree - 2, 0) / np.maximum(degree - 1, 1)
        self.listings[contacts] *= np.array([pairs, pairs, each, each, repeats, each]).T
        # The first listing is never discounted.
        discounted = self.listings[:, UNLINKED : UNALIKE + 1]
        discounted[contacts] = np.maximum(discounted[contacts], 1)
        self._take_outcome(turn, self._own_outcomes[turn, LISTED_BACK])

    def _take_repeat_listings(
        self,
        people: Indices,
        earlier: Indices,
        knows: NDArray[np.float32],
        listed: float,
        promise: float,
    ) -> float:
        """Weigh each listing by how much this recruit differs from the person's other referrers.

        `earlier` is whom the recruit listed before. Returns the greatest likeness (a cosine)
        between this list and another.
        """
        if not len(people):
            return 0.0
        _, turns, _, starts = self.referrals(people)
        overlaps = np.append(turns, self.referrals(earlier).turns) if len(earlier) else turns
        others_shared = np.bincount(overlaps)[turns].astype(np.float32) - 1
        their_size = np.maximum(self.reports[:, LISTED][turns], others_shared + 1)
        likeness = others_shared / np.sqrt(their_size * listed)
        chance = (others_shared + 0.5) / (their_size + 1)
        linked, alike = np.add.reduceat(knows[turns], starts), np.add.reduceat(likeness, starts)
        unalike = 1 / (1 + 5 * alike)
        surprise = -np.log(np.maximum.reduceat(chance, starts))
        added = np.array([linked, alike, 1 / (1 + linked), unalike, surprise, unalike * promise])
        self.listings[people] = self.listings.take(people, axis=0) + added.T
        return float(likeness.max())

    def _take_outcome(self, turn: int, listed_back: float) -> None:
        listed, new, listed_by, closest, _ = self.reports[turn].tolist()
        log_degree = math.log1p(listed)
        shared = 1, log_degree, math.log1p(new), new / (listed + 1), new, listed <= 1, closest
        outcome = np.array([*shared, math.log1p(listed_by), log_degree**2, listed_back])
        self._set_outcome(turn, outcome)

    def _set_outcome(self, turn: int, outcome: NDArray[np.float64]) -> None:
        if len(referrers := self._credited[turn]):
            # A recruit whom many listed says little about any one of them.
            difference = outcome - self._own_outcomes[turn]
            self.outcomes[referrers] += difference[:7] / math.sqrt(len(referrers))
        self._own_outcomes[turn], self._trends = outcome, None
