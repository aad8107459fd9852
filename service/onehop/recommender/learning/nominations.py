"""Whom recruits say knows many people, and how far this campaign has borne them out."""

import math
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import Change, Kind, People
from onehop.recommender.learning.evidence import LISTED, LISTED_BY, Evidence
from onehop.recommender.learning.tally import Indices

Floats = NDArray[np.float64]

FEATURES = (
    "nominations over chance",
    "nominations",
    "nominations by chance",
    "nominations' strength",
    "nominations' balance",
    "nominees: already known",
    "nominees: listed again",
    "nominees: longer lists",
    "nominees: weight of already known",
    "nominees: weight of listed again",
    "nominees: weight of longer lists",
    "nominations x already known",
    "nominations x listed again",
    "nominations x longer lists",
)

# Columns of `_sums`. A nomination weighs 1 - p, where p is the share of the list nominated.
_TIMES, _WEIGHT, _BY_CHANCE, _STRENGTH, _BALANCE = range(5)
# Columns of `_checks`: two tests of nominations, each a sum and its variance if they are blind.
_KNOWN, _KNOWN_VARIANCE, _AGAIN, _AGAIN_VARIANCE, _OVER_CHANCE = range(5)
_DOUBT = 6.0
"""A test with this much variance counts for half."""
_GRAIN = 2.0**-24
"""Multiples of this add and subtract exactly, so a withdrawn nomination leaves no trace."""


class Nominations:
    """One out of 500 says more than one out of 5, and all out of all says nothing."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._network = evidence.network
        self._ballots: dict[int, tuple[People, People]] = {}
        """Each recruit's contacts and nominees, as they stand in the sums."""
        self._sums = np.zeros((0, 5))
        """By person."""
        self._checks = np.zeros((0, 5))
        """By turn."""
        self._trust: Floats | None = None

    def __bool__(self) -> bool:
        return bool(self._ballots)

    def times(self, people: People | Indices) -> Floats:
        return self._sums[people, _TIMES] if self else np.zeros(len(people))

    def over_chance(self, people: Indices) -> Floats:
        sums = self._sums.take(people, axis=0)
        return np.log((sums[:, _WEIGHT] + 0.3) / (sums[:, _BY_CHANCE] + 0.3))

    def before(self, change: Change) -> None:
        """Call this after `Evidence.before`."""
        kind, people, person = change
        if not (self._network.nominees or kind == Kind.NOMINATE):
            return
        self._sums = with_room(self._sums, self._network.size)
        self._checks = with_room(self._checks, self._evidence.tally.turns)
        if kind != Kind.HOLD:
            self._trust = None
        if kind == Kind.REPORT and not self._network.is_recruit[person]:
            sums = self._sums[people[~self._network.is_recruit[people]]].sum(axis=0)
            self._checks[self._evidence.tally.turn_of[person], _AGAIN:] = (
                sums[_WEIGHT] - sums[_BY_CHANCE],
                sums[_BY_CHANCE],
                self.over_chance(np.array([person]))[0],
            )

    def after(self, change: Change) -> None:
        kind, people, person = change
        if not (self or self._network.nominees):
            return
        if kind in (Kind.NOMINATE, Kind.REPORT, Kind.UNLIST):
            self._recount(person)
        elif kind == Kind.MERGE:
            for recruit in (int(people[0]), person, *self._network.referrers.of(person).tolist()):
                self._recount(recruit)

    def describe(self, people: Indices) -> Floats:
        """A row for each of `FEATURES`."""
        if self._trust is None:
            self._trust = self._measure_trust()
        sums = self._sums.take(people, axis=0).T
        rows = np.empty((len(FEATURES), len(people)))
        rows[0] = self.over_chance(people)
        rows[1:5] = np.arcsinh(sums[_WEIGHT:])
        rows[5:11] = self._trust[:, None]
        rows[11:] = self._trust[:3, None] * rows[0]
        return rows

    def _recount(self, recruit: int) -> None:
        network = self._network
        turn = self._evidence.tally.turn_of[recruit]
        if recruit in self._ballots:
            self._add(*self._ballots.pop(recruit), sign=-1)
            self._checks[turn, :_AGAIN] = 0
        nominees = network.nominees.get(recruit)
        if nominees is not None and len(nominees) < len(contacts := network.contacts[recruit]):
            self._ballots[recruit] = contacts, nominees
            self._add(contacts, nominees, sign=1)
            self._checks[turn, :_AGAIN] = self._already_known(contacts, nominees)

    def _add(self, contacts: People, nominees: People, sign: int) -> None:
        share = len(nominees) / len(contacts)
        lift = _lift(share)
        passed_over = -lift * share / (1 - share)
        everyone = 0, 0, share * (1 - share), 0, passed_over
        chosen = 1, 1 - share, 0, lift, lift - passed_over
        for people, amounts in ((contacts, everyone), (nominees, chosen)):
            self._sums[people] += np.round(np.array(amounts) / _GRAIN) * (sign * _GRAIN)

    def _already_known(self, contacts: People, nominees: People) -> tuple[float, float]:
        """How much more often others had listed the nominees than the rest of this list."""
        network, lift = self._network, _lift(len(nominees) / len(contacts))
        # Recruits are left out: they are often listed because they were recruited.
        everyone, chosen = (
            np.log(network.observed_degree[people[~network.is_recruit[people]]])
            for people in (contacts, nominees)
        )
        if not len(chosen):
            return 0, 0
        variance = len(chosen) * (1 - len(chosen) / len(everyone)) * everyone.var()
        return lift * (chosen - everyone.mean()).sum(), lift**2 * variance

    def _measure_trust(self) -> Floats:
        """Three effects that true nominations have, then how well each has been measured."""
        turns = self._evidence.latest_turns()
        checks, reports = self._checks[turns], self._evidence.reports[turns]
        known, known_variance, again, again_variance, _ = checks.sum(axis=0).tolist()
        listed = reports[:, LISTED_BY] > 0
        logs = np.log1p(reports[listed][:, [LISTED_BY, LISTED]])
        longer = _slope(np.column_stack([checks[listed, _OVER_CHANCE], logs]))
        effects, variances = np.array([(known, known_variance), (again, again_variance), longer]).T
        return np.append(np.arcsinh(effects / (variances + _DOUBT)), np.log1p(variances / _DOUBT))


def _lift(share: float) -> float:
    """The mean of the highest `share` of a standard normal distribution."""
    return math.exp(-(NormalDist().inv_cdf(share) ** 2) / 2) / math.sqrt(2 * math.pi) / share


def _slope(columns: Floats) -> tuple[float, float]:
    """The sums whose ratio is the slope of the last column on the first, the middle held fixed."""
    centred = columns - columns.sum(axis=0) / max(len(columns), 1)
    (xx, xz, xy), (_, zz, zy), _ = (centred.T @ centred).tolist()
    return xy - xz * zy / (zz + 1), xx - xz * xz / (zz + 1)
