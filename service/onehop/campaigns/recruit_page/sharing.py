"""What a recruit has shared: adding to it, and taking it back."""

from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from pydantic import BaseModel

from onehop.campaigns.people.intake import prepare
from onehop.campaigns.recruit_page import friends, links
from onehop.campaigns.recruiting import invitations
from onehop.campaigns.recruiting.invitations import Asking
from onehop.campaigns.recruiting.withdrawing import withdraw
from onehop.campaigns.service import Service
from onehop.campaigns.unit.idempotency import idempotently
from onehop.campaigns.unit.rows import moment
from onehop.contacts import Contact


class Share(NamedTuple):
    id: str
    entries: int
    """As they were sent, so that it does not tell who was known or has opted out."""
    created_at: datetime


class Summary(NamedTuple):
    asking: Asking
    shares: list[Share]


class _Added(BaseModel):
    """The stored answer, which has nothing to say."""


def summary(service: Service, token: str) -> Summary:
    with links.looking(service, token) as visitor:
        campaign = visitor.unit.campaign
        shares = [
            Share(campaign.report_id(report.id), report.entries, moment(report.created_at))
            for report in visitor.reports()
        ]
        return Summary(Asking.of(campaign), shares)


def add_contacts(
    service: Service, token: str, contacts: Sequence[Contact], region: str | None, once: str
) -> None:
    context, campaign_id = links.context_of(service, token)
    sent = prepare(context, campaign_id, invitations.as_shared(contacts, region), region)
    with links.acting(service, token, once) as visitor:

        def act() -> _Added:
            invitations.take_from(visitor.unit, visitor.recruit, sent, visitor.link.sent_by)
            return _Added()

        idempotently(visitor.unit, ("add_contacts", region, contacts), _Added, act)


def withdraw_shares(service: Service, token: str, share_ids: Sequence[str]) -> bool:
    """Returns whether anything is left. If not, the link ends."""
    with links.acting(service, token) as visitor:
        unit, theirs = visitor.unit, visitor.reports()
        chosen = [report for report in theirs if unit.campaign.report_id(report.id) in share_ids]
        for report in reversed(chosen):
            withdraw(unit, report)
        friends.drop_asks_of_strangers(visitor)
        if not (has_more := len(chosen) < len(theirs)):
            links.remove(unit, visitor.link)
    service.database.drop_old_copies()
    return has_more
