"""Removing a person's details, and showing them what is held."""

from contextlib import suppress

from sqlalchemy import select

from onehop.campaigns.errors import NotFound
from onehop.campaigns.people import links, roster, ties
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy import suppression
from onehop.campaigns.privacy.opt_outs import keep_out
from onehop.campaigns.privacy.scrubbing import all_ids, scrub
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import HoldRow, PersonRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import PastAsk, PersonData, StoredIdentifier
from onehop.storage.sql import among
from onehop.storage.tables import campaigns, holds


def erase(context: Context, campaign_id: str, person_id: str, opt_out: bool = True) -> None:
    """What stays is a nameless point in the network, so that other people's counts stay right.

    An admin's erasure also reaches whoever has the same phone or email in other campaigns.
    """
    if context.caller.may("admin"):
        # These go first: if one fails, a retry can still find the rest.
        for other_campaign, other_person in _elsewhere(context, campaign_id, person_id):
            with suppress(NotFound), changing(context, other_campaign, "admin") as unit:
                _erase(unit, roster.current(unit, other_person), opt_out)
    with changing(context, campaign_id, "organiser") as unit:
        _erase(unit, roster.by_public_id(unit, person_id), opt_out)
    context.service.database.drop_old_copies()


def export_person(context: Context, campaign_id: str, person_id: str) -> PersonData:
    with changing(context, campaign_id, "organiser") as unit:
        campaign, person = unit.campaign, roster.by_public_id(unit, person_id)
        unit.record_event("export.made", what="person", person_id=campaign.person_id(person.id))
        in_campaign = holds.c.id.between(campaign.id_range["first"], campaign.id_range["last"])
        query = select(holds).where(in_campaign, among(holds.c.person_id, "ids"))
        asks = sorted(map(HoldRow._make, unit.tx.rows(query, ids=all_ids(unit, person))))
        return PersonData(
            person=person_view(unit, person),
            identifiers=[
                StoredIdentifier(kind=link.kind, value=link.value, role=link.role)
                for link in links.of_person(unit, person.id)
                if link.value is not None
            ],
            listed_by=list(map(campaign.person_id, ties.referrers_of(unit, person))),
            contacts=list(map(campaign.person_id, ties.contacts_of(unit, person))),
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


def _elsewhere(context: Context, campaign_id: str, person_id: str) -> list[tuple[str, int]]:
    with reading(context, campaign_id, "admin") as unit:
        person = roster.by_public_id(unit, person_id)
        theirs = suppression.unshared(unit, links.of_person(unit, person.id))
        same = links.with_role("own", links.in_any_campaign(unit, (x.digest for x in theirs)))
        public_id = dict(unit.tx.rows(select(campaigns.c.id, campaigns.c.public_id)))
    found = {(public_id[link.campaign_id], link.person_id) for link in same}
    return sorted(each for each in found if each[0] != campaign_id)


def _erase(unit: Unit, person: PersonRow, opt_out: bool) -> None:
    if opt_out and (person.opted_out or not person.erased):
        keep_out(unit, person, spare_shared_lines=True)
    scrub(unit, roster.current(unit, person.id))
