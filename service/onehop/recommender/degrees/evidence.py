"""The little that a fit needs to know about a network."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.network import Network

Floats = NDArray[np.float64]


class Evidence(NamedTuple):
    """Only people with a tie appear. Recruits are in the order of recruitment."""

    degree: Floats
    """Of each recruit."""
    unseen: Floats
    """How many of each recruit's ties were still unseen when they were recruited."""
    observed_degrees: Floats
    """The distinct observed degrees in the frontier."""
    frontier: Floats
    """How many people have each of those."""

    @property
    def people(self) -> float:
        return len(self.degree) + float(self.frontier.sum())

    @property
    def ties(self) -> float:
        return float(self.unseen.sum())

    @property
    def repeats(self) -> float:
        """Ties that led to someone already known. Only these say how many are still unknown."""
        listed_by = self.degree - self.unseen
        again = np.maximum(listed_by - 1, 0).sum()
        return float(again + (self.frontier * (self.observed_degrees - 1)).sum())

    @property
    def is_enough(self) -> bool:
        return len(self.degree) >= 20 and self.repeats >= 20


def gather(network: Network) -> Evidence:
    recruits = np.fromiter(network.contacts, np.intp, len(network.contacts))
    lengths = np.fromiter(map(len, network.contacts.values()), np.intp, len(recruits))
    turn = np.full(network.size, -1, np.int32)
    turn[recruits] = np.arange(len(recruits))
    listed = turn[np.concatenate([np.zeros(0, np.int32), *network.contacts.values()])]
    lister = np.repeat(turn[recruits], lengths)
    listed_earlier = np.bincount(listed[listed > lister], minlength=len(recruits))
    # A recruit need not list those who listed them, so their own list is not the whole count.
    unseen = lengths - np.bincount(
        lister[(listed >= 0) & (listed < lister)], minlength=len(recruits)
    )
    degree = listed_earlier + unseen
    frontier = np.bincount(network.observed_degree[: network.size][turn < 0], minlength=1)
    observed_degrees = np.flatnonzero(frontier[1:]) + 1
    return Evidence(
        degree[degree > 0].astype(np.float64),
        unseen[degree > 0].astype(np.float64),
        observed_degrees.astype(np.float64),
        frontier[observed_degrees].astype(np.float64),
    )
