"""The cover of random walks, with and without replacement."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from onehop.simulation.field import SimulationError
from onehop.simulation.graphs.graph import Graph

Floats = NDArray[np.float64]

MAX_BUDGET = 100_000
MAX_EXACT_WORK = 5 * 10**9
"""The most that nodes x edges x budget may come to in `exact_rw_cover`: about ten seconds."""

_TABOOS_AT_ONCE = 64


def check_budget(budget: int) -> None:
    if not 1 <= budget <= MAX_BUDGET:
        raise SimulationError(f"a prediction's budget must be from 1 to {MAX_BUDGET:,}")


def can_be_exact(graph: Graph, budget: int) -> bool:
    return graph.nodes * max(graph.edges, graph.nodes) * budget <= MAX_EXACT_WORK


def exact_rw_cover(graph: Graph, budget: int, start: int | None = None) -> Floats:
    """By taboo matrices: a node is uncovered while the walk keeps off it and its neighbours.

    Without `start`, the first recruit is drawn uniformly.
    """
    check_budget(budget)
    if not can_be_exact(graph, budget):
        raise SimulationError(
            f"for the exact cover, nodes x edges x budget must not pass {MAX_EXACT_WORK:,}"
        )
    nodes, degrees, adjacency = graph.nodes, graph.degrees, graph.adjacency()
    # A walk that starts on a node with no neighbour stays there.
    moves = adjacency @ sparse.diags_array(1 / np.maximum(degrees, 1))
    moves = sparse.csr_array(moves + sparse.diags_array(1.0 * (degrees == 0)))
    first = np.full(nodes, 1 / nodes) if start is None else 1.0 * (np.arange(nodes) == start)
    reach = sparse.csc_array(adjacency + sparse.eye_array(nodes))
    uncovered = np.zeros(budget)
    for begin in range(0, nodes, _TABOOS_AT_ONCE):
        block = reach[:, begin : begin + _TABOOS_AT_ONCE]
        taboo = block.nonzero()
        # At [i, v]: the chance that the walk is at i, and has not covered v.
        walk = np.repeat(first[:, None], block.shape[1], axis=1)
        for step in range(budget):
            walk[taboo] = 0
            uncovered[step] += walk.sum()
            walk = moves @ walk
    return nodes - uncovered


def coupon_rw_cover(graph: Graph, budget: int) -> Floats:
    """As if each recruit were an independent draw, in proportion to degree."""
    check_budget(budget)
    return _cover_of_draws(graph, np.full(budget, 2.0 * graph.edges))


def initial_slope(graph: Graph) -> float:
    """What each early recruit adds to `coupon_rw_cover`: `(<k^2> + <k>) / <k>`."""
    return float((graph.degrees**2).sum() / graph.degrees.sum() + 1)


def rwnr_cover(graph: Graph, budget: int) -> Floats:
    """Like `coupon_rw_cover`, but each draw is among the `Z(t)` edges not yet discovered."""
    check_budget(budget)
    first, second = graph.edge_ends()
    degree_sums, counts = np.unique(
        graph.degrees[first] + graph.degrees[second], return_counts=True
    )
    undiscovered = counts.astype(np.float64)
    edge_ends = np.zeros(budget)
    for step in range(budget):
        edge_ends[step] = max(2 * undiscovered.sum(), 1)
        undiscovered *= np.maximum(1 - degree_sums / edge_ends[step], 0)
    return _cover_of_draws(graph, edge_ends)


def _cover_of_draws(graph: Graph, edge_ends: Floats) -> Floats:
    """Draw t takes one of `edge_ends[t]` ends, and covers the node there and its neighbours."""
    covering_ends, counts = np.unique(
        graph.degrees + graph.adjacency() @ graph.degrees, return_counts=True
    )
    uncovered = counts.astype(np.float64)
    cover = np.zeros(len(edge_ends))
    for step, ends in enumerate(edge_ends):
        uncovered *= np.maximum(1 - covering_ends / ends, 0)
        cover[step] = graph.nodes - uncovered.sum()
    return cover
