"""Networks to train in: generated ones, and variations on real graphs."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from onehop.simulation.graphs import Graph
from onehop.simulation.training.families import FAMILIES, Ties, add_followers, between, uneven
from onehop.simulation.training.variations import varied_ties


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
    return _graph(varied_ties(rng, graph), graph.directed)


def reported_in_part(rng: Generator, graph: Graph) -> Graph:
    """Each person lists only a share of their ties, so that many ties are not returned."""
    share = rng.uniform(0.4, 0.9) ** uneven(rng, graph.nodes, rng.uniform(0, 0.7))
    listers = np.arange(graph.nodes).repeat(graph.degrees)
    kept = rng.random(len(listers)) < share[listers]
    kept[0] = True
    return _graph(np.array([listers[kept], graph.indices[kept]]), directed=True)


def _graph(ties: Ties, directed: bool) -> Graph:
    return Graph.from_edges(ties[0], ties[1], directed=directed).largest_component()
