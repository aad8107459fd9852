"""Who comes before the policy's choice: seeds and due call-backs, in the order named."""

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
        self.call_backs: set[int] = set()
        """Those who are here only until they are next closed."""

    def __contains__(self, person: int) -> bool:
        return person in self._place

    def first(self) -> int | None:
        """The earliest seed who can be asked."""
        while self._queue:
            place, seed = self._queue[0]
            if self._place.get(seed) == place and self._network.can_ask(seed):
                return seed
            heapq.heappop(self._queue)
        return None

    def note(self, change: Change) -> None:
        """The network has taken `change`."""
        kind, people, person = change
        if kind == Kind.REPORT:
            self._drop(person)
        elif kind in (Kind.SEED, Kind.CALL_BACK):
            for seed in people.tolist():
                self._named += 1
                self._add(seed, self._named, is_call_back=kind == Kind.CALL_BACK)
        elif kind == Kind.OPEN:
            for seed in self._place.keys() & people.tolist():
                heapq.heappush(self._queue, (self._place[seed], seed))
        elif kind == Kind.CLOSE:
            for tried in self.call_backs.intersection(people.tolist()):
                self._drop(tried)
        elif kind == Kind.UNSEED:
            for seed in people.tolist():
                self._drop(seed)
        elif kind == Kind.MERGE and (gone := int(people[0])) in self._place:
            self._add(person, self._place[gone], is_call_back=gone in self.call_backs)
            self._drop(gone)

    def _add(self, seed: int, place: int, *, is_call_back: bool) -> None:
        if not is_call_back:
            self.call_backs.discard(seed)
        elif seed not in self._place:
            self.call_backs.add(seed)
        self._place[seed] = min(place, self._place.get(seed, place))
        heapq.heappush(self._queue, (self._place[seed], seed))

    def _drop(self, person: int) -> None:
        self._place.pop(person, None)
        self.call_backs.discard(person)
