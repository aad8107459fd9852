"""Adaptive: ask the person who should bring the most new people."""

import numpy as np

from onehop.recommender.policy import Explanation, Policy


class Adaptive(Policy):
    def choose(self, draw: int) -> int | None:
        score = self.network.observed_degree * self.network.available
        if not score.any():
            return None
        best = np.flatnonzero(score == score.max())
        return int(np.random.default_rng([self.setup.random_seed, draw]).choice(best))

    def explain(self, person: int) -> Explanation:
        listed_by = int(self.network.observed_degree[person])
        typical = self.network.ties / len(self.network.contacts)
        return Explanation(typical, f"Listed by {listed_by} of your recruits.")
