"""SI, after the epidemic model: follow a random tie from a recruit to an available person."""

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.changes import Change
from onehop.recommender.network import Network
from onehop.recommender.policies._base import RulePolicy, affected
from onehop.recommender.policies._lottery import Lottery, chance, drawn_order
from onehop.recommender.policies._ranking import Indices
from onehop.recommender.policy import Setup


class SusceptibleInfected(RulePolicy):
    def __init__(self, network: Network, setup: Setup) -> None:
        super().__init__(network, setup)
        self._lottery = Lottery(network)

    def after(self, change: Change) -> None:
        super().after(change)
        self._lottery.update(affected(self.network, change))

    def choose(self, draw: int) -> int | None:
        return self._lottery.winner(chance(self.setup.random_seed, draw).random())

    def merits(self, people: Indices, draw: int) -> NDArray[np.float64]:
        return drawn_order(self.network.observed_degree[people], self.setup.random_seed, draw)

    def why(self, person: int) -> str:
        return "Drawn at random, with one chance for each recruit who lists them."
