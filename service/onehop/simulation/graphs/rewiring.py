"""Shuffling a graph's edges while every node keeps its degree."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import breadth_first_order

from onehop.simulation.graphs.graph import Graph, Nodes

# Every edge is offered one swap a round.
_ROUNDS = 20


def rewire(graph: Graph, seed: int = 0) -> Graph:
    """A random graph with exactly the same degrees. A connected graph stays connected.

    In a directed graph everyone lists, and is listed by, as many as before. Some may no longer
    be reached from the starts.
    """
    rng = np.random.default_rng(seed)
    ends = np.stack(graph.edge_ends())
    if graph.directed:
        for _ in range(_ROUNDS):
            ends = _swap_pairs(rng.permutation(ends, axis=1), graph.nodes, directed=True)
        return Graph.from_edges(ends[0], ends[1], graph.names, directed=True)
    for _ in range(_ROUNDS):
        ends = _swap_pairs(_shuffled(ends, rng), graph.nodes)
    rewired = Graph.from_edges(ends[0], ends[1], graph.names)
    if not graph.components().any():
        while (components := rewired.components()).any():
            rewired = _join_components(rewired, components, rng)
    return rewired


def _shuffled(ends: Nodes, rng: np.random.Generator) -> Nodes:
    ends = ends[:, rng.permutation(ends.shape[1])]
    return np.where(rng.random(ends.shape[1]) < 0.5, ends, ends[::-1])


def _keys(ends: Nodes, nodes: int, directed: bool) -> NDArray[np.int64]:
    first, second = ends if directed else (ends.min(axis=0), ends.max(axis=0))
    keys: NDArray[np.int64] = first.astype(np.int64) * nodes + second
    return keys


def _swap_pairs(ends: Nodes, nodes: int, directed: bool = False) -> Nodes:
    """Turn a-b and c-d into a-d and c-b, unless that makes a self loop or repeats an edge."""
    half = ends.shape[1] // 2
    offered = ends[:, : 2 * half].copy()
    offered[1] = np.roll(offered[1], half)
    keys = np.concatenate([_keys(offered, nodes, directed), _keys(ends, nodes, directed)])
    _, places, counts = np.unique(keys, return_inverse=True, return_counts=True)
    sound = (counts[places[: 2 * half]] == 1) & (offered[0] != offered[1])
    swapped = np.flatnonzero(sound & np.roll(sound, half))
    ends[:, swapped] = offered[:, swapped]
    return ends


def _join_components(graph: Graph, components: Nodes, rng: np.random.Generator) -> Graph:
    """Swap edges that one component can spare with one edge from each of the others."""
    ends = _shuffled(np.stack(graph.edge_ends()), rng)
    owners = components[ends[0]]
    host = (np.bincount(owners) - np.bincount(components)).argmax()
    hosted = owners == host
    root = int(ends[0, hosted.argmax()])
    parents = breadth_first_order(graph.adjacency(), root)[1]
    in_tree = (parents[ends[0]] == ends[1]) | (parents[ends[1]] == ends[0])
    spare = np.flatnonzero(hosted & ~in_tree)
    others = np.delete(np.unique(owners, return_index=True)[1], host)[: len(spare)]
    spare = spare[: len(others)]
    ends[1, spare], ends[1, others] = ends[1, others], ends[1, spare]
    return Graph.from_edges(ends[0], ends[1], graph.names)
