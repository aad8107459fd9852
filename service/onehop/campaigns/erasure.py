"""Removing a person's details, and showing them what is held."""

import json
from collections import defaultdict
from contextlib import suppress
from typing import Any

from sqlalchemy import select, update

from onehop.campaigns.core import links, roster, suppression, ties
from onehop.campaigns.core.records import HoldRow, PersonRow, moment
from onehop.campaigns.core.transactions import changing, reading
from onehop.campaigns.core.views import person_view
from onehop.campaigns.core.work import Work
from onehop.campaigns.errors import NotFound
from onehop.campaigns.opt_outs import keep_out
from onehop.campaigns.service import Call
from onehop.models import PastAsk, PersonData, StoredIdentifier
from onehop.storage.sql import among
from onehop.storage.tables import campaigns, holds, identifiers, people, stored_answers

_NO_DETAILS: dict[str, Any] = {"ref": None, "name": None, "phones": [], "emails": []}


def erase(call: Call, campaign_id: str, person_id: str, opt_out: bool = True) -> None:
    """What stays is a nameless point in the network, so that other people's counts stay right.

    An admin's erasure also reaches whoever has the same phone or email in other campaigns.
    """
    if call.caller.may("admin"):
        # These go first: if one fails, a retry can still find the rest.
        for other_campaign, other_person in _elsewhere(call, campaign_id, person_id):
            with suppress(NotFound), changing(call, other_campaign, "admin") as work:
                _erase(work, roster.current(work, other_person), opt_out)
    with changing(call, campaign_id, "organiser") as work:
        _erase(work, roster.by_public_id(work, person_id), opt_out)
    call.service.database.drop_old_copies()


def export_person(call: Call, campaign_id: str, person_id: str) -> PersonData:
    with changing(call, campaign_id, "organiser") as work:
        campaign, person = work.campaign, roster.by_public_id(work, person_id)
        work.log("export.made", what="person", person_id=campaign.person_id(person.id))
        in_campaign = holds.c.id.between(campaign.id_range["first"], campaign.id_range["last"])
        query = select(holds).where(in_campaign, among(holds.c.person_id, "ids"))
        asks = sorted(map(HoldRow._make, work.tx.rows(query, ids=_all_ids(work, person))))
        return PersonData(
            person=person_view(work, person),
            identifiers=[
                StoredIdentifier(kind=link.kind, value=link.value, role=link.role)
                for link in links.of_person(work, person.id)
                if link.value is not None
            ],
            listed_by=list(map(campaign.person_id, ties.referrers_of(work, person))),
            contacts=list(map(campaign.person_id, ties.contacts_of(work, person))),
            asks=[
                PastAsk(
                    id=campaign.hold_id(ask.id),
                    created_at=moment(ask.created_at),
                    holder=ask.holder,
                    reason=ask.reason,
                    outcome=ask.outcome,
                )
                for ask in asks
            ],
        )


def _elsewhere(call: Call, campaign_id: str, person_id: str) -> list[tuple[str, int]]:
    with reading(call, campaign_id, "admin") as work:
        person = roster.by_public_id(work, person_id)
        digests = suppression.unshared(work, links.of_person(work, person.id))
        query = (
            select(campaigns.c.public_id, identifiers.c.person_id)
            .join_from(identifiers, campaigns, campaigns.c.id == links.CAMPAIGN_OF_LINK)
            .where(among(identifiers.c.digest, "digests"), identifiers.c.role == "own")
        )
        found = set(work.tx.rows(query, digests=digests))
    return sorted(each for each in found if each[0] != campaign_id)


def _erase(work: Work, person: PersonRow, opt_out: bool) -> None:
    if opt_out and not person.is_out:
        keep_out(work, person)
        person = roster.current(work, person.id)
    if person.opted_out:  # the hashes stay, so that a later report finds this person again
        links.save(work, [link._replace(value=None) for link in links.of_person(work, person.id)])
    else:
        links.remove_all(work, [person.id])
    roster.save(work, [(person, person._replace(ref=None, name=None, erased=True))])
    _scrub_stored_answers(work, set(map(work.campaign.person_id, _all_ids(work, person))))
    work.log("person.erased", person_id=work.campaign.person_id(person.id))


def _all_ids(work: Work, person: PersonRow) -> list[int]:
    """The person's id, and those of everyone who was merged into them."""
    merged = select(people.c.id, people.c.merged_into).where(
        roster.IN_CAMPAIGN, people.c.merged_into.is_not(None)
    )
    absorbed = defaultdict(list)
    for gone, kept in work.tx.rows(merged, **work.campaign.id_range):
        absorbed[kept].append(gone)
    ids = [person.id]
    for each in ids:
        ids += absorbed[each]
    return ids


def _scrub_stored_answers(work: Work, public_ids: set[str]) -> None:
    def scrub(fields: dict[str, Any]) -> dict[str, Any]:
        is_theirs = fields.get("id") in public_ids
        return fields | _NO_DETAILS | {"state": "erased"} if is_theirs else fields

    stored = stored_answers.c
    for public_id in public_ids:
        naming = select(stored.idempotency_hash, stored.answer).where(
            stored.campaign_id == work.campaign.id, stored.answer.contains(public_id)
        )
        for key, answer in work.tx.rows(naming):
            scrubbed = json.dumps(json.loads(answer, object_hook=scrub))
            this = stored.idempotency_hash == key
            work.tx.run(update(stored_answers).where(this).values(answer=scrubbed))
