"""A contact as one recruit reported them. Nothing that anyone else gave may come through here."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import select

from onehop.campaigns.people import entries, identifiers, reports, roster
from onehop.campaigns.people.entries import Entry
from onehop.campaigns.unit.rows import IdentifierRow
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Value
from onehop.storage import tables
from onehop.storage.sql import among

_ROW = tables.identifiers.c
_WITH_A_HIDDEN_VALUE = select(_ROW.person_id).where(
    among(_ROW.person_id, "ids"),
    (_ROW.role == "retired") | _ROW.silenced | ((_ROW.kind != "ref") & _ROW.value.is_(None)),
)


class Card(NamedTuple):
    ref: str | None
    name: str | None
    lines: list[Value]
    """The phones and emails that can be used."""

    @property
    def phones(self) -> list[str]:
        return [str(value.text) for value in self.lines if value.kind == "phone"]

    @property
    def emails(self) -> list[str]:
        return [str(value.text) for value in self.lines if value.kind == "email"]

    @property
    def identifies(self) -> bool:
        """A name is not enough: it would send the recruit to a number that must not be used."""
        return self.ref is not None or bool(self.lines)


def of_recruit(
    unit: Unit, recruit_id: int, sent_by: str | None = None, only: Collection[int] | None = None
) -> dict[int, Card]:
    """Everyone whom they list, or `only` these. `sent_by` keeps to one key's reports."""
    sent = [
        each for each in reports.of_people(unit, [recruit_id]) if sent_by in (None, each.key_id)
    ]
    sent_ids = {report.id for report in sent}
    theirs: dict[int, list[Entry]] = defaultdict(list)
    for entry in sorted(entries.of_reports(unit, sent_ids).values()):
        if entry.source == "report":
            for contact in entry.people:
                theirs[contact].append(entry)
    digests = set().union(*map(reports.bare_refs, sent))
    by_ref = set(identifiers.people_by_ref(unit, digests).values()) if digests else set()

    contacts = (by_ref | theirs.keys()) - {recruit_id}
    if only is not None:
        contacts.intersection_update(only)
    rows = identifiers.of_people(unit, contacts & theirs.keys())
    cards = {contact: _card(theirs[contact], rows[contact]) for contact in sorted(contacts)}
    for contact, person in roster.load(unit, contacts & by_ref).items():
        cards[contact] = cards[contact]._replace(ref=person.ref)
    return cards


def blind_ties(unit: Unit, contacts: list[int], suspects: Collection[int]) -> set[tuple[int, int]]:
    """The (contact, recruit) pairs whose card does not identify the contact.

    To save reading every entry, it looks at `suspects` and at people with a hidden value only.
    """
    hidden = unit.tx.column(_WITH_A_HIDDEN_VALUE, ids=contacts) if contacts else []
    rows = identifiers.of_people(unit, {*hidden, *suspects})
    holding = entries.holders(unit, {row.digest for theirs in rows.values() for row in theirs})
    found = entries.load(unit, {entry_id for _, entry_id, *_ in holding}).values()
    listed = [entry for entry in found if entry.source == "report" and entry.report_id]
    sender = {r.id: r.person_id for r in reports.load(unit, {e.report_id or 0 for e in listed})}
    by_tie = defaultdict(list)
    for entry in listed:
        for contact in rows.keys() & entry.people:
            by_tie[contact, sender[entry.report_id or 0]].append(entry)
    blind = {tie for tie, some in by_tie.items() if not _card(some, rows[tie[0]]).identifies}
    return blind - _listed_by_ref(unit, blind, rows)


def _listed_by_ref(
    unit: Unit, ties: set[tuple[int, int]], rows: dict[int, list[IdentifierRow]]
) -> set[tuple[int, int]]:
    ref = {each: row.digest for each, _ in ties for row in rows[each] if row.kind == "ref"}
    if not ref:
        return set()
    bare_refs = defaultdict(set)
    for report in reports.of_people(unit, {recruit for each, recruit in ties if each in ref}):
        bare_refs[report.person_id].update(reports.bare_refs(report))
    return {(each, recruit) for each, recruit in ties if ref.get(each) in bare_refs[recruit]}


def _card(sent: Sequence[Entry], theirs: Sequence[IdentifierRow]) -> Card:
    """`sent` are one recruit's entries for a person, in order, and `theirs` that person's."""
    refs = {row.digest for row in theirs if row.kind == "ref"}
    usable = {row.digest for row in identifiers.usable(theirs)}
    values = {value.digest: value for entry in sent for value in entry.values if value.text}
    # The latest name wins, but a card for this person alone comes before a couple's.
    named = sorted((entry for entry in sent if entry.name), key=lambda e: len(e.people) == 1)
    return Card(
        ref=next((value.text for value in values.values() if value.digest in refs), None),
        name=named[-1].name if named else None,
        lines=[value for value in values.values() if value.digest in usable],
    )
