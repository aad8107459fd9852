"""Random graphs and lattices. The same arguments give the same graph."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import spans
from onehop.simulation.graphs.graph import Graph, GraphError

MAX_NODES = 20_000_000
MAX_EDGES = 50_000_000


def power_law(
    nodes: int = 50_000,
    exponent: float = 2.0,
    cutoff: float = 200.0,
    min_degree: int = 1,
    seed: int = 0,
) -> Graph:
    """The configuration model, with P(k) in proportion to k^-exponent * exp(-k / cutoff)."""
    _require("nodes", nodes, 2, MAX_NODES)
    _require("exponent", exponent, 0, 20)
    _require("cutoff", cutoff, 0.01, np.inf)
    _require("min_degree", min_degree, 1, nodes - 1)
    rng = np.random.default_rng(seed)
    degrees = _draw_power_law(rng, nodes, exponent, cutoff, min_degree, nodes - 1)
    _require("the number of edges", degrees.sum() // 2, 1, MAX_EDGES)
    ends = rng.permutation(np.repeat(np.arange(nodes, dtype=np.int32), degrees))
    half = len(ends) // 2
    return Graph.from_edges(ends[:half], ends[half : 2 * half], np.arange(nodes))


def erdos_renyi(nodes: int = 50_000, degree: float = 8.0, seed: int = 0) -> Graph:
    """Each pair is joined with the same probability, to give a mean degree of `degree`."""
    _require("nodes", nodes, 2, MAX_NODES)
    _require("degree", degree, 0, min(nodes - 1, 2 * MAX_EDGES // nodes))
    rng = np.random.default_rng(seed)
    pairs = nodes * (nodes - 1) // 2
    chosen = rng.choice(pairs, rng.binomial(pairs, degree / (nodes - 1)), replace=False)
    # Around a circle, pair p joins node p % nodes to the one p // nodes + 1 places on.
    gap, first = np.divmod(chosen, nodes)
    return Graph.from_edges(first, (first + gap + 1) % nodes, np.arange(nodes))


def social(nodes: int = 20_000, degree: float = 14.0, mixing: float = 0.1, seed: int = 0) -> Graph:
    """Overlapping circles of friends within towns: clustered, with a heavy tail of degrees.

    Most people are in one circle and a few are in very many. A share `mixing` of memberships
    is in another town. The mean degree comes out near `degree`.
    """
    _require("nodes", nodes, 2, MAX_NODES)
    _require("degree", degree, 1, min(nodes - 1, MAX_EDGES // nodes))
    _require("mixing", mixing, 0, 1)
    rng = np.random.default_rng(seed)
    memberships = _draw_power_law(rng, nodes, 2.2, 60, 1, nodes)
    members = np.repeat(np.arange(nodes, dtype=np.int32), memberships)
    seats = len(members)
    towns = nodes // 500 + 1
    town_sizes = rng.lognormal(size=towns)
    town = rng.choice(towns, nodes, p=town_sizes / town_sizes.sum())[members]
    town = np.where(rng.random(seats) < mixing, rng.permutation(town), town)
    members = members[np.argsort(town + rng.random(seats))]

    # Cut the row of seats into circles, and join each pair in a circle with the same chance.
    chance = 0.7
    mean_others = degree * nodes / seats / chance
    sizes = 1 + rng.geometric(min(1, 2 / max(mean_others - 0.5, 2)), seats)
    circle_ends = np.minimum(np.cumsum(sizes), seats)
    seat = np.arange(seats)
    later = circle_ends[np.searchsorted(circle_ends, seat, side="right")] - seat - 1
    first = np.repeat(seat, later)
    second = spans(seat + 1, later)
    joined = rng.random(len(first)) < degree * nodes / 2 / max(len(first), 1)
    return Graph.from_edges(members[first[joined]], members[second[joined]], np.arange(nodes))


def lattice_2d(side: int = 316) -> Graph:
    """A square grid whose borders wrap around, so that every node has four neighbours."""
    return _lattice(side, 2)


def lattice_3d(side: int = 46) -> Graph:
    """A cubic grid whose borders wrap around, so that every node has six neighbours."""
    return _lattice(side, 3)


def _lattice(side: int, dimensions: int) -> Graph:
    _require("side", side, 3, int(MAX_NODES ** (1 / dimensions)))
    grid = np.arange(side**dimensions, dtype=np.int32).reshape((side,) * dimensions)
    onward = [np.roll(grid, 1, axis).ravel() for axis in range(dimensions)]
    return Graph.from_edges(np.tile(grid.ravel(), dimensions), np.concatenate(onward))


def _draw_power_law(
    rng: np.random.Generator, count: int, exponent: float, cutoff: float, least: int, most: int
) -> NDArray[np.int64]:
    values = np.arange(least, most + 1)
    log_weights = -exponent * np.log(values) - values / cutoff
    weights = np.exp(log_weights - log_weights[0])
    return rng.choice(values, count, p=weights / weights.sum())


def _require(name: str, value: float, least: float, most: float) -> None:
    if not least <= value <= most:
        raise GraphError(f"{name} must be from {least:,} to {most:,}, not {value:,}")
