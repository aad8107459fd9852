"""Removes a person's details from everywhere that a campaign keeps them."""

import json
from collections import defaultdict
from typing import Any

from sqlalchemy import select, update

from onehop.campaigns.people import links, roster
from onehop.campaigns.unit.rows import PersonRow
from onehop.campaigns.unit.unit import Unit
from onehop.storage.tables import people, stored_answers

_ERASED: dict[str, Any] = {"ref": None, "name": None, "phones": [], "emails": [], "state": "erased"}


def scrub(unit: Unit, person: PersonRow) -> None:
    if person.opted_out:  # the hashes stay, so that a later report finds this person again
        links.save(unit, [link._replace(value=None) for link in links.of_person(unit, person.id)])
    else:
        links.remove_all(unit, [person.id])
    roster.save(unit, [(person, person._replace(ref=None, name=None, erased=True))])
    _scrub_stored_answers(unit, set(map(unit.campaign.person_id, all_ids(unit, person))))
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


def _scrub_stored_answers(unit: Unit, public_ids: set[str]) -> None:
    def blank(fields: dict[str, Any]) -> dict[str, Any]:
        return fields | _ERASED if fields.get("id") in public_ids else fields

    stored = stored_answers.c
    for public_id in public_ids:
        naming = select(stored.idempotency_hash, stored.answer).where(
            stored.campaign_id == unit.campaign.id, stored.answer.contains(public_id)
        )
        for key, answer in unit.tx.rows(naming):
            scrubbed = json.dumps(json.loads(answer, object_hook=blank))
            this = stored.idempotency_hash == key
            unit.tx.run(update(stored_answers).where(this).values(answer=scrubbed))
