"""Removes a person's details from everywhere that a campaign keeps them."""

import json
from collections import defaultdict
from typing import Any

from sqlalchemy import select, update

from onehop.campaigns.outreach import places
from onehop.campaigns.people import entries, identifiers, pins, reports, resolving, roster, ties
from onehop.campaigns.people.draft import Draft
from onehop.campaigns.people.entries import Edits, Entry
from onehop.campaigns.privacy.blanking import blank
from onehop.campaigns.recruiting import holds
from onehop.campaigns.unit.rows import IdentifierRow, PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.identity import Value
from onehop.storage.sql import among
from onehop.storage.tables import people, stored_answers, target_list

_ERASED: dict[str, Any] = {"ref": None, "name": None, "phones": [], "emails": [], "state": "erased"}
_CLEAR_REFS = update(people).where(among(people.c.id, "ids")).values(ref=None)
_CLEAR_TARGET_REFS = (
    update(target_list).where(among(target_list.c.digest, "digests")).values(refs=None)
)


def scrub(unit: Unit, person: PersonRow) -> None:
    """If they have opted out the digests stay, so that a later report finds this person again."""
    theirs = identifiers.of_person(unit, person.id)
    edits = _blanked_entries(unit, person, theirs)
    own = [] if not person.opted_out else identifiers.with_role("own", theirs)
    kept = [*map(pins.without_text, own), pins.tag(person.id)]
    if person.opted_out:
        kept += [Value(r.digest, r.kind, None, "retired") for r in theirs if r.role == "retired"]
    for pin in pins.seal(unit, person.id, kept).values():
        edits |= {pin.id: pin._replace(name=None)} if pin else {}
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
    _scrub_stored_answers(unit, set(map(unit.campaign.person_id, ids)))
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


def _blanked_entries(unit: Unit, person: PersonRow, theirs: list[IdentifierRow]) -> Edits:
    """Their entries, and any other that has a value of their own."""
    roles = {row.digest: row.role for row in theirs}
    own = {digest for digest, role in roles.items() if role == "own"}
    ids = {
        entry_id
        for digest, entry_id, _, stands_for in entries.holders(unit, roles)
        if digest in own or person.id in entries.parse_ids(stands_for)
    }

    def scrubbed(entry: Entry) -> Entry:
        is_theirs = person.id in entry.people
        is_alone = entry.people == (person.id,)
        blanked = blank(entry, roles, is_joint=not is_alone, keep_ref=False)
        if not is_theirs:
            blanked = entry._replace(values=blanked.values)
        values = [value for value in blanked.values if value != pins.tag(person.id)]
        if not person.opted_out:
            values = [] if is_alone else [value for value in values if value.digest not in own]
        return blanked._replace(values=(*values, *[pins.tag(person.id)] * is_theirs))

    return {entry.id: scrubbed(entry) for entry in entries.load(unit, ids).values()}


def _relist_by_tag(unit: Unit, person: PersonRow, theirs: list[IdentifierRow]) -> None:
    """Reports that have their ref alone must go on listing them once its digest is gone."""
    tag = {row.digest: pins.tag(person.id).digest for row in theirs if row.kind == "ref"}
    sent = reports.of_people(unit, [person.id, *ties.referrers_of(unit, person)])
    packed = (reports.pack(tag.get(each, each) for each in reports.bare_refs(r)) for r in sent)
    changes = zip(sent, packed, strict=True)
    reports.save(unit, [(report, report._replace(bare_refs=refs)) for report, refs in changes])


def _scrub_stored_answers(unit: Unit, public_ids: set[str]) -> None:
    def hide(fields: dict[str, Any]) -> dict[str, Any]:
        if "note" in fields and fields.get("person", {}).get("id") in public_ids:
            return fields | {"note": None}
        return fields | _ERASED if fields.get("id") in public_ids else fields

    stored = stored_answers.c
    for public_id in public_ids:
        naming = select(stored.idempotency_hash, stored.answer).where(
            stored.campaign_id == unit.campaign.id, stored.answer.contains(public_id)
        )
        for key, answer in unit.tx.rows(naming):
            scrubbed = json.dumps(json.loads(answer, object_hook=hide))
            this = stored.idempotency_hash == key
            unit.tx.run(update(stored_answers).where(this).values(answer=scrubbed))
