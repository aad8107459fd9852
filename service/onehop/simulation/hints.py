"""What simulated recruits can tell about their contacts: nominations and contact counts."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import UNKNOWN, Change, Kind, People, change
from onehop.simulation.graphs.graph import Graph, Nodes

NOMINATIONS = 3


class Impressions:
    """How well connected people seem to those who list them.

    An impression correlates by `accuracy` with the log of a contact's list length. Its error is
    half reputation, which everyone shares, and half the recruit's own.
    """

    def __init__(self, graph: Graph, accuracy: float, rng: np.random.Generator) -> None:
        self._rng = rng
        self._half_error = ((1 - accuracy**2) / 2) ** 0.5
        truth = np.log1p(graph.degrees)
        listings = graph.reverse.degrees / max(len(graph.indices), 1)
        spread = float(np.sqrt(listings @ (truth - listings @ truth) ** 2))
        self._shared = accuracy * truth / max(spread, 1e-6) + self._error(graph.nodes)

    def nominated(self, contacts: Nodes, count: int = NOMINATIONS) -> NDArray[np.bool_]:
        """Which of a list are nominated: none, if it is too short to choose from."""
        marks = np.zeros(len(contacts), np.bool_)
        if len(contacts) > count:
            impressions = self._shared[contacts] + self._error(len(contacts))
            marks[impressions.argsort()[-count:]] = True
        return marks

    def _error(self, size: int) -> NDArray[np.float64]:
        return self._rng.normal(0, self._half_error, size)


def draw_counts(graph: Graph, share: float, error: float, rng: np.random.Generator) -> Nodes:
    """By node: for a `share` of them, their degree, off by up to a factor of `error`."""
    counts = graph.degrees * error ** rng.uniform(-1, 1, graph.nodes)
    counts = counts.round().clip(max=np.iinfo(np.int32).max)
    return np.where(rng.random(graph.nodes) < share, counts, UNKNOWN).astype(np.int32)


def hint_changes(
    recruit: int, people: People, nominated: NDArray[np.bool_] | None, counts: Nodes | None
) -> list[Change]:
    """What follows the report in which `recruit` lists `people`."""
    changes = []
    if nominated is not None and nominated.any():
        changes.append(change(Kind.NOMINATE, people[nominated], recruit))
    if counts is not None and (known := counts != UNKNOWN).any():
        changes.append(change(Kind.COUNT, np.column_stack([people, counts])[known].ravel()))
    return changes
