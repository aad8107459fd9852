"""The simulator's own count of the cover."""

import numpy as np

from onehop.simulation.field import Field
from onehop.simulation.graphs.graph import Nodes


class Cover:
    """Who has been heard of, and how many of them count. The start is heard of from the first."""

    def __init__(self, field: Field) -> None:
        self._target = field.scenario.target
        self._heard = np.zeros(field.scenario.graph.nodes, np.bool_)
        self.size = 0
        self.add(np.array([field.start], np.int32))

    def add(self, contacts: Nodes) -> Nodes:
        """Return those of `contacts` who are new."""
        new = contacts[~self._heard.take(contacts)]
        self._heard.put(new, True)
        self.size += len(new) if self._target is None else int(self._target[new].sum())
        return new
