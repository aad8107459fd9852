"""The kept evidence: every card and row that was reported, and every decision about a person."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple

from pydantic_core import from_json, to_json
from sqlalchemy import bindparam, delete, select

from onehop.campaigns.people import identifiers
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Card, Nature, Value
from onehop.storage.sql import among
from onehop.storage.tables import entries, entry_values

Source = Literal["report", "seed", "self", "pin", "decision", "inherited"]
"""Where an entry came from.

- report: a recruit lists it.
- seed: an organiser added it.
- self: it is how a report described its own sender.
- pin: it ties a person's id to their values. See `pins`.
- decision: it is a pin that stays when the person's reports are withdrawn.
- inherited: it is a person from before entries were kept.

Only the first two keep a person known.
"""


class Entry(NamedTuple):
    id: int
    source: Source
    nature: Nature
    values: tuple[Value, ...]
    name: str | None = None
    organisation: str | None = None
    is_company: bool = False
    in_target: bool | None = None
    nominated: bool = False
    contact_count: int | None = None
    report_id: int | None = None
    owner: int | None = None
    veil: str | None = None
    family: int = 0
    """The same for all entries that values link, directly or not."""
    people: tuple[int, ...] = ()
    """Whom it stands for: usually one person, but a couple's card has two, and some have none."""

    @property
    def card(self) -> Card:
        described = (self.values, self.name or self.veil, self.organisation, self.is_company)
        return Card(self.id, *described, self.report_id, self.nature, self.owner)

    @property
    def digests(self) -> set[int]:
        return {value.digest for value in self.values}


Edits = dict[int, Entry | None]
"""Entries to add or replace, and None for those to remove, by id."""

_BY_ID = select(entries).where(among(entries.c.id, "ids"))
_BY_FAMILY = select(entries).where(among(entries.c.family, "ids"))
_BY_REPORT = select(entries).where(among(entries.c.report_id, "ids"))
_BY_OWNER = select(entries).where(entries.c.owner == bindparam("id"))
_HOLDERS = (
    select(entry_values.c.digest, entries.c.id, entries.c.family, entries.c.people)
    .join_from(entry_values, entries, entry_values.c.entry_id == entries.c.id)
    .where(among(entry_values.c.digest, "digests"))
    .where(identifiers.in_this_campaign(entry_values.c.entry_id))
)
_DELETE = delete(entries).where(among(entries.c.id, "ids"))
_DELETE_VALUE = delete(entry_values).where(
    entry_values.c.digest == bindparam("digest"), entry_values.c.entry_id == bindparam("entry_id")
)


def new_id(unit: Unit) -> int:
    unit.campaign.entries_made += 1
    return unit.campaign.row_id(unit.campaign.entries_made)


def load(unit: Unit, ids: Iterable[int]) -> dict[int, Entry]:
    return _load(unit, _BY_ID, ids)


def of_families(unit: Unit, families: Iterable[int]) -> dict[int, Entry]:
    return _load(unit, _BY_FAMILY, families)


def of_reports(unit: Unit, report_ids: Iterable[int]) -> dict[int, Entry]:
    return _load(unit, _BY_REPORT, report_ids)


def pins_of(unit: Unit, person_id: int) -> list[Entry]:
    return sorted(map(from_row, unit.tx.tuples(_BY_OWNER, id=person_id)))


def of_person(unit: Unit, person_id: int) -> list[Entry]:
    """The earliest first."""
    digests = [each.digest for each in identifiers.of_person(unit, person_id)]
    ids = {id_ for _, id_, _, people in holders(unit, digests) if person_id in parse_ids(people)}
    return sorted(load(unit, ids).values())


def holders(unit: Unit, digests: Iterable[int]) -> list[tuple[int, int, int, str]]:
    """The digest, id, family and unparsed people of each entry that has one of these values."""
    wanted = list(digests)
    return unit.tx.tuples(_HOLDERS, digests=wanted, campaign_id=unit.campaign.id) if wanted else []


def replace(unit: Unit, before: Mapping[int, Entry], after: Mapping[int, Entry]) -> None:
    removed = [entry for entry in before.values() if entry.id not in after]
    added = [entry for entry in after.values() if entry.id not in before]
    changed = [(old, new) for old in before.values() if (new := after.get(old.id, old)) != old]
    lost = [(digest, entry.id) for entry in removed for digest in entry.digests]
    gained = [(digest, entry.id) for entry in added for digest in entry.digests]
    for old, new in changed:
        lost += [(digest, old.id) for digest in old.digests - new.digests]
        gained += [(digest, old.id) for digest in new.digests - old.digests]
    if removed:
        unit.tx.run(_DELETE, ids=[entry.id for entry in removed])
    unit.tx.update(entries, [(_to_row(old), _to_row(new)) for old, new in changed])
    unit.tx.insert(entries, list(map(_to_row, added)))
    unit.tx.run_many(_DELETE_VALUE, [{"digest": d, "entry_id": id_} for d, id_ in sorted(lost)])
    unit.tx.insert(entry_values, sorted(gained))


def parse_ids(text: str) -> tuple[int, ...]:
    return tuple(map(int, text.split()))


def from_row(row: tuple[Any, ...]) -> Entry:
    values = tuple(map(Value._make, from_json(row[3])))
    return Entry._make((*row[:3], values, *row[4:-1], parse_ids(row[-1])))


def _to_row(entry: Entry) -> tuple[Any, ...]:
    details = to_json(list(map(tuple, entry.values))).decode()
    return (*entry[:3], details, *entry[4:-1], " ".join(map(str, entry.people)))


def _load(unit: Unit, query: Any, ids: Iterable[int]) -> dict[int, Entry]:
    wanted = list(ids)
    return {row[0]: from_row(row) for row in unit.tx.tuples(query, ids=wanted)} if wanted else {}
