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
    new: Floats
    """How many of those led to someone whom nobody had listed."""
    earlier_degrees: Floats
    """For each recruit, the sum of the degrees of the earlier recruits who list them."""
    later_degrees: Floats
    """And of the later recruits whom they list."""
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

    def with_double_ties(self, all_ties: float) -> "Evidence":
        """Add the ties that random pairing would have made twice, and that lists show once.

        Two hubs are often paired twice. Without those ties, repeats look too rare.
        """
        doubled = self.degree / (4 * all_ties)
        return self._replace(
            degree=self.degree + doubled * (self.earlier_degrees + self.later_degrees),
            unseen=self.unseen + doubled * self.later_degrees,
        )


def gather(network: Network) -> Evidence:
    count = len(network.contacts)
    recruits = np.fromiter(network.contacts, np.intp, count)
    lengths = np.fromiter(map(len, network.contacts.values()), np.intp, count)
    turn = np.full(network.size, count, np.int32)  # The frontier's turn has not come.
    turn[recruits] = np.arange(count)
    contacts = np.concatenate([np.zeros(0, np.int32), *network.contacts.values()])
    lister, listed = np.repeat(turn[recruits], lengths), turn[contacts]

    def for_each_recruit(turns: NDArray[np.int32], weights: Floats | None = None) -> Floats:
        return np.bincount(turns, weights, count).astype(np.float64)

    unseen = lengths - for_each_recruit(lister[listed < lister])
    onward = (lister < listed) & (listed < count)
    earlier, later = lister[onward], listed[onward]
    # A recruit need not list those who listed them, so their own list is not the whole count.
    degree = for_each_recruit(later) + unseen
    first_heard = turn.copy()
    np.minimum.at(first_heard, contacts, lister)
    tied = degree > 0
    frontier = np.bincount(network.observed_degree[: network.size][turn == count], minlength=1)
    observed_degrees = np.flatnonzero(frontier[1:]) + 1
    return Evidence(
        degree=degree[tied],
        unseen=unseen[tied],
        new=for_each_recruit(first_heard[first_heard < turn])[tied],
        earlier_degrees=for_each_recruit(later, degree[earlier])[tied],
        later_degrees=for_each_recruit(earlier, degree[later])[tied],
        observed_degrees=observed_degrees.astype(np.float64),
        frontier=frontier[observed_degrees].astype(np.float64),
    )
