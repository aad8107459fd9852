"""The outreach list, as a recruit works through it on their page."""

from typing import NamedTuple

from onehop.campaigns.errors import NotFound
from onehop.campaigns.outreach import lists, outcomes, planning
from onehop.campaigns.outreach.lists import RecruitList
from onehop.campaigns.recruit_page import links
from onehop.campaigns.service import Service
from onehop.models import OutreachContact, OutreachOutcomeRequest


class OwnList(NamedTuple):
    contacts: RecruitList
    message: str | None


def show(service: Service, token: str, *, is_present: bool) -> OwnList | None:
    """None if outreach is off."""
    with links.looking(service, token) as visitor:
        if not visitor.unit.campaign.outreach:
            return None
    planning.prepare(*links.context_of(service, token))
    with links.acting(service, token) as visitor:
        unit, sent_by = visitor.unit, visitor.link.sent_by
        contacts = lists.show(unit, visitor.recruit, is_present=is_present, sent_by=sent_by)

        def aliased(contact: OutreachContact) -> OutreachContact:
            row_id = unit.campaign.parse_id("p", contact.contact_id)
            return contact.model_copy(update={"contact_id": visitor.alias(row_id or 0)})

        contacts = contacts._replace(
            items=list(map(aliased, contacts.items)),
            set_aside=[each._replace(contact=aliased(each.contact)) for each in contacts.set_aside],
        )
        return OwnList(contacts, unit.campaign.outreach_message)


def record(service: Service, token: str, alias: str, request: OutreachOutcomeRequest | None) -> str:
    """No request undoes the last outcome. Returns the alias now, which a merge may have changed."""
    planning.prepare(*links.context_of(service, token))
    with links.acting(service, token) as visitor:
        unit, recruit, sent_by = visitor.unit, visitor.recruit, visitor.link.sent_by
        if (contact := visitor.contact_called(alias)) is None:
            raise NotFound("contact")
        contact_id = unit.campaign.person_id(contact)
        if request is None:
            outcomes.undo(unit, recruit, contact_id, sent_by)
        else:
            outcomes.record(unit, recruit, contact_id, request, sent_by)
        return visitor.alias(contact)
