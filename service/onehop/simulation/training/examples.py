"""Simulated campaigns, in which every candidate's true yield is known."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from onehop.recommender.arrays import spans
from onehop.recommender.changes import Kind, People, change
from onehop.recommender.engine import Recommender
from onehop.recommender.learning.features import Table
from onehop.recommender.learning.prior import Prior
from onehop.recommender.policies.adaptive import Adaptive
from onehop.recommender.policy import Setup

CANDIDATES = 24
"""Kept from each step: half are the best scored, where accuracy matters most."""


class Examples(NamedTuple):
    features: Table
    """By step, candidate and feature."""
    truths: Table
    """By step, candidate and output of the prior."""


def join(parts: list[Examples]) -> Examples:
    return Examples(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def play(lists: csr_array, prior: Prior, recruits: int, rng: np.random.Generator) -> list[Examples]:
    """One campaign under `prior` from a random start. Row i of `lists` is whom i would list."""
    recommender = Recommender(
        lambda network, setup: Adaptive(network, setup, prior), Setup(int(rng.integers(2**31)))
    )
    policy, examples = recommender.policy, []
    assert isinstance(policy, Adaptive)
    truth = _Truth(lists)
    person = int(rng.choice(np.flatnonzero(truth.degree)))
    declining = rng.choice([0, 0, 0, 0.3])
    for turn in range(recruits):
        recommender.apply([change(Kind.REPORT, truth.recruit(person), person)])
        people, features, scores = policy.score_shortlist(turn)
        ranked = np.argsort(-scores)
        if rng.random() < declining and len(ranked) > 1:
            recommender.apply([change(Kind.CLOSE, people[ranked[:1]])])
            ranked = ranked[1:]
        if not len(ranked):
            break
        # Later steps are much like each other, so fewer of them are kept.
        if len(ranked) > 1 and rng.random() < 0.4 + 20 / (turn + 20):
            best = np.resize(ranked, CANDIDATES // 2)
            kept = np.append(best, rng.choice(ranked, CANDIDATES // 2))
            examples.append(Examples(features.T[None, kept], truth.of(people[kept])[None]))
        person = int(people[ranked[0]])
    return examples


class _Truth:
    """What the policy cannot see."""

    def __init__(self, lists: csr_array) -> None:
        self._lists, self._listed_by = lists, lists.T.tocsr()
        self.degree = np.diff(lists.indptr)
        self._new = self.degree.copy()
        self._covered = np.zeros(len(self.degree), np.bool_)

    def recruit(self, person: int) -> People:
        contacts = _rows(self._lists, np.array([person], np.int32))
        reached = np.append(contacts, np.int32(person))
        reached = reached[~self._covered[reached]]
        self._covered[reached] = True
        np.subtract.at(self._new, _rows(self._listed_by, reached), self._new.dtype.type(1))
        return contacts

    def of(self, people: NDArray[np.integer]) -> Table:
        degree = self.degree[people]
        owner = np.arange(len(people)).repeat(degree)
        onward = np.bincount(owner, self._new[_rows(self._lists, people)], len(people))
        return np.array([self._new[people], degree, onward / (degree + 1)], np.float32).T


def _rows(matrix: csr_array, people: NDArray[np.integer]) -> People:
    starts = matrix.indptr[people]
    return matrix.indices[spans(starts, matrix.indptr[people + 1] - starts)].astype(np.int32)
