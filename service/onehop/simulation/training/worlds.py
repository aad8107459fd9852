"""Networks to train in: generated ones, and variations on real graphs."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from onehop.simulation.graphs import Graph
from onehop.simulation.training.families import FAMILIES, Ties, add_followers, between, uneven

_MOST_COPIED_TIES = 500_000


def draw_world(real: Sequence[Graph], real_share: float, rng: Generator) -> Graph:
    if real and rng.random() < real_share:
        graph = varied(rng, real[int(rng.integers(len(real)))])
    else:
        graph = generated(rng)
    return reported_in_part(rng, graph) if rng.random() < 0.12 and not graph.directed else graph


def generated(rng: Generator) -> Graph:
    ties = FAMILIES[rng.integers(len(FAMILIES))](rng, int(between(rng, 4000, 70_000)))
    if rng.random() < 0.15:
        ties = add_followers(rng, ties, between(rng, 0.1, 1))
    if directed := rng.random() < 0.12:
        returned = rng.random(ties.shape[1]) < rng.uniform(0.15, 0.8)
        ties = np.hstack([ties, ties[::-1, returned]])
    return _graph(ties, directed)


def varied(rng: Generator, graph: Graph) -> Graph:
    """A real graph as it is, or thinned, enlarged or given followers."""
    ties = original = np.array(graph.edge_ends(), np.int64)
    # Both ways of a tie must meet the same fate, or few would be returned any more.
    _, pair = np.unique(ties.min(axis=0) * graph.nodes + ties.max(axis=0), return_inverse=True)
    if rng.random() < 0.3:
        kept = (rng.random(graph.edges) < rng.uniform(0.3, 1))[pair] | (pair == 0)
        ties, pair = ties[:, kept], pair[kept]
    copies = min(int(between(rng, 1, 16)), _MOST_COPIED_TIES // ties.shape[1])
    if copies > 1 and rng.random() < 0.75:
        # Some ties lead to the same person in another copy, which keeps every degree.
        crosses = rng.random(graph.edges) < between(rng, 0.02, 0.6)
        shift = (crosses * rng.integers(copies, size=graph.edges))[pair]
        shifts = (ties == ties.max(axis=0)) * shift
        ties = np.hstack([ties + graph.nodes * ((i + shifts) % copies) for i in range(copies)])
    if not graph.directed and rng.random() < 0.2:
        ties = add_followers(rng, ties, between(rng, 0.1, 3))
    return graph if ties is original else _graph(ties, graph.directed)


def reported_in_part(rng: Generator, graph: Graph) -> Graph:
    """Each person lists only a share of their ties, so that many ties are not returned."""
    share = rng.uniform(0.4, 0.9) ** uneven(rng, graph.nodes, rng.uniform(0, 0.7))
    listers = np.arange(graph.nodes).repeat(graph.degrees)
    kept = rng.random(len(listers)) < share[listers]
    kept[0] = True
    return _graph(np.array([listers[kept], graph.indices[kept]]), directed=True)


def _graph(ties: Ties, directed: bool) -> Graph:
    return Graph.from_edges(ties[0], ties[1], directed=directed).largest_component()
