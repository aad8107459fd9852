"""The work on a list of people that is done before the campaign is locked, since it is slow."""

from collections.abc import Sequence

from onehop.campaigns.people.entries import Entries, Given, as_contact, check_region, make_entries
from onehop.campaigns.service import Context
from onehop.campaigns.unit.transactions import reading
from onehop.contacts import Contact


def prepare(
    context: Context, campaign_id: str, given: Sequence[Given], region: str | None
) -> Entries:
    contacts = [as_contact(each) for each in given]
    entries = make_entries(
        context, campaign_id, contacts, region_for(context, campaign_id, contacts, region)
    )
    entries.require_some()
    return entries


def region_for(
    context: Context, campaign_id: str, contacts: Sequence[Contact], region: str | None
) -> str | None:
    """`region` overrides the campaign's."""
    check_region(region)
    if region is None and any(contact.phones for contact in contacts):
        with reading(context, campaign_id, "app") as unit:
            return unit.campaign.region
    return region
