"""A draw among available people, with one ticket for each recruit who lists them."""

import random

import numpy as np
from numpy.typing import NDArray

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import People
from onehop.recommender.network import Network

_BLOCK = 1024


def chance(random_seed: int, draw: int) -> random.Random:
    """The randomness of one choice. Use only `random()`, which Python keeps across versions."""
    return random.Random((random_seed % 2**64) << 64 | draw)


def drawn_order(tickets: NDArray[np.integer], random_seed: int, draw: int) -> NDArray[np.float64]:
    """Numbers whose falling order is that of drawing, without return, by these many tickets."""
    uniform = chance(random_seed, draw).random
    return np.asarray(np.log1p([-uniform() for _ in range(len(tickets))]) / tickets)


class Lottery:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._tickets = np.zeros(0, np.int32)
        self._block_tickets = np.zeros(0, np.int64)

    def update(self, people: People) -> None:
        """Recount the tickets of `people`, who must be distinct."""
        network = self._network
        self._tickets = with_room(self._tickets, network.size)
        self._block_tickets = with_room(self._block_tickets, network.size // _BLOCK + 1)
        index = people.astype(np.intp)
        tickets = network.observed_degree[index] * network.available[index]
        gained = (tickets - self._tickets[index]).astype(np.int64)
        np.add.at(self._block_tickets, index // _BLOCK, gained)
        self._tickets[index] = tickets

    def winner(self, fraction: float) -> int | None:
        """Who holds the ticket that lies `fraction` of the way through them all."""
        ends = self._block_tickets.cumsum()
        if not len(ends) or not ends[-1]:
            return None
        ticket = int(fraction * ends[-1])
        block = int(ends.searchsorted(ticket, "right"))
        ticket -= ends[block] - self._block_tickets[block]
        start = block * _BLOCK
        within = self._tickets[start : start + _BLOCK].cumsum()
        return start + int(within.searchsorted(ticket, "right"))
