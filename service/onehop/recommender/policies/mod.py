"""MOD, maximum observed degree: ask the person whom the most recruits list."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.policies._base import RankedPolicy
from onehop.recommender.policies._ranking import Indices


class MaximumObservedDegree(RankedPolicy):
    def priority(self, people: Indices) -> NDArray[np.integer]:
        return self.network.observed_degree[people]

    def why(self, person: int) -> str:
        return "Nobody who can be asked now is listed by more."
