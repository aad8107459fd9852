"""The two-hop Oracle (Guha and Khuller), which no real campaign can run."""

import numpy as np

from onehop.recommender.arrays import spans
from onehop.simulation.cover import Cover
from onehop.simulation.field import Field
from onehop.simulation.graphs.graph import Nodes

# Added to the score of whoever can be asked. It exceeds any degree.
_AVAILABLE = 2.0**31


class Oracle:
    """Ask the person on the frontier with the most uncovered neighbours who count."""

    def __init__(self, field: Field) -> None:
        graph = field.scenario.graph
        self._listed_by = graph.reverse
        self._target = field.scenario.told_target
        self._cover = Cover(field)
        # The fraction breaks ties.
        self._score = np.random.default_rng(field.random_seed).random(graph.nodes) / 2
        if self._target is None:
            self._score += graph.degrees
        else:
            self._score += graph.adjacency() @ self._target.astype(np.int32)
        self._hear_of(np.array([field.start], np.int32))

    def ask(self, count: int) -> list[int]:
        nodes: list[int] = []
        while len(nodes) < count and self._score[node := int(self._score.argmax())] >= _AVAILABLE:
            self._score[node] -= _AVAILABLE
            nodes.append(node)
        return nodes

    def decline(self, node: int) -> None:
        """Nobody is asked twice, so there is nothing to note."""

    def report(self, node: int, contacts: Nodes) -> int:
        self._hear_of(self._cover.add(contacts))
        return self._cover.size

    def _hear_of(self, new: Nodes) -> None:
        self._score[new] += _AVAILABLE
        counted = new if self._target is None else new[self._target[new]]
        np.subtract.at(self._score, self._listing(counted), 1.0)

    def _listing(self, nodes: Nodes) -> Nodes:
        graph = self._listed_by
        starts = graph.indptr[nodes]
        return graph.indices[spans(starts, graph.indptr[nodes + 1] - starts)]
