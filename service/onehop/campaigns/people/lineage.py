"""Which id each identity gets, so that ids stay with their people through merges and splits."""

from collections.abc import Callable, Mapping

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
        rows = [row for theirs in identifiers.values() for row in theirs]
        self._holders = {row.digest: row for row in rows if row.role == "own"}

    def assign(self, identities: Mapping[int, Identity]) -> dict[int, int]:
        """Someone who is left out is new."""
        ids = {place: each.owner for place, each in identities.items() if each.owner}
        unclaimed = self._free - set(ids.values())
        claims: list[Callable[[Identity], list[int]]] = [self._natives, self.forebears]
        for claim in claims:
            for place, someone in identities.items():
                if place not in ids and (wish := [x for x in claim(someone) if x in unclaimed]):
                    ids[place] = wish[0]
                    unclaimed.remove(wish[0])
        return ids

    def forebears(self, someone: Identity) -> list[int]:
        """Everyone who has had their values or their cards, the earliest holders first."""
        held = self._held(someone)
        earlier = [row.first_person for row in held if row.first_person]
        on_cards = (self._stored[id_].people for id_ in someone.cards if id_ in self._stored)
        alone = [people[0] for people in on_cards if len(people) == 1]
        return [
            each for each in (*earlier, *(r.person_id for r in held), *alone) if each in self._free
        ]

    def first_person(self, digest: int) -> int | None:
        row = self._holders.get(digest)
        return row and (row.first_person or row.person_id)

    def _natives(self, someone: Identity) -> list[int]:
        """Those whose values these have always been, the oldest first."""
        return sorted(row.person_id for row in self._held(someone) if row.first_person is None)

    def _held(self, someone: Identity) -> list[IdentifierRow]:
        digests = (value.digest for value, role in someone.values if role == "own")
        return [self._holders[digest] for digest in digests if digest in self._holders]
