"""The available person of highest priority, found without looking at everyone."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import People
from onehop.recommender.network import Network

Indices = NDArray[np.intp]
Priority = Callable[[Indices], NDArray[np.integer]]

_BLOCK = 512


class Ranking:
    """Scores in blocks, with an upper bound for each block that is tightened when it matters.

    Priorities are whole numbers. Each person draws one fraction for life, which breaks ties.
    """

    def __init__(self, network: Network, random_seed: int, priority: Priority) -> None:
        self._network = network
        self._priority = priority
        # Jumping keeps ties independent of a graph that was generated from the same seed.
        self._bits = np.random.PCG64(random_seed % 2**64).jumped()
        self._tie_break = np.zeros(0, np.float32)
        self._score = np.zeros(0)
        self._bound = np.zeros(0)

    def update(self, people: People | Indices) -> None:
        """Call this when their priority changes or they become available."""
        if self._network.size > len(self._score):
            self._grow()
        index = people.astype(np.intp, copy=False)
        index = index[self._network.available[index]]
        score = np.add(self._priority(index), self._tie_break[index], dtype=np.float64)
        self._score[index] = score
        np.maximum.at(self._bound, index // _BLOCK, score)

    def update_everyone(self) -> None:
        self._score[:], self._bound[:] = -np.inf, -np.inf
        self.update(np.flatnonzero(self._network.available))

    def scores(self, available: Indices) -> NDArray[np.float64]:
        return self._score[available]

    def best(self) -> int | None:
        available = self._network.available
        while len(self._bound):
            block = int(self._bound.argmax())
            bound, start = self._bound[block], block * _BLOCK
            if bound == -np.inf:
                break
            scores = self._score[start : start + _BLOCK]
            top = int(scores.argmax())
            if scores[top] == bound and available[start + top]:
                return start + top
            present = available[start : start + len(scores)]
            scores[: len(present)][~present] = -np.inf
            self._bound[block] = scores[scores.argmax()]
        return None

    def _grow(self) -> None:
        self._score = with_room(self._score, self._network.size, -np.inf)
        self._bound = with_room(self._bound, len(self._score) // _BLOCK + 1, -np.inf)
        # NumPy promises that raw bits, unlike its distributions, are the same in every version.
        bits = self._bits.random_raw(len(self._score) - len(self._tie_break))
        self._tie_break = np.append(self._tie_break, (bits >> 40).astype(np.float32) / 2**24)
