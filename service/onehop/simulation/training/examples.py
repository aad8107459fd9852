"""Simulated campaigns, in which every candidate's true yield is known."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import spans
from onehop.recommender.changes import Kind, People, change
from onehop.recommender.engine import Recommender
from onehop.recommender.learning.features import FEATURES
from onehop.recommender.learning.prior import NEW
from onehop.recommender.perceptron import Perceptron, Table
from onehop.recommender.policies.adaptive import Adaptive, Candidates
from onehop.recommender.policy import Setup
from onehop.simulation.graphs import Graph
from onehop.simulation.training.telling import Telling

CANDIDATES = 24
"""How many are kept from a step."""


class Examples(NamedTuple):
    features: NDArray[np.float16]
    """By step, candidate and feature."""
    truths: Table
    """By step, candidate and output of the prior."""
    weights: Table
    """By step and candidate."""

    def at(self, steps: NDArray[np.integer]) -> "Examples":
        return Examples(self.features[steps], self.truths[steps], self.weights[steps])


class Uncalibrated(Adaptive):
    """It chooses as `adaptive` does, sooner."""

    def learn(self, recruit: int, contacts: People, backlog: int) -> None:
        pass


def join(parts: list[Examples]) -> Examples:
    return Examples(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def play(
    graph: Graph, prior: Perceptron, recruits: int, rng: np.random.Generator
) -> tuple[list[Examples], Recommender]:
    """One campaign under `prior` from a random start."""
    setup = Setup(int(rng.integers(2**31)))
    recommender = Recommender(lambda network, _: Uncalibrated(network, setup, prior), setup)
    policy, truth, examples = recommender.policy, _Truth(graph), []
    assert isinstance(policy, Adaptive)
    declining = rng.choice([0, 0, 0, 0.3])
    telling, agreed = Telling(graph, rng), rng.choice(graph.starts, 1)
    while (turn := len(recommender.network.contacts)) < recruits:
        for person in agreed.tolist():
            contacts = truth.recruit(person)
            report = change(Kind.REPORT, contacts, person)
            recommender.apply([report, *telling.after_report(person, contacts)])
        candidates = policy.score_shortlist(turn)
        if not len(candidates.people):
            break
        if len(candidates.people) > 1:
            examples.append(_sample(candidates, prior, truth, rng))
        # Later steps are much like each other, so they are taken several at a time.
        asked = candidates.people[np.argsort(-candidates.scores)[: min(1 + turn // 15, 10)]]
        declines = rng.random(len(asked)) < declining
        if declines.any():
            recommender.apply([change(Kind.CLOSE, asked[declines])])
        agreed = asked[~declines]
    return examples, recommender


def _sample(
    step: Candidates, prior: Perceptron, truth: "_Truth", rng: np.random.Generator
) -> Examples:
    """Favour the promising and the rare hubs, and weigh them so that hindsight adds no bias."""
    expected = np.exp(prior.predict(prior.standardise(step.features))[NEW])
    interest = expected + truth.new[step.people]
    bounds = np.cumsum(interest * np.sqrt(expected))
    kept = bounds.searchsorted((np.arange(CANDIDATES) + rng.random()) * bounds[-1] / CANDIDATES)
    kept = kept.clip(max=len(bounds) - 1)
    features = np.zeros((1, CANDIDATES, len(FEATURES)), np.float16)
    features[0, :, : len(step.features)] = step.features.T[kept]
    return Examples(
        features,
        truth.of(step.people[kept])[None],
        (1 / interest[None, kept]).astype(np.float32),
    )


class _Truth:
    """What the policy cannot see."""

    def __init__(self, graph: Graph) -> None:
        self._lists, self._listed_by = graph, graph.reverse
        self.degree = graph.degrees
        self.new = self.degree.copy()
        self._covered = np.zeros(len(self.degree), np.bool_)

    def recruit(self, person: int) -> People:
        contacts = _rows(self._lists, np.array([person], np.int32))
        reached = np.append(contacts, np.int32(person))
        reached = reached[~self._covered[reached]]
        self._covered[reached] = True
        np.subtract.at(self.new, _rows(self._listed_by, reached), self.new.dtype.type(1))
        return contacts

    def of(self, people: NDArray[np.integer]) -> Table:
        degree = self.degree[people]
        owner = np.arange(len(people)).repeat(degree)
        onward = np.bincount(owner, self.new[_rows(self._lists, people)], len(people))
        return np.array([self.new[people], degree, onward / (degree + 1)], np.float32).T


def _rows(graph: Graph, people: NDArray[np.integer]) -> People:
    starts = graph.indptr[people]
    return graph.indices[spans(starts, graph.indptr[people + 1] - starts)]
