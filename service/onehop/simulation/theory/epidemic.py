"""SI's mean field, in which the best connected are recruited first and so run out."""

from typing import NamedTuple

import numpy as np

from onehop.simulation.field import SimulationError
from onehop.simulation.graphs.graph import Graph
from onehop.simulation.theory.walks import Floats, check_budget

_CHECKPOINTS = 400


class MeanField(NamedTuple):
    cover: Floats
    unrecruited: dict[int, float]
    """How many people of each degree are not recruits at the end."""


def si_mean_field(graph: Graph, budget: int) -> MeanField:
    """It reads only the graph's degrees. The first recruit is drawn uniformly."""
    check_budget(budget)
    if budget > graph.nodes:
        raise SimulationError(f"SI cannot recruit more than the graph's {graph.nodes:,} nodes")
    degrees, people = np.unique(graph.degrees, return_counts=True)
    tied = 1 - (1 - degrees / (2 * graph.edges)) ** degrees[:, None]  # The paper's p_kh.
    recruited = np.full(len(degrees), 1 / graph.nodes)  # Its b_k.
    # The cover takes a term for each pair of degrees, and is smooth, so it is interpolated.
    checkpoints = np.unique(np.geomspace(1, budget, _CHECKPOINTS).round().astype(np.int64))
    covers: list[float] = []
    for recruits in range(1, budget + 1):
        if recruits > 1:
            free_ends = degrees * (1 - recruited)
            recruited = np.minimum(recruited + free_ends / max(people @ free_ends, 1), 1)
        if recruits == checkpoints[len(covers)]:
            unlisted = np.exp(np.log1p(-recruited * np.minimum(tied, 1 - 1e-16)) @ people)
            covers.append(graph.nodes - people @ ((1 - recruited) * unlisted))
    left = people * (1 - recruited)
    return MeanField(
        np.interp(np.arange(1, budget + 1), checkpoints, covers),
        dict(zip(degrees.tolist(), left.tolist(), strict=True)),
    )
