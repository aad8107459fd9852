"""The seeds who have yet to report, in the order given."""

import heapq

from onehop.recommender.changes import Change, Kind
from onehop.recommender.network import Network


class Seeds:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._named = 0
        self._place: dict[int, int] = {}
        self._queue: list[tuple[int, int]] = []
        """A heap of (place, seed). A seed who cannot be asked leaves it until reopened."""

    def __contains__(self, person: int) -> bool:
        return person in self._place

    def first(self) -> int | None:
        """The earliest seed who can be asked."""
        while self._queue:
            _, seed = self._queue[0]
            if seed in self._place and self._network.can_ask(seed):
                return seed
            heapq.heappop(self._queue)
        return None

    def note(self, change: Change) -> None:
        """The network has taken `change`."""
        kind, people, person = change
        if kind == Kind.REPORT:
            self._place.pop(person, None)
        elif kind == Kind.SEED:
            for seed in people.tolist():
                self._named += 1
                self._enqueue(seed, self._named)
        elif kind == Kind.OPEN:
            for seed in self._place.keys() & people.tolist():
                self._enqueue(seed, self._place[seed])
        elif kind == Kind.MERGE and int(people[0]) in self._place:
            self._enqueue(person, self._place.pop(int(people[0])))

    def _enqueue(self, seed: int, place: int) -> None:
        self._place[seed] = min(place, self._place.get(seed, place))
        heapq.heappush(self._queue, (self._place[seed], seed))
