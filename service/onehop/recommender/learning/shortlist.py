"""The few hundred people who are worth scoring, found without reading the whole frontier."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import Change, Kind
from onehop.recommender.learning.evidence import PROMISE, Evidence
from onehop.recommender.learning.tally import Indices

_POOL = 1500
_POWER = 2
_FEWEST = 4
_FROM_POOL = 220
_FROM_LATEST = 40
_RECRUITS_SAMPLED = 100
_LATEST_RECRUITS = 20


class Shortlist:
    """Draws from a bounded pool of promising people, and from whom each recruit listed first.

    People whom only one and the same recruit lists look alike, so one stands for them all.
    """

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._network = evidence.network
        self._pool = np.zeros(0, np.intp)
        self._in_pool = np.zeros(0, np.bool_)
        self._latest = np.zeros(0, np.intp)
        self._arrivals = np.zeros(0, np.int32)
        """Everyone, in the order in which they were first listed."""
        self._bounds = np.zeros(1, np.int64)
        """Where each report's arrivals begin."""
        self._reports = 0

    def after(self, change: Change) -> None:
        kind, people, person = change.kind, change.people.astype(np.intp), change.person
        self._in_pool = with_room(self._in_pool, self._network.size)
        if kind == Kind.REPORT:
            once = self._network.observed_degree[people] == 1
            self._note_arrivals(people[once])
            if len(people) == len(self._network.contacts[person]):
                self._latest = people[~once]
            counted = self._network.counts[people]
            if 2 * np.count_nonzero(counted) < len(people):
                once &= ~counted
            self._admit(people[~once])
        elif kind == Kind.MERGE:
            self._admit(np.array([person]))
        elif kind == Kind.OPEN:
            self._admit(np.unique(people))

    def draw(self, rng: np.random.Generator, also: Indices) -> Indices:
        """Available people, with those of `also`; none only if nobody is available."""
        available = self._network.available
        pool = self._pool[available[self._pool]]
        if len(pool) > _FROM_POOL:
            luck = rng.random(len(pool), np.float32) / self._promise(pool) ** _POWER
            pool = pool[luck.argpartition(_FROM_POOL)[:_FROM_POOL]]
        latest = self._latest
        if len(latest) > _FROM_LATEST:
            latest = latest[_below(len(latest), rng.random(_FROM_LATEST))]
        people = np.concatenate([pool, latest, self._draw_arrivals(rng)])
        people = people[available[people]]
        if len(people) < _FEWEST:
            (people,) = available.nonzero()
            if len(people) > _FROM_POOL:
                people = rng.choice(people, _FROM_POOL, replace=False)
        people = np.append(people, also)
        people.sort()
        return np.concatenate([people[:1], people[1:][people[1:] != people[:-1]]])

    def _draw_arrivals(self, rng: np.random.Generator) -> Indices:
        reports = np.arange(max(self._reports - _RECRUITS_SAMPLED, 0), self._reports)
        if self._reports > _RECRUITS_SAMPLED:
            older = _RECRUITS_SAMPLED - _LATEST_RECRUITS
            reports[:older] = _below(self._reports - _LATEST_RECRUITS, rng.random(older))
        starts = self._bounds[reports]
        sizes = self._bounds[reports + 1] - starts
        tries = self._arrivals[starts + _below(sizes, rng.random((4, len(sizes))))].astype(np.intp)
        suits = self._network.available[tries] & (self._network.observed_degree[tries] == 1)
        return np.asarray(tries[suits.argmax(axis=0), np.arange(len(sizes))])

    def _note_arrivals(self, people: Indices) -> None:
        if len(people):
            start = self._bounds[self._reports]
            self._reports += 1
            self._bounds = with_room(self._bounds, self._reports + 1)
            self._bounds[self._reports] = end = start + len(people)
            self._arrivals = with_room(self._arrivals, end)
            self._arrivals[start:end] = people

    def _promise(self, people: Indices) -> NDArray[np.float32]:
        promise = self._evidence.listings[:, PROMISE][people] + np.float32(1e-3)
        return np.where(self._network.counts[people], promise, promise / 3)

    def _admit(self, people: Indices) -> None:
        people = people[self._network.available[people] & ~self._in_pool[people]]
        self._in_pool[people] = True
        self._pool = np.concatenate([self._pool, people])
        if len(self._pool) > 2 * _POOL:
            worth = self._promise(self._pool) * self._network.available[self._pool]
            order = np.argsort(-worth, kind="stable")
            self._in_pool[self._pool[order[_POOL:]]] = False
            self._pool = self._pool[order[:_POOL]]


def _below(limit: int | Indices, uniform: NDArray[np.float64]) -> Indices:
    """Random whole numbers, several times faster than from `Generator.integers`."""
    return (uniform * limit).astype(np.intp)
