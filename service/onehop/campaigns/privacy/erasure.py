"""Removing a person's details, and showing them what is held."""

from contextlib import suppress

from sqlalchemy import select

from onehop import identity
from onehop.campaigns.errors import NotFound
from onehop.campaigns.people import entries, evidence, identifiers, roster, ties
from onehop.campaigns.people.views import person_view
from onehop.campaigns.privacy.opt_outs import keep_out
from onehop.campaigns.privacy.scrubbing import all_ids, scrub
from onehop.campaigns.recruiting import holds
from onehop.campaigns.service import Context
from onehop.campaigns.unit.rows import PersonRow, moment
from onehop.campaigns.unit.transactions import changing, reading
from onehop.campaigns.unit.unit import Unit
from onehop.models import PastAsk, PersonData, StoredIdentifier
from onehop.storage.tables import campaigns


def erase(context: Context, campaign_id: str, person_id: str, opt_out: bool = True) -> None:
    """What stays is a nameless point in the network, so that other people's counts stay right.

    An admin's erasure also reaches the same person in other campaigns.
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
        return PersonData(
            person=person_view(unit, person),
            identifiers=[
                StoredIdentifier(kind=row.kind, value=row.value, role=row.role)
                for row in identifiers.of_person(unit, person.id)
                if row.value is not None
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
                    note=ask.note,
                )
                for ask in holds.of_people(unit, all_ids(unit, person))
            ],
            entries=evidence.kept_entries(unit, person),
        )


def _elsewhere(context: Context, campaign_id: str, person_id: str) -> list[tuple[str, int]]:
    """A recruit can put anyone's number on a card, so a number alone is not followed.

    It is if the names agree too. Unless they plainly differ, it also is if an organiser gave it or
    the person has no other.
    """
    with reading(context, campaign_id, "admin") as unit:
        person = roster.by_public_id(unit, person_id)
        own = identifiers.with_role("own", identifiers.of_person(unit, person.id))
        digests = {row.digest for row in own if row.kind in ("phone", "email")}
        vouched = set(digests) if len(digests) == 1 and person.ref is None else set()
        for entry in entries.of_person(unit, person.id):
            if entry.source == "seed":
                vouched |= entry.digests
        same = identifiers.with_role("own", identifiers.in_any_campaign(unit, digests))
        others = roster.load(unit, {row.person_id for row in same})
        public_id = dict(unit.tx.rows(select(campaigns.c.id, campaigns.c.public_id)))

    def is_the_same(other: PersonRow, is_vouched: bool) -> bool:
        if is_vouched:
            return not identity.other_name(person.name, other.name)
        return identity.same_name(person.name, other.name)

    found = {
        (public_id[row.campaign_id], row.person_id)
        for row in same
        if is_the_same(others[row.person_id], row.digest in vouched)
    }
    return sorted(each for each in found if each[0] != campaign_id)


def _erase(unit: Unit, person: PersonRow, opt_out: bool) -> None:
    if opt_out and (person.opted_out or not person.erased):
        keep_out(unit, person, spare_shared_lines=True)
    scrub(unit, roster.current(unit, person.id))
