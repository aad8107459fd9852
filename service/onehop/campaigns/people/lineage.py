"""Which id each identity gets, so that ids stay with their people through merges and splits.

When an id is merged away, its values remember it as their `first_person`. If they come apart from
the rest again, they get that id back.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping

from onehop.campaigns.people.entries import Entry
from onehop.campaigns.unit.rows import IdentifierRow
from onehop.identity import Identity


class Lineage:
    def __init__(
        self,
        stored: Mapping[int, Entry],
        identifiers: Mapping[int, list[IdentifierRow]],
        free_ids: set[int],
    ) -> None:
        """`free_ids` are the reopened people, and those once merged into them."""
        self._stored, self._free = stored, free_ids
        self._own: dict[int, IdentifierRow] = {}
        self._firsts: dict[int, dict[int, None]] = defaultdict(dict)
        self._known_only_by: dict[int, list[int]] = defaultdict(list)
        for person_id, theirs in identifiers.items():
            self._own |= {row.digest: row for row in theirs if row.role == "own"}
            for row in theirs:
                if row.first_person:
                    self._firsts[row.digest][row.first_person] = None
            if theirs and theirs[0].role == "shared":  # own ones would come first
                self._known_only_by[theirs[0].digest].append(person_id)

    def assign(self, identities: Mapping[int, Identity]) -> dict[int, int]:
        """Someone who is left out is new."""
        ids = {place: each.owner for place, each in identities.items() if each.owner}
        unclaimed = self._free - set(ids.values())
        claims: list[Callable[[Identity], list[int]]] = [self._lifelong_holders, self.forebears]
        for claim in claims:
            for place, someone in identities.items():
                if place not in ids and (wish := [x for x in claim(someone) if x in unclaimed]):
                    ids[place] = wish[0]
                    unclaimed.remove(wish[0])
        return ids

    def forebears(self, someone: Identity) -> list[int]:
        """Everyone who has had their values or their cards, the earliest holders first."""
        own = [value.digest for value, role in someone.values if role == "own"]
        holders = [self._own[digest].person_id for digest in own if digest in self._own]
        on_cards = (self._stored[id_].people for id_ in someone.cards if id_ in self._stored)
        alone = [people[0] for people in on_cards if len(people) == 1]
        digests = own or [value.digest for value, _ in someone.values]
        earlier = [each for digest in digests for each in self._firsts.get(digest, ())]
        # A shared line's earlier holder may be anyone, so there the cards come first.
        ordered = (*earlier, *holders, *alone) if own else (*alone, *earlier)
        return [each for each in ordered if each in self._free]

    def first_people(self, living: Collection[int]) -> dict[int, int]:
        """By digest, the id that a value is to remember: one that it stood for, now out of use."""
        holders = {digest: [row.person_id] for digest, row in self._own.items()}
        found: dict[int, int] = {}
        for earlier in (self._known_only_by, holders, self._firsts):  # the last word is the oldest
            for digest, ids in earlier.items():
                if gone := next((each for each in ids if each not in living), None):
                    found[digest] = gone
        return found

    def _lifelong_holders(self, someone: Identity) -> list[int]:
        """Those whose values these have always been, the oldest first."""
        rows = (self._own.get(value.digest) for value, role in someone.values if role == "own")
        return sorted(row.person_id for row in rows if row and row.first_person is None)
