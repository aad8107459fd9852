"""Removing a person's details, and showing them what is held."""

from contextlib import suppress

from sqlalchemy import select

from onehop.campaigns.errors import NotFound
from onehop.campaigns.people import links, roster, ties
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy import suppression
from onehop.campaigns.privacy.opt_outs import keep_out
from onehop.campaigns.privacy.scrubbing import all_ids, scrub
from onehop.campaigns.service import Call
from onehop.campaigns.unit.rows import HoldRow, PersonRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Work
from onehop.models import PastAsk, PersonData, StoredIdentifier
from onehop.storage.sql import among
from onehop.storage.tables import campaigns, holds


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
        asks = sorted(map(HoldRow._make, work.tx.rows(query, ids=all_ids(work, person))))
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
        theirs = suppression.unshared(work, links.of_person(work, person.id))
        same = links.with_role("own", links.in_any_campaign(work, (x.digest for x in theirs)))
        public_id = dict(work.tx.rows(select(campaigns.c.id, campaigns.c.public_id)))
    found = {(public_id[link.campaign_id], link.person_id) for link in same}
    return sorted(each for each in found if each[0] != campaign_id)


def _erase(work: Work, person: PersonRow, opt_out: bool) -> None:
    if opt_out and (person.opted_out or not person.erased):
        keep_out(work, person, spare_shared_lines=True)
    scrub(work, roster.current(work, person.id))
