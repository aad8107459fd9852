"""The paper's plain random walk, which pays again for each return to a recruit."""

import numpy as np

from onehop.simulation.cover import Cover
from onehop.simulation.field import Field
from onehop.simulation.graphs.graph import Nodes


class RandomWalk:
    """Ask a random contact of whoever answered last.

    When that person has nobody left who might agree, go on from an earlier recruit who does.
    """

    def __init__(self, field: Field) -> None:
        self._rng = np.random.default_rng(field.random_seed)
        self._cover = Cover(field)
        self._seeds = [field.start]
        self._contacts: dict[int, Nodes] = {}
        self._path: list[int] = []
        self._declined = np.zeros(field.scenario.graph.nodes, np.bool_)

    def ask(self, count: int) -> list[int]:
        if self._seeds:
            return [self._seeds.pop()]
        while self._path:
            contacts = self._contacts[self._path[-1]]
            willing = contacts[~self._declined[contacts]]
            if len(willing):
                return [int(willing[self._rng.integers(len(willing))]) for _ in range(count)]
            self._path.pop()
        return []

    def decline(self, node: int) -> None:
        self._declined[node] = True

    def report(self, node: int, contacts: Nodes) -> int:
        # A second visit tells no more than the first did.
        self._cover.add(self._contacts.setdefault(node, contacts))
        self._path.append(node)
        return self._cover.size
