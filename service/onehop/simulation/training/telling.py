"""Hints of every quality, so that the prior learns to tell good ones from bad."""

import numpy as np

from onehop.recommender.changes import UNKNOWN, Change, People
from onehop.simulation.graphs import Graph
from onehop.simulation.hints import NOMINATIONS, Impressions, draw_counts, hint_changes
from onehop.simulation.training.families import between


class Telling:
    """What the recruits of one campaign add to their lists, if anything."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self._rng = rng
        self._impressions = self._counts = None
        kind = rng.choice(["none", "nominations", "counts", "both"], p=[0.34, 0.43, 0.18, 0.05])
        if kind in ("nominations", "both"):
            accuracy = 0 if rng.random() < 0.3 else rng.uniform(0.2, 0.9)
            self._impressions = Impressions(graph, accuracy, rng)
            self._share_who_nominate = 1 if rng.random() < 0.75 else rng.uniform(0.1, 1)
            self._keep_to_three = rng.random() < 0.8
        if kind in ("counts", "both"):
            share = 1 if rng.random() < 0.6 else rng.uniform(0.1, 1)
            error = 1 if rng.random() < 0.55 else between(rng, 1.2, 5)
            self._counts = counts = draw_counts(graph, share, error, rng)
            if rng.random() < 0.15:
                known = counts != UNKNOWN
                counts[known] = counts[known] * between(rng, 0.5, 6)
            if rng.random() < 0.08:
                rng.shuffle(counts)

    def after_report(self, recruit: int, contacts: People) -> list[Change]:
        nominated = None
        if self._impressions and self._rng.random() < self._share_who_nominate:
            count = NOMINATIONS if self._keep_to_three else int(between(self._rng, 1, 20))
            nominated = self._impressions.nominated(contacts, count)
        counts = None if self._counts is None else self._counts[contacts]
        return hint_changes(recruit, contacts, nominated, counts)
