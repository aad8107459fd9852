"""The part of the network that recruits have disclosed."""

import numpy as np

from onehop.recommender.arrays import with_room
from onehop.recommender.changes import UNKNOWN, Change, Kind, People
from onehop.recommender.referrers import Referrers

_NO_PEOPLE = np.zeros(0, np.int32)


def _without(people: People, others: People) -> People:
    return people[~np.isin(people, others)]


class Network:
    """Ties run from a recruit to each person they list, and need not be returned.

    The arrays are indexed by person. They may be longer than `size`, and are replaced as they
    grow, so keep no reference to one.
    """

    def __init__(self) -> None:
        self.size = 0
        self.ties = 0
        self.observed_degree = np.zeros(0, np.int32)
        self.is_recruit = np.zeros(0, np.bool_)
        self.available = np.zeros(0, np.bool_)
        """Listed by a recruit, and free to be asked now."""
        self.counts = np.zeros(0, np.bool_)
        """Would add to the cover."""
        self.closed = np.zeros(0, np.bool_)
        """Held, or otherwise not to be asked."""
        self.held: set[int] = set()
        self.contacts: dict[int, People] = {}
        """What each recruit lists. The keys are in the order of recruitment."""
        self.referrers = Referrers()
        self.nominees: dict[int, People] = {}
        """Whom each recruit says knows many people. Recruits who name nobody are left out."""
        self.contact_count = np.zeros(0, np.int32)
        """How many contacts an app says that each person has, or `UNKNOWN`."""

    def can_ask(self, person: int) -> bool:
        """Like `available`, but also true of a seed whom nobody lists."""
        return not (self.closed[person] or self.is_recruit[person])

    def make_room(self, change: Change) -> None:
        """Extend the arrays to everyone in `change`."""
        size = max(change.person, int(change.named.max(initial=-1))) + 1
        if size > len(self.closed):
            self.observed_degree = with_room(self.observed_degree, size)
            self.is_recruit = with_room(self.is_recruit, size)
            self.available = with_room(self.available, size)
            self.counts = with_room(self.counts, size, True)
            self.closed = with_room(self.closed, size)
            self.contact_count = with_room(self.contact_count, size, UNKNOWN)
        self.size = max(self.size, size)

    def apply(self, change: Change) -> None:
        """Call `make_room` first."""
        kind, people, person = change
        if kind == Kind.REPORT:
            self._report(person, people)
        elif kind == Kind.UNLIST:
            self._unlist(person, people)
        elif kind == Kind.RESIGN:
            del self.contacts[person]
            self.is_recruit[person], self.closed[person] = False, True
        elif kind == Kind.NOMINATE:
            self._nominate(person, people)
        elif kind == Kind.COUNT:
            self.contact_count[people[::2]] = people[1::2]
        elif kind == Kind.MERGE:
            self._merge(person, int(people[0]))
        elif kind in (Kind.INCLUDE, Kind.EXCLUDE):
            self.counts[people] = kind == Kind.INCLUDE
        elif kind == Kind.HOLD:
            self.closed[people], self.available[people] = True, False
            self.held.update(people.tolist())
        elif kind in (Kind.OPEN, Kind.CLOSE):
            self.closed[people] = kind == Kind.CLOSE
            self.held.difference_update(people.tolist())
            self._refresh(people)

    def _refresh(self, people: People) -> None:
        taken = self.closed[people] | self.is_recruit[people]
        self.available[people] = ~taken & (self.observed_degree[people] > 0)

    def _report(self, recruit: int, contacts: People) -> None:
        earlier = self.contacts.get(recruit)
        self.contacts[recruit] = contacts if earlier is None else np.append(earlier, contacts)
        self.is_recruit[recruit], self.available[recruit] = True, False
        self.held.discard(recruit)
        listed = contacts.astype(np.intp)  # The fastest kind of index.
        self.observed_degree[listed] += 1
        self.available[listed] = ~(self.closed[listed] | self.is_recruit[listed])
        self.ties += len(contacts)
        self.referrers.add(recruit, contacts)

    def _unlist(self, recruit: int, contacts: People) -> None:
        self.contacts[recruit] = _without(self.contacts[recruit], contacts)
        if recruit in self.nominees:
            self._nominate(recruit, _without(self.nominees[recruit], contacts))
        self.referrers.remove(recruit, contacts)
        self.observed_degree[contacts] -= 1
        self.ties -= len(contacts)
        self._refresh(contacts)

    def _nominate(self, recruit: int, nominees: People) -> None:
        if len(nominees):
            self.nominees[recruit] = nominees
        else:
            self.nominees.pop(recruit, None)

    def _also_nominate(self, recruit: int, nominees: People) -> None:
        self._nominate(recruit, np.union1d(self.nominees.get(recruit, _NO_PEOPLE), nominees))

    def _merge(self, kept: int, gone: int) -> None:
        only_kept, only_gone = np.array([[kept], [gone]], np.int32)
        listing_kept = {kept, gone, *self.referrers.of(kept).tolist()}
        for recruit in self.referrers.of(gone).tolist():
            if recruit != kept and gone in self.nominees.get(recruit, _NO_PEOPLE):
                self._also_nominate(recruit, only_kept)
            self._unlist(recruit, only_gone)
            if recruit not in listing_kept:
                self._report(recruit, only_kept)
        if self.is_recruit[gone]:
            contacts = self.contacts[gone]
            self._also_nominate(kept, _without(self.nominees.get(gone, _NO_PEOPLE), only_kept))
            self._unlist(gone, contacts)
            del self.contacts[gone]
            repeats = np.append(self.contacts.get(kept, _NO_PEOPLE), only_kept)
            self._report(kept, _without(contacts, repeats))
        if self.contact_count[kept] == UNKNOWN:
            self.contact_count[kept] = self.contact_count[gone]
        self.is_recruit[gone], self.closed[gone], self.counts[gone] = False, True, False
        self.held.discard(gone)
        self._refresh(np.array([kept, gone], np.int32))
