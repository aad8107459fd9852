"""Depth-first search: ask the newest person. Being listed again does not move anyone up."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.policies._base import QueuePolicy
from onehop.recommender.policies._ranking import Indices


class DepthFirst(QueuePolicy):
    def priority(self, people: Indices) -> NDArray[np.integer]:
        return self.first_listed[people]

    def why(self, person: int) -> str:
        return "Nobody who can be asked now was discovered more recently."
