"""Removes a person's details from everywhere that a campaign keeps them."""

from collections import defaultdict

from sqlalchemy import select, update

from onehop import identity
from onehop.campaigns.outreach import places
from onehop.campaigns.people import entries, identifiers, pins, reports, resolving, roster, ties
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.privacy import stored_answers
from onehop.campaigns.privacy.blanking import Veils, blank
from onehop.campaigns.recruiting import holds
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.sql import among
from onehop.storage.tables import people, target_list

_CLEAR_REFS = update(people).where(among(people.c.id, "ids")).values(ref=None)
_CLEAR_TARGET_REFS = (
    update(target_list).where(among(target_list.c.digest, "digests")).values(refs=None)
)


def scrub(unit: Unit, person: PersonRow) -> None:
    """If they have opted out the digests stay, so that a later report finds this person again."""
    theirs = identifiers.of_person(unit, person.id)
    edits = (_keeping_digests if person.opted_out else _keeping_nothing)(unit, person, theirs)
    erased = person._replace(ref=None, name=None, name_is_edited=False, erased=True)
    if person.bare_listings and not person.opted_out:
        _relist_by_tag(unit, person, theirs)
        erased = erased._replace(bare_listings=0)
    ids = all_ids(unit, person)
    unit.tx.run(_CLEAR_REFS, ids=ids[1:])
    resolving.rework(Draft(unit).change(person, erased), edits, [row.digest for row in theirs])

    in_campaign = target_list.c.campaign_id == unit.campaign.id
    unit.tx.run(_CLEAR_TARGET_REFS.where(in_campaign), digests=[row.digest for row in theirs])
    holds.clear_notes(unit, ids)
    places.forget_values(unit, ids)
    own = identifiers.with_role("own", theirs)
    stored_answers.scrub(unit, ids, [row.value for row in own if row.value])
    unit.record_event("person.erased", person_id=unit.campaign.person_id(person.id))


def all_ids(unit: Unit, person: PersonRow) -> list[int]:
    """The person's id, and those of everyone who was merged into them."""
    merged = select(people.c.id, people.c.merged_into).where(
        roster.IN_CAMPAIGN, people.c.merged_into.is_not(None)
    )
    absorbed = defaultdict(list)
    for gone, kept in unit.tx.rows(merged, **unit.campaign.id_range):
        absorbed[kept].append(gone)
    ids = [person.id]
    for each in ids:
        ids += absorbed[each]
    return ids


def _keeping_digests(unit: Unit, person: PersonRow, theirs: list[IdentifierRow]) -> Edits:
    """One more entry has all their values, so that they are recognised after any withdrawal."""
    edits = pins.hold_fast(unit, person)
    values = tuple(map(pins.without_text, identifiers.current(theirs)))
    if not person.erased:
        remnant = Entry(entries.new_id(unit), "decision", "listed", values, person.name)
        edits[remnant.id] = remnant._replace(people=(person.id,))
    return _blanked(person, theirs, _concerning(unit, person, theirs) | edits)


def _keeping_nothing(unit: Unit, person: PersonRow, theirs: list[IdentifierRow]) -> Edits:
    """A tag takes the place of their values, so that whoever listed them still does."""
    tag, own = pins.tag(person.id), {row.digest for row in identifiers.with_role("own", theirs)}
    edits: Edits = {}
    for id_, entry in _blanked(person, theirs, _concerning(unit, person, theirs)).items():
        if entry is None or entry.owner == person.id:
            edits[id_] = None
        elif entry.people == (person.id,):
            edits[id_] = entry._replace(values=(tag,), veil=None)
        else:
            others = [value for value in entry.values if value.digest not in own]
            edits[id_] = entry._replace(values=(*others, *[tag] * (person.id in entry.people)))
    return pins.seal(unit, person.id, [tag], edits)


def _concerning(unit: Unit, person: PersonRow, theirs: list[IdentifierRow]) -> Edits:
    """Their entries, any other that has a value of their own, and pins made under their name."""
    own = {row.digest for row in identifiers.with_role("own", theirs)}
    ids = {
        entry_id
        for digest, entry_id, _, stands_for in entries.holders(unit, (r.digest for r in theirs))
        if digest in own or person.id in entries.parse_ids(stands_for)
    }
    found = entries.load(unit, ids)
    for each in {person.id}.union(*(entry.people for entry in found.values())):
        pins_of_each = entries.pins_of(unit, each)
        if each != person.id:
            pins_of_each = [p for p in pins_of_each if identity.same_name(p.name, person.name)]
        found |= {pin.id: pin for pin in pins_of_each}
    return {**found}


def _blanked(person: PersonRow, theirs: list[IdentifierRow], concerning: Edits) -> Edits:
    roles = {row.digest: row.role for row in theirs}
    veils = Veils(entry for entry in concerning.values() if entry and entry.people == (person.id,))
    veils.over(person.name)  # the best of their names comes first

    def blanked(entry: Entry) -> Entry:
        is_alone = entry.people == (person.id,) or entry.owner == person.id
        after = blank(entry, roles, veils, is_joint=not is_alone, keep_ref=False)
        if is_alone or person.id in entry.people:
            return after
        # The pin of someone from whom they were parted. It may have been made under their name.
        return entry._replace(values=after.values, name=None)

    return {id_: entry and blanked(entry) for id_, entry in sorted(concerning.items())}


def _relist_by_tag(unit: Unit, person: PersonRow, theirs: list[IdentifierRow]) -> None:
    """Reports that have their ref alone must go on listing them once its digest is gone."""
    tag = {row.digest: pins.tag(person.id).digest for row in theirs if row.kind == "ref"}
    sent = reports.of_people(unit, [person.id, *ties.referrers_of(unit, person)])
    packed = (reports.pack(tag.get(each, each) for each in reports.bare_refs(r)) for r in sent)
    changes = zip(sent, packed, strict=True)
    reports.save(unit, [(report, report._replace(bare_refs=refs)) for report, refs in changes])
