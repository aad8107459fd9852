"""People as a change is leaving them, gathered so that each is stored once."""

from collections.abc import Iterable

from onehop.campaigns.people import roster
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.unit import Unit


class Draft:
    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.before: dict[int, PersonRow] = {}
        """As they were stored. New people are not here."""
        self._rows: dict[int, PersonRow] = {}
        self._forgotten: list[int] = []

    def __getitem__(self, person_id: int) -> PersonRow:
        return self._rows[person_id]

    def __contains__(self, person_id: int) -> bool:
        return person_id in self._rows

    def people(self) -> list[PersonRow]:
        return list(self._rows.values())

    def load(self, ids: Iterable[int]) -> None:
        """Whoever does not exist is left out."""
        found = roster.load(self.unit, set(ids) - self._rows.keys())
        self.before |= found
        self._rows |= found

    def put(self, person: PersonRow) -> None:
        """For someone new, or already loaded."""
        self._rows[person.id] = roster.settled(person)

    def change(self, before: PersonRow, after: PersonRow) -> "Draft":
        self.before.setdefault(before.id, before)
        self.put(after)
        return self

    def forget(self, person_id: int) -> None:
        self.put(PersonRow(person_id, self.unit.campaign.id, state="merged"))
        self._forgotten.append(person_id)

    def store(self) -> None:
        rows = [self._rows[each] for each in sorted(self._rows)]
        roster.add(self.unit, [row for row in rows if row.id not in self.before])
        roster.save(
            self.unit, [(self.before[row.id], row) for row in rows if row.id in self.before]
        )
        roster.delete(self.unit, self._forgotten)
