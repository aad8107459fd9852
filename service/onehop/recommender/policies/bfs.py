"""Breadth-first search: ask people in the order in which they were first listed."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.policies._base import QueuePolicy
from onehop.recommender.policies._ranking import Indices


class BreadthFirst(QueuePolicy):
    def priority(self, people: Indices) -> NDArray[np.integer]:
        return -self.first_listed[people]

    def why(self, person: int) -> str:
        return "Nobody who can be asked now has been known for longer."
