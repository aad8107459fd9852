"""Many networks from one real graph, so that a fit cannot learn the few that it has by heart."""

import numpy as np
from numpy.random import Generator

from onehop.simulation.graphs import Graph
from onehop.simulation.training.families import (
    Floats,
    Ties,
    add_followers,
    between,
    close_triangles,
)

_MOST_COPIED_TIES = 500_000
_MOST_TIES_TO_CLOSE = 300_000


def varied_ties(rng: Generator, graph: Graph) -> Ties:
    """The graph's ties, with a few changes or none."""
    ties = np.array(graph.edge_ends(), np.int64)
    if rng.random() < 0.45:
        ties = _thinned(rng, ties)
    if rng.random() < 0.15:
        ties = _without_the_rim(rng, ties)
    if rng.random() < 0.75:
        ties = _copied(rng, ties)
    if graph.directed:
        return ties
    if rng.random() < 0.2:
        ties = _rewired(rng, ties)
    if rng.random() < 0.25 and ties.shape[1] < _MOST_TIES_TO_CLOSE:
        ties = close_triangles(rng, rng.permuted(ties, axis=0), between(rng, 0.2, 2))
    if rng.random() < 0.25:
        ties = _with_hubs(rng, ties)
    if rng.random() < 0.2:
        ties = add_followers(rng, ties, between(rng, 0.1, 3))
    return ties


def _luck(rng: Generator, ties: Ties) -> Floats:
    """From 0 to 1, and the same for both ways of a tie, or few would be returned any more."""
    pairs, pair = np.unique(ties.min(0) * (ties.max() + 1) + ties.max(0), return_inverse=True)
    return np.asarray(rng.random(len(pairs))[pair])


def _thinned(rng: Generator, ties: Ties) -> Ties:
    """Some people lose more of their ties than others."""
    keenness = rng.random(ties.max() + 1) ** rng.uniform(0, 1)
    kept = _luck(rng, ties) < keenness[ties].prod(axis=0) * min(between(rng, 0.25, 2), 1)
    return ties[:, kept] if kept.any() else ties


def _without_the_rim(rng: Generator, ties: Ties) -> Ties:
    """Leave out the people with the fewest ties."""
    degree = np.bincount(ties.ravel())
    kept = degree[ties].min(axis=0) >= np.quantile(degree[degree > 0], rng.uniform(0.1, 0.6))
    return ties[:, kept] if kept.any() else ties


def _copied(rng: Generator, ties: Ties) -> Ties:
    """Some ties lead to the same person in another copy, which keeps every degree."""
    copies = min(int(between(rng, 1, 16)), _MOST_COPIED_TIES // ties.shape[1])
    if copies < 2:
        return ties
    luck = _luck(rng, ties) / between(rng, 0.02, 0.6)
    shifts = (ties == ties.max(axis=0)) * np.where(luck < 1, luck * copies, 0).astype(np.int64)
    return np.hstack([ties + (ties.max() + 1) * ((i + shifts) % copies) for i in range(copies)])


def _rewired(rng: Generator, ties: Ties) -> Ties:
    """Some ties swap ends, which loosens the circles and keeps the degrees."""
    ties = rng.permuted(ties, axis=0)
    moved = rng.random(ties.shape[1]) < between(rng, 0.03, 0.6)
    ties[1, moved] = rng.permutation(ties[1, moved])
    return ties


def _with_hubs(rng: Generator, ties: Ties) -> Ties:
    """A few people come to know a good share of everyone."""
    degree = np.bincount(ties.ravel())
    ranks = np.arange(1, between(rng, 2, 100))
    greatest = np.count_nonzero(degree) * between(rng, 0.02, 0.4)
    gains = (greatest / ranks ** rng.uniform(0.6, 1.2)).astype(np.int64)
    hubs = rng.choice(ties.ravel(), len(gains)).repeat(gains)
    appeal = degree ** rng.uniform(0.2, 1)
    return np.hstack([ties, [hubs, rng.choice(len(degree), len(hubs), p=appeal / appeal.sum())]])
